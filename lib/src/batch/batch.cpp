#include "multizero/batch/batch.hpp"

#include <algorithm>

#include "batch/pipeline.hpp"
#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

namespace multizero {

namespace {

class FileSource final : public detail::RowSource {
 public:
  explicit FileSource(ProblemReader& reader) : reader_(reader) {}

  std::optional<BatchRow> next() override {
    std::optional<TestProblem> problem = reader_.next();
    if (!problem) return std::nullopt;
    return BatchRow{++rows_read_, std::move(*problem)};
  }

  [[nodiscard]] bool has_backlog() const override { return reader_.lines().has_backlog(); }

 private:
  ProblemReader& reader_;
  std::size_t rows_read_ = 0;
};

}  // namespace

void solve_batch(ProblemReader& reader, const BatchOptions& options,
                 const std::function<Delivery(const std::vector<BatchRow>&)>& prepare) {
  options.shard.require_valid();
  FileSource source(reader);
  detail::run_pipeline(source, options, prepare);
}

Table batch_record(const BatchRow& row) {
  std::vector<std::string> names;
  names.reserve(row.problem.parameters.size());
  for (const Parameter& parameter : row.problem.parameters) names.push_back(parameter.name);
  return batch_record(row, names);
}

Table batch_record(const BatchRow& row, const std::vector<std::string>& parameter_names) {
  Table record = solution_record(row.solution);
  const auto message = std::ranges::find(record.columns, "message", &Column::key);
  message->heading = "message";
  record.rows[0][static_cast<std::size_t>(message - record.columns.begin())].value += row.remark;
  Table front = Table::record();
  front.add({"row", "row"}, Cell::count(row.row));
  front.add({"name", "name"}, detail::text_or_empty(row.problem.name));
  front.add({"expression", "expression"}, Cell::text(row.problem.expression));
  front.add({"x0", "x_0", "$x_0$"}, Cell::text(row.problem.x0));
  detail::add_parameters(front, parameter_names, row.problem.parameters);
  record.columns.insert(record.columns.begin(), std::make_move_iterator(front.columns.begin()),
                        std::make_move_iterator(front.columns.end()));
  record.rows[0].insert(record.rows[0].begin(), std::make_move_iterator(front.rows[0].begin()),
                        std::make_move_iterator(front.rows[0].end()));
  return record;
}

}  // namespace multizero
