#include <complex>

#include "multizero/analysis/basins.hpp"
#include "multizero/analysis/fixed_points.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(analysis_suite)

namespace {

MethodFile chebyshev_halley() {
  return MethodFile("a = 0; L = f(x)*f''(x)/f'(x)^2; next = x - (1 + L/(2*(1 - a*L)))*f(x)/f'(x)");
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_strange_fixed_points_of_chebyshev_halley) {
  const Digits digits(60);
  for (const auto& [text, stability] : {std::pair{"3.2", Stability::attracting},
                                        {"3", Stability::superattracting},
                                        {"7/2", Stability::indifferent},
                                        {"3+0.3*i", Stability::attracting},
                                        {"3+i/2", Stability::indifferent},
                                        {"sqrt(2)", Stability::repelling}}) {
    BOOST_TEST_CONTEXT("a = " << text) {
      const auto a = Constant(text).value<BigComplex>();
      const MapDynamics found = map_dynamics(Formula("z^2-1"), Box{{"-3", "3"}, {"-3", "3"}},
                                             chebyshev_halley().with_parameter("a", text));
      BOOST_TEST(found.complete);
      BOOST_REQUIRE(found.strange_fixed_points.size() == 2U);
      for (const FixedPoint& fixed : found.strange_fixed_points) {
        BOOST_TEST(agree(BigComplex(pow(value_of(fixed.point), 2)), (2 * a - 1) / (2 * a - 5), 18));
        BOOST_TEST(agree(value_of(fixed.multiplier), 6 - 2 * a, 18));
        BOOST_TEST((fixed.stability == stability));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(points_where_only_the_written_step_has_no_value) {
  // Schroder's step on z^2 - 1 is 2z/(z^2 + 1), though f/f' has a pole at 0.
  const MapDynamics schroders = map_dynamics(Formula("(z^2-1)^3"), Everywhere{}, schroder{});
  BOOST_REQUIRE(schroders.strange_fixed_points.size() == 1U);
  BOOST_TEST(schroders.strange_fixed_points[0].point.to_string() == "0");
  BOOST_TEST(std::stod(schroders.strange_fixed_points[0].multiplier.real) == 2);
  BOOST_TEST(schroders.free_critical_points.empty());

  // Newton's R' is f f''/f'^2.
  const MapDynamics newtons =
      map_dynamics(Formula("sin(z)-z/2-1"), Box{{"1", "4"}, {"-1", "1"}}, newton{}, {.digits = 10});
  BOOST_TEST((newtons.complete && newtons.strange_fixed_points.empty()));
  BOOST_REQUIRE(newtons.free_critical_points.size() == 1U);
  BOOST_TEST(newtons.free_critical_points[0].to_string() == "3.141592654");

  // On tan, Newton's step is z - sin(z) cos(z), for which the pole is a fixed point.
  const MapDynamics pole =
      map_dynamics(Formula("tan(z)"), Box{{"1", "2"}, {"-0.2", "0.2"}}, newton{});
  BOOST_TEST((pole.complete && pole.free_critical_points.empty()));
  BOOST_TEST(std::stod(pole.strange_fixed_points.at(0).multiplier.real) == 2);

  BOOST_TEST(refuses([] { map_dynamics(Formula("z^2-1"), Everywhere{}, secant{}); }, "has memory"));
  BOOST_TEST(refuses([] { map_dynamics(Formula("exp(z)-z"), Everywhere{}, halley{}); },
                     "a box is needed"));
}

BOOST_AUTO_TEST_CASE(the_parameter_plane_shows_where_the_strange_fixed_points_attract) {
  constexpr int side = 41;
  const ParameterPlane cat{"z^2-1", "a", "sqrt(a*(2*a-1)/((2*a-3)*(a-2)))"};
  for (const std::optional<int> digits : {std::optional<int>(), std::optional(30)}) {
    const Plane plane = parameter_plane(cat, {{"0", "4"}, {"-2", "2"}}, {chebyshev_halley()},
                                        {.size = side, .digits = digits})
                            .planes[0];
    for (std::size_t k = 0; k < plane.fates.size(); ++k) {
      const std::complex<double> a(0.1 * static_cast<int>(k % side),
                                   2 - (0.1 * static_cast<int>(k / side)));
      if (std::abs(a - 3.0) < 0.49) BOOST_TEST(plane.fates[k].root == Fate::not_converged);
      if (std::abs(a.imag()) > 1.7) BOOST_TEST(plane.fates[k].root >= 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_parameter_of_the_formula_may_vary) {
  // From 0, Newton's method on z^3 - 2z + c has the cycle 0, 1 at c = 2.
  const Basins found =
      parameter_plane({"z^3-2*z+c", "c", "0"}, {{"0.5", "2"}, {"0", "1"}}, {newton{}}, {.size = 2});
  BOOST_TEST(found.planes[0].fates[2].root == Fate::other_root);
  BOOST_TEST(found.planes[0].fates[3].root == Fate::not_converged);
  BOOST_TEST(refuses([&] { parameter_plane({"z^2-1", "c", "0"}, found.box, {newton{}}); },
                     "neither of the formula"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
