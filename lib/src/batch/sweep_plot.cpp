#include "multizero/batch/sweep_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ball/decimal_text.hpp"
#include "multizero/io/text.hpp"
#include "proof/problem.hpp"

namespace multizero {

using namespace detail;

SweepPlot::SweepPlot(Sweep sweep)
    : SweepPlot(std::move(sweep.grid), excerpt(sweep.expression), {"root"}) {}

SweepPlot::SweepPlot(Grid grid, std::string title, std::vector<std::string> names)
    : grid_(std::move(grid)), title_(std::move(title)), names_(std::move(names)) {
  if (names_.size() > limits::plotted_variables) {
    throw InputError(fmt::format("a plot holds at most {} variables, not {}",
                                 limits::plotted_variables, names_.size()));
  }
  if (grid_.axes().empty()) throw InputError("a plot needs a parameter with a list or a range");
  for (const Grid::Axis& axis : grid_.axes()) {
    if (axis.size >= axis_.size) axis_ = axis;
  }
  if (grid_.size() > limits::plotted_values || grid_.size() / axis_.size > limits::plotted_curves) {
    throw InputError(fmt::format("a plot holds at most {} curves and {} values, not {} and {}",
                                 limits::plotted_curves, limits::plotted_values,
                                 grid_.size() / axis_.size, grid_.size()));
  }
  for (std::size_t step = 0; step < axis_.size; ++step)
    static_cast<void>(abscissa(step * axis_.stride));
}

double SweepPlot::abscissa(std::size_t index) const {
  const Parameters point = grid_[index];
  const Parameter& swept = point[axis_.position];
  const Constant constant(swept.value, "parameter " + excerpt(swept.name), point);
  const Ball value = constant_ball(constant, 64);
  if (value.imag_part().excludes_zero()) constant.reject("must be real for a plot");
  return value.nearest_double().real();
}

std::string SweepPlot::label(std::size_t index) const {
  const Parameters point = grid_[index];
  std::vector<std::string> others;
  for (const Grid::Axis& axis : grid_.axes()) {
    if (axis.position != axis_.position)
      others.push_back(point[axis.position].name + " = " + point[axis.position].value);
  }
  return excerpt(joined(others));
}

void SweepPlot::add(std::size_t row, const Solution& solution) {
  const DecimalComplex root{solution.root, solution.root_imag};
  add_components(row, std::span(&root, solution.converged() ? 1 : 0));
}

void SweepPlot::add_components(std::size_t row, std::span<const DecimalComplex> root) {
  indices_.push_back(row - 1);
  for (std::size_t j = 0; j < names_.size(); ++j) {
    const bool is_found = j < root.size();
    values_.push_back(is_found ? read_decimal(root[j].real, root[j].imag, 64).nearest_double()
                               : std::complex<double>(NAN, NAN));
    is_complex_ = is_complex_ || (is_found && root[j].imag != "0");
  }
}

Panel SweepPlot::panel(std::size_t component, bool imaginary) const {
  const std::string& name = names_[component];
  const bool is_system = title_.empty();
  Panel panel{.x_label = grid_[0][axis_.position].name, .y_label = name, .fits_points = true};
  if (is_complex_ && is_system) panel.y_label = (imaginary ? "Im " : "Re ") + name;
  if (is_complex_ && !is_system)
    panel.y_label = imaginary ? "imaginary part" : "real part of the root";
  panel.curves.resize(grid_.size() / axis_.size);
  for (std::size_t k = 0; k < indices_.size(); ++k) {
    const std::size_t index = indices_[k];
    const std::size_t line =
        (index / (axis_.stride * axis_.size) * axis_.stride) + (index % axis_.stride);
    const std::complex<double> value = values_[(k * names_.size()) + component];
    Curve& curve = panel.curves[line];
    if (curve.points.empty()) curve = {label(index), line};
    curve.points.emplace_back(abscissa(index), imaginary ? value.imag() : value.real());
  }
  return panel;
}

Figure SweepPlot::figure() const {
  std::vector<Panel> panels;
  for (std::size_t j = 0; j < names_.size(); ++j) {
    panels.push_back(panel(j, false));
    if (is_complex_) panels.push_back(panel(j, true));
  }
  panels[0].title = title_;
  return {panels, std::min<std::size_t>(panels.size(), 2)};
}

}  // namespace multizero
