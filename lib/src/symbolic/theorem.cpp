#include "symbolic/theorem.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"
#include "symbolic/exact_functions.hpp"
#include "symbolic/example.hpp"
#include "symbolic/names.hpp"
#include "symbolic/target.hpp"

namespace multizero::detail::symbolic {

namespace {

/// The multiplicities up to this are always probed, since factors such as 2^m - 4 vanish there.
constexpr long probed_multiplicities = 6;
/// Where there is no general law, those up to this get their own.
constexpr long listed_multiplicities = 3;
constexpr std::size_t longest_ratio = 400;

ErrorEquation equation_of(const Leading& leading) {
  ErrorEquation equation{OrderStatus::derived, "", leading.shape.order};
  for (const Term& term : leading.terms) {
    equation.terms.push_back(
        {in_doubles(term.exponents), written(term.constant), written(std::span(&term, 1))});
  }
  equation.sum = written(leading.terms);
  return equation;
}

/// That of the next iterate, which must also converge.
ErrorEquation law_of(const Leading& leading) {
  ErrorEquation law = equation_of(leading);
  if (leading.shape.lowest_degree < 1 || law.order.value_or(1) < 1) {
    law = {OrderStatus::no_convergence,
           "The method does not converge: the next error is larger than this one.", std::nullopt,
           law.terms, law.sum};
  } else if (const Rational rate = leading.terms[0].constant.rational().value_or(0);
             law.order == 1 && rate * rate >= 1) {
    law.status = OrderStatus::no_convergence;
    law.message = "The method does not converge linearly: its rate is not below 1 in size.";
  } else if (!law.order) {
    law.status = OrderStatus::no_dominant_term;
    law.message = leading.shape.lowest_degree == 1
                      ? "No one term dominates: the convergence is linear at best, at a rate that "
                        "depends on the ratios of the errors."
                      : "No one term dominates, so the method has no law with one constant.";
    if (leading.terms.size() > 1 && leading.shape.lowest_degree > 1 &&
        !leading.terms[0].exponents.empty())
      law.tied_order = order_of(in_doubles(leading.terms[0].exponents));
    // Such a ratio can fill pages, and tells nothing.
    if (law.sum.text.size() > longest_ratio) law = {law.status, law.message};
  }
  return law;
}

ErrorEquation out_of_time() {
  return {OrderStatus::time_limit,
          "The time is up. Allow more, or ask for fewer terms, fewer free names or a given "
          "multiplicity."};
}

/// Calls `derive`, and gives the failure that it ends in, if any.
template <std::invocable Derive>
std::optional<ErrorEquation> failure_of(Derive derive) {
  try {
    derive();
    return std::nullopt;
  } catch (const NoExpansion& failure) {
    return ErrorEquation{OrderStatus::no_expansion,
                         "The step has no expansion" +
                             (failure.place.empty() ? "" : " at " + excerpt(failure.place)) + ": " +
                             failure.reason + "."};
  } catch (const NoGeneralLaw&) {
    return ErrorEquation{OrderStatus::no_general_law,
                         "The law cannot be written for a general m: give a multiplicity."};
  } catch (const TooLarge&) {
    return ErrorEquation{OrderStatus::size_limit,
                         "The series grow past the size limits. Fewer terms, fewer free names or a "
                         "given multiplicity make them smaller."};
  } catch (const BudgetSpent&) {
    return out_of_time();
  }
}

/// The same for one part of many. Running out of time says nothing of that part, and ends them all.
template <std::invocable Derive>
std::optional<ErrorEquation> failure_in_time(Derive derive) {
  std::optional<ErrorEquation> failure = failure_of(derive);
  if (failure) TimeLimit::check();
  return failure;
}

std::vector<Condition> conditions_of(const Assignments& assignments) {
  std::vector<Condition> conditions;
  for (const auto& [name, value] : assignments)
    conditions.push_back({name.written, written(value)});
  return conditions;
}

std::vector<WeightLimit> limits_of(Deriver& deriver) {
  std::vector<WeightLimit> weights;
  for (const auto& [index, limits] : deriver.expansion().weight_limits()) {
    WeightLimit& weight = weights.emplace_back();
    weight.name = spelled(deriver.method().free[static_cast<std::size_t>(index)].name);
    for (const Exact& limit : limits) weight.arguments.push_back(written(limit));
  }
  return weights;
}

class TheoremWriter {
 public:
  TheoremWriter(const Family& family, const Question& question)
      : question_(question),
        request_{question.terms},
        deriver_(family, question.multiplicity, question.activity) {}

