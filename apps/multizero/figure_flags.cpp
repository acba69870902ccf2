#include "figure_flags.hpp"

#include <algorithm>

#include "multizero/io/text.hpp"

namespace multizero::cli {

namespace {

/// The width and the height, in inches.
std::array<std::optional<double>, 2> read_figure_size(const Arguments& arguments) {
  const std::vector<std::string> lengths = arguments.list("--figure-size");
  std::array<std::optional<double>, 2> size;
  for (std::size_t k = 0; k < lengths.size(); ++k) {
    for (const auto& [unit, per_inch] :
         {std::pair{"in", 1.0}, {"cm", 2.54}, {"mm", 25.4}, {"pt", 72.27}}) {
      const std::string_view number =
          detail::trimmed(std::string_view(lengths[k]).substr(0, lengths[k].rfind(unit)));
      if (k < size.size() && lengths[k].ends_with(unit) && detail::is_decimal_number(number))
        size[k] = Constant(number, "--figure-size").value<double>() / per_inch;
    }
    if (k >= size.size() || size[k].value_or(0) < 1 || size[k] > 100) {
      throw InputError(
          "--figure-size takes a width, or a width and a height, from 1 to 100 inches and with "
          "their units, as in 8.5cm or 5in,3in; not '" +
          detail::excerpt(lengths[k]) + "'");
    }
  }
  return size;
}

std::vector<PanelKind> read_panels(const Arguments& arguments) {
  const std::vector<std::string> valid{"error", "order", "multiplicity"};
  std::vector<PanelKind> kinds;
  for (const std::string& name : arguments.list("--panels")) {
    const auto found = std::ranges::find(valid, name);
    if (found == valid.end())
      throw InputError("--panels takes some of " + detail::joined(valid) + ", not '" +
                       detail::excerpt(name) + "'");
    kinds.push_back(static_cast<PanelKind>(found - valid.begin()));
  }
  return kinds;
}

}  // namespace

std::vector<Flag> figure_flags() {
  return {{"--title", "TEXT", "The figure's title; a space for none"},
          {"--xlabel", "TEXT", "The label of its x axes"},
          {"--ylabel", "TEXT", "The label of its y axis; repeat it for further panels", true},
          {"--figure-size", "W[,H]", "Its size in in, cm, mm or pt, such as 8.5cm,6cm"}};
}

std::vector<Flag> plot_flags() {
  std::vector<Flag> flags = figure_flags();
  flags.insert(
      flags.begin(),
      {{"--plot", "FILE", "Draw the convergence as .svg, .pdf or .png, or write the script as .gp"},
       {"--panels", "A,B,...", "Draw only these of error, order and multiplicity"}});
  return flags;
}

Flag plot_axis_flag() {
  return {"--against", "AXIS", "The plot's x axis: iterations (default) or evaluations"};
}

PlotAxis read_plot_flags(const Arguments& arguments) {
  if (const auto path = arguments.text("--plot")) require_plot_path(*path);
  for (const Flag& flag : plot_flags()) {
    if (arguments.has(flag.name) && !arguments.has("--plot"))
      throw InputError(flag.name + " goes with --plot");
  }
  read_figure_size(arguments);
  read_panels(arguments);
  return static_cast<PlotAxis>(
      arguments.choice("--against", {"iterations", "evaluations"}).value_or(0));
}

void write_plot_if_asked(Figure figure, const std::string& precision, const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("--plot");
  if (!path) return;
  figure.footer = Report{arguments.command_line(), precision}.provenance();
  std::tie(figure.width, figure.height) = std::tuple_cat(read_figure_size(arguments));
  if (const auto title = arguments.text("--title")) {
    figure.title = *title;
    // A single row needs no heading beside it.
    if (figure.panels.size() == figure.columns) figure.panels[0].title.clear();
  }
  const std::vector<std::string> y_labels = arguments.all("--ylabel");
  const std::vector<PanelKind> kinds = read_panels(arguments);
  if (!kinds.empty()) keep_panels(figure, kinds);
  const std::size_t per_problem = kinds.size() == 1 ? 1 : figure.columns;
  for (std::size_t k = 0; k < figure.panels.size(); ++k) {
    Panel& panel = figure.panels[k];
    panel.x_label = arguments.text("--xlabel").value_or(panel.x_label);
    if (k % per_problem < y_labels.size()) panel.y_label = y_labels[k % per_problem];
  }
  write_plot(figure, *path);
}

PictureOptions read_picture_options(const Arguments& arguments, const std::string& usual_title) {
  const auto [width, height] = read_figure_size(arguments);
  return {arguments.text("--title").value_or(usual_title),
          "",
          !arguments.has("--no-legend"),
          arguments.text("--xlabel"),
          arguments.text("--ylabel"),
          width,
          height};
}

}  // namespace multizero::cli
