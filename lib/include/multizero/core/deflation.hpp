#pragma once

#include <utility>
#include <vector>

#include "multizero/core/function.hpp"

namespace multizero {

template <Scalar T>
struct FoundRoot {
  T x{};
  int multiplicity = 1;
};

/// f(x) / prod (x - root)^multiplicity, for `iterate`. A root of it inherits the errors of the
/// roots that were divided out, so polish it on f itself.
template <Scalar T, FunctionOf<T> F>
class Deflated {
 public:
  Deflated(F f, std::vector<FoundRoot<T>> roots) : f_(std::move(f)), roots_(std::move(roots)) {}

  template <std::size_t Extent>
  void evaluate(const T& x, std::span<T, Extent> out, Orders /*wanted*/) {
    using Series = Taylor<T, Extent>;
    detail::source_of(f_, x).evaluate(x, out, all_orders);
    Series series(out[0], out.size());
    T factorial = scalar_cast<T>(1);
    for (std::size_t k = 1; k < out.size(); ++k) {
      factorial = factorial * scalar_cast<T>(k);
      series[k] = out[k] / factorial;
    }
    for (const FoundRoot<T>& root : roots_) {
      series /= pow(Series::variable(T(x - root.x), out.size()), root.multiplicity);
    }
    for (std::size_t k = 0; k < out.size(); ++k) out[k] = series.derivative(k);
  }

 private:
  F f_;
  std::vector<FoundRoot<T>> roots_;
};

template <Scalar T, FunctionOf<T> F>
Deflated<T, F> deflate(F f, std::vector<FoundRoot<T>> roots) {
  return {std::move(f), std::move(roots)};
}

}  // namespace multizero
