#pragma once

#include <boost/container/small_vector.hpp>

namespace multizero::detail {

/// A vector that holds its first elements in itself. For a short formula at 100 digits, allocations
/// would cost more than the arithmetic.
template <class T, std::size_t Held>
using ShortVector = boost::container::small_vector<T, Held>;

}  // namespace multizero::detail
