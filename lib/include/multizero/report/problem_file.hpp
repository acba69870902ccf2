#pragma once

// A released path.
#include "multizero/batch/problem_file.hpp"
