#include "ball/matrix.hpp"

#include <algorithm>
#include <numeric>

#include "ball/budget.hpp"

#include "ball/exponent.hpp"

namespace multizero::detail {

namespace {

void subtract_product(Ball& out, const Ball& a, const Ball& b, long bits) {
  if (a.is_real() && b.is_real()) {
    arb_submul(out.real(), a.real(), b.real(), bits);
  } else {
    acb_submul(out, a, b, bits);
  }
}

/// To within 2, and far faster than the logarithms.
struct RoughSize {
  double log_value = -infinity;
  double log_radius = -infinity;

  explicit RoughSize(const Ball& ball) {
    for (arb_srcptr part : {ball.real(), ball.imag()}) {
      if (arf_is_zero(arb_midref(part)) == 0)
        log_value = std::max(log_value, exponent_of(ARF_EXPREF(arb_midref(part))));
      if (mag_is_zero(arb_radref(part)) == 0)
        log_radius = std::max(log_radius, exponent_of(MAG_EXPREF(arb_radref(part))));
    }
  }
};

/// The best pivot of one row.
struct PivotOffer {
  double merit = -infinity;
  std::size_t position = 0;
};

class PivotJudge {
 public:
  PivotJudge(const SparseMatrix& matrix, std::span<const double> log_scales, const Block* within)
      : log_scales_(log_scales),
        open_rows_(matrix.rows.size(), within == nullptr),
        open_columns_(matrix.columns, within == nullptr) {
    for (std::size_t k = 0; within != nullptr && k < within->size(); ++k)
      open_rows_[within->rows[k]] = open_columns_[within->columns[k]] = true;
    for (const SparseRow& row : matrix.rows) {
      double& size = log_row_sizes_.emplace_back(-infinity);
      for (const auto& [column, value] : row) {
        const RoughSize rough(value);
        size = std::max(size, std::max(rough.log_value, rough.log_radius) + log_scales[column]);
      }
    }
  }

  [[nodiscard]] PivotOffer offer(std::size_t index, const SparseRow& row) const {
    // A pivot must exclude zero, and one that barely does would blur all that follows.
    constexpr double least_accuracy = 3;
    constexpr double ample_accuracy = 24;
    PivotOffer best;
    for (std::size_t k = 0; open_rows_[index] && k < row.size(); ++k) {
      const auto& [column, value] = row[k];
      const RoughSize rough(value);
      const double accuracy = rough.log_value - rough.log_radius;
      if (!open_columns_[column] || !(accuracy >= least_accuracy) || !value.is_finite()) continue;
      const double merit = rough.log_value + log_scales_[column] - log_row_sizes_[index] +
                           (2 * std::min(accuracy, ample_accuracy));
      if (merit > best.merit) best = {merit, k};
    }
    return best;
  }

