#include <future>
#include <thread>

#include "support/derivations.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(symbolic_suite)

BOOST_AUTO_TEST_CASE(the_known_constants_come_out) {
  const auto law = [](const char* name) { return derive_order(Method::named(name)).error; };
  BOOST_TEST(has_law(law("newton"), {1}, "1 - 1/m"));
  BOOST_TEST(has_law(law("modified-newton"), {2}, "c1/m"));
  BOOST_TEST(has_law(law("schroder"), {2}, "-c1/m"));
  BOOST_TEST(has_law(law("newton-anderson"), {1, 1}, "-c1/m"));
  BOOST_TEST(has_law(law("hansen-patrick"), {3}, "((m+1)*c1^2 - 2*m*c2)/(2*m^2)"));
  BOOST_TEST(has_law(law("chebyshev"), {3}, "((m+3)*c1^2 - 2*m*c2)/(2*m^2)"));
  BOOST_TEST(has_law(law("ostrowski"), {3}, "(c1^2 - 2*c2)/(2*m)"));
}

BOOST_AUTO_TEST_CASE(the_classical_laws_at_a_simple_root) {
  const auto law = [](const Method& method) {
    return derive_order(method, {.multiplicity = "1"}).error;
  };
  BOOST_TEST(has_law(law(newton{}), {2}, "c2"));
  BOOST_TEST(has_law(law(halley{}), {3}, "c2^2 - c3"));
  BOOST_TEST(has_law(law(secant{}), {1, 1}, "c2"));
  const MethodFile muller(
      "D(a,b) = (f(a) - f(b))/(a - b); A = (D(x,x[-1]) - D(x[-1],x[-2]))/(x - x[-2])\n"
      "B = D(x,x[-1]) + A*(x - x[-1]); next = x - 2*f(x)/(B + sqrt(B^2 - 4*A*f(x)))");
  BOOST_TEST(has_law(law(muller), {1, 1, 1}, "-c3"));
  // Newton's method on f(exp(s)).
  BOOST_TEST(has_law(law(with_u("next = x*exp(-u(x)/x)")), {2}, "c2 + 1/(2*alpha)"));
}

BOOST_AUTO_TEST_CASE(every_law_of_the_catalogue_is_that_of_a_run) {
  int compared = 0;
  for (const Method& method : Method::all()) {
    for (const int m : {1, 2, 3}) {
      const OrderExample example{Formula("(x-1)^" + std::to_string(m) + "*(x^3+x+1)/2"), "1.05"};
      const Derivation derivation = derive_order(method, {.check = example});
      const bool has_no_law =
          method.name() == "adaptive-newton" || (method.name() == "victory-neta" && m == 1) ||
          (m > 1 && (method.name() == "secant" || method.name() == "pc-newton"));
      BOOST_TEST_INFO(method.name() << " at m = " << m);
      BOOST_TEST((derivation.check && derivation.check->agrees) == !has_no_law);
      compared += has_no_law ? 0 : 1;
    }
  }
  BOOST_TEST(compared == 58);
}

BOOST_AUTO_TEST_CASE(a_check_can_fail) {
  const auto check = [](const Method& method, const char* f, const char* x0,
                        const std::optional<std::string>& m = {}) {
    return present(derive_order(method, {.multiplicity = m, .check = {{Formula(f), x0}}}).check);
  };
  BOOST_TEST(check(schroder{}, "(x-1)^3*x", "1.1", "2").message.find("has multiplicity 3") !=
             std::string::npos);
  const OrderCheck even = check(newton_anderson{}, "(x-2)^6*exp(-(x-2)^2/2)", "1.8");
  BOOST_TEST((!even.agrees && !even.predicted));
  BOOST_TEST(present(even.measured).exponents == (std::vector{1, 2}));
  // With the second f, each step of order 4 makes c1 e negative, and the next takes the other root.
  const MethodFile rooted =
      with_u("y = x - m*u(x); t = (f(y)/f(x))^(1/m); next = y - m*u(x)*(t + 2*t^2)");
  BOOST_TEST(check(rooted, "(x-1)^2*x", "1.1").agrees);
  BOOST_TEST(!check(rooted, "(x-1)^2*(x + 10*(x-1)^2)", "1.01").agrees);
}

BOOST_AUTO_TEST_CASE(further_terms_and_stages) {
  const std::vector<ErrorTerm> terms =
      derive_order(newton{}, {.multiplicity = "1", .terms = 3}).error.terms;
  BOOST_REQUIRE(terms.size() == 3U);
  BOOST_TEST(same_formula(terms[1].constant, "2*c3 - 2*c2^2"));
  BOOST_TEST(same_formula(terms[2].constant, "4*c2^3 - 7*c2*c3 + 3*c4"));

  const Derivation composed = derive_order(
      with_u("y = x - m*u(x); r = f(y); z = y - m*r/f'(y); unused = x + u(x); next = z - m*u(z)"));
  BOOST_REQUIRE(composed.stages.size() == 2U);
  BOOST_TEST(composed.stages[1].name.text == "z");
  BOOST_TEST(has_law(composed.stages[1].error, {4}, "(c1/m)^3"));
  BOOST_TEST(has_law(composed.error, {8}, "(c1/m)^7"));
  BOOST_TEST((composed.cost == 6 && composed.optimal == false));
}

