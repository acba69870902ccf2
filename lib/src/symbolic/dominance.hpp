#pragma once

#include <span>

#include "symbolic/law_order.hpp"
#include "symbolic/lazy_series.hpp"
#include "symbolic/notation.hpp"

// Which terms of an error come first, when each error is far below the one before it.
namespace multizero::detail::symbolic {

std::vector<double> in_doubles(std::span<const Rational> exponents);

/// What is wanted of an error.
struct Request {
  /// How many total degrees, of those that have a term.
  std::size_t degrees = 1;
  /// The order of the iteration. Without it, the error is taken for that of the next iterate.
  std::optional<double> pace{};
};

/// How an error begins.
struct Shape {
  std::optional<double> order{};  ///< Set if the first term dominates.
  Rational lowest_degree{};
  Rational last_degree{};  ///< The total degree up to which the series had to be read
  /// Set if a term of a higher total degree than this could still dominate.
  std::optional<long> compared_to{};
};

struct Leading {
  Shape shape;
  std::vector<Term> terms{};
};

/// `memory` is the number of earlier errors. With a `last_degree` from a probe, no later terms are
/// compared.
Leading leading_terms(LazySeries& error, std::size_t memory, const Grading& grading,
                      const Request& request, const std::optional<Rational>& last_degree = {});

}  // namespace multizero::detail::symbolic
