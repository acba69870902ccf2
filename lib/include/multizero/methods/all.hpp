#pragma once

#include "multizero/methods/adaptive_newton.hpp"
#include "multizero/methods/halley.hpp"
#include "multizero/methods/modified_newton.hpp"
#include "multizero/methods/newton.hpp"
#include "multizero/methods/newton_anderson.hpp"
#include "multizero/methods/pc_newton.hpp"
#include "multizero/methods/schroder.hpp"
#include "multizero/methods/secant.hpp"
