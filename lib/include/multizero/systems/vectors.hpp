#pragma once

#include <Eigen/Core>
#include <boost/multiprecision/eigen.hpp>
#include <string>

#include "multizero/core/errors.hpp"
#include "multizero/core/scalar.hpp"

namespace multizero {

template <class T>
using Vector = Eigen::Matrix<T, Eigen::Dynamic, 1>;

template <class T>
using Matrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;

namespace detail {

/// The 2-norm. Squares leave a hardware type's range long before the entries do.
template <class Derived>
typename Derived::Scalar norm_of(const Eigen::MatrixBase<Derived>& v) {
  using T = typename Derived::Scalar;
  using std::sqrt;
  const T squared = v.squaredNorm();
  if constexpr (std::floating_point<T>) {
    using Limits = std::numeric_limits<T>;
    if (squared < Limits::min() / Limits::epsilon() || squared > Limits::max())
      return v.stableNorm();
  }
  return sqrt(squared);
}

template <class Derived>
bool all_finite(const Eigen::DenseBase<Derived>& values) {
  for (Eigen::Index column = 0; column < values.cols(); ++column) {
    for (Eigen::Index row = 0; row < values.rows(); ++row) {
      if (!is_finite(values(row, column))) return false;
    }
  }
  return true;
}

inline void require_size(const char* what, Eigen::Index size, Eigen::Index expected) {
  if (size != expected) {
    throw InputError(std::string(what) + " has size " + std::to_string(size) + ", but x has size " +
                     std::to_string(expected));
  }
}

}  // namespace detail

}  // namespace multizero
