#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <optional>

#include "multizero/batch/batch.hpp"

namespace multizero::detail {

/// Rows in order; it may leave out those of other shards.
template <class Row>
class RowSource {
 public:
  RowSource() = default;
  RowSource(const RowSource&) = delete;
  RowSource& operator=(const RowSource&) = delete;
  virtual ~RowSource() = default;

  /// One thread at a time asks. A row whose solution has a message is taken as solved.
  virtual std::optional<Row> next() = 0;
  /// Whether a further row will come without a wait.
  [[nodiscard]] virtual bool has_backlog() const = 0;
  /// On any thread.
  virtual void solve(Row& row) const = 0;
};

template <class Row>
using Preparation = std::function<Delivery(const std::vector<Row>&)>;

/// Threads take numbered chunks of rows, and whoever finishes the next chunk in line delivers it.
template <class Row>
class Pipeline {
 public:
  Pipeline(RowSource<Row>& source, const BatchOptions& options, unsigned threads)
      : source_(source), options_(options), most_waiting_(std::size_t{16} * threads) {}

  void work(const Preparation<Row>& prepare) {
    using Clock = std::chrono::steady_clock;
    try {
      std::vector<Row> rows;
      // Quick rows go in large chunks, to save locking and writing; slow ones singly, to balance.
      for (std::size_t size = 1; const std::optional<std::size_t> number = take(size, rows);) {
        const Clock::time_point start = Clock::now();
        for (Row& row : rows) {
          if (row.solution.message.empty()) source_.solve(row);
        }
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
  std::optional<std::size_t> take(std::size_t size, std::vector<Row>& rows) {
    {
      std::unique_lock lock(output_mutex_);
      has_room_.wait(lock, [&] { return failed_ || waiting_.size() < most_waiting_; });
      if (failed_ || Watch::stop_requested()) return std::nullopt;
    }
    const std::scoped_lock lock(input_mutex_);
    rows.clear();
    while (!ended_ && rows.size() < size && (rows.empty() || source_.has_backlog())) {
      try {
        std::optional<Row> row = source_.next();
        ended_ = !row;
        if (row && options_.shard.holds(row->row)) rows.push_back(std::move(*row));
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

  RowSource<Row>& source_;
  const BatchOptions& options_;
  std::size_t most_waiting_;

  std::mutex input_mutex_;
  std::size_t chunks_taken_ = 0;
  bool ended_ = false;
  std::exception_ptr input_failure_;

  std::mutex output_mutex_;
  std::condition_variable has_room_;
  std::map<std::size_t, Delivery> waiting_;
  std::size_t chunks_delivered_ = 0;
  bool failed_ = false;
};

/// Solves the rows on several threads, and delivers them in order, in constant memory.
template <class Row>
void run_pipeline(RowSource<Row>& source, const BatchOptions& options,
                  const Preparation<Row>& prepare) {
  const Watch watch(options.solve.stop_token);
  const unsigned threads = thread_count(options.threads);
  Pipeline<Row> pipeline(source, options, threads);
  run_on_threads(threads, [&] { pipeline.work(prepare); });
  pipeline.rethrow_input_failure();
}

}  // namespace multizero::detail
