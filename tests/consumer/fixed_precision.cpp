// All that the header-only target must do with its oldest Boost.
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <iomanip>
#include <iostream>
#include <multizero/iterate.hpp>
#include <multizero/systems.hpp>

namespace {

template <class T>
void print_root() {
  const auto f = [](auto x) { return pow(x * x - 2, 3) * exp(x); };
  std::cout << std::setprecision(40) << iterate(multizero::newton_anderson{}, f, T(2)).x << ' ';
}

}  // namespace

int main() {
  print_root<boost::multiprecision::cpp_bin_float_50>();
  print_root<boost::multiprecision::mpfr_float_100>();
  using T = boost::multiprecision::mpfr_float_100;
  using Vector = multizero::Vector<T>;
  const auto g = [](const Vector& x) { return Vector{{T((x[0] + 3 / x[0]) / 2)}}; };
  std::cout << multizero::anderson(g, Vector{{T(2)}}).x[0] << '\n';
#ifdef RUNTIME_PRECISION
  print_root<boost::multiprecision::mpfr_float>();
#endif
}
