#include "multizero/formula/formula.hpp"
#include "support/random_formulas.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(formula_suite)

namespace {

/// Equal expressions are one node, so two formulas are the same if one tape takes both for it.
bool have_same_tape(const Formula& a, const Formula& b) {
  detail::Tape tape;
  const auto add = [&](const Formula& f) {
    return tape.copy(f.program().tape, f.program().outputs[0],
                     [&](std::int64_t /*index*/) { return tape.leaf(detail::Op::variable); });
  };
  const detail::NodeId first = add(a);
  return add(b) == first;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_formula_is_shown_as_it_was_read) {
  for (const auto& [typed, shown] : std::vector<std::pair<std::string, std::string>>{
           {"x^3+4x^2 = 10", "x^3 + 4*x^2 - 10 = 0"},
           {"g(t) = -t^2 + e^{-0.25t}", "-t^2 + exp(-0.25*t) = 0"},
           {"f(E) = E - e sin E", "f(E) = E - e*sin(E) = 0"},
           {"x - \\sqrt[3]{2}/(x-1/3)^-2", "x - cbrt(2)/(x - 1/3)^(-2) = 0"}}) {
    BOOST_TEST(Formula(typed).to_string() == shown);
  }
}

BOOST_AUTO_TEST_CASE(printed_formulas_read_back_to_the_same_tape) {
  BOOST_TEST(!have_same_tape(Formula("x-(1-x)"), Formula("x-1-x")));
  for (int seed = 0; seed < 5 * case_count(); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Formula f(random_formula(random, 5) + (seed % 2 == 0 ? "+x" : "=2i*x"));
    BOOST_TEST(have_same_tape(f, Formula(f.to_string())), f.to_string());
  }
  std::string sum = "x";
  for (int k = 0; k < 100'000; ++k) sum += "+x";
  BOOST_TEST(have_same_tape(Formula(sum), Formula(Formula(sum).to_string())));
}

BOOST_AUTO_TEST_CASE(text_that_doubles_at_every_level_is_cut) {
  const Formula f = Formula::record([](auto x) {
    for (int k = 0; k < 200; ++k) x = x * (1 - x);
    return x;
  });
  BOOST_TEST(f.to_string().ends_with("... = 0"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
