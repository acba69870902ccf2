#include "functions/singularities.hpp"

#include <algorithm>

namespace multizero::detail {

namespace {

Ball branch_point(const Cut& cut, long bits) {
  return cut.exactly_from != nullptr ? cut.exactly_from(bits) : Ball(cut.from);
}

Defect beside_cut(const Cut& cut, bool runs_left, const Site& site) {
  const Ball& z = site.z;
  if (!z.is_finite()) return Defect::singular;
  const Ball end = branch_point(cut, site.bits);
  if (runs_left ? end.is_below(z) : z.is_below(end)) return Defect::none;
  const bool is_past_end = runs_left ? z.is_below(end) : end.is_below(z);
  if (cut.along == OnCut::real && site.setting != Setting::complex) {
    return is_past_end ? Defect::none : Defect::singular;
  }
  if (arb_contains_zero(z.imag()) == 0) return Defect::none;
  const bool outside =
      is_past_end && site.setting == Setting::real && cut.along == OnCut::undefined;
  return outside ? Defect::undefined : Defect::singular;
}

bool meets_imaginary_cuts(const Ball& z) {
  if (z.is_real()) return false;
  return !z.is_finite() ||
         (arb_contains_zero(z.real()) != 0 && !(z.imag_part().upper() < Mag::one()));
}

/// For a cut that runs to the left from `end`.
Domain restrict_from_left(const Cut& cut, const Ball& end, Range& z) {
  const long bits = operator_precision();
  const Ball least = end.is_exact() ? end : end.lower_end(bits);
  const Ball most = end.is_exact() ? end : end.upper_end(bits);
  const bool is_harmless =
      end.is_exact() && (cut.at_end == AtPoint::value || (end.is_zero() && z.excludes_zero()));
  const int low_side = z.low().compare(most);
  if (low_side > 0 || (low_side == 0 && is_harmless)) return Domain::all;
  const int high_side = z.high().compare(least);
  if (cut.along == OnCut::real) return high_side < 0 || is_harmless ? Domain::all : Domain::some;
  if (cut.along == OnCut::unknown) return Domain::some;
  const bool lacks_end = cut.at_end == AtPoint::no_value || (end.is_zero() && z.excludes_zero());
  if (high_side < 0 || (high_side == 0 && lacks_end)) return Domain::none;
  z = z.within(least, Ball(infinity));
  return Domain::some;
}

bool may_hold_pole(const Poles& poles, const Range& z) {
  if (z.low().compare(Ball(poles.most)) > 0 || z.high().compare(Ball(poles.least)) < 0)
    return false;
  if (poles.most == 0 && z.is_positive()) return false;
  return z.to_ball().may_be_whole(poles.least, poles.most);
}

}  // namespace

Defect Singularities::defect_at(const Site& site) const {
  if (of_parameters != Defect::none) return of_parameters;
  Defect defect = Defect::none;
  if (leftwards) defect = std::max(defect, beside_cut(*leftwards, true, site));
  if (rightwards) defect = std::max(defect, beside_cut(*rightwards, false, site));
  const bool is_singular = is_nowhere_analytic ||
                           (poles && site.z.may_be_whole(poles->least, poles->most)) ||
                           (has_imaginary_cuts && meets_imaginary_cuts(site.z));
  return is_singular ? std::max(defect, Defect::singular) : defect;
}

bool Singularities::has_no_value_at(const Ball& z) const {
  const auto ends_there = [&](const std::optional<Cut>& cut) {
    return cut && cut->at_end == AtPoint::no_value && cut->exactly_from == nullptr &&
           is_whole(z, cut->from, cut->from);
  };
  if (of_parameters != Defect::none) return of_parameters == Defect::undefined;
  return ends_there(leftwards) || ends_there(rightwards) ||
         (poles && poles->at_each == AtPoint::no_value && is_whole(z, poles->least, poles->most));
}

Domain Singularities::restrict(Range& z) const {
  if (of_parameters != Defect::none)
    return of_parameters == Defect::undefined ? Domain::none : Domain::some;
  if (z.low().compare(z.high()) == 0 && has_no_value_at(z.low())) return Domain::none;
  const long bits = operator_precision();
  Domain domain = Domain::all;
  if (leftwards) domain = restrict_from_left(*leftwards, branch_point(*leftwards, bits), z);
  if (rightwards && domain != Domain::none) {
    Range mirrored = -z;
    domain = std::max(domain,
                      restrict_from_left(*rightwards, -branch_point(*rightwards, bits), mirrored));
    z = -mirrored;
  }
  return poles && may_hold_pole(*poles, z) ? std::max(domain, Domain::some) : domain;
}

bool is_whole(const Ball& number, double least, double most) {
  return number.is_integer() && number.may_be_whole(least, most);
}

std::optional<Cut> unless_whole(Cut cut, const Ball& parameter, double least, double most) {
  if (is_whole(parameter, least, most)) return std::nullopt;
  if (parameter.may_be_whole(least, most)) {
    cut.along = OnCut::unknown;
    if (cut.at_end == AtPoint::no_value) cut.at_end = AtPoint::unknown;
  }
  return cut;
}

AtPoint power_at_zero(const Ball& exponent) {
  if (exponent.is_positive()) return AtPoint::value;
  return exponent.is_negative() ? AtPoint::no_value : AtPoint::unknown;
}

}  // namespace multizero::detail
