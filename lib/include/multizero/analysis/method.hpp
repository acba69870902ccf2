#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "multizero/formula/method_file.hpp"
#include "multizero/methods/all.hpp"

namespace multizero {

/// A method chosen at run time: a built-in one or a method file.
class Method {
 public:
  /// Modified Newton's multiplicity is a constant formula here.
  using Choice = std::variant<newton_anderson, newton, modified_newton<std::string>,
                              adaptive_newton, pc_newton, secant, schroder, halley, MethodFile>;

  Method() = default;
  Method(MethodFile file) : choice_(std::move(file)) {}

  /// A built-in method that needs no multiplicity, such as `halley{}`.
  template <std::convertible_to<Choice> BuiltIn>
    requires(!std::same_as<BuiltIn, modified_newton<std::string>>)
  Method(BuiltIn method) : choice_(std::move(method)) {}

  /// A built-in method or one of the catalogue by its name, or else a method file by its path.
  static Method named(std::string_view name_or_path);

  /// The built-in methods, then the catalogue.
  static std::vector<Method> all();

  [[nodiscard]] MethodInfo info() const;
  [[nodiscard]] std::string name() const { return std::string(info().name); }
  /// The declared order at a root of this multiplicity; 0 if there is no claim.
  [[nodiscard]] double order_at(double multiplicity) const;
  [[nodiscard]] Method with_multiplicity(const std::string& multiplicity) const;

  /// Null for a built-in method.
  [[nodiscard]] const MethodFile* file() const { return std::get_if<MethodFile>(&choice_); }
  [[nodiscard]] const Choice& choice() const { return choice_; }

 private:
  explicit Method(Choice choice) : choice_(std::move(choice)) {}

  Choice choice_;
};

}  // namespace multizero
