#include "multizero/core/limits.hpp"
#include "multizero/formula/formula.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(formula_suite)

namespace {

using Complex = std::complex<double>;

Complex value_at(const std::string& text, double x) {
  return derivatives(Formula(text), Complex(x), 0)[0];
}

auto parsing(const std::string& text) {
  return [text] { [[maybe_unused]] const Formula formula(text); };
}

}  // namespace

BOOST_AUTO_TEST_CASE(formulas_as_people_type_them) {
  const double x = 0.75;
  const double pi = std::numbers::pi;
  const std::vector<std::pair<std::string, Complex>> cases{
      {"-x^2", -x * x},
      {"2^3^2*x", 512 * x},
      {"x^-2", 1 / (x * x)},
      {"1-x-x", 1 - (2 * x)},
      {"8/x/2", 4 / x},
      {"x**2", x * x},
      {"2x", 2 * x},
      {"3(x-1)", 3 * (x - 1)},
      {"(x-1)(x+1)", (x * x) - 1},
      {"x(x-1)", x * (x - 1)},
      {"x.^2.*x./2", x * x * x / 2},
      {"ln(x)", std::log(x)},
      {"arctan(x)", std::atan(x)},
      {"Sin[x]", std::sin(x)},
      {"ArcSinh[x]", std::asinh(x)},
      {"E^x", std::exp(x)},
      {"Pi x", pi * x},
      {"np.exp(x)", std::exp(x)},
      {"math.pi*std::pow(x, 3)", pi * x * x * x},
      {"x+1.2i", {x, 1.2}},
      {"x+1.2j", {x, 1.2}},
      {"x+2 I", {x, 2}},
      {"1E-3x", x / 1000},
      {"2e-x", (2 * std::numbers::e) - x},
      {".5x+5.", 5 + (x / 2)},
      {"x − 2×x·x", x - (2 * x * x)},
      {"πx", pi * x},
      {"x²−x⁻¹", (x * x) - (1 / x)},
      {"x\u00a0+\u202f1", x + 1},
      {"√x + √(2x)", std::sqrt(x) + std::sqrt(2 * x)},
      {"f(x) = x-1", x - 1},
      {"f[t_] := t-1;", x - 1},
      {"x^2 = 2-x", (x * x) - 2 + x},
      {"sin(x) == 1", std::sin(x) - 1},
      {"z^2", x * x},
      {"θ+1", x + 1},
      {"lambda(lambda-1)", x * (x - 1)},
      {"f(E) = E-sin(E)", x - std::sin(x)},
      {"1 - sin x", 1 - std::sin(x)},
      {"x·tan x", x * std::tan(x)},
      {"sin x cos x", std::sin(x) * std::cos(x)},
      {"sin^2(x)", std::pow(std::sin(x), 2)},
      {"x^2(x-1)", x * x * (x - 1)},
      {"(x-1)^2(x+1)^3", std::pow(x - 1, 2) * std::pow(x + 1, 3)},
      {"x^2 exp(x)", x * x * std::exp(x)},
      {"e^{-x}\\cdot\\sin(x)", std::exp(-x) * std::sin(x)},
      {"\\frac{x+1}{2}x", (x + 1) / 2 * x},
      {"(1/2)x", x / 2},
      {"x-\\sqrt[3]{2}", x - std::cbrt(2)},
      {"\\sqrt[4]{x+1}+\\sqrt[5]2", std::pow(x + 1, 0.25) + std::pow(2, 0.2)},
      {"Sqrt[3](x+1)", std::numbers::sqrt3 * (x + 1)},
      {"2j+j^2", (2 * x) + (x * x)},
      {"x(x)=x+2", (x * x) - x - 2},
      {"g(x) = x-1", x - 1},
      {"f1(x) = x-1", x - 1},
      {"planck(x) = x-1", x - 1},
      {"zeta(zeta-1)-2", (x * (x - 1)) - 2},
      {"cot(x)+sech(x)+log10(x)", (1 / std::tan(x)) + (1 / std::cosh(x)) + std::log10(x)}};
  for (const auto& [text, expected] : cases) {
    BOOST_TEST_CONTEXT(text) { BOOST_TEST(agree(value_at(text, x), expected, 14)); }
  }
}

