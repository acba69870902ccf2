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
  if (g.node != node_ || coefficients_.size() != 2) return std::nullopt;
  Ball shift;
  shift.set_difference(centre, point_, exact_bits);
  const Mag distance = shift.upper();
  // With |g''/2| <= B around the centre, as far out as the earlier point, Taylor's theorem gives
  // g(centre) = a0 + a1 d +- B d^2 and g'(centre) = a1 +- 2 B d.
  TaylorModel model{coefficients_, cauchy.coefficient(2, distance + radius)};
  const Mag slope_error = model.remainder * distance;
  model.coefficients[0].add_product(coefficients_[1], shift, 64);
  model.coefficients[0].widen(slope_error * distance, complex);
  model.coefficients[1].widen(slope_error.times_power_of_two(1), complex);
  return model;
}

}  // namespace multizero::detail
