#include "multizero/roots/roots.hpp"

#include <algorithm>
#include <cmath>

#include "roots/numerators.hpp"
#include "roots/polynomial_roots.hpp"
#include "search/search.hpp"
#include "solve/messages.hpp"

namespace multizero {

namespace {

using namespace detail;

/// The two ends of an interval, as real balls.
struct Ends {
  Ball low{};
  Ball high{};
};

/// A real interval has 0 for both imaginary ends.
struct Bounds {
  Ends real{};
  Ends imag{};
};

Ends read_ends(const Interval& interval, double bits) {
  const auto read = [&](const std::string& text) {
    const Constant constant(text, "bound");
    if (constant.is_complex()) constant.reject("must be real");
    return constant_ball(constant, bits);
  };
  Ends ends{read(interval.low), read(interval.high)};
  if (arb_lt(ends.low.real(), ends.high.real()) == 0) {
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

/// `split` is a cluster on the boundary whose zeros part at more digits.
enum class Place : std::uint8_t { inside, boundary, outside, split };

Place place_of(arb_srcptr x, const Ends& ends) {
  if (arb_lt(x, ends.low.real()) != 0 || arb_gt(x, ends.high.real()) != 0) return Place::outside;
  const bool inside = arb_ge(x, ends.low.real()) != 0 && arb_le(x, ends.high.real()) != 0;
  return inside ? Place::inside : Place::boundary;
}

Place place_of(const Ball& ball, const Bounds& bounds, bool complex) {
  const Place real = place_of(ball.real(), bounds.real);
  return complex ? std::max(real, place_of(ball.imag(), bounds.imag)) : real;
}

int boundary_digits(const Problem& problem, int digits) {
  return (2 * digits) + static_cast<int>(problem.span() / bits_per_digit) + 30;
}

/// A root that seems to lie on the boundary gets a second look with more digits.
Place place_of(const Root& root, Problem& problem, const Bounds& bounds) {
  const auto place = [&](const Discs& discs) {
    return place_of(discs.centre.widened(discs.inner), bounds, problem.is_complex());
  };
  const Place first = place(root.discs);
  const auto lead = std::ranges::max_element(root.factor_zeros);
  if (first != Place::boundary || lead == root.factor_zeros.end()) return first;

  const Candidate candidate{root.discs.centre,
                            static_cast<std::size_t>(lead - root.factor_zeros.begin()), *lead,
                            root.discs.outer.log2(), target_bits(root.solution.digits) / 2};
  try {
    const Conclusion closer =
        conclude(problem, candidate, boundary_digits(problem, root.solution.digits));
    const Root* same = std::get_if<Root>(&closer);
    if (same != nullptr && same->factor_zeros == root.factor_zeros) return place(same->discs);
    return root.solution.multiplicity > 1 && !std::holds_alternative<std::monostate>(closer)
               ? Place::split
               : first;
  } catch (const BudgetSpent&) {
    return first;
  }
}

/// Joins pieces that touch. Very many become their common hull.
std::vector<Ball> merged(std::vector<Ball> pieces) {
  std::ranges::sort(pieces, [](const Ball& a, const Ball& b) {
    return arf_cmp(arb_midref(a.real()), arb_midref(b.real())) < 0;
  });
  const auto join = [](Ball& hull, const Ball& piece) {
    acb_union(hull, hull, piece,
              whole_bits(std::max(piece.log2() - piece.radius().log2(), 0.0) + 64));
  };
  std::vector<Ball> hulls;
  for (const Ball& piece : pieces) {
    const auto touching = std::ranges::find_if(
        hulls, [&](const Ball& hull) { return acb_overlaps(hull, piece) != 0; });
    if (touching != hulls.end()) {
      join(*touching, piece);
    } else if (hulls.size() < 200) {
      hulls.push_back(piece);
    } else {
      join(hulls.back(), piece);
    }
  }
  return hulls;
}

/// The part of one side of a piece that lies between the region's ends, rounded outwards.
Interval describe_side(arb_srcptr side, const Ends* ends) {
  Ends shown;
  const long bits = arb_bits(side) + 128;
  arb_get_interval_arf(arb_midref(shown.low.real()), arb_midref(shown.high.real()), side, bits);
  if (ends != nullptr) {
    if (arb_lt(shown.low.real(), ends->low.real()) != 0) shown.low = ends->low;
    if (arb_gt(shown.high.real(), ends->high.real()) != 0) shown.high = ends->high;
  }
  const double resolution =
      std::max(shown.low.log2(), shown.high.log2()) - (shown.high - shown.low).log2();
  const int digits = std::isfinite(resolution)
                         ? 4 + static_cast<int>(std::max(resolution, 0.0) / bits_per_digit)
                         : 4;
  return {bound_to_string(shown.low, digits, false), bound_to_string(shown.high, digits, true)};
}

/// By the printed values, so that a conjugate pair is ordered by its imaginary parts.
void sort_ascending(std::vector<Solution>& roots) {
  std::vector<std::pair<Ball, Solution>> keyed;
  int digits = 0;
  for (const Solution& root : roots) digits = std::max(digits, root.digits);
  for (Solution& root : roots) {
    Ball value;
    arb_set_str(value.real(), root.root.c_str(), whole_bits(target_bits(digits)));
    arb_set_str(value.imag(), root.root_imag.c_str(), whole_bits(target_bits(digits)));
    keyed.emplace_back(std::move(value), std::move(root));
  }
  std::ranges::sort(keyed, [](const auto& a, const auto& b) {
    const int order = arf_cmp(arb_midref(a.first.real()), arb_midref(b.first.real()));
    return order != 0 ? order < 0
                      : arf_cmp(arb_midref(a.first.imag()), arb_midref(b.first.imag())) < 0;
  });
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

void search_region(Problem& problem, const Bounds& bounds, SubdivisionRequest& request,
                   Findings& findings) {
  Ball box;
  const long bits = problem.zero_test_bits();
  arb_union(box.real(), bounds.real.low.real(), bounds.real.high.real(), bits);
  arb_union(box.imag(), bounds.imag.low.real(), bounds.imag.high.real(), bits);
  // A short centre keeps every piece short.
  const double log_unit = box.radius().log2() - 28;
  const bool real = box.is_real();
  Ball shortened = box.snapped(log_unit);
  acb_get_mid(shortened, shortened);
  mag_add(arb_radref(shortened.real()), arb_radref(box.real()), Mag::from_log2(log_unit + 2));
  if (!real)
    mag_add(arb_radref(shortened.imag()), arb_radref(box.imag()), Mag::from_log2(log_unit + 2));
  for (const Ball* end :
       {&bounds.real.low, &bounds.real.high, &bounds.imag.low, &bounds.imag.high}) {
    if (end->excludes_zero()) request.log_finest = std::min(request.log_finest, end->log2());
  }
  subdivide(problem, shortened, request, findings);
}

/// Empty if a cluster straddles the boundary, so that the search needs more digits.
std::optional<RootList> list_findings(Problem& problem, Findings& findings,
                                      const std::optional<Bounds>& bounds) {
  RootList list{.status = findings.status};
  for (Root& root : findings.roots) {
    const Place place = bounds ? place_of(root, problem, *bounds) : Place::inside;
    if (place == Place::split) return std::nullopt;
    if (place == Place::outside) continue;
    if (place == Place::boundary) {
      root.solution.message += " It cannot be told from a point of the region's boundary.";
    }
    list.roots.push_back(std::move(root.solution));
  }
  sort_ascending(list.roots);
  std::erase_if(findings.undecided, [&](const Ball& piece) {
    return bounds && place_of(piece, *bounds, problem.is_complex()) == Place::outside;
  });
  for (const Ball& piece : merged(std::move(findings.undecided))) {
    list.undecided.push_back({describe_side(piece.real(), bounds ? &bounds->real : nullptr),
                              describe_side(piece.imag(), bounds ? &bounds->imag : nullptr)});
  }
  return list;
}

}  // namespace

bool is_polynomial(const Formula& f) {
  return formal_degrees(f.program().tape)[f.program().outputs[0]] >= 0;
}

RootList find_roots(const Formula& f, const Region& region, const RootsOptions& options) {
  const Deadline deadline = deadline_for(options.digits, options.time_limit);
  const bool everywhere = std::holds_alternative<Everywhere>(region);
  const bool complex = !std::holds_alternative<Interval>(region);
  if (everywhere && !is_polynomial(f)) {
    throw InputError("f is not written as a polynomial, so its roots need an interval or a box");
  }
  if (!complex && f.is_complex())
    throw InputError("a complex formula needs a box, not an interval");
  Program program = f.program();
  SubdivisionRequest request{options.digits, options.max_roots, 0, add_numerators(program.tape)};

  RootList list;
  try {
    Problem problem(program, complex, options.digits, deadline);
    std::optional<Bounds> bounds;
    if (!everywhere) {
      bounds = read_bounds(region, target_bits(boundary_digits(problem, options.digits)));
    }
    if (const std::optional<Status> status = problem.check_constants()) {
      return {.status = *status, .message = constant_message(*status)};
    }
    Findings findings;
    bool accounted_for = true;
    try {
      if (bounds) {
        search_region(problem, *bounds, request, findings);
      } else {
        accounted_for = find_polynomial_roots(problem, request, findings);
      }
    } catch (const BudgetSpent& spent) {
      findings.status = spent.status;
    }
    std::optional<RootList> listed = list_findings(problem, findings, bounds);
    if (!listed) {
      RootsOptions finer = options;
      finer.digits = boundary_digits(problem, options.digits);
      return find_roots(f, region, finer);
    }
    list = std::move(*listed);
    list.complete = accounted_for && list.status == Status::converged && list.undecided.empty();
  } catch (const BudgetSpent& spent) {
    list.status = spent.status;
  }
  list.message = summary(list);
  return list;
}

}  // namespace multizero
