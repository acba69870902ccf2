#include "formula_flags.hpp"

#include <algorithm>

#include "multizero/batch/grid.hpp"
#include "multizero/formula/offers.hpp"
#include "multizero/io/formula_file.hpp"
#include "multizero/io/text.hpp"
#include "streams.hpp"

namespace multizero::cli {

using namespace detail;

namespace {

std::vector<std::string> parameters_of(const std::vector<Method>& methods) {
  std::vector<std::string> names;
  for (const Method& method : methods) {
    if (method.file() == nullptr) continue;
    for (const std::string& name : method.file()->parameters()) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return names;
}

}  // namespace

FormulaText read_formula(const Arguments& arguments, const std::string& value,
                         const std::string& place) {
  if (!value.starts_with('@')) return {value, place};
  if (value == "@") throw InputError("@ needs the name of a file, as in @formula.txt");
  const std::string path = claim_input(value.substr(1), place == "formula" ? "the formula" : place);
  // Flags are looked at more than once, and a pipe can be read only once.
  static std::map<std::string, FormulaText> files;
  if (const auto known = files.find(path); known != files.end()) return known->second;
  LineReader lines(path, arguments.text("--encoding").value_or(""));
  std::string name = lines.name();
  return files[path] = {read_formula_file(std::move(lines)), std::move(name)};
}

Flag set_flag() {
  return {"--set", "NAME=VALUE", "Give a parameter of the formula a value; may be repeated", true};
}

Parameters read_settings(const Arguments& arguments) {
  Parameters settings;
  for (const std::string& flag : arguments.all("--set")) {
    const std::size_t before = settings.size();
    for (const std::string& item : split(flag, ',')) {
      const std::vector<std::string> sides = split(item, '=');
      const bool continues_list = sides.size() == 1 && settings.size() > before;
      const std::optional<std::string> name =
          sides.size() == 2 ? plain_name(sides[0]) : std::nullopt;
      if (item.empty()) throw InputError("--set: '" + excerpt(flag) + "' has an empty item");
      if (!continues_list && (!name || sides[1].empty()))
        throw InputError("--set takes NAME=VALUE, not '" + excerpt(item) + "'");
      const std::string value = read_formula(arguments, sides.back(), "--set").text;
      if (name) {
        settings.push_back({*name, value});
      } else {
        settings.back().value += ',' + value;
      }
    }
  }
  return settings;
}

FileParameters read_parameters(const Arguments& arguments, const std::vector<Method>& methods) {
  const std::vector<std::string> of_methods = parameters_of(methods);
  FileParameters parameters{.numbers = numbers_of(arguments)};
  for (Parameter& setting : read_settings(arguments)) {
    if (Grid::is_swept(setting)) {
      throw InputError(
          "--set: '" + excerpt(setting.name + "=" + setting.value) +
          "' is a sweep, which only solve with a formula or a system can do; give one value, with "
          "a point for decimals");
    }
    if (std::ranges::count(of_methods, setting.name) == 0) {
      parameters.given.push_back(std::move(setting));
    } else {
      // For a method, the last value counts.
      parameters.spare = overlaid({std::move(setting)}, parameters.spare);
    }
  }
  return parameters;
}

std::vector<std::string> numbers_of(const Arguments& arguments) {
  std::vector<std::string> numbers;
  for (const std::string flag :
       {"--x0", "--root", "--multiplicity", "--in", "--box", "--disc", "--interval"}) {
    for (const std::string& value : arguments.all(flag)) {
      for (std::string& item : split(value, ',')) {
        if (sign_of_infinity(item) == 0) numbers.push_back(std::move(item));
      }
    }
  }
  return numbers;
}

void require_use(const Arguments& arguments, std::vector<std::string> texts,
                 const Parameters& parameters, const std::vector<Method>& methods) {
  for (std::string& number : numbers_of(arguments)) texts.push_back(std::move(number));
  try {
    require_named_by(texts, parameters);
  } catch (const InputError& error) {
    const std::vector<std::string> known = parameters_of(methods);
    throw InputError(std::string("--set: ") + error.what() +
                     (known.empty() ? "" : "\nThe parameters of the methods are " + joined(known)));
  }
}

std::vector<Flag> system_flags() {
  return {{"--eq", "E", "One equation of a system; repeat it for each", true},
          {"--file", "FILE", "The equations of a system, one a line"},
          {"--vars", "x,y,...", "The variables of a system"}};
}

SystemFile read_system(const Arguments& arguments) {
  arguments.refuse_both("--eq", "--file");
  SystemFile system;
  for (const std::string& value : arguments.all("--eq")) {
    FormulaText equation =
        read_formula(arguments, value, "equation " + std::to_string(system.equations.size() + 1));
    system.equations.push_back(std::move(equation.text));
    system.places.push_back(std::move(equation.place));
  }
  if (const auto path = arguments.text("--file")) {
    system = read_system_file(
        LineReader(claim_input(*path, "--file"), arguments.text("--encoding").value_or("")));
  }
  if (arguments.has("--vars")) system.variables = arguments.list("--vars");
  if (arguments.has("--x0")) system.x0 = arguments.list("--x0");
  if (system.equations.empty())
    throw InputError("--eq or --file is required; --help shows an example");
  if (system.variables.empty())
    throw InputError("--vars is required, or a line such as 'vars: x, y' in the file");
  if (system.x0.empty())
    throw InputError("--x0 is required, or a line such as 'x0: 1, 2' in the file");
  return system;
}

Parameters read_system_parameters(const Arguments& arguments, const SystemFile& system) {
  Parameters parameters = read_parameters(arguments).given;
  std::vector<std::string> texts = system.equations;
  texts.insert(texts.end(), system.x0.begin(), system.x0.end());
  require_use(arguments, texts, parameters);
  return parameters;
}

std::string Posed::title() const {
  std::string title = text;
  for (const Parameter& parameter : named_by({text}, parameters))
    title += ", " + parameter.name + " = " + parameter.value;
  return title;
}

std::string Posed::number(const std::string& value, std::string_view role) const {
  return with_values(value, role, parameters);
}

std::optional<std::string> Posed::number_if(const std::optional<std::string>& value,
                                            std::string_view role) const {
  return value ? std::optional(number(*value, role)) : std::nullopt;
}

Interval Posed::ends(const Interval& interval) const {
  return {number(interval.low, "bound"), number(interval.high, "bound")};
}

Posed read_posed(const Arguments& arguments, const std::vector<Method>& methods,
                 const std::string& source) {
  const auto [text, place] = read_formula(arguments, arguments.required(source));
  const FileParameters settings = read_parameters(arguments, methods);
  require_use(arguments, {text}, settings.given, methods);
  Parameters parameters =
      with_needed_offers({text, settings.numbers}, settings.given, settings.spare);
  Formula f(text, named_by({text}, parameters), place);
  return {text, std::move(parameters), std::move(f)};
}

}  // namespace multizero::cli
