#include "symbolic/dominance.hpp"

#include <algorithm>
#include <cmath>

#include "symbolic/exact_functions.hpp"
#include "symbolic/names.hpp"
#include "symbolic/sort_by.hpp"

namespace multizero::detail::symbolic {

namespace {

/// Orders are algebraic numbers of small height, so two that differ do so by far more.
constexpr double same_order = 1e-9;
/// With memory, the terms of this many total degrees past the first are compared at most.
constexpr long compared_degrees = 12;

/// All terms of one total degree.
struct Layer {
  Rational degree;
  Exact whole;
  /// If the denominator is a sum, these are only the terms that its largest summand gives.
  std::vector<Term> terms{};
  bool is_sum_of_terms = false;
};

/// Whether the first product of errors is the larger one at any order above 1.
bool is_always_larger(const Exact::Powers& a, const Exact::Powers& b) {
  long excess = 0;
  for (std::size_t age = 0; age < a.size(); ++age) {
    excess += a[age] - b[age];
    if (excess > 0) return false;
  }
  return true;
}

Layer layer_of(const Exact& coefficient, const Rational& degree, std::size_t memory) {
  Ring& ring = coefficient.ring();
  Layer layer{degree, coefficient};
  if (memory == 0) {
    layer.terms = {{{degree}, coefficient / power(ring.symbol(error_name(0)), degree)}};
    layer.is_sum_of_terms = true;
    return layer;
  }
  std::vector<std::size_t> errors;
  for (std::size_t age = 0; age <= memory; ++age)
    errors.push_back(ring.symbol(error_name(static_cast<long>(age))).variables()[0]);
  for (const std::size_t k : variables_from(Role::error, coefficient)) {
    if (std::ranges::count(errors, k) == 0) return layer;
  }
  const std::map<Exact::Powers, Exact> below = coefficient.denominator().collect(errors);
  const auto& largest = *below.begin();
  layer.is_sum_of_terms = below.size() == 1;
  // At degree 1 the errors are of one size.
  const auto is_smaller = [&](const auto& other) {
    return is_always_larger(largest.first, other.first);
  };
  if (!layer.is_sum_of_terms && (degree <= 1 || !std::ranges::all_of(below, is_smaller)))
    return layer;
  for (const auto& [powers, part] : coefficient.collect(errors)) {
    std::vector<Rational> exponents;
    for (std::size_t age = 0; age <= memory; ++age)
      exponents.emplace_back(powers[age] - largest.first[age]);
    while (exponents.size() > 1 && exponents.back() == 0) exponents.pop_back();
    layer.terms.push_back({std::move(exponents), part / largest.second});
  }
  return layer;
}

/// The power of e that the term is about as large as.
double size_of(const Term& term, const Request& request) {
  const std::vector<double> exponents = in_doubles(term.exponents);
  if (!request.pace) return order_of(exponents);
  double size = 0;
  for (std::size_t age = 0; age < exponents.size(); ++age)
    size += exponents[age] / std::pow(*request.pace, age);
  return size;
}

/// The terms that no other one exceeds; none if a layer cannot be taken apart.
std::vector<const Term*> largest_terms(const std::vector<Layer>& layers, const Request& request) {
  std::vector<const Term*> all;
  // At order 1, each further degree is smaller whatever its terms are.
  const std::size_t count = layers[0].degree <= 1 ? 1 : layers.size();
  for (const Layer& layer : std::span(layers).first(count)) {
    if (layer.terms.empty()) return {};
    for (const Term& term : layer.terms) all.push_back(&term);
  }
  if (layers[0].degree <= 1) return all;
  const auto size = [&](const Term* term) { return size_of(*term, request); };
  const double least = size(std::ranges::min(all, {}, size));
  std::erase_if(all, [&](const Term* term) { return size(term) > least + same_order; });
  return all;
}

Rational total_degree(const Term& term) {
  Rational total;
  for (const Rational& exponent : term.exponents) total = total + exponent;
  return total;
}

/// The terms of a layer, the largest first, and without those that have been given.
void add_rest(const Layer& layer, const std::vector<const Term*>& given, const Request& request,
              std::vector<Term>& terms) {
  std::vector<Term> others;
  Exact rest = layer.whole;
  for (const Term& term : layer.terms) {
    if (std::ranges::count(given, &term) == 0) {
      others.push_back(term);
      continue;
    }
    Exact whole = term.constant;
    for (std::size_t age = 0; age < term.exponents.size() && !layer.is_sum_of_terms; ++age) {
      whole = whole *
              power(whole.ring().symbol(error_name(static_cast<long>(age))), term.exponents[age]);
    }
    rest = rest - whole;
  }
  if (!layer.is_sum_of_terms) others = {{{}, rest}};
  sort_by(others, [&](const Term& term) { return size_of(term, request); });
  std::ranges::move(others, std::back_inserter(terms));
}

}  // namespace

std::vector<double> in_doubles(std::span<const Rational> exponents) {
  std::vector<double> numbers;
  for (const Rational& exponent : exponents) numbers.push_back(exponent.to_double());
  return numbers;
}

Leading leading_terms(LazySeries& error, std::size_t memory, const Grading& grading,
                      const Request& request, const std::optional<Rational>& last_degree) {
  const long unit = Ring::innermost().unit();
  std::vector<Layer> layers;
  long n = error.valuation(grading.patience);
  const auto read_next = [&] {
    if (!error[n].is_zero()) layers.push_back(layer_of(error[n], Rational(n, unit), memory));
    ++n;
  };
  read_next();
  Leading result{{.lowest_degree = layers[0].degree}};
  Shape& shape = result.shape;
  const long last = n + grading.patience;
  while (last_degree ? Rational(n, unit) <= *last_degree
                     : layers.size() < request.degrees && n < last)
    read_next();

  // A power of the oldest error alone is the largest term of its degree.
  while (!last_degree && memory > 0 && shape.lowest_degree > 1) {
    const std::vector<const Term*> largest = largest_terms(layers, request);
    if (largest.empty()) break;
    const double size = size_of(*largest[0], request);
    const Rational degree(n, unit);
    if (degree.to_double() > (size * std::pow(request.pace.value_or(size), memory)) + same_order)
      break;
    if (degree > shape.lowest_degree + compared_degrees) {
      shape.compared_to = (n - 1) / unit;
      break;
    }
    read_next();
  }

  const std::vector<const Term*> largest = largest_terms(layers, request);
  const std::size_t shown = std::min(request.degrees, layers.size());
  shape.last_degree = layers[shown - 1].degree;
  for (const Term* term : largest) {
    result.terms.push_back(*term);
    shape.last_degree = std::max(shape.last_degree, total_degree(*term));
  }
  if (largest.size() == 1) shape.order = size_of(*largest[0], request);
  if (largest.empty()) {
    const auto whole = std::ranges::find_if(layers, [](const Layer& l) { return l.terms.empty(); });
    shape.last_degree = std::max(shape.last_degree, whole->degree);
  }
  if (request.degrees > 1 || largest.empty()) {
    for (const Layer& layer : layers) {
      if (layer.degree <= shape.last_degree) add_rest(layer, largest, request, result.terms);
    }
  }
  return result;
}

}  // namespace multizero::detail::symbolic
