#include "multizero/formula/formula.hpp"

#include "formula/builtins.hpp"
#include "formula/parser.hpp"
#include "formula/printer.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

namespace {

using namespace detail;

/// The first unknown name is the variable.
class OneVariable final : public Scope {
 public:
  OneVariable(Tape& tape, std::string_view declared) : tape_(tape), variable_(declared) {}

  std::optional<NodeId> value(std::string_view name) override {
    return name == variable_ ? std::optional(tape_.leaf(Op::variable)) : std::nullopt;
  }

  NodeId unknown_value(std::string_view name) override {
    refuse_run_together(name);
    if (!variable_.empty()) {
      throw InputError("two unknown names, '" + excerpt(variable_) + "' and '" + excerpt(name) +
                       "': a formula has one variable, so give the other as a number, write * "
                       "between names, and write f(x) = in place of y =");
    }
    variable_ = name;
    return tape_.leaf(Op::variable);
  }

  [[nodiscard]] std::string_view variable() const { return variable_; }

 private:
  /// `sinx`, `pix` and `x2` are more likely slips than names.
  static void refuse_run_together(std::string_view name) {
    if (name.size() < 2) return;
    const std::string head(name.substr(0, name.size() - 1));
    const char last = name.back();
    const auto refuse = [&](const std::string& fix) {
      throw InputError("'" + excerpt(name) + "' is ambiguous: write " + fix +
                       ", or declare it as the variable with f(" + excerpt(name) + ") = ...");
    };
    if (find_function(head) != nullptr) refuse(head + "(" + last + ")");
    if (find_constant(head) && last > '9') refuse(head + "*" + last);
    if (head.size() == 1 && last >= '2' && last <= '9') refuse(head + "^" + last);
    if (name == "inf" || name == "Inf" || name == "nan" || name == "NaN") {
      throw InputError("'" + std::string(name) + "' is not a finite number");
    }
  }

  Tape& tape_;
  std::string_view variable_;
};

class NoVariable final : public Scope {
 public:
  std::optional<NodeId> value(std::string_view /*name*/) override { return std::nullopt; }

  NodeId unknown_value(std::string_view name) override {
    throw InputError("expected a number or a constant formula such as pi/2, but found '" +
                     excerpt(name) + "'");
  }
};

/// The variable that a leading `f(x) =` declares, or nothing.
std::string_view declared_variable(const std::vector<Token>& tokens) {
  using enum TokenKind;
  const bool header = tokens.size() > 5 && tokens[0].kind == name && tokens[1].kind == open &&
                      tokens[2].kind == name && tokens[3].kind == close && tokens[4].kind == equals;
  if (!header || tokens[0].is_qualified || tokens[0].text == tokens[2].text ||
      is_customary_function(tokens[0].text) || find_constant(tokens[0].text))
    return {};
  // A longer name is more likely a misspelt function in an equation, as in sine(x) = 0.5.
  if (tokens[0].text.size() > 2 && !suggestion(tokens[0].text, function_names()).empty()) return {};
  std::string_view variable = tokens[2].text;
  if (variable.ends_with('_')) variable.remove_suffix(1);  // Mathematica's f[x_]
  return variable;
}

Program parse_function(std::string_view text) {
  const Lexer lexer(text, "formula");
  const std::string_view declared = declared_variable(lexer.tokens());
  Program program;
  OneVariable scope(program.tape, declared);
  const NodeId root = parse(lexer, declared.empty() ? 0 : 5, Accept::equation, scope, program.tape);
  if (!program.tape[root].varies) {
    lexer.fail(0, program.tape.uses(Op::e) || program.tape.uses(Op::i)
                      ? "the formula has no variable: e, E, i and I are constants, so use x, or "
                        "declare the variable as in f(E) = ..."
                      : "the formula has no variable, so there is nothing to solve for");
  }
  program.outputs.push_back(root);
  program.variable = scope.variable();
  program.is_declared = !declared.empty();
  return program;
}

}  // namespace

Formula::Formula(std::string_view text) : Formula(parse_function(text)) {}

Formula::Formula(Program program) : program_(std::make_shared<const Program>(std::move(program))) {}

std::string Formula::to_string() const {
  const std::string& name = program_->variable;
  // Without its declaration, a name such as E or x2 would not be read as the variable.
  const bool declare = program_->is_declared && (name.size() > 1 || find_constant(name));
  return (declare ? "f(" + name + (name.ends_with('_') ? "_" : "") + ") = " : "") +
         print_expression(program_->tape, program_->outputs[0], name) + " = 0";
}

Constant::Constant(std::string_view text, std::string_view role) : text_(text), role_(role) {
  const Lexer lexer(text, role);
  auto program = std::make_shared<Program>();
  NoVariable scope;
  program->outputs.push_back(parse(lexer, 0, Accept::expression, scope, program->tape));
  program_ = std::move(program);
}

void Constant::reject(std::string_view reason) const {
  throw InputError(role_ + ": '" + excerpt(text_) + "' " + std::string(reason));
}

void Constant::reject_as_undefined() const {
  reject(is_complex() ? "has no finite value"
                      : "has no finite real value; a complex number needs i, as in i*sqrt(2)");
}

void detail::require_complex_derivative(const Program& function) {
  for (NodeId id = 0; id < function.tape.size(); ++id) {
    const Node& node = function.tape[id];
    if ((node.op == Op::abs || node.op == Op::select) && function.tape[node.a].varies) {
      throw InputError(node.op == Op::abs ? "abs has no complex derivative: use a real start and formula, or drop abs"
                                          : "if, min, max and sign compare real numbers: use a real start and formula");
    }
  }
}

void detail::require_memory_for(std::size_t count, long bits) {
  constexpr double most_bytes = 400e6;
  if (static_cast<double>(count) * static_cast<double>(bits) / 8 > most_bytes) {
    throw InputError("the formula's " + std::to_string(count) +
                     " operations would need more than the limit of 400 MB at this precision: ask "
                     "for fewer digits");
  }
}

}  // namespace multizero
