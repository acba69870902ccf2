#pragma once

#include "command.hpp"
#include "multizero/report/basin_picture.hpp"
#include "multizero/report/plot.hpp"

// The flags that ask for a figure, and choose how it looks.
namespace multizero::cli {

/// Its title, labels and size.
std::vector<Flag> figure_flags();

/// --plot, --panels and those.
std::vector<Flag> plot_flags();
Flag plot_axis_flag();

/// Checks the flags of a plot before any work is done.
PlotAxis read_plot_flags(const Arguments& arguments);
void write_plot_if_asked(Figure figure, const std::string& precision, const Arguments& arguments);

PictureOptions read_picture_options(const Arguments& arguments, const std::string& usual_title);

}  // namespace multizero::cli
