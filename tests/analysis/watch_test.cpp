#include <atomic>

#include "multizero/multizero.hpp"
#include "support/solutions.hpp"
#include "support/support.hpp"

#ifdef __cpp_lib_jthread
#include <stop_token>
#endif

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(analysis_suite)

namespace {

/// Stops a call that has asked so often, and so in the middle of its work.
StopToken after(int questions) {
  struct Countdown {
    std::shared_ptr<std::atomic<int>> left;
    [[nodiscard]] bool stop_requested() const { return --*left < 0; }
  };
  return Countdown{std::make_shared<std::atomic<int>>(questions)};
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_long_call_stops_on_request) {
  for (const int questions : {0, 3, 12}) {
    const auto options = [&] {
      return SolveOptions{.time_limit = patience, .stop_token = after(questions)};
    };
    BOOST_TEST(solve("exp(x)", "besselj(0,1)+i", options()).status == Status::stopped);
    BOOST_TEST(solve([](const Big& x) { return x * x + 1; }, 1, options()).status ==
               Status::stopped);
    BOOST_TEST(solve_in("sin(x)-cos(x-pi/2)+1e-9", {0, 1e9}, options()).status == Status::stopped);
    BOOST_TEST(solve_system(Equations({"x^2+1", "y"}, {"x", "y"}), {1, 1.5}, options()).status ==
               Status::stopped);
    const RootList list =
        find_roots("sin(x)", Interval{0, 1e4}, {.threads = 2, .stop_token = after(questions)});
    BOOST_TEST((list.status == Status::stopped && !list.complete));

    const Formula f("(x^2-2)^2");
    const auto run = [&] { return RunSettings{.steps = 100, .stop_token = after(questions)}; };
    BOOST_TEST(trace(f, 1.5, Method::named("modified-newton"), {run()}).status == Status::stopped);
    BOOST_TEST(
        compare({{.expression = "x^2-2", .x0 = "1"}}, Method::all(), {run()}).back().trace.status ==
        Status::stopped);
    BOOST_TEST(trace_system(Equations({"x^2", "y^3"}, {"x", "y"}), {"1", "1"},
                            {.run = {.stop_token = after(questions)}, .depth = 0})
                   .status == Status::stopped);
    BOOST_TEST(
        basins(f, {{-2, 2}, {-2, 2}}, {Method::named("osada")}, {.stop_token = after(questions)})
            .status == Status::stopped);
    BOOST_TEST(to_string(derive_order(halley{}, {.stop_token = after(questions)}).error.status) ==
               "stopped");
    const Derivation given =
        derive_order(halley{}, {.multiplicity = "1+1/2", .stop_token = after(questions)});
    BOOST_TEST(to_string(given.error.status) == "stopped");
  }
}

BOOST_AUTO_TEST_CASE(a_sweep_reads_no_row_after_a_stop) {
  std::size_t rows = 0;
  solve_sweep({.expression = "x-a", .grid = Grid({{"a", "1:100000:1"}}), .x0 = "1"},
              {.solve = {.stop_token = after(20)}},
              [&](const std::vector<BatchRow>& some) -> Delivery {
                return [&rows, count = some.size()] { rows += count; };
              });
  BOOST_TEST(rows < 1000);
}

#ifdef __cpp_lib_jthread
BOOST_AUTO_TEST_CASE(a_standard_token_stops_from_the_progress_callback) {
  std::stop_source source;
  const RootList list = find_roots(
      "sin(x)", Interval{0, 1e4},
      {.progress = [&](std::size_t /*done*/, std::size_t /*total*/) { source.request_stop(); },
       .stop_token = source.get_token()});
  BOOST_TEST(list.status == Status::stopped);
}
#endif

BOOST_AUTO_TEST_CASE(progress_rises_to_its_total) {
  std::vector<std::size_t> told;
  const auto check = [&](std::size_t total) {
    BOOST_TEST(told.size() > 2);
    BOOST_TEST((std::ranges::adjacent_find(told, std::greater_equal{}) == told.end()));
    BOOST_TEST(told.back() == total);
    told.clear();
  };
  const Progress progress = [&](std::size_t done, std::size_t /*total*/) { told.push_back(done); };
  solve("cos(x)-x", 1, {.digits = 3000, .progress = progress});
  check(3000);
  solve([](const Big& x) { return cos(x) - x; }, 1, {.digits = 200, .progress = progress});
  check(200);
  solve_system(Equations({"x^2-2", "y-x"}, {"x", "y"}), std::vector{1.0, 1.0},
               {.digits = 500, .progress = progress});
  check(500);
  trace(Formula("x^2"), 1, newton{}, {.run = {.steps = 9}, .progress = progress});
  check(9);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
