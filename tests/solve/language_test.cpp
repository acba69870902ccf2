#include "multizero/roots/roots.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

namespace {

struct ClosedForm {
  std::string formula;
  std::string start;
  /// In elementary functions, which MPFR computes.
  std::string root;
  double multiplicity = 1;
  bool certified = true;
};

void check_all(const std::vector<ClosedForm>& cases) {
  constexpr int digits = 30;
  const Digits scope(80);
  for (const ClosedForm& c : cases) {
    const Solution solution =
        solve(c.formula, c.start, {.digits = digits, .time_limit = Seconds(600)});
    BOOST_TEST_CONTEXT(c.formula) {
      BOOST_TEST(is_root(solution, Constant(c.root).value<BigComplex>(), c.multiplicity, digits));
      BOOST_TEST(solution.certified == c.certified);
    }
  }
}

RootList roots_in(const std::string& formula, const std::string& low, const std::string& high) {
  return find_roots(formula, Interval{low, high}, {.digits = 20, .time_limit = Seconds(600)});
}

}  // namespace

BOOST_AUTO_TEST_CASE(special_functions_give_roots_that_are_known_in_closed_form) {
  check_all({{"besselj(1/2,x)", "3", "pi"},
             {"bessely(1/2,x)^3", "1.4", "pi/2", 3},
             {"besselj(3,x)", "0.5", "0", 3},
             {"besselj(2.5,x)", "0.5", "0", 2.5, false},
             {"besselk(1/2,x)*sqrt(x) = sqrt(pi/2)*1e-300", "1", "300*log(10)"},
             {"hankel1(3/2,z)", "0.2-0.8i", "-i"},
             {"zeta(x) = pi^2/6", "3", "2"},
             {"zeta(x)", "-4.3", "-4"},
             {"zeta(x) = 1/120", "-3.1", "-3"},
             {"lambertw(x) = 2", "1", "2*e^2"},
             {"lambertw(x,-1) = -3", "-0.1", "-3/e^3"},
             {"ellipk(x) - pi/2 - pi*x/8", "0.3", "0", 2},
             {"gammaq(1,x) = 1e-400", "1", "400*log(10)"},
             {"betareg(1/2,1/2,x) = 1/3", "0.5", "1/4"},
             {"hyp2f1(1/3,2/3,3/2,x) = sin(pi/9)*3/sin(pi/3)", "0.5", "3/4"},
             {"hyp2f1(1/3,1/3,1/3,x) = 1/3", "-2", "-26"},
             {"chebyt(7,x)", "0.99", "cos(pi/14)"},
             {"erfinv(erf(z)) = 1/2+i/3", "0.4+0.4i", "1/2+i/3"},
             {"binomial(x,2) = 45", "8", "10"},
             {"expm1(x) = 1e-40", "1", "log(1+1e-40)"},
             {"si(x) - x", "1", "0", 3}});
}

// For a whole a, Q(a, x) is a Poisson sum.
BOOST_AUTO_TEST_CASE(the_incomplete_gamma_function_holds_for_a_large_order) {
  const Digits scope(80);
  for (const char* x : {"1800", "2001", "2300"}) {
    for (const char* tail : {"gammaq(2000,x)", "1-gammap(2000,x)"}) {
      const Formula f("tail = sum(exp(-m)*m^k/k!,k,0,1999)", {{"tail", tail}, {"m", x}});
      BOOST_TEST(
          is_root(solve(f, "2000", {.digits = 30, .time_limit = Seconds(600)}), Big(x), 1, 30));
    }
  }
}

BOOST_AUTO_TEST_CASE(an_unknown_parameter_is_proved_by_cauchys_estimate) {
  check_all({{"besselj(x,pi)", "0.6", "1/2"},
             {"besselk(x,2) - besselk(1,2)", "1.2", "1"},
             {"besselk(x,2) - besselk(0,2)", "0.5", "0", 2},
             {"gammaq(x,2) = 3/e^2", "2.5", "2"},
             {"beta(x,x) = pi", "0.7", "1/2"},
             {"Derivative[1,0][besselk](x-1,1)", "1.5", "1"}});
}

