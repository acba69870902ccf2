#include <sstream>

#include "multizero/roots/roots.hpp"
#include "proof/inclusion.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(roots_suite)

namespace {

using Zeros = std::vector<std::pair<BigComplex, int>>;

/// Every zero must be in the disc of one row, and every row must count those in its disc.
RootList check_zeros(const std::string& f, const Zeros& zeros, int digits = 30,
                     unsigned threads = 1) {
  BOOST_TEST_INFO_SCOPE(f.substr(0, 300) << " at " << digits << " digits");
  RootList list =
      find_roots(f, Everywhere{}, {.digits = digits, .time_limit = patience, .threads = threads});
  BOOST_TEST_REQUIRE(list.complete);
  std::vector<std::complex<double>> rough;
  for (const auto& [zero, multiplicity] : zeros)
    rough.emplace_back(static_cast<double>(zero.real()), static_cast<double>(zero.imag()));
  std::vector<int> holders(zeros.size());
  for (const Solution& root : list.roots) {
    const BigComplex centre = printed_root(root);
    const Big radius(root.radius);
    const std::complex<double> place(static_cast<double>(centre.real()),
                                     static_cast<double>(centre.imag()));
    const double reach = (2 * static_cast<double>(radius)) + (1e-9 * std::abs(place));
    int count = 0;
    for (std::size_t k = 0; k < zeros.size(); ++k) {
      if (std::abs(rough[k] - place) > reach || abs(zeros[k].first - centre) > radius) continue;
      count += zeros[k].second;
      ++holders[k];
    }
    BOOST_TEST((root.certified && root.multiplicity == count && root.digits >= digits),
               root.root_formula());
    BOOST_TEST((centre == 0 || radius <= last_unit(root, root.digits)));
  }
  BOOST_TEST(std::ranges::count(holders, 1) == std::ssize(zeros));
  return list;
}

Zeros circle(int count, const BigComplex& centre, const Big& radius, const Big& turn = 0) {
  Zeros zeros;
  for (int k = 0; k < count; ++k) {
    const Big angle = 2 * big_pi() * (k + turn) / count;
    zeros.emplace_back(centre + (radius * BigComplex(cos(angle), sin(angle))), 1);
  }
  return zeros;
}

}  // namespace

BOOST_AUTO_TEST_CASE(polynomials_of_high_degree) {
  const Digits precision(120);
  check_zeros("x^59-1", circle(59, 0, 1));
  check_zeros("x^1500-i", circle(1500, 0, 1, Big(1) / 4), 30, 2);
  check_zeros("(x-1)^60-1e-600", circle(60, 1, Big("1e-10")));
  Zeros unity = circle(301, 0, 1);
  unity.erase(unity.begin());
  check_zeros("sum(x^k,k,0,300)", unity, 100, 2);
  Zeros whole;
  Zeros cosines;
  for (int k = 1; k <= 120; ++k) {
    whole.emplace_back(k, 1);
    cosines.emplace_back(cos(big_pi() * ((2 * k) - 1) / 240), 1);
  }
  // A sum is multiplied out, as a product would not be.
  check_zeros("prod(x-k,k,1,120)+x-x", whole);
  check_zeros("prod(x-k,k,1,120)", whole);
  check_zeros("chebyshevt(120,x)", cosines);
}

BOOST_AUTO_TEST_CASE(a_nested_polynomial_is_evaluated_as_written) {
  const Digits precision(60);
  // Eight steps of x^2 - 2 give 2 cos(256 t) at x = 2 cos t.
  std::string nested = "x";
  for (int step = 0; step < 8; ++step) nested.insert(0, "(").append(")^2-2");
  Zeros zeros;
  for (int k = 1; k <= 256; ++k) zeros.emplace_back(2 * cos(big_pi() * ((2 * k) - 1) / 512), 1);
  check_zeros(nested, zeros);
}

