#include "multizero/formula/equations.hpp"
#include "multizero/formula/offers.hpp"
#include "multizero/io/formula_file.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(formula_suite)

BOOST_AUTO_TEST_CASE(a_parameter_stands_for_its_value_in_brackets) {
  struct Case {
    const char* text;
    Parameters parameters;
    const char* written_out;
  };
  for (const auto& [text, parameters, written_out] : std::vector<Case>{
           {"x-e*sin(x)-M", {{"e", "0.1"}, {"M", "pi/3"}}, "x-0.1*sin(x)-pi/3"},
           {"E-e*sin(E)-M", {{"e", "0.1"}, {"M", "1"}}, "f(E) = E-0.1*sin(E)-1"},
           {"x*a^2", {{"a", "-1-pi"}}, "x*(-1-pi)^2"},
           {"gamma*x-2i", {{"gamma", "3"}, {"i", "4"}}, "3*x-8"},
           {"cos(S)+T", {{"S", "sqrt(x)"}, {"T", "2S"}}, "cos(sqrt(x))+2*sqrt(x)"},
           {"x-a", {{"a", "2b"}, {"b", "3"}}, "x-6"},
           {"x*y-1", {{"x", "2"}}, "2*y-1"},
           {"f(t, λ) = t^2-λ", {{"λ", "2"}}, "t^2-2"},
           {"x-k₁", {{"k1", "0.1000000000000000000000001"}}, "x-0.1000000000000000000000001"}}) {
    BOOST_TEST(Formula(text, parameters).to_string() == Formula(written_out).to_string());
  }
  BOOST_TEST(!Formula("x-i", {{"i", "2"}}).is_complex());
}

BOOST_AUTO_TEST_CASE(doubtful_parameters_are_refused) {
  struct Case {
    const char* text;
    Parameters parameters;
    const char* message;
  };
  for (const Case& bad :
       std::vector<Case>{{"x-e", {{"E", "1"}}, "does not use the parameter 'E'; did you mean 'e'?"},
                         {"x-a", {{"a", "1"}, {"b", "2"}}, "does not use the parameter 'b'"},
                         {"x-a", {{"a", "1"}, {"a", "2"}}, "set twice"},
                         {"x-a", {{"a", "b"}, {"b", "a"}}, "through itself"},
                         {"x-a-e", {{"a", "e"}, {"e", "2"}}, "set later"},
                         {"x-np.e*e", {{"e", "2"}}, "prefix"},
                         {"x-a", {{"a", "2+"}}, "parameter a: the formula ends"},
                         {"x-a", {{"a b", "2"}}, "needs a name"},
                         {"x-2", {{"x", "2"}}, "no variable"},
                         {"f(t) = t-2", {{"t", "2"}}, "is a variable"},
                         {"a*x-1", {}, "--set a=1"}}) {
    BOOST_TEST(refuses([&] { return Formula(bad.text, bad.parameters); }, bad.message));
  }
}

BOOST_AUTO_TEST_CASE(constants_and_systems_take_parameters) {
  const Parameters parameters{{"L", "0.1"}, {"S", "x^2"}};
  BOOST_TEST(Constant("3L", "x0", parameters).to_string() == "0.3");
  BOOST_TEST(refuses([&] { return Constant("S", "x0", parameters); }, "found 'x'"));

  const Equations equations({"S-L", "y-S"}, {"x", "y"}, {}, parameters);
  detail::Machine<double> machine(equations.residuals());
  machine.run(std::vector{3.0, 5.0});
  BOOST_TEST(agree(machine.output(0), 8.9, 14));
  BOOST_TEST(machine.output(1) == -4);
  BOOST_TEST(refuses([] { return Equations({"x-1"}, {"x"}, {}, {{"x", "1"}}); }, "is a variable"));
  BOOST_TEST(refuses([] { return Equations({"x-1"}, {"x"}, {}, {{"a", "1"}}); }, "does not use"));
}

BOOST_AUTO_TEST_CASE(a_spare_value_is_taken_only_where_it_is_needed) {
  const Parameters spare{{"b", "1"}};
  BOOST_TEST(detail::with_needed_offers({"b^2-2"}, {}, spare).empty());
  BOOST_TEST((detail::with_needed_offers({"x^2-b"}, {}, spare) == spare));
}

BOOST_AUTO_TEST_CASE(a_formula_file_is_joined_into_one_line) {
  const auto read = [](const char* text) {
    return read_formula_file(LineReader::of_text(text, "f.txt"));
  };
  BOOST_TEST(read("\xEF\xBB\xBF# A cubic\r\nx^3\r\n\r\n - 12\\\r34 # long\n") == "x^3 - 1234");
  BOOST_TEST(refuses([&] { return read("# nothing\n"); }, "f.txt: the file holds no formula"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
