#include "support/derivations.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(symbolic_suite)

namespace {

void check_conditions(const std::vector<Condition>& found,
                      const std::map<std::string, std::string>& expected) {
  BOOST_TEST(found.size() == expected.size());
  for (const auto& [symbol, value] : found) {
    BOOST_REQUIRE_MESSAGE(expected.contains(symbol.text), symbol.text);
    BOOST_TEST(same_formula(value, expected.at(symbol.text)));
  }
}

const char* const two_weights =
    "H(t) = 1/(1 - 2*t); G(t,s) = 1\n"
    "y = x - m*u(x); t = (f(y)/f(x))^(1/m)\n"
    "z = y - m*t*H(t)*u(x); s = (f(z)/f(y))^(1/m)\n"
    "next = z - m*t*s*G(t,s)*u(x)";

}  // namespace

BOOST_AUTO_TEST_CASE(kings_family_keeps_its_parameter) {
  const MethodFile king =
      with_u("b = 0; y = x - u(x); next = y - (f(x) + b*f(y))/(f(x) + (b-2)*f(y))*f(y)/f'(x)");
  const Derivation derivation =
      derive_order(king, {.multiplicity = "1", .free = {"b"}, .target = 4});
  BOOST_TEST(has_law(derivation.error, {4}, "(1 + 2*b)*c2^3 - c2*c3"));
  BOOST_TEST(derivation.conditions.empty());
}

BOOST_AUTO_TEST_CASE(jarratts_point_and_weight_are_found_together) {
  const MethodFile family =
      with_u("a = 1; H(t) = 1; y = x - a*u(x); next = x - H(f'(y)/f'(x))*u(x)");
  const Derivation derivation = derive_order(
      family, {.free = {"a", "H"}, .target = 4, .check = {{Formula("(exp(x)-2)^3"), "0.8"}}});
  // The derivatives of the weight of zhou-chen-song.
  check_conditions(derivation.conditions, {{"a", "2*m/(m+2)"},
                                           {"H0", "m"},
                                           {"H1", "-m^(3-m)*(m+2)^m/4"},
                                           {"H2", "m^4*(m/(m+2))^(-2*m)/4"}});
  BOOST_TEST(derivation.weights.at(0).arguments.at(0).text == "(m/(m + 2))^(m - 1)");
  BOOST_TEST((derivation.cost == 3 && derivation.optimal == true));
  BOOST_TEST(present(derivation.check).agrees);
}

BOOST_AUTO_TEST_CASE(two_weights_give_order_8_stage_by_stage) {
  const Derivation derivation =
      derive_order(with_u(two_weights),
                   {.free = {"H", "G"}, .target = 8, .check = {{Formula("(exp(x)-2)^3"), "0.8"}}});
  BOOST_TEST(present(derivation.error.order) == 8);
  BOOST_TEST(derivation.conditions.size() == 8U);
  BOOST_TEST(present(derivation.stages.at(1).error.order) == 4);
  BOOST_TEST(present(derivation.check).agrees);
  BOOST_TEST(present(derivation.check).member.at(0).find("8*t^3 + 4*t^2 + 2*t + 1") !=
             std::string::npos);
}

BOOST_AUTO_TEST_CASE(no_stage_is_raised_further_than_the_target_needs) {
  const MethodFile family =
      with_u("H(t) = 1; y = x - u(x); z = y - H(f(y)/f(x))*f(y)/f'(x); next = z - u(z)");
  const auto conditions = [&](double target) {
    return derive_order(family, {.multiplicity = "1", .free = {"H"}, .target = target}).conditions;
  };
  check_conditions(conditions(4), {});
  check_conditions(conditions(6), {{"H0", "1"}});
  check_conditions(conditions(7), {{"H0", "1"}, {"H1", "2"}});
}

BOOST_AUTO_TEST_CASE(a_target_out_of_reach_names_its_obstacle) {
  const MethodFile family = with_u("H(t) = 1; y = x - u(x); next = y - H(f(y)/f(x))*f(y)/f'(x)");
  const Derivation derivation =
      derive_order(family, {.multiplicity = "1", .free = {"H"}, .target = 5});
  BOOST_TEST(derivation.error.status == OrderStatus::target_not_reached);
  BOOST_TEST(present(derivation.obstacle).text == "-c2*c3*e^4");
  BOOST_TEST(has_law(derivation.error, {4}, "(5 - H2/2)*c2^3 - c2*c3"));
}

