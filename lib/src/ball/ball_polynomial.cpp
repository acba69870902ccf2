#include "ball/ball_polynomial.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

/// Horner's sum. Its error is kept as a disc, as a square would grow with every turn.
class HornerSum {
 public:
  /// sum = sum * factor + term
  void advance(const Ball& factor, const Mag& factor_size, Ball& term, long bits) {
    term.add_product(sum_, factor, bits);
    std::swap(sum_, term);
    error_ *= factor_size;
    for (arb_ptr part : {sum_.real(), sum_.imag()}) {
      mag_add(error_, error_, arb_radref(part));
      mag_zero(arb_radref(part));
    }
  }

  [[nodiscard]] Ball value() const { return sum_.widened(error_); }

 private:
  Ball sum_;
  Mag error_;
};

}  // namespace

BallPolynomial::BallPolynomial(std::vector<Ball> coefficients)
    : coefficients_(std::move(coefficients)) {
  for (std::size_t k = coefficients_.size(); k-- > 0;) {
    if (!coefficients_[k].is_zero()) degrees_.push_back(k);
  }
}

/// A full complex product takes as long as several terms of a block.
double BallPolynomial::sparse_cost() const {
  const auto terms = static_cast<double>(degrees_.size() + 1);
  return 4 * terms *
         (1 + (1.5 * std::log2(1 + (static_cast<double>(coefficients_.size()) / terms))));
}

double BallPolynomial::cost() const {
  return std::min(sparse_cost(), static_cast<double>(coefficients_.size()));
}

Ball BallPolynomial::at(const Ball& z, long bits) const {
  return sparse_cost() < static_cast<double>(coefficients_.size()) ? by_terms(z, bits)
                                                                   : by_blocks(z, bits);
}

Ball BallPolynomial::by_terms(const Ball& z, long bits) const {
  HornerSum sum;
  std::size_t last = coefficients_.size();
  const auto descend_to = [&](std::size_t degree, Ball term) {
    const Ball power = last == coefficients_.size() ? Ball() : z.power(last - degree, bits + 16);
    sum.advance(power, power.upper(), term, bits);
    last = degree;
  };
  for (const std::size_t degree : degrees_) descend_to(degree, coefficients_[degree]);
  if (last > 0) descend_to(0, Ball());
  return sum.value();
}

/// Horner's rule in z^m, on dot products with the lower powers. While those are exact and short,
/// they are cheap to multiply by.
Ball BallPolynomial::by_blocks(const Ball& z, long bits) const {
  const std::size_t size = coefficients_.size();
  const long length = std::max<long>(acb_bits(z), 1);
  auto block = static_cast<std::size_t>(std::sqrt(static_cast<double>(size)) + 1);
  if (bits > 8 * length) block = std::min<std::size_t>(block, 8);
  std::vector<Ball> powers(block + 1);
  powers[0].set_one();
  for (std::size_t k = 1; k <= block; ++k) {
    if (k == 1) powers[k] = z;
    if (k > 1) powers[k].set_product(powers[k / 2], powers[k - (k / 2)], bits);
  }
  const Mag size_of_step = powers[block].upper();
  HornerSum sum;
  Ball term;
  for (std::size_t k = ((size - 1) / block) + 1; k-- > 0;) {
    const auto count = static_cast<slong>(std::min(block, size - (k * block)));
    acb_dot(term, nullptr, 0, coefficients_[k * block], 1, powers[0], 1, count, bits);
    sum.advance(powers[block], size_of_step, term, bits);
  }
  return sum.value();
}

BallPolynomial BallPolynomial::derivative(long divisor, long bits) const {
  std::vector<Ball> lowered(std::max<std::size_t>(coefficients_.size() - 1, 1));
  for (const std::size_t k : degrees_) {
    if (k == 0) continue;
    acb_mul_ui(lowered[k - 1], coefficients_[k], k, bits);
    if (divisor != 1) lowered[k - 1].divide_by(divisor, bits);
  }
  return BallPolynomial(std::move(lowered));
}

}  // namespace multizero::detail
