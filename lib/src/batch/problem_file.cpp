#include "multizero/batch/problem_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "batch/decimal_commas.hpp"
#include "batch/row_parameters.hpp"
#include "io/embedded_data.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

namespace {

using namespace detail;

void require_clear_sign(const std::string& number) {
  if (number.starts_with('(') && number.ends_with(')') && number[1] != '-' &&
      is_decimal_number(number.substr(1, number.size() - 2))) {
    throw InputError("'" + excerpt(number) +
                     "' may be a spreadsheet's negative number: drop the brackets, and write a "
                     "minus sign if it is");
  }
}

/// Whether a cell is plainly no constant, with either decimal mark.
bool is_remark(const std::string& cell) {
  return !cell.empty() && !is_decimal_number(cell) && !is_decimal_number(cell, ',') &&
         !Posing{"x", {cell}}.reads_with({});
}

/// All but the row's name.
std::vector<std::string> problem_texts(const CsvReader::Row& row) {
  return {row.values[0], row.values[1], row.values[3], row.values[4]};
}

/// The cells of a list of names or numbers. Commas separate only if nothing else does.
std::vector<std::string> list_items(std::string_view text) {
  const bool decimal_commas = text.find_first_of(";\t") != std::string_view::npos;
  std::string plain(text);
  std::ranges::replace(plain, '\t', ';');
  std::erase(plain, '"');
  std::vector<std::string> items = split(plain, decimal_commas ? ';' : ',');
  std::erase(items, "");
  for (std::string& item : items) item = with_decimal_points(item, true);
  return items;
}

/// A line without its comment, and without the padding and quotes that a spreadsheet adds.
std::string_view content_of(std::string_view line) {
  line = line.substr(0, line.find('#'));
  line = trimmed(line.substr(0, line.find_last_not_of(",; \t") + 1));
  const bool quoted = line.size() >= 2 && line.front() == '"' && line.back() == '"';
  return quoted ? trimmed(line.substr(1, line.size() - 2)) : line;
}

}  // namespace

ProblemReader::ProblemReader(LineReader lines)
    : csv_(std::move(lines), {{{"expression", "formula", "equation", "function", "f(x)", "expr"}},
                              {{"x0", "x₀", "start"}},
                              {{"name"}, false},
                              {{"multiplicity"}, false},
                              {{"root"}, false}}) {
  set_parameters({});
}

void ProblemReader::set_parameters(FileParameters parameters) {
  parameters_ = std::make_shared<RowParameters>(csv_.other_headings(), std::move(parameters));
}

std::vector<std::string> ProblemReader::parameter_names() const { return parameters_->names(); }

std::vector<std::string> ProblemReader::used_parameter_names() {
  RowParameters trial = *parameters_;
  std::set<std::string> open = trial.columns_not_given();
  std::set<std::string> with_remarks;
  const auto settle = [&](const Parameters& used) {
    for (const Parameter& parameter : used) open.erase(parameter.name);
  };
  if (peeked_) settle(peeked_->parameters);
  try {
    for (CsvReader scout = csv_.scout(); !open.empty();) {
      const std::optional<CsvReader::Row> row = scout.next();
      if (!row) break;
      const Parameters cells = trial.cells_of(row->others);
      for (const auto& [name, cell] : cells) {
        if (open.contains(name) && !with_remarks.contains(name) && is_remark(cell))
          with_remarks.insert(name);
      }
      // Most rows name no open column, and need not be parsed.
      const Parameters named = trial.named_among(cells, problem_texts(*row));
      const auto is_open = [&](const Parameter& cell) { return open.contains(cell.name); };
      if (std::ranges::none_of(named, is_open)) continue;
      const TestProblem problem = problem_of(*row, trial);
      settle(problem.error.empty() ? problem.parameters : named);
    }
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
    // The rows end where the file becomes unreadable, and `next` will say so in its turn.
  } catch (const LineReader::OutOfSight&) {
    std::erase_if(open, [&](const std::string& name) { return !with_remarks.contains(name); });
    guessed_unused_.assign(open.begin(), open.end());
  }
  std::vector<std::string> names = parameter_names();
  std::erase_if(names, [&](const std::string& name) { return open.contains(name); });
  return names;
}

std::vector<std::string> ProblemReader::warnings() const {
  std::vector<std::string> warnings = parameters_->warnings();
  warnings.insert(warnings.end(), warnings_.begin(), warnings_.end());
  if (auto warning = lines().encoding_warning()) warnings.push_back(std::move(*warning));
  return warnings;
}

ProblemReader ProblemReader::open(const std::string& path, const std::string& code_page) {
  std::error_code ignored;
  if (path == "standard" && !std::filesystem::is_regular_file(path, ignored)) {
    return ProblemReader(LineReader::of_text(std::string(data_file("problems.csv")), path));
  }
  return ProblemReader(LineReader(path, code_page));
}

