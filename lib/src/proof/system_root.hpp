#pragma once

#include <string>
#include <variant>
#include <vector>

#include "multizero/core/decimal_complex.hpp"
#include "proof/claims.hpp"

// The two kinds of answer for a system, which only the kernel can make.
namespace multizero::detail {

struct SystemRootFacts {
  std::vector<DecimalComplex> x{};
  int digits = 0;
  std::size_t multiplicity = 0;
  std::size_t corank = 0;
  Claims claims{};
};

/// The equations are analytic within the `radii` of the printed components, and have exactly
/// `multiplicity` common zeros there.
class SystemCertificate {
 public:
  [[nodiscard]] const SystemRootFacts& facts() const { return facts_; }
  [[nodiscard]] const std::vector<std::string>& radii() const { return radii_; }
  [[nodiscard]] const std::string& largest_radius() const { return radii_[largest_]; }

 private:
  friend class SystemCertifier;
  SystemCertificate(SystemRootFacts facts, std::vector<std::string> radii, std::size_t largest)
      : facts_(std::move(facts)), radii_(std::move(radii)), largest_(largest) {}

  SystemRootFacts facts_;
  std::vector<std::string> radii_;
  std::size_t largest_;
};

/// The equations cannot be told from 0 in a deep look, and two precisions give one multiplicity.
class CrossCheckedSystem {
 public:
  [[nodiscard]] const SystemRootFacts& facts() const { return facts_; }
  [[nodiscard]] int checked_digits() const { return checked_digits_; }

 private:
  friend class SystemCertifier;
  CrossCheckedSystem(SystemRootFacts facts, int checked_digits)
      : facts_(std::move(facts)), checked_digits_(checked_digits) {}

  SystemRootFacts facts_;
  int checked_digits_;
};

using SystemRoot = std::variant<SystemCertificate, CrossCheckedSystem>;

}  // namespace multizero::detail
