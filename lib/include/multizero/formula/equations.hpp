#pragma once

#include <memory>
#include <string>
#include <vector>

#include "multizero/formula/machine.hpp"
#include "multizero/formula/parameters.hpp"

namespace multizero {

/// n real formulas in n named variables.
class Equations {
 public:
  /// Each equation is a formula that is to vanish, or `lhs = rhs`. `places` may say where each
  /// came from, for error messages. Each parameter must be used by some equation.
  Equations(const std::vector<std::string>& equations, std::vector<std::string> variables,
            const std::vector<std::string>& places = {}, const Parameters& parameters = {});

  [[nodiscard]] const std::vector<std::string>& variables() const { return variables_; }

  /// Its outputs are the n residuals.
  [[nodiscard]] std::shared_ptr<const detail::Program> residuals() const { return residuals_; }
  /// Its outputs are the Jacobian's entries, column by column.
  [[nodiscard]] std::shared_ptr<const detail::Program> jacobian() const { return jacobian_; }

 private:
  std::vector<std::string> variables_;
  std::shared_ptr<const detail::Program> residuals_;
  std::shared_ptr<const detail::Program> jacobian_;
};

}  // namespace multizero
