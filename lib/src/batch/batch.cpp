#include "multizero/batch/batch.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>

#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

namespace multizero {

namespace {

Solution solve_row(const TestProblem& problem, const SolveOptions& options) {
  if (!problem.error.empty()) return {.status = Status::bad_input, .message = problem.error};
  try {
    return solve(problem.expression, problem.x0, options);
  } catch (const InputError& error) {
    return {.status = Status::bad_input, .message = problem.place + ": " + error.what()};
  }
}

/// Threads take numbered chunks of rows, and whoever finishes the next chunk in line delivers it.
class Pipeline {
 public:
  Pipeline(ProblemReader& reader, const BatchOptions& options, unsigned threads)
      : reader_(reader), options_(options), most_waiting_(std::size_t{16} * threads) {}

  void work(const std::function<Delivery(const std::vector<BatchRow>&)>& prepare) {
    using Clock = std::chrono::steady_clock;
    try {
      std::vector<BatchRow> rows;
      // Quick rows go in large chunks, to save locking and writing; slow ones singly, to balance.
      for (std::size_t size = 1; const std::optional<std::size_t> number = take(size, rows);) {
        const Clock::time_point start = Clock::now();
        for (BatchRow& row : rows) row.solution = solve_row(row.problem, options_.solve);
        deliver(*number, prepare(rows));
        size = Clock::now() - start < std::chrono::milliseconds(10)
                   ? std::min<std::size_t>(2 * size, 64)
                   : (size + 3) / 4;
      }
    } catch (...) {
      const std::scoped_lock lock(output_mutex_);
      failed_ = true;
      has_room_.notify_all();
      throw;
    }
  }

  /// A file that turns out unreadable is reported after the rows before that point.
  void rethrow_input_failure() const {
    if (input_failure_) std::rethrow_exception(input_failure_);
  }

 private:
  std::optional<std::size_t> take(std::size_t size, std::vector<BatchRow>& rows) {
    {
      std::unique_lock lock(output_mutex_);
      has_room_.wait(lock, [&] { return failed_ || waiting_.size() < most_waiting_; });
      if (failed_) return std::nullopt;
    }
    const std::scoped_lock lock(input_mutex_);
    rows.clear();
    while (!ended_ && rows.size() < size && (rows.empty() || reader_.lines().has_backlog())) {
      try {
        std::optional<TestProblem> problem = reader_.next();
        ended_ = !problem;
        if (problem && options_.shard.holds(++rows_read_))
          rows.push_back({rows_read_, std::move(*problem)});
      } catch (const InputError&) {
        input_failure_ = std::current_exception();
        ended_ = true;
      }
    }
    return rows.empty() ? std::nullopt : std::optional(chunks_taken_++);
  }

  void deliver(std::size_t number, Delivery delivery) {
    const std::scoped_lock lock(output_mutex_);
    waiting_.emplace(number, std::move(delivery));
    while (!waiting_.empty() && waiting_.begin()->first == chunks_delivered_) {
      waiting_.extract(waiting_.begin()).mapped()();
      ++chunks_delivered_;
    }
    has_room_.notify_all();
  }

  ProblemReader& reader_;
  const BatchOptions& options_;
  std::size_t most_waiting_;

  std::mutex input_mutex_;
  std::size_t rows_read_ = 0;
  std::size_t chunks_taken_ = 0;
  bool ended_ = false;
  std::exception_ptr input_failure_;

  std::mutex output_mutex_;
  std::condition_variable has_room_;
  std::map<std::size_t, Delivery> waiting_;
  std::size_t chunks_delivered_ = 0;
  bool failed_ = false;
};

}  // namespace

void solve_batch(ProblemReader& reader, const BatchOptions& options,
                 const std::function<Delivery(const std::vector<BatchRow>&)>& prepare) {
  options.shard.require_valid();
  const unsigned threads = detail::thread_count(options.threads);
  Pipeline pipeline(reader, options, threads);
  detail::run_on_threads(threads, [&] { pipeline.work(prepare); });
  pipeline.rethrow_input_failure();
}

Table batch_record(const BatchRow& row) {
  Table record = solution_record(row.solution);
  std::ranges::find(record.columns, "message", &Column::key)->heading = "message";
  record.columns.insert(
      record.columns.begin(),
      {{"row", "row"}, {"name", "name"}, {"expression", "expression"}, {"x0", "x_0", "$x_0$"}});
  record.rows[0].insert(record.rows[0].begin(),
                        {Cell::count(row.row), detail::text_or_empty(row.problem.name),
                         Cell::text(row.problem.expression), Cell::text(row.problem.x0)});
  return record;
}

}  // namespace multizero