BOOST_AUTO_TEST_CASE(sums_products_and_derivatives_are_written_out) {
  check_all({{"sum(x^k,k,0,2) = 7", "1", "2"},
             {"Sum[Binomial[4,k] x^k,{k,0,4}]", "0", "-1", 4},
             {"sum(sum(x,j,1,i),(i,1,4)) = 1", "1", "1/10"},
             {"prod(x-k,k,1,20)", "6.99", "7"},
             {"x! = 24", "3.5", "4"},
             {"diff(x*exp(-x),x)", "0.5", "1"},
             {"D[x^5-20*x^2,{x,2}] = 120", "3", "2"},
             {"diff(x^2.5,x)", "1", "0", 1.5, false},
             {"besselj'(1/2,x)*2*x + besselj(1/2,x)", "1.4", "pi/2"}});
}

BOOST_AUTO_TEST_CASE(integrals_may_hold_the_unknown_in_limits_and_integrand) {
  check_all({{"integral(1/t,t,1,x) = 1", "2", "e"},
             {"integral(cos(t),t,x,2*x)", "1", "pi/3"},
             {"integral(exp(x*t),t,0,1) = (e^2-1)/2", "1", "2"},
             {"integral(x*t,t,0,x) = 4", "1", "2"},
             {"integral(sqrt(1-t^2),t,0,1) = x", "1", "pi/4"},
             {"integral(t^x,t,0,1) = 0.4", "1", "3/2"},
             {"integral(abs(t-1/3),t,0,x) = 5/18", "0.8", "1"},
             {"integral(sin(2*t)/sin(t),t,0,x) = 1", "0.3", "pi/6"},
             {"integral(sin(t),t,pi,x)", "3", "pi", 2},
             {"integral(exp(t),t,0,z) + 2", "3i", "pi*i"},
             {"integral(integral(s*x,s,0,t),t,0,1) = 1", "1", "6"}});
  for (const char* improper :
       {"integral(1/t,t,-1,1) = x", "integral(sqrt(t),t,-1,1) = x", "integral(1/t^2,t,-1,1) = x",
        "x = integral(log(-1-t^2),t,1,1)", "x+integral(sqrt(tanh(t)-1),t,100,101)-1",
        "x+integral(if(tanh(t)<1,undefined,0),t,1000,1001)-1"}) {
    BOOST_TEST(!solve(improper, "1").converged(), improper);
  }
}

BOOST_AUTO_TEST_CASE(a_root_inside_a_piece_is_certified_and_one_on_a_kink_is_not) {
  check_all({{"if(x<1, x-3, x^2-5)", "0", "sqrt(5)"},
             {"if(x>0, log(x)^2, log(-1))", "2", "1", 2},
             {"Piecewise((x+9,x<0),(x-2,(x>=0)&(x<5)))", "1", "2"},
             {"max(0,x-1,x/4) = 2", "0", "3"},
             {"(x>1)*x + x = 6", "2", "3"},
             {"if(x<pi, x-pi, (x-pi)^2)", "0", "pi", 1, false}});
}

BOOST_AUTO_TEST_CASE(a_jump_is_never_a_root) {
  for (const char* jump : {"sign(x-1/3)", "if(x<1,-1,2)", "if(x<1,x-2,x)", "if(x<1,-1,x-1)",
                           "if(x<sqrt(2),x-sqrt(2)-1e-90,x-sqrt(2)+1e-90)"}) {
    BOOST_TEST(solve(jump, "2").status == Status::discontinuity, jump);
    BOOST_TEST(roots_in(jump, "0", "3").roots.empty(), jump);
  }
  BOOST_TEST(roots_in("if(x<1,-1,2)", "0", "3").complete);
  // There f has the value 0, so it is not said that it has no zero.
  BOOST_TEST(!roots_in("sign(x-1)", "0", "3").complete);
}

