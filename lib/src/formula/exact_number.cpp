#include "multizero/formula/exact_number.hpp"

#include <gmp.h>

#include <cstring>

#include "multizero/core/decimal.hpp"

namespace multizero::detail {

namespace {

class WholeNumber {
 public:
  WholeNumber() { mpz_init(&value_); }
  ~WholeNumber() { mpz_clear(&value_); }
  WholeNumber(const WholeNumber&) = delete;
  WholeNumber& operator=(const WholeNumber&) = delete;

  mpz_ptr get() { return &value_; }

  std::string digits() {
    std::string text(mpz_sizeinbase(&value_, 10) + 2, '\0');
    text.resize(std::strlen(mpz_get_str(text.data(), 10, &value_)));
    return text;
  }

 private:
  __mpz_struct value_{};
};

std::string scaled_text(WholeNumber& mantissa, long exponent) {
  constexpr long longest_decimal = 128;
  mpz_ptr m = mantissa.get();
  if (mpz_sgn(m) == 0) return "0";
  const mp_bitcnt_t zeros = mpz_scan1(m, 0);
  mpz_tdiv_q_2exp(m, m, zeros);
  exponent += static_cast<long>(zeros);
  if (std::abs(exponent) > longest_decimal)
    return mantissa.digits() + "*2^(" + std::to_string(exponent) + ")";
  if (exponent >= 0) {
    mpz_mul_2exp(m, m, static_cast<mp_bitcnt_t>(exponent));
    return mantissa.digits();
  }
  // m/2^k is m 5^k/10^k.
  const bool negative = mpz_sgn(m) < 0;
  WholeNumber scaled;
  mpz_ui_pow_ui(scaled.get(), 5, static_cast<unsigned long>(-exponent));
  mpz_abs(m, m);
  mpz_mul(scaled.get(), scaled.get(), m);
  std::string digits = scaled.digits();
  const long leading = std::ssize(digits) - 1 + exponent;
  return place_decimal_point(negative, std::move(digits), leading);
}

}  // namespace

std::string binary_text(const std::string& mantissa, long exponent) {
  WholeNumber whole;
  if (mpz_set_str(whole.get(), mantissa.c_str(), 16) != 0)
    throw InputError("a mantissa is not in hexadecimal");
  return scaled_text(whole, exponent);
}

std::string binary_text(mpfr_srcptr finite) {
  WholeNumber whole;
  const long exponent = mpfr_get_z_2exp(whole.get(), finite);
  return scaled_text(whole, exponent);
}

}  // namespace multizero::detail
