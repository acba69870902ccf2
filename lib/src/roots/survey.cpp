#include "roots/survey.hpp"

#include <algorithm>

#include "proof/numerators.hpp"
#include "roots/bounds.hpp"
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
  const Status status = within_budget([&] { subdivide(problem_, cover, roots_, request); });
  for (Ball& piece : cover.remaining()) undecided_.push_back(std::move(piece));
  if (status != Status::converged) throw BudgetSpent{status};
}

/// The roots beyond `start` are those of f(1/t) between 0 and 1/start.
bool Survey::has_no_root_beyond(const Ball& start) const {
  constexpr int most_pieces = 24;
  if (!start.excludes_zero()) return false;
  Program inverted;
  Tape& tape = inverted.tape;
  inverted.outputs = {
      tape.copy(f_.program().tape, f_.program().outputs[0], [&](std::int64_t index) {
        const NodeId variable = tape.leaf(Op::variable, index);
        return index == 0 ? tape.binary(Op::divide, tape.integer(1), variable) : variable;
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
  return cover.remaining().empty() && roots.size() == 0;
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
