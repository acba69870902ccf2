#pragma once

#include <memory>
#include <mutex>

#include "ball/ball_polynomial.hpp"
#include "ball/exact_polynomial.hpp"
#include "ball/matrix.hpp"
#include "ball/shared_work.hpp"
#include "formula/ball_evaluator.hpp"

namespace multizero::detail {

/// One of the q in a polynomial f = C * q1^e1 * q2^e2 * ... Several threads may use it at once.
class PolynomialPart {
 public:
  /// A factor of f on the tape. `cost` is that of evaluating it as written.
  struct Written {
    Pool<BallEvaluator>* evaluators = nullptr;
    Plan plan{};
    double cost = infinity;

    [[nodiscard]] Balls series(const Ball& z, std::size_t terms, long bits) const;
  };

  /// It has no multiple root, nor one in common with another exact part. `written` may be empty, or
  /// the same polynomial.
  PolynomialPart(const ExactPolynomial& exact, double exponent, Written written);
  /// The written one without its first `lowest` terms, which are 0. The coefficients are the rest.
  PolynomialPart(Balls coefficients, long bits, std::size_t lowest, double exponent,
                 Written written);

  [[nodiscard]] std::size_t degree() const { return degree_; }
  [[nodiscard]] double exponent() const { return exponent_; }
  [[nodiscard]] bool is_exact() const { return bits_ == exact_bits; }
  [[nodiscard]] bool is_real() const { return is_real_; }
  /// Of a multiple of it
  [[nodiscard]] const Balls& rough_coefficients() const { return first_->value.coefficients(); }
  /// Of the multiple that is evaluated
  [[nodiscard]] const Ball& leading() const { return leading_; }

  [[nodiscard]] Ball value(const Ball& z, long bits) const;
  [[nodiscard]] Ball slope(const Ball& z, long bits) const;
  [[nodiscard]] Balls series(const Ball& z, std::size_t terms, long bits) const;

 private:
  struct Expanded {
    Expanded(Balls coefficients, long precision);

    BallPolynomial value;
    BallPolynomial slope;
    long bits;
  };

  void choose_form();
  [[nodiscard]] std::shared_ptr<const Expanded> expanded(long bits) const;

  std::size_t degree_;
  std::size_t lowest_ = 0;
  double exponent_;
  long bits_;
  Written written_;
  std::shared_ptr<const Expanded> first_;
  bool is_real_ = true;
  bool uses_written_ = false;
  Ball leading_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Expanded> finest_;
};

}  // namespace multizero::detail
