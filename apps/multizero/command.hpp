#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "multizero/report/table.hpp"

namespace multizero::cli {

enum class ExitStatus : std::uint8_t { success, no_result, bad_input };

/// The flags that were given, by name with their dashes. The operand has its own name.
class Arguments {
 public:
  Arguments(std::map<std::string, std::vector<std::string>> values, std::vector<std::string> words)
      : values_(std::move(values)), words_(std::move(words)) {}

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::string required(const std::string& name) const;
  /// Every value of a flag that may be repeated.
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  /// The same, each split at its commas.
  [[nodiscard]] std::vector<std::string> list(const std::string& name) const;
  /// A list of exactly as many items as `shape`, such as "A,B", has.
  [[nodiscard]] std::vector<std::string> tuple(const std::string& name,
                                               const std::string& shape) const;
  [[nodiscard]] std::optional<int> whole(const std::string& name, long least, long most) const;
  /// The position of the flag's value among the valid ones.
  [[nodiscard]] std::optional<std::size_t> choice(const std::string& name,
                                                  const std::vector<std::string>& valid) const;

  /// Throws if both flags are given.
  void refuse_both(const std::string& first, const std::string& second) const;

  /// As a shell would take it.
  [[nodiscard]] std::string command_line() const { return command_line_without({}); }
  /// The same without these flags and their values.
  [[nodiscard]] std::string command_line_without(const std::vector<std::string>& flags) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
  std::vector<std::string> words_;
};

struct Flag {
  std::string name;
  std::string value;  ///< What its value is called in the help; empty for a switch.
  std::string help;
  bool repeats = false;
};

/// The one argument without a flag.
struct Operand {
  std::string name{};  ///< Empty if the command takes none.
  std::string help{};
};

inline Operand formula_operand() { return {"EXPR", "The function f, as a formula"}; }

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  Operand operand;
  std::vector<Flag> flags;
  ExitStatus (*run)(const Arguments&) = nullptr;
};

Command solve_command();
Command trace_command();
Command compare_command();
Command order_command();
Command roots_command();
Command basins_command();
Command dynamics_command();
Command system_command();
Command reproduce_command();
Command methods_command();
Command functions_command();

/// Parses the command line and runs the command that it names, or prints help.
ExitStatus dispatch(const std::vector<Command>& commands, const std::vector<std::string>& words);

}  // namespace multizero::cli
