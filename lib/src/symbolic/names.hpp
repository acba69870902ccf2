#pragma once

#include <span>
#include <string>

#include "multizero/formula/compiled_method.hpp"
#include "symbolic/ring.hpp"

// The symbols of an error equation.
namespace multizero::detail::symbolic {

Name multiplicity_name();
Name pi_name();
Name euler_name();
Name scale_name();
/// It is alpha, unless that is the name of something free.
Name root_name(const CompiledMethod& method);
/// The coefficient of e^j in g, where f = K e^m g. By custom it is c_{j+1} at a simple root.
Name coefficient_name(long j, bool simple_root);
Name error_name(long age);

/// Where the free parameters are taken to lie, when a root or a branch needs a sign.
enum class Placement : std::uint8_t { as_written, small, above_m };

/// The free name number `index`, whose value in the file is about `usual`.
Name parameter_name(const std::string& name, long index, const Rational& usual,
                    Placement placement);
/// The derivative of a free helper that has these orders in its arguments.
Name weight_name(const std::string& helper, long index, std::span<const long> orders);

/// The rank of a parameter or a weight starts with its index.
std::vector<long> orders_of(const Name& weight);

/// A user's name in text and LaTeX.
Expression spelled(const std::string& name);

}  // namespace multizero::detail::symbolic
