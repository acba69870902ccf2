#pragma once

#include <vector>

#include "functions/descriptor.hpp"

// Each family of functions has a file of its own.
namespace multizero::detail {

std::vector<Descriptor> elementary_functions();
std::vector<Descriptor> trigonometric_functions();
std::vector<Descriptor> error_functions();
std::vector<Descriptor> gamma_functions();
std::vector<Descriptor> incomplete_functions();
std::vector<Descriptor> bessel_functions();
std::vector<Descriptor> exponential_integrals();
std::vector<Descriptor> hypergeometric_functions();
std::vector<Descriptor> orthogonal_polynomials();

// What several families say of their functions.

inline Singularities entire(const Site& /*site*/) { return {}; }

inline Singularities like_logarithm(const Site& /*site*/) {
  return {.leftwards = Cut{0, AtPoint::no_value}};
}

inline Stretches always_rising(const Site& /*site*/) {
  return {{-infinity, infinity, Stretch::rises}};
}

inline Stretches always_falling(const Site& /*site*/) {
  return {{-infinity, infinity, Stretch::falls}};
}

}  // namespace multizero::detail
