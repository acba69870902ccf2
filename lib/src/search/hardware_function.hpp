#pragma once

#include <cmath>

#include "formula/series_operation.hpp"
#include "proof/problem.hpp"
#include "search/double_double.hpp"

namespace multizero::detail {

using twofold::DoubleDouble;

/// A point, and the bits of it that are probably right.
struct Sharpened {
  DoubleDouble x;
  double accuracy = 0;
};

/// An iterate, with its Newton step and the logarithm of |f|.
struct HardwarePoint {
  double x = 0;
  double w = 0;
  double log_f = 0;
  /// The factor nearest to a zero, and its g'/g.
  std::size_t factor = 0;
  double pull = 0;

  [[nodiscard]] bool is_regular() const { return std::isnormal(w) && std::isfinite(log_f); }
};

/// The Taylor series of the nodes of a tape.
template <class Number, std::size_t Terms>
class HardwareSeries {
 public:
  using Series = Taylor<Number, Terms>;

  HardwareSeries(const Tape& tape, const ShortVector<DoubleDouble, 32>& constants) : tape_(tape) {
    values_.reserve(constants.size());
    for (const DoubleDouble& constant : constants)
      values_.emplace_back(static_cast<Number>(constant), Terms);
  }

  void evaluate(const ShortVector<NodeId, 32>& nodes, const Number& x) {
    for (const NodeId id : nodes) {
      const Node& node = tape_[id];
      values_[id] = node.is_leaf() ? Series::variable(x) : operation(node);
    }
  }

  const Series& operator[](NodeId id) const { return values_[id]; }

 private:
  [[nodiscard]] Series operation(const Node& node) const {
    const Series& a = values_[node.a];
    const Series& b = values_[node.b];
    const auto scaled = [](Series series, const Number& factor) {
      for (std::size_t k = 0; k < Terms; ++k) series[k] = series[k] * factor;
      return series;
    };
    const bool b_varies = tape_[node.b].varies;
    if (node.op == Op::multiply && !tape_[node.a].varies) return scaled(b, a[0]);
    if (node.op == Op::multiply && !b_varies) return scaled(a, b[0]);
    if (node.op == Op::integer_power && node.p == 2) return a * a;
    return series_operation(node, a, b, b_varies);
  }

  const Tape& tape_;
  ShortVector<Series, 32> values_;
};

/// A real f in doubles and double-doubles. It works on the factors, so that a high power neither
/// underflows nor costs anything.
class HardwareFunction {
 public:
  /// The bits that an iteration in doubles gets right.
  static constexpr double double_bits = 50;

  explicit HardwareFunction(Problem& problem);

  /// Whether its functions are elementary, and its constants within the range of a double.
  [[nodiscard]] bool usable() const { return usable_; }

  HardwarePoint at(double x);

  /// Takes a zero of this order to all the bits of a DoubleDouble, or as far as it goes. It drowns
  /// in rounding early, but not as a simple zero of g^(order-1). No step is longer than `reach`.
  Sharpened sharpened(Sharpened start, double reach, std::size_t factor, std::size_t order);

 private:
  /// Fills `constants_` and `nodes_`, and says whether they are usable.
  bool gather_nodes(const Problem& problem);
  template <std::size_t Order>
  Sharpened in_both_types(Sharpened point, double reach, NodeId g);
  template <class Number, std::size_t Order>
  Sharpened by_newton(const Sharpened& start, double reach, NodeId g, double bits);

  Problem& problem_;
  ShortVector<DoubleDouble, 32> constants_;
  /// Those that vary, operands first.
  ShortVector<NodeId, 32> nodes_;
  bool usable_;
  HardwareSeries<double, 2> duals_;
};

}  // namespace multizero::detail
