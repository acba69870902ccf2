#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ball/ball.hpp"
#include "multizero/analysis/trace.hpp"

// Turning the numbers of a run, and of its shadow at a higher precision, into the figures of a row.
namespace multizero::detail {

/// The signed quantities at one iterate, or their norms for a system.
struct Quantities {
  std::optional<Ball> step{};
  std::optional<Ball> residual{};
  std::optional<Ball> error{};
};

/// A row that agrees with its shadow to fewer bits than this is marked as rounding.
inline constexpr double clean_bits = 10;

/// How many leading bits two numbers share. Zeros share none: rounding makes them too easily.
double shared_bits(const Ball& a, const Ball& b);

/// The least over the row's quantities.
double shared_bits(const Quantities& a, const Quantities& b);

/// The figures of each row of `run`. Order estimates on which the shadow disagrees are left out.
std::vector<StepMeasures> measure(std::span<const Quantities> run,
                                  std::span<const Quantities> shadow);

DecimalComplex decimal_of(const Ball& x, int digits);

std::optional<Size> size_of(const Ball& x);

/// a/b^p, to 12 digits, which leaves room for the rounding of an irrational p.
std::optional<Size> ratio_to_power(const std::optional<Size>& a, const std::optional<Size>& b,
                                   double p);

/// The multiplicity that all these roots have, of which it adds a note. Throws an InputError if
/// there is none.
std::string common_multiplicity(const std::vector<Solution>& roots, const Method& method,
                                std::vector<std::string>& notes);

/// The shortest formula for a multiplicity that `solve` found: "3" or "5/2".
std::string multiplicity_formula(double multiplicity);

}  // namespace multizero::detail
