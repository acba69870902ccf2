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

BOOST_AUTO_TEST_CASE(divided_differences_with_and_without_repeated_points) {
  const auto value = [](const std::string& difference) {
    const MethodFile file("square(t) = t^2; next = " + difference);
    return iterate(file, Formula("x^4"), 3.0, {.max_iterations = 1}).x;
  };
  // Those of x^4 are the complete symmetric polynomials of the points.
  BOOST_TEST(value("f[x,1]") == 27 + 9 + 3 + 1);
  BOOST_TEST(value("f[x,1,2]") == 9 + 1 + 4 + 3 + 6 + 2);
  BOOST_TEST(value("f[x,x]") == 4 * 27);
  BOOST_TEST(value("f[x,1,x,x]") == 3 + 1 + 3 + 3);
  BOOST_TEST(value("f'[x,1]") == 4 * (9 + 3 + 1));
  BOOST_TEST(value("square[x,1] + f[2]") == 4 + 16);
}

BOOST_AUTO_TEST_CASE(first_steps_and_earlier_values) {
  const MethodFile fibonacci("gamma = first(1, 1, gamma[-1] + gamma[-2]); next = x + gamma");
  BOOST_TEST(steps_of(fibonacci, 6).x == 3 + 1 + 1 + 2 + 3 + 5 + 8);
  // The derivative is paid for in the first step alone.
  const MethodFile secant_file("next = x - f(x)/first(f'(x), f[x,x[-1]])");
  BOOST_TEST((steps_of(secant_file, 4).evaluations == 5U && secant_file.info().cost == 1));
  const MethodFile named("w = -f(x)/f'(x); next = x - (x - x[-1])/(w - w[-1])*w");
  const Run<double> built_in =
      iterate(newton_anderson{}, Formula("exp(x)-2"), 3.0, {.max_iterations = 5});
  BOOST_TEST(agree(steps_of(named, 5).x, built_in.x, 12));
  BOOST_TEST(steps_of(named, 5).evaluations == built_in.evaluations);
}

BOOST_AUTO_TEST_CASE(the_real_root) {
  BOOST_TEST(agree(steps_of(MethodFile("next = root(-x^5, 5) + root(16, 4)"), 1).x, -1.0, 14));
  BOOST_TEST(steps_of(MethodFile("next = root(-x, 2)"), 1).status == Status::breakdown);
  const std::complex<double> z(-2, 0.1);
  BOOST_TEST(
      agree(iterate(MethodFile("next = root(x^3, 3)/2"), Formula("x"), z, {.max_iterations = 1}).x,
            z / 2.0, 14));
  BOOST_TEST(steps_of(MethodFile("root = 2; first(t) = t + 1; next = root(first(x))"), 1).x == 8);
}

BOOST_AUTO_TEST_CASE(names_of_the_new_forms_keep_their_released_meaning) {
  BOOST_TEST(
      steps_of(MethodFile("c = abs(-1); gamma = gamma(3); abs = 5; next = c*gamma*abs"), 1).x ==
      10);
  BOOST_TEST(steps_of(MethodFile("next = sum(root*x, root, 1, 2)"), 1).x == 9);
}

BOOST_AUTO_TEST_CASE(continued_lines) {
  for (const char* text :
       {"next = x +  # more\n\n  2*\n x", "next = x\n  + 2*x", "next =\n 3*x", "next = 3 \\\n x",
        "next = x ...\n + 2*x", "- a title\nnext = max(x,\n  3*x\n)", "next = (x +,,\n2*x),,",
        "next = min(x,,,\n + 2*x, 10),,", "next = -min(x,\n -3*x)",
        "y = 3*x\n// step 2: none\nnext = y"}) {
    BOOST_TEST_INFO(text);
    BOOST_TEST(steps_of(MethodFile(text), 1).x == 9);
  }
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
      {"u(t) = t[-1]\nnext = x", "have a history"},
      {"y = x + y[-1]\nnext = y", "as in g = first("},
      {"next = first(x - 1, x[-2])", "step 2 needs x[-2]"},
      {"y = x[-20]\nnext = y[-1]", "limit of 20"},
      {"next = f(x, 1)", "square brackets"},
      {"next = integral(first(1, 2)*t, t, 0, x)", "cannot hold first"},
      {"next = x;\n - 1", "my.method:2"},
      {"next = root(x)", "root(t, m)"},
      {"next = first(x)", "first(a, b)"},
      {"y = (x +\n  1\nnext = y", "my.method:1: this bracket is never closed"},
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
