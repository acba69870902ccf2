#include "batch/progression.hpp"

#include <fmt/core.h>

#include <cmath>

#include "ball/decimal_text.hpp"
#include "formula/decimal_parts.hpp"
#include "multizero/batch/grid.hpp"
#include "multizero/io/text.hpp"
#include "proof/problem.hpp"

namespace multizero::detail {

namespace {

/// The whole number times 10^exponent, in as few digits as are exact.
std::string scaled_text(const Rational& whole, long exponent) {
  if (whole.sign() == 0) return "0";
  const Rational size = whole.sign() < 0 ? -whole : whole;
  std::string digits = integer_text(size.to_ball(size.bits() + 2), Part::real, Towards::nearest);
  const long leading = exponent + std::ssize(digits) - 1;
  digits.erase(digits.find_last_not_of('0') + 1);
  // 100 reads better than 1e+2.
  constexpr long longest_whole = 15;
  if (leading >= std::ssize(digits) && leading < longest_whole)
    digits.resize(static_cast<std::size_t>(leading) + 1, '0');
  return place_decimal_point(whole.sign() < 0, std::move(digits), leading);
}

}  // namespace

Progression::Progression(const std::string& first, const std::string& last, const std::string& step,
                         const std::string& role)
    : first_(Constant(first, role).to_string()),
      last_(Constant(last, role).to_string()),
      step_(Constant(step, role).to_string()),
      decimals_(decimals_of(first_, step_)) {
  constexpr double bits = 256;
  for (const std::string& end : {first, last}) constant_ball(Constant(end, role), bits);
  if (!constant_ball(Constant(step, role), bits).excludes_zero())
    throw InputError(role + ": the step of a range must not be 0");
  const Ball steps =
      constant_ball(Constant(fmt::format("(({})-({}))/({})", last_, first_, step_), role), bits);
  if (steps.is_negative() || steps.imag_part().excludes_zero()) {
    throw InputError(fmt::format("{}: steps of {} do not lead from {} to {}; a range is LO:HI:STEP",
                                 role, excerpt(step), excerpt(first), excerpt(last)));
  }
  if (!steps.is_below(Ball(static_cast<double>(limits::sweep_values)))) {
    throw InputError(fmt::format("{}: the range has more than the limit of {} values", role,
                                 limits::sweep_values));
  }
  const double nearest = std::round(steps.to_double());
  reaches_last_ = steps.real_part().overlaps(Ball(nearest));
  size_ = static_cast<std::size_t>(nearest) + (steps.is_below(Ball(nearest)) ? 0 : 1);
}

std::optional<Progression::Decimals> Progression::decimals_of(const std::string& first,
                                                              const std::string& step) {
  if (!is_decimal_number(first) || !is_decimal_number(step)) return std::nullopt;
  const auto parts_of = [](const std::string& text) {
    const bool negative = text.starts_with('-');
    DecimalParts parts = decimal_parts(std::string_view(text).substr(negative ? 1 : 0));
    if (negative) parts.digits.insert(0, 1, '-');
    return parts;
  };
  DecimalParts start = parts_of(first);
  const DecimalParts stride = parts_of(step);
  if (start.digits == "0") start.exponent = stride.exponent;
  // Past this, a sum is shorter than its digits.
  constexpr long most_zeros = 100;
  if (std::abs(start.exponent - stride.exponent) > most_zeros) return std::nullopt;
  const long exponent = std::min(start.exponent, stride.exponent);
  return Decimals{Rational::from_scaled(start.digits, start.exponent - exponent),
                  Rational::from_scaled(stride.digits, stride.exponent - exponent), exponent};
}

std::string Progression::operator[](std::size_t index) const {
  if (index == 0) return first_;
  if (reaches_last_ && index + 1 == size_) return last_;
  if (decimals_) {
    return scaled_text(decimals_->first + (Rational(static_cast<long>(index)) * decimals_->step),
                       decimals_->exponent);
  }
  const std::string offset = index == 1 ? step_ : fmt::format("{}*({})", index, step_);
  return Constant(first_ == "0" ? offset : fmt::format("({})+({})", first_, offset)).to_string();
}

}  // namespace multizero::detail
