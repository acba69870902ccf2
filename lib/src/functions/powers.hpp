#pragma once

#include "functions/singularities.hpp"

// General powers, and the range that exponents are kept in.
namespace multizero::detail {

/// The series of a^b, where a positive base is needed unless b is a whole constant.
Defect power_series(SeriesOut out, Series a, Series b, bool b_varies, SeriesArithmetic& arithmetic);

/// The coefficients from number 1 on of a^b, given the value.
void power_tail(SeriesOut out, Series a, Series b, SeriesArithmetic& arithmetic);

/// Replaces a value whose exponent has grown past all use by a plain bound. Says whether it did.
bool clamp_range(Ball& value);

/// Encloses exp(a). Arb alone would grow exponents without end.
void bounded_exp(Ball& value, const Ball& a, SeriesArithmetic& arithmetic);

}  // namespace multizero::detail
