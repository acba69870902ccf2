#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "multizero/formula/exact_number.hpp"

namespace multizero {

/// A name that stands for a formula, as if that were written in brackets in its place. It may hide
/// a constant or a function, and its value may use other parameters and the variable.
struct Parameter {
  std::string name;
  ExactNumber value;

  friend bool operator==(const Parameter&, const Parameter&) = default;
};

using Parameters = std::vector<Parameter>;

namespace detail {

/// The name in the spelling that formulas are brought to, if `text` is one name.
std::optional<std::string> plain_name(std::string_view text);

/// Every name in the formulas and in the values of the parameters that they use.
std::vector<std::string> names_in(const std::vector<std::string>& formulas,
                                  const Parameters& parameters);

/// The parameters that the formulas name, directly or through one another, in their order.
Parameters named_by(const std::vector<std::string>& formulas, const Parameters& parameters);

/// Throws an InputError for a parameter that none of the formulas names. It is probably misspelt,
/// and would leave a name such as e with its built-in meaning.
void require_named_by(const std::vector<std::string>& formulas, const Parameters& parameters);

}  // namespace detail

}  // namespace multizero
