#include "peer.hpp"

#include <boost/math/tools/roots.hpp>

#include "benchmark.hpp"
#include "multizero/core/precision.hpp"
#include "peer_functions.hpp"

namespace benchmark {

namespace {

namespace mp = boost::multiprecision;
using Dynamic = mp::mpfr_float;

template <unsigned Digits>
using OnStack = mp::number<mp::mpfr_float_backend<Digits, mp::allocate_stack>, mp::et_on>;

template <template <class> class Function, class T>
T peer_root(const std::string& x0, unsigned digits, std::uintmax_t iterations) {
  const multizero::PrecisionScope<T> scope(digits);
  const T start(x0);
  const T reach = abs(start) * 3 / 4;
  // The oracle's iteration count ends the run, so no step is spent on noticing convergence.
  return boost::math::tools::newton_raphson_iterate(
      Function<T>{}, start, T(start - reach), T(start + reach),
      static_cast<int>(multizero::digits_to_bits(digits)), iterations);
}

/// Adds the run with the fewest iterations that is right, and says whether there is one.
template <template <class> class Function, class T>
bool add_run(TunedPeer& peer, const std::string& x0, const Dynamic& root, unsigned digits,
             unsigned working) {
  const Dynamic unit =
      pow(Dynamic(10), static_cast<long>(floor(log10(abs(root)))) + 1 - static_cast<long>(digits));
  for (std::uintmax_t iterations = 3; iterations < 20; ++iterations) {
    try {
      if (!(abs(Dynamic(peer_root<Function, T>(x0, working, iterations)) - root) <= unit)) continue;
    } catch (const boost::math::evaluation_error&) {
      return false;
    }
    peer.runs.emplace_back([=] {
      T found = peer_root<Function, T>(x0, working, iterations);
      escape(found);
    });
    return true;
  }
  return false;
}

/// `StackDigits` is a fixed precision to try as well at 100 digits, where allocation matters.
template <template <class> class Function, unsigned StackDigits>
TunedPeer tune(const std::string& x0, const std::string& root_text, unsigned digits) {
  const multizero::PrecisionScope<Dynamic> scope(5 * digits);
  const Dynamic root(root_text);
  TunedPeer peer{digits};
  while (!add_run<Function, Dynamic>(peer, x0, root, digits, peer.working_digits)) {
    peer.working_digits += peer.working_digits < digits + 4 ? 1 : digits / 20;
    require(peer.working_digits < 5 * digits, "the peer does not reach " + root_text.substr(0, 20));
  }
  if (digits == 100) add_run<Function, OnStack<StackDigits>>(peer, x0, root, digits, StackDigits);
  return peer;
}

}  // namespace

std::vector<Equation> equations() {
  return {{"Planck", false, tune<Planck, 102>},
          {"Kepler", false, tune<Kepler, 102>},
          {"Dottie", false, tune<Dottie, 102>},
          {"cubic cubed", false, tune<CubicCubed, 102>},
          {"sine and square", false, tune<SineAndSquare, 102>},
          {"exponential and quadratic", false, tune<ExponentialAndQuadratic, 102>},
          {"logarithm and root", false, tune<LogarithmAndRoot, 102>},
          {"Gaussian", false, tune<Gaussian, 102>},
          {"square root of pi", false, tune<RootOfPi, 102>},
          {"van der Waals", true, tune<VanDerWaals, 190>},
          {"sextic multiplied out", true, tune<Sextic, 230>},
          {"tangent sine", true, tune<TangentSine, 190>},
          {"omega squared", true, tune<OmegaSquared, 190>},
          {"logarithmic triple", true, tune<LogarithmicTriple, 230>}};
}

}  // namespace benchmark