BOOST_AUTO_TEST_CASE(kung_and_traubs_method_of_order_16) {
  const MethodFile method(
      "b = 1; D1(p,q) = (p - q)/(f(p) - f(q))\n"
      "D2(p,q,r) = (D1(p,q) - D1(q,r))/(f(p) - f(r))\n"
      "D3(p,q,r,s) = (D2(p,q,r) - D2(q,r,s))/(f(p) - f(s))\n"
      "y = x + b*f(x); z = x - f(x)*D1(x,y); w = z + f(x)*f(y)*D2(x,y,z)\n"
      "v = w - f(x)*f(y)*f(z)*D3(x,y,z,w)\n"
      "next = v + f(x)*f(y)*f(z)*f(w)*(D3(x,y,z,w) - D3(y,z,w,v))/(f(x) - f(v))");
  const Derivation derivation = derive_order(method, {.multiplicity = "1", .free = {"b"}});
  // Inverse interpolation: each factor is a coefficient of the reverted series.
  BOOST_TEST(has_law(derivation.error, {16},
                     "(1 + b*K)^8*c2^4*(2*c2^2 - c3)^2*(5*c2^3 - 5*c2*c3 + c4)*"
                     "(14*c2^4 - 21*c2^2*c3 + 6*c2*c4 + 3*c3^2 - c5)"));
  BOOST_TEST((derivation.optimal == true));
}

BOOST_AUTO_TEST_CASE(the_multiplicities_for_which_a_law_holds) {
  const Derivation steffensen = derive_order(Method::named("traub-steffensen"), {.free = {"b"}});
  BOOST_TEST(present(steffensen.holds_from) == 3);
  BOOST_REQUIRE(steffensen.special_cases.size() == 2U);
  BOOST_TEST(has_law(steffensen.special_cases[0].error, {2}, "(1 + b*K)*c2"));
  BOOST_TEST(has_law(steffensen.special_cases[1].error, {2}, "(c1 + b*K)/2"));
  BOOST_TEST(present(derive_order(Method::named("osada")).holds_from) == 2);

  const Derivation pole = derive_order(with_u("next = x - m*u(x) + u(x)^3/(m - 12)"));
  BOOST_TEST(present(pole.holds_from) == 1);
  BOOST_REQUIRE(pole.special_cases.size() == 1U);
  BOOST_TEST(pole.special_cases[0].multiplicity == 12);
  BOOST_TEST(present(derive_order(with_u("next = x - m*u(x) + f'''''(x)")).holds_from) == 8);
  BOOST_TEST(has_law(derive_order(newton{}, {.multiplicity = "5/2"}).error, {1}, "3/5"));
  BOOST_TEST(has_law(derive_order(Method::named("modified-newton").with_multiplicity("4")).error,
                     {2}, "c1/4"));
}

BOOST_AUTO_TEST_CASE(with_memory_the_least_order_dominates) {
  const auto error = [](const std::string& more) {
    return derive_order(with_u("next = x - m*u(x) + " + more)).error;
  };
  BOOST_TEST(has_law(error("u(x[-1])^3"), {0, 3}, "1/m^3"));
  BOOST_TEST(present(error("u(x[-1])^3").order) == std::sqrt(3),
             boost::test_tools::tolerance(1e-14));
  BOOST_TEST(has_law(error("u(x[-1])^5"), {2}, "c1/m"));
  BOOST_TEST(error("u(x)*u(x[-1])^2").status == OrderStatus::no_dominant_term);
  BOOST_TEST(present(error("u(x)*u(x[-1])^2").tied_order) == 2);
  BOOST_TEST(has_law(error("u(x)*u(x[-1])^2/(u(x) + u(x[-1]))"), {1, 1}, "1/m^2"));
  BOOST_TEST(derive_order(secant{}).error.status == OrderStatus::no_dominant_term);
}

BOOST_AUTO_TEST_CASE(first_steps_divided_differences_and_real_roots) {
  const auto error = [](const std::string& lines) {
    return derive_order(with_u(lines), {.multiplicity = "1"}).error;
  };
  // Traub's Steffensen method with memory
  BOOST_TEST(has_law(error("w = x - f(x)*first(0.01, 1/f[x,x[-1]]); next = x - f(x)/f[x,w]"),
                     {2, 1}, "c2^2"));
  BOOST_TEST(has_law(error("v = f(x); next = x - v*(x - x[-1])/(v - v[-1])"), {1, 1}, "c2"));
  BOOST_TEST(error("w = x - f(x)*first(1, 1/f[x,w[-1]]); next = x - f(x)/f[x,w]")
                 .message.find("w[-1] rests on all") != std::string::npos);
  const MethodFile rooted = with_u("y = x - m*u(x); next = y - m*u(x)*root(f(y)/f(x), m)");
  BOOST_TEST(has_law(derive_order(rooted).error, {3}, "2*c1^2/m^2"));
}

