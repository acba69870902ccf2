#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "multizero/core/decimal_complex.hpp"
#include "proof/claims.hpp"

// The two kinds of answer. Only the kernel can make one, and a converged Solution comes from
// nothing else. docs/guarantees.md says what each promises.
namespace multizero::detail {

struct RootFacts {
  DecimalComplex text{};
  int digits = 0;
  double multiplicity = 0;
  /// The root lies in the inner one.
  Discs discs{};
  /// How many zeros each factor is proved to have in the discs; empty if that is not known.
  std::vector<std::size_t> factor_zeros{};
  Claims claims{};
  /// Whether it has a certificate.
  bool is_counted = false;
};

/// f is analytic within `radius` of the printed root, and has exactly `multiplicity` zeros there.
class Certificate {
 public:
  [[nodiscard]] const RootFacts& facts() const { return facts_; }
  [[nodiscard]] const std::string& radius() const { return radius_; }
  /// Whether they are more than the search expected; that they differ is not proved.
  [[nodiscard]] bool is_cluster() const { return is_cluster_; }

 private:
  friend class Certifier;
  friend class Inclusion;
  Certificate(RootFacts facts, std::string radius, bool is_cluster)
      : facts_(std::move(facts)), radius_(std::move(radius)), is_cluster_(is_cluster) {
    facts_.is_counted = true;
  }

  RootFacts facts_;
  std::string radius_;
  bool is_cluster_;
};

/// f has a zero within one unit of the last digit, but is not analytic there, so none can be
/// counted. Of a black box, even that is only `sampled`.
class CrossChecked {
 public:
  /// How the zero is known to exist.
  enum class Existence : std::uint8_t { zero_of_factor, exact_value, sign_change, sampled };

  [[nodiscard]] const RootFacts& facts() const { return facts_; }
  [[nodiscard]] Existence existence() const { return existence_; }
  /// Whether the multiplicity was measured at two scales, and not derived.
  [[nodiscard]] bool is_measured() const { return is_measured_; }

 private:
  friend class BlackBoxChecker;
  friend class Certifier;
  friend class Examiner;
  CrossChecked(RootFacts facts, Existence existence, bool is_measured)
      : facts_(std::move(facts)), existence_(existence), is_measured_(is_measured) {}

  RootFacts facts_;
  Existence existence_;
  bool is_measured_;
};

struct Root {
  std::variant<Certificate, CrossChecked> proof;
  /// Newton-Anderson's p_k, which the search adds.
  std::optional<double> multiplicity_estimate{};

  [[nodiscard]] const RootFacts& facts() const {
    return std::visit([](const auto& held) -> const RootFacts& { return held.facts(); }, proof);
  }
  [[nodiscard]] const Discs& discs() const { return facts().discs; }
  [[nodiscard]] bool is_certified() const { return std::holds_alternative<Certificate>(proof); }
};

}  // namespace multizero::detail
