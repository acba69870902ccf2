#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "multizero/core/function.hpp"
#include "multizero/formula/machine.hpp"
#include "multizero/formula/parameters.hpp"
#include "multizero/formula/symbol.hpp"

namespace multizero {

template <Scalar T>
class FormulaEvaluator;

/// A generic lambda that can be recorded as a formula.
template <class F>
concept Recordable = requires(F& f, Symbol x) {
  { f(x) } -> std::convertible_to<Symbol>;
};

/// A function of one variable. It is immutable, cheap to copy, and safe to share between threads.
class Formula {
 public:
  /// Throws an InputError, with a caret under the place, if `text` is no formula in one variable.
  explicit Formula(std::string_view text);
  explicit Formula(std::nullptr_t) = delete;
  /// Each parameter must be used. `place` starts an error message.
  explicit Formula(std::string_view text, const Parameters& parameters,
                   std::string_view place = "formula");

  template <Recordable F>
  static Formula record(F&& f) {
    detail::Program program;
    const detail::Recording recording(program.tape);
    const Symbol value = f(Symbol::of(program.tape.leaf(detail::Op::variable)));
    program.outputs.push_back(value.node());
    return Formula(std::move(program));
  }

  /// Whether it holds the imaginary unit.
  [[nodiscard]] bool is_complex() const { return program_->tape.uses(detail::Op::i); }

  /// The equation f = 0 as it was read, with every operator written out. It reads back as the same.
  [[nodiscard]] std::string to_string() const;

  /// Sentences on what was read in a way that its writer may not have meant.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// An evaluator at the precision of `like`.
  template <Scalar T>
  [[nodiscard]] FormulaEvaluator<T> bind(const T& like) const {
    return FormulaEvaluator<T>(*this, like);
  }

  explicit Formula(detail::Program program);
  [[nodiscard]] const detail::Program& program() const { return *program_; }

 private:
  std::shared_ptr<const detail::Program> program_;
};

/// A number given as a formula without a variable: `pi/2`, `0.3+1.2*i`, `1e-400`.
class Constant {
 public:
  /// `role` names the number in an error message, as in "x0".
  explicit Constant(std::string_view text, std::string_view role = "number");
  /// It need not use all the parameters, so it can share those of a formula.
  explicit Constant(std::string_view text, std::string_view role, const Parameters& parameters);
  /// Write "0": the number 0 would be a null pointer.
  explicit Constant(std::nullptr_t, std::string_view role = {}) = delete;

  [[nodiscard]] bool is_complex() const { return program_->tape.uses(detail::Op::i); }

  /// Exact text without parameters, as starts and the ends of intervals are given.
  [[nodiscard]] std::string to_string() const;

  /// Its value at this thread's default precision.
  template <Scalar T>
  [[nodiscard]] T value() const {
    if (!ComplexScalar<T> && is_complex()) reject("must be real");
    T result = detail::Machine<T>(program_).output(0);
    if (!is_finite(result)) reject_as_undefined();
    return result;
  }

  [[noreturn]] void reject(std::string_view reason) const;
  [[noreturn]] void reject_as_undefined() const;
  [[nodiscard]] const detail::Program& program() const { return *program_; }

 private:
  std::string text_;
  std::string role_;
  std::shared_ptr<const detail::Program> program_;
};

namespace detail {

/// The program for f, f', ... up to `order`, made by running Taylor arithmetic on Symbols.
std::shared_ptr<const Program> differentiate(const Program& function, std::size_t order);

/// What `Formula::warnings` gives, for a system too.
std::vector<std::string> warnings_on(const Program& program);

/// Records the program's output, with x for its variable.
Symbol inserted(const Program& program, const Symbol& x);

/// The text of a number, with the values in place of any parameters that it names.
std::string with_values(const std::string& text, std::string_view role,
                        const Parameters& parameters);

/// Throws if f has no complex derivative because it takes abs of the variable.
void require_complex_derivative(const Program& function);

}  // namespace detail

/// A formula's exact derivatives on the scalar T. One thread may use it at a time.
template <Scalar T>
class FormulaEvaluator {
 public:
  FormulaEvaluator(Formula formula, T like) : formula_(std::move(formula)), like_(std::move(like)) {
    if (ComplexScalar<T>) detail::require_complex_derivative(formula_.program());
  }

  template <std::size_t Extent>
  void evaluate(const T& x, std::span<T, Extent> out, Orders /*wanted*/) {
    detail::Machine<T>& machine = machine_for(out.size() - 1);
    machine.run(std::span(&x, 1));
    for (std::size_t k = 0; k < out.size(); ++k) {
      out[k] = machine.output(k);
      detail::drop_negligible_part(out[k]);
    }
  }

 private:
  detail::Machine<T>& machine_for(std::size_t order) {
    if (order >= machines_.size() || !machines_[order]) {
      const auto scope = PrecisionScope<T>::of(like_);
      auto machine =
          std::make_unique<detail::Machine<T>>(detail::differentiate(formula_.program(), order));
      machines_.resize(std::max(machines_.size(), order + 1));
      machines_[order] = std::move(machine);
    }
    return *machines_[order];
  }

  Formula formula_;
  T like_;
  std::vector<std::unique_ptr<detail::Machine<T>>> machines_;
};

}  // namespace multizero
