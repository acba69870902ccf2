#pragma once

// Everything but the bare solvers in n dimensions, which are slow to compile: see systems.hpp.
#include "multizero/batch/batch.hpp"
#include "multizero/batch/sweep_plot.hpp"
#include "multizero/io/formula_file.hpp"
#include "multizero/iterate.hpp"
#include "multizero/paper/reproduction.hpp"
#include "multizero/report/basin_picture.hpp"
#include "multizero/report/plot.hpp"
#include "multizero/report/reports.hpp"
