#include "support/known_roots.hpp"

namespace multizero::test {

namespace {

using Rational = mp::number<mp::gmp_rational, mp::et_off>;
using Polynomial = std::vector<Rational>;

Rational power_of_ten(int exponent) {
  const Rational power(
      mp::mpz_int(pow(mp::mpz_int(10), static_cast<unsigned>(std::abs(exponent)))));
  return exponent < 0 ? 1 / power : power;
}

Polynomial product(const Polynomial& a, const Polynomial& b) {
  Polynomial result(a.size() + b.size() - 1);
  for (std::size_t j = 0; j < a.size(); ++j) {
    for (std::size_t k = 0; k < b.size(); ++k) result[j + k] += a[j] * b[k];
  }
  return result;
}

std::string written_in(const Polynomial& p, const std::string& variable) {
  std::string text = "(" + p[0].str();
  for (std::size_t k = 1; k < p.size(); ++k) {
    if (p[k] != 0) text += "+(" + p[k].str() + ")*" + variable + "^" + std::to_string(k);
  }
  return text + ")";
}

int random_scale(Random& random) {
  if (random.one_in(12)) return random.between(-400, 400);
  return random.one_in(3) ? random.between(-12, 12) : 0;
}

int random_multiplicity(Random& random) {
  return random.one_in(25) ? random.between(7, 20) : random.between(1, 5);
}

std::string scaled_variable(int scale) {
  return scale == 0 ? "x" : "(x/1e" + std::to_string(scale) + ")";
}

}  // namespace

KnownFunction random_polynomial(Random& random) {
  KnownFunction f{"1", {}, random_scale(random)};
  const Big unit(power_of_ten(f.scale));
  const std::string t = scaled_variable(f.scale);
  Polynomial whole{1};
  Rational centre = 0;
  for (int count = random.between(1, 4); count > 0; --count) {
    const int multiplicity = random_multiplicity(random);
    const Rational gap = random.between(1, 9) * power_of_ten(-random.between(1, 70));
    if (random.one_in(6)) {
      centre += gap;  // A close neighbour of the last one
    } else {
      centre = random.one_in(12) ? Rational(0)
                                 : Rational(random.between(-400, 400), random.between(80, 130));
    }
    Polynomial factor{-centre, 1};
    if (random.one_in(3)) {
      // (t - centre)^2 = square: an irrational pair, real or complex, and sometimes a tight one.
      const Rational square = (random.one_in(4) ? gap : Rational(random.between(1, 50), 53)) *
                              (random.one_in(3) ? -1 : 1);
      factor = {centre * centre - square, -2 * centre, 1};
      const BigComplex offset = sqrt(BigComplex(Big(square)));
      f.zeros.push_back({(Big(centre) + offset) * unit, multiplicity});
      f.zeros.push_back({(Big(centre) - offset) * unit, multiplicity});
    } else {
      f.zeros.push_back({BigComplex(Big(centre) * unit), multiplicity});
    }
    f.formula += "*" + written_in(factor, t) + "^" + std::to_string(multiplicity);
    for (int k = 0; k < multiplicity; ++k) whole = product(whole, factor);
  }
  if (random.one_in(2)) {
    const bool absorb_scale = std::abs(f.scale) <= 12;
    for (std::size_t k = 0; k < whole.size() && absorb_scale; ++k)
      whole[k] *= power_of_ten(-f.scale * static_cast<int>(k));
    f.formula = written_in(whole, absorb_scale ? "x" : t);
  }
  return f;
}

KnownFunction random_transcendental(Random& random) {
  KnownFunction f{"", {}, random_scale(random)};
  const Big unit(power_of_ten(f.scale));
  const int multiplicity = random_multiplicity(random);
  const Rational level(random.between(1, 90), 97);
  const Big a(level);
  const std::vector<std::pair<std::string, Big>> inverses{
      {"exp", log(a)},    {"log", exp(a)},  {"atan", tan(a)},    {"sinh", asinh(a)},
      {"tanh", atanh(a)}, {"sqrt", a * a},  {"cbrt", a * a * a}, {"asin", sin(a)},
      {"sin", asin(a)},   {"cos", acos(a)}, {"tan", atan(a)}};
  const auto& [name, root] =
      inverses[static_cast<std::size_t>(random.between(0, static_cast<int>(inverses.size()) - 1))];
  f.zeros.push_back({BigComplex(root * unit), multiplicity});
  if (name == "sin") f.zeros.push_back({BigComplex((big_pi() - root) * unit), multiplicity});
  if (name == "cos") f.zeros.push_back({BigComplex(-root * unit), multiplicity});
  if (name == "sin" || name == "cos" || name == "tan")
    f.period = (name == "tan" ? 1 : 2) * big_pi() * unit;

  const std::string g = name + "(" + scaled_variable(f.scale) + ")";
  Polynomial whole{1};
  for (int k = 0; k < multiplicity; ++k) whole = product(whole, {-level, 1});
  f.formula = random.one_in(2) ? written_in(whole, g)
                               : "(" + g + "-" + level.str() + ")^" + std::to_string(multiplicity);
  return f;
}

void disguise(KnownFunction& f, Random& random) {
  if (random.one_in(3)) f.formula += "*1e" + std::to_string(random.between(-900, 900));
  if (random.one_in(4))
    f.formula +=
        "*exp(" + std::to_string(random.between(-3, 3)) + "*" + scaled_variable(f.scale) + ")";
}

}  // namespace multizero::test
