#include <fmt/core.h>

#include <boost/multiprecision/mpfr.hpp>

#include "benchmark.hpp"
#include "multizero/core/iterate.hpp"
#include "multizero/formula/formula.hpp"
#include "multizero/methods/newton_anderson.hpp"

namespace benchmark {

namespace {

using namespace multizero;

/// Newton-Anderson as one would write it without a library.
template <class T, class F>
T loop(const F& f, T x, const T& tolerance) {
  using std::abs;
  T previous_x{};
  T previous_w{};
  for (int k = 0; k < 100; ++k) {
    const auto [value, slope] = f(x);
    if (value == 0) break;
    T w = -value / slope;
    const T step = k == 0 ? w : T((previous_x - x) / (w - previous_w) * w);
    previous_x = x;
    previous_w = std::move(w);
    x += step;
    if (abs(step) < tolerance) break;
  }
  return x;
}

template <class T, class F>
void compare(const char* type, const char* text, F f, const char* start, const char* tolerance) {
  T x0 = from_decimal<T>(start);
  const IterateOptions<T> options{.tolerance = from_decimal<T>(tolerance)};
  const T bound = options.tolerance.value_or(T{});
  const Formula formula(text);
  const auto task = [&](auto run) {
    require(magnitude(T(run() - loop(f, x0, bound))) < bound, text);
    return [&x0, run] {
      T x = run();
      // Each run waits for the one before, or the processor would overlap runs of 100 ns.
      if constexpr (std::floating_point<T>) x0 += 0 * x;
      escape(x0);
      escape(x);
    };
  };
  const std::vector<double> times =
      best_times({task([&] { return loop(f, x0, bound); }),
                  task([&] { return iterate(newton_anderson{}, f, x0, options).x; }),
                  task([&] { return iterate(newton_anderson{}, formula, x0, options).x; })},
                 25);
  fmt::print("| `{}` | {} | {:.3f} | {:.2f} | {:.2f} |\n", text, type, 1e6 * times[0],
             times[1] / times[0], times[2] / times[0]);
}

template <class T>
void compare_on(const char* type, const char* tolerance) {
  using std::exp, std::log;
  const T fifth = T(1) / 5;
  compare<T>(
      type, "(exp(-x)-1+x/5)^4",
      [fifth](const T& x) {
        const T e = exp(-x);
        const T g = e - 1 + x / 5;
        const T cube = g * g * g;
        return std::pair<T, T>{cube * g, 4 * cube * (fifth - e)};
      },
      "5.4", tolerance);
  compare<T>(
      type, "(x^2-1)^2*log(x)",
      [](const T& x) {
        const T g = x * x - 1;
        const T square = g * g;
        const T logarithm = log(x);
        return std::pair<T, T>{square * logarithm, 4 * x * g * logarithm + square / x};
      },
      "10", tolerance);
  compare<T>(
      type, "(x^3+4*x^2-10)^3",
      [](const T& x) {
        const T g = x * x * (x + 4) - 10;
        const T square = g * g;
        return std::pair<T, T>{square * g, 3 * square * x * (3 * x + 8)};
      },
      "2", tolerance);
}

}  // namespace

void iterate_against_loops() {
  fmt::print(
      "| f | type | loop, us | hand-written derivatives | parsed formula "
      "|\n|---|---|--:|--:|--:|\n");
  compare_on<double>("double", "1e-10");
  compare_on<boost::multiprecision::mpfr_float_100>("MPFR, 100 digits", "1e-80");
  fmt::print("\n");
}

}  // namespace benchmark
