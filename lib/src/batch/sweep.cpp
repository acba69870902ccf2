#include "multizero/batch/sweep.hpp"

#include <algorithm>

#include "batch/follower.hpp"
#include "batch/pipeline.hpp"
#include "batch/solve_row.hpp"
#include "batch/system_follower.hpp"
#include "roots/bounds.hpp"

namespace multizero {

namespace {

using namespace detail;

TestProblem problem_at(const Sweep& sweep, const BatchOptions& options, std::size_t index) {
  const bool has_start = !sweep.x0.empty() || options.interval;
  return {.expression = sweep.expression,
          .x0 = has_start ? sweep.x0 : std::string(default_start),
          .parameters = sweep.grid[index]};
}

/// A mistake in the request is no row's failure. An end that is wrong for one value only is.
void check_request(const Sweep& sweep, const BatchOptions& options) {
  deadline_for(options.solve.digits, options.solve.time_limit);
  const Parameters first = sweep.grid[0];
  std::vector<std::string> texts = sweep.grid.formulas();
  texts.insert(texts.end(), {sweep.expression, sweep.x0});
  if (options.interval) texts.insert(texts.end(), {options.interval->low, options.interval->high});
  require_named_by(texts, first);
  [[maybe_unused]] const Formula f(sweep.expression, named_by({sweep.expression}, first),
                                   sweep.place);
  [[maybe_unused]] const Constant start(sweep.x0.empty() ? "0" : sweep.x0, "x0", first);
  if (options.interval && named_by({options.interval->low, options.interval->high}, first).empty())
    read_bounds(*options.interval, target_bits(options.solve.digits) + 4096);
}

void check_request(const SystemSweep& sweep, const BatchOptions& options) {
  deadline_for(options.solve.digits, options.solve.time_limit);
  if (options.interval) throw InputError("a system takes no interval");
  const SystemFile& system = sweep.system;
  const Parameters first = sweep.grid[0];
  std::vector<std::string> texts = sweep.grid.formulas();
  texts.insert(texts.end(), system.equations.begin(), system.equations.end());
  texts.insert(texts.end(), system.x0.begin(), system.x0.end());
  require_named_by(texts, first);
  require_start_for(equations_of(system, first), system.x0);
  for (const std::string& text : system.x0) [[maybe_unused]]
    const Constant start(text, "x0", first);
}

std::optional<FormulaPattern> pattern_of(const Sweep& sweep) {
  const Parameters first = sweep.grid[0];
  std::vector<std::string> swept;
  swept.reserve(sweep.grid.axes().size());
  for (const auto& axis : sweep.grid.axes()) swept.push_back(first[axis.position].name);
  return FormulaPattern::read(sweep.expression, named_by({sweep.expression}, first), swept);
}

/// The rows of a grid. `lead` is empty unless the sweep follows a branch.
template <class Row>
class SweepSource final : public RowSource<Row> {
 public:
  struct Handling {
    std::function<Row(std::size_t index)> pose;
    std::function<void(Row&)> lead;
    std::function<void(Row&)> solve;
  };

  SweepSource(std::size_t size, Shard shard, Handling handling)
      : size_(size), shard_(shard), handling_(std::move(handling)) {}

  std::optional<Row> next() override {
    while (index_ < size_) {
      const std::size_t index = index_++;
      // A shard follows the branch through all rows, so that shards agree with the whole.
      if (!shard_.holds(index + 1) && !handling_.lead) continue;
      Row row = handling_.pose(index);
      if (handling_.lead) handling_.lead(row);
      return row;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool has_backlog() const override { return !handling_.lead; }
  void solve(Row& row) const override { handling_.solve(row); }

 private:
  std::size_t size_;
  Shard shard_;
  Handling handling_;
  std::size_t index_ = 0;
};

template <class Row>
void run_sweep(std::size_t size, const BatchOptions& options,
               typename SweepSource<Row>::Handling handling, const Preparation<Row>& prepare) {
  SweepSource<Row> source(size, options.shard, std::move(handling));
  const std::size_t total =
      size < options.shard.index ? 0 : ((size - options.shard.index) / options.shard.count) + 1;
  std::size_t done = 0;
  run_pipeline<Row>(source, options, [&](const std::vector<Row>& rows) -> Delivery {
    return [&, count = rows.size(), deliver = prepare(rows)] {
      deliver();
      done += count;
      if (options.progress) options.progress(done, total);
    };
  });
}

}  // namespace

void solve_sweep(const Sweep& sweep, const BatchOptions& options,
                 const Preparation<BatchRow>& prepare) {
  options.shard.require_valid();
  check_request(sweep, options);
  Follower follower(sweep.grid, options);
  SweepSource<BatchRow>::Handling handling;
  handling.pose = [&](std::size_t index) {
    return BatchRow{index + 1, problem_at(sweep, options, index)};
  };
  if (sweep.follow) handling.lead = [&](BatchRow& row) { follower.lead(row); };
  const std::optional<FormulaPattern> pattern = pattern_of(sweep);
  handling.solve = [&](BatchRow& row) {
    row.solution =
        solve_problem(row.problem, options.interval, options.solve, pattern ? &*pattern : nullptr);
  };
  run_sweep(sweep.grid.size(), options, std::move(handling), prepare);
}

void solve_system_sweep(const SystemSweep& sweep, const BatchOptions& options,
                        const Preparation<SystemRow>& prepare) {
  options.shard.require_valid();
  check_request(sweep, options);
  SystemFollower follower(sweep, options);
  SweepSource<SystemRow>::Handling handling;
  handling.pose = [&](std::size_t index) {
    return SystemRow{index + 1, sweep.grid[index], sweep.system.x0};
  };
  if (sweep.follow) handling.lead = [&](SystemRow& row) { follower.lead(row); };
  handling.solve = [&](SystemRow& row) {
    row.solution = solve_problem(sweep.system, row, options.solve);
  };
  run_sweep(sweep.grid.size(), options, std::move(handling), prepare);
}

SystemSolution solve_system(const SystemFile& system, const Parameters& parameters,
                            const SolveOptions& options) {
  const Equations equations = equations_of(system, parameters);
  std::vector<std::string> x0 = system.x0;
  for (std::string& start : x0) start = with_values(start, "x0", parameters);
  return solve_system(equations, x0, options);
}

}  // namespace multizero
