#include <array>

#include "multizero/solve/solve_system.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

namespace {

using Texts = std::vector<std::string>;

/// In as many of x, y, z and w as there are equations.
SystemSolution solved(const Texts& equations, const SystemStart& x0, int digits = 40) {
  Texts variables{"x", "y", "z", "w"};
  variables.resize(equations.size());
  return solve_system(Equations(equations, variables), x0,
                      {.digits = digits, .time_limit = patience});
}

void check_root(const SystemSolution& solution, const std::vector<BigComplex>& root,
                std::size_t multiplicity = 1, std::size_t corank = 0) {
  BOOST_TEST_INFO_SCOPE(present(solution.equations).to_strings()[0] << ": " << solution.message);
  BOOST_TEST_REQUIRE(solution.converged());
  for (std::size_t j = 0; j < root.size(); ++j)
    BOOST_TEST(abs(value_of(solution.x[j]) - root[j]) <= last_unit(solution.x[j], solution.digits));
  BOOST_TEST(solution.multiplicity == multiplicity);
  BOOST_TEST(solution.corank == corank);
  BOOST_TEST(solution.certified == (corank <= 1));
}

}  // namespace

BOOST_AUTO_TEST_CASE(regular_roots_of_systems) {
  const Digits precision(3100);
  const Big two = sqrt(Big(2));
  const Big six = sqrt(Big(6));
  const SystemSolution long_one = solved({"x^2+y^2-4", "x*y-1"}, {1, 2}, 3000);
  BOOST_TEST(long_one.digits == 3000);
  check_root(long_one, {(six - two) / 2, (six + two) / 2});
  check_root(solved({"x^2+1", "y^2-x"}, {"0.1+i", "1+i"}),
             {BigComplex(0, 1), BigComplex(1 / two, 1 / two)});
  check_root(solved({"x-i*y", "y-2"}, {1, 1}), {BigComplex(0, 2), 2});
  check_root(solved({"gamma(x)-y", "x-1/2"}, {1, 1}), {Big(1) / 2, sqrt(big_pi())});
  check_root(solved({"integral(y*t,t,0,x)-4", "x-y"}, {1, 1}), {2, 2});
}

BOOST_AUTO_TEST_CASE(each_component_gets_its_own_digits) {
  const Digits precision(600);
  check_root(solved({"x-1e-200", "y-1e200"}, {1, 1}), {Big("1e-200"), Big("1e200")});
  check_root(solved({"x+y-1", "x-y-1+1e-400"}, {3, 7}), {1 - Big("5e-401"), Big("5e-401")});
  check_root(solved({"x*y-1", "x-1e-500*y"}, {"0.3", "0.7"}), {Big("1e-250"), Big("1e250")});
  check_root(solved({"x+y-sqrt(2)", "x^2-2+sin(y)"}, {"1.4", "0.01"}), {sqrt(Big(2)), 0});
  const SystemSolution cluster = solved({"(x-1)^2-1e-200", "y-x"}, {2, 2});
  BOOST_TEST(cluster.digits > 100);
  check_root(cluster, {1 + Big("1e-100"), 1 + Big("1e-100")});
}

/// Each multiplicity follows by substitution, or is the product of the lowest degrees where those
/// forms have no common zero.
BOOST_AUTO_TEST_CASE(singular_roots_of_systems) {
  const Digits precision(600);
  const Big two = sqrt(Big(2));
  check_root(solved({"x^2+y-3", "x+y^2/8-3/2"}, {"1.1", "2.1"}, 500), {1, 2}, 3, 1);
  check_root(solved({"29/16*x^3-2*x*y", "y-x^2"}, {"0.1", "0.05"}), {0, 0}, 3, 1);
  check_root(solved({"1-sin(x)", "y-x"}, {1, 1}), {big_pi() / 2, big_pi() / 2}, 2, 1);
  check_root(solved({"(x^2-2)^50", "y-x"}, {1, 1}), {two, two}, 50, 1);
  check_root(solved({"x^30+y", "y"}, {"0.3", "0.7"}), {0, 0}, 30, 1);
  check_root(solved({"(x^2+1)^2+y", "y"}, {"0.1+i", 1}), {BigComplex(0, 1), 0}, 2, 1);
  check_root(solved({"x-sin(x)", "y-tan(y)"}, {"0.3", "0.7"}), {0, 0}, 9, 2);
  check_root(solved({"x^6+y^7", "y^6+x^7"}, {"0.3", "0.7"}), {0, 0}, 36, 2);
  check_root(solved({"(x^2-2)^2+(y^2-2)^3", "(x^2-2)*(y^2-2)"}, {"1.4", "1.43"}, 500), {two, two},
             5, 2);
  // The 27 solutions are this one and 16 regular ones, with x^4 = y^4 = z^4 = xyz = 1.
  check_root(solved({"x^3-y*z", "y^3-x*z", "z^3-x*y"}, {"0.02", "-0.03", "0.01"}), {0, 0, 0}, 11,
             3);
}