  Answer write() {
    theorem().root = root_name(deriver_.method()).written;
    if (const auto failure = failure_of([&] { derive_law(); })) theorem().error = *failure;
    const OrderStatus status = theorem().error.status;
    if (status == OrderStatus::time_limit || status == OrderStatus::size_limit) return answer_;
    // The law stands even if these are cut short.
    optional_part("The stages", [&] { add_stages(); });
    if (!question_.multiplicity) optional_part("The small multiplicities", [&] { add_cases(); });
    return answer_;
  }

 private:
  Theorem& theorem() { return answer_.theorem; }

  template <std::invocable Derive>
  void optional_part(const std::string& name, Derive derive) {
    if (const auto failure = failure_of(derive))
      theorem().warnings.push_back(name + " could not be derived. " + failure->message);
  }

  void derive_law() {
    std::optional<TargetSearch> search;
    if (question_.target) {
      search = reach_order(*question_.target, deriver_);
      conditions_ = search->solutions.empty() ? search->best : search->solutions[0];
      theorem().conditions = conditions_of(conditions_);
      deriver_.forget();
      Ring::innermost().assumed_positive.clear();
    }
    // The stages show, for little, how small e^m has to be.
    for (const NamedValue& value : deriver_.values()) {
      if (&value == &deriver_.values().back() || !deriver_.is_point(value, conditions_)) continue;
      points_.push_back(&value);
      const auto failure = failure_in_time([&] { deriver_.error_of(value, conditions_); });
      if (failure && failure->status == OrderStatus::size_limit) throw TooLarge{};
    }
    const Leading& law =
        law_.emplace(deriver_.error_of(deriver_.values().back(), conditions_, request_));
    theorem().error = law_of(law);
    describe_expansion(law);
    if (search) describe(*search);
  }

  void describe(const TargetSearch& search) {
    for (std::size_t k = 1; k < search.solutions.size(); ++k) {
      Deriver other(deriver_.family(), question_.multiplicity, question_.activity);
      other.error_of(other.values().back(), search.solutions[k]);
      theorem().alternatives.push_back({conditions_of(search.solutions[k]), limits_of(other)});
    }
    if (!search.solutions.empty() || !search.obstacle) return;
    ErrorEquation& error = theorem().error;
    const Expression& term = theorem().obstacle.emplace(written(std::span(&*search.obstacle, 1)));
    error.status = OrderStatus::target_not_reached;
    error.message = fmt::format("Order {:.5g} is not reached: ", question_.target.value_or(0));
    error.message += search.unsolved
                         ? "the term " + term.text + " was not cancelled, and the condition " +
                               written(*search.unsolved).text + " = 0 could not be solved."
                         : "the term " + term.text + " cannot be cancelled.";
  }

  void describe_expansion(const Leading& law) {
    theorem().weights = limits_of(deriver_);
    for (const Exact& positive : Ring::innermost().assumed_positive)
      theorem().assumed_positive.push_back(written(positive));
    theorem().assumes_analytic_branch = Ring::innermost().assumes_analytic_branch;
    if (law.shape.compared_to) {
      theorem().warnings.push_back(fmt::format(
          "Only the terms up to the total degree {} were compared. A later one with a high power "
          "of an earlier error could be larger.",
          *law.shape.compared_to));
    }
    if (!question_.wants_example) return;
    optional_part("A member of the family", [&] {
      answer_.example = example_of(deriver_.method(), deriver_.expansion(), conditions_);
    });
  }

