#pragma once

#include "functions/descriptor.hpp"
#include "functions/powers.hpp"

namespace multizero::detail {

struct Operand {
  Series series{};
  /// Whether it depends on the variable, though its series may not show that.
  bool varies = false;
  Defect defect = Defect::none;

  [[nodiscard]] const Ball& value() const { return series[0]; }
};

/// Those past the second are read for wide nodes only.
using Operands = PerOperand<Operand>;

Defect inherited_by_wide_node(const Node& node, const Operands& operands);

/// The defect that a node has from its operands: the largest of those that it uses.
inline Defect inherited_defect(const Node& node, const Operands& operands) {
  return node.is_wide() ? inherited_by_wide_node(node, operands)
                        : std::max(operands[0].defect, operands[1].defect);
}

/// The Taylor series in balls of every operation but the integral.
class FunctionSeries : public SeriesArithmetic {
 public:
  /// How many coefficients of the node can be non-zero.
  static std::size_t length(const Node& node, std::size_t a, std::size_t b, std::size_t terms);

  /// Returns the node's own defect. Unless that is `none`, only the value is an enclosure, for the
  /// points at which there is one.
  Defect apply(const Node& node, SeriesOut out, const Operands& operands);

  /// Whether a node has a value, where `apply` has given `value` and called it singular.
  [[nodiscard]] Domain domain_of(const Node& node, const Ball& value,
                                 const Operands& operands) const;

  /// Whether, since the last call, something was too large to evaluate.
  bool take_overreach() { return std::exchange(overreached_, false); }

 protected:
  void note_overreach() { overreached_ = true; }
  /// Makes a value that is not finite the whole line, on which a sine still has bounds.
  [[nodiscard]] Defect finish(Ball& value, Defect defect) const;

 private:
  Defect select(SeriesOut out, const Operands& operands) const;
  Defect function(const Node& node, SeriesOut out, const Operands& operands);
  Defect along_argument(const Node& node, SeriesOut out, Series a, Series parameters);
  void expand(const Descriptor& f, std::size_t order, SeriesOut out, Series a, const Site& site,
              bool is_analytic);
  Defect along_all(const Node& node, SeriesOut out, std::span<const Series> arguments);
  Defect partial_derivative(Node node, Ball& value, Series point);

  bool overreached_ = false;
};

/// Where the function of a node, or its derivative, is singular.
Singularities singularities_of(const Node& node, const Site& site);

}  // namespace multizero::detail
