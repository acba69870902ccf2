#include "symbolic/deriver.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "symbolic/exact_functions.hpp"

namespace multizero::detail::symbolic {

namespace {

/// Past the small multiplicities that formulas single out.
constexpr long first_large_multiplicity = 7;
/// For a method that takes a high derivative, whose e^(m - k) is not yet small at the first.
constexpr long second_large_multiplicity = 19;

}  // namespace

Deriver::Deriver(const Family& family, std::optional<Rational> multiplicity,
                 const Activity& activity)
    : family_(family), multiplicity_(std::move(multiplicity)), activity_(activity) {
  const CompiledMethod& method = family.method;
  const std::vector<NodeId> needed = method.program.tape.reachable(method.program.outputs);
  for (const NamedValue& value : method.values) {
    if (value.name != "next" && std::ranges::binary_search(needed, value.node))
      values_.push_back(value);
  }
  values_.push_back({"next", method.program.outputs[0]});
}

bool Deriver::is_point(const NamedValue& value, const Assignments& assignments) const {
  return Ring::with_new([&] {
    StepExpansion step(
        family_, {multiplicity_.value_or(first_large_multiplicity), false, true, assignments});
    try {
      return step.tends_to_root(value.node);
    } catch (const NoExpansion&) {
      return false;  // It may be in a piece that is not taken.
    }
  });
}

Deriver::Sample Deriver::probe(NodeId point, const Rational& multiplicity,
                               const Assignments& assignments, const Request& request) const {
  return Ring::with_new([&] {
    StepExpansion step(family_, {multiplicity, false, true, assignments});
    const Leading leading =
        leading_terms(*step.error_of(point), method().memory, step.grading(), request);
    Sample sample{multiplicity, leading.shape};
    for (const Term& term : leading.terms) {
      sample.terms.emplace_back(term.exponents, typical_value(term.constant));
      if (!sample.terms.back().second.excludes_zero())
        throw NoExpansion{"a coefficient seems to vanish, by an identity that is not known here"};
    }
    return sample;
  });
}

/// At a multiplicity so large that no term with e^m in it is among those that are wanted.
Deriver::Sample Deriver::probe_large(NodeId point, long least, const Assignments& assignments,
                                     const Request& request) const {
  long m = least;
  // The degree grows with m until it is reached, as at first some e^m may be in the way.
  for (int attempt = 0; attempt < 3; ++attempt) {
    Sample sample = probe(point, m, assignments, request);
    const long enough = (2 * std::lround(std::abs(sample.shape.last_degree.to_double()))) + 3;
    if (enough <= m) return sample;
    m = enough;
  }
  throw NoGeneralLaw{};
}

bool Deriver::agree(const Leading& law, const Sample& sample) {
  return law.shape.order.has_value() == sample.shape.order.has_value() &&
         std::ranges::equal(law.terms, sample.terms, [&](const Term& term, const auto& measured) {
           if (term.exponents != measured.first) return false;
           const Ball value = typical_value(term.constant, sample.multiplicity);
           return value.excludes_zero() && value.overlaps(measured.second);
         });
}

Leading Deriver::expand(const NamedValue& point, const Assignments& assignments,
                        const Request& request, const Sample& sample) {
  if (!expansion_ || assigned_ != assignments) {
    expansion_.reset();
    expansion_ = std::make_unique<StepExpansion>(
        family_, Setting{multiplicity_.value_or(grade_), !multiplicity_, false, assignments});
    assigned_ = assignments;
  }
  LazySeries& error = *expansion_->error_of(point.node);
  const long unit = Ring::innermost().unit();
  const Rational& last = sample.shape.last_degree;
  for (long degree = 1; activity_ && degree <= last; ++degree) {
    activity_("the error of " + point.name + ": degree " + std::to_string(degree) + " of " +
              last.to_string());
    if (error.has_term_up_to(degree * unit) && degree < sample.shape.lowest_degree) break;
    error[degree * unit];
  }
  Leading law = leading_terms(error, method().memory, expansion_->grading(), request, last);
  law.shape.compared_to = sample.shape.compared_to;
  return law;
}

Leading Deriver::error_of(const NamedValue& point, const Assignments& assignments,
                          const Request& request) {
  if (activity_) activity_("the error of " + point.name + ": a probe with numbers");
  if (multiplicity_) {
    const Sample sample = probe(point.node, *multiplicity_, assignments, request);
    Leading law = expand(point, assignments, request, sample);
    if (!agree(law, sample))
      throw NoExpansion{"its law depends on the branch of a root, and so on the sign of a value"};
    return law;
  }
  for (const long least : {first_large_multiplicity, second_large_multiplicity}) {
    const Sample sample = probe_large(point.node, least, assignments, request);
    if (std::optional<Leading> law = expand_in_general(point, assignments, request, sample))
      return std::move(*law);
  }
  throw NoGeneralLaw{};
}

/// The lower the power of e that e^m counts as, the fewer terms there are to expand.
std::optional<Leading> Deriver::expand_in_general(const NamedValue& point,
                                                  const Assignments& assignments,
                                                  const Request& request, const Sample& sample) {
  const auto holds_no_error = [](const Term& term) {
    return term.exponents.empty() || role_of(term.constant) < Role::error;
  };
  const long first_grade = grade_;
  std::optional<NoExpansion> failure;
  for (; grade_ <= std::max<Rational>(sample.multiplicity, first_grade); ++grade_) {
    try {
      failure.reset();
      Leading law = expand(point, assignments, request, sample);
      if (std::ranges::all_of(law.terms, holds_no_error) && agree(law, sample)) return law;
    } catch (const NoExpansion& reason) {
      failure = reason;
    }
    expansion_.reset();
  }
  grade_ = first_grade;
  if (failure) throw NoExpansion(*failure);
  return std::nullopt;
}

bool Deriver::holds_at(long multiplicity, const Leading& law, const Assignments& assignments,
                       const Request& request) const {
  if (activity_) activity_("the law at m = " + std::to_string(multiplicity));
  try {
    return agree(law, probe(values_.back().node, multiplicity, assignments, request));
  } catch (const NoExpansion&) {
    return false;
  }
}

}  // namespace multizero::detail::symbolic
