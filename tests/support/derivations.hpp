#pragma once

#include <map>
#include <string>

#include "multizero/analysis/derive_order.hpp"
#include "support/support.hpp"

namespace multizero {

inline std::ostream& operator<<(std::ostream& stream, OrderStatus status) {
  return stream << to_string(status);
}

namespace test {

/// A method file in which u is f/f'.
inline MethodFile with_u(const std::string& lines) {
  return MethodFile("u(t) = f(t)/f'(t)\n" + lines);
}

/// Whether two formulas have the same value at two arbitrary points.
inline boost::test_tools::assertion_result same_formula(const Expression& found,
                                                        const std::string& expected) {
  const Digits digits(80);
  Random random(14);
  boost::test_tools::assertion_result result(true);
  for (const char* m : {"5", "8"}) {
    Parameters values{{"m", m}};
    for (const char* name : {"K", "alpha", "a", "b", "c1", "c2", "c3", "c4", "c5", "H0", "H1", "H2",
                             "H3", "H4", "G10", "G20", "G11"})
      values.push_back({name, std::to_string(random.between(1, 999)) + "/317"});
    const auto value = [&](const std::string& text) {
      return Constant(text, "formula", values).value<Big>();
    };
    if (!agree(value(found.text), value(expected), 50)) result = false;
  }
  result.message() << found.text << " against " << expected;
  return result;
}

inline boost::test_tools::assertion_result has_law(const ErrorEquation& error,
                                                   const std::vector<double>& exponents,
                                                   const std::string& constant) {
  if (error.order && error.terms[0].exponents == exponents)
    return same_formula(error.terms[0].constant, constant);
  boost::test_tools::assertion_result result(false);
  result.message() << "found " << error.sum.text << ' ' << error.message;
  return result;
}

}  // namespace test

}  // namespace multizero
