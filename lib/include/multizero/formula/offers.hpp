#pragma once

#include <string>
#include <vector>

#include "multizero/formula/parameters.hpp"

// Values that may or may not be meant for a formula: a file's columns, and a method's parameters.
namespace multizero::detail {

/// A formula in one variable, and the constant formulas that go with it, such as its start.
struct Posing {
  std::string formula;
  std::vector<std::string> numbers{};

  [[nodiscard]] std::vector<std::string> texts() const;
  /// Whether all of them can be read with these parameters.
  [[nodiscard]] bool reads_with(const Parameters& parameters) const;
};

/// The offers that the texts name, but for one that is needed as the variable. They take the place
/// of given parameters of the same name. Throws an InputError if the variable is in doubt.
Parameters accepted_offers(const Posing& posing, const Parameters& given, const Parameters& offers);

/// The given parameters, behind such of the offers as the texts cannot be read without.
Parameters with_needed_offers(const Posing& posing, const Parameters& given,
                              const Parameters& offers);

/// `first`, and then those of `second` with other names.
Parameters overlaid(Parameters first, const Parameters& second);

}  // namespace multizero::detail
