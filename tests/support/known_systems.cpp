#include "support/known_systems.hpp"

namespace multizero::test {

namespace {

using std::to_string;

/// Equations in some of the coordinates u0, u1, ..., and their zeros in those.
struct Core {
  std::vector<std::string> equations{};
  std::vector<KnownSolution> zeros{};
};

std::string coordinate(std::size_t k) { return 'u' + to_string(k); }

int non_zero(Random& random, int most) {
  return random.between(1, most) * (random.one_in(2) ? 1 : -1);
}

std::size_t index_below(Random& random, std::size_t count) {
  return static_cast<std::size_t>(random.between(0, static_cast<int>(count) - 1));
}

int gap_places(Random& random) {
  return random.one_in(4) ? random.between(40, 150) : random.between(2, 30);
}

Core single_core(const std::string& u, int multiplicity, Random& random) {
  Core core{{u + '^' + to_string(multiplicity)}, {{{BigComplex(0)}, multiplicity}}};
  if (random.one_in(6)) core.equations[0] += "*exp(" + u + "/4)";
  if (random.one_in(3)) {
    const std::string other = to_string(non_zero(random, 9)) +
                              (random.one_in(4) ? "e-" + to_string(gap_places(random)) : "");
    core.equations[0] += "*(" + u + "-(" + other + "))";
    core.zeros.push_back({{BigComplex(Big(other))}});
  }
  return core;
}

/// The square is multiplied out, so that the gap is lost in cancellation.
Core near_miss(const std::string& u, Random& random) {
  const int places = gap_places(random);
  const BigComplex gap(Big(0), pow(Big(10), -places));
  return {{"(" + u + "+1)^2-2*" + u + "-1+1e-" + to_string(2 * places)}, {{{gap}}, {{-gap}}}};
}

/// u v = 0 splits it into two powers, so the multiplicities add.
Core cusp(const std::string& u, const std::string& v, Random& random) {
  const int a = random.between(2, 3);
  const int b = random.between(2, 4);
  return {{u + '^' + to_string(a) + '-' + v + '^' + to_string(b), u + '*' + v},
          {{{BigComplex(0), BigComplex(0)}, a + b}}};
}

Core near_miss_of_corank_two(const std::string& u, const std::string& v, Random& random) {
  const int places = gap_places(random);
  const BigComplex gap(Big(0), pow(Big(10), -places));
  const BigComplex zero(0);
  return {{u + "^2+" + v + "^2+1e-" + to_string(2 * places), u + '*' + v},
          {{{gap, zero}}, {{-gap, zero}}, {{zero, gap}}, {{zero, -gap}}}};
}

Core product_of(Core a, const Core& b) {
  a.equations.insert(a.equations.end(), b.equations.begin(), b.equations.end());
  std::vector<KnownSolution> zeros;
  for (const KnownSolution& first : a.zeros) {
    for (const KnownSolution& second : b.zeros) {
      KnownSolution& both = zeros.emplace_back(first);
      both.x.insert(both.x.end(), second.x.begin(), second.x.end());
      both.multiplicity *= second.multiplicity;
    }
  }
  return {a.equations, zeros};
}

Core random_core(std::size_t size, Random& random) {
  const int kind = random.between(0, 11);
  Core core = single_core("u0", kind < 2 ? 1 : random.between(2, kind < 8 ? 6 : 3), random);
  if (kind == 7) core = near_miss("u0", random);
  if (kind == 8 || kind == 9)
    core = product_of(core, single_core("u1", random.between(2, 3), random));
  if (kind == 10) core = cusp("u0", "u1", random);
  if (kind == 11)
    core = random.one_in(2) ? near_miss_of_corank_two("u0", "u1", random) : near_miss("u0", random);
  while (core.equations.size() < size)
    core = product_of(core, single_core(coordinate(core.equations.size()), 1, random));
  return core;
}

/// Replaces one coordinate by itself plus a function of another.
void shear(std::vector<std::string>& coordinates, std::vector<KnownSolution>& zeros, Random& random,
           bool is_linear, Parameters& parameters) {
  const std::size_t target = index_below(random, coordinates.size());
  const std::size_t source =
      (target + 1 + index_below(random, coordinates.size() - 1)) % coordinates.size();
  const int quarters = non_zero(random, is_linear ? 8 : 3);
  const bool is_sine = !is_linear && random.one_in(3);
  const std::string fresh = 'v' + to_string(parameters.size());
  const std::string& from = coordinates[source];
  std::string term = is_sine ? "sin(" + from + ')' : from;
  if (!is_linear && !is_sine) term += "^2";
  parameters.push_back({std::exchange(coordinates[target], fresh),
                        fresh + "+(" + to_string(quarters) + "/4)*" + term});
  for (KnownSolution& zero : zeros) {
    BigComplex value = is_sine ? sin(zero.x[source]) : zero.x[source];
    if (!is_linear && !is_sine) value *= value;
    zero.x[target] -= value * quarters / 4;
  }
}

void mix_equations(std::vector<std::string>& equations, Random& random) {
  for (int k = random.between(0, 4); k > 0; --k) {
    const std::size_t target = index_below(random, equations.size());
    const std::size_t source =
        (target + 1 + index_below(random, equations.size() - 1)) % equations.size();
    equations[target] += "+(" + to_string(non_zero(random, 3)) + ")*(" + equations[source] + ')';
    if (random.one_in(3))
      equations[target] += '*' + coordinate(index_below(random, equations.size()));
  }
  for (std::string& equation : equations) {
    if (random.one_in(6))
      equation = "1e" + to_string(random.between(-30, 30)).append("*(").append(equation) + ')';
  }
}

}  // namespace

KnownSystem random_system(Random& random) {
  const auto size = static_cast<std::size_t>(random.between(2, random.one_in(4) ? 6 : 3));
  Core core = random_core(size, random);
  mix_equations(core.equations, random);
  KnownSystem known{
      .system = {core.equations}, .solutions = core.zeros, .is_complex = random.one_in(6)};
  std::vector<std::string> coordinates(size);
  for (std::size_t k = 0; k < size; ++k) coordinates[k] = coordinate(k);
  for (int k = random.between(0, 2); k > 0; --k)
    shear(coordinates, known.solutions, random, false, known.parameters);
  for (int k = random.between(1, 4); k > 0; --k)
    shear(coordinates, known.solutions, random, true, known.parameters);

  const int start_places = random.one_in(4) ? 3 : random.between(4, 5);
  for (std::size_t k = 0; k < size; ++k) {
    const std::string x = 'x' + to_string(k);
    const int sevenths = random.one_in(4) ? 0 : non_zero(random, 20);
    const std::string centre = '(' + to_string(sevenths) + "/7)";
    const std::string scale = "1e" + to_string(random.one_in(5) ? random.between(-40, 40) : 0);
    const auto offset = [&] {
      return '(' + to_string(random.between(-2000, 2000)) + "e-" + to_string(start_places) + ')';
    };
    known.system.variables.push_back(x);
    std::string start = centre + '+' + offset();
    if (known.is_complex) start += "+i*" + offset();
    known.system.x0.push_back(std::string(scale).append("*(").append(start) + ')');
    known.parameters.push_back(
        {coordinates[k], std::string(x).append("/").append(scale).append("-").append(centre)});
    for (KnownSolution& zero : known.solutions)
      zero.x[k] = (zero.x[k] + (Big(sevenths) / 7)) * Big(scale);
  }
  return known;
}

std::string KnownSystem::command() const {
  std::string text = "solve";
  for (const std::string& equation : system.equations) text += " --eq '" + equation + "'";
  for (const Parameter& parameter : parameters)
    text += " --set '" + parameter.name + '=' + parameter.value + "'";
  for (std::size_t k = 0; k < system.variables.size(); ++k)
    text += (k == 0 ? " --vars " : ",") + system.variables[k];
  for (std::size_t k = 0; k < system.x0.size(); ++k)
    text += (k == 0 ? " --x0 '" : ",") + system.x0[k];
  return text + "'";
}

}  // namespace multizero::test
