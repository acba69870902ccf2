#include <boost/test/unit_test.hpp>

#include "multizero/systems.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(systems_suite)

BOOST_AUTO_TEST_CASE(published_step_counts_for_the_h_equation) {
  constexpr Eigen::Index n = 1000;
  using Doubles = Vector<double>;
  for (const auto& [omega, depth, steps] :
       {std::tuple{0.9, 0, 4U}, {0.9, 1, 5U}, {1.0, 0, 16U}, {1.0, 1, 6U}}) {
    const double factor = omega / (2 * n);
    const Matrix<double> kernel =
        Matrix<double>::NullaryExpr(n, n, [factor](Eigen::Index i, Eigen::Index j) {
          return factor * (static_cast<double>(i) + 0.5) / static_cast<double>(i + j + 1);
        });
    const auto image = [&](const Doubles& x) -> Doubles { return 1 / (1 - (kernel * x).array()); };
    const auto f = [&](const Doubles& x) -> Doubles { return x - image(x); };
    const auto slopes = [&](const Doubles& x) -> Matrix<double> {
      Matrix<double> result = (-image(x).cwiseAbs2()).asDiagonal() * kernel;
      result.diagonal().array() += 1;
      return result;
    };
    const SystemOptions<double> options{.anderson = {.depth = depth}, .residual_tolerance = 1e-8};
    BOOST_TEST(newton_anderson_system(with_jacobian(f, slopes), Doubles(Doubles::Ones(n)), options)
                   .iterations == steps);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
