#include "multizero/roots/roots.hpp"
#include "support/known_roots.hpp"
#include "support/random_formulas.hpp"
#include "support/solutions.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

namespace {

/// From the nearest repetition of the zero.
Big distance(const KnownFunction& f, const KnownZero& zero, const BigComplex& centre) {
  BigComplex offset = centre - zero.x;
  if (f.period > 0) offset -= round(offset.real() / f.period) * f.period;
  return abs(offset);
}

void check_claims(const KnownFunction& f, const Solution& solution) {
  std::vector<KnownZero> inside = f.zeros;
  std::erase_if(inside, [&](const KnownZero& zero) {
    return distance(f, zero, printed_root(solution)) > Big(solution.radius);
  });
  int count = 0;
  for (const KnownZero& zero : inside) count += zero.multiplicity;
  BOOST_TEST(solution.proves(Claim::count));
  BOOST_TEST(count == solution.multiplicity);
  const auto is_first = [&](const KnownZero& zero) { return zero.x == inside[0].x; };
  const auto is_real = [](const KnownZero& zero) { return zero.x.imag() == 0; };
  const auto is_origin = [](const KnownZero& zero) { return zero.x == 0; };
  if (solution.proves(Claim::one_root)) BOOST_TEST(std::ranges::all_of(inside, is_first));
  if (solution.proves(Claim::real)) BOOST_TEST(std::ranges::any_of(inside, is_real));
  if (solution.proves(Claim::zero)) BOOST_TEST(std::ranges::any_of(inside, is_origin));
  if (count == 1) BOOST_TEST(solution.proves(Claim::one_root));
}

void check_certificate(const KnownFunction& f, const Solution& solution, int digits) {
  BOOST_REQUIRE(solution.certified);
  check_claims(f, solution);
  BOOST_TEST(solution.digits >= digits);
  if (printed_root(solution) == 0) {
    BOOST_TEST(std::ranges::any_of(f.zeros, [](const KnownZero& zero) { return zero.x == 0; }));
  } else {
    BOOST_TEST(Big(solution.radius) <= last_unit(solution, solution.digits));
  }
}

/// Its multiplicity is that zero's, or counts others that agree with it to all the digits.
bool is_known_zero(const KnownFunction& f, const Solution& solution, bool complex) {
  const BigComplex centre = printed_root(solution);
  int least = INT_MAX;
  int most = 0;
  for (const KnownZero& zero : f.zeros) {
    const Big unit =
        centre == 0 ? pow(Big(10), -solution.digits) : last_unit(solution, solution.digits);
    if (distance(f, zero, centre) > unit) continue;
    most += zero.multiplicity;
    if ((complex || zero.x.imag() == 0) && (centre != 0 || zero.x == 0))
      least = std::min(least, zero.multiplicity);
  }
  return solution.multiplicity >= least && solution.multiplicity <= most;
}

std::string random_start(const KnownFunction& f, Random& random, bool complex) {
  const auto number = [&](int most) {
    return std::to_string(random.between(-most, most)) + "e" + std::to_string(f.scale - 3);
  };
  std::string start = number(random.one_in(10) ? 100'000 : 5000);
  if (random.one_in(2))
    start = f.zeros[0].x.real().str(random.between(2, 30)) +
            (random.one_in(4) ? "" : "+" + number(300));
  return complex ? start + "+" + number(2000) + "*i" : start;
}

struct DrawnProblem {
  KnownFunction f;
  bool complex;
  std::string x0;

  [[nodiscard]] bool has_root() const {
    return complex ||
           std::ranges::any_of(f.zeros, [](const KnownZero& zero) { return zero.x.imag() == 0; });
  }
};

DrawnProblem draw_problem(Random& random) {
  const bool polynomial = random.one_in(2);
  KnownFunction f = polynomial ? random_polynomial(random) : random_transcendental(random);
  disguise(f, random);
  const bool complex = polynomial && random.one_in(4);
  std::string x0 = random_start(f, random, complex);
  return {std::move(f), complex, std::move(x0)};
}

}  // namespace

BOOST_AUTO_TEST_CASE(black_boxes_are_never_wrong_on_functions_with_known_roots) {
  const Digits precision(1500);
  int solvable = 0;
  int solved = 0;
  for (int seed = 0; seed < case_count() / 4; ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const DrawnProblem drawn = draw_problem(random);
    const KnownFunction& f = drawn.f;
    const SolveOptions options{.digits = random.between(1, 60), .time_limit = patience};
    const Formula formula(f.formula);
    const auto values = [&](const auto& x) { return derivatives(formula, x, 0)[0]; };
    const Solution solution = solve(
        drawn.complex ? black_box<BigComplex>(values) : black_box<Big>(values), drawn.x0, options);
    solvable += drawn.has_root() ? 1 : 0;
    if (!solution.converged()) continue;
    ++solved;
    BOOST_TEST(is_known_zero(f, solution, drawn.complex),
               "seed " << seed << ": " << f.formula << " from " << drawn.x0 << " gave "
                       << solution.root_formula() << " (" << solution.multiplicity << ")");
  }
  BOOST_TEST_MESSAGE(solved << " of " << solvable << " solved");
  BOOST_TEST(solved >= 0.9 * solvable);
}

BOOST_AUTO_TEST_CASE(solve_is_never_wrong_on_functions_with_known_roots) {
  const Digits precision(1500);
  int solvable = 0;
  int solved = 0;
  for (int seed = 0; seed < case_count(); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const DrawnProblem drawn = draw_problem(random);
    const KnownFunction& f = drawn.f;
    const int digits = random.one_in(5) ? random.between(1, 500) : random.between(1, 60);
    BOOST_TEST_CONTEXT("seed " << seed << ": solve '" << f.formula << "' --x0 " << drawn.x0
                               << " --digits " << digits) {
      const Solution solution =
          solve(f.formula, drawn.x0, {.digits = digits, .time_limit = patience});
      if (solution.converged()) check_certificate(f, solution, digits);
      if (!drawn.has_root()) continue;
      ++solvable;
      solved += solution.converged() ? 1 : 0;
      if (!solution.converged()) BOOST_TEST_MESSAGE("unsolved: " << solution.status);
    }
  }
  BOOST_TEST_MESSAGE("solved " << solved << " of the " << solvable << " cases that have a root");
  BOOST_TEST(solved >= 0.99 * solvable);
}

BOOST_AUTO_TEST_CASE(a_complete_list_holds_every_known_root_once) {
  const Digits precision(1500);
  const int cases = case_count() / 10;
  for (int seed = 0; seed < cases; ++seed) {
    Random random(static_cast<std::uint64_t>(seed) + 1'000'000);
    const KnownFunction f = random_polynomial(random);
    const Interval span{"-7e" + std::to_string(f.scale), "7e" + std::to_string(f.scale)};
    const std::array<Region, 3> regions{span, Box{span, span}, Everywhere{}};
    const int digits = random.one_in(2) ? 100 : random.between(5, 50);
    BOOST_TEST_CONTEXT("seed " << seed << ": roots '" << f.formula << "' --digits " << digits) {
      const RootList list = find_roots(f.formula, regions[static_cast<std::size_t>(seed % 3)],
                                       {.digits = digits, .time_limit = patience});
      for (const Solution& root : list.roots) check_certificate(f, root, digits);
      BOOST_TEST(list.complete, "incomplete: " << list.status);
      for (const KnownZero& zero : f.zeros) {
        const auto holders = std::ranges::count_if(list.roots, [&](const Solution& root) {
          return abs(printed_root(root) - zero.x) <= Big(root.radius);
        });
        BOOST_TEST(holders <= 1);
        if (seed % 3 != 0 || zero.x.imag() == 0) BOOST_TEST(holders == 1);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_function_without_a_root_is_refused_for_the_right_reason) {
  for (int seed = 0; seed < case_count() / 2; ++seed) {
    Random random(static_cast<std::uint64_t>(seed) + 2'000'000);
    const RootlessFunction f = random_rootless(random);
    const std::string x0 = f.lure + "+0.11+" + std::to_string(random.between(0, 400)) + "e-3";
    const int digits = random.between(1, 60);
    BOOST_TEST_CONTEXT("seed " << seed << ": solve '" << f.formula << "' --x0 " << x0
                               << " --digits " << digits) {
      const Status status = solve(f.formula, x0, {.digits = digits, .time_limit = patience}).status;
      BOOST_TEST(std::ranges::count(f.statuses, status) == 1, "ended with " << status);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
