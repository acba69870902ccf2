#include "multizero/formula/tape.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "formula/decimal_parts.hpp"
#include "formula/signed_number.hpp"
#include "functions/descriptor.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"

namespace multizero::detail {

namespace {

constexpr NodeId no_node = std::numeric_limits<NodeId>::max();

/// Below this, both parts of a rational are exact in a double.
constexpr std::int64_t rational_limit = std::int64_t{1} << 53;

std::optional<Node> rational(std::int64_t p, std::int64_t q) {
  if (q == 0 || p == INT64_MIN || q == INT64_MIN) return std::nullopt;
  if (q != 1) {
    const std::int64_t divisor = q < 0 ? -std::gcd(p, q) : std::gcd(p, q);
    p /= divisor;
    q /= divisor;
  }
  if (std::abs(p) >= rational_limit || q >= rational_limit) return std::nullopt;
  return Node{.p = p, .q = q};
}

/// Empty when the exact result is too long, or undefined.
std::optional<Node> fold(Op op, const Node& a, Node b) {
  if (op == Op::subtract) b.p = -b.p;
  if (op == Op::divide) std::swap(b.p, b.q);
  const bool sum = op == Op::add || op == Op::subtract;
  std::int64_t p = 0;
  std::int64_t q = 0;
  std::int64_t cross = 0;
  const bool overflow =
      __builtin_mul_overflow(a.q, b.q, &q) || __builtin_mul_overflow(a.p, sum ? b.q : b.p, &p) ||
      (sum && (__builtin_mul_overflow(b.p, a.q, &cross) || __builtin_add_overflow(p, cross, &p)));
  return overflow ? std::nullopt : rational(p, q);
}

std::optional<Node> fold_power(const Node& base, std::int64_t exponent) {
  if (std::abs(exponent) > 53) return std::nullopt;
  std::optional<Node> result = Node{.p = 1};
  for (std::int64_t k = 0; k < std::abs(exponent) && result; ++k) {
    result = fold(exponent < 0 ? Op::divide : Op::multiply, *result, base);
  }
  return result;
}

std::optional<Node> short_decimal(const DecimalParts& parts) {
  if (parts.digits.size() > 16 || std::abs(parts.exponent) > 15) return std::nullopt;
  std::int64_t mantissa = 0;
  for (const char digit : parts.digits) mantissa = (10 * mantissa) + (digit - '0');
  std::int64_t scale = 1;
  for (long k = 0; k < std::abs(parts.exponent); ++k) scale *= 10;
  return fold(parts.exponent < 0 ? Op::divide : Op::multiply, {.p = mantissa}, {.p = scale});
}

inline std::size_t hash(const Node& node) {
  // The products do not wait for one another.
  const std::uint64_t sum = (node.a * 0x9E3779B97F4A7C15U) + (node.b * 0xC2B2AE3D27D4EB4FU) +
                            (node.c * 0x165667B19E3779F9U) + (node.d * 0x27D4EB2F165667C5U) +
                            (static_cast<std::uint64_t>(node.p) * 0xD6E8FEB86659FD93U) +
                            (static_cast<std::uint64_t>(node.q) * 0xA0761D6478BD642FU) +
                            static_cast<std::uint64_t>(node.op);
  return ((sum ^ (sum >> 32U)) * 0x9E3779B97F4A7C15U) >> 32U;
}

}  // namespace

std::optional<Node> plain_decimal(std::string_view text) {
  constexpr std::size_t longest = 15;
  if (text.size() > longest || text.empty() || text == ".") return std::nullopt;
  std::int64_t p = 0;
  std::int64_t q = 1;
  bool after_point = false;
  for (const char c : text) {
    if (c == '.' && !std::exchange(after_point, true)) continue;
    if (c < '0' || c > '9') return std::nullopt;
    p = (10 * p) + (c - '0');
    if (after_point) q *= 10;
  }
  return rational(p, q);
}

DecimalParts decimal_parts(std::string_view text) {
  DecimalParts parts;
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  bool after_point = false;
  for (const char c : text.substr(0, mark)) {
    if (c != '.' && after_point) --parts.exponent;
    if (c == '.') {
      after_point = true;
    } else if (c != '0' || !parts.digits.empty()) {
      parts.digits += c;
    }
  }
  long written = 0;
  for (const char c : text.substr(mark)) {
    if (c >= '0' && c <= '9') written = (10 * written) + (c - '0');
    if (written > limits::decimal_exponent) {
      throw InputError("the exponent is past the limit of " +
                       std::to_string(limits::decimal_exponent));
    }
  }
  parts.exponent += text.find('-') == std::string_view::npos ? written : -written;
  for (; parts.digits.ends_with('0'); ++parts.exponent) parts.digits.pop_back();
  if (parts.digits.empty()) return {"0", 0};
  return parts;
}

Tape::Tape() : buckets_(64, no_node) { nodes_.reserve(24); }

NodeId Tape::intern(const Node& node) {
  const std::size_t mask = buckets_.size() - 1;
  std::size_t bucket = hash(node) & mask;
  for (; buckets_[bucket] != no_node; bucket = (bucket + 1) & mask) {
    if (nodes_[buckets_[bucket]] == node) return buckets_[bucket];
  }
  if (nodes_.size() >= limits::tape_nodes) {
    throw InputError("the formula and its derivatives need more than the limit of " +
                     std::to_string(limits::tape_nodes) + " operations");
  }
  const NodeId id = size();
  nodes_.push_back(node);
  buckets_[bucket] = id;
  if (2 * nodes_.size() > buckets_.size()) rehash();
  return id;
}

void Tape::rehash() {
  buckets_.assign(4 * buckets_.size(), no_node);
  const std::size_t mask = buckets_.size() - 1;
  for (NodeId id = 0; id < size(); ++id) {
    std::size_t bucket = hash(nodes_[id]) & mask;
    while (buckets_[bucket] != no_node) bucket = (bucket + 1) & mask;
    buckets_[bucket] = id;
  }
}

NodeId Tape::integer(std::int64_t value) {
  if (const std::optional<Node> node = rational(value, 1)) return intern(*node);
  return signed_number(*this, std::to_string(value));
}

NodeId Tape::number(std::string_view text) {
  if (const std::optional<Node> node = plain_decimal(text)) return intern(*node);
  const DecimalParts parts = decimal_parts(text);
  if (const std::optional<Node> node = short_decimal(parts)) return intern(*node);
  const auto [entry, added] = literal_index_.emplace(text, literals_.size());
  if (added) literals_.emplace_back(text);
  return leaf(Op::literal, entry->second);
}

NodeId Tape::leaf(Op op, std::int64_t p) {
  return intern({.op = op, .varies = op == Op::variable, .p = p});
}

NodeId Tape::unary(Op op, NodeId a, std::int64_t p) {
  const Node& operand = nodes_[a];
  if (op == Op::integer_power && p == 1) return a;
  if (operand.op == Op::rational) {
    if (op == Op::negate) return intern({.p = -operand.p, .q = operand.q});
    if (op == Op::integer_power) {
      if (const std::optional<Node> power = fold_power(operand, p)) return intern(*power);
    }
  }
  return intern({.op = op, .varies = operand.varies || op == Op::call, .a = a, .b = a, .p = p});
}

NodeId Tape::binary(Op op, NodeId a, NodeId b) {
  const Node& left = nodes_[a];
  const Node& right = nodes_[b];
  if (op == Op::power) {
    if (left.op == Op::e) return unary(Op::exp, b);
    if (right.is_integer() && std::abs(right.p) <= limits::integer_power) {
      return unary(Op::integer_power, a, right.p);
    }
  } else if (op != Op::real_root && left.op == Op::rational && right.op == Op::rational) {
    if (const std::optional<Node> folded = fold(op, left, right)) return intern(*folded);
  }
  const bool varies = left.varies || right.varies;
  const bool swapped = (op == Op::add || op == Op::multiply) && b < a;
  if (swapped) std::swap(a, b);
  return intern({.op = op, .varies = varies, .swapped = swapped, .a = a, .b = b});
}

NodeId Tape::with_operands(Node node, const PerOperand<NodeId>& operands) {
  if (node.op <= Op::power)
    return binary(node.op, operands[node.swapped ? 1 : 0], operands[node.swapped ? 0 : 1]);
  if (!node.is_wide()) return unary(node.op, operands[0], node.p);
  const Node& first = nodes_[operands[0]];
  if (node.op == Op::select && first.op == Op::rational) {
    if (first.p == 0) return operands[2];
    return operands[first.p < 0 ? 1 : 3];
  }
  // A formula is complex if its tape holds i.
  if (node.op == Op::special && descriptor_of(node).is_complex) leaf(Op::i);
  std::tie(node.a, node.b, node.c, node.d) = std::tuple_cat(operands);
  node.varies = std::ranges::any_of(operands, [&](NodeId id) { return nodes_[id].varies; });
  return intern(node);
}

NodeId Tape::select(Selection selection, NodeId sign, NodeId below, NodeId at, NodeId above) {
  return with_operands({.op = Op::select, .p = static_cast<std::int64_t>(selection)},
                       {sign, below, at, above});
}

NodeId Tape::copy(const Tape& source, NodeId root, const Replacement& replace_variable) {
  return copy_all(source, {&root, 1}, replace_variable)[root];
}

NodeId Tape::copy_with_notes(const Tape& source, NodeId root, const Replacement& replace_variable) {
  std::vector<NodeId> roots{root};
  for (const auto& note : source.notes_.differentiated) roots.push_back(note.node);
  for (const auto& note : source.notes_.customary) roots.push_back(note.node);
  const std::vector<NodeId> image = copy_all(source, roots, replace_variable);
  const auto append = [&](auto& notes, const auto& originals) {
    for (const auto& note : originals) notes.emplace_back(note).node = image[note.node];
  };
  append(notes_.differentiated, source.notes_.differentiated);
  append(notes_.customary, source.notes_.customary);
  has_rounded_literal_ = has_rounded_literal_ || source.has_rounded_literal_;
  return image[root];
}

std::vector<NodeId> Tape::copy_all(const Tape& source, std::span<const NodeId> roots,
                                   const Replacement& replace_variable) {
  std::vector<NodeId> image(std::ranges::max(roots) + 1);
  for (const NodeId id : source.reachable(roots)) {
    Node node = source[id];
    if (node.op == Op::variable) {
      image[id] = replace_variable(node.p);
    } else if (node.op == Op::literal) {
      image[id] = number(std::string(source.literal(node)));
    } else if (node.is_leaf()) {
      image[id] = intern(node);
    } else {
      if (node.op == Op::integral && &source != this) {
        node.p = copy(source, static_cast<NodeId>(node.p),
                      [&](std::int64_t k) { return leaf(Op::variable, k); });
      }
      image[id] =
          with_operands(node, node.map_operands([&](NodeId operand) { return image[operand]; }));
    }
  }
  return image;
}

std::vector<NodeId> Tape::reachable(std::span<const NodeId> roots, Pieces pieces) const {
  // The marks are overwritten by the result as they are read.
  std::vector<NodeId> order(*std::ranges::max_element(roots) + 1, 0);
  for (const NodeId root : roots) order[root] = 1;
  for (auto id = static_cast<NodeId>(order.size()); id-- > 0;) {
    const Node& node = nodes_[id];
    if (order[id] == 0 || node.is_leaf()) continue;
    order[node.a] = 1;
    if (node.op == Op::select && pieces == Pieces::left_out) continue;
    order[node.b] = 1;
    if (node.is_wide()) order[node.c] = order[node.d] = 1;
  }
  std::size_t count = 0;
  for (NodeId id = 0; id < order.size(); ++id) {
    if (order[id] != 0) order[count++] = id;
  }
  order.resize(count);
  return order;
}

bool Tape::uses(Op op) const {
  return std::ranges::any_of(nodes_, [op](const Node& node) { return node.op == op; });
}

const std::string& Tape::literal(const Node& node) const {
  return literals_[static_cast<std::size_t>(node.p)];
}

}  // namespace multizero::detail
