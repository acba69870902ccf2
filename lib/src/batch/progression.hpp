#pragma once

#include <optional>
#include <string>

#include "ball/rational.hpp"

namespace multizero::detail {

/// The values first, first + step, ... up to `last`, as exact text.
class Progression {
 public:
  /// Just this one.
  explicit Progression(std::string value) : first_(std::move(value)) {}
  /// All three are constant formulas. `role` starts an error message.
  Progression(const std::string& first, const std::string& last, const std::string& step,
              const std::string& role);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool reaches_last() const { return reaches_last_; }
  [[nodiscard]] std::string operator[](std::size_t index) const;

 private:
  /// The first value and the step as whole multiples of 10^exponent.
  struct Decimals {
    Rational first;
    Rational step;
    long exponent = 0;
  };

  static std::optional<Decimals> decimals_of(const std::string& first, const std::string& step);

  std::string first_;
  std::string last_;
  std::string step_;
  std::size_t size_ = 1;
  bool reaches_last_ = false;
  std::optional<Decimals> decimals_;
};

}  // namespace multizero::detail
