#pragma once

// A released path.
#include "multizero/paper/reproduction.hpp"
