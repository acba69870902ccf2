#include "solve/solve_black_box.hpp"

#include "proof/roughness.hpp"
#include "search/black_box_terrain.hpp"
#include "search/search.hpp"
#include "solve/estimate.hpp"
#include "solve/request.hpp"
#include "solve/watched.hpp"

namespace multizero {

namespace {

using namespace detail;

/// The share of an interval that its grid leaves out at an end with many digits.
constexpr double log_margin = -64;

/// A point with few digits, as each call has at least the precision of its argument.
Ball just_inside(const Ball& end, const Ball& inwards) {
  if (end.is_exact() && end.length() <= 64) return end;
  const Ball margin = inwards.times_power_of_two(log_margin);
  return moved(end.midpoint(), margin, 8).snapped(margin.log2() - 8);
}

class BlackBoxSolver {
 public:
  BlackBoxSolver(const BlackBox& f, const std::optional<Ball>& start,
                 const std::optional<Ends>& interval, const SolveOptions& options)
      : digits_(options.digits),
        interval_(interval),
        has_start_(start.has_value()),
        start_(start_of(start, interval)),
        known_(read_known_roots(options.known_roots, f.is_complex)),
        problem_(f, digits_,
                 deadline_for(digits_, options.time_limit.value_or(6 * usual_time(digits_))),
                 interval) {}

  Solution run() {
    Solution solution = within_budget(start_, [&] { return attempt_until_nothing_is_lost(); });
    if (solution.status != Status::time_limit) problem_.rethrow_if_never_defined();
    solution.iterations = problem_.iterations();
    solution.evaluations = problem_.evaluations();
    return solution;
  }

 private:
  static Ball start_of(const std::optional<Ball>& start, const std::optional<Ends>& interval) {
    Ball x = start ? start->midpoint() : read_start(default_start).x;
    if (!interval) return x;
    const auto& [low, high] = *interval;
    const Ball width = low.is_finite() && high.is_finite() ? (high - low).midpoint() : Ball(1);
    if (!low.is_below(x)) return just_inside(low, width);
    return x.is_below(high) ? x : just_inside(high, -width);
  }

  Solution attempt_until_nothing_is_lost() {
    constexpr int most_attempts = 4;
    for (int count = 0; count < most_attempts; ++count) {
      try {
        return attempt();
      } catch (const LostTerm& lost) {
        problem_.raise_least_bits(lost.bits);
      } catch (const IgnoresPrecision& rough) {
        return {.status = Status::precision_exhausted,
                .message = rough_message(rough.where.to_string(), Ball(rough.step).to_string(1))};
      }
    }
    throw BudgetSpent{Status::precision_exhausted};
  }

  Solution attempt() {
    // A search on a staircase would be long and in vain. Finer steps than these may do no harm.
    constexpr long steering_precision = 128;
    require_smooth_near(problem_, start_, steering_precision, Mag());
    BlackBoxTerrain terrain(problem_, start_);
    const bool slopes_fit = terrain.adopt_slopes(start_, target_bits(digits_));
    Search search(terrain, digits_, addresses_of(known_));
    std::optional<Root> root = find_with(search, terrain);
    Solution solution;
    if (root) {
      add_estimate(terrain, *root);
      solution = make_solution(*root, digits_);
    } else {
      const Failure failure = search.failure(start_);
      require_smooth_near(problem_, failure.where, problem_.zero_test_bits(), Mag());
      solution = interval_ ? Solution{.status = Status::stalled,
                                      .message = std::string(black_box_interval_message)}
                           : failed_solution(failure);
    }
    if (!slopes_fit) solution.message += misfit_slope_remark;
    return solution;
  }

  std::optional<Root> find_with(Search& search, Terrain& terrain) const {
    if (!interval_ || !interval_->low.is_finite() || !interval_->high.is_finite())
      return search.near(start_);
    const auto& [low, high] = *interval_;
    const Ball width = (high - low).midpoint();
    std::optional<Root> root;
    if (has_start_) root = search.within(start_, width.log2(), 100);
    if (!root) root = root_at_end(terrain, low, width);
    if (!root) root = root_at_end(terrain, high, -width);
    for (const int cells : {1, 15, 255}) {
      if (!root) root = search.across(just_inside(low, width), just_inside(high, -width), cells);
    }
    return root;
  }

  /// No walk leads to a root that it may not step on.
  std::optional<Root> root_at_end(Terrain& terrain, const Ball& end, const Ball& inwards) const {
    const Sample near = Sampler(terrain, {}).at(just_inside(end, inwards));
    if (!near.is_regular() || near.w.log2() > inwards.log2() + log_margin + 16) return std::nullopt;
    Conclusion conclusion =
        terrain.conclude({.x = end.midpoint(), .log_reach = -infinity}, digits_);
    Root* root = std::get_if<Root>(&conclusion);
    return root != nullptr ? std::optional(std::move(*root)) : std::nullopt;
  }

  int digits_;
  const std::optional<Ends>& interval_;
  bool has_start_;
  Ball start_;
  std::vector<RootFacts> known_;
  BlackBoxProblem problem_;
};

}  // namespace

Solution detail::solve_black_box(const BlackBox& f, const std::optional<Ball>& start,
                                 const std::optional<Ends>& interval, const SolveOptions& options) {
  BlackBoxSolver solver(f, start, interval, options);
  return watched(options, [&] { return solver.run(); });
}

Solution solve(const BlackBox& f, std::string_view x0, const SolveOptions& options) {
  const Start start = read_start(x0);
  if (start.is_complex && !f.is_complex)
    throw InputError("x0: a complex start needs a callable on mpc_complex");
  return solve_black_box(f, start.x, std::nullopt, options);
}

}  // namespace multizero
