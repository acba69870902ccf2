#include "multizero/analysis/basins.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(analysis_suite)

namespace {

Box square() { return {{"-2", "2"}, {"-2", "2"}}; }

}  // namespace

BOOST_AUTO_TEST_CASE(modified_newton_splits_the_plane_at_the_imaginary_axis) {
  constexpr int side = 101;
  const auto plane = [](unsigned threads, std::optional<int> digits, const Method& method) {
    return basins(Formula("(x^2-1)^2"), square(), {method},
                  {.size = side, .digits = digits, .threads = threads})
        .planes[0];
  };
  const Method built_in = Method::named("modified-newton");
  const Plane single = plane(1, {}, built_in);
  for (std::size_t k = 0; k < single.fates.size(); ++k) {
    const int column = static_cast<int>(k % side) - (side / 2);
    BOOST_TEST(single.fates[k].root ==
               (column == 0 ? Fate::not_converged : static_cast<int>(column > 0)));
  }
  BOOST_TEST(agree(single.share_not_converged, 1.0 / side, 12));
  BOOST_TEST((plane(2, {}, built_in).fates == single.fates));
  for (const Plane& other :
       {plane(2, 30, built_in), plane(2, {}, MethodFile("next = x - m*f(x)/f'(x)"))}) {
    BOOST_TEST(other.shares == single.shares, boost::test_tools::per_element());
    BOOST_TEST(agree(present(other.mean_iterations_converged),
                     present(single.mean_iterations_converged), 10));
  }
}

BOOST_AUTO_TEST_CASE(iterations_and_evaluations_are_counted) {
  // Newton's method halves the distance to a double root: from sqrt(8), 12 steps to below 1e-3.
  const Fate corner =
      basins(Formula("x^2"), square(), {Method::named("newton")}, {.size = 3}).planes[0].fates[0];
  BOOST_TEST(corner.iterations == 12);
  BOOST_TEST(corner.evaluations == 24U);
}

BOOST_AUTO_TEST_CASE(roots_outside_the_box_are_found_and_poles_are_not_roots) {
  const Basins outside = basins(Formula("x-5"), square(), {Method::named("newton")}, {.size = 9});
  BOOST_TEST(outside.planes[0].shares.at(0) == 1);
  for (const std::optional<int> digits : {std::optional<int>(), std::optional(30)}) {
    const Basins pole =
        basins(Formula("1/(x-0.1)^2"), square(), {Method()}, {.size = 9, .digits = digits});
    BOOST_TEST(pole.planes[0].share_not_converged == 1);
  }
}

BOOST_AUTO_TEST_CASE(a_start_that_fails_at_once_is_charged_the_full_limit) {
  // Newton's method stays on the imaginary axis, and at 0 it has no step. Six starts are on a root.
  const Plane plane = basins(Formula("x^2-1"), {{"-1", "1"}, {"-1e-9", "1e-9"}}, {newton{}},
                             {.size = 3, .max_iterations = 7})
                          .planes[0];
  BOOST_TEST(agree(plane.mean_iterations, 2 * 7 / 9.0, 14));
  BOOST_TEST(agree(plane.mean_iterations_charged, 3 * 7 / 9.0, 14));
}

BOOST_AUTO_TEST_CASE(rounding_is_not_taken_for_failure) {
  const auto planes = [](BasinsOptions options) {
    options.size = 31;
    options.tolerance = "1e-6";
    return basins(Formula("(z^2-2)^6"), {{"1.3", "1.5"}, {"-0.1", "0.1"}},
                  {Method::named("traub-steffensen")}, options);
  };
  const Basins exact = planes({.digits = 200});
  const Basins raised = planes({});
  BOOST_TEST((exact.warnings.empty() && raised.warnings.empty()));
  BOOST_TEST(raised.planes[0].share_not_converged == 0);
  BOOST_TEST(agree(raised.planes[0].mean_iterations, exact.planes[0].mean_iterations, 2));
  for (const Basins& given : {planes({.hardware_double = true}), planes({.digits = 18})}) {
    BOOST_TEST(given.planes[0].share_not_converged > 0.5);
    BOOST_TEST(given.warnings.at(0).find("rounding has changed") != std::string::npos);
  }
}

BOOST_AUTO_TEST_CASE(starts_that_the_time_leaves_are_no_failures) {
  for (const std::optional<int> digits : {std::optional<int>(), std::optional(30)}) {
    const Basins late = basins(Formula("x^2-1"), square(), {newton{}},
                               {.size = 9, .digits = digits, .time_limit = Seconds(1e-9)});
    BOOST_TEST(late.status == Status::time_limit);
    BOOST_TEST((late.planes[0].share_unfinished == 1 && late.planes[0].share_not_converged == 0));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
