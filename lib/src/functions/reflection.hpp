#pragma once

#include "functions/jets.hpp"

// Jets in the left half-plane, from those at 1 - z. Arb's own reflections rest on its series of the
// sine, which in FLINT 3.0 to 3.5 has 53 bits at any precision once it has three terms.
namespace multizero::detail {

Jet reflected_gamma(const Ball& z, std::size_t terms);
Jet reflected_rgamma(const Ball& z, std::size_t terms);
Jet reflected_loggamma(const Ball& z, std::size_t terms);
Jet reflected_digamma(const Ball& z, std::size_t terms);
Jet reflected_zeta(const Ball& z, std::size_t terms);

}  // namespace multizero::detail
