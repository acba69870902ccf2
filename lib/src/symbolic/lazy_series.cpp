#include "symbolic/lazy_series.hpp"

#include <algorithm>

#include "ball/budget.hpp"
#include "symbolic/exact_functions.hpp"
#include "symbolic/names.hpp"

namespace multizero::detail::symbolic {

LazySeries::LazySeries(Rule rule, long floor, std::optional<long> ceiling)
    : rule_(std::move(rule)), next_(floor), ceiling_(ceiling) {}

LazySeries::~LazySeries() { zero_.ring().release(bytes_); }

void LazySeries::compute_next() {
  TimeLimit::check();
  if (!ceiling_ || next_ <= *ceiling_) {
    if (Exact term = rule_(*this, next_); !term.is_zero()) {
      const std::size_t bytes = term.bytes();
      term.ring().hold(bytes);
      bytes_ += bytes;
      terms_.emplace(next_, std::move(term));
    }
  }
  ++next_;
}

const std::map<long, Exact>& LazySeries::terms_through(long n) {
  while (next_ <= n) compute_next();
  return terms_;
}

const Exact& LazySeries::operator[](long n) {
  const auto found = terms_through(n).find(n);
  return found == terms_.end() ? zero_ : found->second;
}

bool LazySeries::has_term_up_to(long n) {
  while (terms_.empty() && next_ <= n) compute_next();
  return floor() <= n;
}

long LazySeries::valuation(long patience) {
  if (!has_term_up_to(floor() + patience)) {
    throw NoExpansion{
        "a value has no first term: it is zero for every f, or of an order past the limit"};
  }
  return floor();
}

namespace {

/// The sum of a_k b_{n-k}, each times weight(k), for k from `first` to `last`.
template <std::invocable<long> Weight>
Exact convolution(LazySeries& a, LazySeries& b, long n, long first, long last, Weight weight) {
  Exact total;
  const std::map<long, Exact>& terms = a.terms_through(last);
  for (auto term = terms.lower_bound(first); term != terms.end() && term->first <= last; ++term) {
    const Exact& other = b[n - term->first];
    if (other.is_zero()) continue;
    if constexpr (std::is_void_v<std::invoke_result_t<Weight, long>>) {
      total = total + term->second * other;
    } else {
      total = total + weight(term->first) * term->second * other;
    }
  }
  return total;
}

void unweighted(long /*k*/) {}

void add_factors(LazySeries::Factors& factors, const SeriesPtr& series, const Exact& exponent) {
  for (const auto& [base, times] : series->factors) add_factors(factors, base, times * exponent);
  if (!series->factors.empty()) return;
  const auto known = std::ranges::find(factors, series, [](const auto& f) { return f.first; });
  if (known == factors.end()) {
    factors.emplace_back(series, exponent);
  } else {
    known->second = known->second + exponent;
  }
}

SeriesPtr made_of(const LazySeries::Factors& parts, LazySeries::Rule rule, long floor) {
  auto result = std::make_shared<LazySeries>(std::move(rule), floor);
  for (const auto& [series, exponent] : parts) add_factors(result->factors, series, exponent);
  return result;
}

/// The power of t in (t^n)^exponent.
Rational graded(long n, const Exact& exponent, const Grading& grading) {
  if (n == 0) return 0;
  const std::optional<Rational> number =
      substituted(exponent, multiplicity_name(), grading.multiplicity).rational();
  if (!number) throw NoExpansion{"a value that tends to 0 has an exponent that is no fraction"};
  return *number * n;
}

SeriesPtr whole_power(const SeriesPtr& base, long exponent) {
  if (exponent <= 1) return exponent == 0 ? single_term(1) : base;
  const SeriesPtr half = whole_power(base, exponent / 2);
  const SeriesPtr square = product(half, half);
  return exponent % 2 == 0 ? square : product(square, base);
}

Exact power_on(Branch branch, const Exact& base, const Exact& exponent) {
  if (branch == Branch::principal || !typical_value(base).is_negative())
    return power(base, exponent);
  if (!exponent.rational()) throw NoGeneralLaw{};  // It has a real root only for an odd m.
  return -power(-base, exponent);
}

/// By J. C. P. Miller's recurrence, from base * result' = exponent * base' * result.
SeriesPtr power_by_recurrence(const SeriesPtr& base, const Exact& exponent, const Grading& grading,
                              Branch branch) {
  if (base->is_constant()) return single_term(power_on(branch, (*base)[0], exponent));
  const long low = base->valuation(grading.patience);
  const long start = exponent.ring().whole_power_of_t(graded(low, exponent, grading));
  const auto rule = [=](LazySeries& self, long n) {
    const Exact& lead = (*base)[low];
    const long k = n - start;
    if (k == 0) return power_on(branch, lead, exponent);
    const auto weight = [&](long j) { return exponent * (j - low) - (k - (j - low)); };
    return convolution(*base, self, n + low, low + 1, low + k, weight) / (lead * k);
  };
  return made_of({{base, exponent}}, rule, start);
}

/// Whether it tends to a number that is the same for every f.
bool has_fixed_limit(const SeriesPtr& series, const Grading& grading) {
  Rational degree;
  for (const auto& [base, exponent] : series->factors)
    degree = degree + graded(base->valuation(grading.patience), exponent, grading);
  return degree == 0 && role_of((*series)[0]) < Role::scale;
}

}  // namespace

SeriesPtr single_term(const Exact& value, long n) {
  return std::make_shared<LazySeries>([value](LazySeries& /*self*/, long /*n*/) { return value; },
                                      n, n);
}

// What is zero by its form is known to be so at once, where no number of terms would show it.
SeriesPtr sum(const SeriesPtr& a, const SeriesPtr& b) {
  if (a->is_exactly(0)) return b;
  if (b->is_exactly(0)) return a;
  if (a->is_constant() && b->is_constant()) return single_term((*a)[0] + (*b)[0]);
  return std::make_shared<LazySeries>(
      [a, b](LazySeries& /*self*/, long n) { return (*a)[n] + (*b)[n]; },
      std::min(a->floor(), b->floor()));
}

SeriesPtr difference(const SeriesPtr& a, const SeriesPtr& b) {
  return a == b ? single_term(0) : sum(a, product(single_term(-1), b));
}

SeriesPtr product(const SeriesPtr& a, const SeriesPtr& b) {
  if (a->is_exactly(0) || b->is_exactly(1)) return a;
  if (b->is_exactly(0) || a->is_exactly(1)) return b;
  if (a->is_constant() && b->is_constant()) return single_term((*a)[0] * (*b)[0]);
  const auto rule = [a, b](LazySeries& /*self*/, long n) -> Exact {
    if (!a->has_term_up_to(n - b->floor()) || !b->has_term_up_to(n - a->floor())) return 0;
    return convolution(*a, *b, n, a->floor(), n - b->floor(), unweighted);
  };
  return made_of({{a, 1}, {b, 1}}, rule, a->floor() + b->floor());
}

SeriesPtr quotient(const SeriesPtr& a, const SeriesPtr& b, const Grading& grading) {
  if (b->is_exactly(0)) throw NoExpansion{"it divides by zero"};
  const long low = b->valuation(grading.patience);
  (*b)[low].ring().rely_on_nonzero((*b)[low]);
  if (b->is_constant()) return product(a, single_term(1 / (*b)[0]));
  if (a->is_exactly(0)) return a;
  if (a == b) return single_term(1);
  const auto rule = [a, b, low](LazySeries& self, long n) {
    const Exact known = convolution(*b, self, n + low, low + 1, n + low - self.floor(), unweighted);
    return ((*a)[n + low] - known) / (*b)[low];
  };
  return made_of({{a, 1}, {b, -1}}, rule, a->floor() - low);
}

SeriesPtr power(const SeriesPtr& base, const Exact& exponent, const Grading& grading,
                Branch branch) {
  if (exponent.is_integer() && !base->is_constant()) {
    const long whole = exponent.rational().value_or(0).to_long().value_or(INT_MAX);
    if (std::abs(whole) > SHRT_MAX) throw TooLarge{};
    const SeriesPtr result = whole_power(base, std::abs(whole));
    return whole < 0 ? quotient(single_term(1), result, grading) : result;
  }
  const auto comes_out = [&](const auto& factor) {
    return (factor.second * exponent).is_integer();
  };
  if (std::ranges::none_of(base->factors, comes_out) || has_fixed_limit(base, grading))
    return power_by_recurrence(base, exponent, grading, branch);
  exponent.ring().assumes_analytic_branch = true;
  SeriesPtr outside = single_term(1);
  SeriesPtr inside = single_term(1);
  for (const auto& factor : base->factors) {
    if (comes_out(factor)) {
      outside = product(outside, power(factor.first, factor.second * exponent, grading));
    } else {
      inside = product(inside, power(factor.first, factor.second, grading));
    }
  }
  return product(outside, power_by_recurrence(inside, exponent, grading, branch));
}

SeriesPtr composition(std::function<SeriesPtr(long)> coefficient, const SeriesPtr& offset) {
  if (offset->is_exactly(0)) return coefficient(0);
  auto rule = [coefficient = std::move(coefficient), offset, highest = single_term(1),
               summands = std::vector<SeriesPtr>()](LazySeries& /*self*/, long n) mutable {
    Exact total;
    for (long k = 0; k == 0 || offset->has_term_up_to(n / k); ++k) {
      if (k == std::ssize(summands)) {
        const SeriesPtr next = k == 0 ? highest : product(highest, offset);
        summands.push_back(product(coefficient(k), next));
        highest = next;
      }
      total = total + (*summands[static_cast<std::size_t>(k)])[n];
    }
    return total;
  };
  return std::make_shared<LazySeries>(std::move(rule), 0);
}

}  // namespace multizero::detail::symbolic
