#include "multizero/batch/sweep_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ball/decimal_text.hpp"
#include "multizero/io/text.hpp"
#include "proof/problem.hpp"

namespace multizero {

using namespace detail;

SweepPlot::SweepPlot(Sweep sweep) : sweep_(std::move(sweep)) {
  const Grid& grid = sweep_.grid;
  if (grid.axes().empty()) throw InputError("a plot needs a parameter with a list or a range");
  for (const Grid::Axis& axis : grid.axes()) {
    if (axis.size >= axis_.size) axis_ = axis;
  }
  if (grid.size() > limits::plotted_values || grid.size() / axis_.size > limits::plotted_curves) {
    throw InputError(fmt::format("a plot holds at most {} curves and {} values, not {} and {}",
                                 limits::plotted_curves, limits::plotted_values,
                                 grid.size() / axis_.size, grid.size()));
  }
  for (std::size_t step = 0; step < axis_.size; ++step)
    static_cast<void>(abscissa(step * axis_.stride));
}

double SweepPlot::abscissa(std::size_t index) const {
  const Parameters point = sweep_.grid[index];
  const Parameter& swept = point[axis_.position];
  const Constant constant(swept.value, "parameter " + excerpt(swept.name), point);
  const Ball value = constant_ball(constant, 64);
  if (value.imag_part().excludes_zero()) constant.reject("must be real for a plot");
  return value.nearest_double().real();
}

std::string SweepPlot::label(std::size_t index) const {
  const Parameters point = sweep_.grid[index];
  std::vector<std::string> others;
  for (const Grid::Axis& axis : sweep_.grid.axes()) {
    if (axis.position != axis_.position)
      others.push_back(point[axis.position].name + " = " + point[axis.position].value);
  }
  return excerpt(joined(others));
}

void SweepPlot::add(std::size_t row, const Solution& solution) {
  const std::complex<double> root =
      solution.converged() ? read_decimal(solution.root, solution.root_imag, 64).nearest_double()
                           : std::complex<double>(NAN, NAN);
  points_.push_back({row - 1, root.real(), root.imag()});
  is_complex_ = is_complex_ || (solution.converged() && solution.root_imag != "0");
}

Figure SweepPlot::figure() const {
  const std::string x_label = sweep_.grid[0][axis_.position].name;
  std::vector<Panel> panels{{.title = excerpt(sweep_.expression),
                             .x_label = x_label,
                             .y_label = is_complex_ ? "real part of the root" : "root",
                             .fits_points = true}};
  if (is_complex_)
    panels.push_back({.x_label = x_label, .y_label = "imaginary part", .fits_points = true});
  for (Panel& panel : panels) {
    panel.curves.resize(sweep_.grid.size() / axis_.size);
    for (const Point& point : points_) {
      const std::size_t line =
          (point.index / (axis_.stride * axis_.size) * axis_.stride) + (point.index % axis_.stride);
      Curve& curve = panel.curves[line];
      if (curve.points.empty()) curve = {label(point.index), line};
      curve.points.emplace_back(abscissa(point.index),
                                &panel == panels.data() ? point.real : point.imag);
    }
  }
  return {panels, panels.size()};
}

}  // namespace multizero
