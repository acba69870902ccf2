#include "support/known_systems.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

namespace {

bool is_real_point(const KnownSolution& zero) {
  return std::ranges::all_of(zero.x, [](const BigComplex& z) { return z.imag() == 0; });
}

/// Without a certificate the digits must still be right, and a 0 must be one.
bool is_within_radii(const SystemSolution& solution, const KnownSolution& zero) {
  for (std::size_t j = 0; j < zero.x.size(); ++j) {
    const Big radius = solution.certified
                           ? Big(solution.radii[j])
                           : last_unit(solution.x[j], solution.digits) + Big("1e-900");
    if (abs(value_of(solution.x[j]) - zero.x[j]) > radius) return false;
  }
  return true;
}

bool has_the_printed_zeros(const SystemSolution& solution, const KnownSolution& zero) {
  for (std::size_t j = 0; j < zero.x.size(); ++j) {
    if (value_of(solution.x[j]) == 0 && abs(zero.x[j]) >= Big("1e-900")) return false;
  }
  return true;
}

void check_claims(const KnownSystem& known, const SystemSolution& solution) {
  std::vector<KnownSolution> inside = known.solutions;
  std::erase_if(inside, [&](const auto& zero) { return !is_within_radii(solution, zero); });
  const auto has_zeros = [&](const auto& zero) { return has_the_printed_zeros(solution, zero); };
  BOOST_TEST(solution.proves(Claim::count) == solution.certified);
  if (solution.proves(Claim::one_root)) BOOST_TEST(inside.size() == 1U);
  if (solution.proves(Claim::real)) BOOST_TEST(std::ranges::any_of(inside, is_real_point));
  if (solution.proves(Claim::zero)) BOOST_TEST(std::ranges::any_of(inside, has_zeros));
}

void check_against_known(const KnownSystem& known, const SystemSolution& solution, int digits) {
  check_claims(known, solution);
  std::size_t count = 0;
  bool has_witness = false;
  for (const KnownSolution& zero : known.solutions) {
    if (!is_within_radii(solution, zero)) continue;
    count += static_cast<std::size_t>(zero.multiplicity);
    // Without a certificate the multiplicity is that of one root, whatever lies beside it.
    if (!solution.certified && std::cmp_not_equal(zero.multiplicity, solution.multiplicity))
      continue;
    has_witness = has_witness || (has_the_printed_zeros(solution, zero) &&
                                  (known.is_complex || is_real_point(zero)));
  }
  if (solution.certified) BOOST_TEST(count == solution.multiplicity);
  BOOST_TEST(has_witness);
  BOOST_TEST(solution.certified == (solution.corank <= 1));
  BOOST_TEST(solution.digits >= digits);
  for (std::size_t j = 0; j < solution.radii.size(); ++j) {
    if (value_of(solution.x[j]) != 0)
      BOOST_TEST(Big(solution.radii[j]) <= last_unit(solution.x[j], solution.digits));
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(solve_is_never_wrong_on_systems_with_known_roots) {
  const Digits precision(1000);
  int solvable = 0;
  int solved = 0;
  const int cases = std::getenv("MULTIZERO_PROPERTY_CASES") != nullptr ? case_count() : 120;
  for (int seed = 0; seed < cases; ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const KnownSystem known = random_system(random);
    const int digits = random.one_in(8) ? random.between(1, 200) : random.between(1, 50);
    BOOST_TEST_CONTEXT("seed " << seed << ": " << known.command() << " --digits " << digits) {
      const SystemSolution solution =
          solve_system(known.system, known.parameters, {.digits = digits, .time_limit = patience});
      if (solution.converged()) check_against_known(known, solution, digits);
      BOOST_TEST(solution.status != Status::not_isolated);
      if (!known.is_complex && std::ranges::none_of(known.solutions, is_real_point)) continue;
      ++solvable;
      solved += solution.converged() ? 1 : 0;
      if (!solution.converged())
        BOOST_TEST_MESSAGE("unsolved, " << solution.status << ": " << known.command()
                                        << " --digits " << digits);
    }
  }
  BOOST_TEST_MESSAGE("solved " << solved << " of " << solvable << " that have a root, among "
                               << cases);
  BOOST_TEST(solved >= 0.98 * solvable);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
