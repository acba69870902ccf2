#include "symbolic/cancellation.hpp"

#include <algorithm>
#include <tuple>

#include "symbolic/exact_functions.hpp"
#include "symbolic/sort_by.hpp"

namespace multizero::detail::symbolic {

namespace {

/// An unknown in which an irreducible polynomial is linear or quadratic.
struct Pivot {
  Name name;
  std::vector<Exact> coefficients;  ///< Of its powers, from the constant on

  /// Lower is better: a linear condition with a known slope, on the latest weight's highest
  /// derivative.
  [[nodiscard]] auto cost() const {
    std::vector<long> earliness = name.rank;
    for (long& entry : earliness) entry = -entry;
    return std::tuple(coefficients.size(), name.role != Role::weight,
                      role_of(coefficients.back()) >= Role::parameter, earliness);
  }
};

std::optional<Pivot> pivot_of(const Exact& polynomial) {
  std::optional<Pivot> best;
  for (const std::size_t index : variables_from(Role::parameter, polynomial)) {
    const Variable& variable = polynomial.ring().variables()[index];
    const std::map<Exact::Powers, Exact> parts = polynomial.collect({&index, 1});
    const long degree = parts.rbegin()->first[0];
    const auto hides_it = [&](const auto& part) { return mentions(part.second, variable.name); };
    if (variable.kind != Variable::Kind::symbol || degree > 2 ||
        std::ranges::any_of(parts, hides_it))
      continue;
    Pivot pivot{variable.name, std::vector<Exact>(static_cast<std::size_t>(degree + 1))};
    for (const auto& [power, part] : parts)
      pivot.coefficients[static_cast<std::size_t>(power[0])] = part;
    if (!best || pivot.cost() < best->cost()) best = std::move(pivot);
  }
  return best;
}

std::vector<Exact> roots_of(const Pivot& pivot) {
  const std::vector<Exact>& a = pivot.coefficients;
  if (a.size() == 2) return {-a[0] / a[1]};
  const Exact root = power(a[1] * a[1] - 4 * a[2] * a[0], Rational(1, 2));
  return {(root - a[1]) / (2 * a[2]), (-root - a[1]) / (2 * a[2])};
}

/// The factors that a choice of the unknowns can make vanish. A power vanishes only with its base,
/// and the step then has no value.
std::vector<Exact> open_factors(const Exact& equation) {
  std::vector<Exact> factors;
  Exact::Factors all = equation.numerator().factors();
  for (auto& [factor, times] : all.polynomials) {
    if (role_of(factor) >= Role::parameter && as_power(factor) == nullptr)
      factors.push_back(std::move(factor));
  }
  return factors;
}

/// Eliminates one unknown at a time, and follows each factor of an equation as a case of its own.
class Eliminator {
 public:
  explicit Eliminator(Cancellation& result) : result_(result) {}

  void solve(std::vector<Exact> equations, const Assignments& so_far) {
    std::erase_if(equations, [](const Exact& equation) { return equation.is_zero(); });
    if (equations.empty()) {
      accept(so_far);
      return;
    }
    sort_by(equations, [](const Exact& equation) {
      return std::pair(variables_from(Role::parameter, equation).size(), equation.length());
    });
    std::vector<std::vector<Exact>> factors;
    for (const Exact& equation : equations) {
      factors.push_back(open_factors(equation));
      if (factors.back().empty()) return;
    }
    const auto solvable = std::ranges::find_if(factors, [](const std::vector<Exact>& each) {
      return std::ranges::all_of(each, [](const Exact& f) { return pivot_of(f).has_value(); });
    });
    for (const Exact& factor : solvable == factors.end() ? factors[0] : *solvable)
      follow(factor, equations, so_far);
  }

 private:
  void follow(const Exact& factor, std::vector<Exact> equations, const Assignments& so_far) {
    const std::optional<Pivot> pivot = pivot_of(factor);
    if (!pivot) {
      result_.unsolved = factor;
      return;
    }
    for (const Exact& root : roots_of(*pivot)) assign({pivot->name, root}, equations, so_far);
    // The case in which the highest coefficient vanishes, which those roots divide by.
    const Exact& highest = pivot->coefficients.back();
    if (open_factors(highest).empty() || std::ranges::count(vanishing_, highest) > 0) return;
    vanishing_.push_back(highest);
    equations.push_back(highest);
    for (const Exact& part : open_factors(highest)) follow(part, equations, so_far);
    vanishing_.pop_back();
  }

  void assign(const Assignment& assignment, std::vector<Exact> equations, Assignments so_far) {
    try {
      for (Exact& equation : equations)
        equation = substituted(equation, assignment.name, assignment.value);
      for (Assignment& earlier : so_far)
        earlier.value = substituted(earlier.value, assignment.name, assignment.value);
    } catch (const NoExpansion&) {
      return;  // An earlier condition divides by what this one makes zero.
    }
    so_far.push_back(assignment);
    solve(std::move(equations), so_far);
  }

  void accept(Assignments solution) {
    std::ranges::sort(solution, {},
                      [](const Assignment& a) { return std::tie(a.name.role, a.name.rank); });
    if (std::ranges::count(result_.solutions, solution) == 0)
      result_.solutions.push_back(std::move(solution));
  }

  Cancellation& result_;
  std::vector<Exact> vanishing_;
};

}  // namespace

Cancellation cancel(std::span<const Exact> expressions, const Assignments& given) {
  Cancellation result;
  std::vector<Exact> equations;
  for (const Exact& expression : expressions) {
    const std::vector<std::size_t> of_f = variables_from(Role::scale, expression);
    for (const auto& [powers, part] : expression.collect(of_f)) {
      if (open_factors(part).empty()) {
        result.fixed_part = part * monomial(of_f, powers) / expression.denominator();
        return result;
      }
      equations.push_back(part);
    }
  }
  Eliminator(result).solve(std::move(equations), given);
  sort_by(result.solutions, [](const Assignments& each) { return each.size(); });
  return result;
}

}  // namespace multizero::detail::symbolic
