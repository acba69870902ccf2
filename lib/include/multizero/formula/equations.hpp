#pragma once

#include <memory>
#include <string>
#include <vector>

#include "multizero/formula/machine.hpp"
#include "multizero/formula/parameters.hpp"

namespace multizero {

/// n formulas in n named variables. It is immutable, and safe to share between threads.
class Equations {
 public:
  /// Each equation is a formula that is to vanish, or `lhs = rhs`. `places` may say where each
  /// came from, for error messages. Each parameter must be used by some equation.
  Equations(const std::vector<std::string>& equations, std::vector<std::string> variables,
            const std::vector<std::string>& places = {}, const Parameters& parameters = {});

  /// Of a recorded function, with the variables x1, x2, ...
  Equations(detail::Program program, std::size_t unknowns);

  [[nodiscard]] const std::vector<std::string>& variables() const { return variables_; }
  /// Whether one of them holds the imaginary unit.
  [[nodiscard]] bool is_complex() const { return residuals_->tape.uses(detail::Op::i); }
  /// Each equation as it was read, with every operator written out.
  [[nodiscard]] std::vector<std::string> to_strings() const;

  /// Its outputs are the n residuals.
  [[nodiscard]] std::shared_ptr<const detail::Program> residuals() const { return residuals_; }
  /// Its outputs are the Jacobian's entries, column by column.
  [[nodiscard]] std::shared_ptr<const detail::Program> jacobian() const;

 private:
  /// Made when it is first asked for, as only bare runs need it.
  struct LazyJacobian;

  std::vector<std::string> variables_;
  std::shared_ptr<const detail::Program> residuals_;
  std::shared_ptr<LazyJacobian> jacobian_;
};

namespace detail {

/// Throws an InputError unless there is one number for each variable.
void require_start_for(const Equations& equations, const std::vector<std::string>& x0);

}  // namespace detail

}  // namespace multizero
