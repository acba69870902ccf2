#pragma once

#include <cstdint>
#include <string_view>

namespace multizero {

/// A statement about a root that may have been proved. docs/guarantees.md has the details.
enum class Claim : std::uint8_t {
  count,     ///< Exactly `multiplicity` zeros lie within the radius.
  one_root,  ///< They coincide.
  real,      ///< One of them is real.
  zero,      ///< The printed 0 is exactly a root.
};

constexpr std::string_view to_string(Claim claim) {
  switch (claim) {
    case Claim::count: return "count";
    case Claim::one_root: return "one_root";
    case Claim::real: return "real";
    case Claim::zero: return "zero";
  }
  return "unknown";
}

}  // namespace multizero
