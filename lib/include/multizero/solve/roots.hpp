#pragma once

// A released path.
#include "multizero/roots/roots.hpp"
