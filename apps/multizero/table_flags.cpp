#include "table_flags.hpp"

#include <algorithm>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"
#include "output.hpp"

namespace multizero::cli {

Flag format_flag() {
  return {"--format", "F", "text (default), json, csv, markdown, html, latex, or a bare tabular"};
}

Format read_format(const Arguments& arguments, Format fallback) {
  const auto chosen =
      arguments.choice("--format", {"text", "json", "csv", "markdown", "latex", "tabular", "html"});
  return chosen ? static_cast<Format>(*chosen) : fallback;
}

std::vector<Flag> table_flags() {
  return {format_flag(),
          {"--columns", "A,B,...", "Show only these columns of the table, named as in JSON"},
          {"--caption", "TEXT", "The table's caption"},
          {"--label", "KEY", "The table's label in LaTeX"},
          {"--significant", "N", "Digits shown of steps, residuals and errors (default 5)"},
          {"--notation", "KIND", "exponent for 1.23e-45 (default), or brackets for 1.23(-45)"},
          {"--raw-latex", "", "Take the caption and display names as LaTeX, not as text"}};
}

std::vector<Flag> survey_table_flags() {
  return {{"--name", "OLD=NEW", "A display name for a method or a problem; may be repeated", true},
          {"--group", "", "Head the rows of each problem with it"},
          {"--best", "", "Set the best values for each problem in bold"}};
}

DisplayNames read_names(const Arguments& arguments, const std::vector<std::string>& known) {
  DisplayNames names;
  for (const std::string& flag : arguments.all("--name")) {
    // Either side may hold an equals sign.
    std::string old;
    for (const std::string& name : known) {
      if (flag.starts_with(name + '=') && name.size() > old.size()) old = name;
    }
    if (old.empty() || flag.size() == old.size() + 1) {
      throw InputError("--name takes OLD=NEW for a method or a problem of this run, not '" +
                       detail::excerpt(flag) + "'" +
                       detail::suggestion(flag.substr(0, flag.find('=')), known));
    }
    names[old] = flag.substr(old.size() + 1);
  }
  return names;
}

std::string display_name(const DisplayNames& names, const std::string& name) {
  const auto found = names.find(name);
  return found == names.end() ? name : found->second;
}

TableStyle read_style(const Arguments& arguments, const DisplayNames& names) {
  TableStyle style;
  style.columns = arguments.list("--columns");
  style.caption = arguments.text("--caption");
  style.label = arguments.text("--label").value_or("");
  style.significant_digits =
      arguments.whole("--significant", 1, 17).value_or(style.significant_digits);
  style.notation =
      static_cast<Notation>(arguments.choice("--notation", {"exponent", "brackets"}).value_or(0));
  style.names = names;
  style.raw_latex = arguments.has("--raw-latex");
  style.group_by_problem = arguments.has("--group");
  style.bold_best = arguments.has("--best");
  return style;
}

void print(Report report, Format format, const Arguments& arguments, const DisplayNames& names) {
  apply_style(report, read_style(arguments, names));
  report.command = arguments.command_line();
  write_output(render(report, format));
  if (format != Format::csv && format != Format::tabular) return;
  // These formats have no place for them, and they must not get lost.
  for (const std::string& note : report.notes) write_message(note);
  for (const std::string& warning : report.warnings) write_message("warning: " + warning);
}

}  // namespace multizero::cli
