#include <algorithm>

#include "ball/thread_caches.hpp"
#include "functions/ball_functions.hpp"
#include "multizero/core/scalar.hpp"
#include "multizero/functions/special_value.hpp"

namespace multizero::detail {

std::optional<ComplexText> special_value(const Node& node, const ComplexText& z, int digits) {
  free_caches_at_thread_exit();
  const slong wanted = digits_to_bits(digits);
  Ball value;
  for (slong bits = wanted + 32; bits < 8 * wanted; bits *= 2) {
    Ball x;
    arb_set_str(x.real(), z.real.c_str(), bits);
    arb_set_str(x.imag(), z.imag.c_str(), bits);
    if (node.op != Op::polygamma) {
      complex_function(node.op)(value, x.midpoint(), bits);
    } else if (x.log2() < 40 || x.sign() > 0) {
      acb_polygamma(value, Ball(static_cast<double>(node.p)), x.midpoint(), bits);
    } else {
      return std::nullopt;
    }
    if (value.accuracy() >= static_cast<double>(wanted)) break;
  }
  constexpr double widest_exponent = 1e9;  // MPFR's range
  if (!value.is_finite() || value.log2() > widest_exponent) return std::nullopt;
  // The sine of a huge number comes back as all of [-1, 1].
  if (!value.excludes_zero() && value.upper().log2() > -static_cast<double>(wanted)) {
    return std::nullopt;
  }
  const Ball kept =
      value.snapped(std::max(value.log2() - (4 * static_cast<double>(wanted)), -widest_exponent));
  Ball real;
  Ball imag;
  arb_set(real.real(), kept.real());
  arb_set(imag.real(), kept.imag());
  return ComplexText{real.to_string(digits), imag.to_string(digits)};
}

}  // namespace multizero::detail
