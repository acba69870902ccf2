#include "analysis/measures.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ball/decimal_text.hpp"
#include "proof/rounding.hpp"

namespace multizero::detail {

namespace {

double log_of(const std::optional<Ball>& x) {
  return x && x->is_finite() ? x->log2() * std::numbers::ln2 : NAN;
}

/// ln|a/b|, or NaN if it is too small for the 128 bits to which a system's norms are known.
double log_of_ratio(const std::optional<Ball>& a, const std::optional<Ball>& b) {
  const double rough = log_of(a) - log_of(b);
  if (!a || !b || !(std::abs(rough) < 1)) return rough;
  const OperatorPrecision precision(128);
  const Ball ratio = (*a / *b).magnitude(128);
  const double change = (ratio - Ball(1)).to_double();
  return std::abs(change) > 0x1p-80 ? std::log1p(change) : NAN;
}

std::vector<LogSizes> logarithms(std::span<const Quantities> rows) {
  std::vector<LogSizes> sizes;
  const Quantities none;
  const Quantities* before = &none;
  for (const Quantities& row : rows) {
    sizes.push_back({log_of(row.error), log_of_ratio(row.error, before->error),
                     log_of_ratio(row.step, before->step),
                     log_of_ratio(row.residual, before->residual)});
    before = &row;
  }
  return sizes;
}

std::optional<double> confirmed(std::optional<double> estimate, std::optional<double> check) {
  const bool agree =
      estimate && check && std::abs(*estimate - *check) <= 5e-5 * std::max(1.0, std::abs(*check));
  return agree ? estimate : std::nullopt;
}

}  // namespace

double shared_bits(const Ball& a, const Ball& b) {
  if (!a.is_finite() || !b.is_finite())
    return a.is_finite() == b.is_finite() ? infinity : -infinity;
  if (a.log2() == -infinity || b.log2() == -infinity) return -infinity;
  return b.log2() - (a - b).log2();
}

double shared_bits(const Quantities& a, const Quantities& b) {
  double bits = infinity;
  for (const auto part : {&Quantities::step, &Quantities::residual, &Quantities::error}) {
    const std::optional<Ball>& first = a.*part;
    const std::optional<Ball>& second = b.*part;
    if (first && second) bits = std::min(bits, shared_bits(*first, *second));
  }
  return bits;
}

std::vector<StepMeasures> measure(std::span<const Quantities> run,
                                  std::span<const Quantities> shadow) {
  const std::vector<LogSizes> sizes = logarithms(run);
  const std::vector<LogSizes> shadow_sizes = logarithms(shadow);
  std::vector<StepMeasures> rows(run.size());
  for (std::size_t k = 0; k < run.size(); ++k) {
    StepMeasures& row = rows[k];
    const auto size = [](const std::optional<Ball>& x) { return x ? size_of(*x) : std::nullopt; };
    row = {k, 0, size(run[k].step), size(run[k].residual), size(run[k].error)};
    row.rounding = k >= shadow.size() || shared_bits(run[k], shadow[k]) < clean_bits;
    if (k >= shadow.size()) continue;
    const OrderEstimates found = order_estimates(sizes, k);
    const OrderEstimates check = order_estimates(shadow_sizes, k);
    row.orders = {confirmed(found.q, check.q), confirmed(found.coc, check.coc),
                  confirmed(found.acoc, check.acoc),
                  confirmed(found.residual_order, check.residual_order)};
  }
  return rows;
}

DecimalComplex decimal_of(const Ball& x, int digits) {
  const Ball point = x.midpoint();
  return point.is_zero() ? DecimalComplex{"0"} : round_to_digits(point, digits).text;
}

std::optional<Size> size_of(const Ball& x) {
  if (!x.is_finite()) return std::nullopt;
  const Ball size = x.midpoint().magnitude(128);
  return Size{decimal_of(size, 17).real, size.log2() / bits_per_digit};
}

std::optional<Size> ratio_to_power(const std::optional<Size>& a, const std::optional<Size>& b,
                                   double p) {
  if (!a || !b || !std::isfinite(a->log10) || !std::isfinite(b->log10)) return std::nullopt;
  constexpr long bits = 128;
  const OperatorPrecision precision(bits);
  const Ball ratio =
      read_decimal(a->text, "0", bits) / read_decimal(b->text, "0", bits).raised_to(Ball(p), bits);
  return Size{decimal_of(ratio, 12).real, ratio.log2() / bits_per_digit};
}

std::string common_multiplicity(const std::vector<Solution>& roots, const Method& method,
                                std::vector<std::string>& notes) {
  const auto differs = [&](const Solution& root) {
    return root.multiplicity != roots[0].multiplicity;
  };
  if (roots.empty() || std::ranges::any_of(roots, differs)) {
    throw InputError(method.name() +
                     " needs the multiplicity, and the roots that were found do not share one: "
                     "give --multiplicity");
  }
  std::string multiplicity = multiplicity_formula(roots[0].multiplicity);
  notes.push_back("No multiplicity was given, so m = " + multiplicity +
                  " was taken from the roots.");
  return multiplicity;
}

std::string multiplicity_formula(double multiplicity) {
  for (int denominator = 1; denominator <= 1000 && multiplicity < 1e12; ++denominator) {
    const double numerator = multiplicity * denominator;
    if (std::abs(numerator - std::round(numerator)) > 1e-11) continue;
    const std::string top = std::to_string(std::llround(numerator));
    return denominator == 1 ? top : top + "/" + std::to_string(denominator);
  }
  return to_decimal(multiplicity, 16);
}

}  // namespace multizero::detail
