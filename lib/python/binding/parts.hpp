#pragma once

#include "multizero/formula/equations.hpp"
#include "options.hpp"

// The parts of the module `_core`, which _core.pyi describes.
namespace multizero::python {

void add_numbers(py::module_& module);
void add_reports(py::module_& module);
void add_answers(py::module_& module);
void add_studies(py::module_& module);

/// The option `black_box`: see _black_box.py. It may be used without the interpreter's lock.
BlackBox black_box_of(const Options& options);

/// The options `equations`, `variables` and `parameters`.
Equations equations_of(const Options& options);

}  // namespace multizero::python
