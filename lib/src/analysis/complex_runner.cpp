#include <boost/multiprecision/mpc.hpp>

#include "analysis/typed_runner.hpp"

namespace multizero::detail {

std::unique_ptr<BareRunner> make_complex_runner(const Formula& f, const Method& method,
                                                std::optional<int> digits) {
  namespace mp = boost::multiprecision;
  using BigComplex = mp::number<mp::mpc_complex_backend<0>, mp::et_off>;
  return make_runner<std::complex<double>, BigComplex>(f, method, digits);
}

}  // namespace multizero::detail
