#pragma once

#include <optional>

#include "multizero/formula/formula.hpp"

namespace multizero::detail {

/// A formula that is read once, with gaps for the parameters whose values change.
class FormulaPattern {
 public:
  /// `example` has values that the formula can be read with, and `open` names those that change.
  /// Empty if the reading could depend on their values, as that of a derivative or a sum's bound
  /// does.
  static std::optional<FormulaPattern> read(std::string_view text, const Parameters& example,
                                            const std::vector<std::string>& open);

  /// What the parser would make of the text with these values. Empty unless those for the gaps are
  /// plain decimal numbers.
  [[nodiscard]] std::optional<Formula> with(const Parameters& values) const;

 private:
  FormulaPattern(Program program, std::vector<std::string> open)
      : program_(std::move(program)), open_(std::move(open)) {}

  /// Variable k + 1 is the gap of open_[k].
  Program program_;
  std::vector<std::string> open_;
};

/// Reads f as the parser would, but with variable k + 1 for the parameter `open[k]`.
Program parse_with_gaps(std::string_view text, const Parameters& parameters,
                        const std::vector<std::string>& open);

}  // namespace multizero::detail
