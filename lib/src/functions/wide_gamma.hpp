#pragma once

#include <optional>

#include "functions/jets.hpp"

namespace multizero::detail {

/// Jets of the gamma function's relatives on a wide ball, where Arb's own are too wide by many
/// powers of ten. It moves right by the recurrence, to where log gamma has small derivatives.
class WideGamma {
 public:
  /// Empty for a ball that is narrow, very wide, or far to the left.
  static std::optional<WideGamma> on(const Ball& z);

  [[nodiscard]] Jet gamma(std::size_t terms) const;
  [[nodiscard]] Jet reciprocal(std::size_t terms) const;
  [[nodiscard]] Jet logarithm(std::size_t terms) const;
  [[nodiscard]] Jet digamma(std::size_t terms) const;

 private:
  WideGamma(Ball z, std::size_t shift) : z_(std::move(z)), shift_(shift) {}

  /// Of log gamma at z + shift, with at least two terms.
  [[nodiscard]] Jet shifted_logarithm(std::size_t terms) const;

  Ball z_;
  std::size_t shift_;
};

}  // namespace multizero::detail
