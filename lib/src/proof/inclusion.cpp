#include "proof/inclusion.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "multizero/core/limits.hpp"

namespace multizero::detail {

Nodes::Nodes(const PolynomialPart& part, const Balls& points)
    : part_(&part), points_(part.degree()), values_(part.degree()), shadows_(part.degree()) {
  std::vector<double> sizes(points.size());
  std::ranges::transform(points, sizes.begin(), &Ball::log2);
  std::ranges::sort(sizes);
  if (const double median = sizes.at(sizes.size() / 2); std::isfinite(median))
    scale_ = std::round(median);
  for (std::size_t index = 0; index < size(); ++index) move(index, points.at(index));
}

void Nodes::move(std::size_t index, const Ball& point) {
  constexpr double widest = 200;
  // So the exponents in `view` stay exact, and a root can be rounded.
  if (point.excludes_zero() && std::abs(point.log2()) > 0x1p30) throw BudgetSpent{Status::overflow};
  points_[index] = point.midpoint();
  values_[index] = Ball::unknown();
  const Ball scaled = points_[index].times_power_of_two(-scale_);
  const bool fits = scaled.is_zero() || std::abs(scaled.log2()) < widest;
  shadows_[index] = fits ? std::complex(scaled.to_double(), scaled.imag_to_double())
                         : std::complex<double>(NAN, NAN);
}

void Nodes::evaluate(std::size_t index, long bits) {
  values_[index] = part_->value(points_[index], bits);
}

/// A shadow is off by 2^-52 of its size. So a difference of more than 2^-28 of that is off by less
/// than 2^-22 of itself, and the product of 2^14 of them by less than 1%. The others are taken in
/// balls, at which the error is far less.
Nodes::View Nodes::view(std::size_t index) const {
  static_assert(limits::polynomial_degree <= 1 << 14);
  constexpr long bits = 64;
  constexpr int wide = 500;
  constexpr double large = 0x1p500;
  const double x = shadows_[index].real();
  const double y = shadows_[index].imag();
  const double least = 0x1p-28 * (std::abs(x) + std::abs(y));
  double real = 1;
  double imag = 0;
  double exponent = scale_ * static_cast<double>(size() - 1);
  double nearest = infinity;
  View view{part_->leading().midpoint()};
  for (std::size_t j = 0; j < size(); ++j) {
    const double dx = x - shadows_[j].real();
    const double dy = y - shadows_[j].imag();
    const double distance = std::abs(dx) + std::abs(dy);
    if (!(distance > least)) [[unlikely]] {
      if (j == index) continue;
      Ball difference;
      difference.set_difference(points_[index], points_[j], bits);
      view.product.set_product(view.product, difference, bits);
      view.product = view.product.midpoint();
      view.log_gap = std::min(view.log_gap, difference.log2());
      exponent -= scale_;
      continue;
    }
    nearest = std::min(nearest, distance);
    imag = (std::exchange(real, (real * dx) - (imag * dy)) * dy) + (imag * dx);
    if (const double length = std::abs(real) + std::abs(imag); length > large || length < 1 / large)
        [[unlikely]] {
      const int shift = length > 1 ? wide : -wide;
      real = std::ldexp(real, -shift);
      imag = std::ldexp(imag, -shift);
      exponent += shift;
    }
  }
  view.product.set_product(view.product, Ball(real, imag).times_power_of_two(exponent), bits);
  view.product = view.product.midpoint();
  view.log_gap = std::min(view.log_gap, std::log2(nearest) + scale_ - 0.5);
  return view;
}

Inclusion::Inclusion(const Polynomial& polynomial, std::span<const Nodes> nodes, const Loop& loop) {
  if (!std::ranges::equal(polynomial.parts(), nodes,
                          [](const PolynomialPart& a, const Nodes& b) { return &a == &b.part(); }))
    throw std::logic_error("the nodes are not those of the polynomial");
  for (std::size_t part = 0; part < nodes.size(); ++part) {
    for (std::size_t node = 0; node < nodes[part].size(); ++node)
      discs_.push_back({{part, node}, &nodes[part].part(), nodes[part][node], Mag::unbounded()});
  }
  loop(polynomial.has_certain_degree() ? size() : 0, [&](std::size_t index) {
    Disc& disc = discs_.at(index);
    const Nodes& own = nodes[disc.member.part];
    const Mag product = own.view(disc.member.node).product.lower();
    // Twice the radius allows for the error of the product, and of the leading coefficient in it.
    if (product.is_zero() || own.part().leading().accuracy() < 8 ||
        !own.value(disc.member.node).is_finite())
      return;
    disc.radius = own.value(disc.member.node).upper() *
                  Ball(2.0 * static_cast<double>(own.size())).upper() / product;
  });
  for (const Disc& disc : discs_) rough_.emplace_back(disc.centre, disc.radius);
}

std::vector<std::size_t> Inclusion::meeting(const Ball& centre, const Mag& radius) const {
  const RoughDisc rough(centre, radius);
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < size(); ++k) {
    if (rough.may_meet(rough_[k]) &&
        !(radius + discs_[k].radius < (discs_[k].centre - centre).lower()))
      found.push_back(k);
  }
  return found;
}

