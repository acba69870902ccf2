#include "multizero/formula/method_file.hpp"
#include "multizero/iterate.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(methods_suite)

namespace {

/// Holds a method to what it declares, on a root of multiplicity m at 1.
template <class Method>
void check_declaration(const Method& method, int m, double declared) {
  const MethodInfo info = method.info();
  BOOST_TEST_CONTEXT(info.name << " at multiplicity " << m) {
    const bool linear = declared == 1;
    const Digits digits(linear ? 100 : 4000);
    const auto f = [m](auto x) { return pow(x - 1, m) * (x * x * x + x + 1); };
    const Run<Big> run =
        iterate(method, f, Big("1.1"),
                {.tolerance = Big(linear ? "1e-50" : "1e-150"), .keep_history = true});
    BOOST_REQUIRE(run.converged());
    BOOST_TEST(present(order_estimates(run, Big(1)).back().coc) == declared,
               boost::test_tools::tolerance(0.003));
    BOOST_TEST(run.evaluations - run.history[run.iterations - 1].evaluations ==
               static_cast<std::size_t>(info.cost));
  }
}

template <class Method>
void check_both_kinds_of_root(const Method& simple, const Method& triple) {
  check_declaration(simple, 1, simple.info().order_at_simple_root);
  check_declaration(triple, 3, triple.info().order_at_multiple_root);
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_stepper_has_its_declared_order_and_cost) {
  check_both_kinds_of_root<newton_anderson>({}, {});
  check_both_kinds_of_root<newton>({}, {});
  check_both_kinds_of_root(modified_newton{1}, modified_newton{3});
  check_both_kinds_of_root<adaptive_newton>({}, {});
  check_both_kinds_of_root<pc_newton>({}, {});
  check_both_kinds_of_root<secant>({}, {});
  check_both_kinds_of_root<schroder>({}, {});
  check_both_kinds_of_root<halley>({}, {});
}

BOOST_AUTO_TEST_CASE(every_catalogue_method_has_its_published_order_and_cost) {
  const std::map<std::string_view, std::pair<double, int>> published{
      {"king", {std::numbers::phi, 2}},
      {"cordero-neta-torregrosa", {1.839, 2}},
      {"thukral", {3, 4}},
      {"traub-steffensen", {2, 2}},
      {"hansen-patrick", {3, 3}},
      {"chebyshev", {3, 3}},
      {"osada", {3, 3}},
      {"ostrowski", {3, 3}},
      {"chun-neta", {3, 3}},
      {"dong", {3, 3}},
      {"victory-neta", {3, 3}},
      {"li-liao-cheng", {4, 3}},
      {"sharma-sharma", {4, 3}},
      {"zhou-chen-song", {4, 3}}};
  const std::vector<MethodFile> catalogue = MethodFile::catalogue();
  BOOST_TEST(catalogue.size() == published.size());
  for (const MethodFile& method : catalogue) {
    const auto [order, cost] = published.at(method.info().name);
    BOOST_TEST(method.info().order_at_multiple_root == order, boost::test_tools::tolerance(0.001));
    BOOST_TEST(method.info().cost == cost);
    for (const int m : {2, 3, 5})
      check_declaration(method.with_multiplicity(std::to_string(m)), m, order);
  }
}

BOOST_AUTO_TEST_CASE(burden_and_faires_iterates) {
  const Digits digits(50);
  const auto f = [](auto x) { return exp(x) - x - 1; };
  const IterateOptions<Big> options{.max_iterations = 5, .keep_history = true};
  const Run<Big> linear = iterate(newton{}, f, Big(1), options);
  std::size_t k = 0;
  for (const char* printed : {"0.58198", "0.31906", "0.16800", "0.08635", "0.04380"}) {
    BOOST_TEST(abs(linear.history[++k].x - Big(printed)) < 5e-6);
  }
  // The book's second and third values carry the rounding of a 10-digit calculator.
  const Run<Big> quadratic = iterate(schroder{}, f, Big(1), options);
  BOOST_TEST(to_decimal(quadratic.history[1].x, 8) == "-0.23421061");
  BOOST_TEST(to_decimal(quadratic.history[2].x, 9) == "-0.00845827991");
  BOOST_TEST(to_decimal(quadratic.history[3].x, 9) == "-1.18901838e-5");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
