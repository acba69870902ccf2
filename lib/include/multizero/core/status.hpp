#pragma once

#include <cstdint>
#include <string_view>

namespace multizero {

/// How a computation ended.
enum class Status : std::uint8_t {
  converged,
  iteration_limit,
  time_limit,
  diverged,             ///< The iterates ran off towards infinity.
  cycle,                ///< An earlier iterate came back.
  pole,                 ///< The iterates settled where f is infinite.
  discontinuity,        ///< f jumps across zero.
  zero_derivative,      ///< f' vanished away from a root.
  breakdown,            ///< The step's formula has no value, as in 0/0.
  stalled,              ///< The iterates stopped moving away from a root.
  domain_error,         ///< f or a derivative is undefined at an iterate.
  overflow,             ///< f is too large to represent.
  underflow,            ///< f evaluates to zero on a whole stretch.
  flat_tail,            ///< |f| keeps falling, but no zero is approached.
  no_real_root,         ///< |f| has a positive minimum where a real root was sought.
  identically_zero,     ///< f cannot be told from the zero function.
  precision_exhausted,  ///< No permitted precision decides the question.
  singular_jacobian,
  stopped,              ///< An observer or a stop token ended it.
  bad_input,            ///< One row of a batch or a comparison could not be read.
  no_root_in_interval,  ///< It is proved that the interval holds no root.
  completed,            ///< The number of steps that was asked for has been made.
  not_isolated,         ///< The solutions of a system form a curve or a surface.
  not_analytic,  ///< A system seems to vanish at a kink, a branch point or the edge of its domain.
};

constexpr std::string_view to_string(Status status) {
  switch (status) {
    case Status::converged: return "converged";
    case Status::iteration_limit: return "iteration_limit";
    case Status::time_limit: return "time_limit";
    case Status::diverged: return "diverged";
    case Status::cycle: return "cycle";
    case Status::pole: return "pole";
    case Status::discontinuity: return "discontinuity";
    case Status::zero_derivative: return "zero_derivative";
    case Status::breakdown: return "breakdown";
    case Status::stalled: return "stalled";
    case Status::domain_error: return "domain_error";
    case Status::overflow: return "overflow";
    case Status::underflow: return "underflow";
    case Status::flat_tail: return "flat_tail";
    case Status::no_real_root: return "no_real_root";
    case Status::identically_zero: return "identically_zero";
    case Status::precision_exhausted: return "precision_exhausted";
    case Status::singular_jacobian: return "singular_jacobian";
    case Status::stopped: return "stopped";
    case Status::bad_input: return "bad_input";
    case Status::no_root_in_interval: return "no_root_in_interval";
    case Status::completed: return "completed";
    case Status::not_isolated: return "not_isolated";
    case Status::not_analytic: return "not_analytic";
  }
  return "unknown";
}

}  // namespace multizero
