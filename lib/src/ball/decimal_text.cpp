#include "ball/decimal_text.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

#include "ball/thread_caches.hpp"
#include "multizero/core/scalar.hpp"

namespace multizero::detail {

namespace {

/// Up to so many places, repeated multiplication of the fraction is faster than GMP's conversion.
constexpr long most_multiplied_places = 12'000;

/// What lies below so many limbs of a fraction is less than 2^-64 units of its last decimal place.
constexpr long limbs_for(long places) { return (places * 3322 / 64'000) + 2; }

constexpr mp_limb_t billion = 1'000'000'000;

void write_nine_digits(char* out, mp_limb_t number) {
  // number/10^8 with 57 bits after the point, rounded up by less than 10^-8
  constexpr mp_limb_t one = mp_limb_t{1} << 57U;
  mp_limb_t fixed = number * ((one / 100'000'000) + 1);
#pragma GCC unroll 9
  for (int k = 0; k < 9; ++k, fixed = fixed % one * 10)
    out[k] = static_cast<char>('0' + (fixed / one));
}

void increment(std::string& digits) {
  const std::size_t last = digits.find_last_not_of('9');
  std::fill(digits.begin() + static_cast<long>(last + 1), digits.end(), '0');
  if (last == std::string::npos) {
    digits.insert(0, 1, '1');
  } else {
    ++digits[last];
  }
}

/// |x| times 10^places, rounded, for |x| < 2^63. Each product brings the next digits before the
/// point.
std::string multiplied_digits(arf_srcptr x, long places) {
  constexpr long chunk = 18;
  const long size = limbs_for(places);
  std::array<mp_limb_t, limbs_for(most_multiplied_places) + 1> limbs;
  mp_limb_t* const point = limbs.data() + size;
  Integer fixed;
  arf_get_fmpz_fixed_si(fixed, x, -64 * size);
  fmpz_abs(fixed, fixed);
  fmpz_get_ui_array(limbs.data(), size + 1, fixed);

  std::string digits;
  digits.reserve(static_cast<std::size_t>(places) + 40);  // With room for a point and an exponent
  digits += std::to_string(*point);
  const std::size_t length = digits.size() + static_cast<std::size_t>(places);
  digits.resize(length + chunk);
  char* out = digits.data() + length - places;
  for (long left = places; left > 0; left -= chunk, out += chunk) {
    mp_limb_t padding = 1;
    for (long missing = chunk - left; missing > 0; --missing) padding *= 10;
    mp_limb_t* const low = point - limbs_for(left);
    const mp_limb_t next = mpn_mul_1(low, low, point - low, billion * billion / padding) * padding;
    write_nine_digits(out, next / billion);
    write_nine_digits(out + 9, next % billion);
  }
  digits.resize(length);
  constexpr mp_limb_t half = mp_limb_t{1} << 63U;
  const bool is_tie = point[-1] == half && point[-2] == 0;
  if (is_tie ? digits.back() % 2 == 1 : point[-1] >= half) increment(digits);
  return std::move(digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1)));
}

}  // namespace

Ball scaled_integer(const std::string& digits, long exponent, long bits) {
  free_caches_at_thread_exit();
  Integer mantissa;
  fmpz_set_str(mantissa, digits.c_str(), 10);
  Ball value;
  arb_set_fmpz(value.real(), mantissa);
  return decimal_shift(value, exponent, bits);
}

Ball decimal_shift(const Ball& x, long shift, long bits) {
  Ball result = power_of_ten(static_cast<std::size_t>(std::abs(shift)), bits + 32);
  if (shift < 0) {
    result.set_quotient(x, result, bits);
  } else {
    result.set_product(x, result, bits);
  }
  return result;
}

Ball read_decimal(const std::string& real, const std::string& imag, long bits) {
  free_caches_at_thread_exit();
  Ball value;
  arb_set_str(value.real(), real.c_str(), bits);
  arb_set_str(value.imag(), imag.c_str(), bits);
  return value;
}

Ball power_of_ten(std::size_t exponent, long bits) {
  Ball power;
  arb_ui_pow_ui(power.real(), 10, exponent, bits);
  return power;
}

std::string integer_text(const Ball& x, Part part, Towards direction) {
  const arf_srcptr source = arb_midref(part == Part::real ? x.real() : x.imag());
  if (arf_is_zero(source) != 0) return "0";
  const arf_rnd_t directed = direction == Towards::up ? ARF_RND_CEIL : ARF_RND_FLOOR;
  Integer whole;
  arf_get_fmpz(whole, source, direction == Towards::nearest ? ARF_RND_NEAR : directed);
  return whole.digits();
}

std::string shifted_integer_text(const Ball& x, Part part, long shift, long digits) {
  const arf_srcptr source = arb_midref(part == Part::real ? x.real() : x.imag());
  if (arf_is_zero(source) != 0) return "0";
  if (x.is_exact() && shift >= 0 && shift <= most_multiplied_places &&
      arf_cmpabs_2exp_si(source, 63) < 0) {
    std::string text = multiplied_digits(source, shift);
    if (arf_sgn(source) < 0 && text != "0") text.insert(0, 1, '-');
    return text;
  }
  const Ball scaled = decimal_shift(part == Part::real ? x.real_part() : x.imag_part(), shift,
                                    digits_to_bits(digits) + 24);
  if (!(scaled.radius().times_power_of_two(8) < Mag::one()))
    throw std::logic_error("too little precision to round a root");
  return integer_text(scaled, Part::real, Towards::nearest);
}

}  // namespace multizero::detail
