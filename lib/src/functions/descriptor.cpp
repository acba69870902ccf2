#include "functions/descriptor.hpp"

#include <algorithm>
#include <stdexcept>

#include "functions/families.hpp"

namespace multizero::detail {

namespace {

/// Those with an operation of their own come first, in its order, so that it finds them at once.
std::vector<Descriptor> gather_families() {
  std::vector<Descriptor> all;
  std::vector<Descriptor> special;
  for (const auto family :
       {elementary_functions, trigonometric_functions, error_functions, gamma_functions,
        incomplete_functions, bessel_functions, exponential_integrals, hypergeometric_functions,
        orthogonal_polynomials}) {
    for (const Descriptor& f : family()) (f.op == Op::special ? special : all).push_back(f);
  }
  std::ranges::sort(all, {}, &Descriptor::op);
  all.insert(all.end(), special.begin(), special.end());
  return all;
}

std::size_t commas_in(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count(text, ','));
}

}  // namespace

std::size_t Spelling::arity() const { return commas_in(arguments) + 1; }

std::size_t Spelling::operand_at(std::size_t position) const {
  const std::size_t of_argument = commas_in(arguments.substr(0, arguments.find('z')));
  if (position == of_argument) return 0;
  return position < of_argument ? position + 1 : position;
}

std::span<const Descriptor> catalogue() {
  static const std::vector<Descriptor> all = gather_families();
  return all;
}

const Descriptor& descriptor_of(const Node& node) {
  return catalogue()[node.op == Op::special
                         ? static_cast<std::size_t>(node.q)
                         : static_cast<std::size_t>(node.op) - static_cast<std::size_t>(Op::exp)];
}

Node function_node(std::string_view name) {
  const std::span<const Descriptor> all = catalogue();
  const auto found =
      std::ranges::find(all, name, [](const Descriptor& f) { return f.spelling.name(); });
  if (found == all.end()) throw std::logic_error("no function has this name");
  return {.op = found->op, .q = found->op == Op::special ? found - all.begin() : 1};
}

}  // namespace multizero::detail
