#include <fmt/core.h>
#include <malloc.h>

#include "benchmark.hpp"
#include "multizero/systems/anderson.hpp"

namespace benchmark {

namespace {

double heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

}  // namespace

void anderson_scaling() {
  using Vector = multizero::Vector<double>;
  fmt::print(
      "| n | ms per step | ns per step and unknown | MB | bytes per unknown "
      "|\n|--:|--:|--:|--:|--:|\n");
  for (const Eigen::Index n : {100'000, 200'000, 500'000, 1'000'000}) {
    // A contraction with a wide spectrum, so that no step is lost to convergence.
    const Vector rates = Vector::LinSpaced(n, 0, 0.999);
    Vector x = Vector::Zero(n);
    Vector w = x;
    const double before = heap_bytes();
    multizero::AndersonStepper<double> stepper({.depth = 5});
    const auto step = [&] {
      w = rates.array() * x.array() + 1 - x.array();
      x = stepper.step(x, w);
    };
    for (int k = 0; k < 6; ++k) step();
    const double seconds = best_times({step}, 15)[0];
    require(stepper.rank() == 5 && w.norm() < std::sqrt(static_cast<double>(n)) / 2,
            "Anderson acceleration");
    const double bytes = heap_bytes() - before;
    const auto size = static_cast<double>(n);
    fmt::print("| {} | {:.2f} | {:.1f} | {:.1f} | {:.0f} |\n", n, 1e3 * seconds,
               1e9 * seconds / size, bytes / 1e6, bytes / size);
  }
  fmt::print("\n");
}

}  // namespace benchmark
