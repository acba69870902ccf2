#pragma once

#include <string>

namespace multizero {

/// A complex number in decimal digits; `imag` is "0" for a real one.
struct DecimalComplex {
  std::string real;
  std::string imag = "0";

  /// As a constant formula: "1.5" or "1.5-2*i".
  [[nodiscard]] std::string to_string() const {
    if (imag == "0" || imag.empty()) return real;
    return real + (imag[0] == '-' ? "" : "+") + imag + "*i";
  }
};

}  // namespace multizero
