#include "proof/dual_space.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "multizero/core/limits.hpp"
#include "proof/implicit_curve.hpp"
#include "proof/system_problem.hpp"

// The regular block is solved for its variables first, which leaves as many equations and variables
// as the corank, with the same dual space. Its dimensions come from Macaulay's matrix of those.
namespace multizero::detail {

namespace {

/// All monomials up to a degree, numbered by degree and then lexicographically. Multiplying keeps
/// that order.
class Monomials {
 public:
  using Powers = std::vector<std::size_t>;

  Monomials(std::size_t variables, std::size_t degree) : powers_{Powers(variables)}, starts_{0, 1} {
    for (std::size_t k = 1; k <= degree; ++k) {
      std::map<Powers, std::size_t> numbers;
      const auto for_products = [&](auto visit) {
        for (std::size_t factor = starts_[k - 1]; factor < starts_[k]; ++factor) {
          for (std::size_t j = 0; j < variables; ++j) {
            Powers product = powers_[factor];
            ++product[j];
            visit(numbers[product]);
          }
        }
      };
      for_products([](std::size_t& /*number*/) {});
      for (auto& [powers, number] : numbers) {
        number = powers_.size();
        powers_.push_back(powers);
      }
      for_products([&](std::size_t& number) { products_.push_back(number); });
      starts_.push_back(powers_.size());
    }
  }

  static double count(std::size_t variables, std::size_t degree) {
    double binomial = 1;
    for (std::size_t j = 1; j <= variables; ++j)
      binomial *= static_cast<double>(degree + j) / static_cast<double>(j);
    return binomial;
  }

  [[nodiscard]] std::size_t variables() const { return powers_[0].size(); }
  [[nodiscard]] std::size_t degree() const { return starts_.size() - 2; }
  [[nodiscard]] std::size_t size() const { return powers_.size(); }
  /// The number of the first of a degree
  [[nodiscard]] std::size_t start(std::size_t degree) const { return starts_[degree]; }
  [[nodiscard]] const Powers& operator[](std::size_t number) const { return powers_[number]; }
  /// For a monomial below the highest degree
  [[nodiscard]] std::size_t times(std::size_t number, std::size_t variable) const {
    return products_[(number * variables()) + variable];
  }

 private:
  std::vector<Powers> powers_;
  std::vector<std::size_t> starts_;
  std::vector<std::size_t> products_;
};

/// `values` has, at each monomial of a degree, the value of a form of that degree at 1 and the
/// monomial's other powers. It becomes the form's coefficients, by Newton's interpolation.
void interpolate_form(Balls& values, const Monomials& monomials, std::size_t degree, long bits) {
  const auto for_lines = [&](auto transform) {
    for (std::size_t j = 1; j < monomials.variables(); ++j) {
      std::map<Monomials::Powers, std::vector<Ball*>> lines;
      for (std::size_t k = monomials.start(degree + 1); k-- > monomials.start(degree);) {
        Monomials::Powers others = monomials[k];
        others[0] = others[j] = 0;
        lines[others].push_back(&values[k]);  // By rising power of variable j
      }
      for (const auto& [others, line] : lines) transform(line);
    }
  };
  for_lines([&](const std::vector<Ball*>& line) {
    for (std::size_t order = 1; order < line.size(); ++order) {
      for (std::size_t k = line.size(); k-- > order;) {
        line[k]->set_difference(*line[k], *line[k - 1], bits);
        line[k]->divide_by(static_cast<long>(order), bits);
      }
    }
  });
  for_lines([&](const std::vector<Ball*>& line) {
    for (std::size_t node = line.size(); node-- > 1;) {
      const Ball factor(-static_cast<double>(node));
      for (std::size_t k = node; k + 1 < line.size(); ++k)
        line[k]->add_product(factor, *line[k + 1], bits);
    }
  });
}

void drop_zeros(SparseRow& row) {
  std::erase_if(row, [](const MatrixEntry& entry) { return !entry.value.excludes_zero(); });
}

/// The Taylor polynomials of the equations outside the block, in the free variables. Empty if a
/// coefficient is not finite.
std::optional<std::vector<SparseRow>> reduced_equations(SystemEvaluator& f, const Balls& box,
                                                        const Elimination& slopes,
                                                        const Monomials& monomials, long bits) {
  const std::vector<std::size_t> rows = slopes.other_rows();
  const std::vector<std::size_t> free = slopes.free_columns();
  const std::vector<double> log_scales = log_scales_of(box);
  std::vector<Balls> forms(rows.size(), Balls(monomials.size()));
  for (std::size_t first = 0; first < monomials.size(); ++first) {
    if (monomials[first][0] != 0) continue;
    Balls direction(box.size());
    for (std::size_t j = 0; j < free.size(); ++j) {
      direction[free[j]] = Ball(j == 0 ? 1 : static_cast<double>(monomials[first][j]))
                               .times_power_of_two(std::floor(log_scales[free[j]]));
    }
    const Arc series =
        implicit_curve(f, box, slopes, direction, monomials.degree() + 1, bits).values;
    std::size_t degree = std::reduce(monomials[first].begin(), monomials[first].end());
    for (std::size_t k = first;; k = monomials.times(k, 0), ++degree) {
      for (std::size_t i = 0; i < rows.size(); ++i) forms[i][k] = series[rows[i]][degree];
      if (degree == monomials.degree()) break;
    }
  }
  std::vector<SparseRow> equations;
  for (Balls& form : forms) {
    if (!are_finite(form)) return std::nullopt;
    for (std::size_t degree = 2; degree <= monomials.degree(); ++degree) {
      TimeLimit::check();
      interpolate_form(form, monomials, degree, bits);
    }
    SparseRow& row = equations.emplace_back();
    for (std::size_t k = monomials.start(2); k < form.size(); ++k) row.push_back({k, form[k]});
    drop_zeros(row);
  }
  return equations;
}

/// The equations times all monomials, cut at the highest degree and sorted by their first terms.
class MacaulayMatrix {
 public:
  MacaulayMatrix(const std::vector<SparseRow>& equations, const Monomials& monomials, long bits)
      : monomials_(monomials), bits_(bits), rows_by_lead_(monomials.size()) {
    for (const SparseRow& equation : equations) add_multiples(equation, 0);
  }

