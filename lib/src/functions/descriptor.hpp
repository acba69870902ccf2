#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "functions/linear_equation.hpp"
#include "functions/singularities.hpp"
#include "multizero/functions/operation.hpp"

namespace multizero::detail {

/// How a function is written.
struct Spelling {
  /// mpmath's name, and then those that mean the same elsewhere, with spaces between.
  std::string_view names;
  /// In their order, with commas between. The one called z is the argument, and the others are
  /// parameters.
  std::string_view arguments = "z";
  /// Whether the names are functions wherever they stand, as in `sin x`. Any other name is one only
  /// before a bracket, and so may still be a variable's.
  bool is_reserved = false;

  [[nodiscard]] std::string_view name() const { return names.substr(0, names.find(' ')); }
  [[nodiscard]] std::size_t arity() const;
  /// Which operand of a node holds the argument that is written at this position.
  [[nodiscard]] std::size_t operand_at(std::size_t position) const;
};

/// The function is strictly monotonic on as much of [from, to] as is in its domain, and has no
/// singular point inside that. Its values there lie between `least` and `most`.
struct Stretch {
  enum Trend : bool { falls, rises };

  double from;
  double to;
  Trend trend;
  double least = -infinity;
  double most = infinity;
};

using Stretches = std::vector<Stretch>;

/// A disc around a real z at which a function is real and analytic.
struct RealDisc {
  double r;
  /// At most |z|.
  double least_z;
  /// At least |f(z)|.
  double most_value;

  /// The variation if no derivative at z is above `size`. Up to 1, exp(r) - 1 is at most 2 r.
  [[nodiscard]] double exponential(double size) const { return r <= 1 ? 2 * r * size : infinity; }
  /// r/|z|, if the disc stays within half of z, and so on its side of 0.
  [[nodiscard]] double share() const { return 2 * r <= least_z ? r / least_z : infinity; }
};

/// Says where a function is singular. A descriptor that leaves it out does not compile.
class SingularitiesOf {
 public:
  using Rule = Singularities (*)(const Site&);

  template <std::convertible_to<Rule> Lambda>
  constexpr SingularitiesOf(Lambda rule) : rule_(rule) {}
  Singularities operator()(const Site& site) const { return rule_(site); }

 private:
  Rule rule_;
};

/// Encloses Taylor coefficients, at all the points of the balls, in one of two ways. Where the
/// function may be singular, only the value counts. A result that is not finite is always right.
struct Expander {
  /// Of the function of a series; fast, for functions without parameters.
  using OfSeries = void (*)(SeriesOut out, Series argument, SeriesArithmetic& arithmetic);
  /// Around z, at the precision of Ball's operators too. It may be crude on a wide ball, as only
  /// its remainder term is then used.
  using Jet = void (*)(SeriesOut out, const Site& site);

  template <std::convertible_to<OfSeries> Lambda>
  constexpr Expander(Lambda rule) : of_series(rule) {}
  template <std::convertible_to<Jet> Lambda>
  constexpr Expander(Lambda rule) : jet(rule) {}

  OfSeries of_series = nullptr;
  Jet jet = nullptr;
};

/// The real values of an argument for which a function is customarily meant, as a probability is
/// from 0 to 1. A finite end is a whole number.
struct CustomaryRange {
  double from = -infinity;
  double to = infinity;
};

inline constexpr CustomaryRange not_negative{.from = 0};
inline constexpr CustomaryRange unit_interval{.from = 0, .to = 1};

/// One for each argument, in the order in which they are written.
using CustomaryDomain = PerOperand<CustomaryRange>;

/// All that is known of a function. No default claims anything of it.
struct Descriptor {
  Spelling spelling;
  SingularitiesOf singularities;
  Expander expand;
  /// A differential equation that it solves, which bounds it on wide balls far better than Arb
  /// does.
  LinearEquation (*equation)(const Site&) = nullptr;
  /// Where the real function is monotonic, from left to right; z is a hint of where that is needed.
  Stretches (*stretches)(const Site&) = nullptr;
  /// Where its continuation has roots that are seldom wanted: the search looks here first.
  CustomaryDomain customary{};
  /// For a function with poles: two formulas, entire in z, whose quotient it is. With them, a list
  /// of complex roots can be complete around a pole.
  std::string_view numerator{};
  std::string_view denominator{};
  /// Bounds |f(z + t) - f(z)| for complex |t| <= r, up to the rounding of a few operations. A
  /// finite bound also says that f is analytic there.
  double (*variation)(const RealDisc&) = nullptr;
  /// Bounds all its real values.
  double bound = infinity;
  double (*in_doubles)(double) = nullptr;
  /// The operation, if header-only Taylor arithmetic has the function too.
  Op op = Op::special;
  /// log2 of the |z| past which it is not evaluated, since Arb would take too long.
  long log_reach = 1L << 16;
  /// The same for each parameter.
  long log_parameter_reach = 30;
  /// Whether it has no zero, real or complex.
  bool is_never_zero = false;
  /// Whether it has no exponential growth, decay or approach to a limit.
  bool is_moderate = false;
  /// Whether thousands of digits of it take only milliseconds.
  bool is_cheap = false;
  /// Whether it is a polynomial if its first parameter is whole and not negative, of that degree at
  /// most.
  bool is_polynomial = false;
  /// Whether it makes a formula complex, as i does.
  bool is_complex = false;
  /// Whether its parameter numbers a branch, and so must be a whole constant.
  bool has_branch_number = false;
};

/// A function that is short for a formula in others.
struct Definition {
  Spelling spelling;
  std::string_view formula;
  CustomaryDomain customary{};
};

/// The descriptors of all the families.
std::span<const Descriptor> catalogue();
std::span<const Definition> definitions();

/// Of a node that `is_function`.
const Descriptor& descriptor_of(const Node& node);

/// The node, without its operands, for the function of this name, which must be in the catalogue.
Node function_node(std::string_view name);

}  // namespace multizero::detail