BOOST_AUTO_TEST_CASE(conditions_that_are_not_linear) {
  const auto solved = [](const std::string& factor) {
    return derive_order(with_u("a = 1; next = x - m*u(x)*(" + factor + ")"),
                        {.free = {"a"}, .target = 2});
  };
  const Derivation quadratic = solved("a^2 - 1");
  check_conditions(quadratic.conditions, {{"a", "sqrt(2)"}});
  check_conditions(quadratic.alternatives.at(0).conditions, {{"a", "-sqrt(2)"}});
  BOOST_TEST(solved("a^3 - a").error.message.find("could not be solved") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_sign_that_a_root_needs_is_chosen_well_and_stated) {
  const MethodFile laguerre =
      with_u("n = 5; next = x - n*u(x)/(1 + sqrt((n-m)/m*(n - 1 - n*u(x)*f''(x)/f'(x))))");
  const Derivation cubic = derive_order(laguerre, {.free = {"n"}});
  BOOST_TEST(present(cubic.error.order) == 3);
  BOOST_TEST(cubic.assumed_positive.at(0).text == "n - m");

  const MethodFile geometric = with_u("y = x - u(x); next = x - f(x)/sqrt(f'(x)*f'(y))");
  BOOST_TEST(derive_order(geometric, {.multiplicity = "1"}).assumed_positive.at(0).text == "K");

  const MethodFile jarratt =
      with_u("a = 2/3; H(t) = t; y = x - a*u(x); next = x - H(f'(y)/f'(x))*u(x)");
  check_conditions(
      derive_order(jarratt, {.multiplicity = "1/2", .free = {"a", "H"}, .target = 4}).conditions,
      {{"a", "2/5"}, {"H0", "1/2"}, {"H1", "-sqrt(5)/32"}, {"H2", "5/64"}});
  const Derivation two =
      derive_order(jarratt, {.multiplicity = "2", .free = {"a", "H"}, .target = 4});
  BOOST_TEST(two.weights.at(0).arguments.at(0).text == "1/2");
  BOOST_TEST(two.alternatives.at(0).weights.at(0).arguments.at(0).text == "0");
}

BOOST_AUTO_TEST_CASE(a_parameter_may_be_an_exponent_or_called_alpha) {
  const MethodFile mean =
      with_u("a = 2; y = x - u(x); next = x - f(x)/((f'(x)^a + f'(y)^a)/2)^(1/a)");
  BOOST_TEST(has_law(derive_order(mean, {.multiplicity = "1", .free = {"a"}}).error, {3},
                     "((a + 1)*c2^2 + c3)/2"));
  const MethodFile halley =
      with_u("alpha = 0; L = u(x)*f''(x)/f'(x); next = x - (1 + L/(2 - 2*alpha*L))*u(x)");
  BOOST_TEST(has_law(derive_order(halley, {.multiplicity = "1", .free = {"alpha"}}).error, {3},
                     "2*(1 - alpha)*c2^2 - c3"));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_free_is_refused) {
  const auto free = [](const std::string& lines, const std::string& name) {
    return [=] { return derive_order(with_u(lines), {.free = {name}}); };
  };
  BOOST_TEST(
      refuses(free("b = 1; next = x - b*u(x)", "q"), "no parameter or helper 'q', only u, b"));
  BOOST_TEST(refuses(free("y = x - u(x); next = y", "y"), "method:2: 'y' depends on x or f"));
  BOOST_TEST(refuses(free("K = 1; next = x - K*u(x)", "K"), "'K' would stand for two things"));
  BOOST_TEST(refuses([] { derive_order(newton{}, {.free = {"b"}}); }, "newton has no parameter"));
  BOOST_TEST(refuses([] { derive_order(newton{}, {.multiplicity = "pi"}); }, "or fraction"));
  BOOST_TEST(free("H(t) = 1; next = x - H(f(x))*H(1 + f(x))*u(x)", "H")().error.message.find(
                 "other limits") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
