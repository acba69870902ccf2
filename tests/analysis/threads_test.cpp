#include <future>

#include "multizero/multizero.hpp"
#include "support/solutions.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(analysis_suite)

/// Each call has a new thread, so that the `asan` preset finds any cache that one leaves behind.
BOOST_AUTO_TEST_CASE(every_call_answers_alike_in_a_thread_of_its_own) {
  const SolveOptions options{.time_limit = patience};
  const Solution solution = solve("cos(x)-x", 1, options);
  const Trace traced = trace(Formula("x^2-2"), 1, newton{});
  const std::vector<std::function<std::string()>> calls{
      [] { return Formula("diff(sum(x^k/k^30,k,1,10),x)").to_string(); },
      [&] { return solve("besselj(0,x)", 2, options).root; },
      [&] { return solve([](const Big& x) { return cos(x) - x; }, 1, options).root; },
      [&] { return solve_in("x^2-2", {0, 2}, options).root; },
      [&] {
        return solve_system(Equations({"x^2-2", "y-x"}, {"x", "y"}), {1, 1}, options).x[0].real;
      },
      [] { return find_roots("x^5-x-10^30").roots.at(0).root; },
      [] { return find_roots("sin(x)", Interval{1, 7}).roots.at(0).root; },
      [] { return derive_order(halley{}).error.sum.text; },
      [] { return render(make_report(trace(Formula("x^2-2"), 1, halley{})), Format::csv); },
      [] {
        const Equations equations({"x^2-2", "y^3-x"}, {"x", "y"});
        return render(make_report(trace_system(equations, {"1", "1"})), Format::csv);
      },
      [&] { return render(make_report(solution, 50), Format::latex); },
      [&] { return render(make_report(traced), Format::latex); }};
  for (std::size_t k = 0; k < calls.size(); ++k) {
    BOOST_TEST_INFO("call " << k);
    const std::string elsewhere = std::async(std::launch::async, calls[k]).get();
    BOOST_TEST((!elsewhere.empty() && elsewhere == calls[k]()));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
