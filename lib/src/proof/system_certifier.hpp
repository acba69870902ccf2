#pragma once

#include <cstdint>
#include <functional>

#include "proof/dual_space.hpp"
#include "proof/system_count.hpp"
#include "proof/system_problem.hpp"
#include "proof/system_root.hpp"

namespace multizero::detail {

/// Why a point is no root of a system yet.
struct SystemObjection {
  enum class Kind : std::uint8_t {
    too_shallow,  ///< Its components must be known to `bits` bits.
    missed,       ///< The equations do not vanish within those bits of it.
    not_analytic,
    unbounded,  ///< The multiplicity is past the order that was allowed, and may be infinite.
    hopeless,
  };

  Kind kind = Kind::hopeless;
  double bits = 0;
};

using SystemVerdict = std::variant<SystemObjection, SystemRoot>;

/// Judges ever better approximations to one root of a system.
class SystemCertifier {
 public:
  /// Roots are printed with `digits` digits, or more if they need them.
  SystemCertifier(SystemProblem& problem, int digits) : problem_(problem), digits_(digits) {}

  /// The exact point x, whose components are said to be good to `bits` bits, or to be 0. Its
  /// multiplicity is sought in derivatives up to `most_order`.
  SystemVerdict at(const Balls& x, double bits, std::size_t most_order);

 private:
  [[nodiscard]] Balls box_of(const Balls& x, double bits) const;
  Elimination slopes_at(const Balls& x, double bits);
  [[nodiscard]] std::optional<SystemObjection> doubt_depth(double bits) const;
  SystemVerdict certify(const Balls& x, double bits, std::size_t count,
                        const std::function<Tally(const Polydiscs&)>& tally);
  SystemVerdict cross_check(const Balls& x, double bits, std::size_t corank,
                            std::size_t most_order);

  SystemProblem& problem_;
  int digits_;
  double span_ = 0;
};

}  // namespace multizero::detail
