#include "symbolic/notation.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>

#include "symbolic/names.hpp"
#include "symbolic/sort_by.hpp"

namespace multizero::detail::symbolic {

namespace {

/// TeX breaks no line within a fraction, so a longer one is written with a slash.
constexpr std::size_t longest_fraction = 70;
/// TeX reads a line at a time into a buffer of fixed size.
constexpr std::size_t longest_source_line = 200;

struct Summand {
  bool negative = false;
  Expression size;
};

using Sum = std::vector<Summand>;

Sum summands_of(const Exact& x, const std::vector<Expression>& further = {});

Expression operator+(const Expression& a, const Expression& b) {
  return {a.text + b.text, a.latex + b.latex};
}

Expression in_both(const std::string& text) { return {text, text}; }
Expression bracketed(const Expression& x) { return in_both("(") + x + in_both(")"); }

Expression sum_of(const Sum& sum) {
  Expression result;
  std::size_t line_start = 0;
  for (const auto& [negative, size] : sum) {
    const std::string sign = negative ? "-" : "+";
    if (result.latex.size() > line_start + longest_source_line) {
      result.latex += '\n';
      line_start = result.latex.size();
    }
    if (!result.text.empty() || negative) {
      result.latex += sign;
      result.text += result.text.empty() ? sign : " " + sign + " ";
    }
    result.text += size.text;
    result.latex += size.latex;
  }
  return result;
}

Expression product_of(const std::vector<Expression>& factors) {
  if (factors.empty()) return in_both("1");
  Expression result = factors[0];
  for (const Expression& factor : factors | std::views::drop(1)) {
    const bool is_number = factor.latex[0] >= '0' && factor.latex[0] <= '9';
    result = result + Expression{"*", is_number ? "\\cdot " : " "} + factor;
  }
  return result;
}

bool is_one_token(const Exact& x) {
  return x.as_variable() ? as_power(x) == nullptr : x.is_integer() && x.rational() >= 0;
}

Expression raised(const Expression& base, bool is_token, const Exact& exponent) {
  if (exponent == 1) return is_token ? base : bracketed(base);
  const Expression power = written(exponent);
  if (base.text == euler_name().written.text) return Expression{"exp", "\\exp"} + bracketed(power);
  if (exponent == Rational(1, 2) && base.text == "-1") return in_both("i");
  if (exponent == Rational(1, 2))
    return Expression{"sqrt(", "\\sqrt{"} + base + Expression{")", "}"};
  const std::optional<Rational> number = exponent.rational();
  Expression closed = is_token ? base : bracketed(base);
  if (base.latex.find("\\frac") != std::string::npos && base.text.size() <= longest_fraction)
    closed.latex = "\\left(" + base.latex + "\\right)";
  return closed + Expression{"^" + (is_one_token(exponent) ? power : bracketed(power)).text,
                             "^{" + (number ? number->to_string() : power.latex) + "}"};
}

Expression variable_power(const Variable& variable, long times) {
  switch (variable.kind) {
    case Variable::Kind::power:
      return raised(written(variable.base), is_one_token(variable.base), variable.exponent * times);
    case Variable::Kind::logarithm:
      return raised(Expression{"log", "\\log"} + bracketed(written(variable.base)), true, times);
    case Variable::Kind::symbol: break;
  }
  return raised(variable.name.written, true, times);
}

auto sort_key(const Variable& variable) {
  return std::tie(variable.name.role, variable.kind, variable.name.rank,
                  variable.name.written.text);
}

/// A sum is collected by the variables of its highest level.
int level_of(const Variable& variable) {
  const Role role = variable.name.role;
  if (role == Role::error) return 4;
  if (role >= Role::scale) return 3;
  if (role >= Role::parameter) return 2;
  return variable.kind == Variable::Kind::symbol && role == Role::multiplicity ? 0 : 1;
}

Sum collected(const Exact& polynomial) {
  const auto variable = [&](std::size_t k) -> const Variable& {
    return polynomial.ring().variables()[k];
  };
  const auto level = [&](std::size_t k) { return level_of(variable(k)); };
  std::vector<std::size_t> outer = polynomial.variables();
  const int highest = level(std::ranges::max(outer, {}, level));
  std::erase_if(outer, [&](std::size_t k) { return level(k) != highest; });
  std::ranges::sort(outer, {}, [&](std::size_t k) { return sort_key(variable(k)); });
  const std::map<Exact::Powers, Exact> parts = polynomial.collect(outer);
  Sum sum;
  for (const auto& [powers, coefficient] : parts | std::views::reverse) {
    std::vector<Expression> factors;
    for (std::size_t k = 0; k < outer.size(); ++k) {
      if (powers[k] > 0) factors.push_back(variable_power(variable(outer[k]), powers[k]));
    }
    std::ranges::move(summands_of(coefficient, factors), std::back_inserter(sum));
  }
  return sum;
}

Sum negated(Sum sum) {
  for (Summand& summand : sum) summand.negative = !summand.negative;
  return sum;
}

/// Symbols come before sums, and m before the coefficients of f.
void sort_factors(std::vector<std::pair<Exact, long>>& factors) {
  sort_by(factors, [](const std::pair<Exact, long>& factor) {
    const Exact& x = factor.first;
    return std::tuple(role_of(x), x.length(), sort_key(x.ring().variables()[x.variables()[0]]));
  });
}

/// Takes the powers out of the factors, and joins them as in (m/(m + 2))^(m - 1).
std::vector<std::pair<Exact, Exact>> extract_powers(std::vector<std::pair<Exact, long>>& factors) {
  std::vector<std::pair<Exact, Exact>> powers;
  const auto join = [&](const Exact& base, const Exact& exponent) {
    const auto known = std::ranges::find(powers, base, &std::pair<Exact, Exact>::first);
    if (known != powers.end()) known->second = known->second + exponent;
    return known != powers.end();
  };
  std::erase_if(factors, [&](const std::pair<Exact, long>& factor) {
    const Variable* const power = as_power(factor.first);
    if (power != nullptr && !join(power->base, power->exponent * factor.second))
      powers.emplace_back(power->base, power->exponent * factor.second);
    return power != nullptr;
  });
  std::erase_if(factors, [&](const auto& factor) { return join(factor.first, factor.second); });
  for (std::size_t k = 0; k < powers.size(); ++k) {
    for (std::size_t other = powers.size(); --other > k;) {
      const Exact ratio = powers[other].second / powers[k].second;
      if (ratio * ratio != 1) continue;
      powers[k].first = ratio == 1 ? powers[k].first * powers[other].first
                                   : powers[k].first / powers[other].first;
      powers.erase(powers.begin() + static_cast<long>(other));
    }
  }
  return powers;
}

Expression quotient_of(const std::vector<Expression>& above, const std::vector<Expression>& below) {
  Expression top = product_of(above);
  if (below.empty()) return top;
  const Expression bottom = product_of(below);
  Expression result = top + in_both("/") + (below.size() > 1 ? bracketed(bottom) : bottom);
  const auto bare = [](const std::vector<Expression>& factors, const std::string& latex) {
    const bool is_sum = factors.size() == 1 && latex.starts_with('(') && latex.ends_with(')');
    return is_sum ? latex.substr(1, latex.size() - 2) : latex;
  };
  if (std::max(top.text.size(), bottom.text.size()) <= longest_fraction)
    result.latex = "\\frac{" + bare(above, top.latex) + "}{" + bare(below, bottom.latex) + "}";
  return result;
}

/// x times further factors. It has several summands only if it is a sum and nothing more.
Sum summands_of(const Exact& x, const std::vector<Expression>& further) {
  auto [unit, factors] = x.factors();
  bool negative = unit < 0;
  if (negative) unit = -unit;
  if (unit == 1 && further.empty() && factors.size() == 1 && factors[0].second == 1 &&
      !factors[0].first.as_variable())
    return collected(x);
  std::vector<Expression> above;
  std::vector<Expression> below;
  if (unit.numerator() != 1) above.push_back(in_both(unit.numerator().to_string()));
  if (!unit.is_integer()) below.push_back(in_both(unit.denominator().to_string()));
  sort_factors(factors);
  for (auto& [base, exponent] : extract_powers(factors)) {
    const bool is_inverse = summands_of(exponent)[0].negative;
    if (is_inverse) exponent = -exponent;
    const bool is_flipped = is_inverse && base.denominator() != 1;
    if (is_flipped) base = 1 / base;
    (is_inverse && !is_flipped ? below : above)
        .push_back(raised(written(base), is_one_token(base), exponent));
  }
  for (const auto& [factor, times] : factors) {
    std::vector<Expression>& side = times > 0 ? above : below;
    if (const std::optional<std::size_t> index = factor.as_variable()) {
      side.push_back(variable_power(x.ring().variables()[*index], std::abs(times)));
      continue;
    }
    Sum sum = collected(factor);
    if (sum[0].negative) {
      sum = negated(std::move(sum));
      negative = negative != (times % 2 != 0);
    }
    side.push_back(raised(sum_of(sum), false, std::abs(times)));
  }
  std::vector<Expression> all = further;
  if (!above.empty() || !below.empty()) all.insert(all.begin(), quotient_of(above, below));
  if (!below.empty() && !further.empty()) {
    const Expression closed = bracketed(all[0]);
    all[0] = {closed.text, all[0].latex.starts_with("\\frac") ? all[0].latex : closed.latex};
  }
  return {{negative, product_of(all)}};
}

}  // namespace

Expression written(const Exact& x) {
  Sum sum = summands_of(x);
  if (sum.size() == 2 && sum[0].negative && !sum[1].negative) std::swap(sum[0], sum[1]);
  return sum_of(sum);
}

Expression written(std::span<const Term> terms) {
  Sum sum;
  for (const auto& [exponents, constant] : terms) {
    std::vector<Expression> errors;
    for (std::size_t age = 0; age < exponents.size(); ++age) {
      if (exponents[age] == 0) continue;
      errors.push_back(raised(error_name(static_cast<long>(age)).written, true, exponents[age]));
    }
    std::ranges::move(summands_of(constant, errors), std::back_inserter(sum));
  }
  return sum_of(sum);
}

}  // namespace multizero::detail::symbolic
