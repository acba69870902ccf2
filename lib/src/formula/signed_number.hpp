#pragma once

#include <string_view>

#include "multizero/formula/tape.hpp"

namespace multizero::detail {

/// Adds a decimal number that may have a sign.
inline NodeId signed_number(Tape& tape, std::string_view text) {
  const bool negative = text.starts_with('-');
  const NodeId size = tape.number(text.substr(negative || text.starts_with('+') ? 1 : 0));
  return negative ? tape.unary(Op::negate, size) : size;
}

}  // namespace multizero::detail
