#include "proof/implicit_curve.hpp"

#include <algorithm>

namespace multizero::detail {

ImplicitCurve implicit_curve(SystemEvaluator& f, const Balls& box, const Elimination& slopes,
                             const Balls& direction, std::size_t terms, long bits) {
  ImplicitCurve curve;
  for (const Ball& x : box) curve.path.emplace_back(terms)[0] = x;
  for (const std::size_t j : slopes.free_columns()) curve.path[j][1] = direction[j];
  // Coefficient k of the path enters that of the equations through the Jacobian alone. While none
  // is needed, as on a straight line, one evaluation serves for many.
  std::size_t known = 0;
  bool was_straight = false;
  for (std::size_t k = 1; k < terms; ++k) {
    if (known <= k) {
      known = was_straight ? std::min(2 * k, terms) : k + 1;
      curve.values = f.along(curve.path, known, bits);
    }
    Balls excess(f.equations());
    for (const std::size_t i : slopes.block().rows) excess[i] = curve.values[i][k];
    was_straight = std::ranges::all_of(excess, &Ball::is_zero);
    if (was_straight) continue;
    Balls coefficient = slopes.cancel(std::move(excess));
    for (const std::size_t j : slopes.block().columns) curve.path[j][k] = std::move(coefficient[j]);
    known = 0;
  }
  if (known < terms) curve.values = f.along(curve.path, terms, bits);
  return curve;
}

ImplicitCurve implicit_curve(SystemEvaluator& f, const Balls& box, const Elimination& slopes,
                             std::size_t terms, long bits) {
  return implicit_curve(f, box, slopes, Balls(box.size(), Ball(1)), terms, bits);
}

std::optional<std::size_t> order_along_curve(SystemEvaluator& f, const Balls& box,
                                             const Elimination& slopes, std::size_t most,
                                             long bits) {
  const std::size_t other = slopes.other_rows()[0];
  for (std::size_t terms = 3;; terms = std::min(terms + 1 + (terms / 2), most + 1)) {
    const Balls series = implicit_curve(f, box, slopes, terms, bits).values[other];
    for (std::size_t k = 1; k < terms; ++k) {
      if (series[k].excludes_zero()) return k;
    }
    if (terms > most || !are_finite(series)) return std::nullopt;
  }
}

}  // namespace multizero::detail
