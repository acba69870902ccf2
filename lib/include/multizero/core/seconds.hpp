#pragma once

#include <chrono>

namespace multizero {

using Seconds = std::chrono::duration<double>;

}  // namespace multizero
