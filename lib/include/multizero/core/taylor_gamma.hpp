#pragma once

#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/polygamma.hpp>

#include "multizero/core/taylor_functions.hpp"

namespace multizero {

/// The gamma function of a real series. It has its own header as Boost.Math is slow to compile.
template <RealScalar T, std::size_t N>
Taylor<T, N> tgamma(const Taylor<T, N>& a) {
  namespace policies = boost::math::policies;
  // A pole is a numerical outcome for the driver to report, not an exception.
  using Quiet = policies::policy<policies::pole_error<policies::ignore_error>,
                                 policies::domain_error<policies::ignore_error>,
                                 policies::overflow_error<policies::ignore_error>>;
  return detail::gamma_series(T(boost::math::tgamma(a[0], Quiet{})), a, [&](int order) -> T {
    return boost::math::polygamma(order, a[0], Quiet{});
  });
}

}  // namespace multizero
