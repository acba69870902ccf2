#include "batch/legs.hpp"

#include "ball/decimal_text.hpp"

namespace multizero::detail {

Leg leg_to(const Grid& grid, std::size_t index, std::size_t axis, std::size_t earlier) {
  constexpr std::size_t least_steps_of_line = 64;
  const Grid::Axis& line = grid.axes()[axis];
  return {grid[index], line.position, grid[earlier][line.position].value,
          (least_steps_of_line / line.size) + 1};
}

std::string as_start(const DecimalComplex& root, bool complex, const Parameters& parameters) {
  std::string text = root.to_string() + (complex && root.imag == "0" ? "+0*i" : "");
  if (text.ends_with('i') && !named_by({"i"}, parameters).empty()) text.back() = 'I';
  return text;
}

bool is_same_root(const DecimalComplex& found, const DecimalComplex& expected) {
  const Ball value = read_decimal(expected.real, expected.imag, 128);
  return (read_decimal(found.real, found.imag, 128) - value).log2() <= value.log2() - 60;
}

}  // namespace multizero::detail
