#pragma once

#include <functional>
#include <vector>

#include "multizero/batch/problem_file.hpp"
#include "multizero/report/table.hpp"

namespace multizero {

struct BatchOptions {
  /// For each row. After a stop through its token, no further row is read.
  SolveOptions solve{};
  Shard shard{};
  unsigned threads = 0;  ///< 0 for all cores.
  /// If set, each row is solved as by `solve_in`. Its ends may use the row's parameters.
  std::optional<Interval> interval{};
  /// Only a sweep knows its length, and so tells this.
  Progress progress{};
};

struct BatchRow {
  std::size_t row = 0;  ///< In the whole file, from 1.
  TestProblem problem{};
  /// Its status is `bad_input`, with the cause as its message, if the row could not be read.
  Solution solution{};
  /// A sentence to follow the message, if a sweep may have left the branch that it followed.
  std::string remark{};
};

/// The part of handling results that must happen in order, such as writing them.
using Delivery = std::function<void()>;

/// Solves a stream of problems in constant memory. `prepare` is given a few solved rows at a time,
/// on any thread. The deliveries that it returns run one at a time, in the order of the file.
void solve_batch(ProblemReader& reader, const BatchOptions& options,
                 const std::function<Delivery(const std::vector<BatchRow>&)>& prepare);

/// The fields of `solve`, after those that say which row it is.
Table batch_record(const BatchRow& row);
/// The same with columns for these parameters, so that all rows of a table have the same.
Table batch_record(const BatchRow& row, const std::vector<std::string>& parameter_names);

}  // namespace multizero
