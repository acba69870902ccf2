#include "multizero/formula/method_file.hpp"
#include "multizero/formula/formula.hpp"
#include "multizero/iterate.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(formula_suite)

namespace {

auto compiling(const std::string& text) {
  return [text] { [[maybe_unused]] const MethodFile method(text, "my.method"); };
}

Run<double> steps_of(const MethodFile& method, std::size_t count) {
  return iterate(method, Formula("exp(x)-2"), 3.0, {.max_iterations = count});
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_file_with_memory_retraces_the_built_in_method) {
  const MethodFile file("w(t) = -f(t)/f'(t)\nnext = x - (x - x[-1])/(w(x) - w(x[-1]))*w(x)");
  const Run<double> built_in =
      iterate(newton_anderson{}, Formula("exp(x)-2"), 3.0, {.max_iterations = 5});
  BOOST_TEST(agree(steps_of(file, 5).x, built_in.x, 12));
  BOOST_TEST(steps_of(file, 5).evaluations == built_in.evaluations);
  BOOST_TEST(file.info().cost == 2);
}

BOOST_AUTO_TEST_CASE(a_value_that_the_next_step_needs_is_counted_once) {
  const MethodFile file("y = x - f(x)/f'(x); next = y + 0*f(y)");
  BOOST_TEST(steps_of(file, 4).evaluations == 9U);
}

BOOST_AUTO_TEST_CASE(parameters_and_the_multiplicity_are_filled_in) {
  const MethodFile file(
      "Halved steps\r\nNAME: half  # a remark\r\norder: 1,5\r\ngamma = 0,5\r\n\r\nnext = x − "
      "gamma·m;;\r\n");
  BOOST_TEST(file.info().name == "half");
  BOOST_TEST(file.info().order_at_multiple_root == 1.5);
  BOOST_TEST(steps_of(file.with_multiplicity("2"), 1).x == 2);
  BOOST_TEST(steps_of(file.with_multiplicity("2").with_parameter("gamma", "1/8"), 1).x == 2.75);
  BOOST_TEST(refuses([&] { steps_of(file, 1); }, "needs the multiplicity"));
  BOOST_TEST(refuses([&] { static_cast<void>(file.with_parameter("b", "1")); }, "only gamma"));
}

BOOST_AUTO_TEST_CASE(a_mistake_gets_its_file_line_and_caret) {
  BOOST_TEST(refuses(compiling("# one\ny = x; next = y - z"),
                     "my.method:2: 'z' is not defined on an earlier line\n  y = x; next = y - z\n  "
                     "                  ^"));
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "no line defines"},
      {"y = x", "next ="},
      {"oder: 2\nnext = x", "did you mean 'order'"},
      {"y = 1\ny = 2", "already defined"},
      {"x = x - 1", "call the new one 'next'"},
      {"u(t) = u(t)\nnext = x", "unknown function 'u'"},
      {"u(a, b) = a\nnext = u(x)", "2 arguments"},
      {"next = x - f(x)/df(x)", "written f'(x)"},
      {"next = f^2(x)", "f(x)^2 for a power"},
      {"next = x[1]", "x[-1]"},
      {"next = x[-21]", "limit"},
      {"y = x\nnext = y[-1]", "only the iterate"},
      {"next = f", "argument in brackets"},
      {"next = f" + std::string(31, '\'') + "(x)", "limit"},
      {"order: 0\nnext = x", "at least 1"},
      {"y = x\nnext x", "expected '='"}};
  for (const auto& [text, advice] : cases) BOOST_TEST(refuses(compiling(text), advice));
}

BOOST_AUTO_TEST_CASE(helpers_that_double_with_each_line_are_refused) {
  std::string text = "h0(t) = f(t)+t\n";
  for (int k = 1; k < 40; ++k) {
    const std::string inner = "h" + std::to_string(k - 1);
    text.append("h")
        .append(std::to_string(k))
        .append("(t) = ")
        .append(inner)
        .append("(")
        .append(inner)
        .append("(t))\n");
  }
  BOOST_TEST(refuses(compiling(text + "next = h39(x)"), "limit"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