BOOST_AUTO_TEST_CASE(lists_are_complete_beside_the_poles_and_ends_of_special_functions) {
  // The counts are from the tables of zeros in Abramowitz and Stegun, or follow from the degree.
  for (const auto& [formula, low, high, count] :
       std::vector<std::tuple<std::string, std::string, std::string, std::size_t>>{
           {"bessely(0,x)", "-1", "11", 4},
           {"digamma(x)", "-3", "2", 4},
           {"zeta(x)", "-7", "3", 3},
           {"ei(x)", "-2", "2", 1},
           {"ci(x)", "0", "7", 3},
           {"beta(x,2)-1/6", "-4", "4", 2},
           {"legendre(12,x)", "-1", "1", 12},
           {"erfinv(x)-3", "-2", "2", 1}}) {
    const RootList list = roots_in(formula, low, high);
    BOOST_TEST((list.complete && list.roots.size() == count), formula << ": " << list.roots.size());
  }
  // The poles are at 1 and at 0. The roots are -2 and 1.5; and 1 and 2.
  for (const auto& [formula, disc] :
       {std::pair{"zeta(z)*(z-1.5)", Disc{"-0.5", "2.25"}}, {"gamma(z)-1", Disc{"1", "1.5"}}}) {
    const RootList list = find_roots(formula, disc, {.digits = 10, .time_limit = Seconds(600)});
    BOOST_TEST((list.complete && list.roots.size() == 2), formula);
  }
  const RootList all =
      find_roots("hermite(6,x)*laguerre(3,x)", Everywhere{}, {.time_limit = Seconds(600)});
  BOOST_TEST((all.complete && all.roots.size() == 9));
}

BOOST_AUTO_TEST_CASE(degenerate_parameters_never_give_a_complete_list_that_lacks_a_root) {
  // The root is by the three-term recurrence in mpmath.
  const RootList list = roots_in("gegenbauer(70,-35.5,x)-1e15", "1.7", "2.4");
  BOOST_TEST((list.roots.size() == 1 && list.roots[0].root == "1.9728972479997116951"));
  for (const char* doubtful :
       {"gegenbauer(-3,1,x)-4", "gegenbauer(0.5,-1,x)+x+2", "betareg(-1,2,x)"}) {
    BOOST_TEST(!find_roots(doubtful, Interval{"-3", "-1.5"}, {.time_limit = Seconds(0.3)}).complete,
               doubtful);
  }
}

BOOST_AUTO_TEST_CASE(a_function_that_levels_out_hides_no_near_miss) {
  for (const char* miss :
       {"x^2+erfc(40)", "(x-1)^2+2-erfc(-30-x^2)", "(x-1)^2+1-gammap(2,300+x^2)",
        "x^2+zeta(400+x^4)-1", "(x-1)^2+1+expm1(-500*x^2-500)",
        "(x-1)^2+1-integral(tanh(t),t,100,101)", "(x-1)^2+integral(1+exp(-200*t),t,1,2)-1"}) {
    BOOST_TEST(!solve(miss, "2", {.digits = 15}).converged(), miss);
  }
}

BOOST_AUTO_TEST_CASE(a_near_miss_is_not_hidden_between_the_samples_of_an_integrand) {
  for (const char* miss : {"1+integral(2*(t-1)+max(0.01-t,0)^100,t,0,x)",
                           "1+integral(2*(t-1)+((t-0.5189)/2)^150,t,0,x)"}) {
    BOOST_TEST(
        !solve_in(Formula(miss), {"0.9", "1.1"}, {.digits = 20, .time_limit = Seconds(0.5)}, "1.01")
             .converged(),
        miss);
  }
}

BOOST_AUTO_TEST_CASE(pieces_give_no_value_where_they_have_none) {
  BOOST_TEST(roots_in("diff(Piecewise((x^2,x>0)),x)+x+3", "-5", "5").roots.empty());
  for (const char* unordered : {"x-sign(3+4i)", "x-max(i,1)"})
    BOOST_TEST(!solve(unordered, "1").converged(), unordered);
}

BOOST_AUTO_TEST_CASE(a_lambda_calls_any_function_by_name) {
  const Digits scope(80);
  BOOST_TEST(
      is_root(solve([](Symbol x) { return function("besselj", {0.5, x}); }, "3"), big_pi(), 1));
  BOOST_TEST(refuses([] { solve([](Symbol x) { return function("besselj", {x}); }, "3"); },
                     "besselj(n,z)"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
