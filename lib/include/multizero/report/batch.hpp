#pragma once

// A released path.
#include "multizero/batch/batch.hpp"
