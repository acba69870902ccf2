#include "search/sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "search/zero_function.hpp"

namespace multizero::detail {

namespace {

/// From the leading bit of x, or the units' if that is higher, to the last bit of either part.
double length_in_bits(const Ball& x) {
  double length = 0;
  for (const Ball& part : {x.real_part(), x.imag_part()}) {
    if (part.is_zero()) continue;
    const long last_bit = part.exponent() - part.length();
    length = std::max(length, std::max(x.log2(), 0.0) - static_cast<double>(last_bit));
  }
  return length;
}

}  // namespace

bool Sampler::is_known(const Ball& centre, const Mag& radius) const {
  if (known_roots_.empty()) return false;
  const Discs disc{centre, radius, radius};
  return std::ranges::any_of(known_roots_,
                             [&](const RootFacts* root) { return !are_apart(disc, root->discs); });
}

/// Dividing f by (x - c)^p takes p/(x - c) from f'/f.
void Sampler::deflate(Sample& sample, Ball& slope) const {
  for (const RootFacts* root : known_roots_) {
    const double p = is_focused() ? 0 : root->multiplicity;
    const Ball offset = sample.x - root->discs.centre;
    slope = slope - Ball(p) / offset;
    sample.log_f -= p * offset.log2();
    if (std::fmod(p, 2) == 1) sample.sign *= offset.sign();
  }
}

Sample Sampler::at(const Ball& x, double accuracy) {
  using enum Sample::Kind;
  Sample sample{.x = x};
  if (is_known(x, Mag())) return sample;
  // A root cancels at most its multiplicity times the length of x; a flat tail cancels without end.
  // The last sample is no guide if it came out exact, which hides what it cancelled.
  const double length = length_in_bits(x);
  const double most_bits =
      static_cast<double>(terrain_.zero_test_bits()) + accuracy +
      std::clamp(8 * cancellation_, 8 * length, limits::multiplied_out_multiplicity * length);
  int tries_for_slope = 0;
  for (double bits = accuracy + 16 + cancellation_;;) {
    sample.bits = whole_bits(bits);
    const auto [value, derivative, is_undefined, is_out_of_range] =
        terrain_.read(x, sample.bits, focus_);
    if (is_undefined) return sample;
    double reached = -infinity;
    if (value.excludes_zero()) {
      const OperatorPrecision precision(bits);
      Ball slope = derivative / value;
      sample.log_f = value.log2();
      sample.sign = value.sign();
      deflate(sample, slope);
      reached = std::min(value.accuracy(), slope.excludes_zero() ? slope.accuracy() : -infinity);
      if (reached >= accuracy) {
        cancellation_ = std::max(bits - reached, 0.0);
        sample.w = (Ball(-1) / slope).midpoint();
        // Steps are scaled by their logarithms, which a double must hold to well below a unit.
        sample.kind = sample.w.log2() < 0x1p40 ? regular : stationary;
        return sample;
      }
      if (slope.is_zero() || (value.accuracy() > 16 && reached < 0 && ++tries_for_slope > 4) ||
          bits >= most_bits) {
        sample.kind = stationary;
        return sample;
      }
    } else if (is_out_of_range) {
      sample.kind = out_of_range;
      return sample;
    } else if (value.is_zero() || bits >= most_bits) {
      // A wide ball, as from the sine of a huge number, says nothing.
      const bool tiny = value.is_finite() && value.upper().log2() < terrain_.span() - (bits / 4);
      sample.kind = tiny ? zero : undefined;
      return sample;
    }
    bits = std::min(reached > 0 ? bits + accuracy - reached + 16 : (2 * bits) + 32, most_bits);
  }
}

bool Sampler::is_zero_function_at(const Ball& x) {
  may_be_zero_function_ = may_be_zero_function_ && seems_identically_zero(terrain_, x, focus_);
  return may_be_zero_function_;
}

bool Sampler::vanishes_beside(const Ball& x) {
  const double log_size = x.is_zero() ? 0 : x.log2();
  return std::ranges::any_of(std::array{1.0, -1.0}, [&](double side) {
    return std::ranges::all_of(std::array{-6.3, -4.7}, [&](double shrink) {
      const Ball offset = Ball(side).times_power_of_two(log_size + shrink);
      return at(moved(x, offset, steering_bits)).kind == Sample::Kind::zero;
    });
  });
}

}  // namespace multizero::detail
