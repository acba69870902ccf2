#pragma once

#include <optional>

#include "multizero/batch/batch.hpp"

namespace multizero::detail {

/// Rows in order; it may leave out those of other shards. One thread at a time asks for them.
class RowSource {
 public:
  RowSource() = default;
  RowSource(const RowSource&) = delete;
  RowSource& operator=(const RowSource&) = delete;
  virtual ~RowSource() = default;

  /// A row whose solution has a message is taken as solved.
  virtual std::optional<BatchRow> next() = 0;
  /// Whether a further row will come without a wait.
  [[nodiscard]] virtual bool has_backlog() const = 0;
};

/// Bad input gives the status `bad_input`.
Solution solve_problem(const TestProblem& problem, const std::optional<Interval>& interval,
                       const SolveOptions& options);

/// Solves the rows on several threads, and delivers them in order, in constant memory.
void run_pipeline(RowSource& source, const BatchOptions& options,
                  const std::function<Delivery(const std::vector<BatchRow>&)>& prepare);

}  // namespace multizero::detail
