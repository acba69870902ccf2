#include "analysis/error_law.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/measures.hpp"
#include "symbolic/law_order.hpp"

namespace multizero::detail {

namespace {

using Exponents = std::array<int, 3>;

constexpr int largest_first_exponent = 64;
constexpr int largest_other_exponent = 16;
constexpr int most_digits = 30;

struct Fit {
  Exponents exponents{};
  Ball constant{};
  int digits = 0;
};

std::size_t memory_of(const Exponents& exponents) {
  if (exponents[2] != 0) return 2;
  return exponents[1] != 0 ? 1 : 0;
}

/// The constant that the law needs to give error number `last`.
Ball constant_at(std::span<const MeasuredError> errors, std::size_t last,
                 const Exponents& exponents) {
  Ball constant = errors[last].value;
  for (std::size_t age = 0; age <= memory_of(exponents); ++age) {
    constant = constant /
               errors[last - 1 - age].value.power(static_cast<std::size_t>(exponents[age]), 192);
  }
  return constant.midpoint();
}

/// The first exponent that makes the last two constants equal, if that is nearly whole.
std::optional<int> first_exponent(std::span<const MeasuredError> errors, std::size_t last,
                                  const Exponents& others) {
  const auto fall = [&](std::size_t k) {
    return errors[k].value.log2() - errors[k - 1].value.log2();
  };
  double rest = fall(last);
  for (std::size_t age = 1; age <= memory_of(others); ++age)
    rest -= others[age] * fall(last - 1 - age);
  const double whole = std::round(rest / fall(last - 1));
  const bool fits = fall(last) < 0 && whole >= 1 && whole <= largest_first_exponent &&
                    std::abs(rest - (whole * fall(last - 1))) < 0.01;
  return fits ? std::optional(static_cast<int>(whole)) : std::nullopt;
}

/// The digits of the constant that have settled by error number `last`.
int settled_digits(std::span<const MeasuredError> errors, std::size_t last,
                   const Exponents& exponents, const Ball& constant) {
  const std::size_t memory = memory_of(exponents);
  const bool linear = exponents == Exponents{1, 0, 0};
  const Ball before = constant_at(errors, last - 1, exponents);
  double bits = std::min({errors[last].bits, errors[last - 1].bits, 160.0}) - 7;
  double change = shared_bits(constant, before);
  if (last >= memory + 3) {
    // The changes must shrink. If they do so slowly, those still to come add up.
    const double earlier = shared_bits(before, constant_at(errors, last - 2, exponents));
    if (change < bits) {
      if (change <= earlier) return 0;
      change += std::min(std::log2(std::exp2(change - earlier) - 1), 0.0);
    }
  } else if (memory > 0 || linear || change < 14) {
    return 0;  // Among so many laws, one would fit two values by chance.
  }
  bits = std::min(bits, change);
  if (linear && constant.log2() > -std::exp2(4 - bits)) return 0;
  const double log10 = constant.log2() / bits_per_digit;
  const double digits = std::floor(log10) + 1 - log10 + ((bits - 2) / bits_per_digit);
  return static_cast<int>(std::clamp<double>(digits, 0, most_digits));
}

/// Tries every law on the errors up to number `last`. Simpler laws come first and win ties, as a
/// law without memory implies many with it.
void improve_fit(std::span<const MeasuredError> errors, std::size_t last, Fit& best) {
  for (int c = 0; c <= largest_other_exponent; ++c) {
    for (int b = 0; b <= largest_other_exponent; ++b) {
      Exponents exponents{0, b, c};
      if (last < memory_of(exponents) + 2) continue;
      exponents[0] = first_exponent(errors, last, exponents).value_or(0);
      if (exponents[0] == 0) continue;
      Ball constant = constant_at(errors, last, exponents);
      const int digits = settled_digits(errors, last, exponents, constant);
      // A law from earlier in the run may only add digits to the one that holds at its end.
      const bool rival = best.digits >= 3 && exponents != best.exponents;
      if (digits > best.digits && !rival) best = {exponents, std::move(constant), digits};
    }
  }
}

}  // namespace

std::optional<ErrorLaw> identify_error_law(std::span<const MeasuredError> errors) {
  if (errors.size() < 3) return std::nullopt;
  const OperatorPrecision precision(192);
  Fit best;
  // The last errors have the fewest clean bits, so an earlier end may give more digits. One that
  // is clean and gives no law shows that none holds.
  const std::size_t stride = 1 + (errors.size() / 40);
  for (std::size_t last = errors.size() - 1; last >= 2; last -= std::min(stride, last)) {
    improve_fit(errors, last, best);
    if (errors[last].bits > (best.digits + 12) * bits_per_digit) break;
  }
  if (best.digits < 3) return std::nullopt;
  const auto count = static_cast<long>(memory_of(best.exponents)) + 1;
  return ErrorLaw{
      {best.exponents.begin(), best.exponents.begin() + count},
      decimal_of(best.constant, best.digits),
      order_of(std::vector<double>(best.exponents.begin(), best.exponents.begin() + count))};
}

}  // namespace multizero::detail
