#pragma once

#include <span>
#include <string>

#include "symbolic/ring.hpp"

// The symbols of an error equation.
namespace multizero::detail::symbolic {

Name multiplicity_name();
Name pi_name();
Name euler_name();
Name scale_name();
Name root_name();
/// The coefficient of e^j in g, where f = K e^m g. By custom it is c_{j+1} at a simple root.
Name coefficient_name(long j, bool simple_root);
Name error_name(long age);
/// The free name number `index`, whose value in the file is about `usual`.
Name parameter_name(const std::string& name, long index, const Rational& usual);
/// The derivative of a free helper that has these orders in its arguments.
Name weight_name(const std::string& helper, long index, std::span<const long> orders);

/// The rank of a parameter or a weight starts with its index.
std::vector<long> orders_of(const Name& weight);

/// A user's name in text and LaTeX.
Expression spelled(const std::string& name);

}  // namespace multizero::detail::symbolic
