#include "proof/polynomial_part.hpp"

#include <algorithm>

namespace multizero::detail {

Balls PolynomialPart::Written::series(const Ball& z, std::size_t terms, long bits) const {
  Balls result(terms, Ball::unknown());
  evaluators->lend([&](BallEvaluator& evaluator) {
    evaluator.evaluate(plan, z, terms, {bits});
    for (std::size_t j = 0; j < terms && evaluator.defect(plan.back()) == Defect::none; ++j)
      result[j] = evaluator.coefficient(plan.back(), j);
  });
  return result;
}

PolynomialPart::Expanded::Expanded(Balls coefficients, long precision)
    : value(std::move(coefficients)), slope(value.derivative(1, precision)), bits(precision) {}

PolynomialPart::PolynomialPart(const ExactPolynomial& exact, double exponent, Written written)
    : degree_(static_cast<std::size_t>(exact.degree())),
      exponent_(exponent),
      bits_(exact_bits),
      written_(std::move(written)),
      first_(std::make_shared<const Expanded>(exact.whole_coefficients(), exact_bits)) {
  choose_form();
  if (uses_written_) leading_ = exact.leading(128);
}

PolynomialPart::PolynomialPart(Balls coefficients, long bits, std::size_t lowest, double exponent,
                               Written written)
    : degree_(coefficients.size() - 1),
      lowest_(lowest),
      exponent_(exponent),
      bits_(bits),
      written_(std::move(written)),
      first_(std::make_shared<const Expanded>(std::move(coefficients), bits)) {
  choose_form();
}

void PolynomialPart::choose_form() {
  finest_ = first_;
  is_real_ = std::ranges::all_of(rough_coefficients(), &Ball::is_real);
  uses_written_ = lowest_ == 0 && written_.cost < first_->value.cost();
  leading_ = rough_coefficients().back().rounded(128);
}

std::shared_ptr<const PolynomialPart::Expanded> PolynomialPart::expanded(long bits) const {
  if (bits <= bits_) return first_;
  const std::scoped_lock lock(mutex_);
  if (finest_->bits < bits) {
    const long finer = bits + (bits / 2);
    Balls coefficients = written_.series(Ball(), lowest_ + degree_ + 1, finer);
    coefficients.erase(coefficients.begin(),
                       coefficients.begin() + static_cast<std::ptrdiff_t>(lowest_));
    finest_ = std::make_shared<const Expanded>(std::move(coefficients), finer);
  }
  return finest_;
}

Ball PolynomialPart::value(const Ball& z, long bits) const {
  return uses_written_ ? series(z, 1, bits)[0] : expanded(bits)->value.at(z, bits);
}

Ball PolynomialPart::slope(const Ball& z, long bits) const {
  return uses_written_ ? series(z, 2, bits)[1] : expanded(bits)->slope.at(z, bits);
}

Balls PolynomialPart::series(const Ball& z, std::size_t terms, long bits) const {
  if (uses_written_) return written_.series(z, terms, bits);
  BallPolynomial derivative = expanded(bits)->value;
  Balls result;
  for (std::size_t j = 0; j < terms; ++j) {
    TimeLimit::check();
    if (j > 0) derivative = derivative.derivative(static_cast<long>(j), bits);
    result.push_back(derivative.at(z, bits));
  }
  return result;
}

}  // namespace multizero::detail