 private:
  std::span<const double> log_scales_;
  std::vector<bool> open_rows_;
  std::vector<bool> open_columns_;
  std::vector<double> log_row_sizes_;
};

bool is_odd_permutation(std::vector<std::size_t> order) {
  bool odd = false;
  for (auto next = order.begin(); next != order.end(); ++next) {
    const auto least = std::min_element(next, order.end());
    odd = odd != (least != next);
    std::iter_swap(next, least);
  }
  return odd;
}

}  // namespace

void subtract_multiple(SparseRow& target, const Ball& factor, const SparseRow& source, long bits) {
  if (!std::ranges::includes(target, source, {}, &MatrixEntry::column, &MatrixEntry::column)) {
    SparseRow merged;
    merged.reserve(target.size() + source.size());
    auto own = target.begin();
    for (const MatrixEntry& entry : source) {
      while (own != target.end() && own->column < entry.column) merged.push_back(std::move(*own++));
      if (own == target.end() || own->column != entry.column) merged.push_back({entry.column});
    }
    std::move(own, target.end(), std::back_inserter(merged));
    target = std::move(merged);
  }
  auto own = target.begin();
  for (const auto& [column, value] : source) {
    while (own->column != column) ++own;
    subtract_product(own->value, factor, value, bits);
  }
}

Balls midpoints(std::span<const Ball> box) {
  Balls point(box.size());
  std::ranges::transform(box, point.begin(), &Ball::midpoint);
  return point;
}

bool are_finite(std::span<const Ball> box) { return std::ranges::all_of(box, &Ball::is_finite); }

bool may_vanish(std::span<const Ball> box) {
  return are_finite(box) && std::ranges::none_of(box, &Ball::excludes_zero);
}

Block Block::whole(std::size_t size) {
  const std::vector<std::size_t> all = all_but({}, size);
  return {all, all};
}

std::vector<std::size_t> all_but(std::span<const std::size_t> taken, std::size_t count) {
  std::vector<std::size_t> rest(count);
  std::iota(rest.begin(), rest.end(), 0);
  for (const std::size_t index : taken) rest[index] = count;
  std::erase(rest, count);
  return rest;
}

Elimination::Elimination(SparseMatrix matrix, std::span<const double> log_scales, long bits,
                         const Block* within)
    : rows_(matrix.rows.size()), columns_(matrix.columns), bits_(bits) {
  const PivotJudge judge(matrix, log_scales, within);
  std::vector<PivotOffer> offers(rows_);
  for (std::size_t i = 0; i < rows_; ++i) offers[i] = judge.offer(i, matrix.rows[i]);
  while (rank() < std::min(rows_, columns_)) {
    TimeLimit::check();
    const auto best = std::ranges::max_element(offers, {}, &PivotOffer::merit);
    if (best->merit == -infinity) break;
    const auto row = static_cast<std::size_t>(best - offers.begin());
    Step& step = steps_.emplace_back(Step{{}, std::exchange(matrix.rows[row], {}), {}});
    const auto chosen = step.rest.begin() + static_cast<std::ptrdiff_t>(best->position);
    const std::size_t column = chosen->column;
    step.pivot = std::move(chosen->value);
    step.rest.erase(chosen);
    *best = {};
    block_.rows.push_back(row);
    block_.columns.push_back(column);

    for (std::size_t i = 0; i < rows_; ++i) {
      SparseRow& other = matrix.rows[i];
      const auto entry = std::ranges::lower_bound(other, column, {}, &MatrixEntry::column);
      if (entry == other.end() || entry->column != column) continue;
      Ball factor;
      factor.set_quotient(entry->value, step.pivot, bits);
      other.erase(entry);
      subtract_multiple(other, factor, step.rest, bits);
      work_ += step.rest.size() + 1;
      step.multiples.push_back({i, std::move(factor)});
      offers[i] = judge.offer(i, other);
    }
  }
}

std::vector<std::size_t> Elimination::other_rows() const { return all_but(block_.rows, rows_); }

std::vector<std::size_t> Elimination::free_columns() const {
  return all_but(block_.columns, columns_);
}

Balls Elimination::cancel(Balls b, Balls x) const {
  TimeLimit::check();
  b.resize(rows_);
  x.resize(columns_);
  for (std::size_t k = 0; k < rank(); ++k) {
    const Ball& own = b[block_.rows[k]];
    if (own.is_zero()) continue;
    for (const auto& [row, factor] : steps_[k].multiples)
      subtract_product(b[row], factor, own, bits_);
  }
  for (std::size_t k = rank(); k-- > 0;) {
    Ball& sum = b[block_.rows[k]];
    sum.negate();
    for (const auto& [column, value] : steps_[k].rest) {
      if (!x[column].is_zero()) subtract_product(sum, value, x[column], bits_);
    }
    x[block_.columns[k]].set_quotient(sum, steps_[k].pivot, bits_);
  }
  return x;
}

Ball Elimination::determinant() const {
  Ball product(is_odd_permutation(block_.rows) == is_odd_permutation(block_.columns) ? 1 : -1);
  for (const Step& step : steps_) product.set_product(product, step.pivot, bits_);
  return product;
}

}  // namespace multizero::detail
