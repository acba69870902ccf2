#pragma once

#include "formula/integrand.hpp"

namespace multizero::detail {

/// A definite integral as a function of its two limits and of the integrand's outer values. A real
/// integrand may have kinks, jumps and branch points, if it is bounded and they do not move.
class Integral {
 public:
  Integral(const Tape& tape, NodeId body, bool complex)
      : integrand_(tape, body, complex), complex_(complex) {}

  /// The operands are the limits, and then the outer values.
  Defect expand(SeriesOut out, std::span<const Operand> operands, long bits);

  /// Whether the last `expand` failed in a way that more precision will not mend.
  [[nodiscard]] bool is_hopeless() const { return is_hopeless_; }

 private:
  Defect value_at(Ball& value, Series point, long bits);
  Defect add_end(Ball& value, const Ball& limit, const Ball& foot, bool moves, long goal);
  Ball along(const Ball& from, const Ball& to, long goal);
  bool is_bounded_between(const Ball& from, const Ball& to, long most_halvings, long most_pieces);
  Ball sample_at(const Ball& t, bool analytic);
  bool expand_in_limits(SeriesOut out, std::span<const Operand> limits);

  Integrand integrand_;
  bool complex_;
  std::array<bool, 2> limit_moves_{};
  /// Whether the path lies on the real axis, but for its two ends.
  bool is_real_path_ = true;
  /// Where the last quadrature found no values.
  std::optional<Ball> gap_;
  /// Only a piece of the path that is this short may be singular, as it may have no values at all.
  Mag widest_gap_;
  bool has_converged_ = true;
  bool is_hopeless_ = false;
};

}  // namespace multizero::detail
