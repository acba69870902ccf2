#include "proof/germ.hpp"

#include <algorithm>

namespace multizero::detail {

namespace {

/// Enough for the leading terms of two or three parts of a formula to cancel.
constexpr std::size_t kept_terms = 6;

}  // namespace

Germ Germ::constant(const Ball& value) {
  return value.is_zero() ? Germ{} : Germ{{{{}, Range(value)}}};
}

Range Germ::constant_term() const {
  const auto found =
      std::ranges::find(terms, 0, [](const Term& term) { return term.scale.decay(); });
  return found != terms.end() ? found->coefficient : Range(Ball());
}

Germ Germ::without_constant_term() const {
  Germ rest = *this;
  std::erase_if(rest.terms, [](const Term& term) { return term.scale.decay() == 0; });
  return rest;
}

GermArithmetic::GermArithmetic(const Mag& h)
    : least_log_((-function_range(Op::log, Range(Ball(h)))).low()) {}

const Range& GermArithmetic::size_of(const Scale& scale) const {
  const std::pair key{scale.power, scale.logs};
  const auto known = sizes_.find(key);
  return (known != sizes_.end() ? known : sizes_.emplace(key, measure(scale)).first)->second;
}

Range GermArithmetic::measure(const Scale& scale) const {
  if (scale.decay() == 0) return Range(Ball(1));
  if (scale.decay() < 0) return size_of(scale * -1).reciprocal();
  // exp(-p L) L^k rises up to L = k/p, and falls from there on.
  const long bits = operator_precision();
  Range peak(least_log_);
  if (scale.logs.sign() > 0) {
    const Ball turn = (scale.logs / scale.power).to_ball(bits);
    if (!turn.is_below(least_log_))
      peak = Range(least_log_.is_below(turn) ? turn : turn.hull(least_log_, bits));
  }
  Range exponent = Range((-scale.power).to_ball(bits)) * peak;
  if (scale.logs.sign() != 0)
    exponent = exponent + (Range(scale.logs.to_ball(bits)) * function_range(Op::log, peak));
  return Range(Ball(), function_range(Op::exp, exponent).high()).without_zero();
}

Range GermArithmetic::log_of_log() const {
  return function_range(Op::log, {least_log_, Ball(infinity)});
}

Term GermArithmetic::leading(const Germ& a) const {
  if (a.terms.empty()) return {{}, Range(Ball())};
  Term tail = a.terms.back();
  for (std::size_t j = a.terms.size() - 1; j-- > 0;) {
    const Term& term = a.terms[j];
    tail = {term.scale, term.coefficient + (size_of(tail.scale - term.scale) * tail.coefficient)};
  }
  return tail;
}

Range GermArithmetic::values(const Germ& a) const {
  const Term term = leading(a);
  return size_of(term.scale) * term.coefficient;
}

Germ GermArithmetic::tidied(Germ a) const {
  std::ranges::sort(a.terms, [](const Term& x, const Term& y) {
    return x.scale.power != y.scale.power ? x.scale.power < y.scale.power
                                          : x.scale.logs > y.scale.logs;
  });
  std::vector<Term> joined;
  for (Term& term : a.terms) {
    if (!joined.empty() && (joined.back().scale - term.scale).decay() == 0) {
      joined.back().coefficient = joined.back().coefficient + term.coefficient;
    } else {
      joined.push_back(std::move(term));
    }
  }
  std::erase_if(joined, [](const Term& term) { return term.coefficient.is_zero(); });
  if (joined.size() > kept_terms) {
    const Term rest = leading({{joined.begin() + kept_terms - 1, joined.end()}});
    joined.resize(kept_terms);
    joined.back() = rest;
  }
  a.terms = std::move(joined);
  return a;
}

Germ GermArithmetic::sum(const Germ& a, const Germ& b) const {
  Germ result{a.terms, std::max(a.domain, b.domain), a.anchored && b.anchored};
  result.terms.insert(result.terms.end(), b.terms.begin(), b.terms.end());
  return tidied(std::move(result));
}

Germ GermArithmetic::difference(const Germ& a, const Germ& b) const {
  Germ negated = b;
  for (Term& term : negated.terms) term.coefficient = -term.coefficient;
  return sum(a, negated);
}

Germ GermArithmetic::product(const Germ& a, const Germ& b) const {
  Germ result{{}, std::max(a.domain, b.domain), a.anchored && b.anchored};
  for (const Term& x : a.terms) {
    for (const Term& y : b.terms)
      result.terms.push_back({x.scale + y.scale, x.coefficient * y.coefficient});
  }
  return tidied(std::move(result));
}

Germ GermArithmetic::shifted(Germ a, const Scale& scale) {
  for (Term& term : a.terms) term.scale = term.scale + scale;
  a.anchored = a.anchored && scale.decay() == 0;
  return a;
}

}  // namespace multizero::detail
