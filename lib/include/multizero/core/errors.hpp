#pragma once

#include <stdexcept>

namespace multizero {

/// Input that cannot be used. The message names the cause and the place. Numerical outcomes are
/// never exceptions: see Status.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// A result that could not be written.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace multizero
