#include "multizero/analysis/method.hpp"

#include <algorithm>
#include <filesystem>

#include "multizero/formula/formula.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

namespace {

std::vector<Method::Choice> built_in_methods() {
  return {newton_anderson{}, newton{},    modified_newton<std::string>{},
          adaptive_newton{}, pc_newton{}, secant{},
          schroder{},        halley{}};
}

}  // namespace

std::vector<Method> Method::all() {
  std::vector<Method> methods;
  for (Choice& choice : built_in_methods()) methods.push_back(Method(std::move(choice)));
  for (MethodFile& file : MethodFile::catalogue()) methods.emplace_back(std::move(file));
  return methods;
}

Method Method::named(std::string_view name_or_path) {
  std::string name = detail::lower_case(detail::trimmed(name_or_path));
  std::ranges::replace(name, '_', '-');
  for (Choice& choice : built_in_methods()) {
    if (Method method(std::move(choice)); method.name() == name) return method;
  }
  if (std::optional<MethodFile> file = MethodFile::from_catalogue(name)) return std::move(*file);
  std::error_code ignored;
  if (name.find_first_of("./") != std::string::npos ||
      std::filesystem::is_regular_file(name_or_path, ignored)) {
    return MethodFile::load(name_or_path);
  }
  std::vector<std::string> names;
  for (const Method& method : all()) names.push_back(method.name());
  throw InputError("unknown method '" + detail::excerpt(name_or_path) + "'" +
                   detail::suggestion(name, names) +
                   "\nGive the path of a method file, or one of: " + detail::joined(names));
}

MethodInfo Method::info() const {
  return std::visit([](const auto& method) { return method.info(); }, choice_);
}

double Method::order_at(double multiplicity) const {
  const MethodInfo declared = info();
  return multiplicity == 1 && declared.order_at_simple_root > 0 ? declared.order_at_simple_root
                                                                : declared.order_at_multiple_root;
}

Method Method::with_multiplicity(const std::string& multiplicity) const {
  const Constant constant(multiplicity, "multiplicity");
  if (constant.value<double>() <= 0) constant.reject("must be positive");
  if (file() != nullptr) return file()->with_multiplicity(multiplicity);
  return info().needs_multiplicity ? Method(Choice(modified_newton{multiplicity})) : *this;
}

}  // namespace multizero