const std::optional<TestProblem>& ProblemReader::peek() {
  if (!peeked_) peeked_ = read_row();
  return peeked_;
}

std::optional<TestProblem> ProblemReader::next() {
  std::optional<TestProblem> problem = peeked_ ? std::exchange(peeked_, std::nullopt) : read_row();
  if (!problem && !parameters_->unused().empty()) {
    const std::string& name = *parameters_->unused().begin();
    std::vector<std::string> others = parameter_names();
    std::erase(others, name);
    throw InputError(lines().name() + ": no row uses the parameter '" + excerpt(name) + "'" +
                     suggestion(name, others));
  }
  return problem;
}

std::optional<TestProblem> ProblemReader::read_row() {
  const std::optional<CsvReader::Row> row = csv_.next();
  if (!row) return std::nullopt;
  TestProblem problem = problem_of(*row, *parameters_);
  for (const Parameter& parameter : problem.parameters) {
    if (std::erase(guessed_unused_, parameter.name) == 0) continue;
    warnings_.push_back(
        fmt::format("{}: the parameter '{}' has no column in the output, since it came too late "
                    "through a pipe; give the rows in a file",
                    problem.place, excerpt(parameter.name)));
  }
  return problem;
}

TestProblem ProblemReader::problem_of(const CsvReader::Row& row, RowParameters& parameters) const {
  const std::vector<std::string>& values = row.values;
  TestProblem problem{values[2], values[0], values[1], {}, {}, row.place, row.error};
  if (!problem.error.empty()) return problem;
  try {
    if (values[0].empty()) throw InputError("the expression is missing");
    if (values[1].empty()) throw InputError("x0 is missing");
    const auto cleaned = [&](const std::string& cell) {
      return with_decimal_points(cell, csv_.separator() == ';');
    };
    const auto number = [&](const std::string& cell) {
      std::string text = cleaned(cell);
      require_clear_sign(text);
      return text;
    };
    problem.expression = cleaned(values[0]);
    problem.x0 = cleaned(values[1]);
    require_clear_sign(problem.x0);
    if (!values[3].empty()) problem.multiplicity = cleaned(values[3]);
    if (!values[4].empty()) problem.root = cleaned(values[4]);
    problem.parameters = parameters.of(problem, row.others, number);
  } catch (const InputError& error) {
    problem.error = problem.place + ": " + error.what();
  }
  return problem;
}

std::vector<TestProblem> ProblemReader::read_all() {
  std::vector<TestProblem> problems;
  while (std::optional<TestProblem> problem = next()) problems.push_back(std::move(*problem));
  return problems;
}

Equations equations_of(const SystemFile& system, const Parameters& parameters) {
  return {system.equations, system.variables, system.places,
          detail::named_by(system.equations, parameters)};
}

SystemFile read_system_file(LineReader lines) {
  SystemFile file;
  bool has_header = false;
  while (const std::optional<std::string> line = lines.next()) {
    const std::string place = lines.name() + ":" + std::to_string(lines.line_number());
    const std::string_view content = content_of(*line);
    if (content.empty()) continue;
    const std::size_t colon = content.find(':');
    if (colon == std::string_view::npos || content.substr(colon, 2) == "::") {
      file.equations.push_back(with_decimal_points(std::string(content), false));
      file.places.push_back(place);
      continue;
    }
    const std::string key = lower_case(trimmed(content.substr(0, colon)));
    const bool is_start = key == "x0" || key == "start";
    if (!is_start && key != "vars" && key != "variables") {
      const std::string hint = suggestion(key, {"vars", "variables", "start"});
      if (hint.empty() && !has_header && file.equations.empty()) continue;  // A title
      throw InputError(fmt::format("{}: '{}' is not vars or x0{}", place, excerpt(key), hint));
    }
    std::vector<std::string>& list = is_start ? file.x0 : file.variables;
    if (!list.empty()) throw InputError(fmt::format("{}: {} is given twice", place, key));
    list = list_items(content.substr(colon + 1));
    has_header = true;
  }
  // A first line too many is a title if it is words, without any operator.
  const auto is_title = [](const std::string& text) {
    return text.find(' ') != std::string::npos &&
           text.find_first_of("=+*/^") == std::string::npos &&
           text.find(" - ") == std::string::npos;
  };
  while (file.equations.size() > std::max<std::size_t>(file.variables.size(), 1) &&
         is_title(file.equations.front())) {
    file.equations.erase(file.equations.begin());
    file.places.erase(file.places.begin());
  }
  if (file.equations.empty()) throw InputError(lines.name() + ": the file holds no equation");
  return file;
}

}  // namespace multizero
