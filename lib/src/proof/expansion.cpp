#include "proof/expansion.hpp"

namespace multizero::detail {

void Expansion::evaluate(Problem& problem, const Function& g, const Ball& x, std::size_t terms,
                         Precision precision) {
  problem.evaluate(g, x, terms, precision);
  node_ = g.node;
  point_ = x;
  coefficients_.resize(terms);
  for (std::size_t j = 0; j < terms; ++j) coefficients_[j] = problem.coefficient(g, j);
}

std::optional<TaylorModel> Expansion::recentred(const Function& g, const Ball& centre,
                                                const Mag& radius, const CauchyBound& cauchy,
                                                bool complex) const {
  if (g.node != node_ || coefficients_.size() < 2) return std::nullopt;
  Ball shift;
  shift.set_difference(centre, point_, exact_bits);
  const Mag distance = shift.upper();
  // Let B_k bound coefficient k around the centre, as far out as the earlier point. With n terms,
  // Taylor's theorem gives g(centre) = a0 + a1 d + ... +- B_n d^n and g'(centre) = a1 +- 2 B_2 d.
  const std::size_t terms = coefficients_.size();
  TaylorModel model{{coefficients_[0], coefficients_[1]}, cauchy.coefficient(2, distance + radius)};
  Mag value_error = terms == 2 ? model.remainder : cauchy.coefficient(terms, distance + radius);
  for (std::size_t k = 0; k < terms; ++k) value_error *= distance;
  Ball chord = coefficients_.back();
  const long bits = whole_bits(distance.log2() - radius.log2() + 32);
  for (std::size_t k = terms - 1; k-- > 1;) {
    chord.set_product(chord, shift, bits);
    chord.set_sum(chord, coefficients_[k], bits);
  }
  model.coefficients[0].add_product(chord, shift, 64);
  model.coefficients[0].widen(value_error, complex);
  model.coefficients[1].widen((model.remainder * distance).times_power_of_two(1), complex);
  return model;
}

}  // namespace multizero::detail
