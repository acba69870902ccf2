#include "multizero/solve/solve.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "proof/square_free.hpp"
#include "search/formula_terrain.hpp"
#include "search/hardware_search.hpp"
#include "search/search.hpp"
#include "solve/customary.hpp"
#include "solve/estimate.hpp"
#include "solve/messages.hpp"
#include "solve/request.hpp"
#include "solve/watched.hpp"

namespace multizero {

namespace {

using namespace detail;

std::optional<Solution> solve_from(Problem& problem, const HardwareResult& found, int digits) {
  Conclusion conclusion = conclude(problem, found.candidate, digits);
  Root* root = std::get_if<Root>(&conclusion);
  if (root == nullptr) return std::nullopt;
  root->multiplicity_estimate = found.multiplicity_estimate;
  return with_estimate(problem, *root, digits);
}

/// The search runs on f as written, so that the root does not depend on whether f is split.
std::optional<Solution> solve_square_free(Problem& problem, const HardwareResult& found,
                                          int digits) {
  // Below this, splitting costs more than the extra precision that it spares.
  constexpr int least_digits = 200;
  if (found.candidate.order == 1 || digits < least_digits) return std::nullopt;
  const std::optional<Program> split = with_square_free_factors(problem);
  if (!split) return std::nullopt;
  Problem simpler(*split, false, digits, problem.deadline());
  const std::optional<Candidate> simple = as_simple_zero(found.candidate, problem, simpler);
  if (!simple) return std::nullopt;
  std::optional<Solution> solution =
      solve_from(simpler, {*simple, found.multiplicity_estimate}, digits);
  problem.count_effort_of(simpler);
  return solution;
}

std::optional<Solution> solve_unguarded(Problem& problem, const Ball& start, int digits) {
  const std::optional<HardwareResult> found = search_in_hardware(problem, start);
  if (!found) return std::nullopt;
  if (auto solution = solve_square_free(problem, *found, digits)) return solution;
  return solve_from(problem, *found, digits);
}

/// The complex zero behind a positive minimum of |f|, with enough digits to show its imaginary
/// part.
std::optional<DecimalComplex> find_complex_pair(const Formula& f, const Failure& minimum,
                                                int digits, Deadline deadline) {
  const Tape& tape = f.program().tape;
  if (tape.uses(Op::abs) || tape.uses(Op::cbrt) || tape.uses(Op::select) ||
      !std::isfinite(minimum.log_spread)) {
    return std::nullopt;
  }
  const double hidden = std::max(minimum.where.log2() - minimum.log_spread, 0.0) / bits_per_digit;
  const int shown =
      std::max(digits, static_cast<int>(std::min<double>(hidden + 10, limits::digits)));
  try {
    Problem problem(f.program(), true, shown, deadline);
    const Ball start = moved(minimum.where, Ball::polar(minimum.log_spread, 1.5), steering_bits);
    FormulaTerrain terrain(problem);
    std::optional<Root> root = Search(terrain, shown).within(start, minimum.log_spread + 6, 100);
    if (!root || !root->is_certified() || root->facts().text.imag == "0") return std::nullopt;
    return root->facts().text;
  } catch (const BudgetSpent&) {
    return std::nullopt;
  }
}

void point_to_pair(Solution& failed, const DecimalComplex& pair) {
  const std::string imag = pair.imag.substr(pair.imag[0] == '-' ? 1 : 0);
  failed.complex_pair = DecimalComplex{pair.real, imag};
  const auto brief = [](const std::string& number) {
    return constant_ball(Constant(number), 64).to_string();
  };
  failed.message = "No real root was found. f has the complex pair " + brief(pair.real) + " +/- " +
                   brief(imag) + "i instead: start from " + brief(pair.real) + "+" + brief(imag) +
                   "*i to get it.";
}

Solution search_for_root(const Formula& f, Problem& problem, const Ball& start,
                         const SolveOptions& options, Deadline deadline) {
  if (const std::optional<Status> status = problem.check_constants()) {
    return {.status = *status, .message = constant_message(*status)};
  }
  const std::vector<RootFacts> known = read_known_roots(options.known_roots, problem.is_complex());
  if (known.empty()) {
    if (auto solution = solve_unguarded(problem, start, options.digits))
      return std::move(*solution);
  }
  FormulaTerrain terrain(problem);
  Search search(terrain, options.digits, addresses_of(known));
  if (std::optional<Root> root = search.near(start))
    return with_estimate(problem, *root, options.digits);

  const Failure failure = search.failure(start);
  Solution failed = failed_solution(failure);
  if (failure.status == Status::no_real_root) {
    if (auto pair = find_complex_pair(f, failure, options.digits, deadline)) {
      point_to_pair(failed, *pair);
    }
  }
  return failed;
}

Solution solve_near(const Formula& f, const Start& start, const SolveOptions& options,
                    Deadline deadline) {
  return within_budget(start.x, [&] {
    Problem problem(f.program(), f.is_complex() || start.is_complex, options.digits, deadline);
    Solution found = within_budget(
        start.x, [&] { return search_for_root(f, problem, start.x, options, deadline); });
    found.iterations = problem.iterations();
    found.evaluations = problem.evaluations();
    return found;
  });
}

}  // namespace

Solution solve(const Formula& f, std::string_view x0, const SolveOptions& options) {
  const Deadline deadline = deadline_for(options.digits, options.time_limit);
  const Start start = read_start(x0);
  const auto solve_confined = [&](Program confined) -> Solution {
    if (start.is_complex) return {};
    return solve_near(Formula(std::move(confined)), start,
                      {.digits = rough_digits, .known_roots = options.known_roots}, deadline);
  };
  // The default start is not the user's choice, so it never asks for a root outside the domains.
  const std::span<const Ball> chosen_start(&start.x, x0 == default_start ? 0 : 1);
  Solution solution = watched(options, [&] {
    return preferring_customary(
        f.program(), chosen_start, solve_near(f, start, options, deadline), solve_confined,
        [&](const Balls& near) { return solve_near(f, {near[0].midpoint()}, options, deadline); });
  });
  solution.formula = f;
  solution.message += remarks_on(f.program(), solution.converged());
  return solution;
}

bool proves_zero_count(const Formula& f, std::string_view centre, std::string_view radius,
                       int count) {
  const Constant centre_constant(centre, "centre");
  const Constant radius_constant(radius, "radius");
  const Ball r = constant_ball(radius_constant, 64);
  if (!r.is_real() || !r.is_positive()) radius_constant.reject("must be positive");
  if (count < 0 || count > limits::multiplied_out_multiplicity) return false;
  const double depth = std::max(constant_ball(centre_constant, 64).log2() - r.log2(), 0.0);
  const Ball c = constant_ball(centre_constant, depth + 64);
  // The centre is known only as a ball, so the disc is caught between two around its midpoint.
  const Discs discs{c.midpoint(), difference_below(r.lower(), c.radius()), r.upper() + c.radius()};
  const auto zeros = static_cast<std::size_t>(count);
  try {
    Problem problem(f.program(), f.is_complex() || centre_constant.is_complex(), 50,
                    deadline_for(50, {}));
    const CountRequest request{.terms = zeros + 2, .bits = (count * depth) + 64, .expected = zeros};
    return !discs.inner.is_zero() && count_zeros(problem, problem.whole(), discs, request).zeros;
  } catch (const BudgetSpent&) {
    return false;
  }
}

}  // namespace multizero