  void add_stages() {
    const Request request{.pace = theorem().error.order};
    for (const NamedValue* point : points_) {
      ErrorEquation error;
      const auto failure = failure_in_time(
          [&] { error = equation_of(deriver_.error_of(*point, conditions_, request)); });
      if (!failure && !error.order) error.status = OrderStatus::no_dominant_term;
      theorem().stages.push_back({spelled(point->name), failure.value_or(error)});
    }
  }

  [[nodiscard]] ErrorEquation law_at(long multiplicity) const {
    return Ring::with_new([&] {
      ErrorEquation law;
      const auto failure = failure_in_time([&] {
        Deriver deriver(deriver_.family(), multiplicity, question_.activity);
        law = law_of(deriver.error_of(deriver.values().back(), conditions_, request_));
      });
      return failure.value_or(law);
    });
  }

  void add_cases() {
    if (!law_ || !theorem().error.order) {
      for (int m = 1; m <= listed_multiplicities; ++m) {
        ErrorEquation law = law_at(m);
        if (law.order) theorem().special_cases.push_back({m, std::move(law)});
      }
      return;
    }
    Ring& ring = Ring::innermost();
    for (const Term& term : law_->terms) ring.rely_on_nonzero(term.constant);
    std::set<long> doubtful = ring.doubtful_multiplicities();
    for (long m = 1; m <= std::max(probed_multiplicities, deriver_.grade()); ++m)
      doubtful.insert(m);
    int first = 1;
    for (const long m : doubtful) {
      if (m > limits::derived_multiplicity) {
        theorem().warnings.push_back(fmt::format("The law may fail at m = {}.", m));
      } else if (!deriver_.holds_at(m, *law_, conditions_, request_)) {
        theorem().special_cases.push_back({static_cast<int>(m), law_at(m)});
        if (m == first) ++first;
      }
    }
    theorem().holds_from = first;
  }

  const Question& question_;
  Request request_;
  Deriver deriver_;
  Assignments conditions_;
  std::vector<const NamedValue*> points_;
  std::optional<Leading> law_;
  Answer answer_;
};

/// The answer at that place of the free parameters which gives the highest order.
Answer best_placed(const CompiledMethod& method, const Question& question) {
  bool sign_matters = false;
  const auto placed = [&](Placement placement) {
    return Ring::with_new([&] {
      Answer answer = TheoremWriter({method, placement}, question).write();
      sign_matters = sign_matters || Ring::innermost().sign_of_parameter_matters;
      return answer;
    });
  };
  Answer best = placed(Placement::as_written);
  const OrderStatus status = best.theorem.error.status;
  const bool may_be_misplaced = std::ranges::count(method.free, 0U, &FreeName::arity) > 0 &&
                                (sign_matters || status == OrderStatus::no_expansion ||
                                 status == OrderStatus::no_general_law);
  if (!may_be_misplaced) return best;
  const auto merit = [](const Answer& answer) {
    const ErrorEquation& error = answer.theorem.error;
    return std::pair(error.status == OrderStatus::derived, error.order);
  };
  for (const Placement placement : {Placement::small, Placement::above_m}) {
    Answer other = placed(placement);
    if (other.theorem.error.status == OrderStatus::time_limit) {
      if (best.theorem.error.status != OrderStatus::derived) return other;
      best.theorem.warnings.push_back(
          "Other values of the free parameters, which may give a higher order, were not tried. " +
          other.theorem.error.message);
      break;
    }
    if (merit(other) > merit(best)) best = std::move(other);
  }
  return best;
}

}  // namespace

Answer derive(const CompiledMethod& method, const Question& question) {
  const TimeLimit limit(question.deadline);
  Answer answer = best_placed(method, question);
  // A law stands once it is derived. A failure does not, since what was left undone might mend it.
  if (answer.theorem.error.status != OrderStatus::derived && is_past(question.deadline))
    return {{.error = out_of_time(), .root = answer.theorem.root}};
  return answer;
}

std::optional<Rational> fraction_of(const Program& constant) {
  return Ring::with_new([&] {
    std::optional<Rational> value;
    failure_of([&] {
      value = (*TapeExpansion(constant.tape, {}, {})[constant.outputs[0]])[0].rational();
    });
    return value;
  });
}

}  // namespace multizero::detail::symbolic
