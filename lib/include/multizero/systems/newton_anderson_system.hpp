#pragma once

#include <Eigen/LU>
#include <optional>
#include <utility>

#include "multizero/core/taylor_functions.hpp"
#include "multizero/systems/anderson.hpp"

/// Lets Eigen hold Taylor series, and mix them with plain numbers, as in A * x - b.
template <class T, std::size_t N>
struct Eigen::NumTraits<multizero::Taylor<T, N>> : Eigen::GenericNumTraits<T> {
  using Real = multizero::Taylor<T, N>;
  using NonInteger = Real;
  using Nested = Real;
  using Literal = Real;
  enum : std::uint8_t { RequireInitialization = 1 };
};

template <class T, std::size_t N, class Operation>
struct Eigen::ScalarBinaryOpTraits<multizero::Taylor<T, N>, T, Operation> {
  using ReturnType = multizero::Taylor<T, N>;
};

template <class T, std::size_t N, class Operation>
struct Eigen::ScalarBinaryOpTraits<T, multizero::Taylor<T, N>, Operation> {
  using ReturnType = multizero::Taylor<T, N>;
};

namespace multizero {

namespace detail {

template <RealScalar T>
Vector<Taylor<T, 2>> constant_series(const Vector<T>& x) {
  Vector<Taylor<T, 2>> series(x.size());
  for (Eigen::Index j = 0; j < x.size(); ++j) series[j] = x[j];
  return series;
}

}  // namespace detail

/// The Jacobian of a generic f at x, exactly, by n evaluations in Taylor arithmetic.
template <RealScalar T, std::invocable<const Vector<Taylor<T, 2>>&> F>
Matrix<T> jacobian(F&& f, const Vector<T>& x) {
  Vector<Taylor<T, 2>> point = detail::constant_series(x);
  Matrix<T> result(x.size(), x.size());
  for (Eigen::Index j = 0; j < x.size(); ++j) {
    point[j][1] = 1;
    const Vector<Taylor<T, 2>> values = f(point);
    detail::require_size("f(x)", values.size(), x.size());
    for (Eigen::Index i = 0; i < x.size(); ++i) result(i, j) = values[i][1];
    point[j][1] = 0;
  }
  return result;
}

namespace detail {

/// Replaces r by -J^-1 r.
template <RealScalar T>
std::optional<Status> dense_newton_step(Matrix<T> slopes, Vector<T>& r) {
  require_size("the Jacobian's column", slopes.rows(), r.size());
  require_size("the Jacobian's row", slopes.cols(), r.size());
  if (!all_finite(slopes)) return Status::domain_error;
  // Near a singular root whole rows tend to zero, so each is scaled to size 1. An equation that has
  // landed on its multiple root reads 0 = 0, and leaves the step free in one direction.
  bool has_solved_row = false;
  for (Eigen::Index i = 0; i < r.size(); ++i) {
    const T size = slopes.row(i).cwiseAbs().maxCoeff();
    if (is_zero(size) && !is_zero(r[i])) return Status::singular_jacobian;
    has_solved_row = has_solved_row || is_zero(size);
    if (is_zero(size)) continue;
    slopes.row(i) /= size;
    r[i] /= -size;
  }
  // Gaussian elimination with partial pivoting would divide by the zero rows.
  if (has_solved_row) {
    const Eigen::FullPivLU<Matrix<T>> lu(slopes);
    const Vector<T> step = lu.solve(r);
    if (norm_of(slopes.lazyProduct(step) - r) > norm_of(r) / 1000) return Status::singular_jacobian;
    r = step;
  } else {
    const Eigen::PartialPivLU<Matrix<T>> lu(slopes);
    for (Eigen::Index i = 0; i < r.size(); ++i) {
      if (is_zero(lu.matrixLU()(i, i))) return Status::singular_jacobian;
    }
    r = lu.solve(r).eval();
  }
  return all_finite(r) ? std::nullopt : std::optional(Status::singular_jacobian);
}

template <class F, class Jacobian>
struct WithJacobian {
  F f;
  Jacobian jacobian;

  template <RealScalar T>
  std::optional<Status> newton_step(const Vector<T>& x, Vector<T>& r) {
    return dense_newton_step<T>(jacobian(x), r);
  }
};

template <class F, class Solve>
struct WithLinearSolve {
  F f;
  Solve solve;

  template <RealScalar T>
  std::optional<Status> newton_step(const Vector<T>& x, Vector<T>& r) {
    const std::optional<Vector<T>> solution = solve(x, std::as_const(r));
    if (!solution || !all_finite(*solution)) return Status::singular_jacobian;
    require_size("the linear solve's result", solution->size(), x.size());
    r = -*solution;
    return std::nullopt;
  }
};

template <class System, class T>
concept HasNewtonStep = requires(System& system, Vector<T>& v) { system.newton_step(v, v); };

}  // namespace detail

/// f with a callable that returns its Jacobian at x as a dense matrix.
template <class F, class Jacobian>
detail::WithJacobian<F, Jacobian> with_jacobian(F f, Jacobian jacobian) {
  return {std::move(f), std::move(jacobian)};
}

/// f with a callable `solve(x, b)` that returns the d with J(x) d = b, or an empty optional if J(x)
/// is singular. This is how a sparse or iterative solver fits in.
template <class F, class Solve>
detail::WithLinearSolve<F, Solve> with_linear_solve(F f, Solve solve) {
  return {std::move(f), std::move(solve)};
}

/// Newton-Anderson for f(x) = 0 in n dimensions. `system` is a generic callable from vectors to
/// vectors, which is differentiated automatically, or comes from one of the two functions above.
template <RealScalar T, class System,
          std::invocable<const SystemStep<T>&> Observer = detail::NoObserver>
SystemRun<T> newton_anderson_system(System system, const Vector<T>& x0,
                                    const std::type_identity_t<SystemOptions<T>>& options = {},
                                    Observer observer = {}) {
  if constexpr (detail::HasNewtonStep<System, T>) {
    const auto residual = [&](const Vector<T>& x) {
      Vector<T> values = system.f(x);
      detail::require_size("f(x)", values.size(), x.size());
      return values;
    };
    const auto to_update = [&](const Vector<T>& x, Vector<T>& r) {
      return system.newton_step(x, r);
    };
    return detail::accelerate(residual, to_update, x0, options, observer);
  } else {
    // Values come from series too: on a plain long double, an unqualified exp would be C's double
    // one.
    const auto values = [&](const Vector<T>& x) {
      const Vector<Taylor<T, 2>> series = system(detail::constant_series(x));
      Vector<T> result(series.size());
      for (Eigen::Index i = 0; i < series.size(); ++i) result[i] = series[i][0];
      return result;
    };
    const auto slopes = [&](const Vector<T>& x) { return jacobian(system, x); };
    return newton_anderson_system(with_jacobian(values, slopes), x0, options, observer);
  }
}

}  // namespace multizero
