#include "proof/vicinity.hpp"
#include "support/random_formulas.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(proof_suite)

namespace {

using detail::Ball;

Ball ball_of(const Big& x) { return Ball::from_mpfr(x.backend().data()); }

Big big_of(const Ball& x) {
  Big value;
  x.to_mpfr(value.backend().data());
  return value;
}

/// f by MPFR, where two precisions agree on it. MPFR computes on through infinities and underflow,
/// so no varying part may be infinite or zero.
std::optional<Big> reliable_value(const Formula& f, const Big& x) {
  const auto at = [&](unsigned digits) {
    const Digits scope(digits);
    detail::Machine<Big> machine(std::make_shared<detail::Program>(f.program()));
    const Big point(x, digits);
    machine.run({&point, 1});
    const auto vanishes = [&](const auto& step) { return machine.values()[step.target] == 0; };
    const bool usable = std::ranges::all_of(machine.values(), is_finite<Big>) &&
                        std::ranges::none_of(machine.instructions(), vanishes);
    return usable ? machine.output(0) : Big(0);
  };
  const Big value = at(700);
  if (value == 0 || abs(log10(abs(value))) > 1e5) return std::nullopt;
  return static_cast<bool>(agree(at(400), value, 80)) ? std::optional(value) : std::nullopt;
}

bool holds(const detail::Range& range, const Big& value) {
  const Big slack = abs(value) * Big("1e-70");
  return big_of(range.low()) <= value + slack && value - slack <= big_of(range.high());
}

}  // namespace

// The two evaluators share no arithmetic: one is MPC on a differentiated tape, the other is Arb.
BOOST_AUTO_TEST_CASE(balls_enclose_the_taylor_coefficients_at_all_their_points) {
  const Digits digits(60);
  Random random(1);
  constexpr std::size_t terms = 6;
  for (const std::string outer : {"exp(U)",
                                  "log(U)",
                                  "sqrt(U)",
                                  "cbrt(U)",
                                  "sin(U)*cos(2*U)",
                                  "tan(U)",
                                  "sinh(U)/cosh(U/2)",
                                  "tanh(U)",
                                  "asin(U)",
                                  "acos(U)",
                                  "atan(U)",
                                  "asinh(U)",
                                  "acosh(U+1)",
                                  "atanh(U)",
                                  "erf(U)",
                                  "gamma(U)",
                                  "U^2.5",
                                  "U^x",
                                  "2^U",
                                  "U^7",
                                  "U^-3",
                                  "-x^5/3+2*x*x-x^3*0.7+pi*x-1"}) {
    std::string text;
    for (const char c : outer) text += c == 'U' ? std::string("(x*x/4+x/2)") : std::string(1, c);
    const Formula f(text);
    for (int trial = 0; trial < 12; ++trial) {
      const bool complex = trial % 3 == 2;
      const bool wide = trial >= 6;
      const double real = (complex ? random.between(-200, 200) : random.between(16, 64)) / 64.0;
      const double imag = complex ? (random.between(-100, 100) + 0.5) / 64 : 0;
      const double radius = wide ? 1.0 / 1024 : 0;
      const double imag_radius = trial % 3 == 0 ? 0 : radius;
      const Ball x = Ball(real, imag).widened(Ball(radius).upper(), imag_radius > 0);
      detail::Problem problem(f.program(), complex, 30, detail::Deadline::max());
      problem.evaluate(problem.whole(), x, terms, {100, 8});
      const std::vector<BigComplex> exact =
          derivatives(f, BigComplex(real + radius, imag - imag_radius), terms - 1);
      Big factorial = 1;
      for (std::size_t j = 0; j < terms; factorial *= ++j) {
        const BigComplex coefficient = exact[j] / factorial;
        const Ball expected =
            Ball::from_parts(ball_of(coefficient.real()), ball_of(coefficient.imag()));
        const detail::Ball& found = problem.coefficient(problem.whole(), j);
        BOOST_TEST(found.overlaps(expected.widened(detail::Mag::from_log2(-150))),
                   text << " term " << j << " trial " << trial);
        if (!wide)
          BOOST_TEST(found.radius().log2() < std::max(found.log2(), 0.0) - 40,
                     text << " term " << j);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(ranges_and_germs_hold_the_values_beside_a_singular_point) {
  const Digits digits(700);
  int decided = 0;
  for (int seed = 0; seed < case_count(); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const std::string text = "x*x+" + random_formula(random, 3);
    const Formula f(text);
    detail::Problem problem(f.program(), false, 30, detail::Deadline::max());
    if (problem.check_constants()) continue;
    const long centre = random.between(-1, 1);
    detail::Anchor anchor{detail::Anchor::Number{centre}, Ball::ratio(centre, 1, 64)};
    const detail::Mag reach = detail::Mag::from_log2(-random.between(4, 12));
    const detail::Image image =
        image_of(problem, problem.whole(), anchor.where.widened(reach, false), 64);
    detail::ExactValues exact = evaluate_exactly(problem, anchor);
    detail::Vicinity vicinity(problem, anchor, exact, reach);
    for (const int direction : {1, -1}) {
      const detail::Side side = vicinity.side(problem.whole(), direction);
      for (const char* share : {"0.999", "0.3", "1e-3", "1e-12"}) {
        const Big t = big_of(Ball(reach)) * Big(share);
        const std::optional<Big> value = reliable_value(f, centre + (direction * t));
        if (!value) continue;
        BOOST_TEST_CONTEXT(text << " beside " << centre << " on side " << direction << " at "
                                << share) {
          const auto exponent = [](const detail::Rational& r) { return big_of(r.to_ball(400)); };
          const Big scale = pow(t, exponent(side.term.scale.power)) *
                            pow(-log(t), exponent(side.term.scale.logs));
          BOOST_TEST((side.domain != detail::Domain::none && image.domain != detail::Domain::none));
          BOOST_TEST(holds(side.term.coefficient, *value / scale));
          BOOST_TEST(holds(image.values, *value));
          decided += side.has_no_zero() ? 1 : 0;
        }
      }
    }
  }
  // Enclosures that said nothing would pass the checks above.
  BOOST_TEST(decided > 3 * case_count());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
