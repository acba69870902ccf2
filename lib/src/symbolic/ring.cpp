#include "symbolic/ring.hpp"

#include <algorithm>

#include "ball/thread_caches.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail::symbolic {

namespace {

constexpr std::size_t most_variables = 2048;
/// Finer roots than this, of a value or of an error, come from a decimal exponent such as 0.3333.
constexpr long finest_cut = 2000;

thread_local Ring* innermost_ring = nullptr;

}  // namespace

Ring::Ring(Plan& plan)
    : plan_(plan), outer_(std::exchange(innermost_ring, this)), capacity_(plan.capacity) {
  free_caches_at_thread_exit();
  fmpz_mpoly_ctx_init(&context_, static_cast<slong>(capacity_), ORD_LEX);
}

Ring::~Ring() {
  assumed_positive.clear();
  relations_.clear();
  variables_.clear();
  fmpz_mpoly_ctx_clear(&context_);
  innermost_ring = outer_;
}

Ring& Ring::innermost() { return *innermost_ring; }

std::size_t Ring::add(const std::string& key, Variable variable) {
  if (const auto found = index_.find(key); found != index_.end()) return found->second;
  if (variables_.size() == capacity_) {
    if (capacity_ == most_variables) throw TooLarge{};
    plan_.capacity *= 2;
    throw Restart{this};
  }
  variables_.push_back(std::move(variable));
  return index_[key] = variables_.size() - 1;
}

Exact Ring::symbol(const Name& name) {
  const std::size_t index = add(name.written.text, {.name = name});
  const Name& known = variables_[index].name;
  if (known.role != name.role || known.rank != name.rank) {
    throw InputError("'" + excerpt(name.written.text) +
                     "' would stand for two things in the error equation: rename what is free");
  }
  return Exact::variable(index);
}

Exact Ring::power(const std::string& key, const Exact& base, const Exact& exponent,
                  const Rational& share) {
  const bool is_new = !index_.contains(key);
  Rational& cuts = plan_.cuts.try_emplace(key, 1).first->second;
  if (const Rational missing = (share * cuts).denominator(); missing != 1) {
    cuts = cuts * missing;
    if (cuts > finest_cut) throw TooLarge{};
    if (!is_new) throw Restart{this};
  }
  const std::size_t index =
      add(key, {Variable::Kind::power,
                {.written = {key}, .role = std::max(role_of(base), role_of(exponent))},
                base,
                exponent / cuts});
  if (is_new && exponent == 1) {
    relations_.insert(relations_.begin(), {index, cuts.to_long().value_or(1), base});
  } else if (is_new && base == -1 && cuts == 1 && exponent.denominator() == 1 &&
             role_of(exponent) == Role::multiplicity) {
    relations_.insert(relations_.begin(), {index, 2, 1});
  }
  const std::optional<long> times = (share * cuts).to_long();
  if (!times) throw TooLarge{};
  return Exact::variable(index).power(*times);
}

Exact Ring::logarithm(const std::string& key, const Exact& argument) {
  return Exact::variable(add(
      key, {Variable::Kind::logarithm, {.written = {key}, .role = role_of(argument)}, argument}));
}

long Ring::whole_power_of_t(const Rational& exponent) {
  constexpr long highest_power = 1'000'000;
  if (exponent > highest_power || exponent < -highest_power) throw TooLarge{};
  if (const std::optional<long> whole = exponent.to_long()) return *whole;
  const Rational finer = exponent.denominator() * plan_.unit;
  if (finer > finest_cut) throw TooLarge{};
  plan_.unit = finer.to_long().value_or(1);
  throw Restart{this};
}

void Ring::hold(std::size_t bytes) {
  if (held_ + bytes > limits::derivation_bytes) throw TooLarge{};
  held_ += bytes;
}

void Ring::rely_on_nonzero(const Exact& x) {
  std::vector<std::size_t> others = x.variables();
  const auto m = index_.find("m");
  if (m == index_.end() || std::erase(others, m->second) == 0) return;
  for (const Exact& side : {x.numerator(), x.denominator()}) {
    // Where it vanishes for every f, all its coefficients do.
    const std::map<Exact::Powers, Exact> parts = side.collect(others);
    const Exact::Factors factors = parts.begin()->second.factors();
    for (const auto& entry : factors.polynomials) {
      const Exact& factor = entry.first;
      const std::optional<Rational> zero = (Exact::variable(m->second) - factor).rational();
      const bool divides_all = zero && std::ranges::all_of(parts, [&](const auto& part) {
                                 return (part.second / factor).denominator() == 1;
                               });
      if (divides_all && *zero >= 1) doubtful_.insert(zero->to_long().value_or(1));
    }
  }
}

std::vector<std::size_t> variables_from(Role role, const Exact& x) {
  std::vector<std::size_t> indices = x.variables();
  std::erase_if(indices, [&](std::size_t k) { return x.ring().variables()[k].name.role < role; });
  return indices;
}

const Variable* as_power(const Exact& x) {
  const std::optional<std::size_t> index = x.as_variable();
  const Variable* const variable = index ? &x.ring().variables()[*index] : nullptr;
  return variable != nullptr && variable->kind == Variable::Kind::power ? variable : nullptr;
}

Role role_of(const Exact& x) {
  Role last = Role::constant;
  for (const std::size_t k : x.variables())
    last = std::max(last, x.ring().variables()[k].name.role);
  return last;
}

}  // namespace multizero::detail::symbolic