BOOST_AUTO_TEST_CASE(powers_cancel_in_whatever_form_they_are_written) {
  for (const char* one :
       {"(m/(m+2))^m*(1 + 2/m)^(m-1)*(1 + 2/m)", "4^m/2^(2*m)", "sqrt(8*m)/(2*sqrt(2)*m^(1/2))",
        "(sqrt(m) - 1)*(sqrt(m) + 1)/(m - 1)", "(3 - sqrt(5))*(3 + sqrt(5))/4", "cbrt(-8)/(-2)",
        "exp(m*log(2))/2^m", "log(6)/(log(2) + log(3))", "(-1)^m*(-1)^(m+2)", "-i^2",
        "cosh(2)^2 - sinh(2)^2", "4*atan(1)/pi"}) {
    BOOST_TEST_INFO(one);
    BOOST_TEST(
        has_law(derive_order(with_u("next = x - m*u(x)*" + std::string("(") + one + ")")).error,
                {2}, "c1/m"));
  }
  BOOST_TEST(has_law(derive_order(with_u("next = x - m*u(x) + u(x)^1.5")).error, {1.5}, "m^-1.5"));
}

BOOST_AUTO_TEST_CASE(a_method_without_a_law_gets_the_reason) {
  const auto fails = [](const std::string& lines, OrderStatus status, const std::string& reason) {
    const ErrorEquation error = derive_order(with_u(lines)).error;
    BOOST_TEST(error.status == status);
    BOOST_TEST(error.message.find(reason) != std::string::npos, error.message);
  };
  using enum OrderStatus;
  fails("s = abs(u(x)); next = x - s", no_expansion, "at s: it branches");
  fails("next = x - f(x)/(f(x + 0.001) - f(x))", no_expansion, "does not tend to the root");
  fails("next = x - u(x)/(f(x) - f(x))", no_expansion, "divides by zero");
  fails("next = x - u(x)/((f(x) + 1)^2 - 1 - 2*f(x) - f(x)^2)", no_expansion, "zero for every f");
  fails("next = x - u(x)*sin(1)", no_expansion, "sin");
  fails("next = x - u(x)*exp(1/u(x))", no_expansion, "without bound");
  fails("next = x + 1", no_convergence, "larger");
  fails("next = x + m*u(x)", no_convergence, "rate");
  fails("next = x - if(m > 3, m, 1)*u(x)", no_general_law, "give a multiplicity");
  fails("next = x - u(x)*(m + 1)^100000", size_limit, "size limits");
  BOOST_TEST(derive_order(adaptive_newton{}).error.message.find("branches") != std::string::npos);
  BOOST_TEST(derive_order(halley{}, {.time_limit = Seconds(1e-9)}).error.status == time_limit);
}

BOOST_AUTO_TEST_CASE(no_failure_is_stated_once_the_time_is_up) {
  // The first has other places for b to try, and the second has small multiplicities.
  for (const auto& [lines, free] :
       {std::pair{"b = 1; next = x - b*u(x)*exp(1/u(x))", std::vector<std::string>{"b"}},
        {"next = x - if(m > 3, m, 1)*u(x)", {}}}) {
    int parts = 0;
    OrderOptions options{.free = free, .activity = [&](std::string_view) { ++parts; }};
    BOOST_TEST(derive_order(with_u(lines), options).error.status != OrderStatus::time_limit);
    // The last part starts late, however fast the machine is.
    constexpr Seconds limit{0.2};
    options.time_limit = limit;
    options.activity = [&](std::string_view) {
      if (--parts == 0) std::this_thread::sleep_for(limit);
    };
    BOOST_TEST(derive_order(with_u(lines), options).error.status == OrderStatus::time_limit);
  }
}

BOOST_AUTO_TEST_CASE(a_check_makes_the_steps_that_a_law_needs) {
  // The second step meets the tolerance already. With c2 = 1/2, C is c2^7.
  const Derivation law =
      derive_order(with_u("N(t) = t - u(t); next = N(N(N(x)))"),
                   {.multiplicity = "1", .check = {{Formula("exp(x)-2"), "0.69314718056"}}});
  BOOST_TEST(present(law.check).agrees);
  BOOST_TEST(std::stod(present(present(law.check).measured).constant.real) == 1.0 / 128);
}

BOOST_AUTO_TEST_CASE(a_constant_is_written_as_in_print) {
  const auto constant = [](const char* name) {
    return derive_order(Method::named(name)).error.terms.at(0).constant;
  };
  BOOST_TEST(constant("hansen-patrick").text == "((m + 1)*c1^2 - 2*m*c2)/(2*m^2)");
  BOOST_TEST(constant("ostrowski").latex == "\\frac{c_{1}^{2}-2 c_{2}}{2 m}");
}

BOOST_AUTO_TEST_CASE(threads_derive_side_by_side) {
  const auto law = [] { return derive_order(Method::named("dong")).error; };
  auto other = std::async(std::launch::async, law);
  BOOST_TEST(law().sum.text == other.get().sum.text);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
