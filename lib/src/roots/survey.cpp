#include "roots/survey.hpp"

#include <algorithm>
#include <ranges>

#include "proof/derivative_holes.hpp"
#include "proof/numerators.hpp"
#include "roots/bounds.hpp"
#include "roots/undefined_points.hpp"
#include "search/conclude.hpp"

namespace multizero::detail {

std::string_view Survey::Member::remark() const {
  return is_on_boundary ? " It cannot be told from a point of the region's boundary." : "";
}

Survey::Survey(const Formula& f, const Region& region, int digits, std::size_t max_roots,
               Deadline deadline)
    : f_(f),
      deadline_(deadline),
      program_(f.program()),
      numerators_(add_numerators(program_.tape)),
      problem_(program_, !std::holds_alternative<Interval>(region), digits, deadline),
      twins_([this] {
        return std::make_unique<Problem>(program_, problem_.is_complex(), request_.digits,
                                         deadline_);
      }),
      request_{digits, max_roots},
      bounds_(read_bounds(region, target_bits(finer_digits()))),
      roots_(problem_) {
  request_.log_finest = log_finest_of(bounds_);
}

int Survey::finer_digits() const {
  return (2 * request_.digits) + static_cast<int>(problem_.span() / bits_per_digit) + 30;
}

void Survey::search(const Bounds& part, Cover::Order order,
                    std::function<bool(const Cover&)> is_enough) {
  ListRequest request = request_;
  request.is_enough = std::move(is_enough);
  Cover cover(problem_, roots_, part, numerators_, request.digits, order);
  const Status status =
      within_budget([&] { subdivide(problem_, cover, roots_, request, stretches_); });
  for (Ball& piece : cover.remaining()) undecided_.push_back(std::move(piece));
  std::ranges::copy(cover.cleared_singular(), std::back_inserter(cleared_singular_));
  if (stretches_.has_met_identity && members().empty()) throw BudgetSpent{Status::identically_zero};
  if (status != Status::converged) throw BudgetSpent{status};
}

std::string Survey::remarks_on_proof(const Bounds& part) {
  return remarks_on_undefined_points(problem_, cleared_singular_, part);
}

std::string Survey::remarks_on_undecided() {
  std::string remarks;
  if (stretches_.has_met_any) {
    remarks += stretches_.has_met_identity
                   ? " On a whole stretch, f cannot be told from 0."
                   : " On a whole stretch, f is too near 0 to be told from it, as in a tail that "
                     "levels out.";
  }
  constexpr std::size_t most_pieces = 16;
  const auto may_hide_root = [&](const Ball& piece) {
    return !has_no_root_in_derivative_holes(problem_, piece);
  };
  within_budget([&] {
    if (std::ranges::any_of(undecided_ | std::views::take(most_pieces), may_hide_root)) {
      remarks +=
          " The rules give a derivative no value at a kink or a branch point, though it may have "
          "one: write the derivative out to decide that point.";
    }
  });
  return remarks;
}

/// The roots beyond `start` are those of f(1/t) between 0 and 1/start.
bool Survey::has_no_root_beyond(const Ball& start) {
  constexpr int most_pieces = 24;
  if (!start.excludes_zero()) return false;
  Program inverted;
  Tape& tape = inverted.tape;
  inverted.outputs = {
      tape.copy_with_notes(f_.program().tape, f_.program().outputs[0], [&](std::int64_t) {
        return tape.binary(Op::divide, tape.integer(1), tape.leaf(Op::variable));
      })};
  const std::vector<NodeId> numerators = add_numerators(tape);
  Problem problem(inverted, false, request_.digits, deadline_);
  RootSet roots(problem);
  const Ball end = Ball(1) / start;
  Cover cover(problem, roots, {start.is_positive() ? Ends{Ball(), end} : Ends{end, Ball()}},
              numerators, request_.digits);
  for (int count = 0; count < most_pieces && !cover.open().empty(); ++count) {
    if (cover.try_to_clear() != Cover::Outcome::cleared) cover.halve();
  }
  if (!cover.remaining().empty() || roots.size() > 0) return false;
  // The piece around t = 0 is endless in x, so remarks are made on its nearer part alone.
  constexpr double log_farthest = 40;
  for (const Ball& piece : cover.cleared_singular()) {
    const Ball outer = start.is_positive() ? piece.upper_end(64) : piece.lower_end(64);
    Ball inner = start.is_positive() ? piece.lower_end(64) : piece.upper_end(64);
    if (outer.sign() != start.sign()) continue;
    if (inner.sign() != start.sign()) inner = outer.times_power_of_two(-log_farthest);
    cleared_singular_.push_back((Ball(1) / inner).hull(Ball(1) / outer, 64));
  }
  return true;
}

/// A root that seems to lie on the boundary gets a second look with more digits. Empty for a
/// cluster whose zeros part there, and for a singular root that is then off the boundary.
std::optional<Place> Survey::place_of(const RootFacts& root) {
  const Place first = bounds_.place_of(root.discs);
  if (first != Place::boundary) return first;
  const auto lead = std::ranges::max_element(root.factor_zeros);
  try {
    if (lead == root.factor_zeros.end()) {
      if (root.discs.centre.is_zero()) return first;
      const Conclusion closer =
          conclude_in(problem_, root.discs.centre.widened(root.discs.inner, problem_.is_complex()),
                      finer_digits());
      const Root* again = std::get_if<Root>(&closer);
      const bool is_outside =
          again != nullptr && bounds_.place_of(again->discs()) == Place::outside;
      return is_outside ? std::nullopt : std::optional(first);
    }
    const Candidate candidate{root.discs.centre,
                              static_cast<std::size_t>(lead - root.factor_zeros.begin()), *lead,
                              root.discs.outer.log2(), target_bits(root.digits) / 2};
    const int digits = finer_digits() + (2 * (root.digits - request_.digits));
    const Conclusion closer = conclude(problem_, candidate, digits);
    const Root* again = std::get_if<Root>(&closer);
    if (again != nullptr && has_same_zeros(again->facts(), root))
      return bounds_.place_of(again->discs());
    const bool parts = std::holds_alternative<Cluster>(closer) ||
                       (again != nullptr && again->facts().multiplicity < root.multiplicity);
    return parts ? std::nullopt : std::optional(first);
  } catch (const BudgetSpent&) {
    return first;
  }
}

const std::vector<Survey::Member>& Survey::members() {
  for (; placed_ < roots_.size(); ++placed_) {
    const std::optional<Place> place = place_of(roots_[placed_].facts());
    if (place != Place::outside)
      members_.push_back({&roots_[placed_], place != Place::inside, !place});
  }
  return members_;
}

}  // namespace multizero::detail
