#include <algorithm>
#include <array>

#include "roots/windows.hpp"
#include "search/formula_terrain.hpp"
#include "search/search.hpp"
#include "solve/customary.hpp"
#include "solve/estimate.hpp"
#include "solve/messages.hpp"
#include "solve/request.hpp"
#include "solve/solve_black_box.hpp"
#include "solve/watched.hpp"

// One root of an interval: the first that a survey comes upon.
namespace multizero {

namespace {

using namespace detail;

Ball clamped(const Ball& x, const Ends& ends) {
  if (x.is_below(ends.low)) return ends.low.midpoint();
  return (ends.high.is_below(x) ? ends.high : x).midpoint();
}

bool adds_member(Survey& survey, std::optional<Root> root) {
  if (root) survey.roots().add(std::move(*root), Mag());
  return !survey.members().empty();
}

/// Halving gives up a few dozen bits from a singular point, but a walk can go on to any depth.
bool finds_root_in_undecided(Survey& survey, std::size_t first) {
  constexpr std::size_t most_pieces = 4;
  constexpr int most_steps = 2500;
  // A step towards a logarithm's singular point overshoots it many times.
  constexpr double log_leash = 24;
  // How near to a singular point a walk goes follows from the span, which log(x-1)+460 understates.
  constexpr double least_span = 2000;
  const std::vector<Ball>& pieces = survey.undecided();
  Problem& problem = survey.problem();
  const Problem::WiderSpan wider(problem, least_span);
  FormulaTerrain terrain(problem);
  for (std::size_t k = first; k < std::min(pieces.size(), first + most_pieces); ++k) {
    const long bits = bits_for(pieces[k]);
    for (const Ball& end : {pieces[k].upper_end(bits), pieces[k].lower_end(bits)}) {
      Search search(terrain, survey.request().digits, survey.roots().near(pieces[k]));
      const Ball start = clamped(end, survey.bounds().real);
      if (adds_member(survey,
                      search.within(start, pieces[k].radius().log2() + log_leash, most_steps)))
        return true;
    }
  }
  return false;
}

/// Stops at the first root. Without one, it returns whether all the interval was looked at.
bool search_until_root(Survey& survey, const std::optional<Ball>& x0) {
  constexpr int most_steps = 100;
  const Ends& ends = survey.bounds().real;
  const bool is_finite = ends.low.is_finite() && ends.high.is_finite();
  const Ball origin = clamped(x0.value_or(Ball()), ends);
  const double log_size = std::max(origin.log2(), 0.0);
  const double log_width = is_finite ? (ends.high - ends.low).log2() : infinity;
  const double log_scale = std::min(log_size, log_width);
  FormulaTerrain terrain(survey.problem());
  if (x0) {
    Search search(terrain, survey.request().digits);
    if (adds_member(survey, search.within(origin, log_scale, most_steps))) return true;
  }
  // Small windows find a root near the start. Without one, an interval of a usual size is one
  // window.
  const double log_reach =
      x0 ? log_scale - 6 : std::min(log_width + 1, log_size + (is_finite ? 20 : 2));
  Windows windows(survey, origin, log_reach);
  while (const std::optional<Ends> window = windows.next()) {
    const std::size_t earlier_pieces = survey.undecided().size();
    survey.search({*window}, Cover::Order::widest,
                  [&](const Cover&) { return !survey.members().empty(); });
    if (!survey.members().empty() || finds_root_in_undecided(survey, earlier_pieces)) return true;
  }
  if (windows.is_exhausted()) return true;
  // A walk reaches far beyond the last window.
  const Ends reached = windows.reached();
  return std::ranges::any_of(std::array{reached.high, reached.low}, [&](const Ball& edge) {
    Search search(terrain, survey.request().digits);
    return adds_member(survey, search.near(edge.midpoint()));
  });
}

Solution failure_in_interval(Status status, Survey& survey) {
  const std::string where =
      survey.undecided().empty()
          ? ""
          : clamped(survey.undecided().front(), survey.bounds().real).to_string();
  if (status == Status::converged && where.empty()) {
    return {.status = Status::no_root_in_interval,
            .message = "Proved: f has no root in the interval." +
                       survey.remarks_on_proof(survey.bounds())};
  }
  if (status == Status::identically_zero && !where.empty())
    return {.status = status, .message = failure_message(status, where)};
  const std::string opening = status == Status::time_limit
                                  ? "No root was found in the interval before the time limit passed"
                                  : "No root was found in the interval";
  return {.status = status == Status::converged ? Status::stalled : status,
          .message = opening + ", but one could not be ruled out " +
                     (where.empty() ? "far from the origin" : "near x = " + where) +
                     ". Try a smaller interval." + survey.remarks_on_undecided()};
}

Solution first_root_in(const Formula& f, const Interval& interval, const std::optional<Ball>& x0,
                       int digits, int asked_digits, Deadline deadline) {
  Survey survey(f, interval, digits, limits::roots, deadline);
  Problem& problem = survey.problem();
  if (const std::optional<Status> status = problem.check_constants())
    return {.status = *status, .message = constant_message(*status)};
  const Status status = within_budget([&] {
    if (!search_until_root(survey, x0)) throw BudgetSpent{Status::iteration_limit};
  });
  Solution solution;
  if (survey.members().empty()) {
    solution = failure_in_interval(status, survey);
  } else if (const Survey::Member member = survey.members().front(); !member.needs_digits) {
    Root root = *member.root;
    solution = with_estimate(problem, root, asked_digits);
    solution.message += member.remark();
  } else if (survey.finer_digits() <= limits::digits) {
    return first_root_in(f, interval, x0, survey.finer_digits(), asked_digits, deadline);
  } else {
    throw BudgetSpent{Status::precision_exhausted};
  }
  solution.iterations = problem.iterations();
  solution.evaluations = problem.evaluations();
  return solution;
}

}  // namespace

Solution solve_in(const Formula& f, const Interval& interval, const SolveOptions& options,
                  std::string_view x0) {
  const Deadline deadline = deadline_for(options.digits, options.time_limit);
  if (f.is_complex())
    throw InputError(
        "a complex formula needs a start, or a box or a disc in roots, not an interval");
  const std::optional<Ball> start = read_real_start(x0, options);
  const auto attempt = [&](const Formula& g, const std::optional<Ball>& from,
                           int digits) -> Solution {
    try {
      return first_root_in(g, interval, from, digits, digits, deadline);
    } catch (const BudgetSpent& spent) {
      return {.status = spent.status,
              .message = failure_message(spent.status, "a point of the interval")};
    }
  };
  Solution solution = watched(options, [&] {
    return preferring_customary(
        f.program(), start ? Balls{*start} : Balls{}, attempt(f, start, options.digits),
        [&](Program confined) {
          return attempt(Formula(std::move(confined)), start, rough_digits);
        },
        [&](const Balls& near) { return attempt(f, near[0], options.digits); });
  });
  solution.formula = f;
  solution.message += remarks_on(
      f.program(), solution.converged() || solution.status == Status::no_root_in_interval);
  return solution;
}

Solution solve_in(const BlackBox& f, const Interval& interval, const SolveOptions& options,
                  std::string_view x0) {
  if (f.is_complex) throw InputError("a complex black box needs a start, not an interval");
  deadline_for(options.digits, options.time_limit);
  // A root at an end gets a deep look, which must not see the end's rounding.
  const Ends ends = read_bounds(interval, 4096 + (8 * target_bits(options.digits))).real;
  return solve_black_box(f, read_real_start(x0, options), ends, options);
}

}  // namespace multizero
