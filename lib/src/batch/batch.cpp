#include "multizero/batch/batch.hpp"

#include <algorithm>

#include "batch/pipeline.hpp"
#include "batch/solve_row.hpp"
#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

namespace multizero {

namespace {

class FileSource final : public detail::RowSource<BatchRow> {
 public:
  FileSource(ProblemReader& reader, const BatchOptions& options)
      : reader_(reader), options_(options) {}

  std::optional<BatchRow> next() override {
    std::optional<TestProblem> problem = reader_.next();
    if (!problem) return std::nullopt;
    return BatchRow{++rows_read_, std::move(*problem)};
  }

  [[nodiscard]] bool has_backlog() const override { return reader_.lines().has_backlog(); }

  void solve(BatchRow& row) const override {
    row.solution = detail::solve_problem(row.problem, options_.interval, options_.solve);
  }

 private:
  ProblemReader& reader_;
  const BatchOptions& options_;
  std::size_t rows_read_ = 0;
};

/// The fields that say which row it is, and then those of the solution.
Table row_record(Table front, Table record, const std::string& remark) {
  const auto message = std::ranges::find(record.columns, "message", &Column::key);
  message->heading = "message";
  record.rows[0][static_cast<std::size_t>(message - record.columns.begin())].value += remark;
  std::ranges::move(record.columns, std::back_inserter(front.columns));
  std::ranges::move(record.rows[0], std::back_inserter(front.rows[0]));
  return front;
}

/// A record with room for all its fields, which begins with the row's number.
Table numbered_record(std::size_t row, std::size_t parameters) {
  constexpr std::size_t other_fields = 20;
  Table record = Table::record();
  record.columns.reserve(other_fields + parameters);
  record.rows.emplace_back().reserve(other_fields + parameters);
  record.add({"row", "row"}, Cell::count(row));
  return record;
}

std::vector<std::string> names_of(const Parameters& parameters) {
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  return names;
}

}  // namespace

void solve_batch(ProblemReader& reader, const BatchOptions& options,
                 const std::function<Delivery(const std::vector<BatchRow>&)>& prepare) {
  options.shard.require_valid();
  FileSource source(reader, options);
  detail::run_pipeline(source, options, prepare);
}

Table batch_record(const BatchRow& row) {
  return batch_record(row, names_of(row.problem.parameters));
}

Table batch_record(const BatchRow& row, const std::vector<std::string>& parameter_names) {
  Table front = numbered_record(row.row, parameter_names.size());
  front.add({"name", "name"}, detail::text_or_empty(row.problem.name));
  front.add({"expression", "expression"}, Cell::text(row.problem.expression));
  front.add({"x0", "x_0", "$x_0$"}, Cell::text(row.problem.x0));
  detail::add_parameters(front, parameter_names, row.problem.parameters);
  return row_record(std::move(front), solution_record(row.solution), row.remark);
}

Table sweep_record(const SystemRow& row, const std::vector<std::string>& variables) {
  Table front = numbered_record(row.row, row.parameters.size());
  std::vector<std::string> x0 = row.x0;
  x0.resize(variables.size());
  front.add({"x0"}, detail::texts_cell(x0));
  detail::add_parameters(front, names_of(row.parameters), row.parameters);
  return row_record(std::move(front), solution_record(row.solution, variables), row.remark);
}

}  // namespace multizero
