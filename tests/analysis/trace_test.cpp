#include "multizero/analysis/trace.hpp"

#include "multizero/analysis/compare.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(analysis_suite)

namespace {

const char* const example_1 = "(x^2-1)^2*log(x)";
const char* const example_2 = "(x-2)^6*exp(-(x-2)^2/2)";

Trace trace_to(const std::string& tolerance, const std::string& f, const std::string& x0,
               const std::string& method) {
  return trace(Formula(f), x0, Method::named(method), {.run = {.tolerance = tolerance}});
}

bool mentions(const std::vector<std::string>& messages, const std::string& part) {
  return std::ranges::any_of(messages, [&](const std::string& message) {
    return message.find(part) != std::string::npos;
  });
}

/// Every digit of the constant must be right, and there must be at least `least` of them.
void check_law(const ErrorLaw& law, const std::vector<int>& exponents, const Big& constant,
               int least) {
  BOOST_TEST(law.exponents == exponents, boost::test_tools::per_element());
  const std::string mantissa = law.constant.real.substr(0, law.constant.real.find('e'));
  const auto printed = std::ranges::count_if(mantissa.substr(mantissa.find_first_of("123456789")),
                                             [](char c) { return c != '.'; });
  BOOST_TEST(printed >= least);
  const Big value(law.constant.real);
  BOOST_TEST(abs(value - constant) <= pow(Big(10), floor(log10(abs(value))) + 1 - printed),
             law.constant.real << " against " << constant);
}

void check_law(const Trace& run, const std::vector<int>& exponents, const Big& constant,
               int least) {
  check_law(present(run.error_law), exponents, constant, least);
}

/// A method that makes these steps by turns, where N is Newton's.
MethodFile by_turns(const std::vector<std::string>& steps) {
  std::string text = "u(t) = f(t)/f'(t); N(t) = t - u(t)\nn = first(0, if(n[-1] > " +
                     std::to_string(steps.size()) + " - 1.5, 0, n[-1] + 1))\nnext = ";
  for (std::size_t k = 0; k + 1 < steps.size(); ++k)
    text += "if(n < " + std::to_string(k) + ".5, " + steps[k] + ", ";
  return MethodFile(text + steps.back() + std::string(steps.size() - 1, ')'));
}

/// Here c2 = 1/2, so a Newton step gives e^2/2, and two give e^4/8.
Trace steps_to_log_2(const Method& method, std::size_t steps) {
  return trace(Formula("exp(x)-2"), "0.8", method, {.run = {.steps = steps}});
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_error_laws_of_the_papers_examples) {
  const Digits digits(60);
  for (const int working : {50, 100, 500}) {
    const Trace first = trace(Formula(example_1), "10", {}, {.run = {.digits = working}});
    check_law(first, {1, 1}, Big(-1) / 6, 4);
    BOOST_TEST(agree(present(first.error_law).order, std::numbers::phi, 14));
    BOOST_TEST(first.warnings.empty());
    const Trace second = trace(Formula(example_2), "1", {}, {.run = {.digits = working}});
    check_law(second, {1, 2}, Big(1) / 6, 3);
    BOOST_TEST(present(second.error_law).order == 2);
    BOOST_TEST(mentions(second.warnings, "not the declared order"));
  }
}

BOOST_AUTO_TEST_CASE(known_error_constants) {
  const Digits digits(60);
  // g = x^3 + x + 1 at 1.
  const Big c1 = Big(4) / 3;
  const Big c2 = 1;
  for (const int m : {2, 3, 5}) {
    const auto run = [m](const char* method) {
      return trace_to("1e-100", "(x-1)^" + std::to_string(m) + "*(x^3+x+1)", "1.1", method);
    };
    check_law(run("newton"), {1}, 1 - Big(1) / m, 8);
    check_law(run("modified-newton"), {2}, c1 / m, 8);
    check_law(run("schroder"), {2}, -c1 / m, 8);
    check_law(run("newton-anderson"), {1, 1}, -c1 / m, 8);
    check_law(run("hansen-patrick"), {3}, ((m + 1) * c1 * c1 - 2 * m * c2) / (2 * m * m), 8);
    check_law(run("chebyshev"), {3}, ((m + 3) * c1 * c1 - 2 * m * c2) / (2 * m * m), 8);
    check_law(run("ostrowski"), {3}, (c1 * c1 - 2 * c2) / (2 * m), 8);
    BOOST_TEST(
        present(run("cordero-neta-torregrosa").error_law).exponents == (std::vector{1, 1, 1}),
        boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(short_and_slow_runs_claim_no_more_than_they_show) {
  const Digits digits(60);
  for (std::size_t steps = 1; steps < 40; ++steps) {
    const Trace fast =
        trace(Formula(example_1), "2", {}, {.run = {.digits = 300, .max_iterations = steps}});
    if (fast.error_law) check_law(fast, {1, 1}, Big(-1) / 6, 3);
    const Trace slow = trace(Formula("(x^2-1)^20"), "2", Method::named("newton"),
                             {.run = {.max_iterations = 10 * steps}});
    if (slow.error_law) check_law(slow, {1}, Big(19) / 20, 3);
  }
  BOOST_TEST(!trace(Formula(example_1), "10", {}, {.run = {.max_iterations = 4}}).error_law);
  const Trace chaos = trace(Formula("x^2+1"), "0.3", Method::named("newton"));
  BOOST_TEST(!chaos.error_law);
  BOOST_TEST(!chaos.root);
}

BOOST_AUTO_TEST_CASE(a_law_must_predict_a_step_that_it_was_not_fitted_to) {
  const Digits digits(60);
  const MethodFile twice = by_turns({"N(N(x))"});
  const auto near = [&](std::size_t steps) {
    return trace(Formula("exp(x)-2"), "0.693147", twice, {.run = {.steps = steps}});
  };
  BOOST_TEST(!near(2).error_law);
  check_law(near(3), {4}, Big(1) / 8, 15);
  // Each of these has two or three steps in a row that fit some law.
  for (const MethodFile& method :
       {by_turns({"N(N(x))", "N(x)"}), by_turns({"N(x)", "N(N(x))"}),
        by_turns({"N(x)", "N(x)", "N(N(x))"}), by_turns({"N(N(x))", "N(N(x))", "N(x)"}),
        by_turns({"x - u(x)/2", "x - 3*u(x)/4"})}) {
    for (std::size_t steps = 4; steps <= 7; ++steps)
      BOOST_TEST(!steps_to_log_2(method, steps).error_law, steps << " steps");
  }
  // The last two steps are alike, but the one before has another constant.
  BOOST_TEST(!steps_to_log_2(by_turns({"N(x)", "N(x)", "N(x) + u(x)^2"}), 5).error_law);
  // The last three steps are Newton's, but the fourth has broken that law before.
  BOOST_TEST(!steps_to_log_2(by_turns({"N(x)", "N(x)", "N(x)", "N(N(x))"}), 7).error_law);
}

BOOST_AUTO_TEST_CASE(steps_that_take_turns_have_a_law_each) {
  const Digits digits(60);
  for (const std::size_t steps : {6U, 7U}) {
    const Trace run = steps_to_log_2(by_turns({"N(N(x))", "N(x)"}), steps);
    const PeriodicLaw& law = present(run.periodic_law);
    BOOST_REQUIRE(law.steps.size() == 2);
    check_law(law.steps[0], {4}, Big(1) / 8, 8);
    check_law(law.steps[1], {2}, Big(1) / 2, 8);
    BOOST_TEST(agree(law.order, std::sqrt(8.0), 14));
  }
  // Three steps in a row have e_{k+1}/e_k^2 in common.
  const Trace linear =
      steps_to_log_2(by_turns({"x - u(x)/2", "x - 3*u(x)/4", "x - 15*u(x)/16"}), 30);
  const PeriodicLaw& rates = present(linear.periodic_law);
  BOOST_TEST(!linear.error_law);
  BOOST_REQUIRE(rates.steps.size() == 3);
  check_law(rates.steps[0], {1}, Big(1) / 2, 8);
  check_law(rates.steps[1], {1}, Big(1) / 4, 8);
  check_law(rates.steps[2], {1}, Big(1) / 16, 8);
  BOOST_TEST(!steps_to_log_2(by_turns({"N(x)", "N(x)"}), 8).periodic_law);
}

BOOST_AUTO_TEST_CASE(a_law_may_take_over_from_another) {
  const Digits digits(60);
  // From afar the two roots look like a double one. At the upper, c2 = 1/2e-10.
  check_law(trace_to("1e-100", "(x-1)^2-1e-20", "2", "newton"), {2}, Big(5'000'000'000), 8);
}

BOOST_AUTO_TEST_CASE(a_trace_tells_that_its_time_ran_out) {
  BOOST_TEST(!steps_to_log_2(newton{}, 4).timed_out);
  const Trace late = trace(Formula("exp(x)-2"), "1", {}, {.run = {.time_limit = Seconds(1e-9)}});
  BOOST_TEST((late.timed_out && late.status == Status::time_limit));
}

BOOST_AUTO_TEST_CASE(rounding_is_named_and_the_advised_digits_remove_it) {
  const Formula f("x^6-6*x^4+12*x^2-8");
  const Trace coarse = trace(f, "2", {}, {.run = {.digits = 50, .tolerance = "1e-30"}});
  BOOST_TEST(mentions(coarse.notes, "Rounding has taken over"));
  const Trace fine =
      trace(f, "2", {}, {.run = {.digits = present(coarse.digits_needed), .tolerance = "1e-30"}});
  BOOST_TEST(std::ranges::none_of(fine.steps, &TraceStep::rounding));
  for (const TraceStep& step : coarse.steps) {
    if (step.orders.coc)
      BOOST_TEST(agree(present(step.orders.coc), present(fine.steps.at(step.k).orders.coc), 4));
  }
}

BOOST_AUTO_TEST_CASE(a_chosen_precision_gives_the_figures_of_a_far_higher_one) {
  for (const char* method : {"newton-anderson", "king", "traub-steffensen", "li-liao-cheng"}) {
    const std::string f = "x^2/2+x+1-exp(x)";
    const Trace chosen = trace_to("1e-60", f, "0.5", method);
    const Trace far = trace(Formula(f), "0.5", Method::named(method),
                            {.run = {.digits = 6000, .tolerance = "1e-60"}});
    BOOST_TEST(chosen.status == Status::converged);
    BOOST_REQUIRE(chosen.steps.size() == far.steps.size());
    BOOST_TEST(present(chosen.steps.back().error).text == present(far.steps.back().error).text);
    BOOST_TEST(present(chosen.steps.back().residual).text ==
               present(far.steps.back().residual).text);
  }
  BOOST_TEST(mentions(trace_to("1e-30", "(x-pi)^3", "1", "newton-anderson").notes, "exact"));
}

BOOST_AUTO_TEST_CASE(the_reference_is_the_root_that_the_run_approaches) {
  const Trace far = trace(Formula("sin(x)"), "1.5", Method::named("newton"));
  BOOST_TEST(agree(std::stod(present(far.root).real), -4 * std::numbers::pi, 14));
  const Trace cut = trace(Formula("x^2-2"), "1", {}, {.root = "1.41421356"});
  BOOST_TEST(mentions(cut.warnings, "away from a root"));
  const Trace wrong =
      trace(Formula(example_1), "2", Method::named("modified-newton"), {.multiplicity = "2"});
  BOOST_TEST(mentions(wrong.warnings, "has multiplicity 3"));
  BOOST_TEST(
      mentions(trace_to("1e-9", example_1, "2", "osada").notes, "m = 3 was taken from solve"));
}

BOOST_AUTO_TEST_CASE(small_steps_far_from_the_root_are_no_convergence) {
  BOOST_TEST(trace_to("1e-10", "x^10-1", "0.3", "secant").status == Status::stalled);
  BOOST_TEST(trace_to("1e-30", "(x^3-10)^4", "8", "traub-steffensen").status == Status::stalled);
  // One step brings f down a millionfold, and the next goes nowhere.
  BOOST_TEST(trace(Formula("x^2-1"), "1e4", MethodFile("next = 3"), {}).status == Status::stalled);
  // Where rounding makes f vanish early, that is named as the cause.
  const Trace early = trace(Formula("x^6-6x^5+15x^4-20x^3+15x^2-6x+1"), "2", newton{},
                            {.run = {.hardware_double = true}});
  BOOST_TEST(early.status != Status::stalled);
  BOOST_TEST(mentions(early.notes, "Rounding has taken over"));
  const Trace elsewhere = trace(Formula("x^2-2"), "1", newton{}, {.root = "-sqrt(2)"});
  BOOST_TEST(elsewhere.status == Status::converged);
  BOOST_TEST(mentions(elsewhere.warnings, "away from the given root"));
  BOOST_TEST(!mentions(elsewhere.warnings, "measured order"));
}

BOOST_AUTO_TEST_CASE(order_estimates_of_a_very_slow_run) {
  // The errors are (1 - 1e-15)^k, so every estimate is 1.
  const Method creep = MethodFile("next = x - 1e-15*f(x)");
  const Trace slow =
      trace(Formula("x-1"), "1001", creep, {.run = {.max_iterations = 6}, .root = "1"});
  BOOST_TEST(std::abs(present(slow.steps.at(6).orders.coc) - 1) < 1e-12);
  BOOST_TEST(std::abs(present(slow.steps.at(6).orders.acoc) - 1) < 1e-12);
  const Digits digits(50);
  const Run<Big> run = iterate(modified_newton{Big("1e-15")}, [](auto x) { return x - 1; },
                               Big(1001), {.max_iterations = 6, .keep_history = true});
  BOOST_TEST(std::abs(present(order_estimates(run).at(6).acoc) - 1) < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_wrong_branch_is_diagnosed) {
  const MethodFile method(
      "order: 4\ny = x - m*f(x)/f'(x)\nu = (f(y)/f(x))^(1/m)\nnext = y - m*u*(1+2*u)*f(x)/f'(x)");
  BOOST_TEST(mentions(
      trace(Formula("(x-1)^2*(10*(x-1)^2+x)"), "1.01", method, {.run = {.digits = 2000}}).warnings,
      "wrong branch"));
}

BOOST_AUTO_TEST_CASE(the_papers_theory_on_a_function_with_closed_forms) {
  // g = 1/x, so g'/g = -1/x; on [1, 5], M1 = 1/p and M0 = max 1/(p x^2) = 1/p.
  const Trace run = trace(Formula("(x-3)^2/x"), "3.5", {},
                          {.run = {.digits = 100}, .theory_interval = Interval{"1", "5"}});
  const Theory& theory = present(run.theory);
  BOOST_TEST(agree(std::stod(theory.log_derivative.real), -1.0 / 3, 15));
  const TheoryStep& last = theory.steps.back();
  BOOST_TEST(
      agree(std::stod(last.predicted_estimate_error.real), std::stod(last.estimate_error.real), 8));
  BOOST_TEST(agree(std::stod(last.predicted_next_error.real), std::stod(last.next_error.real), 8));
  const Neighbourhoods& found = present(theory.neighbourhoods);
  BOOST_TEST(agree(std::stod(found.m0), 0.5, 9));
  BOOST_TEST(agree(std::stod(found.m1), 0.5, 9));
  BOOST_TEST(agree(std::stod(found.n0.high), 3 + std::numbers::sqrt2, 9));
  BOOST_TEST(agree(std::stod(found.n1.low), 2.0, 9));
  BOOST_TEST(refuses(
      [] {
        trace(Formula("(x-3)^2*(x-1.234)"), "3.5", {}, {.theory_interval = Interval{"1", "5"}});
      },
      "not bounded"));
}

BOOST_AUTO_TEST_CASE(a_failed_cell_spoils_no_other_and_another_root_is_marked) {
  const std::vector<Comparison> cells = compare({{.expression = "sin(x)", .x0 = "1.5"},
                                                 {.expression = "x+", .x0 = "1"},
                                                 {.expression = "log(x)", .x0 = "3"}},
                                                {Method::named("newton"), Method::named("halley")});
  BOOST_REQUIRE(cells.size() == 6U);
  BOOST_TEST(cells[0].other_root);
  BOOST_TEST(!cells[1].other_root);
  BOOST_TEST(cells[2].trace.status == Status::bad_input);
  BOOST_TEST(cells[4].trace.status == Status::domain_error);
  BOOST_TEST(agree(present(cells[5].orders.coc), 3.0, 4));
  BOOST_TEST(agree(present(cells[5].efficiency_index), std::cbrt(3.0), 12));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
