#include "formula/tape_arithmetic.hpp"

#include "formula/integral.hpp"

namespace multizero::detail {

Defect TapeArithmetic::integrate(const Node& node, SeriesOut out, const Operands& operands) {
  std::shared_ptr<Integral>& integral = integrals_[node.p];
  if (!integral)
    integral = std::make_shared<Integral>(tape_, static_cast<NodeId>(node.p), complex_);
  const Defect defect = integral->expand(
      out, std::span(operands).first(2 + static_cast<std::size_t>(node.q)), precision().bits);
  if (integral->is_hopeless()) note_overreach();
  for (Ball& coefficient : out) {
    if (real()) coefficient.drop_imag();
  }
  return finish(out[0], defect);
}

}  // namespace multizero::detail
