#pragma once

#include "proof/root_set.hpp"

namespace multizero::detail {

/// What the tests that need no exact arithmetic show of a piece.
struct Screening {
  bool is_smooth = true;
  /// The factors that may have a zero there which is not listed
  std::vector<std::size_t> doubtful{};
};

/// Proves that pieces hold no root but listed ones. Threads may use it at once, each with its own
/// Problem for the same program, while the roots stay as they are.
class Exclusion {
 public:
  /// `numerators` come from add_numerators.
  Exclusion(const Problem& problem, const RootSet& roots, const std::vector<NodeId>& numerators);

  [[nodiscard]] Screening screen(Problem& problem, const Ball& piece) const;
  /// Unlike `screen`, this tests every factor.
  [[nodiscard]] std::vector<std::size_t> doubtful_factors(Problem& problem,
                                                          const Ball& piece) const;
  [[nodiscard]] const Function& numerator(std::size_t factor) const { return numerators_[factor]; }

 private:
  bool series_excludes_zero(Problem& problem, const Function& g, const Ball& piece) const;
  bool has_no_new_zero(Problem& problem, std::size_t factor, const Ball& piece) const;

  const RootSet& roots_;
  std::vector<Function> numerators_;
};

}  // namespace multizero::detail
