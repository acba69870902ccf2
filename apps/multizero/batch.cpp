#include "batch.hpp"

#include <algorithm>
#include <utility>

#include "common_flags.hpp"
#include "multizero/batch/sweep_plot.hpp"
#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"
#include "output.hpp"

namespace multizero::cli {

namespace {

BatchOptions read_batch_options(const Arguments& arguments, const SolveOptions& options) {
  BatchOptions batch{options, read_shard(arguments), read_threads(arguments)};
  if (arguments.has("--in")) batch.interval = read_interval(arguments, "--in");
  return batch;
}

/// Writes JSON and CSV as the rows come; the other formats need them all for their layout.
class RowWriter {
 public:
  RowWriter(const Arguments& arguments, int digits, std::vector<std::string> parameter_names)
      : arguments_(arguments),
        format_(read_format(arguments, Format::json)),
        parameter_names_(std::move(parameter_names)),
        report_(make_report(Solution{}, digits)) {
    report_.command = arguments.command_line();
    report_.notes.clear();
    report_.tables = {Table{"rows", "", batch_record({}, parameter_names_).columns}};
    if (format_ == Format::csv) header_ = csv_header(report_.tables[0]);
  }

  [[nodiscard]] bool streams() const { return format_ == Format::json || format_ == Format::csv; }
  [[nodiscard]] Report& report() { return report_; }

  Delivery prepare(const std::vector<BatchRow>& rows) {
    std::string text;
    std::vector<std::vector<Cell>> kept;
    ExitStatus worst = ExitStatus::success;
    for (const BatchRow& row : rows) {
      worst = std::max(worst, row.solution.status == Status::bad_input
                                  ? ExitStatus::bad_input
                                  : exit_status(row.solution.converged()));
      Table record = batch_record(row, parameter_names_);
      if (streams()) {
        text += format_ == Format::json ? json_line(record) : csv_rows(record, report_);
      } else {
        kept.push_back(std::move(record.rows[0]));
      }
    }
    return [this, worst, text = std::move(text), kept = std::move(kept)] {
      status_ = std::max(status_, worst);
      write_header();
      write_output(text);
      report_.tables[0].rows.insert(report_.tables[0].rows.end(), kept.begin(), kept.end());
    };
  }

  void write_header() { write_output(std::exchange(header_, "")); }

  /// `source` names where the rows came from.
  ExitStatus finish(const std::string& source) {
    write_header();
    if (!streams()) print(report_, format_, arguments_);
    if (status_ == ExitStatus::bad_input)
      write_message(source + ": some rows could not be read; they have the status bad_input");
    return status_;
  }

 private:
  const Arguments& arguments_;
  Format format_;
  std::vector<std::string> parameter_names_;
  Report report_;
  std::string header_;
  ExitStatus status_ = ExitStatus::success;
};

/// People are shown once what all rows share.
void condense(Table& table, const std::string& expression) {
  table.caption = "Roots of " + detail::excerpt(expression);
  for (Column& column : table.columns) {
    for (const std::string_view key : {"expression", "x0", "message", "equation"}) {
      if (column.key == key) column = {column.key};
    }
  }
}

}  // namespace

ExitStatus run_batch(const Arguments& arguments, const SolveOptions& options) {
  arguments.refuse_both("EXPR", "--batch");
  arguments.refuse_both("--x0", "--batch");
  const bool is_csv = read_format(arguments) == Format::csv;
  const BatchOptions batch = read_batch_options(arguments, options);
  ProblemReader reader = open_problems(arguments, "--batch");
  std::vector<std::string> names = reader.parameter_names();
  // CSV cannot drop a column later, and a file of plain formulas should get none for its remarks.
  if (is_csv && !names.empty() && !arguments.has("--set")) {
    const std::optional<TestProblem>& first = reader.peek();
    if (!first || first->parameters.empty()) names.clear();
  }
  RowWriter writer(arguments, options.digits, std::move(names));
  writer.write_header();
  solve_batch(reader, batch,
              [&](const std::vector<BatchRow>& rows) { return writer.prepare(rows); });
  for (const std::string& warning : reader.warnings()) write_message(warning);
  return writer.finish(reader.lines().name());
}

ExitStatus run_sweep(const Arguments& arguments, const Parameters& settings,
                     const SolveOptions& options) {
  const auto [text, place] = read_formula(arguments, arguments.required("EXPR"));
  const Sweep sweep{text, Grid(settings), arguments.text("--x0").value_or(""),
                    arguments.has("--follow"), place};
  std::optional<SweepPlot> plot;
  read_plot_flags(arguments);
  if (arguments.has("--plot")) plot.emplace(sweep);
  std::vector<std::string> names;
  names.reserve(settings.size());
  for (const Parameter& setting : settings) names.push_back(setting.name);
  RowWriter writer(arguments, options.digits, std::move(names));
  constexpr std::size_t longest_table = 100'000;
  if (!writer.streams() && sweep.grid.size() / read_shard(arguments).count > longest_table) {
    throw InputError("a table for people holds at most " + std::to_string(longest_table) +
                     " rows: use --format json or csv");
  }
  condense(writer.report().tables[0], text);
  BatchOptions batch = read_batch_options(arguments, options);
  // On a terminal, the rows themselves show the progress.
  if (!writer.streams() || !output_is_terminal()) batch.progress = progress_bar();
  for (const std::string& warning : sweep.grid.warnings()) write_message("warning: " + warning);

  solve_sweep(sweep, batch, [&](const std::vector<BatchRow>& rows) -> Delivery {
    if (!plot && writer.streams()) return writer.prepare(rows);
    return [&, rows, deliver = writer.prepare(rows)] {
      deliver();
      for (const BatchRow& row : rows) {
        if (plot) plot->add(row.row, row.solution);
        const bool is_unread = row.solution.status == Status::bad_input;
        if (!writer.streams() && (is_unread || !row.remark.empty())) {
          writer.report().notes.push_back("Row " + std::to_string(row.row) + ":" +
                                          (is_unread ? " " + row.solution.message : row.remark));
        }
      }
    };
  });
  const ExitStatus status = writer.finish("--set");
  if (plot) write_plot_if_asked(plot->figure(), writer.report().precision, arguments);
  return status;
}

}  // namespace multizero::cli
