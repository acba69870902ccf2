#include "batch.hpp"

#include <algorithm>

#include "common_flags.hpp"
#include "multizero/batch/batch.hpp"
#include "multizero/report/reports.hpp"

#include "output.hpp"

namespace multizero::cli {

ExitStatus run_batch(const Arguments& arguments, const SolveOptions& options) {
  arguments.refuse_both("EXPR", "--batch");
  arguments.refuse_both("--x0", "--batch");
  const Format format = read_format(arguments, Format::json);
  const BatchOptions batch{options, read_shard(arguments), read_threads(arguments)};
  ProblemReader reader = open_problems(arguments, "--batch");
  Report report = make_report(Solution{}, options.digits);
  report.command = arguments.command_line();
  report.notes.clear();
  report.tables = {Table{"rows", "", batch_record({}).columns}};

  // JSON and CSV are written as the rows come; the other formats need them all for their layout.
  const bool streams = format == Format::json || format == Format::csv;
  if (format == Format::csv) write_output(csv_header(report.tables[0]));
  ExitStatus status = ExitStatus::success;
  solve_batch(reader, batch, [&](const std::vector<BatchRow>& rows) -> Delivery {
    std::string text;
    std::vector<std::vector<Cell>> kept;
    ExitStatus worst = ExitStatus::success;
    for (const BatchRow& row : rows) {
      worst = std::max(worst, row.solution.status == Status::bad_input
                                  ? ExitStatus::bad_input
                                  : exit_status(row.solution.converged()));
      Table record = batch_record(row);
      if (streams) {
        text += format == Format::json ? json_line(record) : csv_rows(record, report);
      } else {
        kept.push_back(std::move(record.rows[0]));
      }
    }
    return [&, worst, text = std::move(text), kept = std::move(kept)] {
      status = std::max(status, worst);
      write_output(text);
      report.tables[0].rows.insert(report.tables[0].rows.end(), kept.begin(), kept.end());
    };
  });
  if (!streams) print(report, format, arguments);
  if (const auto warning = reader.lines().encoding_warning()) write_message(*warning);
  if (status == ExitStatus::bad_input)
    write_message(reader.lines().name() +
                  ": some rows could not be read; they have the status bad_input");
  return status;
}

}  // namespace multizero::cli
