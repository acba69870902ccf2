#include "multizero/iterate.hpp"
#include "multizero/systems.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(systems_suite)

BOOST_AUTO_TEST_CASE(in_one_dimension_depth_one_is_the_secant_method) {
  const Digits digits(100);
  const auto f = [](const Big& x) { return cos(x) - x; };
  const auto g = [&](const Vector<Big>& x) { return Vector<Big>{{x[0] + f(x[0])}}; };
  const auto history =
      anderson(g, Vector<Big>{{Big(0)}}, {.max_iterations = 8, .keep_history = true}).history;
  BOOST_REQUIRE(history.size() == 9U);
  Big earlier = 0;
  Big x = f(earlier);
  for (std::size_t k = 1; k < history.size(); ++k) {
    BOOST_TEST(agree(history[k].x[0], x, 95));
    earlier = std::exchange(x, x - f(x) * (x - earlier) / (f(x) - f(earlier)));
  }
}

BOOST_AUTO_TEST_CASE(in_one_dimension_it_is_the_scalar_newton_anderson) {
  const Digits digits(100);
  const auto f = [](auto x) { return pow(x * x - 1, 2) * log(x); };
  const auto as_system = [&]<class T>(const Vector<T>& x) { return Vector<T>{{f(x[0])}}; };
  const auto scalar =
      iterate(newton_anderson{}, f, Big(10), {.max_iterations = 10, .keep_history = true}).history;
  const auto vector = newton_anderson_system(as_system, Vector<Big>{{Big(10)}},
                                             {.max_iterations = 10, .keep_history = true})
                          .history;
  BOOST_REQUIRE(vector.size() == 11U);
  for (std::size_t k = 0; k < vector.size(); ++k)
    BOOST_TEST(agree(vector[k].x[0], scalar[k].x, 95));
}

BOOST_AUTO_TEST_CASE(depth_m_solves_powers_of_a_linear_system_in_m_plus_one_steps) {
  const Digits digits(100);
  constexpr int n = 6;
  for (int trial = 0; trial < 12; ++trial) {
    const int m = 1 + (trial % 4);
    Random random(static_cast<std::uint64_t>(trial));
    const auto entry = [&] { return Big(random.between(-999, 999)) / 997; };
    const Matrix<Big> a = Matrix<Big>::NullaryExpr(n, n, entry);
    const Vector<Big> root = Vector<Big>::NullaryExpr(n, entry);
    const Vector<Big> b = a * root;
    const auto f = [&]<class T>(const Vector<T>& x) {
      Vector<T> rows = a * x - b;
      for (int i = 0; i < n; ++i) rows[i] = pow(rows[i], 2 + (i % m));
      return rows;
    };
    const auto error_at_depth = [&](int depth) {
      const SystemOptions<Big> options{.anderson = {.depth = depth}, .max_iterations = m + 1};
      return Big(
          (newton_anderson_system(f, Vector<Big>(Vector<Big>::Zero(n)), options).x - root).norm());
    };
    BOOST_TEST(error_at_depth(m) < Big("1e-92"));
    BOOST_TEST(error_at_depth(m - 1) > Big("1e-6"));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
