#include "multizero/batch/sweep.hpp"

#include <algorithm>

#include "batch/follower.hpp"
#include "batch/pipeline.hpp"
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

class SweepSource final : public RowSource {
 public:
  SweepSource(const Sweep& sweep, const BatchOptions& options)
      : sweep_(sweep), options_(options), follower_(sweep.grid, options) {}

  std::optional<BatchRow> next() override {
    while (index_ < sweep_.grid.size()) {
      const std::size_t index = index_++;
      // A shard follows the branch through all rows, so that shards agree with the whole.
      if (!options_.shard.holds(index + 1) && !sweep_.follow) continue;
      BatchRow row{index + 1, problem_at(sweep_, options_, index)};
      if (sweep_.follow) follower_.lead(row);
      return row;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool has_backlog() const override { return !sweep_.follow; }

 private:
  const Sweep& sweep_;
  const BatchOptions& options_;
  Follower follower_;
  std::size_t index_ = 0;
};

}  // namespace

void solve_sweep(const Sweep& sweep, const BatchOptions& options,
                 const std::function<Delivery(const std::vector<BatchRow>&)>& prepare) {
  options.shard.require_valid();
  check_request(sweep, options);
  SweepSource source(sweep, options);
  const std::size_t size = sweep.grid.size();
  const std::size_t total =
      size < options.shard.index ? 0 : ((size - options.shard.index) / options.shard.count) + 1;
  std::size_t done = 0;
  run_pipeline(source, options, [&](const std::vector<BatchRow>& rows) -> Delivery {
    return [&, count = rows.size(), deliver = prepare(rows)] {
      deliver();
      done += count;
      if (options.progress) options.progress(done, total);
    };
  });
}

}  // namespace multizero