BOOST_AUTO_TEST_CASE(rational_polynomials_get_exact_multiplicities) {
  const Digits precision(1200);
  const Big tiny("1e-100");
  BOOST_TEST(check_zeros("(x-1)*(x-1-1e-100)", {{1, 1}, {1 + tiny, 1}}).roots.size() == 2U);
  BOOST_TEST(check_zeros("x^2-2*x+1-1e-200", {{1 - tiny, 1}, {1 + tiny, 1}}, 5).roots.size() == 2U);
  BOOST_TEST(check_zeros("x*(x-1e-100)^3", {{0, 1}, {tiny, 3}}).roots.size() == 2U);
  check_zeros("(x^2-1)*(x-1)^3*(x^2-2*x+1)", {{-1, 1}, {1, 6}});
  check_zeros("(x^2-2)^1000000000",
              {{-sqrt(Big(2)), 1'000'000'000}, {sqrt(Big(2)), 1'000'000'000}});
  // Mignotte's two roots are (1 + t)/100, with t about 10^-100 over the root of 2.
  const RootList mignotte =
      find_roots("x^100-2*(100*x-1)^2", Everywhere{}, {.digits = 30, .time_limit = patience});
  BOOST_TEST(mignotte.roots.size() == 100U);
  for (const Solution& root : mignotte.roots) {
    if (root.digits > 30)
      BOOST_TEST(agree(Big(abs((100 * Big(root.root)) - 1)), tiny / sqrt(Big(2)), 1));
    BOOST_TEST(std::abs(present(root.multiplicity_estimate) - 1) < 0.01);
  }
}

BOOST_AUTO_TEST_CASE(polynomials_with_other_coefficients_get_counts) {
  const Digits precision(200);
  const Big pi = big_pi();
  check_zeros("x^3-3*pi*x^2+3*pi^2*x-pi^3", {{pi, 3}});
  check_zeros("(x-i)^20+x-x", {{BigComplex(0, 1), 20}}, 100);
  check_zeros("(x-sqrt(2))*(x^2-2)", {{sqrt(Big(2)), 2}, {-sqrt(Big(2)), 1}});
  check_zeros("pi*x^3+x^5", {{0, 3}, {BigComplex(0, sqrt(pi)), 1}, {BigComplex(0, -sqrt(pi)), 1}});
  check_zeros("x^3-x+sin(pi)", {{0, 1}, {1, 1}, {-1, 1}});
  for (int places = 25; places <= 35; ++places)
    check_zeros("x^2-2*pi*x+pi^2-1e-" + std::to_string(2 * places),
                circle(2, pi, pow(Big(10), -places)));
  BOOST_TEST(!find_roots("sin(pi)*x^3+x^2-2").complete);
}

BOOST_AUTO_TEST_CASE(a_power_zero_hides_nothing_of_a_polynomial) {
  const Digits precision(60);
  for (const std::string f : {"(x/0+1)^0*(x-1)", "(x/(pi-pi)+1)^0*(x-1)", "(x^2/log(1)+x+1)^0+x"}) {
    const RootList list = find_roots(f);
    BOOST_TEST((list.status == Status::domain_error && list.roots.empty()), f);
  }
  BOOST_TEST(!solve("(x^2/0+x+1)^0*x", 0).converged());
  check_zeros("(x^1000000000+1)^0+x", {{-1, 1}});
  std::string tower = "x";
  for (int level = 0; level < 35; ++level) tower.insert(0, "(").append(")^1000000000");
  const RootList list = find_roots("pi*x+1+(" + tower + ")^0*x^5");
  BOOST_TEST(list.roots.size() == (list.complete ? 5U : 0U));
  BOOST_TEST(find_roots("x-exp(1e14)").status == Status::overflow);
}

