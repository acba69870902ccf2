#include "interruption.hpp"
#include "multizero/report/reports.hpp"
#include "parts.hpp"

// `solve`, `roots` and systems.
namespace multizero::python {

namespace {

SolveOptions solve_options(const Options& options, Interruption& interruption) {
  SolveOptions result{.time_limit = options.time_limit(),
                      .stop_token = interruption.token(),
                      .progress = options.progress()};
  options.read("digits", result.digits);
  using Known = std::vector<std::tuple<std::string, std::string, int, double>>;
  for (const auto& [real, imag, digits, multiplicity] :
       options.get<Known>("known_roots").value_or(Known{})) {
    result.known_roots.push_back({Status::converged, real, imag, digits, multiplicity});
  }
  return result;
}

template <class Answer>
Answer with_remark(Answer answer, const Options& options) {
  answer.message += options.get<std::string>("remark").value_or("");
  return answer;
}

Solution solve_one(const py::kwargs& arguments) {
  const Options options(arguments);
  Interruption interruption;
  const SolveOptions settings = solve_options(options, interruption);
  const std::optional<Interval> interval = options.interval();
  const std::optional<std::string> x0 = options.number("x0");
  const auto search = [&](const auto& f) {
    return interruption.run([&] {
      return interval ? solve_in(f, *interval, settings, x0.value_or(""))
                      : solve(f, x0.value_or(std::string(default_start)), settings);
    });
  };
  return options.object("black_box").is_none() ? with_remark(search(options.formula()), options)
                                               : search(black_box_of(options));
}

Region region_of(const Options& options) {
  if (const auto interval = options.interval()) return *interval;
  if (const auto box = options.box()) return *box;
  if (const auto disc = options.numbers("disc")) return Disc{disc->at(0), disc->at(1)};
  return Everywhere{};
}

RootList list_roots(const py::kwargs& arguments) {
  const Options options(arguments);
  Interruption interruption;
  RootsOptions settings{.time_limit = options.time_limit(),
                        .count = options.count("count", limits::roots),
                        .threads = options.threads(),
                        .progress = options.progress(),
                        .stop_token = interruption.token()};
  options.read("digits", settings.digits);
  const Formula f = options.formula();
  const Region region = region_of(options);
  return with_remark(interruption.run([&] { return find_roots(f, region, settings); }), options);
}

SystemSolution solve_equations(const py::kwargs& arguments) {
  const Options options(arguments);
  Interruption interruption;
  const SolveOptions settings = solve_options(options, interruption);
  const Equations equations = equations_of(options);
  const Texts x0 = options.numbers("x0").value_or(Texts{});
  return with_remark(interruption.run([&] { return solve_system(equations, x0, settings); }),
                     options);
}

template <class Answer>
py::class_<Answer> answer_class(py::module_& module, const char* name) {
  return py::class_<Answer>(module, name)
      .def_property_readonly("status",
                             [](const Answer& answer) { return to_string(answer.status); })
      .def_readonly("message", &Answer::message);
}

void add_solution(py::module_& module) {
  answer_class<Solution>(module, "Solution")
      .def_readonly("root", &Solution::root)
      .def_readonly("root_imag", &Solution::root_imag)
      .def_readonly("digits", &Solution::digits)
      .def_readonly("multiplicity", &Solution::multiplicity)
      .def_readonly("certified", &Solution::certified)
      .def("report", [](const Solution& s, int digits) { return make_report(s, digits); });
}

}  // namespace

Equations equations_of(const Options& options) {
  const auto equations = options.required<Texts>("equations");
  const Parameters all = options.parameters();
  Texts texts = options.required<Texts>("x0");
  texts.insert(texts.end(), equations.begin(), equations.end());
  detail::require_named_by(texts, all);
  return {equations, options.required<Texts>("variables"), {}, detail::named_by(equations, all)};
}

void add_answers(py::module_& module) {
  add_solution(module);
  answer_class<RootList>(module, "RootList")
      .def_property_readonly("roots", [](const RootList& list) { return list.roots; })
      .def_readonly("complete", &RootList::complete)
      .def("report", [](const RootList& list, int digits) { return make_report(list, digits); });
  answer_class<SystemSolution>(module, "SystemSolution").def("report", system_report);
  module.def("solve", solve_one);
  module.def("roots", list_roots);
  module.def("solve_system", solve_equations);
}

}  // namespace multizero::python
