#include <boost/math/special_functions/log1p.hpp>
#include <memory>

#include "multizero/roots/roots.hpp"
#include "support/solutions.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

namespace {

using Callable = std::function<Big(const Big&)>;

Big in_double(const Big& x, double (*function)(double)) { return function(static_cast<double>(x)); }

Big sine(const Big& x) { return sin(x); }

}  // namespace

BOOST_AUTO_TEST_CASE(a_black_box_gets_digits_and_multiplicity_but_no_certificate) {
  const Digits digits(700);
  const Big root2 = sqrt(Big(2));
  const std::vector<std::tuple<Callable, const char*, Big, double>> cases{
      {[](const Big& x) { return x < 0 ? Big(-1) : Big(pow(x * x - 2, 3)); }, "2", root2, 3},
      {[](const Big& x) { return pow(x, 6) - 6 * pow(x, 4) + 12 * x * x - 8; }, "2", root2, 3},
      {[](const Big& x) { return 1 - sin(x); }, "1", big_pi() / 2, 2},
      {[](const Big& x) { return exp(x) - x - 1; }, "1", 0, 2},
      {[](const Big& x) { return pow(abs(x * x - 2), 2.5); }, "2", root2, 2.5},
      {[](const Big& x) { return sqrt(x * x - 2); }, "2", root2, 0.5},
      {[](const Big& x) { return x * x < 2 ? x * x - 2 : pow(x * x - 2, 3); }, "1", root2, 1},
      {[](const Big& x) { return pow(x - Big("1.5e-200"), 2) * (x + 1); }, "0.1", Big("1.5e-200"),
       2},
      {[](const Big& x) { return x * x - 2 * x + 1 - Big("1e-40"); }, "2", 1 + Big("1e-20"), 1},
      {[](const Big& x) { return log(x); }, "-3", 1, 1}};
  for (const auto& [f, x0, root, multiplicity] : cases) {
    for (const int wanted : {3, 50, 300}) {
      const Solution found = solve(f, x0, {.digits = wanted, .time_limit = patience});
      BOOST_TEST(is_root(found, BigComplex(root), multiplicity, wanted));
      BOOST_TEST((!found.certified && found.radius.empty()));
      BOOST_TEST(found.message.find("black box") != std::string::npos);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_black_box_may_have_any_of_these_forms) {
  const Digits digits(100);
  using mp::mpfr_float;
  const BigComplex pi(big_pi());
  const auto pair = [](const mpfr_float& x) {
    return std::pair<mpfr_float, mpfr_float>{sin(x), cos(x)};
  };
  const Solution with_slope = solve(pair, 3);
  BOOST_TEST(is_root(with_slope, pi, 1));
  BOOST_TEST(with_slope.evaluations < solve(sine, 3).evaluations);
  BOOST_TEST(is_root(solve(&sine, 3.0F), pi, 1));
  BOOST_TEST(is_root(solve([](const mpfr_float& x) { return sin(x); }, mpfr_float(3)), pi, 1));
  BOOST_TEST(
      is_root(solve(with_derivatives(sine, [](const Big& x) { return cos(x); }), "3"), pi, 1));
  BOOST_TEST(is_root(solve(
                         [own = std::make_unique<int>()](const Big& x) mutable {
                           ++*own;
                           return sin(x);
                         },
                         3),
                     pi, 1));
  BOOST_TEST(is_root(solve(std::ref(sine), Big(3)), pi, 1));
  BOOST_TEST(is_root(solve(black_box<Big>([](auto x) { return x < 4 ? sin(x) : -x; }), 3), pi, 1));

  const auto cube = [](const BigComplex& z) { return pow(z * z + 2, 3); };
  BOOST_TEST(is_root(solve(cube, std::complex(0.3, 1.2)), BigComplex(0, sqrt(Big(2))), 3));
  BOOST_TEST(refuses([] { solve(sine, "1+i"); }, "mpc_complex"));

  const Solution wrong = solve(with_derivatives(sine, [](const Big& x) { return -cos(x); }), 3);
  BOOST_TEST(is_root(wrong, pi, 1));
  BOOST_TEST(wrong.message.find("derivative that was given") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_black_box_without_a_root_gets_none) {
  const std::vector<std::tuple<Callable, const char*, Status>> cases{
      {[](const Big& x) { return x * x + 1; }, "1", Status::no_real_root},
      {[](const Big& x) { return pow(x * x - 2, 2) + Big("1e-300"); }, "2", Status::no_real_root},
      {[](const Big& x) { return pow(x - 1, 2) + Big("1e-900"); }, "2", Status::no_real_root},
      {[](const Big& x) { return abs(x * x - 2) + Big("1e-250"); }, "2", Status::no_real_root},
      {[](const Big& x) { return exp(x); }, "-22", Status::flat_tail},
      {[](const Big& x) { return 1 / pow(x - 1, 2); }, "1.5", Status::pole},
      {[](const Big& x) { return x * x < 2 ? x - 2 : x; }, "1", Status::discontinuity},
      {[](const Big& x) { return pow(x - 1, 3) / (x - 1); }, "2", Status::domain_error},
      {[](const Big& x) { return pow(sin(x), 2) + pow(cos(x), 2) - 1; }, "1",
       Status::identically_zero}};
  for (const auto& [f, x0, status] : cases) {
    const Solution found = solve(f, x0, {.digits = 15, .time_limit = patience});
    BOOST_TEST(found.status == status, x0 << ": " << found.status << ' ' << found.message);
  }
}

BOOST_AUTO_TEST_CASE(a_callable_that_ignores_the_precision_is_noticed) {
  const std::vector<Callable> cases{
      [](const Big& x) { return in_double(x, [](double y) { return std::cos(y) - y; }); },
      [](const Big& x) { return Big(static_cast<float>(x) - 0.75F); },
      [](const Big& x) { return x - in_double(x, std::cos); },
      [](const Big& x) { return exp(2 * x) * (1 - in_double(x, std::tanh)) - x / 7; },
      [](const Big& x) { return x - 15 * in_double(x, std::tanh); },
      [](const Big& x) { return x * x - 2 + in_double(x / 1e12, std::exp); },
      [](const Big& x) { return x - cos(Big(static_cast<double>(x))); },
      [](const Big& x) { return x * x - 2 + Big("1e-25") * in_double(x, std::sin); },
      [](const Big& x) { return x < 0.9 ? x - in_double(x, std::cos) : x - cos(x); },
      [](const Big& x) { return x - Big(cos(mp::mpfr_float_50(x)).str()); },
      [](const Big& x) { return x + in_double(x, std::exp) - 1 - Big("1e-40"); }};
  for (const Callable& f : cases) {
    const Solution found = solve(f, 12, {.digits = 80, .time_limit = patience});
    BOOST_TEST(found.status == Status::precision_exhausted, found.root);
    BOOST_TEST(found.message.find("ignores the precision") != std::string::npos, found.message);
  }
  const Digits digits(200);
  const auto at_100 = [](const Big& x) { return Big(sin(mp::mpfr_float_100(x)).str()); };
  BOOST_TEST(is_root(solve(at_100, 3, {.digits = 30}), BigComplex(big_pi()), 1, 30));
  // A jump or a kink beside the root is no staircase.
  for (const double place : {1.00005, 1.0003, 1.02}) {
    const auto jumps = [&](const Big& x) { return x < place ? x - 1 : x; };
    const auto bends = [&](const Big& x) { return x < place ? x - 1 : x - 1 + (x - place) / 1e6; };
    BOOST_TEST(is_root(solve(jumps, 0.9), BigComplex(1), 1));
    BOOST_TEST(is_root(solve(bends, 0.9), BigComplex(1), 1));
  }
  // Nor is a short wave.
  BOOST_TEST(is_root(solve(sine, 1e12 * 3.141592653589793), BigComplex(1e12 * big_pi()), 1));
}

BOOST_AUTO_TEST_CASE(a_term_that_two_precisions_both_lose_is_found) {
  const Digits digits(200);
  const auto f = [](const Big& x) { return x - 2 + (Big("1e250") + x / 1000 - Big("1e250")); };
  BOOST_TEST(is_root(solve(f, 1), BigComplex(Big(2000) / 1001), 1));
}

BOOST_AUTO_TEST_CASE(exceptions_of_a_black_box_pass_through) {
  const Digits digits(77);
  struct Own {};
  for (const int fatal : {1, 20, 90}) {
    int calls = 0;
    const auto f = [&](const Big& x) { return ++calls == fatal ? throw Own{} : sin(x); };
    BOOST_CHECK_THROW(solve(f, 3), Own);
    BOOST_TEST(Big::thread_default_precision() == 77);
  }
  BOOST_CHECK_THROW(
      solve([](const Big& x) { return x < 3.1 ? x - 4 : throw std::domain_error("own"); }, 3),
      std::domain_error);
  // Boost.Math's own only mark its domain.
  const auto logarithm = [](const Big& x) {
    return x > -1 ? log(1 + x) - 1 : Big(boost::math::log1p(-2.0));
  };
  BOOST_TEST(is_root(solve(logarithm, -3), BigComplex(exp(Big(1)) - 1), 1));
  BOOST_CHECK_THROW(solve([](const Big& x) { return x + boost::math::log1p(-2.0); }, 1),
                    std::domain_error);
}

BOOST_AUTO_TEST_CASE(a_black_box_in_an_interval_and_beside_known_roots) {
  const Digits digits(100);
  const auto inside = [](const Big& x) {
    return x < 2 || x > 5 ? throw std::logic_error("outside") : pow(sin(x), 2);
  };
  BOOST_TEST(is_root(solve_in(inside, {2, 5.0}), BigComplex(big_pi()), 2));
  BOOST_TEST(is_root(solve_in(sine, {1, 10}, {}, 9.0), BigComplex(3 * big_pi()), 1));
  BOOST_TEST(is_root(solve_in(sine, {0, 1}), BigComplex(0), 1));
  BOOST_TEST(is_root(solve_in(sine, {1, "pi"}), BigComplex(big_pi()), 1));
  const auto steep = [](const Big& x) { return log(x) + 200; };
  BOOST_TEST(is_root(solve_in(steep, {0, 1}), BigComplex(exp(Big(-200))), 1));
  BOOST_TEST(solve_in(sine, {1, 3}).status == Status::stalled);

  const auto square = [](const Big& x) { return x * x - 2; };
  BOOST_TEST(
      is_root(solve(square, 1, {.known_roots = {solve(square, 1)}}), BigComplex(-sqrt(Big(2))), 1));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
