#include <boost/math/special_functions/zeta.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <iostream>
#include <multizero/multizero.hpp>

int main() {
  using boost::multiprecision::mpfr_float;
  auto f = [](const mpfr_float& x) -> mpfr_float {
    return x > 1 ? mpfr_float(pow(boost::math::zeta(x) - 2, 3)) : mpfr_float(1);
  };
  const multizero::Solution found = multizero::solve(f, 1.5, {.digits = 30});
  std::cout << found.root << " has multiplicity " << found.multiplicity << '\n';
}
