#include <fmt/core.h>

#include <complex>
#include <numbers>

#include "benchmark.hpp"
#include "multizero/analysis/basins.hpp"

namespace benchmark {

namespace {

using Complex = std::complex<double>;
constexpr int side = 601;

/// Newton-Anderson over [-2, 2]^2 with the stopping rule of `basins`. Returns the mean iterations.
template <class F>
double compiled_plane(F f, const std::vector<Complex>& roots) {
  std::vector<std::pair<std::int16_t, std::int16_t>> fates;
  fates.reserve(std::size_t{side} * side);
  double total = 0;
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      Complex x((4.0 * column / (side - 1)) - 2, 2 - (4.0 * row / (side - 1)));
      Complex previous_x;
      Complex previous_w;
      const auto is_near = [&](Complex root) { return std::norm(x - root) < 1e-6; };
      auto root = std::ranges::find_if(roots, is_near);
      int k = 0;
      for (; k < 100 && root == roots.end(); ++k) {
        const auto [value, slope] = f(x);
        const Complex w = -value / slope;
        const Complex step = k == 0 ? w : (previous_x - x) / (w - previous_w) * w;
        if (!multizero::is_finite(step) || std::norm(step) < 4e-15) break;
        previous_x = x;
        previous_w = w;
        x += step;
        root = std::ranges::find_if(roots, is_near);
      }
      fates.emplace_back(root - roots.begin(), k);
      total += k;
    }
  }
  escape(fates);
  return total / (side * side);
}

template <class F>
void compare_planes(const char* text, F f, const std::vector<Complex>& roots) {
  double ours = 0;
  double compiled = 0;
  const std::vector<double> times =
      best_times({[&] { compiled = compiled_plane(f, roots); },
                  [&] {
                    ours = multizero::basins(multizero::Formula(text), {{"-2", "2"}, {"-2", "2"}},
                                             {{}}, {.size = side, .threads = 1})
                               .planes[0]
                               .mean_iterations;
                  }},
                 5);
  require(std::abs(ours / compiled - 1) < 0.02, text);
  fmt::print("| `{}` | {:.0f} | {:.0f} | {:.2f} |\n", text, 1e3 * times[0], 1e3 * times[1],
             times[1] / times[0]);
}

}  // namespace

void basins_against_loop() {
  const Complex third = std::polar(1.0, 2 * std::numbers::pi / 3);
  fmt::print("| f | compiled loop, ms | basins, ms | ratio |\n|---|--:|--:|--:|\n");
  compare_planes("(x^2-1)^2",
                 [](Complex x) {
                   const Complex g = x * x - 1.0;
                   return std::pair{g * g, 4.0 * x * g};
                 },
                 {-1, 1});
  compare_planes("(x^3-1)^4",
                 [](Complex x) {
                   const Complex square = x * x;
                   const Complex g = square * x - 1.0;
                   const Complex cube = g * g * g;
                   return std::pair{cube * g, 12.0 * cube * square};
                 },
                 {1, third, std::conj(third)});
  compare_planes("(x^3-1)^4*exp(x)",
                 [](Complex x) {
                   const Complex square = x * x;
                   const Complex g = square * x - 1.0;
                   const Complex common = g * g * g * std::exp(x);
                   return std::pair{common * g, common * (12.0 * square + g)};
                 },
                 {1, third, std::conj(third)});
  fmt::print("\n");
}

}  // namespace benchmark
