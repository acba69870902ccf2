#include "symbolic/exact.hpp"

#include <flint/fmpz_mpoly_factor.h>
#include <flint/mpoly.h>

#include <cstdlib>
#include <memory>

#include "ball/budget.hpp"
#include "multizero/core/scalar.hpp"
#include "symbolic/ring.hpp"

namespace multizero::detail::symbolic {

namespace {

// A call to FLINT cannot be interrupted, so these keep each one to seconds.
constexpr double most_term_products = 3e7;
constexpr long most_degree = 5000;
constexpr long most_coefficient_bits = 1L << 20;
constexpr long longest_factored = 20'000;
constexpr long highest_factored = 400;

long coefficient_bits(const fmpz_mpoly_struct& a) { return std::abs(fmpz_mpoly_max_bits(&a)); }

void admit_product(const fmpz_mpoly_struct& a, const fmpz_mpoly_struct& b) {
  const long bits = coefficient_bits(a) + coefficient_bits(b);
  const double products = static_cast<double>(a.length) * static_cast<double>(b.length);
  if (bits > most_coefficient_bits ||
      products * (1 + (static_cast<double>(bits) / 500)) > most_term_products)
    throw TooLarge{};
}

Rational whole_number(const fmpz* value) {
  Rational result;
  fmpz_set(fmpq_numref(result.raw()), value);
  return result;
}

}  // namespace

const fmpz_mpoly_ctx_struct* Exact::context() const { return ring_->context(); }

Exact::Exact(Ring& ring) : ring_(&ring) { fmpz_mpoly_q_init(&value_, context()); }

Exact::Exact(const Rational& value) : Exact(Ring::innermost()) {
  if (value.sign() != 0) fmpz_mpoly_q_set_fmpq(&value_, value.raw(), context());
}

Exact::Exact(const Exact& other) : Exact(*other.ring_) {
  fmpz_mpoly_q_set(&value_, &other.value_, context());
}

Exact::Exact(Exact&& other) noexcept : ring_(other.ring_) {
  fmpz_mpoly_init(&value_.num, context());
  fmpz_mpoly_init(&value_.den, context());
  std::swap(value_, other.value_);
}

Exact& Exact::operator=(Exact other) noexcept {
  std::swap(ring_, other.ring_);
  std::swap(value_, other.value_);
  return *this;
}

Exact::~Exact() { fmpz_mpoly_q_clear(&value_, context()); }

Exact Exact::variable(std::size_t index) {
  Exact result;
  fmpz_mpoly_q_gen(&result.value_, static_cast<slong>(index), result.context());
  return result;
}

Exact Exact::polynomial(const fmpz_mpoly_struct& source) const {
  Exact result(*ring_);
  fmpz_mpoly_set(&result.value_.num, &source, context());
  return result;
}

std::optional<Rational> Exact::rational() const {
  if (fmpz_mpoly_q_is_fmpq(&value_, context()) == 0) return std::nullopt;
  if (is_zero()) return Rational();
  return whole_number(value_.num.coeffs) / whole_number(value_.den.coeffs);
}

bool Exact::is_integer() const { return fmpz_mpoly_q_is_fmpz(&value_, context()) != 0; }

std::optional<std::size_t> Exact::as_variable() const {
  if (fmpz_mpoly_is_one(&value_.den, context()) == 0 || value_.num.length != 1 || degree() != 1 ||
      fmpz_is_one(value_.num.coeffs) == 0)
    return std::nullopt;
  return variables()[0];
}

std::vector<std::size_t> Exact::variables() const {
  std::vector<int> used(ring_->capacity());
  fmpz_mpoly_q_used_vars(used.data(), &value_, context());
  std::vector<std::size_t> indices;
  for (std::size_t k = 0; k < used.size(); ++k) {
    if (used[k] != 0) indices.push_back(k);
  }
  return indices;
}

std::size_t Exact::bytes() const {
  const auto of = [&](const fmpz_mpoly_struct& part) {
    const long words = mpoly_words_per_exp(part.bits, context()->minfo) + 1;
    return part.alloc * ((8 * words) + (coefficient_bits(part) / 8));
  };
  return static_cast<std::size_t>(of(value_.num) + of(value_.den)) + sizeof(Exact);
}

long Exact::degree() const {
  return std::max(fmpz_mpoly_total_degree_si(&value_.num, context()),
                  fmpz_mpoly_total_degree_si(&value_.den, context()));
}

std::map<Exact::Powers, Exact> Exact::collect(std::span<const std::size_t> chosen) const {
  std::map<Powers, Exact> parts;
  std::vector<ulong> exponents(ring_->capacity());
  Powers powers(chosen.size());
  // In the lexicographic order, the terms of each part come sorted.
  for (slong term = 0; term < value_.num.length; ++term) {
    fmpz_mpoly_get_term_exp_ui(exponents.data(), &value_.num, term, context());
    for (std::size_t k = 0; k < chosen.size(); ++k)
      powers[k] = static_cast<long>(std::exchange(exponents[chosen[k]], 0));
    Exact& part = parts.try_emplace(powers, Exact(*ring_)).first->second;
    fmpz_mpoly_push_term_fmpz_ui(&part.value_.num, value_.num.coeffs + term, exponents.data(),
                                 context());
  }
  return parts;
}

void Exact::add_factors(const fmpz_mpoly_struct& source, long sign, Factors& factors) const {
  TimeLimit::check();
  fmpz_mpoly_factor_struct found;
  fmpz_mpoly_factor_init(&found, context());
  const auto clear = [&](fmpz_mpoly_factor_struct* f) { fmpz_mpoly_factor_clear(f, context()); };
  const std::unique_ptr<fmpz_mpoly_factor_struct, decltype(clear)> owner(&found, clear);
  const bool is_modest = source.length <= longest_factored &&
                         fmpz_mpoly_total_degree_si(&source, context()) <= highest_factored;
  if ((is_modest ? fmpz_mpoly_factor : fmpz_mpoly_factor_content)(&found, &source, context()) == 0)
    throw TooLarge{};
  const Rational constant = whole_number(found.constant);
  factors.unit = sign > 0 ? factors.unit * constant : factors.unit / constant;
  for (slong k = 0; k < found.num; ++k)
    factors.polynomials.emplace_back(polynomial(found.poly[k]), sign * fmpz_get_si(found.exp + k));
}

Exact::Factors Exact::factors() const {
  if (const std::optional<Rational> number = rational()) return {*number};
  Factors result{1};
  add_factors(value_.num, 1, result);
  add_factors(value_.den, -1, result);
  return result;
}

Exact Exact::polynomial_part() const {
  Exact quotient(*ring_);
  Rational scale;
  fmpz_mpoly_quasidiv(fmpq_numref(scale.raw()), &quotient.value_.num, &value_.num, &value_.den,
                      context());
  return quotient / scale;
}

Exact Exact::power(long exponent) const {
  if (static_cast<double>(degree()) * std::abs(static_cast<double>(exponent)) > most_degree)
    throw TooLarge{};
  return integer_power(*this, exponent);
}

/// With r^d known, leaves r below that power, and where it can, above the line.
void Exact::apply_relations() {
  const Ring::Reducing reducing(*ring_);
  for (const Ring::Relation& relation : reducing.relations()) {
    const auto index = static_cast<slong>(relation.variable);
    if (fmpz_mpoly_degree_si(&value_.num, index, context()) < relation.degree &&
        fmpz_mpoly_degree_si(&value_.den, index, context()) == 0)
      continue;
    const Exact root = variable(relation.variable);
    const auto reduced = [&](const Exact& x) {
      Exact sum;
      for (const auto& [k, part] : x.collect({&relation.variable, 1})) {
        sum = sum + part * root.power(k[0] % relation.degree) *
                        relation.value.power(k[0] / relation.degree);
      }
      return sum;
    };
    const Exact below = reduced(denominator());
    const std::map<Powers, Exact> parts = below.collect({&relation.variable, 1});
    Exact conjugate = 1;
    if (parts.size() == 1) {
      conjugate = root.power((relation.degree - parts.begin()->first[0]) % relation.degree);
    } else if (parts.size() == 2 && relation.degree == 2 && relation.value != 1) {
      conjugate = parts.at({0}) - parts.at({1}) * root;
    }
    *this = reduced(numerator() * conjugate) / reduced(below * conjugate);
  }
}

Exact operator-(const Exact& a) {
  Exact result(*a.ring_);
  fmpz_mpoly_q_neg(&result.value_, &a.value_, a.context());
  return result;
}

Exact operator+(const Exact& a, const Exact& b) {
  TimeLimit::check();
  admit_product(a.value_.num, b.value_.den);
  admit_product(a.value_.den, b.value_.num);
  admit_product(a.value_.den, b.value_.den);
  Exact result(*a.ring_);
  fmpz_mpoly_q_add(&result.value_, &a.value_, &b.value_, a.context());
  result.apply_relations();
  return result;
}

Exact operator*(const Exact& a, const Exact& b) {
  TimeLimit::check();
  admit_product(a.value_.num, b.value_.num);
  admit_product(a.value_.den, b.value_.den);
  Exact result(*a.ring_);
  fmpz_mpoly_q_mul(&result.value_, &a.value_, &b.value_, a.context());
  // FLINT widens the fields of the exponents as they grow, so narrow ones need no look.
  constexpr flint_bitcnt_t narrow = 10;
  if (std::max(result.value_.num.bits, result.value_.den.bits) > narrow &&
      result.degree() > most_degree)
    throw TooLarge{};
  result.apply_relations();
  return result;
}

Exact operator/(const Exact& a, const Exact& b) {
  if (b.is_zero()) throw NoExpansion{"it divides by zero"};
  Exact inverse(*b.ring_);
  fmpz_mpoly_q_inv(&inverse.value_, &b.value_, b.context());
  return a * inverse;
}

bool operator==(const Exact& a, const Exact& b) {
  return fmpz_mpoly_q_equal(&a.value_, &b.value_, a.context()) != 0;
}

Exact monomial(std::span<const std::size_t> variables, const Exact::Powers& powers) {
  Exact product = 1;
  for (std::size_t k = 0; k < variables.size(); ++k) {
    if (powers[k] != 0) product = product * Exact::variable(variables[k]).power(powers[k]);
  }
  return product;
}

std::vector<std::pair<Rational, long>> whole_factors(const Rational& number) {
  constexpr long largest_trial = 30'000;
  std::vector<std::pair<Rational, long>> factors;
  Rational rest = number;
  fmpz* const left = fmpq_numref(rest.raw());
  for (long trial = 2; trial <= largest_trial && rest != 1; trial += trial == 2 ? 1 : 2) {
    if (fmpz_divisible_si(left, trial) == 0) continue;
    const Rational prime(trial);
    factors.emplace_back(prime, fmpz_remove(left, left, fmpq_numref(prime.raw())));
  }
  if (rest == 1) return factors;
  long times = 1;
  Rational root;
  while (const int degree = fmpz_is_perfect_power(fmpq_numref(root.raw()), left)) {
    times *= degree;
    fmpz_set(left, fmpq_numref(root.raw()));
  }
  factors.emplace_back(rest, times);
  return factors;
}

}  // namespace multizero::detail::symbolic