BOOST_AUTO_TEST_CASE(what_is_ambiguous_or_wrong_is_refused_with_the_fix) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1/2x", "write 1/(2*x) or (1/2)*x"},
      {"x/2(x+1)", "ambiguous"},
      {"e^2x", "write e^(2*x) or (e^2)*x"},
      {"sin x^2", "write sin(x^2) or sin(x)^2"},
      {"sin 2x", "write sin(2x) or sin(2)*x"},
      {"sin^-1(x)", "inverse"},
      {"x-2,5", "write 2.5"},
      {"sin(2,5*x)", "point"},
      {"log(x,2)", "log(x)/log(b)"},
      {"lg(x)+1", "log10(x)"},
      {"log_{10} x", "log10(x)"},
      {"y = x^2-2", "f(x) = in place of y ="},
      {"\\frac{x}2", "denominator"},
      {"a*x+1", "'a' and 'x'"},
      {"sinx-1", "write sin(x)"},
      {"x2-2", "write x^2"},
      {"xsin(x)+x", "write x*sin"},
      {"sine(x)", "did you mean 'sin'"},
      {"sqr(x)=2", "did you mean 'sqrt'"},
      {"polylog(x)=x", "unknown function 'polylog'"},
      {"J2(x)=x", "unknown function 'J2'"},
      {"tg(x)=2x", "unknown function 'tg'"},
      {"x-2₃", "subscript"},
      {"x ³√8", "index of a root"},
      {"ber(x)=x", "unknown function 'ber'"},
      {"FresnelS[x]==x/2", "unknown function 'FresnelS'"},
      {"DawsonF[x] == x/2", "unknown function 'DawsonF'"},
      {"planck(x) == x-1", "unknown function 'planck'"},
      {"x.^2.^3 - 64", "write (x^2)^3 as in MATLAB, or x^(2^3) as in Julia"},
      {"2.^x^3", "as in MATLAB"},
      {"x²^3", "write (x^2)^3 or x^(2^3)"},
      {"\\sin{x}^2", "sin(x^2) or"},
      {"x-lambertw(-1,2)", "lambertw(2.0,-1) for branch -1 as in MATLAB"},
      {"scipy.special.kolmogorov(x)=x", "unknown function 'kolmogorov'"},
      {"\\sqrt[5]{x}+2", "odd root"},
      {"\\cos[2]{x}", "only \\sqrt"},
      {"x[1]+1", "no index"},
      {"x+1/2i", "ambiguous"},
      {"|x|", "abs(x)"},
      {"2 3 x", "operator is missing"},
      {"(x+1", "never closed"},
      {"x+1)", "never opened"},
      {"(x+1]", "expected ')'"},
      {"x+", "formula ends"},
      {" ", "empty"},
      {"2+2", "no variable"},
      {"E-sin(E)", "constants"},
      {"x=1=2", "unexpected '='"},
      {"x+½", "unexpected character"},
      {"x\xff", "unexpected character"},
      {"x-1e9999999", "limit"},
      {std::string(2000, '(') + "x", "nested"},
      {std::string(2000, '-') + "x", "nested"},
      {std::string(limits::formula_bytes + 1, 'x'), "longer"}};
  for (const auto& [text, advice] : cases) BOOST_TEST(refuses(parsing(text), advice));
}

