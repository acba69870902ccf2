#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_dec_float.hpp>

#include "support/scalar_check.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(core_suite)

BOOST_AUTO_TEST_CASE(fixed_precision_types) {
  check_scalar(mp::cpp_bin_float_50("1.6"), 48);
  check_scalar(mp::mpfr_float_100("1.6"), 98);
  check_scalar(mp::number<mp::mpfr_float_backend<100>, mp::et_off>("1.6"), 98);
}

BOOST_AUTO_TEST_CASE(a_decimal_type_gets_all_its_digits) {
  using T = mp::cpp_dec_float_50;
  const auto f = [](auto x) { return pow(x * x - 2, 3); };
  BOOST_TEST(agree(iterate(newton_anderson{}, f, T("1.6")).x, T(sqrt(T(2))), 48));
}

BOOST_AUTO_TEST_CASE(an_expression_template_is_read_only_while_its_operands_live) {
  using T = mp::mpfr_float_100;
  const T two = 2;
  const auto square = [&](const T& x) { return x * x - two; };
  const auto slope = [](const T& x) { return 2 * x; };
  BOOST_TEST(agree(iterate(newton{}, with_derivatives(square, slope), two).x, T(sqrt(two)), 98));
  const auto dangling = [](const T& x) {
    const T g = x * x - 2;
    return g * x;
  };
  BOOST_TEST(
      refuses([&] { iterate(newton{}, with_derivatives(dangling, slope), two); }, "return type"));
  static_assert(detail::holds_expression_template<decltype(std::make_pair(square(two), two))>);
  static_assert(!detail::holds_expression_template<std::pair<T, T>>);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
