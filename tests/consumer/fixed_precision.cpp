// All that the header-only target must do with its oldest Boost.
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <iomanip>
#include <iostream>
#include <multizero/iterate.hpp>
#include <multizero/systems.hpp>

namespace {

template <class T>
void print_roots() {
  const auto f = [](auto x) { return pow(x * x - 2, 3) * exp(x); };
  const auto g = []<class U>(const multizero::Vector<U>& x) {
    return multizero::Vector<U>{{(x[0] * x[0]) - x[1], x[1] - 3}};
  };
  std::cout << std::setprecision(40) << iterate(multizero::newton_anderson{}, f, T(2)).x << ' '
            << multizero::newton_anderson_system(g, multizero::Vector<T>{{T(2), T(2)}}).x[0]
            << '\n';
}

}  // namespace

int main() {
  print_roots<boost::multiprecision::cpp_bin_float_50>();
  print_roots<boost::multiprecision::mpfr_float_100>();
#ifdef RUNTIME_PRECISION
  print_roots<boost::multiprecision::mpfr_float>();
#endif
}