/// The discs that meet the outer one must all lie in the inner one. They then make up whole unions,
/// and hold all the roots that the outer one has.
Inclusion::Ruling Inclusion::rule_on(std::size_t index, Rounded rounded, int digits) const {
  const Ball& centre = discs_[index].centre;
  Ruling ruling{.members = meeting(centre, rounded.discs.outer),
                .log_radius = rounded.discs.inner.log2() - 2};
  double count = 0;
  std::size_t exact_members = 0;
  for (const std::size_t k : ruling.members) {
    const Disc& disc = discs_[k];
    if (!((disc.centre - centre).upper() + disc.radius < rounded.discs.inner)) return ruling;
    // A 0 is printed only where it is exact.
    if (centre.is_zero() && !(disc.centre.is_zero() && disc.radius.is_zero())) return ruling;
    count += disc.part->exponent();
    exact_members += disc.part->is_exact() ? 1U : 0U;
  }
  // Two of these are known to differ, and so get their own rows.
  if (exact_members > 1) return ruling;
  const auto has_real_root = [&](std::size_t k) {
    const auto part_of = [&](std::size_t j) { return discs_[j].part; };
    return part_of(k)->is_real() &&
           std::ranges::count(ruling.members, part_of(k), part_of) % 2 == 1;
  };
  const Claims claims{
      .one_root = centre.is_zero() || ruling.members.size() == 1,
      .real = centre.is_zero() || (holds_mirror_image(rounded.discs) &&
                                   std::ranges::any_of(ruling.members, has_real_root)),
      .zero = centre.is_zero()};
  ruling.root = Root{
      Certificate({std::move(rounded.text), digits, count, std::move(rounded.discs), {}, claims},
                  std::move(rounded.radius), false)};
  return ruling;
}

void Inclusion::add_claims(Problem& problem, Certificate& certificate) {
  RootFacts& facts = certificate.facts_;
  const CountedZeros zeros{problem.whole().node, static_cast<std::size_t>(facts.multiplicity)};
  if (!facts.claims.zero)
    facts.claims = prove_claims(problem, facts.discs, {&zeros, 1}, facts.claims);
}

Inclusion::Ruling Inclusion::rule_on(std::size_t index, int digits) const {
  const Disc& own = discs_[index];
  const auto rounded_to = [&](int places) {
    return own.centre.is_zero() ? round_origin(places) : round_to_digits(own.centre, places);
  };
  Ruling ruling = rule_on(index, rounded_to(digits), digits);
  if (ruling.root) return ruling;
  // More digits leave out the neighbours that are clearly others.
  Mag gap = Mag::unbounded();
  for (const std::size_t k : ruling.members) {
    const Mag distance = (discs_[k].centre - own.centre).lower();
    if ((own.radius + discs_[k].radius).times_power_of_two(2) < distance)
      gap = std::min(gap, distance);
  }
  const double needed =
      std::ceil(((own.centre.is_zero() ? 0 : own.centre.log2()) - gap.log2()) / bits_per_digit) + 2;
  if (needed > digits && needed <= limits::digits) {
    const int more = static_cast<int>(needed);
    ruling = rule_on(index, rounded_to(more), own.centre.is_zero() ? digits : more);
  }
  return ruling;
}

}  // namespace multizero::detail
