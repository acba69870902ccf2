#include "functions/moduli.hpp"

#include <complex>

#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(functions_suite)

BOOST_AUTO_TEST_CASE(a_modulus_holds_at_every_point_of_its_ball) {
  using namespace detail;
  using Complex = std::complex<double>;
  Random random(17);
  const auto number = [&](int most) { return random.between(-most, most) / 64.0; };
  const auto holds = [](const Modulus& modulus, Complex value) {
    return Ball(modulus.least).to_double() <= std::abs(value) * (1 + 1e-12) &&
           std::abs(value) <= modulus.most.to_double() * (1 + 1e-12);
  };
  int informative = 0;
  for (int count = 0; count < case_count(); ++count) {
    const Complex centre(number(400), number(400));
    const double radius = std::abs(number(128));
    const Ball ball = Ball(centre.real(), centre.imag()).widened(Ball(radius).upper());
    const Complex z = centre + (radius * Complex(number(64), number(64)));
    for (const auto& [op, value] : {std::pair{Op::exp, exp(z)},
                                    {Op::sin, sin(z)},
                                    {Op::cos, cos(z)},
                                    {Op::sinh, sinh(z)},
                                    {Op::cosh, cosh(z)}})
      BOOST_TEST(holds(modulus_of_function(op, ball), value));
    const Modulus a = Modulus::of(ball);
    const Modulus b = modulus_of_function(Op::exp, ball);
    for (const auto& [op, value] : {std::pair{Op::add, z + exp(z)},
                                    {Op::subtract, z - exp(z)},
                                    {Op::multiply, z * exp(z)},
                                    {Op::divide, z / exp(z)}}) {
      const Modulus result = modulus_of_operation({.op = op}, a, b);
      BOOST_TEST(holds(result, value));
      informative += op == Op::add && !result.least.is_zero() ? 1 : 0;
    }
    for (const int power : {-7, 2, 30})
      BOOST_TEST(
          holds(modulus_of_operation({.op = Op::integer_power, .p = power}, a, a), pow(z, power)));
  }
  BOOST_TEST(informative > case_count() / 3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
