#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "multizero/formula/method_stepper.hpp"

namespace multizero {

/// A method written as formulas (see docs/methods.md). It runs wherever a built-in method does.
class MethodFile {
 public:
  /// `origin` names the text in error messages.
  explicit MethodFile(std::string text, std::string origin = "method");

  static MethodFile load(const std::filesystem::path& path);

  /// The method files that come with the library, by name.
  static std::vector<MethodFile> catalogue();
  static std::optional<MethodFile> from_catalogue(std::string_view name);

  /// The same method with `m` set to a constant formula.
  [[nodiscard]] MethodFile with_multiplicity(std::string multiplicity) const;
  /// The same method with the line `name = constant` overridden.
  [[nodiscard]] MethodFile with_parameter(const std::string& name, std::string value) const;

  /// Its strings live as long as this object or a copy of it.
  [[nodiscard]] MethodInfo info() const;
  [[nodiscard]] const std::vector<std::string>& parameters() const { return method_->parameters; }
  [[nodiscard]] bool is_complex() const { return method_->program.tape.uses(detail::Op::i); }
  /// Whether it takes a square root or another fractional power of a value that varies.
  [[nodiscard]] bool takes_roots() const;

  explicit MethodFile(detail::MethodSource source);
  [[nodiscard]] const detail::MethodSource& source() const { return source_; }

  template <Scalar T>
  [[nodiscard]] detail::MethodStepper<T> stepper() const {
    if (method_->needs_multiplicity && !source_.multiplicity) {
      throw InputError(method_->name + " needs the multiplicity m: call with_multiplicity");
    }
    return detail::MethodStepper<T>(method_);
  }

 private:
  detail::MethodSource source_;
  std::shared_ptr<const detail::CompiledMethod> method_;
};

}  // namespace multizero
