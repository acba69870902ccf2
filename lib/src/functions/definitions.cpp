#include <array>

#include "functions/descriptor.hpp"

namespace multizero::detail {

std::span<const Definition> definitions() {
  static constexpr auto all = std::to_array<Definition>({
      // Unlike 1/tan(z), this has a value at the tangent's poles.
      {{"cot", "z", true}, "cos(z)/sin(z)"},
      {{"sec", "z", true}, "1/cos(z)"},
      {{"csc", "z", true}, "1/sin(z)"},
      {{"coth", "z", true}, "cosh(z)/sinh(z)"},
      {{"sech", "z", true}, "1/cosh(z)"},
      {{"csch", "z", true}, "1/sinh(z)"},
      {{"acot", "z", true}, "atan(1/z)"},
      {{"asec", "z", true}, "acos(1/z)"},
      {{"acsc", "z", true}, "asin(1/z)"},
      {{"acoth", "z", true}, "atanh(1/z)"},
      {{"asech", "z", true}, "acosh(1/z)"},
      {{"acsch", "z", true}, "asinh(1/z)"},
      {{"log10", "z", true}, "log(z)/log(10)"},
      {{"log2", "z", true}, "log(z)/log(2)"},
      {{"pow power", "z,p"}, "z^p"},
      {{"factorial fac"}, "gamma(z+1)", {not_negative}},
      {{"lgamma gammaln"}, "log(abs(gamma(z)))"},
      {{"trigamma"}, "digamma'(z)"},
      {{"polygamma psi", "n,z"}, "Derivative[n][digamma](z)"},
      {{"erfcinv InverseErfc"}, "erfinv(1-z)"},
      {{"ncdf norm.cdf ndtr normcdf Phi Φ"}, "erfc(-z/sqrt(2))/2"},
      {{"ncdf norm.cdf normcdf", "z,mu,sigma"}, "ncdf((z-mu)/sigma)"},
      {{"npdf norm.pdf normpdf"}, "exp(-z^2/2)/sqrt(2*pi)"},
      {{"npdf norm.pdf normpdf", "z,mu,sigma"}, "npdf((z-mu)/sigma)/sigma"},
      {{"norm.sf"}, "ncdf(-z)"},
      {{"norm.ppf ndtri norminv"}, "sqrt(2)*erfinv(2*z-1)"},
      {{"lambertw ProductLog W0"}, "lambertw(z,0)"},
      {{"J0"}, "besselj(0,z)"},
      {{"J1"}, "besselj(1,z)"},
      {{"Y0"}, "bessely(0,z)"},
      {{"Y1"}, "bessely(1,z)"},
      {{"I0"}, "besseli(0,z)"},
      {{"I1"}, "besseli(1,z)"},
      {{"K0"}, "besselk(0,z)"},
      {{"K1"}, "besselk(1,z)"},
      {{"jvp", "n,z"}, "besselj'(n,z)"},
      {{"yvp", "n,z"}, "bessely'(n,z)"},
      {{"ivp", "n,z"}, "besseli'(n,z)"},
      {{"kvp", "n,z"}, "besselk'(n,z)"},
      {{"airyaiprime"}, "airyai'(z)"},
      {{"airybiprime"}, "airybi'(z)"},
      {{"laguerre LaguerreL eval_laguerre", "n,z"}, "laguerre(n,0,z)"},
  });
  return all;
}

}  // namespace multizero::detail