  /// A monomial that leads no row of the echelon form is one dimension.
  DualSpace dual_space() {
    DualSpace space;
    for (std::size_t degree = 0; degree <= monomials_.degree(); ++degree) {
      std::size_t dimension = 0;
      for (std::size_t k = monomials_.start(degree); k < monomials_.start(degree + 1); ++k) {
        if (rows_by_lead_[k].empty()) {
          ++dimension;
        } else if (!eliminate(k)) {
          return {DualSpace::Extent::blurred};
        }
      }
      if (dimension == 0) return {DualSpace::Extent::finite, std::move(space.dimensions)};
      space.dimensions.push_back(dimension);
    }
    return space;
  }

 private:
  void add_multiples(SparseRow row, std::size_t first_variable) {
    if (row.empty()) return;
    constexpr double most_bytes = 300e6;
    bytes_ +=
        static_cast<double>(row.size()) * (sizeof(MatrixEntry) + (static_cast<double>(bits_) / 8));
    if (bytes_ > most_bytes) throw BudgetSpent{Status::precision_exhausted};
    for (std::size_t j = first_variable; j < monomials_.variables(); ++j) {
      SparseRow product;
      for (const auto& [column, value] : row) {
        if (column < monomials_.start(monomials_.degree()))
          product.push_back({monomials_.times(column, j), value});
      }
      add_multiples(std::move(product), j);
    }
    rows_by_lead_[row[0].column].push_back(std::move(row));
  }

  /// False if the pivot has lost so many bits that others may have passed for zero.
  bool eliminate(std::size_t column) {
    std::vector<SparseRow> rows = std::exchange(rows_by_lead_[column], {});
    const auto merit = [&](const SparseRow& row) {
      constexpr double bits_of_a_class = 32;
      const double accuracy = std::min(row[0].value.accuracy(), static_cast<double>(bits_));
      return std::pair(std::floor(accuracy / bits_of_a_class), -std::ssize(row));
    };
    SparseRow rest = std::exchange(*std::ranges::max_element(rows, {}, merit), {});
    const Ball pivot = rest[0].value;
    rest.erase(rest.begin());
    for (SparseRow& row : rows) {
      if (row.empty()) continue;
      TimeLimit::check();
      Ball factor;
      factor.set_quotient(row[0].value, pivot, bits_);
      row.erase(row.begin());
      subtract_multiple(row, factor, rest, bits_);
      drop_zeros(row);
      if (!row.empty()) rows_by_lead_[row[0].column].push_back(std::move(row));
    }
    return pivot.accuracy() > static_cast<double>(bits_) / 4;
  }

  const Monomials& monomials_;
  long bits_;
  std::vector<std::vector<SparseRow>> rows_by_lead_;
  double bytes_ = 0;
};

}  // namespace

std::size_t DualSpace::multiplicity() const {
  return std::reduce(dimensions.begin(), dimensions.end());
}

DualSpace dual_space(SystemEvaluator& f, const Balls& box, std::size_t most_order, long bits) {
  f.values(box, bits);
  const Elimination slopes(f.jacobian(), log_scales_of(box), bits);
  const std::size_t corank = f.unknowns() - slopes.rank();
  if (corank == 0) return {DualSpace::Extent::finite, {1}};
  DualSpace space;
  for (std::size_t degree = 3; degree <= most_order + 1; degree += 1 + (degree / (2 * corank))) {
    if (Monomials::count(corank, degree) > limits::dual_monomials) break;
    const Monomials monomials(corank, degree);
    const auto equations = reduced_equations(f, box, slopes, monomials, bits);
    if (!equations) return {DualSpace::Extent::blurred};
    space = MacaulayMatrix(*equations, monomials, bits).dual_space();
    if (space.extent != DualSpace::Extent::open) break;
  }
  return space;
}

}  // namespace multizero::detail
