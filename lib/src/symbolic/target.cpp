#include "symbolic/target.hpp"

#include <algorithm>

#include "symbolic/cancellation.hpp"
#include "symbolic/sort_by.hpp"

namespace multizero::detail::symbolic {

namespace {

/// A target such as 2.414 or 2.42 stands for 1 + sqrt(2).
constexpr double target_slack = 0.01;

/// Conditions, with the error that they give a point.
struct Member {
  Assignments assignments;
  Leading error;

  [[nodiscard]] double order() const {
    if (error.shape.order) return *error.shape.order;
    const std::vector<Rational>& exponents = error.terms[0].exponents;
    return exponents.empty() || error.shape.lowest_degree <= 1
               ? std::min(error.shape.lowest_degree.to_double(), 1.0)
               : order_of(in_doubles(exponents));
  }
};

using Solutions = std::vector<Assignments>;

/// The shortest first, and none that only adds conditions to another.
Solutions most_general(Solutions solutions) {
  sort_by(solutions, [](const Assignments& each) { return each.size(); });
  Solutions kept;
  for (Assignments& solution : solutions) {
    const auto is_in_it = [&](const Assignment& a) { return std::ranges::count(solution, a) > 0; };
    const auto is_implied = [&](const Assignments& other) {
      return std::ranges::all_of(other, is_in_it);
    };
    if (std::ranges::none_of(kept, is_implied)) kept.push_back(std::move(solution));
  }
  return kept;
}

class Searcher {
 public:
  Searcher(double target, Deriver& deriver) : target_(target - target_slack), deriver_(deriver) {}

  TargetSearch search() {
    result_.solutions = from_stage(0, {});
    return std::move(result_);
  }

 private:
  /// Empty if the conditions leave the point without a law, as when they make a divisor vanish.
  std::optional<Member> member(const NamedValue& point, const Assignments& assignments) {
    try {
      return Member{assignments, deriver_.error_of(point, assignments)};
    } catch (const NoExpansion&) {
      return std::nullopt;
    } catch (const NoGeneralLaw&) {
      return std::nullopt;
    }
  }

  /// The members that lack this one's leading term.
  std::vector<Member> improvements(const NamedValue& point, const Member& current) {
    std::vector<Exact> constants;
    constants.reserve(current.error.terms.size());
    for (const Term& term : current.error.terms) constants.push_back(term.constant);
    const Cancellation cancellation = cancel(constants, current.assignments);
    if (cancellation.unsolved) result_.unsolved = cancellation.unsolved;
    std::vector<Member> better;
    for (const Assignments& solution : cancellation.solutions) {
      if (std::optional<Member> next = member(point, solution)) better.push_back(std::move(*next));
    }
    if (&point == &deriver_.values().back() && better.empty() && current.order() > best_order_) {
      best_order_ = current.order();
      result_.best = current.assignments;
      result_.obstacle = current.error.terms[0];
      if (cancellation.fixed_part && constants.size() == 1)
        result_.obstacle->constant = *cancellation.fixed_part;
    }
    return better;
  }

  /// Every member up to the target, in the order in which they follow from one another.
  std::vector<Member> ladder(const NamedValue& point, const Assignments& given) {
    std::vector<Member> members;
    if (std::optional<Member> first = member(point, given)) members.push_back(std::move(*first));
    for (std::size_t k = 0; k < members.size(); ++k) {
      if (members[k].order() >= target_) continue;
      for (Member& next : improvements(point, members[k])) {
        if (std::ranges::count(members, next.assignments, &Member::assignments) == 0)
          members.push_back(std::move(next));
      }
    }
    return members;
  }

  [[nodiscard]] bool has_weight(const NamedValue& point) const {
    const Tape& tape = deriver_.method().program.tape;
    return std::ranges::any_of(tape.reachable({&point.node, 1}),
                               [&](NodeId id) { return tape[id].op == Op::weight; });
  }

  Solutions from_stage(std::size_t index, const Assignments& given) {
    const NamedValue& point = deriver_.values()[index];
    if (&point == &deriver_.values().back()) {
      Solutions solutions;
      for (Member& found : ladder(point, given)) {
        if (found.order() >= target_) solutions.push_back(std::move(found.assignments));
      }
      return most_general(std::move(solutions));
    }
    std::vector<Member> members;
    if (deriver_.is_point(point, given)) members = ladder(point, given);
    if (members.empty()) return from_stage(index + 1, given);
    // A weight is there to raise its stage. A parameter, as in Jarratt's x - a f/f', often is not.
    const double direction = has_weight(point) ? -1 : 1;
    sort_by(members, [&](const Member& m) { return direction * m.order(); });
    Solutions best;
    for (const Member& candidate : members) {
      Solutions solutions = from_stage(index + 1, candidate.assignments);
      if (!best.empty() && (solutions.empty() || solutions[0].size() >= best[0].size())) break;
      best = std::move(solutions);
    }
    return best;
  }

  double target_;
  Deriver& deriver_;
  TargetSearch result_;
  double best_order_ = -infinity;
};

}  // namespace

TargetSearch reach_order(double target, Deriver& deriver) {
  return Searcher(target, deriver).search();
}

}  // namespace multizero::detail::symbolic
