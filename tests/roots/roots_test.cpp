#include "multizero/roots/roots.hpp"

#include "support/solutions.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(roots_suite)

namespace {

using Expected = std::vector<std::pair<BigComplex, double>>;

void check_list(const std::string& f, const Region& region, const Expected& expected) {
  BOOST_TEST_CONTEXT(f) {
    const RootList list = find_roots(f, region, {.digits = 100});
    BOOST_TEST(list.complete);
    BOOST_TEST(list.undecided.empty());
    BOOST_REQUIRE_EQUAL(list.roots.size(), expected.size());
    for (std::size_t k = 0; k < expected.size(); ++k) {
      BOOST_TEST(is_root(list.roots[k], expected[k].first, expected[k].second, 100));
    }
  }
}

BigComplex real(const Big& x) { return {x, Big(0)}; }

}  // namespace

BOOST_AUTO_TEST_CASE(all_roots_of_polynomials) {
  const Digits digits(300);
  const std::string ninth =
      "x^9-29x^8+349x^7-2261x^6+8455x^5-17663x^4+15927x^3+6993x^2-24732x+12960";
  const Expected eigenvalues{{-1, 1}, {1, 1}, {3, 4}, {4, 1}, {5, 1}, {8, 1}};
  check_list(ninth, Everywhere{}, eigenvalues);
  check_list(ninth, Interval{"-1", "8"}, eigenvalues);
  check_list("x^4+x^2", Everywhere{}, {{{0, -1}, 1}, {0, 2}, {{0, 1}, 1}});
  check_list("(x+1)^2-x^2", Everywhere{}, {{-0.5, 1}});
  check_list("(x-0.5)^3(x-0.501)(x-1)", Interval{"0", "1.5"},
             {{0.5, 3}, {real(Big("0.501")), 1}, {1, 1}});
  check_list("x^2-2*x+1-1e-40", Interval{"0", "2"},
             {{real(1 - Big("1e-20")), 1}, {real(1 + Big("1e-20")), 1}});
  check_list("(x-1)^2+1e-60", Interval{"0", "2"}, {});
}

BOOST_AUTO_TEST_CASE(roots_without_a_sign_change_and_in_a_box) {
  const Digits digits(300);
  Expected tangents;
  for (int k = 0; k < 16; ++k) tangents.emplace_back(real(big_pi() * (4 * k + 1) / 2), 2);
  check_list("1 - sin x", Interval{"0", "100"}, tangents);
  const Big height = sqrt(Big(3)) / 2;
  check_list("(x^3-1)^4*exp(x)", Box{{"-2", "2"}, {"-2", "2"}},
             {{{Big(-0.5), -height}, 4}, {{Big(-0.5), height}, 4}, {1, 4}});
}

BOOST_AUTO_TEST_CASE(poles_and_gaps_in_the_domain_are_not_roots) {
  const Digits digits(300);
  check_list("x*tan(x)", Interval{"-1", "5"}, {{0, 2}, {real(big_pi()), 1}});
  check_list("1/(x-1)+1/(x-2)", Interval{"0", "3"}, {{1.5, 1}});
  check_list("sqrt(x)-1", Interval{"-5", "5"}, {{1, 1}});
  check_list("sqrt(x-1)", Interval{"-5", "5"}, {{1, 0.5}});
  check_list("log(x)", Interval{"0", "5"}, {{1, 1}});
  check_list("x+log(x)-1", Interval{"-1", "5"}, {{1, 1}});
  check_list("(x-1)/sqrt(x-1.001)", Interval{"0", "3"}, {});
  check_list("x^pi-x^4", Interval{"1e-30", "2"}, {{1, 1}});
}

BOOST_AUTO_TEST_CASE(lists_are_complete_across_holes_and_singular_ends) {
  const Digits digits(300);
  const Expected at_pi{{real(-big_pi()), 1}, {real(big_pi()), 1}};
  check_list("sin(x)/x", Interval{"-4", "4"}, at_pi);
  check_list("sin(x)/x", Box{{"-4", "4"}, {"-1", "1"}}, at_pi);
  check_list("sin(pi*x)/(pi*x)-1", Interval{"-4", "4"}, {});
  check_list("(x^2-2)/(x-sqrt(2))", Interval{"-2", "2"}, {{real(-sqrt(Big(2))), 1}});
  check_list("x*log(x)+log(2)/2", Interval{"0", "2"}, {{0.25, 1}, {0.5, 1}});
  check_list("x^x-1", Interval{"0", "2"}, {{1, 1}});
  check_list("1/x+log(x)-1", Interval{"0", "2"}, {{1, 2}});
  check_list("exp(-1/x)-1/2", Interval{"-1", "2"}, {{real(1 / log(Big(2))), 1}});
  check_list("acot(x)+pi/2", Interval{"-3", "3"}, {});
  check_list("gamma(x)-gamma(x+1)/3", Interval{"-1.5", "4"}, {{3, 1}});
  check_list("sqrt(1-x^2)+x-1", Interval{"-1", "1"}, {{0, 1}, {1, 0.5}});
  // The expansion at the singular point must not pass over these.
  check_list("sqrt(x)-1e-40", Interval{"0", "1"}, {{real(Big("1e-80")), 1}});
  check_list("1/log(x)+1/100", Interval{"0", "0.5"}, {{real(exp(Big(-100))), 1}});
}

