#include "formula/printer.hpp"

#include <algorithm>
#include <cstdlib>
#include <variant>
#include <vector>

#include "functions/descriptor.hpp"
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
  Printer(const Tape& tape, std::span<const std::string> variables)
      : tape_(tape), variables_(variables) {}

  std::string print(NodeId root) {
    for (pending_.emplace_back(Place{root}); !pending_.empty();) {
      if (text_.size() > 4 * limits::formula_bytes) return text_ + "...";
      const Item item = std::move(pending_.back());
      pending_.pop_back();
      if (const Place* place = std::get_if<Place>(&item)) {
        frame_ = place->frame;
        unfold(tape_[place->node]);
      } else {
        text_ += std::get<std::string>(item);
      }
    }
    return std::move(text_);
  }

 private:
  /// An integral whose integrand is being printed. Number 0 is the formula itself.
  struct Frame {
    Node integral{};
    std::size_t outer = 0;
    std::size_t depth = 0;
  };
  struct Place {
    NodeId node = 0;
    std::size_t frame = 0;
  };
  using Item = std::variant<Place, std::string>;

  // What is pushed last is printed first.
  void push(std::string text) { pending_.emplace_back(std::move(text)); }

  void push(NodeId id, bool bracketed) {
    if (bracketed) push(")");
    pending_.emplace_back(Place{id, frame_});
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

  [[nodiscard]] bool is_variable(std::string_view name) const {
    return std::ranges::find(variables_, name) != variables_.end();
  }

  /// A variable may hide one spelling of a function.
  [[nodiscard]] std::string spelt(std::string_view word) const {
    std::string name(word);
    if (is_variable(name)) name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return name;
  }

  void push_arguments(const std::vector<NodeId>& arguments) {
    push(")");
    for (std::size_t k = arguments.size(); k-- > 0;) {
      push(arguments[k], false);
      push(k > 0 ? ", " : "(");
    }
  }

  void unfold_function(const Node& node) {
    constexpr std::int64_t most_primes = 3;
    const Spelling& spelling = descriptor_of(node).spelling;
    std::vector<NodeId> arguments;
    std::string orders;
    for (std::size_t k = 0; k < spelling.arity(); ++k) {
      arguments.push_back(node.operands()[spelling.operand_at(k)]);
      orders += (k > 0 ? "," : "") + std::to_string(node.order_in(spelling.operand_at(k)));
    }
    text_ += node.p <= most_primes ? spelt(spelling.name()) + std::string(node.order_in(0), '\'')
                                   : (is_variable("Derivative") ? "derivative[" : "Derivative[") +
                                         orders + "][" + spelt(spelling.name()) + "]";
    // Without a decimal point, the parser could not tell a whole z from the number of its branch.
    const Node& z = tape_[node.a];
    if (descriptor_of(node).has_branch_number && z.is_integer() && tape_[node.b].p != 0) {
      text_ += "(" + rational_text(z) + ".0, " + rational_text(tape_[node.b]) + ")";
    } else {
      push_arguments(arguments);
    }
  }

  void unfold_selection(const Node& node) {
    if (node.selection() == Selection::sign) {
      text_ += spelt("sign");
      push_arguments({node.a});
    } else if (!node.may_jump()) {
      const bool is_min = node.selection() == Selection::min;
      text_ += spelt(is_min ? "min" : "max");
      push_arguments({node.c, is_min ? node.d : node.b});
    } else if (node.b == node.c) {
      push_choice(node.a, " <= 0, ", node.b, node.d);
    } else if (node.c == node.d) {
      push_choice(node.a, " < 0, ", node.b, node.d);
    } else if (node.b == node.d) {
      push_choice(node.a, " == 0, ", node.c, node.b);
    } else {
      push(")");
      push_choice(node.a, " == 0, ", node.c, node.d);
      push_test(node.a, " < 0, ", node.b);
    }
  }

  /// `if(sign relation yes, `
  void push_test(NodeId sign, const char* relation, NodeId yes) {
    push(", ");
    push(yes, false);
    push(relation);
    push(sign, false);
    push(spelt("if") + "(");
  }

  void push_choice(NodeId sign, const char* relation, NodeId yes, NodeId no) {
    push(")");
    push(no, false);
    push_test(sign, relation, yes);
  }

  [[nodiscard]] std::string running_name(const Frame& frame) const {
    std::string stem = "t";
    const auto is_like_stem = [&](const std::string& name) { return name.starts_with(stem); };
    while (std::ranges::any_of(variables_, is_like_stem)) {
      if (stem == "t") stem.clear();
      stem += 's';
    }
    return stem + (frame.depth > 1 ? "_" + std::to_string(frame.depth) : "");
  }

  void unfold_variable(const Node& node) {
    const Frame frame = frames_[frame_];
    if (frame_ == 0 || node.p == 0) {
      text_ += frame_ == 0 ? variables_[static_cast<std::size_t>(node.p)] : running_name(frame);
      return;
    }
    const NodeId outer = node.p == 1 ? frame.integral.c : frame.integral.d;
    frame_ = frame.outer;
    push(outer, is_below(outer, Binding::atom));
  }

  void unfold_integral(const Node& node) {
    frames_.push_back({node, frame_, frames_[frame_].depth + 1});
    text_ += spelt("integral") + "(";
    push(")");
    push(node.b, false);
    push(", ");
    push(node.a, false);
    push(", " + running_name(frames_.back()) + ", ");
    pending_.emplace_back(Place{static_cast<NodeId>(node.p), frames_.size() - 1});
  }

  void unfold(const Node& node) {
    switch (node.op) {
      case Op::rational: text_ += rational_text(node); break;
      case Op::literal: text_ += tape_.literal(node); break;
      // A declared variable may hide one spelling of a constant.
      case Op::pi: text_ += is_variable("pi") ? "Pi" : "pi"; break;
      case Op::e: text_ += is_variable("e") ? "E" : "e"; break;
      case Op::i: text_ += is_variable("i") ? "I" : "i"; break;
      case Op::nothing: text_ += is_variable("undefined") ? "nan" : "undefined"; break;
      case Op::variable: unfold_variable(node); break;
      case Op::select: unfold_selection(node); break;
      case Op::integral: unfold_integral(node); break;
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
      default: unfold_function(node);
    }
  }

  const Tape& tape_;
  std::span<const std::string> variables_;
  std::vector<Item> pending_;
  std::vector<Frame> frames_ = std::vector<Frame>(1);
  std::size_t frame_ = 0;
  std::string text_;
};

}  // namespace

std::string print_expression(const Tape& tape, NodeId root,
                             std::span<const std::string> variables) {
  return Printer(tape, variables).print(root);
}

}  // namespace multizero::detail
