#pragma once

#include <boost/multiprecision/mpc.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <random>
#include <string>

#include "multizero/core/errors.hpp"
#include "multizero/core/precision.hpp"
#include "multizero/core/status.hpp"

namespace multizero {

inline std::ostream& operator<<(std::ostream& stream, Status status) {
  return stream << to_string(status);
}

namespace test {

namespace mp = boost::multiprecision;

/// Expected values are computed in these, by MPFR and MPC, under a Digits scope.
using Big = mp::number<mp::mpfr_float_backend<0>, mp::et_off>;
using BigComplex = mp::number<mp::mpc_complex_backend<0>, mp::et_off>;
using Digits = PrecisionScope<BigComplex>;

inline Big big_pi() { return 4 * atan(Big(1)); }

/// Relative agreement, or absolute if `expected` is zero.
template <class T>
boost::test_tools::assertion_result agree(const T& found, const std::type_identity_t<T>& expected,
                                          int digits) {
  using std::pow;
  const RealOf<T> scale = is_zero(expected) ? RealOf<T>(1) : magnitude(expected);
  boost::test_tools::assertion_result result(
      magnitude(T(found - expected)) <=
      scale * pow(RealOf<T>(10), RealOf<T>(scalar_cast<RealOf<T>>(-digits))));
  result.message() << found << " against " << expected << " to " << digits << " digits";
  return result;
}

inline boost::test_tools::assertion_result mentions(const std::string& message,
                                                    const std::string& part) {
  boost::test_tools::assertion_result result(message.find(part) != std::string::npos);
  result.message() << "looked for '" << part << "' in: " << message;
  return result;
}

/// Whether `action` throws an InputError whose message holds `part`.
template <class Action>
boost::test_tools::assertion_result refuses(const Action& action, const std::string& part) {
  std::string message = "nothing was thrown";
  try {
    action();
  } catch (const InputError& error) {
    message = error.what();
  }
  return mentions(message, part);
}

/// The same sequence on every platform, which the standard's distributions do not promise.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool one_in(int count) { return between(1, count) == 1; }

 private:
  std::mt19937_64 engine_;
};

/// How many cases a property test tries. MULTIZERO_PROPERTY_CASES asks for a longer run.
inline int case_count() {
  const char* asked = std::getenv("MULTIZERO_PROPERTY_CASES");
  return asked != nullptr ? std::stoi(asked) : 400;
}

/// The value of an optional that the test requires.
template <class T>
const T& present(const std::optional<T>& value) {
  if (!value) throw std::runtime_error("a required value is missing");
  return *value;
}

}  // namespace test

}  // namespace multizero
