#include "symbolic/example.hpp"

#include <algorithm>

#include "formula/method_compiler.hpp"
#include "symbolic/exact_functions.hpp"
#include "symbolic/names.hpp"
#include "symbolic/notation.hpp"

namespace multizero::detail::symbolic {

namespace {

class ExampleValues {
 public:
  ExampleValues(StepExpansion& expansion, const Assignments& conditions)
      : expansion_(expansion), conditions_(conditions) {}

  Exact of(const Exact& x) {
    return substituted(x, [this](const Name& name) { return of(name); });
  }

  Exact of(const Name& name) {
    if (name.role < Role::parameter) return Ring::innermost().symbol(name);
    const std::string& text = name.written.text;
    for (const Assignment& condition : conditions_) {
      if (condition.name.written.text == text) return of(condition.value);
    }
    if (!begun_.insert(text).second) throw NoExpansion{"the value of " + text + " rests on itself"};
    Exact value = of(expansion_.as_written(name));
    begun_.erase(text);
    return value;
  }

 private:
  StepExpansion& expansion_;
  const Assignments& conditions_;
  std::set<std::string> begun_;
};

/// The term of a helper's Taylor polynomial that has this derivative.
Exact taylor_term(const Name& derivative, const std::vector<Exact>& limits, ExampleValues& values) {
  Exact term = values.of(derivative);
  const std::vector<long> orders = orders_of(derivative);
  const std::vector<std::string> arguments = replacement_arguments(orders.size());
  for (std::size_t k = 0; k < orders.size(); ++k) {
    // Marked, as a free parameter may be called t too.
    const Exact argument = term.ring().symbol({{"$" + arguments[k]}, Role::error, {}, 1});
    term = term * (argument - values.of(limits[k])).power(orders[k]) / factorial(orders[k]);
  }
  return term;
}

}  // namespace

Example example_of(const CompiledMethod& method, StepExpansion& expansion,
                   const Assignments& conditions) {
  std::vector<Name> names;
  for (const Variable& variable : Ring::innermost().variables()) {
    const Role role = variable.name.role;
    if (variable.kind == Variable::Kind::symbol &&
        (role == Role::parameter || role == Role::weight))
      names.push_back(variable.name);
  }
  Example example;
  ExampleValues values(expansion, conditions);
  std::map<std::string, Exact> replacements;
  for (const Name& name : names) {
    const long index = name.rank[0];
    const auto limits = expansion.weight_limits().find(index);
    if (name.role == Role::weight && limits == expansion.weight_limits().end()) continue;
    example.values.push_back({name.written.text, written(values.of(name)).text});
    Exact& replacement = replacements[method.free[static_cast<std::size_t>(index)].name];
    replacement =
        replacement +
        (name.role == Role::weight ? taylor_term(name, limits->second, values) : values.of(name));
  }
  for (const auto& [name, replacement] : replacements)
    std::erase(example.replacements[name] = written(replacement).text, '$');
  return example;
}

}  // namespace multizero::detail::symbolic
