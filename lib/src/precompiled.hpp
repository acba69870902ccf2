#pragma once

// Parsed once for the whole library, which halves its build time. Every file still includes what it
// uses; only headers that seldom change belong here. Not fmt: precompiled by GCC at -O0, its
// optimize pragma leaves __OPTIMIZE__ defined, which breaks the intrinsics that Eigen uses.
#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <complex>
#include <condition_variable>
#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <thread>
#include <variant>
#include <vector>

#include "ball/ball.hpp"
#include "ball/short_vector.hpp"
