#include <iostream>

#include "benchmark.hpp"

int main(int argc, char** argv) {
  const std::string section = argc > 1 ? argv[1] : "";
  try {
    if (section == "solve") {
      benchmark::solve_against_peers(argc > 2 ? argv[2] : "");
    } else if (section == "iterate") {
      benchmark::iterate_against_loops();
    } else if (section == "basins") {
      benchmark::basins_against_loop();
    } else if (section == "systems") {
      benchmark::systems_by_size();
    } else if (section == "anderson") {
      benchmark::anderson_scaling();
    } else {
      std::cerr << "usage: multizero-benchmark (solve [TIMES.csv] | iterate | basins | systems | "
                   "anderson)\n";
      return 2;
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
