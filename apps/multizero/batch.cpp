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
template <class Row>
class RowWriter {
 public:
  /// `blank` is a row with all the columns.
  RowWriter(const Arguments& arguments, int digits, std::function<Table(const Row&)> record_of,
            const Row& blank = {})
      : arguments_(arguments),
        format_(read_format(arguments, Format::json)),
        record_of_(std::move(record_of)),
        report_(make_report(Solution{}, digits)) {
    report_.command = arguments.command_line();
    report_.notes.clear();
    const Table record = record_of_(blank);
    report_.tables = {Table{"rows", "", record.columns}};
    if (format_ == Format::csv) header_ = csv_header(record);
  }

  [[nodiscard]] bool streams() const { return format_ == Format::json || format_ == Format::csv; }
  [[nodiscard]] Report& report() { return report_; }

  Delivery prepare(const std::vector<Row>& rows) {
    std::string text;
    std::vector<std::vector<Cell>> kept;
    ExitStatus worst = ExitStatus::success;
    for (const Row& row : rows) {
      worst = std::max(worst, row.solution.status == Status::bad_input
                                  ? ExitStatus::bad_input
                                  : exit_status(row.solution.converged()));
      Table record = record_of_(row);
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
  std::function<Table(const Row&)> record_of_;
  Report report_;
  std::string header_;
  ExitStatus status_ = ExitStatus::success;
};

/// People are shown once what all rows share.
void condense(Table& table, const std::string& subject) {
  table.caption = "Roots of " + detail::excerpt(subject);
  for (Column& column : table.columns) {
    for (const std::string_view key : {"expression", "x0", "message", "equation"}) {
      if (column.key == key) column = {column.key};
    }
    if (column.key == "proved") column.heading = column.key;
  }
}

void add_to(SweepPlot& plot, const BatchRow& row) { plot.add(row.row, row.solution); }
void add_to(SweepPlot& plot, const SystemRow& row) { plot.add(row); }

std::vector<std::string> warnings_on(const BatchRow& row) {
  return row.solution.formula ? row.solution.formula->warnings() : std::vector<std::string>{};
}

std::vector<std::string> warnings_on(const SystemRow& row) {
  const std::optional<Equations>& equations = row.solution.equations;
  return equations ? detail::warnings_on(*equations->residuals()) : std::vector<std::string>{};
}

template <class Row, class AnySweep, class Solver>
ExitStatus write_sweep(const Arguments& arguments, const AnySweep& sweep,
                       const SolveOptions& options, RowWriter<Row>& writer, Solver solve) {
  std::optional<SweepPlot> plot;
  read_plot_flags(arguments);
  if (arguments.has("--plot")) plot.emplace(sweep);
  constexpr std::size_t longest_table = 100'000;
  if (!writer.streams() && sweep.grid.size() / read_shard(arguments).count > longest_table) {
    throw InputError("a table for people holds at most " + std::to_string(longest_table) +
                     " rows: use --format json or csv");
  }
  BatchOptions batch = read_batch_options(arguments, options);
  // On a terminal, the rows themselves show the progress.
  if (!writer.streams() || !output_is_terminal()) batch.progress = progress_bar();
  for (const std::string& warning : sweep.grid.warnings()) write_message("warning: " + warning);

  solve(sweep, batch, [&](const std::vector<Row>& rows) -> Delivery {
    if (!plot && writer.streams()) return writer.prepare(rows);
    return [&, rows, deliver = writer.prepare(rows)] {
      deliver();
      for (const Row& row : rows) {
        if (plot) add_to(*plot, row);
        // The table leaves out the messages, which hold these.
        if (!writer.streams() && writer.report().warnings.empty())
          writer.report().warnings = warnings_on(row);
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

}  // namespace

ExitStatus run_batch(const Arguments& arguments, const SolveOptions& options) {
  arguments.refuse_both("EXPR", "--batch");
  arguments.refuse_both("--x0", "--batch");
  const bool is_csv = read_format(arguments) == Format::csv;
  const BatchOptions batch = read_batch_options(arguments, options);
  ProblemReader reader = open_problems(arguments, "--batch");
  // CSV names its columns before its first row; the other formats leave out what is empty.
  const std::vector<std::string> names =
      is_csv ? reader.used_parameter_names() : reader.parameter_names();
  RowWriter<BatchRow> writer(arguments, options.digits,
                             [&](const BatchRow& row) { return batch_record(row, names); });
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
  std::vector<std::string> names;
  names.reserve(settings.size());
  for (const Parameter& setting : settings) names.push_back(setting.name);
  RowWriter<BatchRow> writer(arguments, options.digits,
                             [&](const BatchRow& row) { return batch_record(row, names); });
  condense(writer.report().tables[0], text);
  return write_sweep(arguments, sweep, options, writer, solve_sweep);
}

ExitStatus run_system_sweep(const Arguments& arguments, const Parameters& settings,
                            const SolveOptions& options) {
  const SystemSweep sweep{read_system(arguments), Grid(settings), arguments.has("--follow")};
  RowWriter<SystemRow> writer(
      arguments, options.digits,
      [&](const SystemRow& row) { return sweep_record(row, sweep.system.variables); },
      {.parameters = settings});
  Table& table = writer.report().tables[0];
  condense(table, detail::joined(sweep.system.equations));
  table.columns.back().heading.clear();  // The equations
  std::ranges::find(table.columns, "certified", &Column::key)->heading = "certified";
  return write_sweep(arguments, sweep, options, writer, solve_system_sweep);
}

}  // namespace multizero::cli
