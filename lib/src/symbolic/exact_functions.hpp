#pragma once

#include <functional>

#include "multizero/functions/operation.hpp"
#include "symbolic/ring.hpp"

// What takes more than the four operations: powers, logarithms, substitution and numerical values.
namespace multizero::detail::symbolic {

/// Each irreducible factor of the base is raised apart, so that (m/(m+2))^m meets its like in
/// whatever form that is written.
Exact power(const Exact& base, const Exact& exponent);

/// Throws NoExpansion unless the value is known exactly.
Exact function_of(const Node& function, const Exact& argument);

/// x, which may be of an outer ring, with a value for each symbol.
Exact substituted(const Exact& x, const std::function<Exact(const Name&)>& value_of);
/// x with a value for one symbol.
Exact substituted(const Exact& x, const Name& name, const Exact& value);

/// Whether x holds the symbol, if only inside a power or a logarithm.
bool mentions(const Exact& x, const Name& name);

/// x at the typical values of its symbols, or with another value for m.
Ball typical_value(const Exact& x, const std::optional<Rational>& multiplicity = {});

/// Notes that x is taken to be positive, unless it is for every large m.
void assume_positive(const Exact& x);

}  // namespace multizero::detail::symbolic
