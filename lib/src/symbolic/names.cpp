#include "symbolic/names.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "io/latex_text.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail::symbolic {

namespace {

/// The same in every run, so that results can be reproduced.
long arbitrary(Role role, const std::vector<long>& rank) {
  std::vector<long> seeds = rank;
  seeds.push_back(static_cast<long>(role));
  std::seed_seq sequence(seeds.begin(), seeds.end());
  return 1000 + static_cast<long>(std::mt19937(sequence)() % 1'000'000);
}

Name with_arbitrary_value(Expression written, Role role, std::vector<long> rank = {}) {
  const long value = arbitrary(role, rank);
  return {std::move(written), role, std::move(rank), value};
}

std::string letters_in_latex(const std::string& letters) {
  static const std::vector<std::string> greek = split(
      "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau "
      "upsilon phi chi psi omega Gamma Delta Theta Lambda Sigma Phi Psi Omega",
      ' ');
  if (std::ranges::count(greek, letters) > 0) return "{\\" + letters + "}";
  if (letters.size() == 1 && letters != "_") return letters;
  return "\\mbox{\\itshape " + in_latex(letters) + "}";
}

}  // namespace

Expression spelled(const std::string& name) {
  const std::size_t stem = name.find_last_not_of("0123456789") + 1;
  return {name, letters_in_latex(name.substr(0, stem)) +
                    (stem < name.size() ? "_{" + name.substr(stem) + "}" : "")};
}

Name multiplicity_name() { return {{"m", "m"}, Role::multiplicity}; }
Name pi_name() { return {{"pi", "{\\pi}"}, Role::constant, {0}}; }
Name euler_name() { return {{"exp(1)", "\\exp(1)"}, Role::constant, {1}}; }
Name scale_name() { return with_arbitrary_value({"K", "K"}, Role::scale); }

Name root_name(const CompiledMethod& method) {
  const bool is_taken = std::ranges::count(method.free, "alpha", &FreeName::name) > 0;
  return with_arbitrary_value(spelled(is_taken ? "xi" : "alpha"), Role::root);
}

Name coefficient_name(long j, bool simple_root) {
  return with_arbitrary_value(spelled("c" + std::to_string(simple_root ? j + 1 : j)),
                              Role::coefficient, {j});
}

Name error_name(long age) {
  const std::string steps = std::to_string(age);
  return with_arbitrary_value(
      age == 0 ? Expression{"e", "e_k"} : Expression{"e[-" + steps + "]", "e_{k-" + steps + "}"},
      Role::error, {age});
}

Name parameter_name(const std::string& name, long index, const Rational& usual,
                    Placement placement) {
  Name result = with_arbitrary_value(spelled(name), Role::parameter, {index});
  const Rational small = result.typical / 1'000'000'007;
  result.grows_with_m = placement == Placement::above_m;
  const Rational centre = result.grows_with_m ? 10 : usual;
  result.typical = centre == 0 || placement == Placement::small ? small : centre * (small + 1);
  return result;
}

Name weight_name(const std::string& helper, long index, std::span<const long> orders) {
  std::vector<long> rank{index, std::accumulate(orders.begin(), orders.end(), 0L)};
  std::vector<std::string> digits;
  for (const long order : orders) {
    rank.push_back(-order);
    digits.push_back(std::to_string(order));
  }
  const Expression stem = spelled(helper);
  const bool runs_together = orders.size() > 1 && std::ranges::max(orders) > 9;
  const bool ends_in_digit = helper.back() >= '0' && helper.back() <= '9';
  const std::string gap = runs_together ? "_" : "";
  return with_arbitrary_value({helper + (ends_in_digit ? "_" : gap) + joined(digits, gap),
                               (ends_in_digit ? "(" + stem.latex + ")" : stem.latex) + "_{" +
                                   joined(digits, runs_together ? "," : "") + "}"},
                              Role::weight, std::move(rank));
}

std::vector<long> orders_of(const Name& weight) {
  std::vector<long> orders(weight.rank.begin() + 2, weight.rank.end());
  for (long& order : orders) order = -order;
  return orders;
}

}  // namespace multizero::detail::symbolic
