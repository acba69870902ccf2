#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "command.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"
#include "output.hpp"

namespace multizero::cli {

namespace {

using namespace detail;

/// Joins each flag to its value and puts the formula last, behind `--`. CLI11 would otherwise take
/// `-x^2+2` or `-pi` for a flag.
std::vector<std::string> normalised(const Command& command, const std::vector<std::string>& words) {
  std::vector<std::string> flags;
  std::vector<std::string> positional;
  std::vector<std::string> valid;
  valid.reserve(command.flags.size());
  for (const Flag& flag : command.flags) valid.push_back(flag.name);
  bool flags_ended = false;
  for (std::size_t at = 1; at < words.size(); ++at) {
    const std::string& word = words[at];
    const std::string name = word.substr(0, word.find('='));
    const auto flag = std::ranges::find(command.flags, name, &Flag::name);
    if (flags_ended || (!word.starts_with("--") && word != "-h")) {
      positional.push_back(word);
    } else if (word == "--") {
      flags_ended = true;
    } else if (word == "--help" || word == "-h") {
      return {"--help"};
    } else if (flag == command.flags.end()) {
      throw InputError("unknown flag '" + excerpt(name) + "'" + suggestion(name, valid) +
                       "\nThe flags of " + command.name + " are " + joined(valid));
    } else if (flag->value.empty()) {
      if (name != word) throw InputError(name + " takes no value");
      flags.push_back(word);
    } else {
      const bool follows =
          name == word && at + 1 < words.size() && !words[at + 1].starts_with("--");
      flags.push_back(follows ? name + "=" + words[++at] : word);
      if (flags.back().size() <= name.size() + 1)
        throw InputError(name + " needs a value: " + flag->help);
    }
  }
  const std::size_t operands = command.operand.name.empty() ? 0 : 1;
  if (positional.size() > operands) {
    throw InputError(
        "unexpected argument '" + excerpt(positional[operands]) + "'" +
        (operands > 0 ? "; put a formula in quotes, and two dashes before a flag" : ""));
  }
  if (!positional.empty()) flags.insert(flags.end(), {"--", positional[0]});
  return flags;
}

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "multizero finds roots of unknown multiplicity, at any precision.\n\nUsage: multizero "
      "COMMAND [FLAGS]\n";
  for (const Command& command : commands) {
    text += "\n  " + command.name + std::string(11 - command.name.size(), ' ') + command.summary +
            "\n             multizero " + command.example + '\n';
  }
  return text +
         "\n'multizero COMMAND --help' lists a command's flags, and --version gives the version.\n"
         "Exit status: 0 success, 1 no root, convergence or law, 2 bad input or unwritable "
         "output.\n";
}

ExitStatus run_command(const Command& command, const std::vector<std::string>& words) {
  CLI::App app(command.summary, "multizero " + command.name);
  app.footer("Example:\n  multizero " + command.example);
  std::map<std::string, CLI::Option*> options;
  if (const auto& [name, help] = command.operand; !name.empty())
    options[name] = app.add_option(name)->description(help);
  for (const Flag& flag : command.flags) {
    CLI::Option* option = flag.value.empty() ? app.add_flag(flag.name)
                                             : app.add_option(flag.name)->type_name(flag.value);
    if (flag.repeats) option->take_all();
    options[flag.name] = option->description(flag.help);
  }
  std::vector<std::string> reversed = normalised(command, words);
  std::ranges::reverse(reversed);
  try {
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    write_output(app.help());
    return ExitStatus::success;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }

  std::map<std::string, std::vector<std::string>> values;
  for (const auto& [name, option] : options) {
    if (option->count() > 0) values[name] = option->results();
  }
  return command.run(Arguments(std::move(values), words));
}

}  // namespace

ExitStatus dispatch(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  if (words.empty()) throw InputError("a command is required\n\n" + overview(commands));
  const std::string& first = words[0];
  if (first == "--help" || first == "-h" || first == "help" || first == "--version") {
    write_output(first == "--version" ? "multizero " + std::string(version()) + '\n'
                                      : overview(commands));
    return ExitStatus::success;
  }
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == first) return run_command(command, words);
    names.push_back(command.name);
  }
  throw InputError("unknown command '" + excerpt(first) + "'" + suggestion(first, names) +
                   "\nThe commands are " + joined(names));
}

}  // namespace multizero::cli