BOOST_AUTO_TEST_CASE(what_only_resembles_an_ambiguous_form_is_read) {
  const double x = 0.75;
  const std::vector<std::pair<std::string, Complex>> cases{
      {"(x.^2).^3", std::pow(x, 6)},
      {"x.^(2.^3)", std::pow(x, 8)},
      {"x.^2.*x.^3", std::pow(x, 5)},
      {"\\sin{(x)}^2", std::pow(std::sin(x), 2)},
      {"\\sqrt{x}^2", x},
      {"f(x) == x-1", x - 1},
      {"g2(x) == x-1", x - 1},
      {"planck(x) = x-1", x - 1}};
  for (const auto& [text, value] : cases) BOOST_TEST(agree(value_at(text, x), value, 14), text);
  for (const std::string call : {"lambertw(2.0,-1)", "mpmath.lambertw(2,-1)"}) {
    // Branch -1 of w exp(w) = 2 has an imaginary part between -2 pi and -pi.
    const Complex w = value_at("x+0i+" + call, 0);
    BOOST_TEST(agree(w * std::exp(w), Complex(2), 13));
    BOOST_TEST(std::floor(w.imag() / std::numbers::pi) == -2);
  }
}

BOOST_AUTO_TEST_CASE(a_dropped_name_is_told) {
  const std::vector<std::string> warnings = Formula("k0e(x) = x-1").warnings();
  BOOST_TEST_REQUIRE(warnings.size() == 1U);
  BOOST_TEST(warnings[0].starts_with("'k0e' on the left was taken as a name"));
  BOOST_TEST(mentions(Formula("E(x) = x-1").warnings().at(0), "'E' on the left is a constant"));
  BOOST_TEST(Formula("f(x) = x-1").warnings().empty());
  BOOST_TEST(Formula("sin(x) = x-1").warnings().empty());
}

BOOST_AUTO_TEST_CASE(the_caret_stands_under_the_place) {
  BOOST_TEST(refuses(parsing("x² − ∗ 3"), "\n  x² − ∗ 3\n       ^"));
  BOOST_TEST(
      refuses([] { [[maybe_unused]] const Constant x0("2*y", "x0"); }, "x0: expected a number"));
}

BOOST_AUTO_TEST_CASE(numbers_are_read_exactly) {
  const Digits digits(100);
  BOOST_TEST(Constant("0.1").value<Big>() == Big(1) / 10);
  BOOST_TEST(Constant("0.1+0.2-0.3").value<double>() == 0);
  BOOST_TEST(agree(Constant("1.00000000000000000000000000001e-400").value<Big>(),
                   (1 + pow(Big(10), -29)) * pow(Big(10), -400), 98));
  BOOST_TEST(agree(Constant("pi/2").value<Big>(), asin(Big(1)), 98));
  BOOST_TEST(refuses([] { static_cast<void>(Constant("1/0").value<double>()); }, "no finite"));
}

BOOST_AUTO_TEST_CASE(a_formula_has_exact_derivatives) {
  BOOST_TEST(
      derivatives(Formula("(x-2)^6"), 2.0, 6) == (std::vector<double>{0, 0, 0, 0, 0, 0, 720}),
      boost::test_tools::per_element());
  BOOST_TEST(derivatives(Formula("(x-2)^(12/2)"), 1.0, 2) == (std::vector<double>{1, -6, 30}),
             boost::test_tools::per_element());
  const Digits digits(60);
  BOOST_TEST(agree(derivatives(Formula("x*exp(x)"), Big(1), 50)[50], 51 * exp(Big(1)), 55));
  // gamma''(1) is the square of Euler's constant plus pi^2/6.
  const Big euler("0.57721566490153286060651209008240243104215933593992");
  BOOST_TEST(agree(derivatives(Formula("gamma(x)"), Big(1), 2)[2],
                   euler * euler + big_pi() * big_pi() / 6, 48));
  BOOST_TEST(refuses([] { derivatives(Formula("x"), 1.0, 201); }, "limit"));
  BOOST_TEST(
      refuses([] { derivatives(Formula("abs(x)"), Complex(1), 1); }, "no complex derivative"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
