#include "formula/printer.hpp"

#include <cstdlib>
#include <variant>
#include <vector>

#include "formula/builtins.hpp"
#include "multizero/core/decimal.hpp"
#include "multizero/core/limits.hpp"

namespace multizero::detail {

namespace {

/// How tightly a piece of text holds together.
enum class Binding : std::uint8_t { sum, product, sign, power, atom };

/// As a decimal if the parser takes that for a rational again, and else as a fraction.
std::string rational_text(const Node& node) {
  constexpr std::int64_t longest = 1'000'000'000'000'000;
  const std::int64_t size = std::abs(node.p);
  if (node.q == 1) return std::to_string(node.p);
  if (longest % node.q == 0) {
    long places = 0;
    std::int64_t scale = 1;
    for (; scale % node.q != 0; scale *= 10) ++places;
    if (size < longest / (scale / node.q)) {
      std::string digits = std::to_string(size * (scale / node.q));
      const long exponent = std::ssize(digits) - 1 - places;
      return place_decimal_point(node.p < 0, std::move(digits), exponent);
    }
  }
  return std::to_string(node.p) + "/" + std::to_string(node.q);
}

Binding binding_of(const Node& node) {
  switch (node.op) {
    case Op::add:
    case Op::subtract: return Binding::sum;
    case Op::multiply:
    case Op::divide: return Binding::product;
    case Op::negate: return Binding::sign;
    case Op::power:
    case Op::integer_power: return Binding::power;
    case Op::rational:
      if (node.q != 1 && rational_text(node).find('/') != std::string::npos)
        return Binding::product;
      return node.p < 0 ? Binding::sign : Binding::atom;
    default: return Binding::atom;
  }
}

/// Works from a stack, since a long sum is as deep as it is long.
class Printer {
 public:
  Printer(const Tape& tape, std::string_view variable) : tape_(tape), variable_(variable) {}

  std::string print(NodeId root) {
    for (pending_.emplace_back(root); !pending_.empty();) {
      if (text_.size() > 4 * limits::formula_bytes) return text_ + "...";
      const Item item = std::move(pending_.back());
      pending_.pop_back();
      if (const NodeId* id = std::get_if<NodeId>(&item)) {
        unfold(tape_[*id]);
      } else {
        text_ += std::get<std::string>(item);
      }
    }
    return std::move(text_);
  }

 private:
  using Item = std::variant<NodeId, std::string>;

  // What is pushed last is printed first.
  void push(std::string text) { pending_.emplace_back(std::move(text)); }

  void push(NodeId id, bool bracketed) {
    if (bracketed) push(")");
    pending_.emplace_back(id);
    if (bracketed) push("(");
  }

  [[nodiscard]] bool is_below(NodeId id, Binding least) const {
    return binding_of(tape_[id]) < least;
  }

  void unfold_binary(const Node& node, const char* sign) {
    const Binding own = binding_of(node);
    const NodeId left = node.swapped ? node.b : node.a;
    const NodeId right = node.swapped ? node.a : node.b;
    const Binding of_right = binding_of(tape_[right]);
    const bool is_negative =
        of_right == Binding::sign || (tape_[right].op == Op::rational && tape_[right].p < 0);
    push(right, of_right <= own || is_negative);
    push(sign);
    push(left, is_below(left, own == Binding::power ? Binding::atom : own));
  }

  void unfold(const Node& node) {
    switch (node.op) {
      case Op::rational: text_ += rational_text(node); break;
      case Op::literal: text_ += tape_.literal(node); break;
      // A declared variable may hide one spelling of a constant.
      case Op::pi: text_ += variable_ == "pi" ? "Pi" : "pi"; break;
      case Op::e: text_ += variable_ == "e" ? "E" : "e"; break;
      case Op::i: text_ += variable_ == "i" ? "I" : "i"; break;
      case Op::variable: text_ += variable_; break;
      case Op::add: unfold_binary(node, " + "); break;
      case Op::subtract: unfold_binary(node, " - "); break;
      case Op::multiply: unfold_binary(node, "*"); break;
      case Op::divide: unfold_binary(node, "/"); break;
      case Op::power: unfold_binary(node, "^"); break;
      case Op::negate:
        text_ += '-';
        push(node.a, is_below(node.a, Binding::power));
        break;
      case Op::integer_power:
        push(node.p < 0 ? "^(" + std::to_string(node.p) + ")" : "^" + std::to_string(node.p));
        push(node.a, is_below(node.a, Binding::atom));
        break;
      default: {
        std::string name(name_of(node.op));
        if (name == variable_) name[0] = static_cast<char>(name[0] - 'a' + 'A');
        text_ += name;
        push(node.a, true);
      }
    }
  }

  const Tape& tape_;
  std::string_view variable_;
  std::vector<Item> pending_;
  std::string text_;
};

}  // namespace

std::string print_expression(const Tape& tape, NodeId root, std::string_view variable) {
  return Printer(tape, variable).print(root);
}

}  // namespace multizero::detail
