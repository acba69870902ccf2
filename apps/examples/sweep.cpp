#include <iostream>
#include <multizero/multizero.hpp>

int main() {
  using namespace multizero;
  const Formula kepler("x-e*sin(x)-M", {{"e", "0.5"}, {"M", "1"}});
  std::cout << solve_in(kepler, {"0", "pi"}, {.digits = 10}).root << '\n';

  const Sweep sweep{.expression = "x^2-a", .grid = Grid({{"a", "1:9:4"}}), .x0 = "-1"};
  solve_sweep(sweep, {.solve = {.digits = 5}}, [](const std::vector<BatchRow>& rows) -> Delivery {
    return [rows] {
      for (const BatchRow& row : rows)
        std::cout << row.problem.parameters[0].value << ' ' << row.solution.root << '\n';
    };
  });
}
