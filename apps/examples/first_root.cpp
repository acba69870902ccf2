#include <boost/multiprecision/mpfr.hpp>
#include <iostream>
#include <multizero/multizero.hpp>

int main() {
  using boost::multiprecision::mpfr_float_100;
  auto f = [](auto x) { return pow(x * x - 2, 2) * log(x); };  // derivatives are automatic
  auto run = multizero::iterate(multizero::newton_anderson{}, f, mpfr_float_100{"1.5"});
  auto root = multizero::solve(f, 1.5, {.digits = 500});  // proved
  std::cout << run.x << " in " << run.iterations << " steps\n" << root.message << '\n';
}
