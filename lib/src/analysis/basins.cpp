#include "multizero/analysis/basins.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/experiment.hpp"
#include "analysis/plane_painter.hpp"
#include "analysis/recorded_step.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"
#include "roots/bounds.hpp"
#include "solve/watched.hpp"

namespace multizero {

namespace {

using namespace detail;

constexpr std::size_t most_roots = 200;

void check(const BasinsOptions& options, std::size_t methods) {
  if (options.size < 2 || options.size > limits::picture_side) {
    throw InputError("the size must be from 2 to " + std::to_string(limits::picture_side));
  }
  const auto side = static_cast<std::size_t>(options.size);
  if (methods == 0 || side * side * methods > limits::picture_pixels) {
    throw InputError("the picture needs at least one method, and at most the limit of " +
                     std::to_string(limits::picture_pixels) + " points in all");
  }
  if (options.max_iterations < 1 || options.max_iterations > limits::basin_iterations) {
    throw InputError("the iterations must be from 1 to " +
                     std::to_string(limits::basin_iterations));
  }
  if (options.digits && options.hardware_double)
    throw InputError("give a number of digits or hardware doubles, not both");
}

/// Adds the roots outside the box that a coarse grid of starts leads to.
void discover_roots(const Dynamics& dynamics, int root_digits, OrbitRules& rules, Basins& result) {
  const Grid coarse = grid_of(result.box, std::min(result.size, 15), root_digits);
  std::vector<std::size_t> points(coarse.size());
  std::iota(points.begin(), points.end(), 0);
  const std::vector<OrbitEnd> ends = follow_orbits(dynamics, rules, coarse, points);
  const std::size_t most = rules.roots.size() + 12;
  int tries = 0;
  const Deadline deadline = deadline_for(root_digits, Seconds(2));
  for (std::size_t k = 0; k < ends.size() && rules.roots.size() < most && tries < 24; ++k) {
    const Ball end(ends[k].last.real(), ends[k].last.imag());
    const auto is_near = [&](const Ball& root) {
      return (root - end).log2() < rules.tolerance.log2();
    };
    if (ends[k].fate.root != Fate::other_root || !end.is_finite() ||
        std::ranges::any_of(rules.roots, is_near))
      continue;
    if (is_past(deadline)) break;
    ++tries;
    Solution root = solve(dynamics.f, decimal_of(end, 17).to_string() + "+0*i",
                          {.digits = root_digits, .time_limit = Seconds(1)});
    if (!root.converged() || !is_near(root_of(root))) continue;
    rules.roots.push_back(root_of(root));
    result.roots.push_back(std::move(root));
  }
}

OrbitRules rules_of(const BasinsOptions& options) {
  return {{},
          read_positive(options.tolerance, "tolerance"),
          options.max_iterations,
          options.digits,
          deadline_for(options.digits.value_or(1), options.time_limit.value_or(Seconds(600)))};
}

int root_digits_for(const OrbitRules& rules) {
  return 20 + static_cast<int>(std::clamp(-rules.tolerance.log2() / bits_per_digit, 0.0, 1e5));
}

RootList roots_in(const Formula& f, const Region& region, const OrbitRules& rules) {
  const Seconds left = rules.deadline - std::chrono::steady_clock::now();
  RootList list = find_roots(
      f, region,
      {root_digits_for(rules), most_roots, std::clamp(left / 2, Seconds(0.01), Seconds(5))});
  if (list.status == Status::identically_zero) throw InputError(list.message);
  return list;
}

/// `result` holds the roots that are known so far.
void paint(const Formula& f, const ParameterPlane* family, const std::vector<Method>& methods,
           OrbitRules rules, const BasinsOptions& options, Basins& result) {
  for (const Solution& root : result.roots) rules.roots.push_back(root_of(root));
  std::optional<std::string> multiplicity = options.multiplicity;
  std::vector<Dynamics> all;
  for (const Method& method : methods) {
    if (!multiplicity && method.info().needs_multiplicity && !multiplicity_of(method))
      multiplicity = common_multiplicity(result.roots, method, result.notes);
    all.push_back({f, multiplicity ? method.with_multiplicity(*multiplicity) : method, family});
  }
  for (const Dynamics& dynamics : all) {
    if (family == nullptr || !varies_formula(*family))
      discover_roots(dynamics, root_digits_for(rules), rules, result);
  }
  double highest = multiplicity ? Constant(*multiplicity).value<double>() : 1;
  for (const Solution& root : result.roots) highest = std::max(highest, root.multiplicity);
  PlanePainter(result.box, rules, options).add_planes(all, highest, result);
}

Basins planes_of_starts(const Formula& f, const Box& box, const std::vector<Method>& methods,
                        const BasinsOptions& options) {
  check(options, methods.size());
  const OrbitRules rules = rules_of(options);
  RootList inside = roots_in(f, box, rules);
  Basins result{.box = box,
                .size = options.size,
                .roots = std::move(inside.roots),
                .variable = f.program().variable};
  result.warnings = f.warnings();
  if (!inside.complete) {
    result.notes.emplace_back(
        "The box may hold more roots than are listed; their basins are grey.");
  }
  paint(f, nullptr, methods, rules, options, result);
  return result;
}

Basins planes_of_parameter(const ParameterPlane& family, const Box& box,
                           const std::vector<Method>& methods, const BasinsOptions& options) {
  check(options, methods.size());
  const std::optional<std::string> name = plain_name(family.parameter);
  if (!name)
    throw InputError("the parameter must be one name, not '" + excerpt(family.parameter) + "'");
  ParameterPlane own = family;
  own.parameter = *name;
  for (const Method& method : methods) {
    if (!varies_formula(own) && !has_parameter(method, *name))
      throw InputError("'" + excerpt(*name) + "' is a parameter neither of the formula nor of " +
                       method.name());
  }
  // Any value shows whether the texts can be read.
  const std::string any = "0.7316+0.4*i";
  [[maybe_unused]] const Constant start(own.start, "x0", parameters_at(own, any));
  read_bounds(box, 64);
  const Formula f = formula_at(own, any);
  const OrbitRules rules = rules_of(options);
  Basins result{.box = box, .size = options.size, .variable = *name, .is_parameter_plane = true};
  result.warnings = f.warnings();
  if (!varies_formula(own) && is_polynomial(f))
    result.roots = roots_in(f, Everywhere{}, rules).roots;
  paint(f, &own, methods, rules, options, result);
  return result;
}

}  // namespace

Basins basins(const Formula& f, const Box& box, const std::vector<Method>& methods,
              const BasinsOptions& options) {
  return watched_study(options.stop_token, {},
                       [&] { return planes_of_starts(f, box, methods, options); });
}

Basins parameter_plane(const ParameterPlane& family, const Box& box,
                       const std::vector<Method>& methods, const BasinsOptions& options) {
  return watched_study(options.stop_token, {},
                       [&] { return planes_of_parameter(family, box, methods, options); });
}

}  // namespace multizero
