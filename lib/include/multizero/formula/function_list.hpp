#pragma once

#include <string>
#include <vector>

namespace multizero {

/// A function of the formula language.
struct FunctionInfo {
  std::string call{};  ///< Such as `besselj(n,z)`.
  std::vector<std::string> other_names{};
  std::string definition{};  ///< If it is short for a formula.
};

std::vector<FunctionInfo> function_list();

}  // namespace multizero
