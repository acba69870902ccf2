#include "multizero/roots/roots.hpp"

#include <algorithm>
#include <cmath>

#include "ball/decimal_text.hpp"
#include "proof/numerators.hpp"
#include "roots/polynomial_roots.hpp"
#include "roots/undecided.hpp"
#include "search/conclude.hpp"
#include "solve/messages.hpp"
#include "solve/solution.hpp"

namespace multizero {

namespace {

using namespace detail;

Ends read_ends(const Interval& interval, double bits) {
  const auto read = [&](const std::string& text) {
    const Constant constant(text, "bound");
    if (constant.is_complex()) constant.reject("must be real");
    return constant_ball(constant, bits);
  };
  Ends ends{read(interval.low), read(interval.high)};
  if (!ends.low.is_below(ends.high)) {
    throw InputError("bound: the lower end " + ends.low.to_string() +
                     " must be below the upper end " + ends.high.to_string());
  }
  return ends;
}

Bounds read_bounds(const Region& region, double bits) {
  if (const auto* interval = std::get_if<Interval>(&region)) return {read_ends(*interval, bits)};
  const Box& box = std::get<Box>(region);
  return {read_ends(box.real, bits), read_ends(box.imag, bits)};
}

int boundary_digits(const Problem& problem, int digits) {
  return (2 * digits) + static_cast<int>(problem.span() / bits_per_digit) + 30;
}

/// A root that seems to lie on the boundary gets a second look with more digits. Empty for a
/// cluster whose zeros part there.
std::optional<Place> place_of(const RootFacts& root, Problem& problem, const Bounds& bounds) {
  const Place first = bounds.place_of(root.discs);
  const auto lead = std::ranges::max_element(root.factor_zeros);
  if (first != Place::boundary || lead == root.factor_zeros.end()) return first;

  const Candidate candidate{root.discs.centre,
                            static_cast<std::size_t>(lead - root.factor_zeros.begin()), *lead,
                            root.discs.outer.log2(), target_bits(root.digits) / 2};
  try {
    const Conclusion closer = conclude(problem, candidate, boundary_digits(problem, root.digits));
    const Root* again = std::get_if<Root>(&closer);
    if (again != nullptr && has_same_zeros(again->facts(), root))
      return bounds.place_of(again->discs());
    const bool parts = std::holds_alternative<Cluster>(closer) ||
                       (again != nullptr && again->facts().multiplicity < root.multiplicity);
    return parts ? std::nullopt : std::optional(first);
  } catch (const BudgetSpent&) {
    return first;
  }
}

/// By the printed values, so that a conjugate pair is ordered by its imaginary parts.
void sort_ascending(std::vector<Solution>& roots) {
  std::vector<std::pair<Ball, Solution>> keyed;
  int digits = 0;
  for (const Solution& root : roots) digits = std::max(digits, root.digits);
  for (Solution& root : roots) {
    Ball value = read_decimal(root.root, root.root_imag, whole_bits(target_bits(digits)));
    keyed.emplace_back(std::move(value), std::move(root));
  }
  std::ranges::sort(keyed,
                    [](const auto& a, const auto& b) { return a.first.compare(b.first) < 0; });
  for (std::size_t k = 0; k < roots.size(); ++k) roots[k] = std::move(keyed[k].second);
}

std::string summary(const RootList& list) {
  if (list.complete) return "Complete: it is proved that f has no other zero in the region.";
  switch (list.status) {
    case Status::identically_zero:
      return "f cannot be told from 0 on a whole stretch of the region, so its roots cannot be "
             "listed. Check the formula.";
    case Status::iteration_limit:
      return "Incomplete: the search stopped at its limit on roots or pieces, and f may have "
             "infinitely many roots here. Choose a smaller region.";
    case Status::time_limit:
      return "Incomplete: the time limit passed, and f may have infinitely many roots here. Choose "
             "a smaller region, or raise the limit.";
    case Status::precision_exhausted:
      return "Incomplete: the search reached its limit on memory. Ask for fewer digits.";
    default:
      return list.undecided.empty()
                 ? "Incomplete: the multiplicities are not proved to add up to the degree."
                 : "Incomplete: further roots could not be ruled out in the undecided pieces, "
                   "typically around a singular point or a branch cut.";
  }
}

/// Runs a search, and returns how it ended.
template <std::invocable Action>
Status within_budget(const Action& action) {
  try {
    action();
    return Status::converged;
  } catch (const BudgetSpent& spent) {
    return spent.status;
  }
}

RootList search_region(Problem& problem, const Bounds& bounds,
                       const std::vector<NodeId>& numerators, const ListRequest& request,
                       RootSet& roots) {
  Cover cover(problem, roots, bounds, numerators, request.digits);
  RootList list{.status = within_budget([&] { subdivide(problem, cover, roots, request); })};
  list.undecided = describe_pieces(cover.remaining(), bounds);
  list.complete = list.status == Status::converged && list.undecided.empty();
  return list;
}

RootList search_plane(Problem& problem, const std::vector<NodeId>& numerators,
                      const ListRequest& request, RootSet& roots) {
  const Polynomial polynomial(problem);
  RootList list{
      .status = within_budget([&] { deflate_polynomial(problem, polynomial, request, roots); })};
  if (list.status == Status::converged && !polynomial.is_exhausted_by(roots)) {
    const Ball bound(polynomial.root_bound().is_zero() ? Mag::one() : polynomial.root_bound());
    list = search_region(problem, {{-bound, bound}, {-bound, bound}}, numerators, request, roots);
  }
  list.complete = polynomial.is_exhausted_by(roots);
  return list.complete ? RootList{.status = Status::converged, .complete = true} : list;
}

double log_finest_of(const Bounds& bounds) {
  double finest = 0;
  for (const Ball* end :
       {&bounds.real.low, &bounds.real.high, &bounds.imag.low, &bounds.imag.high}) {
    if (end->excludes_zero()) finest = std::min(finest, end->log2());
  }
  return finest;
}

bool prints_a_root_twice(const std::vector<Solution>& sorted) {
  return std::ranges::adjacent_find(sorted, [](const Solution& a, const Solution& b) {
           return a.root == b.root && a.root_imag == b.root_imag;
         }) != sorted.end();
}

RootList list_roots(const Formula& f, const Region& region, const RootsOptions& options,
                    Deadline deadline) {
  Program program = f.program();
  const std::vector<NodeId> numerators = add_numerators(program.tape);
  Problem problem(program, !std::holds_alternative<Interval>(region), options.digits, deadline);
  std::optional<Bounds> bounds;
  if (!std::holds_alternative<Everywhere>(region)) {
    bounds = read_bounds(region, target_bits(boundary_digits(problem, options.digits)));
  }
  if (const std::optional<Status> status = problem.check_constants()) {
    return {.status = *status, .message = constant_message(*status)};
  }
  RootSet roots(problem);
  const ListRequest request{options.digits, options.max_roots, bounds ? log_finest_of(*bounds) : 0};
  RootList list = bounds ? search_region(problem, *bounds, numerators, request, roots)
                         : search_plane(problem, numerators, request, roots);
  bool needs_digits = false;
  for (std::size_t k = 0; k < std::min(roots.size(), options.max_roots); ++k) {
    const std::optional<Place> found =
        bounds ? place_of(roots[k].facts(), problem, *bounds) : Place::inside;
    needs_digits = needs_digits || !found;
    const Place place = found.value_or(Place::boundary);
    if (place == Place::outside) continue;
    Solution& root = list.roots.emplace_back(make_solution(roots[k], options.digits));
    if (place == Place::boundary)
      root.message += " It cannot be told from a point of the region's boundary.";
  }
  sort_ascending(list.roots);
  RootsOptions finer = options;
  finer.digits = boundary_digits(problem, options.digits);
  if ((needs_digits || prints_a_root_twice(list.roots)) && finer.digits <= limits::digits) {
    RootList again = list_roots(f, region, finer, deadline);
    if (again.status == Status::converged) return again;
  }
  return list;
}

}  // namespace

bool is_polynomial(const Formula& f) {
  return formal_degrees(f.program().tape)[f.program().outputs[0]] >= 0;
}

RootList find_roots(const Formula& f, const Region& region, const RootsOptions& options) {
  if (std::holds_alternative<Everywhere>(region) && !is_polynomial(f)) {
    throw InputError("f is not written as a polynomial, so its roots need an interval or a box");
  }
  if (std::holds_alternative<Interval>(region) && f.is_complex()) {
    throw InputError("a complex formula needs a box, not an interval");
  }
  RootList list;
  try {
    list = list_roots(f, region, options, deadline_for(options.digits, options.time_limit));
  } catch (const BudgetSpent& spent) {
    list.status = spent.status;
  }
  if (list.message.empty()) list.message = summary(list);
  list.formula = f;
  list.message += literal_warning(f);
  return list;
}

}  // namespace multizero
