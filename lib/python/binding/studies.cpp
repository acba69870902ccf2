#include <pybind11/stl/filesystem.h>

#include "interruption.hpp"
#include "multizero/batch/problem_file.hpp"
#include "multizero/report/basin_picture.hpp"
#include "multizero/report/plot.hpp"
#include "multizero/report/reports.hpp"
#include "parts.hpp"

// Bare runs, derivations and planes.
namespace multizero::python {

namespace {

/// A result of any kind, with what can be made of it.
struct Study {
  /// With any of these columns that are there only on request.
  std::function<Report(const Texts& columns)> report;
  std::function<Figure(PlotAxis)> figure{};
  std::shared_ptr<const Basins> planes{};
};

Study study_of(Report report) {
  return {[report = std::move(report)](const Texts&) { return report; }};
}

struct ChosenMethods {
  std::vector<Method> methods;
  /// They tell the members of a family apart.
  Texts labels;
};

ChosenMethods methods_of(const Options& options) {
  ChosenMethods chosen;
  for (const py::dict& entry : options.required<std::vector<py::dict>>("methods")) {
    const Options own(entry);
    const auto source = own.required<std::string>("source");
    const bool is_text = own.required<bool>("is_text");
    for (Method& method : source == "all" ? Method::all()
                                          : std::vector{is_text ? Method(MethodFile(source))
                                                                : Method::named(source)}) {
      Texts values;
      for (const auto& [name, value] : own.parameters()) {
        if (method.file() == nullptr) throw InputError(method.name() + " has no parameters");
        method = method.file()->with_parameter(name, value);
        values.push_back(name + "=" + value);
      }
      chosen.labels.push_back(own.get<std::string>("name").value_or(
          method.name() + (values.empty() ? "" : " (" + detail::joined(values) + ")")));
      chosen.methods.push_back(std::move(method));
    }
  }
  if (chosen.methods.empty()) options.reject("methods", "holds no method");
  return chosen;
}

Method method_of(const Options& options) {
  const std::vector<Method> methods = methods_of(options).methods;
  if (methods.size() > 1) throw InputError("method: one is needed here; compare runs several");
  return methods[0];
}

RunSettings run_settings(const Options& options, Interruption& interruption) {
  RunSettings run{.max_iterations = options.count("max_iterations", limits::iterations),
                  .time_limit = options.time_limit(),
                  .steps = options.count("steps", limits::iterations),
                  .stop = options.choice<StopRule>(
                      "stop", {"step", "residual", "sum", "sum-before", "either", "both", "error"}),
                  .stop_token = interruption.token()};
  options.read("digits", run.digits);
  options.read("double", run.hardware_double);
  options.read("tolerance", run.tolerance);
  if (run.digits && run.hardware_double) throw InputError("give digits or double, not both");
  if (run.steps && (run.tolerance || run.max_iterations || run.stop != StopRule::step))
    throw InputError("steps does not go with tolerance, max_iterations or stop");
  return run;
}

Study trace_one(const py::kwargs& arguments) {
  const Options options(arguments);
  Interruption interruption;
  const TraceOptions settings{run_settings(options, interruption),
                              options.number("multiplicity"),
                              options.number("root"),
                              options.get<bool>("theory").value_or(false),
                              options.interval(),
                              options.progress()};
  const Formula f = options.formula();
  const std::string x0 = options.number("x0").value_or("");
  const Method method = method_of(options);
  const Trace result = interruption.run([&] { return trace(f, x0, method, settings); });
  Study study = study_of(make_report(result));
  study.figure = [result, title = detail::excerpt(options.required<std::string>("f"))](
                     PlotAxis axis) { return make_figure(result, title, axis); };
  return study;
}

std::vector<TestProblem> problems_of(const Options& options) {
  if (const auto path = options.get<std::string>("file")) {
    ProblemReader reader = ProblemReader::open(*path);
    reader.set_parameters({.given = options.parameters()});
    std::vector<TestProblem> problems = reader.read_all();
    for (const TestProblem& problem : problems) {
      if (!problem.error.empty()) throw InputError(problem.error);
    }
    return problems;
  }
  std::vector<TestProblem> problems;
  for (const py::dict& entry : options.required<std::vector<py::dict>>("problems")) {
    const Options own(entry);
    [[maybe_unused]] const Formula checked = own.formula();
    problems.push_back({.name = own.get<std::string>("name").value_or(""),
                        .expression = own.required<std::string>("f"),
                        .x0 = own.required<std::string>("x0"),
                        .multiplicity = own.get<std::string>("multiplicity"),
                        .root = own.get<std::string>("root"),
                        .parameters = own.parameters()});
  }
  return problems;
}

Study compare_all(const py::kwargs& arguments) {
  const Options options(arguments);
  Interruption interruption;
  const CompareOptions settings{.run = run_settings(options, interruption),
                                .keep_steps = true,
                                .threads = options.threads(),
                                .progress = options.progress()};
  const std::vector<TestProblem> problems = problems_of(options);
  if (problems.empty()) throw InputError("there is no problem to compare the methods on");
  const ChosenMethods chosen = methods_of(options);
  const auto cells = std::make_shared<std::vector<Comparison>>(
      interruption.run([&] { return compare(problems, chosen.methods, settings); }));
  for (Comparison& cell : *cells) {
    if (!cell.problem.error.empty()) throw InputError(cell.problem.error);
    cell.trace.method = chosen.labels[(cell.row - 1) % chosen.labels.size()];
  }
  return {[cells](const Texts& columns) { return make_report(*cells, columns); },
          [cells, count = problems.size()](PlotAxis axis) {
            if (count > limits::plotted_problems) {
              throw InputError("a plot has at most " + std::to_string(limits::plotted_problems) +
                               " problems");
            }
            return make_figure(*cells, axis);
          }};
}

Study derive(const py::kwargs& arguments) {
  const Options options(arguments);
  Interruption interruption;
  OrderOptions settings{.multiplicity = options.number("multiplicity"),
                        .time_limit = options.time_limit(),
                        .stop_token = interruption.token()};
  options.read("free", settings.free);
  options.read("target", settings.target);
  options.read("terms", settings.terms);
  if (const auto x0 = options.number("x0")) settings.check = {options.formula(), *x0};
  const Method method = method_of(options);
  return study_of(make_report(interruption.run([&] { return derive_order(method, settings); })));
}

Study paint(const py::kwargs& arguments) {
  const Options options(arguments);
  Interruption interruption;
  BasinsOptions settings{.multiplicity = options.number("multiplicity"),
                         .threads = options.threads(),
                         .progress = options.progress(),
                         .time_limit = options.time_limit(),
                         .stop_token = interruption.token()};
  options.read("size", settings.size);
  options.read("digits", settings.digits);
  options.read("double", settings.hardware_double);
  options.read("tolerance", settings.tolerance);
  options.read("max_iterations", settings.max_iterations);
  const Formula f = options.formula();
  const Box box = options.box().value_or(Box{});
  const ChosenMethods chosen = methods_of(options);
  Basins result = interruption.run([&] { return basins(f, box, chosen.methods, settings); });
  for (std::size_t k = 0; k < result.planes.size(); ++k) result.planes[k].method = chosen.labels[k];
  result.problem = options.required<std::string>("f");
  Study study = study_of(make_report(result, settings.digits));
  study.planes = std::make_shared<const Basins>(std::move(result));
  return study;
}

Study trace_equations(const py::kwargs& arguments) {
  const Options options(arguments);
  Interruption interruption;
  SystemTraceOptions settings{
      .run = run_settings(options, interruption),
      .safeguard = options.choice<Safeguard>("safeguard", {"none", "standard", "adaptive"}),
      .progress = options.progress()};
  options.read("residual_tolerance", settings.residual_tolerance);
  options.read("depth", settings.depth);
  options.read("damping", settings.damping);
  options.read("safeguard_ratio", settings.safeguard_ratio);
  const Equations equations = equations_of(options);
  const Texts x0 = options.numbers("x0").value_or(Texts{});
  const SystemTrace result =
      interruption.run([&] { return trace_system(equations, x0, settings); });
  Study study = study_of(make_report(result));
  study.figure = [result](PlotAxis) { return make_figure(result); };
  return study;
}

PictureOptions picture_options(const Study& study, const Options& options) {
  PictureOptions picture{.title = study.planes ? detail::excerpt(study.planes->problem) : "",
                         .provenance = study.report({}).provenance()};
  options.read("title", picture.title);
  options.read("legend", picture.legend);
  options.read("width", picture.width);
  options.read("height", picture.height);
  for (const auto& [name, inches] :
       {std::pair{"width", picture.width}, {"height", picture.height}}) {
    if (inches && std::clamp(*inches, 1.0, 100.0) != *inches)
      options.reject(name, "is not from 1 to 100 inches");
  }
  return picture;
}

/// Returns false if a picture is bare for want of gnuplot.
bool draw(const Study& study, const py::kwargs& arguments) {
  const Options options(arguments);
  const auto path = options.required<std::filesystem::path>("path");
  const PictureOptions picture = picture_options(study, options);
  const auto axis = options.choice<PlotAxis>("against", {"iterations", "evaluations"});
  const Unlocked unlocked;
  if (study.planes) {
    require_planes_path(path);
    return write_planes({*study.planes}, path, picture);
  }
  require_plot_path(path);
  Figure figure = study.figure(axis);
  figure.footer = picture.provenance;
  figure.title = picture.title;
  figure.width = picture.width;
  figure.height = picture.height;
  write_plot(figure, path);
  return true;
}

py::bytes png_of(const Study& study) {
  return basin_picture(*study.planes, picture_options(study, Options(py::dict())));
}

}  // namespace

void add_studies(py::module_& module) {
  py::class_<Study>(module, "Study")
      .def("report", [](const Study& study, const Texts& columns) { return study.report(columns); })
      .def("draw", draw)
      .def("png", png_of);
  module.def("trace", trace_one);
  module.def("compare", compare_all);
  module.def("order", derive);
  module.def("basins", paint);
  module.def("trace_system", trace_equations);
}

}  // namespace multizero::python
