#include <fmt/core.h>

#include <boost/multiprecision/mpfr.hpp>

#include "benchmark.hpp"
#include "multizero/solve/solve_system.hpp"

namespace benchmark {

namespace {

using Checked = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<120>,
                                              boost::multiprecision::et_off>;

multizero::SystemSolution solve_broyden(std::size_t size) {
  const auto name = [size](std::size_t k) {
    return k == 0 || k > size ? "0" : fmt::format("x{}", k);
  };
  std::vector<std::string> equations;
  std::vector<std::string> variables;
  for (std::size_t k = 1; k <= size; ++k) {
    variables.push_back(name(k));
    equations.push_back(
        fmt::format("(3-2*{0})*{0}-{1}-2*{2}+1", name(k), name(k - 1), name(k + 1)));
  }
  return multizero::solve_system({equations, variables}, std::vector<std::string>(size, "-1"),
                                 {.digits = 100});
}

void check_broyden(const multizero::SystemSolution& solution) {
  require(solution.certified && solution.multiplicity == 1, solution.message);
  std::vector<Checked> x = solution.values<Checked>();
  x.emplace(x.begin());
  x.emplace_back();
  for (std::size_t k = 1; k + 1 < x.size(); ++k)
    require(abs(((3 - (2 * x[k])) * x[k]) - x[k - 1] - (2 * x[k + 1]) + 1) < Checked("1e-98"),
            "Broyden's system");
}

}  // namespace

void systems_by_size() {
  fmt::print("| unknowns | ms | peak MB |\n|--:|--:|--:|\n");
  for (const std::size_t size : {10U, 50U, 100U, 200U, 500U}) {
    check_broyden(solve_broyden(size));
    const double seconds = best_times({[size] { solve_broyden(size); }}, 5)[0];
    fmt::print("| {} | {:.1f} | {:.0f} |\n", size, seconds * 1e3, peak_megabytes());
  }
  fmt::print("\n");
}

}  // namespace benchmark
