#pragma once

#include <functional>
#include <memory>

#include "symbolic/exact.hpp"

namespace multizero::detail::symbolic {

class LazySeries;
using SeriesPtr = std::shared_ptr<LazySeries>;

/// A Laurent series in t whose coefficients are computed when they are asked for. So each stage of
/// a method has just the terms that the next one needs.
class LazySeries {
 public:
  /// Gives coefficient n, and may read those below it.
  using Rule = std::function<Exact(LazySeries& self, long n)>;
  /// Series with their exponents.
  using Factors = std::vector<std::pair<SeriesPtr, Exact>>;

  /// No term has a power below `floor` or above `ceiling`.
  LazySeries(Rule rule, long floor, std::optional<long> ceiling = {});
  LazySeries(const LazySeries&) = delete;
  LazySeries& operator=(const LazySeries&) = delete;
  ~LazySeries();

  const Exact& operator[](long n);
  /// The non-zero terms so far, which include all up to n.
  const std::map<long, Exact>& terms_through(long n);

  /// No term is known to have a lower power.
  [[nodiscard]] long floor() const { return terms_.empty() ? next_ : terms_.begin()->first; }
  /// Computes nothing past the first term.
  bool has_term_up_to(long n);
  /// The power of the first term. Throws NoExpansion if `patience` more powers show none.
  long valuation(long patience);

  [[nodiscard]] bool is_constant() const { return ceiling_ == 0 && floor() >= 0; }
  bool is_exactly(long value) { return is_constant() && (*this)[0] == value; }

  /// What it is the product of, if it was made as one.
  Factors factors;

 private:
  void compute_next();

  Rule rule_;
  long next_;
  std::optional<long> ceiling_;
  std::map<long, Exact> terms_;
  Exact zero_;
  std::size_t bytes_ = 0;
};

/// How series are sized against one another.
struct Grading {
  Rational multiplicity;  ///< e^m counts as this power of e.
  long patience = 0;      ///< How many powers of t may cancel before a series is taken for zero
};

/// value * t^n
SeriesPtr single_term(const Exact& value, long n = 0);
SeriesPtr sum(const SeriesPtr& a, const SeriesPtr& b);
SeriesPtr difference(const SeriesPtr& a, const SeriesPtr& b);
SeriesPtr product(const SeriesPtr& a, const SeriesPtr& b);
SeriesPtr quotient(const SeriesPtr& a, const SeriesPtr& b, const Grading& grading);

/// Which root is taken of a negative number.
enum class Branch : bool { principal, real };

/// A root of a power is the branch that is analytic in the errors: (e^m g)^(1/m) = e g^(1/m).
SeriesPtr power(const SeriesPtr& base, const Exact& exponent, const Grading& grading,
                Branch branch = Branch::principal);

/// The sum of coefficient(k) * offset^k. The offset tends to 0, and no coefficient has a pole.
SeriesPtr composition(std::function<SeriesPtr(long)> coefficient, const SeriesPtr& offset);

}  // namespace multizero::detail::symbolic
