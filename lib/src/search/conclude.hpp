#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "multizero/solve/solve.hpp"
#include "proof/rounding.hpp"
#include "search/polish.hpp"

namespace multizero::detail {

/// An answer, with what the search for further roots needs to know of it.
struct Root {
  Solution solution{};
  Discs discs{};
  /// How many zeros each factor is proved to have in the discs; empty if that is not known.
  std::vector<std::size_t> factor_zeros{};
};

/// Zeros that looked like one from afar.
struct Cluster {
  Ball centre{};
  double log_spread = 0;
};

/// Nothing, if the candidate led to neither.
using Conclusion = std::variant<std::monostate, Root, Cluster>;

/// Polishes a candidate, rounds it to `digits` digits, and proves it where a proof is possible.
Conclusion conclude(Problem& problem, const Candidate& candidate, int digits);

/// The candidate for an exact point at which f cannot be told from zero.
std::optional<Candidate> candidate_at(Problem& problem, const Ball& x);

/// An answer without a proof, and the reason why there is none.
Root uncertified_root(Rounded rounded, int digits, double multiplicity, std::string_view reason);

}  // namespace multizero::detail
