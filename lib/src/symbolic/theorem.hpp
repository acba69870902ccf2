#pragma once

#include <map>

#include "ball/budget.hpp"
#include "ball/rational.hpp"
#include "multizero/formula/compiled_method.hpp"
#include "multizero/formula/parameters.hpp"
#include "multizero/symbolic/error_equation.hpp"

namespace multizero::detail::symbolic {

struct Question {
  std::optional<Rational> multiplicity{};
  std::optional<double> target{};
  std::size_t terms = 1;
  bool wants_example = false;
  Deadline deadline = Deadline::max();
  Activity activity{};
};

/// One method of a family, which meets the conditions. Its formulas hold no symbol but m.
struct Example {
  std::map<std::string, std::string> replacements{};  ///< As in MethodSource
  Parameters values{};                                ///< Of the symbols that are still free
};

struct Answer {
  Theorem theorem{};
  std::optional<Example> example{};
};

Answer derive(const CompiledMethod& method, const Question& question);

/// The exact value of a constant formula, if it is a fraction.
std::optional<Rational> fraction_of(const Program& constant);

}  // namespace multizero::detail::symbolic
