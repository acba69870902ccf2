#pragma once

#include <cstdint>
#include <variant>

#include "proof/census.hpp"
#include "proof/root.hpp"
#include "proof/rounding.hpp"

namespace multizero::detail {

/// Why a point has no proof yet.
struct Objection {
  enum class Kind : std::uint8_t {
    uncounted,      ///< Pellet's test fails, or finds no zero.
    not_analytic,   ///< The factors' zeros are counted, but f may be singular among them.
    too_shallow,    ///< The count is even, and the point must be known to `depth` digits.
    hidden,         ///< The formula could hide a miss deeper than can be looked.
    not_at_origin,  ///< f(0) is not 0, which shows within a span of `depth` bits.
    hopeless,
  };

  Kind kind = Kind::hopeless;
  double depth = 0;
  /// If uncounted: the Taylor coefficients of the hinted factor, which may show a cluster.
  std::vector<Ball> coefficients{};
};

using Verdict = std::variant<Objection, Root>;

/// Proves a root by counting the zeros of f's factors around it.
class Certifier {
 public:
  /// Roots are printed with `digits` digits, or more if they need them.
  Certifier(Problem& problem, int digits, Hint hint)
      : problem_(problem), digits_(digits), hint_(std::move(hint)) {}

  /// The exact point x, not 0, at `digits` digits. It may be good to `depth` digits.
  Verdict at(const Ball& x, int digits, int depth);

  Verdict at_origin();

 private:
  std::optional<Objection> doubt_reality(const Ball& x, const Discs& discs, const Census& census,
                                         int digits, int depth);
  std::optional<Objection> doubt_origin();
  [[nodiscard]] double multiplicity(const Census& census) const;
  [[nodiscard]] Claims claims_in(const Discs& discs, const Census& census) const;
  [[nodiscard]] Verdict certificate(Rounded rounded, int digits, Census census) const;
  Verdict through_factor(const Ball& x, int digits, Discs discs, Census census);

  Problem& problem_;
  int digits_;
  Hint hint_;
  /// Whether a smaller disc inside the one at hand holds an odd count.
  bool has_real_zero_ = false;
};

}  // namespace multizero::detail
