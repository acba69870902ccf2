#pragma once

#include <algorithm>
#include <initializer_list>
#include <ranges>
#include <string>
#include <vector>

#include "multizero/core/claim.hpp"
#include "multizero/formula/equations.hpp"
#include "multizero/solve/solve.hpp"

// Declared here so that a lambda may take multizero::Vector, while others need not compile Eigen.
namespace Eigen {
template <class, int, int, int, int, int>
class Matrix;
}

namespace multizero {

/// A root of a system that is right, or the reason why there is none. docs/guarantees.md has the
/// details.
struct SystemSolution {
  Status status = Status::iteration_limit;
  /// Empty after a failure. Each component is right to one unit of its own last digit.
  std::vector<DecimalComplex> x{};
  /// Those asked for, or more if only that tells the root from a neighbour.
  int digits = 0;
  std::size_t multiplicity = 0;
  /// By how much the Jacobian's rank falls short at the root.
  std::size_t corank = 0;
  /// If set, exactly `multiplicity` solutions lie within the `radii` of the printed components.
  bool certified = false;
  std::vector<std::string> radii{};
  std::string radius{};  ///< The largest of them
  std::size_t iterations = 0;
  /// Of the equations or of their Jacobian
  std::size_t evaluations = 0;
  /// In plain sentences: what was proved, why nothing could be, or what failed and what to try.
  std::string message{};
  /// The system as it was read; empty if it could not be.
  std::optional<Equations> equations{};
  /// What is a theorem about the root. Whatever else its fields suggest is only evidence.
  std::vector<Claim> proved{};

  [[nodiscard]] bool converged() const { return status == Status::converged; }
  [[nodiscard]] bool proves(Claim claim) const { return std::ranges::count(proved, claim) > 0; }

  /// The root as numbers, at this thread's default precision for T.
  template <Scalar T>
  [[nodiscard]] std::vector<T> values() const {
    if (!converged()) throw InputError("there is no root to convert: " + message);
    std::vector<T> numbers;
    numbers.reserve(x.size());
    for (const DecimalComplex& component : x) numbers.push_back(detail::root_value<T>(component));
    return numbers;
  }
};

/// A constant formula or a number for each variable, as in `{"pi/4", 1.5}`.
class SystemStart {
 public:
  struct Component {
    std::string text;

    Component(std::string formula) : text(std::move(formula)) {}
    Component(const char* formula) : text(formula) {}
    Component(std::nullptr_t) = delete;
    template <AnyNumber T>
    Component(const T& number) : text(detail::exact_text(number)) {}
  };

  SystemStart(std::vector<std::string> formulas) : formulas_(std::move(formulas)) {}
  SystemStart(std::initializer_list<Component> components) {
    for (const Component& component : components) formulas_.push_back(component.text);
  }

  /// Such as a std::vector<double>, or a multizero::Vector.
  template <std::ranges::input_range Numbers>
    requires(AnyNumber<std::ranges::range_value_t<Numbers>>)
  SystemStart(const Numbers& numbers) {
    for (const auto& number : numbers) formulas_.push_back(detail::exact_text(number));
  }

  [[nodiscard]] const std::vector<std::string>& formulas() const { return formulas_; }

 private:
  std::vector<std::string> formulas_;
};

/// A root near the start. The search is real unless the equations or x0 hold i. Throws an
/// InputError for bad input. It may be called from several threads at once.
SystemSolution solve_system(const Equations& equations, const SystemStart& x0,
                            const SolveOptions& options = {});

namespace detail {

template <class F, class Argument>
concept RecordableOn = requires(F& f, const Argument& x) {
  f(x).size();
  { f(x)[0] } -> std::convertible_to<Symbol>;
};

/// F is a parameter so that Eigen is needed only once this is used.
template <class F>
using SymbolColumn = Eigen::Matrix<std::conditional_t<true, Symbol, F>, -1, 1, 0, -1, 1>;

template <class Argument, class F>
Equations record_system(F& f, std::size_t unknowns) {
  Program program;
  const Recording recording(program.tape);
  using Index = decltype(std::declval<Argument>().size());
  Argument x(static_cast<Index>(unknowns));
  for (Index k = 0; k < x.size(); ++k)
    x[k] = Symbol::of(program.tape.leaf(Op::variable, static_cast<std::int64_t>(k)));
  const auto values = f(std::as_const(x));
  for (decltype(values.size()) k = 0; k < values.size(); ++k)
    program.outputs.push_back(Symbol(values[k]).node());
  return {std::move(program), unknowns};
}

}  // namespace detail

/// A generic lambda from a std::vector, or a multizero::Vector, to a vector or an array.
template <class F>
concept RecordableSystem = detail::RecordableOn<F, std::vector<Symbol>> ||
                           detail::RecordableOn<F, detail::SymbolColumn<F>>;

template <RecordableSystem F>
SystemSolution solve_system(F&& f, const SystemStart& x0, const SolveOptions& options = {}) {
  using Argument = std::conditional_t<detail::RecordableOn<F, std::vector<Symbol>>,
                                      std::vector<Symbol>, detail::SymbolColumn<F>>;
  return solve_system(detail::record_system<Argument>(f, x0.formulas().size()), x0, options);
}

}  // namespace multizero
