#pragma once

#include <variant>

#include "proof/black_box_problem.hpp"
#include "proof/examiner.hpp"

namespace multizero::detail {

/// Thrown when a far higher precision changes a value on which two had agreed.
struct LostTerm {
  long bits;  ///< A precision that shows it
};

/// Cross-checks a root of a black box: |f| must fall towards it like one power of the distance,
/// from each side on which it has values. That is evidence, and no proof.
class BlackBoxChecker {
 public:
  /// It must be asked again, with the point known to so many bits.
  struct Deeper {
    double accuracy;
  };
  using Ruling = std::variant<Root, Deeper, Miss>;

  BlackBoxChecker(BlackBoxProblem& problem, int digits) : problem_(problem), digits_(digits) {}

  /// The fewest bits of a point that it rules on.
  [[nodiscard]] double least_accuracy() const;

  /// For an exact x that is within 2^-accuracy of the root, relative to x unless that is 0. Throws
  /// IgnoresPrecision and LostTerm.
  Ruling at(const Ball& x, double accuracy);

 private:
  /// f on the way to the centre from one direction.
  struct Side {
    Ball nearest_point;
    Ball nearest_value;
    double exponent = 0;
    bool is_power_law = false;
  };

  std::variant<std::vector<Side>, Miss> sides_of(const Ball& centre, double log_radius);
  [[nodiscard]] bool surrounds_zero(const std::vector<Side>& sides, double multiplicity) const;
  void confirm(const Ball& x, const Ball& value);
  [[nodiscard]] Root root_at(const Ball& centre, double multiplicity) const;

  BlackBoxProblem& problem_;
  int digits_;
  long bits_ = 0;  ///< The precision that the values have needed
};

}  // namespace multizero::detail