BOOST_AUTO_TEST_CASE(all_roots_of_random_polynomials_are_right) {
  const Digits precision(500);
  for (int seed = 0; seed < case_count() / 4; ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const bool is_rational = !random.one_in(3);
    Zeros zeros;
    std::string f = "1";
    for (int k = random.between(1, 8); k > 0; --k) {
      const std::string scale =
          "1e" + std::to_string(random.one_in(4) ? random.between(-80, 80) : 0);
      const std::string gap = "1e" + std::to_string(random.one_in(2) ? random.between(-70, 0) : 0);
      // Each k has centres of its own, so that no two zeros are the same.
      const int centre = (17 * random.between(-3, 3)) + k;
      const int count = random.between(1, 5);
      const int power = random.one_in(3) ? random.between(2, 4) : 1;
      const Big unit = Big(scale) * (is_rational ? Big(1) : big_pi());
      f += (std::ostringstream() << "*((x/(" << scale << (is_rational ? "" : "*pi") << ")-("
                                 << centre << "))^" << count << "-(" << gap << '/' << k + 2 << ")^"
                                 << count << ")^" << power)
               .str();
      for (const auto& [zero, one] : circle(count, unit * centre, unit * Big(gap) / (k + 2)))
        zeros.emplace_back(zero, power);
    }
    const RootList list =
        check_zeros(random.one_in(3) ? f : f + "+x-x", zeros, random.between(1, 60));
    if (is_rational) BOOST_TEST(list.roots.size() == zeros.size(), f);
  }
}

BOOST_AUTO_TEST_CASE(inclusion_discs_refuse_nodes_that_are_not_at_the_roots) {
  using namespace detail;
  const Formula f("x^3-6*x^2+11*x-6");
  Problem problem(f.program(), true, 10, deadline_for(10, patience));
  const Polynomial polynomial(problem);
  const auto proves_first = [&](const Balls& points) {
    std::vector<Nodes> nodes{Nodes(polynomial.parts()[0], points)};
    for (std::size_t j = 0; j < points.size(); ++j) nodes[0].evaluate(j, 256);
    return Inclusion(polynomial, nodes, loop_within(problem.deadline(), 1, 1))
        .rule_on(0, 10)
        .root.has_value();
  };
  BOOST_TEST(proves_first({Ball(1 + 1e-14), Ball(2.001), Ball(3.0)}));
  BOOST_TEST(!proves_first({Ball(1 + 1e-9), Ball(2.0), Ball(3.0)}));
  BOOST_TEST(!proves_first({Ball(1.0), Ball(1.0), Ball(3.0)}));
  // Far nodes make the correction of the first tiny, although it is no root.
  BOOST_TEST(!proves_first({Ball(1.5), Ball(1e30), Ball(-1e30)}));
}

BOOST_AUTO_TEST_CASE(a_wide_box_is_cleared_where_one_term_leads) {
  const Digits precision(60);
  // The zeros are (2k + 1/2) pi/10 plus or minus i acosh(3)/10.
  for (const unsigned threads : {1U, 3U}) {
    std::size_t last_share = 0;
    const RootList list = find_roots("sin(10*z)-3", Box{{"-6", "6"}, {"-300", "300"}},
                                     {.digits = 30,
                                      .time_limit = patience,
                                      .threads = threads,
                                      .progress = [&](std::size_t done, std::size_t total) {
                                        BOOST_TEST(1000 * done / total >= last_share);
                                        last_share = 1000 * done / total;
                                      }});
    BOOST_TEST(list.complete);
    BOOST_TEST(last_share == 1000U);
    BOOST_TEST_REQUIRE(list.roots.size() == 38U);
    for (int k = 0; k < 38; ++k) {
      const int turn = (k / 2) - 9;
      const BigComplex zero(((4 * turn) + 1) * big_pi() / 20,
                            (k % 2 == 0 ? -1 : 1) * acosh(Big(3)) / 10);
      BOOST_TEST(is_root(list.roots[static_cast<std::size_t>(k)], zero, 1, 30));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
