#include "analysis/typed_runner.hpp"

namespace multizero::detail {

std::unique_ptr<BareRunner> make_real_runner(const Formula& f, const Method& method,
                                             std::optional<int> digits) {
  return make_runner<double, BigReal>(f, method, digits);
}

}  // namespace multizero::detail
