#include "multizero/solve/solve.hpp"

#include <thread>

#include "support/solutions.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

namespace {

struct Case {
  std::string f;
  std::string x0;
  BigComplex root;
  double multiplicity = 1;
};

void check_cases(const std::vector<Case>& cases, bool certified) {
  for (const Case& known : cases) {
    BOOST_TEST_CONTEXT(known.f << " from " << known.x0) {
      const Solution solution = solve(known.f, known.x0);
      BOOST_TEST(is_root(solution, known.root, known.multiplicity));
      BOOST_TEST(solution.certified == certified);
      BOOST_TEST(solution.message.starts_with(certified ? "Proved" : "Not certified"));
      BOOST_TEST(std::abs(present(solution.multiplicity_estimate) - known.multiplicity) < 0.05);
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(roots_at_every_scale) {
  const Digits digits(200);
  check_cases({{"(x-1e-400)^3*(x+2)", "1", Big("1e-400"), 3},
               {"x^2-1e800", "1", Big("1e400")},
               {"log(x)+1000", "1", exp(Big(-1000))},
               {"1e900*(x^2-2)^2", "1", sqrt(Big(2)), 2},
               {"1e-900*x^2-2e-900", "1", sqrt(Big(2))},
               {"(x^2-2)^100", "1", sqrt(Big(2)), 100},
               {"x^2-2", "1", sqrt(Big(2))},
               {"sin(x+pi)", "0.1", 0},
               {"(x+0.1)^2-0.01", "0.05", 0},
               {"sin(x+pi)+1e-150", "0.1", Big("1e-150")},
               {"x^2*(x-1e-80)", "0", 0, 2},
               {"x^3-1e-80*x^2", "2e-80", Big("1e-80")}},
              true);
}

BOOST_AUTO_TEST_CASE(bad_starts_lead_to_the_nearest_root) {
  const Digits digits(200);
  check_cases({{"sin(x)", "1.5", 0},
               {"sin(x)^2", "1.58", big_pi(), 2},
               {"cos(x)", "1e-9", big_pi() / 2},
               {"tan(x)", "1.5707963", 0},
               {"atan(x-1)", "10", 1},
               {"(exp(x)-2)^2", "1000", log(Big(2)), 2},
               {"x*exp(-x)", "2", 0},
               {"log(x)", "-1", 1},
               {"asin(x)-1/2", "1e6", sin(Big(1) / 2)},
               {"x^3-5.22*x^2+9.0825*x-5.2675", "1.75", Big("1.75"), 2},
               {"((x-1)^2+1e-60)*(x-5)", "1.2", 5},
               {"(x-1)/((x-1)^2+1e-60)", "3", 1},
               {"erf(1e12*(x-0.3))", "1", Big("0.3")},
               {"tanh(1e30*(x-pi))", "1", big_pi()},
               {"gamma(x)-2", "3.5", 3}},
              true);
}

BOOST_AUTO_TEST_CASE(roots_without_a_proof_say_so) {
  const Digits digits(200);
  check_cases({{"abs(x^2-2)^2.5", "2", sqrt(Big(2)), 2.5},
               {"sqrt(x-1)", "2", 1, 0.5},
               {"cbrt(x-1)", "3", 1, 1.0 / 3},
               {"sqrt(x-0.1)+x-0.1", "2", Big("0.1"), 0.5},
               {"abs(x-pi)+(x-pi)^2", "4", big_pi()},
               {"x^1.5+x^2", "1", 0, 1.5},
               {"x*atan(cos(sqrt(x)))", "0", 0},
               {"sqrt(1-x^2)+x-1", "0.9", 1, 0.5},
               {"sqrt(x^2-2)+x^2-2", "2", sqrt(Big(2)), 0.5},
               {"acos(x^2-1)", "1.2", sqrt(Big(2)), 0.5},
               {"sqrt(1-sin(x))", "1", big_pi() / 2},
               {"abs(x^4-4*x^2+4)^1.5", "2", sqrt(Big(2)), 3},
               {"sqrt(x)-sin(sqrt(x))", "1", 0, 1.5},
               {"(x-1)^3*sqrt(x-1-1e-40)", "2", 1 + Big("1e-40"), 0.5},
               {"cbrt(x^3-2)+x-2^(1/3)", "2", cbrt(Big(2)), 1.0 / 3},
               {"sqrt(x-1)+x-1", "2+i", 1, 0.5},
               {"log(x)-i*pi", "-1+0.2i", -1}},
              false);
}

BOOST_AUTO_TEST_CASE(a_hole_is_passed_over_for_a_root) {
  const Digits digits(200);
  check_cases({{"x*log(x)", "0.1", 1},
               {"(x-pi)*log(x-pi)", "3.2", big_pi() + 1},
               {"(x^3-8)/(x-2)-12", "3", -4}},
              true);
  BOOST_TEST(solve("sin(x)/x-1", "1").message.find("tends to 0 at x = 0") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(zero_is_printed_only_after_a_look_through_all_constants) {
  const Digits digits(200);
  BOOST_TEST(is_root(solve("exp(x)-(1+1e-200000)", "1"), BigComplex(Big("1e-200000")), 1));
  BOOST_TEST(is_root(solve("atan(x+1/2)+atan(1/3)-pi/4", "0.3"), 0, 1));
  BOOST_TEST(is_root(solve("sin(x+pi)+x*1e-900000", "0.3"), 0, 1));
  for (const char* f : {"exp(x)-(1+1e-900000)", "exp(x)-erf(100)", "exp(x)-tanh(1e6+x^2)"}) {
    BOOST_TEST(solve(f, "1").status == Status::precision_exhausted, f);
  }
}

BOOST_AUTO_TEST_CASE(a_ratio_of_large_gammas) {
  const Digits digits(200);
  BOOST_TEST(is_root(solve("gamma(x+500)/gamma(x+498) = 510*509", "50"), 11, 1));
}

BOOST_AUTO_TEST_CASE(false_roots_are_refused_each_with_its_status) {
  const std::vector<std::tuple<std::string, std::string, Status>> cases{
      {"1/(x-1)^2", "1.5", Status::pole},
      {"1/(x-1)^2", "1", Status::pole},
      {"1/x", "0+0i", Status::pole},
      {"exp(-x^2)", "0", Status::flat_tail},
      {"x^2+1", "0", Status::no_real_root},
      {"sqrt(x)+1", "0", Status::no_real_root},
      {"exp(x)", "-22", Status::flat_tail},
      {"erf(x)-1", "1", Status::flat_tail},
      {"erf(x)-1", "2", Status::flat_tail},
      {"tanh(x)+1", "1", Status::flat_tail},
      {"exp(-1/x^2)", "1", Status::flat_tail},
      {"pi-atan(x)", "0.001", Status::diverged},
      {"tanh(x+7)+1", "0.51", Status::flat_tail},
      {"exp(x)^15", "2", Status::flat_tail},
      {"sqrt(asinh(x))+1.7", "1", Status::no_real_root},
      {"exp(x)+2", "0.51", Status::diverged},
      {"exp(x)^2+2", "0.51", Status::diverged},
      {"cosh(exp(x))", "1", Status::diverged},
      {"tanh(x)+2", "2.94", Status::diverged},
      {"sqrt(x+log(x))+0.5", "2.94", Status::domain_error},
      {"x^2+1", "1", Status::no_real_root},
      {"abs(x-1)+1e-200", "3", Status::no_real_root},
      {"(x-1)/abs(x-1)+x/10", "3", Status::discontinuity},
      {"log(-1-x^2)", "1", Status::domain_error},
      {"x-1/0", "1", Status::domain_error},
      {"x-x", "1", Status::identically_zero},
      {"sin(x)^2+cos(x)^2-1", "1", Status::identically_zero},
      {"(pi-pi)*x", "1", Status::identically_zero},
      {"0*x+1", "1", Status::zero_derivative},
      {"x-9^9^9^9", "1", Status::overflow},
      {"(x-1)/(x-1)", "2", Status::zero_derivative},
      {"sqrt(x)*(x+1)/x", "0.5", Status::no_real_root},
      {"sin(x)/x-1", "1", Status::domain_error},
      {"(x^2-4)/(x-2)-4", "3", Status::domain_error},
      {"(x^2-4)/(x-2)-4", "1+i", Status::domain_error},
      {"(x-1)/sqrt(x-1-1e-60)", "2", Status::domain_error},
      {"x/abs(x)-1+x", "2", Status::discontinuity},
      {"acot(x)+pi/2", "-1", Status::discontinuity}};
  for (const auto& [f, x0, status] : cases) {
    const Solution solution = solve(f, x0);
    BOOST_TEST(solution.status == status, f << " ended with " << solution.status);
    BOOST_TEST(solution.root.empty());
  }
  BOOST_TEST(solve("2+sin(x)", "1", {.time_limit = Seconds(1e-9)}).status == Status::time_limit);
}

BOOST_AUTO_TEST_CASE(a_tiny_offset_at_a_singular_point_is_no_root) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"abs(x-30)+exp(-x^2)", "29.3"}, {"abs(x-25)+erfc(x)", "24.3"},
      {"sqrt(x-1)+exp(-1000*x)", "2"}, {"sqrt((x-100)^2+exp(-x^2))", "99.3"},
      {"(x-30)^2+exp(-x^2)", "29.3"},  {"abs(x-1)^0.1*(2+sin(x))-abs(x-1)^0.1+1e-25", "1.001"},
      {"abs(x^2-2)+1e-130000", "1"},   {"abs(x^2-2)+1/gamma(2000)", "1"},
      {"(x-1)^2+erfc(20)", "2"},       {"x^2-2e-10*x+1e-20+x^16", "1e-9"},
      {"x^4-4*x^2+4+1e-100000", "2"}};
  for (const auto& [f, x0] : cases) BOOST_TEST(solve(f, x0).status == Status::no_real_root, f);
  BOOST_TEST(solve("-abs(x)^0.1*log(x^2/(1+x^2))+1e-22", "1e-9").status == Status::domain_error);
  BOOST_TEST(solve("(tan(x)-1.7-x)^2+3", "-1", {.digits = 20}).status == Status::no_real_root);
  BOOST_TEST(solve("1+sin(x)+1e-10", "1e12", {.digits = 15}).status == Status::no_real_root);

  const Digits digits(1500);
  BOOST_TEST(is_root(solve("cbrt(x-1)-1e-100", "2.3"), BigComplex(1 + Big("1e-300")), 1));
  BOOST_TEST(is_root(solve("cbrt(x)*sin(x)/x-1e-100", "0.001"), BigComplex(Big("1e-300")), 1));
  BOOST_TEST(is_root(solve("abs(x)^1.1+1e-30*abs(x)", "1"), 0, 1));
  BOOST_TEST(is_root(solve("abs(x)-x+x^2+x^3*sqrt(x*(abs(x)^pi-x^4))", "0.1"), 0, 2));
  BOOST_TEST(is_root(solve("x^0.5+1e-100*x^0.49", "0.1+0.1i"), 0, 0.49));
  BOOST_TEST(solve("(x-1)^sqrt(4)", "2").certified);
  // The multiplicity at 0 is 2^53 + 1, which a double cannot hold.
  BOOST_TEST(solve("(((x^8192)^8192)^8192)^16384*sin(x)", "0").root != "0");
}

BOOST_AUTO_TEST_CASE(clusters_are_told_apart_or_counted_together) {
  const Digits digits(200);
  const Solution together = solve("x^2-2*x+1-1e-40", "2", {.digits = 15});
  BOOST_TEST(is_root(together, 1, 2, 15));
  BOOST_TEST(Big(together.radius) > Big("1e-20"));
  for (const int asked : {20, 21, 22, 50}) {
    BOOST_TEST(is_root(solve("x^2-2*x+1-1e-40", "2", {.digits = asked}),
                       BigComplex(1 + Big("1e-20")), 1, asked));
  }
  for (const int asked : {10, 50}) {
    const Solution miss = solve("(x-1)^2+1e-60", "2", {.digits = asked});
    BOOST_TEST(miss.status == Status::no_real_root);
    BOOST_TEST(agree(Big(present(miss.complex_pair).imag), Big("1e-30"), 8));
  }
}

BOOST_AUTO_TEST_CASE(complex_roots_on_principal_branches) {
  const Digits digits(200);
  BOOST_TEST(is_root(solve("(exp(x)+1)^3", "2*i"), BigComplex(Big(0), big_pi()), 3));
  BOOST_TEST(is_root(solve("log(x)-2*i", "1"), exp(BigComplex(0, 2)), 1));
  BOOST_TEST(is_root(solve("sin(x)-2", "1+i"), BigComplex(big_pi() / 2, acosh(Big(2))), 1));
  BOOST_TEST(solve("log(x)-4*i", "i").status == Status::iteration_limit);
  // Newton's step from 0 runs up the imaginary axis, half way between the two nearest roots.
  BOOST_TEST(agree(abs(Big(solve("exp(i*x)+1", "0").root)), big_pi(), 45));
  const Solution real = solve("(x^2-2)^3*(x^2+4)", "1.3+0.1*i");
  BOOST_TEST(real.root_imag == "0");
  BOOST_TEST(real.iterations < 20U);
}

BOOST_AUTO_TEST_CASE(a_hundred_thousand_digits_of_a_multiplied_out_root) {
  const Digits digits(100'050);
  const Solution solution = solve("x^6-6*x^4+12*x^2-8", "2", {.digits = 100'000});
  BOOST_TEST((abs(Big(solution.root) - sqrt(Big(2))) < Big("1e-99999")));
  BOOST_TEST(solution.multiplicity == 3);
}

BOOST_AUTO_TEST_CASE(multiplicity_one_hundred_multiplied_out) {
  std::string f = "1";
  mp::mpz_int binomial = 1;
  for (int k = 1; k <= 100; ++k) {
    binomial = binomial * (101 - k) / k;
    f += (k % 2 == 1 ? "-" : "+") + binomial.str() + "*x^" + std::to_string(k) + "/7^" +
         std::to_string(k);
  }
  const Digits digits(200);
  BOOST_TEST(is_root(solve(f, "9"), 7, 100));
}

BOOST_AUTO_TEST_CASE(known_roots_are_divided_out) {
  const Digits digits(200);
  const Formula f("(x^2-2)^3*(x-3)^2");
  SolveOptions options;
  for (int count = 0; count < 3; ++count) options.known_roots.push_back(solve(f, "1.5", options));
  BOOST_TEST(is_root(options.known_roots[0], BigComplex(sqrt(Big(2))), 3));
  BOOST_TEST(agree(Big(options.known_roots[1].root) * Big(options.known_roots[2].root),
                   -3 * sqrt(Big(2)), 48));
  BOOST_TEST(solve(f, "1.5", options).status == Status::no_real_root);
}

BOOST_AUTO_TEST_CASE(threads_at_different_precisions_do_not_disturb_each_other) {
  const Formula f("(sin(x)-1/2)^3");
  std::array<std::vector<Solution>, 4> answers;
  std::vector<std::thread> threads;
  threads.reserve(answers.size());
  for (std::size_t k = 0; k < answers.size(); ++k) {
    threads.emplace_back([&, k] {
      for (int round = 0; round < 30; ++round)
        answers[k].push_back(solve(f, "0.4", {.digits = 20 + (300 * static_cast<int>(k)) + round}));
    });
  }
  for (std::thread& thread : threads) thread.join();
  const Digits digits(1100);
  for (const std::vector<Solution>& list : answers) {
    for (const Solution& answer : list)
      BOOST_TEST(is_root(answer, BigComplex(big_pi() / 6), 3, 20));
  }
}

BOOST_AUTO_TEST_CASE(bad_requests_are_input_errors) {
  BOOST_TEST(refuses([] { solve("x", "1", {.digits = 0}); }, "digits must be"));
  BOOST_TEST(refuses([] { solve("x", "1/0"); }, "x0: '1/0'"));
  BOOST_TEST(refuses([] { solve("abs(x)", "i"); }, "no complex derivative"));
}

BOOST_AUTO_TEST_CASE(a_piecewise_function_without_a_real_root_is_no_bad_input) {
  for (const char* f : {"max(x,0)^2+x^2+1", "if(x>1,x^2+1,x^2+2)", "x^2+2+sign(x-9)"})
    BOOST_TEST(solve(f, "4").status == Status::no_real_root);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
