#pragma once

#include <vector>

#include "multizero/batch/sweep.hpp"
#include "multizero/report/plot.hpp"

namespace multizero {

namespace limits {
inline constexpr std::size_t plotted_values = 1'000'000;
inline constexpr std::size_t plotted_curves = 40;
}  // namespace limits

/// Draws the roots of a sweep against the parameter with the most values, with a curve for each
/// combination of the others. A failure leaves a gap.
class SweepPlot {
 public:
  /// Throws an InputError if the sweep cannot be drawn, so that no work is wasted.
  explicit SweepPlot(Sweep sweep);

  void add(std::size_t row, const Solution& solution);

  /// With a second panel if a root has an imaginary part.
  [[nodiscard]] Figure figure() const;

 private:
  struct Point {
    std::size_t index = 0;
    double real = 0;
    double imag = 0;
  };

  [[nodiscard]] double abscissa(std::size_t index) const;
  [[nodiscard]] std::string label(std::size_t index) const;

  Sweep sweep_;
  Grid::Axis axis_;
  std::vector<Point> points_;
  bool is_complex_ = false;
};

}  // namespace multizero
