#pragma once

// The templated solvers in n dimensions. They are header-only, and need Eigen as well as Boost.
#include "multizero/systems/newton_anderson_system.hpp"
