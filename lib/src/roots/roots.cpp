#include "multizero/roots/roots.hpp"

#include <algorithm>
#include <cmath>

#include "ball/decimal_text.hpp"
#include "roots/first_roots.hpp"
#include "roots/polynomial_roots.hpp"
#include "roots/undecided.hpp"
#include "solve/customary.hpp"
#include "solve/messages.hpp"
#include "solve/solution.hpp"
#include "solve/watched.hpp"

namespace multizero {

namespace {

using namespace detail;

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

std::string polynomial_summary(const RootList& list) {
  if (list.status == Status::domain_error || list.status == Status::overflow)
    return constant_message(list.status);
  if (list.status == Status::precision_exhausted)
    return "Incomplete: a root could not be proved within the limits on precision and memory.";
  if (list.status == Status::time_limit)
    return "Incomplete: the time limit passed. Raise it, or ask for fewer digits.";
  if (list.status == Status::iteration_limit)
    return "Incomplete: the list has reached its limit on roots.";
  return "Incomplete: the multiplicities are not proved to add up to the degree.";
}

std::string summary(const RootList& list, const Region& region) {
  if (list.complete) return "Complete: it is proved that f has no other zero in the region.";
  if (std::holds_alternative<Everywhere>(region) && list.status != Status::identically_zero)
    return polynomial_summary(list);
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
      return "Incomplete: further roots could not be ruled out in the undecided pieces, "
             "as happens around a singular point, on a branch cut, or where f is nearly 0.";
  }
}

RootList search_region(Survey& survey, const Bounds& bounds) {
  RootList list{.status = within_budget([&] { survey.search(bounds); })};
  list.undecided = describe_pieces(survey.undecided(), bounds);
  list.complete = list.status == Status::converged && list.undecided.empty();
  return list;
}

RootList search_plane(Survey& survey) {
  const TimeLimit limit(survey.problem().deadline());
  const Polynomial polynomial(survey.problem());
  const Status status = within_budget([&] {
    find_polynomial_roots(survey.problem(), polynomial, survey.request(), survey.roots());
  });
  const bool complete = polynomial.is_exhausted_by(survey.roots());
  return {.status = complete ? Status::converged : status, .complete = complete};
}

bool prints_a_root_twice(const std::vector<Solution>& sorted) {
  return std::ranges::adjacent_find(sorted, [](const Solution& a, const Solution& b) {
           return a.root == b.root && a.root_imag == b.root_imag;
         }) != sorted.end();
}

/// With a count that was reached, the proof ends at the last root.
Bounds proved_part(const Survey& survey, const RootsOptions& options,
                   const std::vector<Survey::Member>& members) {
  Bounds part = survey.bounds();
  if (options.count == members.size())
    (part.real.low.is_finite() ? part.real.high : part.real.low) =
        members.back().root->discs().centre;
  return part;
}

RootList list_roots(const Formula& f, const Region& region, const RootsOptions& options,
                    Deadline deadline) {
  // A search for the first roots comes across some later ones.
  constexpr std::size_t spare_roots = 1000;
  Survey survey(f, region, options.digits, options.max_roots + (options.count ? spare_roots : 0),
                deadline);
  survey.share_work(options.threads, options.progress);
  if (const std::optional<Status> status = survey.problem().check_constants()) {
    return {.status = *status, .message = constant_message(*status)};
  }
  RootList list;
  std::vector<Survey::Member> members;
  if (options.count) {
    list = search_first(survey, *options.count, members);
  } else {
    list = std::holds_alternative<Everywhere>(region) ? search_plane(survey)
                                                      : search_region(survey, survey.bounds());
    members = survey.members();
    if (members.size() > options.max_roots) members.resize(options.max_roots);
  }
  for (const Survey::Member& member : members) {
    list.roots.push_back(make_solution(*member.root, options.digits));
    list.roots.back().message += member.remark();
    list.roots.back().message += customary_remark(f.program().tape, point_of(list.roots.back()));
  }
  sort_ascending(list.roots);
  if (list.message.empty()) list.message = summary(list, region);
  if (list.complete) {
    list.message += survey.remarks_on_proof(proved_part(survey, options, members));
  } else if (list.status != Status::identically_zero) {
    list.message += survey.remarks_on_undecided();
  }
  const bool needs_digits = std::ranges::any_of(members, &Survey::Member::needs_digits);
  RootsOptions finer = options;
  finer.digits = survey.finer_digits();
  if ((needs_digits || prints_a_root_twice(list.roots)) && finer.digits <= limits::digits) {
    RootList again = list_roots(f, region, finer, deadline);
    if (again.status == Status::converged) return again;
  }
  return list;
}

/// The work on a polynomial has an end, which grows with the square of its degree at least.
Deadline deadline_of(const Formula& f, const Region& region, const RootsOptions& options) {
  constexpr double most_seconds = 600;
  const Deadline usual = deadline_for(options.digits, options.time_limit);
  if (options.time_limit || !std::holds_alternative<Everywhere>(region)) return usual;
  const double hundreds = formal_degrees(f.program().tape)[f.program().outputs[0]] / 100;
  return usual + std::chrono::seconds(std::lround(std::min(hundreds * hundreds, most_seconds)));
}

void require_fitting_count(const Region& region, const RootsOptions& options) {
  const auto* interval = std::get_if<Interval>(&region);
  const int infinite_ends = interval == nullptr ? 0
                                                : std::abs(sign_of_infinity(interval->low)) +
                                                      std::abs(sign_of_infinity(interval->high));
  if (!options.count) {
    if (infinite_ends == 0) return;
    throw InputError(
        "an infinite interval needs a count: --in 0,inf --count 5 lists the first 5 roots");
  }
  if (interval == nullptr || infinite_ends == 2)
    throw InputError("a count needs an interval with a finite end to count from, as in --in 0,inf");
  if (*options.count < 1 || *options.count > options.max_roots)
    throw InputError("the count must be from 1 to " + std::to_string(options.max_roots));
}

}  // namespace

bool is_polynomial(const Formula& f) {
  return formal_degrees(f.program().tape)[f.program().outputs[0]] >= 0;
}

RootList find_roots(const Formula& f, const Region& region, const RootsOptions& options) {
  if (std::holds_alternative<Everywhere>(region) && !is_polynomial(f)) {
    throw InputError(
        "f is not written as a polynomial, so its roots need an interval, a box or a disc");
  }
  if (std::holds_alternative<Interval>(region) && f.is_complex()) {
    throw InputError("a complex formula needs a box or a disc, not an interval");
  }
  require_fitting_count(region, options);
  const Watch watch(options.stop_token);
  RootList list;
  try {
    list = list_roots(f, region, options, deadline_of(f, region, options));
  } catch (const BudgetSpent& spent) {
    list.status = spent.status;
  }
  if (!list.complete && options.stop_token.stop_requested()) {
    list.status = Status::stopped;
    list.message = stopped_message;
  } else if (options.progress) {
    options.progress(1, 1);
  }
  if (list.message.empty()) list.message = summary(list, region);
  list.formula = f;
  list.message += remarks_on(f.program(), list.complete);
  return list;
}

}  // namespace multizero
