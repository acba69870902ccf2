#include "multizero/formula/function_list.hpp"
#include "multizero/report/table.hpp"
#include "parts.hpp"

// NOLINTNEXTLINE: the macro's own code breaks several rules.
PYBIND11_MODULE(_core, module) {
  namespace py = pybind11;
  using namespace multizero;
  py::register_local_exception<InputError>(module, "InputError", PyExc_ValueError);
  py::register_local_exception<OutputError>(module, "OutputError", PyExc_OSError);
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 asks for this signature.
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const python::PythonError& raised) {
      raised.error().restore();
    }
  });
  module.attr("version") = version();
  module.def("functions", [] {
    py::list rows;
    for (const FunctionInfo& f : function_list())
      rows.append(py::make_tuple(f.call, f.other_names, f.definition));
    return rows;
  });
  python::add_numbers(module);
  python::add_reports(module);
  python::add_answers(module);
  python::add_studies(module);
}
