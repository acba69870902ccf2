#pragma once

#include <complex>
#include <span>
#include <vector>

#include "multizero/batch/sweep.hpp"
#include "multizero/batch/system_sweep.hpp"
#include "multizero/report/plot.hpp"

namespace multizero {

namespace limits {
inline constexpr std::size_t plotted_values = 1'000'000;
inline constexpr std::size_t plotted_curves = 40;
inline constexpr std::size_t plotted_variables = 8;
}  // namespace limits

/// Draws the roots of a sweep against the parameter with the most values, with a curve for each
/// combination of the others. A failure leaves a gap.
class SweepPlot {
 public:
  /// Throws an InputError if the sweep cannot be drawn, so that no work is wasted.
  explicit SweepPlot(Sweep sweep);
  /// With a panel for each variable.
  template <std::same_as<SystemSweep> System>
  explicit SweepPlot(const System& sweep) : SweepPlot(sweep.grid, "", sweep.system.variables) {}

  void add(std::size_t row, const Solution& solution);
  void add(const SystemRow& row) { add_components(row.row, row.solution.x); }

  /// With a second panel if a root has an imaginary part.
  [[nodiscard]] Figure figure() const;

 private:
  /// A system has no title.
  SweepPlot(Grid grid, std::string title, std::vector<std::string> names);

  /// `root` is empty after a failure.
  void add_components(std::size_t row, std::span<const DecimalComplex> root);
  [[nodiscard]] Panel panel(std::size_t component, bool imaginary) const;
  [[nodiscard]] double abscissa(std::size_t index) const;
  [[nodiscard]] std::string label(std::size_t index) const;

  Grid grid_;
  std::string title_;
  std::vector<std::string> names_;
  Grid::Axis axis_;
  std::vector<std::size_t> indices_;
  /// For each index, one for each name
  std::vector<std::complex<double>> values_;
  bool is_complex_ = false;
};

}  // namespace multizero
