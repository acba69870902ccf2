#include "multizero/iterate.hpp"
#include "multizero/formula/method_file.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(core_suite)

BOOST_AUTO_TEST_CASE(all_ways_to_give_derivatives_take_the_same_steps) {
  std::size_t calls = 0;
  const auto f = [&](double x) { return ++calls, (x * x * x) - 2; };
  const auto slope = [&](double x) { return ++calls, 3 * x * x; };
  const IterateOptions<double> options{.tolerance = 1e-4};
  const Run<double> separate = iterate(pc_newton{}, with_derivatives(f, slope), 1.0, options);
  BOOST_TEST(separate.evaluations == calls);
  const Run<double> joint =
      iterate(pc_newton{}, [&](double x) { return std::tuple{f(x), slope(x)}; }, 1.0, options);
  const Run<double> automatic =
      iterate(pc_newton{}, [](auto x) { return (x * x * x) - 2; }, 1.0, options);
  BOOST_TEST(agree(separate.x, std::cbrt(2.0), 9));
  BOOST_TEST(joint.x == separate.x);
  BOOST_TEST(agree(automatic.x, separate.x, 15));
  BOOST_TEST(agree(iterate(secant{}, f, 1.0).x, std::cbrt(2.0), 15));
}

BOOST_AUTO_TEST_CASE(landing_on_the_root_costs_one_step_of_length_zero) {
  const Run<double> run = iterate(modified_newton{2}, [](auto x) { return pow(x - 1, 2); }, 3.0,
                                  {.keep_history = true});
  BOOST_TEST(run.converged());
  BOOST_TEST(run.iterations == 2U);
  BOOST_REQUIRE(run.history.size() == 3U);
  BOOST_TEST(run.history[1].x == 1);
  BOOST_TEST(run.history[2].x == 1);
}

BOOST_AUTO_TEST_CASE(the_observer_sees_each_iterate_once_and_can_stop_the_run) {
  const auto f = [](auto x) { return x * x; };
  std::vector<double> seen;
  const Run<double> run = iterate(newton{}, f, 8.0, {}, [&](const Step<double>& step) {
    seen.push_back(step.x);
    return step.k < 3;
  });
  BOOST_TEST(run.status == Status::stopped);
  BOOST_TEST(seen == (std::vector<double>{8, 4, 2, 1}), boost::test_tools::per_element());
  BOOST_TEST(iterate(newton{}, f, 8.0, {.residual_tolerance = 2}).x == 1);
  const Run<double> limited =
      iterate(newton{}, f, 8.0, {.max_iterations = 2, .keep_history = true});
  BOOST_TEST(limited.status == Status::iteration_limit);
  BOOST_TEST(limited.history.back().value == 4);
}

BOOST_AUTO_TEST_CASE(each_way_to_fail_has_its_status) {
  BOOST_TEST(
      iterate(newton{}, [](auto x) { return pow(x, 3) - 2 * x + 2; }, 0.0).status == Status::cycle);
  BOOST_TEST(
      iterate(newton{}, [](auto x) { return x * x - 1; }, 0.0).status == Status::zero_derivative);
  BOOST_TEST(iterate(newton{}, [](auto x) { return log(x); }, 3.0).status == Status::domain_error);
  BOOST_TEST(iterate(newton{}, [](auto x) { return atan(x); }, 2.0).status == Status::diverged);
  BOOST_TEST(iterate(newton{}, [](auto x) { return exp(x); }, 0.0, {.max_iterations = 50}).status ==
             Status::diverged);
  BOOST_TEST(
      iterate(newton{}, [](auto x) { return exp(-x * x); }, 20.0).status == Status::underflow);
  BOOST_TEST(
      iterate(newton{}, [](auto x) { return exp(x) - 2; }, -10.0).status == Status::overflow);
  BOOST_TEST(
      iterate(newton_anderson{}, [](auto x) { return exp(x); }, 0.0).status == Status::breakdown);
  BOOST_TEST(iterate(newton_anderson{}, [](auto x) { return tan(x); }, 1.4).status == Status::pole);
  BOOST_TEST(iterate(
                 newton_anderson{}, [](auto x) { return pow(x - 1, -2); }, 1.5)
                 .status == Status::pole);
  BOOST_TEST(
      iterate(halley{}, [](auto x) { return x * x + 1; }, 1e-14, {.tolerance = 1e-10}).status ==
      Status::stalled);
  // The secant method overshoots to 5,000, returns, and creeps on at 0.3 where f is -1.
  const auto tenth = [](auto x) { return pow(x, 10) - 1; };
  BOOST_TEST(iterate(secant{}, tenth, 0.3, {.tolerance = 1e-10}).status == Status::stalled);
  BOOST_TEST(iterate(secant{}, tenth, 1 + 1e-12, {.tolerance = 1e-10}).converged());
  BOOST_TEST(refuses([] { iterate(newton{}, [](auto x) { return x; }, double{NAN}); },
                     "not a finite number"));
}

BOOST_AUTO_TEST_CASE(default_limits_follow_the_precision) {
  const Big x0 = [] {
    const Digits digits(300);
    return Big(2);
  }();
  const unsigned outer = Big::thread_default_precision();
  // Linear convergence to 7/8 of 300 digits takes about 1,500 steps.
  const Run<Big> run = iterate(newton{}, [](auto x) { return pow(x * x - 2, 3); }, x0);
  BOOST_TEST(Big::thread_default_precision() == outer);
  const Digits digits(300);
  BOOST_TEST(run.converged());
  BOOST_TEST(agree(run.x, sqrt(Big(2)), 260));
  BOOST_TEST(
      iterate(newton_anderson{}, [](auto x) { return pow(sin(x), 3); }, Big(1) / 2).converged());
}

BOOST_AUTO_TEST_CASE(deflation_leads_to_the_next_root) {
  const auto f = [](auto x) { return pow(x - 1, 3) * pow(x - 4, 2); };
  BOOST_TEST(agree(iterate(newton_anderson{}, f, 1.3).x, 1.0, 14));
  const Run<double> next =
      iterate(newton_anderson{}, deflate<double>(f, {{1.0, 3}}), 1.3, {.tolerance = 1e-6});
  BOOST_TEST(agree(next.x, 4.0, 12));
}

BOOST_AUTO_TEST_CASE(a_tiny_step_far_from_a_root_is_a_stall) {
  // The secant through a huge value is so steep that the next step is lost in rounding.
  const auto f = [](auto x) { return cos(x) * cosh(x) - 1; };
  BOOST_TEST(iterate(MethodFile("next = x - f(x)*100/(f(x+100) - f(x))"), f, 312.5).status ==
             Status::stalled);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
