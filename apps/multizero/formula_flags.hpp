#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "multizero/analysis/method.hpp"
#include "multizero/batch/problem_file.hpp"

// The formula of a command: its text, which may be in a file, and the parameters of --set.
namespace multizero::cli {

struct FormulaText {
  std::string text;
  std::string place;  ///< For messages.
};

/// The value itself, or the content of the file if it is `@FILE`.
FormulaText read_formula(const Arguments& arguments, const std::string& value,
                         const std::string& place = "formula");

Flag set_flag();

/// All assignments. A value may be a list or a range.
Parameters read_settings(const Arguments& arguments);

/// The same without those that a method has, which are `spare`, for a command that cannot sweep.
FileParameters read_parameters(const Arguments& arguments, const std::vector<Method>& methods = {});

/// The constant formulas among the values of the flags for starts, roots and regions.
std::vector<std::string> numbers_of(const Arguments& arguments);

/// Throws an InputError for a parameter that neither the texts nor the flags' numbers use.
void require_use(const Arguments& arguments, std::vector<std::string> texts,
                 const Parameters& parameters, const std::vector<Method>& methods = {});

std::vector<Flag> system_flags();
/// From those flags and --x0.
SystemFile read_system(const Arguments& arguments);
Parameters read_system_parameters(const Arguments& arguments, const SystemFile& system);

/// EXPR with its parameters, which the numbers of the other flags may use too.
struct Posed {
  std::string text;
  Parameters parameters;
  Formula f;

  /// The text and the values, for a picture.
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::string number(const std::string& value, std::string_view role) const;
  [[nodiscard]] std::optional<std::string> number_if(const std::optional<std::string>& value,
                                                     std::string_view role) const;
  [[nodiscard]] Interval ends(const Interval& interval) const;
  [[nodiscard]] Box ends(const Box& box) const { return {ends(box.real), ends(box.imag)}; }
};

Posed read_posed(const Arguments& arguments, const std::vector<Method>& methods = {},
                 const std::string& source = "EXPR");

}  // namespace multizero::cli
