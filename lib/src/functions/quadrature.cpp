#include "functions/quadrature.hpp"

#include <algorithm>
#include <exception>

#include "ball/budget.hpp"

// In FLINT 3, the header for complex integrals leaves out their status codes.
#if __has_include(<flint/arb_calc.h>)
#include <flint/arb_calc.h>
#endif

namespace multizero::detail {

namespace {

/// Arb cannot be stopped, and no exception may pass through it. It ends soon if it is given zeros.
struct Callback {
  const IntegrandOnBall& integrand;
  bool gave_up = false;
  std::exception_ptr failure{};

  static int call(acb_ptr out, acb_srcptr t, void* self, slong order, slong /*bits*/) {
    Callback& callback = *static_cast<Callback*>(self);
    Ball point;
    Ball value;
    acb_set(point, t);
    try {
      TimeLimit::check();
      callback.gave_up = callback.gave_up || !callback.integrand(value, point, order > 0);
    } catch (...) {
      callback.failure = std::current_exception();
      callback.gave_up = true;
    }
    acb_set(out, callback.gave_up ? Ball() : value);
    return 0;
  }
};

}  // namespace

Quadrature integrate(const IntegrandOnBall& integrand, const Ball& from, const Ball& to, long goal,
                     long bits) {
  if (from.compare(to) == 0) return {Ball(), true};
  const OperatorPrecision precision(static_cast<double>(bits));
  const Ball length = to - from;
  Callback callback{integrand};
  Mag size;
  for (const double share : {0.0, 0.07, 0.53, 0.91, 1.0}) {
    Ball value;
    if (!integrand(value, from + (length * Ball(share)), false)) return {Ball::unknown(), true};
    if (value.is_finite()) size = std::max(size, value.upper());
  }
  const Mag tolerance =
      ((size.is_zero() ? Mag::one() : size) * std::min(length.upper(), Mag::one()))
          .times_power_of_two(-goal);
  acb_calc_integrate_opt_struct options;
  acb_calc_integrate_opt_init(&options);
  // Arb cannot be stopped while it computes a rule's nodes, which past this degree takes minutes at
  // thousands of digits. It halves the path instead.
  constexpr long highest_degree = 1024;
  if (goal > 2 * highest_degree) options.deg_limit = highest_degree;
  Quadrature result;
  result.converged = acb_calc_integrate(result.value, Callback::call, &callback, from, to, goal,
                                        tolerance, &options, bits) == ARB_CALC_SUCCESS;
  if (callback.failure) std::rethrow_exception(callback.failure);
  return callback.gave_up ? Quadrature{Ball::unknown(), true} : result;
}

}  // namespace multizero::detail