BOOST_AUTO_TEST_CASE(a_singular_root_and_its_neighbour_are_both_listed) {
  const Digits digits(300);
  const auto roots_of = [](const char* f) {
    return find_roots(f, Interval{"0", "0.5"}, {.digits = 15}).roots;
  };
  for (const char* f : {"x^0.1*(x-(x+0.1)^200)", "sqrt(x)*sqrt(abs(x-exp(x-300)))"}) {
    const std::vector<Solution> roots = roots_of(f);
    BOOST_TEST((roots.size() == 2 && roots[0].root == "0"), f);
  }
  const std::vector<Solution> close = roots_of("sqrt(abs(x-0.25))*sqrt(abs(x-0.25-1e-30))");
  BOOST_TEST(agree(Big(close.at(1).root) - Big(close.at(0).root), Big("1e-30"), 10));
  check_list("coth(x)", Box{{"-1", "1"}, {"1", "2"}}, {{{Big(0), big_pi() / 2}, 1}});
}

BOOST_AUTO_TEST_CASE(a_long_sum_over_one_pole) {
  const Digits digits(300);
  // The geometric sum of 150 terms, less its value at x = 1
  std::string f = "2^-150-1";
  for (int k = 1; k <= 150; ++k) f += "+1/(1+x)^" + std::to_string(k);
  const RootList list = find_roots(f, Interval{"-1.5", "2"});
  BOOST_TEST(list.complete);
  BOOST_REQUIRE_EQUAL(list.roots.size(), 1U);
  BOOST_TEST(is_root(list.roots[0], 1, 1));
}

BOOST_AUTO_TEST_CASE(the_interval_is_closed_and_no_wider) {
  const Digits digits(300);
  check_list("sin(x)", Interval{"0", "pi"}, {{0, 1}, {real(big_pi()), 1}});
  check_list("x-1-1e-120", Interval{"0", "1"}, {});
  check_list("x-1+1e-120", Interval{"0", "1"}, {{1, 1}});
}

BOOST_AUTO_TEST_CASE(a_cluster_on_the_boundary_is_taken_apart) {
  BOOST_TEST(find_roots("(x-1)*(x-1-1e-60)", Interval{"1+1e-55", "2"}).roots.empty());
  BOOST_TEST(find_roots("(x-1)*(x-1-1e-60)", Interval{"0", "1"}).roots.at(0).multiplicity == 1);
}

BOOST_AUTO_TEST_CASE(no_zero_is_counted_twice_at_few_digits) {
  const auto total = [](const std::string& f, const Region& region) {
    const RootList list = find_roots(f, region, {.digits = 1});
    BOOST_TEST(list.complete);
    double sum = 0;
    for (const Solution& root : list.roots) sum += root.multiplicity;
    return sum;
  };
  BOOST_TEST(total("(x-10)*(x-9.999)*(x-9.999997)*(x-10.005)*(x-13)+0", Interval{"8.8", "14.8"}) ==
             5);
  BOOST_TEST(total("(x-99.0002)*(x-99.2)*(x-98)^3*(x-99.9-0.1*i)*(x-98.2-0.8*i)*(x-102)+0",
                   Everywhere{}) == 8);
  BOOST_TEST(!find_roots("(x-1)^1e-400", Interval{"0", "2"}).complete);
}

BOOST_AUTO_TEST_CASE(endless_lists_end_and_say_so) {
  const RootList endless = find_roots("sin(1/x)", Interval{"0", "1"}, {.max_roots = 50});
  BOOST_TEST(!endless.complete);
  BOOST_TEST(endless.status == Status::iteration_limit);
  BOOST_TEST(endless.undecided.at(0).real.low == "0");
  BOOST_TEST(find_roots("x-x", Interval{"0", "1"}).status == Status::identically_zero);
  BOOST_TEST(find_roots("x-x").status == Status::identically_zero);
  BOOST_TEST(find_roots("abs(x)-x", Interval{"-1", "1"}).status == Status::identically_zero);
  BOOST_TEST(refuses([] { find_roots("sin(x)"); }, "not written as a polynomial"));
  BOOST_TEST(refuses([] { find_roots("x", Interval{"1", "0"}); }, "must be below"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
