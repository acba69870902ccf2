#include "search/derived_systems.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ball/decimal_text.hpp"
#include "formula/differentiate.hpp"
#include "multizero/formula/symbol.hpp"

namespace multizero::detail {

namespace {

Symbol exact_real_symbol(const Ball& x) {
  if (x.is_zero()) return {};
  const long exponent = x.exponent() - x.length();
  const Ball whole = x.times_power_of_two(static_cast<double>(-exponent));
  return decimal(integer_text(whole, Part::real, Towards::nearest), {}) *
         pow(Symbol(2), Symbol(exponent));
}

Symbol exact_symbol(const Ball& x) {
  const Symbol real = exact_real_symbol(x.real_part());
  if (x.is_real()) return real;
  return real + (exact_real_symbol(x.imag_part()) * Symbol::of(Recording::tape().leaf(Op::i)));
}

Symbol variable_symbol(std::size_t number) {
  return Symbol::of(Recording::tape().leaf(Op::variable, static_cast<std::int64_t>(number)));
}

}  // namespace

Ball GenericNumbers::next(bool complex) {
  const auto uniform = [&] { return static_cast<double>(engine_() >> 24) * 0x1p-40; };
  const double size = (1 + uniform()) / 2;
  const double turn = uniform();
  if (complex) return Ball::polar(std::log2(size), 2 * std::numbers::pi * turn);
  return Ball(turn < 0.5 ? size : -size);
}

Balls GenericNumbers::at_scales(const LogScales& scales, double shift, bool complex) {
  Balls numbers;
  numbers.reserve(scales.size());
  for (const double scale : scales)
    numbers.push_back(next(complex).times_power_of_two(std::floor(scale + shift)));
  return numbers;
}

std::shared_ptr<const Program> deflated(Program equations, const Block& block,
                                        const Balls& direction) {
  std::vector<NodeId> v;
  {
    const Recording recording(equations.tape);
    for (const Ball& component : direction) v.push_back(exact_symbol(component).node());
    for (std::size_t k = 0; k < block.size(); ++k)
      v[block.columns[k]] = variable_symbol(direction.size() + k).node();
  }
  for (const NodeId slope : derivatives_along(equations.tape, equations.outputs, v)) {
    if (equations.tape[slope].varies && std::ranges::count(equations.outputs, slope) == 0)
      equations.outputs.push_back(slope);
  }
  return std::make_shared<const Program>(std::move(equations));
}

std::shared_ptr<const Program> sliced(Program equations, const Balls& point,
                                      std::span<const Balls> normals) {
  {
    const Recording recording(equations.tape);
    for (const Balls& normal : normals) {
      Symbol height;
      for (std::size_t j = 0; j < point.size(); ++j)
        height += exact_symbol(normal[j]) * (variable_symbol(j) - exact_symbol(point[j]));
      equations.outputs.push_back(height.node());
    }
  }
  return std::make_shared<const Program>(std::move(equations));
}

}  // namespace multizero::detail
