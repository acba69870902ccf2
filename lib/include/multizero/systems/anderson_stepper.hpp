#pragma once

#include <Eigen/QR>
#include <algorithm>
#include <vector>

#include "multizero/core/precision.hpp"
#include "multizero/systems/safeguard.hpp"
#include "multizero/systems/vectors.hpp"

namespace multizero {

template <RealScalar T>
struct AndersonOptions {
  /// How many earlier steps are mixed in; 0 is the plain iteration.
  int depth = 1;
  /// The share of the update that is taken, in (0, 1].
  T damping = 1;
  Safeguard safeguard = Safeguard::none;
  /// The safeguard's r, in (0, 1).
  T safeguard_ratio = T(9) / 10;
};

/// Algorithm 1 of the paper, one step at a time: `x = stepper.step(x, g(x) - x)`.
///
/// Rank rule: the differences of updates are scaled to length 1 and factored by Householder QR,
/// newest first. The first one that lies within eps^(3/4) of the span of the newer ones is left out
/// of this step, with all older ones. So at most n are used, and a repeated step is a plain one.
template <RealScalar T>
class AndersonStepper {
 public:
  explicit AndersonStepper(AndersonOptions<T> options = {}) : options_(std::move(options)) {
    if (options_.depth < 0) throw InputError("the depth must not be negative");
    if (!(options_.damping > 0 && options_.damping <= 1)) {
      throw InputError("the damping must be above 0 and at most 1");
    }
    if (options_.safeguard == Safeguard::none) return;
    if (options_.depth != 1) throw InputError("the safeguard is defined for depth 1 only");
    if (!(options_.safeguard_ratio > 0 && options_.safeguard_ratio < 1)) {
      throw InputError("the safeguard's r must be between 0 and 1");
    }
  }

  /// The next iterate, given the update w = g(x) - x at x. The result lasts until the next call.
  const Vector<T>& step(const Vector<T>& x, const Vector<T>& w) {
    if (x.size() == 0) throw InputError("x is empty");
    detail::require_size("the update", w.size(), x.size());
    const auto scope = PrecisionScope<T>::of(x[0]);
    if (last_x_.size() != 0) {
      detail::require_size("the previous iterate", last_x_.size(), x.size());
      remember(x, w);
    }
    const Vector<T> gamma = mixing_weights(w);
    last_x_ = x;
    last_w_ = w;
    next_ = last_x_ + options_.damping * last_w_;
    for (Eigen::Index j = 0; j < gamma.size(); ++j) {
      const Difference& used = differences_[static_cast<std::size_t>(j)];
      next_ -= gamma[j] * (used.of_x + options_.damping * used.of_w);
    }
    return next_;
  }

  /// How many earlier steps the last step used.
  [[nodiscard]] int rank() const { return rank_; }

  /// Forgets the earlier steps.
  void restart() {
    differences_.clear();
    last_x_.resize(0);
  }

 private:
  /// A column of E_k and the same of F_k.
  struct Difference {
    Vector<T> of_x;
    Vector<T> of_w;
    T length{};
  };

  void remember(const Vector<T>& x, const Vector<T>& w) {
    if (options_.depth == 0) return;
    if (std::ssize(differences_) < std::min<Eigen::Index>(options_.depth, x.size())) {
      differences_.emplace_back();
    }
    // The oldest storage moves to the front and is written over.
    std::rotate(differences_.rbegin(), differences_.rbegin() + 1, differences_.rend());
    Difference& newest = differences_.front();
    newest.of_x = x - last_x_;
    newest.of_w = w - last_w_;
    newest.length = detail::norm_of(newest.of_w);
  }

  /// The gamma that minimises |w - F gamma|.
  Vector<T> mixing_weights(const Vector<T>& w) {
    const auto usable = std::ranges::find_if(differences_, [](const Difference& difference) {
      return is_zero(difference.length) || !is_finite(difference.length);
    });
    const Eigen::Index columns = usable - differences_.begin();
    rank_ = 0;
    if (columns == 0) return {};
    const Matrix<T> r = triangular_factor(w, columns);
    const T threshold = power_of_two<T>(-(precision_bits(w[0]) * 3 / 4));
    while (rank_ < columns && magnitude(r(rank_, rank_)) > threshold) ++rank_;

    Vector<T> gamma = r.col(columns).head(rank_);
    for (Eigen::Index j = rank_; j-- > 0;) {
      gamma[j] /= r(j, j);
      gamma.head(j) -= gamma[j] * r.col(j).head(j);
      gamma[j] /= differences_[static_cast<std::size_t>(j)].length;
    }
    if (options_.safeguard != Safeguard::none && rank_ == 1) gamma[0] = safeguarded(gamma[0], w);
    return gamma;
  }

  /// R of the QR factorisation of [F w]. Rows are taken in blocks, each stacked under the R so far,
  /// so that F is read once and the work stays in the cache however large n is.
  [[nodiscard]] Matrix<T> triangular_factor(const Vector<T>& w, Eigen::Index columns) const {
    constexpr Eigen::Index block_rows = 512;
    const Eigen::Index width = columns + 1;
    Matrix<T> stack = Matrix<T>::Zero(width + std::min(block_rows, w.size()), width);

    for (Eigen::Index first = 0; first < w.size(); first += block_rows) {
      const Eigen::Index rows = std::min(block_rows, w.size() - first);
      for (Eigen::Index j = 0; j < columns; ++j) {
        const Difference& difference = differences_[static_cast<std::size_t>(j)];
        stack.col(j).segment(width, rows) =
            difference.of_w.segment(first, rows) / difference.length;
      }
      stack.col(columns).segment(width, rows) = w.segment(first, rows);
      for (Eigen::Index j = 0; j < columns; ++j) {
        const Eigen::Index height = width + rows - j;
        auto column = stack.col(j).segment(j, height);
        T tau{};
        T diagonal{};
        column.makeHouseholderInPlace(tau, diagonal);
        for (Eigen::Index later = j + 1; later < width; ++later) {
          auto other = stack.col(later).segment(j, height);
          const T share = tau * (other[0] + column.tail(height - 1).dot(other.tail(height - 1)));
          other[0] -= share;
          other.tail(height - 1) -= share * column.tail(height - 1);
        }
        column.setZero();
        column[0] = diagonal;
      }
    }
    return stack.topRows(width);
  }

  [[nodiscard]] T safeguarded(const T& gamma, const Vector<T>& w) const {
    if (is_zero(gamma) || gamma >= 1) return T(0);
    const T eta = detail::norm_of(w) / detail::norm_of(last_w_);
    const T& r = options_.safeguard_ratio;
    const T beta = (options_.safeguard == Safeguard::adaptive ? std::min(eta, r) : r) * eta;
    if (magnitude(gamma) / (1 - gamma) <= beta) return gamma;
    return beta / (beta + T(gamma > 0 ? 1 : -1));
  }

  AndersonOptions<T> options_;
  std::vector<Difference> differences_;  ///< Newest first.
  Vector<T> last_x_;
  Vector<T> last_w_;
  Vector<T> next_;
  int rank_ = 0;
};

}  // namespace multizero
