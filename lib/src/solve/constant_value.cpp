#include "multizero/solve/constant_value.hpp"

#include "proof/problem.hpp"

namespace multizero::detail {

void round_constant(const Constant& constant, mpc_ptr value) {
  const Ball ball = constant_ball(constant, static_cast<double>(mpc_get_prec(value) + 8));
  ball.to_mpfr(mpc_realref(value));
  ball.imag_part().to_mpfr(mpc_imagref(value));
}

}  // namespace multizero::detail
