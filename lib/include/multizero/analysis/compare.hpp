#pragma once

#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/trace.hpp"
#include "multizero/core/parallel.hpp"

namespace multizero {

/// An equation with one start, as a row of a problem file gives it.
struct TestProblem {
  std::string name{};
  std::string expression{};
  std::string x0{};
  std::optional<std::string> multiplicity{};
  /// A few digits are enough to say which root is meant.
  std::optional<std::string> root{};
  std::string place{};  ///< "file:line", for messages.
  std::string error{};  ///< Why the row could not be read, if it could not.
  /// For the expression, and for the three numbers.
  Parameters parameters{};

  /// What tables and pictures call it.
  [[nodiscard]] const std::string& label() const { return name.empty() ? expression : name; }

  [[nodiscard]] Formula formula() const {
    return Formula(expression,
                   parameters.empty() ? parameters : detail::named_by({expression}, parameters));
  }
};

/// Part `index` of `count`, from 1: every count-th row.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;

  void require_valid() const {
    if (index < 1 || index > count) throw InputError("a shard K/N needs 1 <= K <= N");
  }

  /// Rows are numbered from 1.
  [[nodiscard]] bool holds(std::size_t row) const { return (row - 1) % count == index - 1; }
};

struct CompareOptions {
  /// With neither a precision nor a tolerance, the tolerance is 1e-30.
  RunSettings run{};
  /// Keep every step of every run, for plots and chosen columns; otherwise the first four and the
  /// last.
  bool keep_steps = false;
  Shard shard{};
  unsigned threads = 0;  ///< 0 for all cores.
  Progress progress{};
};

struct Comparison {
  std::size_t row = 0;  ///< In the whole table, from 1.
  TestProblem problem{};
  /// Its status is `bad_input`, with the cause as its warning, if the run could not be made.
  Trace trace{};
  /// The last estimates that rounding had not touched.
  OrderEstimates orders{};
  std::optional<DecimalComplex> multiplicity_estimate{};
  /// From the order that the method declares for this root.
  std::optional<double> efficiency_index{};
  /// Whether it approached another root than the problem's, or than the one `solve` finds.
  bool other_root = false;
  /// The last of the steps' ratios.
  std::optional<Size> ratio{};
  std::optional<Size> step_ratio{};
};

/// Every method on every problem, in that order. A failed cell spoils no other.
std::vector<Comparison> compare(const std::vector<TestProblem>& problems,
                                const std::vector<Method>& methods,
                                const CompareOptions& options = {});

}  // namespace multizero
