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
constexpr std::size_t longest_period = 8;
constexpr int fewest_digits = 3;
constexpr int most_digits = 30;
constexpr long working_bits = 192;
/// Two constants that share so many bits do not do so by chance.
constexpr double telling_bits = 10;
/// A step that is due to follow the law to fewer bits may still be far from the root.
constexpr double rough_bits = 6;

std::size_t memory_of(const Exponents& exponents) {
  if (exponents[2] != 0) return 2;
  return exponents[1] != 0 ? 1 : 0;
}

/// Unlike `shared_bits`, it falls without bound whichever of the two is the larger.
double agreement(const Ball& a, const Ball& b) {
  return std::min(shared_bits(a, b), shared_bits(b, a));
}

struct Fit {
  Exponents exponents{};
  Ball constant{};
  double bits = 0;       ///< Of the constant, that have settled
  std::size_t last = 0;  ///< The error that the constant comes from

  [[nodiscard]] int digits() const {
    if (bits <= 0) return 0;
    const double log10 = constant.log2() / bits_per_digit;
    const double count = std::floor(log10) + 1 - log10 + ((bits - 2) / bits_per_digit);
    return static_cast<int>(std::clamp<double>(count, 0, most_digits));
  }

  [[nodiscard]] ErrorLaw law() const {
    const std::span used = std::span(exponents).first(memory_of(exponents) + 1);
    return {{used.begin(), used.end()},
            decimal_of(constant, digits()),
            order_of(std::vector<double>(used.begin(), used.end()))};
  }
};

/// Finds the law of the step that ends in the last error, and of those whole periods before it.
class Fitter {
 public:
  Fitter(std::span<const MeasuredError> errors, std::size_t period)
      : errors_(errors), period_(period) {}

  [[nodiscard]] std::optional<Fit> fit() const {
    Fit best;
    // The last errors have the fewest clean bits, so an earlier end may give more digits. One that
    // is clean and gives no law shows that none holds.
    const std::size_t stride = period_ * (1 + (errors_.size() / period_ / 40));
    for (std::size_t last = errors_.size() - 1; last > 2 * period_;
         last -= std::min(stride, last)) {
      improve(last, best);
      if (errors_[last].bits > (best.digits() + 12) * bits_per_digit) break;
    }
    if (best.digits() < fewest_digits || has_lapsed(best)) return std::nullopt;
    best.bits = bits_borne_out(best);
    return best.digits() < fewest_digits ? std::nullopt : std::optional(best);
  }

 private:
  /// The change of the error's logarithm in the period that ends at k.
  [[nodiscard]] double fall(std::size_t k) const {
    return errors_[k].value.log2() - errors_[k - period_].value.log2();
  }

  /// The constant that the law needs to give error number k.
  [[nodiscard]] Ball constant_at(std::size_t k, const Exponents& exponents) const {
    Ball constant = errors_[k].value;
    for (std::size_t age = 0; age <= memory_of(exponents); ++age) {
      constant = constant / errors_[k - 1 - age].value.power(
                                static_cast<std::size_t>(exponents[age]), working_bits);
    }
    return constant.midpoint();
  }

  /// The bits of that constant which are free of rounding, even with the largest exponents.
  [[nodiscard]] double clean_bits_at(std::size_t k) const {
    return std::min({errors_[k].bits, errors_[k - 1].bits, 160.0}) - 7;
  }

  /// The first exponent that makes the last two constants equal, if that is nearly whole.
  [[nodiscard]] std::optional<int> first_exponent(std::size_t last, const Exponents& others) const {
    double rest = fall(last);
    for (std::size_t age = 1; age <= memory_of(others); ++age)
      rest -= others[age] * fall(last - 1 - age);
    const double whole = std::round(rest / fall(last - 1));
    const bool fits = fall(last) < 0 && whole >= 1 && whole <= largest_first_exponent &&
                      std::abs(rest - (whole * fall(last - 1))) < 0.01;
    return fits ? std::optional(static_cast<int>(whole)) : std::nullopt;
  }

  /// Whether the two steps up to error number k give each exponent to within 1/4, given the others.
  [[nodiscard]] bool fits_at(std::size_t k, const Exponents& exponents) const {
    double misfit = fall(k);
    double least_fall = infinity;
    for (std::size_t age = 0; age <= memory_of(exponents); ++age) {
      misfit -= exponents[age] * fall(k - 1 - age);
      least_fall = std::min(least_fall, std::abs(fall(k - 1 - age)));
    }
    return std::abs(misfit) < least_fall / 4;
  }

  /// Whether the steps before the last give this law by themselves, so that the last is a test.
  [[nodiscard]] bool fits_without(std::size_t last, const Exponents& exponents) const {
    for (std::size_t back = 1; back <= memory_of(exponents) + 1; ++back) {
      if (!fits_at(last - (back * period_), exponents)) return false;
    }
    return true;
  }

