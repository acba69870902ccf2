#include "solve/request.hpp"

#include "formula/decimal_parts.hpp"

namespace multizero::detail {

Start read_start(std::string_view text) {
  const bool negative = text.starts_with('-');
  // Most starts are a few digits, for which the parser would take a twentieth of a solve.
  if (const std::optional<Node> plain = plain_decimal(text.substr(negative ? 1 : 0))) {
    Start start{Ball::ratio(negative ? -plain->p : plain->p, plain->q, 72)};
    start.x.drop_radius();
    return start;
  }
  const Constant constant(text, "x0");
  return {constant_ball(constant, 64).midpoint(), constant.is_complex()};
}

std::optional<Ball> read_real_start(std::string_view text, const SolveOptions& options) {
  if (!options.known_roots.empty())
    throw InputError("known roots do not go with an interval: list its roots with find_roots");
  if (text.empty()) return std::nullopt;
  const Constant constant(text, "x0");
  if (constant.is_complex()) constant.reject("must be real for a search in an interval");
  return constant_ball(constant, 64);
}

std::vector<RootFacts> read_known_roots(const std::vector<Solution>& solutions, bool complex) {
  std::vector<RootFacts> roots;
  for (const Solution& solution : solutions) {
    if (!solution.converged()) throw InputError("a known root is a failed solution");
    if (!complex && solution.root_imag != "0") continue;
    const Ball value = constant_ball(Constant(solution.root_formula(), "known root"),
                                     target_bits(solution.digits));
    const Mag radius = solution.certified
                           ? constant_ball(Constant(solution.radius, "radius"), 64).upper()
                           : Mag::from_log2((value.is_zero() ? 0 : value.log2()) -
                                            ((solution.digits - 1) * bits_per_digit));
    roots.push_back(
        {.multiplicity = solution.multiplicity, .discs = {value.midpoint(), radius, radius}});
  }
  return roots;
}

std::vector<const RootFacts*> addresses_of(const std::vector<RootFacts>& roots) {
  std::vector<const RootFacts*> addresses;
  addresses.reserve(roots.size());
  for (const RootFacts& root : roots) addresses.push_back(&root);
  return addresses;
}

Solution failed_solution(const Failure& failure) {
  const std::string where = failure.where.to_string();
  if (failure.is_zero_stretch && failure.status == Status::precision_exhausted)
    return {.status = failure.status, .message = too_small_message(where)};
  return {
      .status = failure.status,
      .message = failure.is_hole ? hole_message(where) : failure_message(failure.status, where)};
}

}  // namespace multizero::detail