BOOST_AUTO_TEST_CASE(tiny_terms_of_systems_are_not_overlooked) {
  const Digits precision(100);
  // With x^2 = -y^7 the first is y^12 (1e-360 + y^30).
  check_root(solved({"x^12+(1e-30*y)^12", "x^2+y^7"}, {"0.1", "0.1"}), {0, 0}, 24, 2);
  check_root(solved({"x^20+(y/10^12)^20+y^21", "x^2"}, {0, 0}, 15), {0, 0}, 40, 2);
  check_root(solved({"exp(y-1e40*(x^2-2*x+1))-1", "y+(x-1)^2"}, {1, 0}), {1, 0}, 2, 1);
  check_root(solved({"x^2*exp(1e30*x)+y^3", "y^2"}, {"1e-32", "1e-50"}), {0, 0}, 4, 2);
  // The last factors are units, and the lowest powers of y are 8 and 12.
  check_root(solved({"x^2-y^2/3", "(x^2-y^2/3+(1e-100*y)^8+y^10)*exp(sqrt(0.01-y))"}, {0, 0}),
             {0, 0}, 16, 2);
  check_root(solved({"x^2-y^2/3", "(x^2-y^2/3+(cos((1e-100*y)^2)-1)^3+y^14)*exp(y)"}, {0, 0}),
             {0, 0}, 24, 2);
  // x - 1 is exp(-100) to 40 digits.
  const SystemSolution tiny = solved({"x-1-exp(-100*x)", "y-1-(x-1)^30", "z-(y-1)"}, {2, 2, 1}, 20);
  BOOST_TEST_REQUIRE(tiny.converged());
  BOOST_TEST(agree(Big(tiny.x[2].real), exp(Big(-3000)), 19));
  BOOST_TEST(!solved({"x-1-exp(-100*x)", "y-1-(x-1)^30", "z^2+y-1"}, {2, 2, 1}).converged());
  BOOST_TEST(!solved({"tanh(x)-y", "y-1"}, {3, "0.1"}).converged());
}

BOOST_AUTO_TEST_CASE(a_root_beside_a_curve_of_solutions_is_isolated) {
  const Digits precision(100);
  check_root(solved({"((x-1)^4+(y-1)^5)*(x+y-2.00001)", "((y-1)^4+(x-1)^5)*(x+y-2.00001)"},
                    {"0.9", "0.9"}),
             {1, 1}, 16, 2);
  // On principal branches the bracket would be 0.
  check_root(solved({"(x+1)^12*(cbrt(x)^2-cbrt(x)*cbrt(-x)+cbrt(-x)^2)+y", "y"}, {"-0.9", "0.1"}),
             {-1, 0}, 12, 1);
}

BOOST_AUTO_TEST_CASE(poor_starts_of_systems_are_rescued) {
  const Digits precision(100);
  check_root(solved({"x^3-8", "y^3-27"}, {0, 0}), {2, 3});
  check_root(solved({"log(x)", "log(y)-1"}, {-1, 0}), {1, exp(Big(1))});
  check_root(solved({"log(x)+y", "sqrt(y)-30"}, {1, 1}), {exp(Big(-900)), 900});
  check_root(solved({"exp(x)-2", "exp(y)-3"}, {1000, 500}), {log(Big(2)), log(Big(3))});
  check_root(solved({"exp(x)-1e300", "x*y-1"}, {"0.3", "0.7"}),
             {log(Big("1e300")), 1 / log(Big("1e300"))});
  check_root(solved({"atan(x)", "atan(y-100)"}, {3, 1}), {0, 100});
  // Freudenstein and Roth's system has a local minimum on the way.
  check_root(solved({"x-13+((5-y)*y-2)*y", "x-29+((y+1)*y-14)*y"}, {"0.5", -2}), {5, 4});
}

BOOST_AUTO_TEST_CASE(systems_without_an_isolated_root_get_the_reason) {
  for (const auto& [equations, status] : std::vector<std::pair<Texts, Status>>{
           {{"x-y", "2*x-2*y"}, Status::not_isolated},
           {{"x*y", "x*(x+y)"}, Status::not_isolated},
           {{"x^2+y^2", "2*x^2+2*y^2"}, Status::not_isolated},
           {{"x^2-2*x*y+y^2", "(x-y)^3+0*x"}, Status::not_isolated},
           {{"sin(x)^2+cos(x)^2-1", "y-1"}, Status::not_isolated},
           {{"x-x", "y-y"}, Status::not_isolated},
           {{"x^2+y^2+1", "x-y"}, Status::no_real_root},
           {{"(x-1)^2+1e-2000", "y-x"}, Status::no_real_root},
           {{"x^2+y^2+1e-90", "x*y"}, Status::no_real_root},
           {{"x-y", "x-y+1e-100"}, Status::no_real_root},
           {{"1/x", "y"}, Status::diverged},
           {{"sqrt(x)+y", "y"}, Status::not_analytic},
           {{"abs(x)+y", "y-2*x"}, Status::not_analytic},
           {{"x-1/0", "y"}, Status::domain_error},
           {{"sqrt(-1-x^2)", "y"}, Status::domain_error}}) {
    const SystemSolution solution = solved(equations, {"0.3", "0.7"});
    BOOST_TEST(solution.status == status, equations[0] << ": " << solution.message);
    BOOST_TEST(solution.x.empty());
    BOOST_TEST(refuses([&] { return solution.values<double>(); }, "no root"));
  }
}

BOOST_AUTO_TEST_CASE(a_system_may_be_a_generic_lambda) {
  const Digits precision(100);
  check_root(solve_system([](const auto& x) { return std::array{sin(x[0]) - x[1], x[1] - x[0]}; },
                          {"0.3", 0}),
             {0, 0}, 3, 1);
  const auto chain = []<class T>(const std::vector<T>& x) {
    std::vector<T> f{(x[0] * x[0]) - 2};
    for (std::size_t k = 1; k < x.size(); ++k) f.push_back(x[k] - (x[k - 1] * x[0]));
    return f;
  };
  const SystemSolution solution = solve_system(chain, Texts(4, "2"));
  check_root(solution, {sqrt(Big(2)), 2, sqrt(Big(8)), 4});
  BOOST_TEST(solution.values<double>()[3] == 4);
  BOOST_TEST(
      refuses([] { return solve_system([](const auto& x) { return std::array{x[0]}; }, {1, 2}); },
              "as many equations"));
  BOOST_TEST(refuses([] { return solved({"x", "y"}, {1}); }, "x0 has 1 numbers"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
