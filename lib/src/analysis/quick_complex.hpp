#pragma once

#include <complex>

namespace multizero::detail {

/// std::complex<double> with the schoolbook product and quotient wherever no overflow threatens.
/// The standard's quotient is a library call that takes half the time of a whole step.
/// In a unit with many steppers, GCC would stop inlining these, which doubles the time of a plane.
struct QuickComplex : std::complex<double> {
  using Base = std::complex<double>;
  using Base::Base;
  QuickComplex(const Base& z) : Base(z) {}

  [[nodiscard]] double squared() const { return (real() * real()) + (imag() * imag()); }

  [[gnu::always_inline]] friend QuickComplex operator-(const QuickComplex& a) {
    return {-a.real(), -a.imag()};
  }
  [[gnu::always_inline]] friend QuickComplex operator+(const QuickComplex& a,
                                                       const QuickComplex& b) {
    return {a.real() + b.real(), a.imag() + b.imag()};
  }
  [[gnu::always_inline]] friend QuickComplex operator-(const QuickComplex& a,
                                                       const QuickComplex& b) {
    return {a.real() - b.real(), a.imag() - b.imag()};
  }
  [[gnu::always_inline]] friend QuickComplex operator*(const QuickComplex& a,
                                                       const QuickComplex& b) {
    return {(a.real() * b.real()) - (a.imag() * b.imag()),
            (a.real() * b.imag()) + (a.imag() * b.real())};
  }
  [[gnu::always_inline]] friend QuickComplex operator/(const QuickComplex& a,
                                                       const QuickComplex& b) {
    const double norm = b.squared();
    if (norm > 1e-290 && norm < 1e290) [[likely]]
      return a * QuickComplex(b.real() / norm, -b.imag() / norm);
    return static_cast<const Base&>(a) / static_cast<const Base&>(b);
  }
};

}  // namespace multizero::detail
