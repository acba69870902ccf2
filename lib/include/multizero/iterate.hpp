#pragma once

// The templated solvers for one equation. They are header-only and need nothing but Boost.
#include "multizero/analysis/orders.hpp"
#include "multizero/core/deflation.hpp"
#include "multizero/core/iterate.hpp"
#include "multizero/core/taylor_gamma.hpp"
#include "multizero/methods/all.hpp"