  /// The bits of the constant that have settled by error number `last`.
  [[nodiscard]] double settled_bits(std::size_t last, const Exponents& exponents,
                                    const Ball& constant) const {
    const Ball before = constant_at(last - period_, exponents);
    const Ball first = constant_at(last - (2 * period_), exponents);
    const double clean = clean_bits_at(last);
    double change = shared_bits(constant, before);
    // The settled bits of a true law grow as those of the error do. Two steps that agree all of a
    // sudden are a coincidence of exponents, or part of a longer pattern.
    const double growth = std::max(fall(last) / fall(last - period_), 1.0);
    const double due = std::min(change, clean) / growth;
    if (due > rough_bits && agreement(before, first) < (due - rough_bits) / 2) return 0;
    if (change < clean) {
      // The changes must shrink. If they do so slowly, those still to come add up.
      const double earlier = shared_bits(before, first);
      if (change <= earlier) return 0;
      change += std::min(std::log2(std::exp2(change - earlier) - 1), 0.0);
    }
    const double bits = std::min(clean, change);
    // A rate that cannot be told from 1 may be that of a sublinear run.
    return exponents == Exponents{1, 0, 0} && fall(last) > -std::exp2(4 - bits) ? 0 : bits;
  }

  /// Tries every law on the errors up to number `last`. Simpler laws come first and win ties, as a
  /// law without memory implies many with it. So does a period, whose steps therefore get none.
  void improve(std::size_t last, Fit& best) const {
    const int largest = period_ == 1 ? largest_other_exponent : 0;
    for (int c = 0; c <= largest; ++c) {
      for (int b = 0; b <= largest; ++b) {
        Exponents exponents{0, b, c};
        if (last < steps_needed(memory_of(exponents), period_)) continue;
        exponents[0] = first_exponent(last, exponents).value_or(0);
        if (exponents[0] == 0 || !fits_without(last, exponents)) continue;
        Fit fit{exponents, constant_at(last, exponents), 0, last};
        fit.bits = settled_bits(last, exponents, fit.constant);
        // A law from earlier in the run may only add digits to the one that holds at its end.
        const bool rival = best.digits() >= fewest_digits && exponents != best.exponents;
        if (fit.digits() > best.digits() && !rival) best = std::move(fit);
      }
    }
  }

  /// Whether the law has held before and then failed, in the later half of the run. It is then
  /// only a part of a pattern that is too long to be seen.
  [[nodiscard]] bool has_lapsed(const Fit& fit) const {
    double streak = 0;  // The bits to which the latest steps in a row have followed it
    double held = 0;
    for (std::size_t k = fit.last % period_; k < fit.last; k += period_) {
      if (k <= memory_of(fit.exponents)) continue;
      const double bits = agreement(constant_at(k, fit.exponents), fit.constant);
      const double due = std::min({held, fit.bits, clean_bits_at(k)});
      if (2 * k > fit.last && held > 0 && bits < due - telling_bits) return true;
      streak = bits > 1 ? streak + bits : 0;
      if (streak >= telling_bits) held = std::max(held, bits);
    }
    return false;
  }

  /// The settled bits with which the later steps agree, as far as rounding lets them.
  [[nodiscard]] double bits_borne_out(const Fit& fit) const {
    double bits = fit.bits;
    for (std::size_t k = fit.last + period_; k < errors_.size(); k += period_) {
      const double shared = agreement(constant_at(k, fit.exponents), fit.constant);
      if (shared < clean_bits_at(k)) bits = std::min(bits, shared);
    }
    return bits;
  }

  std::span<const MeasuredError> errors_;
  std::size_t period_;
};

/// Empty unless each step of the period has a law, and they are not all the same.
std::optional<PeriodicLaw> law_of_period(std::span<const MeasuredError> errors,
                                         std::size_t period) {
  std::vector<Fit> fits(period);
  for (std::size_t count = errors.size(); count > errors.size() - period; --count) {
    std::optional<Fit> fit = Fitter(errors.first(count), period).fit();
    if (!fit) return std::nullopt;
    fits[(count - 2) % period] = std::move(*fit);
  }
  const auto is_as_first = [&](const Fit& fit) {
    return fit.exponents == fits[0].exponents &&
           agreement(fit.constant, fits[0].constant) > std::min(fit.bits, fits[0].bits) - 4;
  };
  if (std::ranges::all_of(fits, is_as_first)) return std::nullopt;
  PeriodicLaw law;
  double product = 1;
  for (const Fit& fit : fits) product *= law.steps.emplace_back(fit.law()).order;
  law.order = std::pow(product, 1 / static_cast<double>(period));
  return law;
}

}  // namespace

MeasuredLaw identify_error_law(std::span<const MeasuredError> errors) {
  if (errors.empty()) return {};
  const OperatorPrecision precision(working_bits);
  std::optional<ErrorLaw> law;
  if (const std::optional<Fit> fit = Fitter(errors, 1).fit()) law = fit->law();
  for (std::size_t period = 2; period <= longest_period && 3 * period < errors.size(); ++period) {
    std::optional<PeriodicLaw> periodic = law_of_period(errors, period);
    if (!periodic) continue;
    // A period rests on more steps, and so overrules a law, unless it follows from that law's
    // memory: with e_{k+1} = C e_k e_{k-1}^2, e_{k+1}/e_k^2 takes two values by turns.
    if (law && law->exponents.size() > 1 && std::abs(law->order - periodic->order) < 1e-9) break;
    return {.periodic = std::move(periodic)};
  }
  return {.single = std::move(law)};
}

}  // namespace multizero::detail
