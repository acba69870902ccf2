#pragma once

#include "multizero/core/taylor_functions.hpp"
#include "multizero/formula/operations.hpp"

namespace multizero::detail {

/// The Taylor series of a node with operands, for every operation before gamma.
template <class T, std::size_t N>
Taylor<T, N> series_operation(const Node& node, const Taylor<T, N>& a, const Taylor<T, N>& b,
                              bool b_varies) {
  switch (node.op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return b_varies ? pow(a, b) : pow(a, b[0]);
    case Op::negate: return -a;
    case Op::integer_power: return pow(a, node.p);
    case Op::cbrt: return cbrt(a);
    case Op::abs: return abs(a);
    case Op::erf: return erf(a);
    default: return elementary(node.op, a);
  }
}

}  // namespace multizero::detail
