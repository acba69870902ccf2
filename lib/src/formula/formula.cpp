#include "multizero/formula/formula.hpp"

#include <algorithm>

#include "formula/builtins.hpp"
#include "formula/formula_pattern.hpp"
#include "formula/parameter_scope.hpp"
#include "formula/printer.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

namespace {

using namespace detail;

/// The first unknown name is the variable.
class OneVariable final : public Scope {
 public:
  /// The `gaps` are further variables.
  OneVariable(Tape& tape, std::string_view declared, std::span<const std::string> gaps)
      : tape_(tape), variable_(declared), gaps_(gaps) {}

  std::optional<NodeId> value(std::string_view name) override {
    if (name == variable_) return tape_.leaf(Op::variable);
    const auto gap = std::ranges::find(gaps_, name);
    if (gap == gaps_.end()) return std::nullopt;
    return tape_.leaf(Op::variable, gap - gaps_.begin() + 1);
  }

  NodeId unknown_value(std::string_view name) override {
    refuse_run_together(name);
    if (!variable_.empty()) {
      throw InputError("two unknown names, '" + excerpt(variable_) + "' and '" + excerpt(name) +
                       "': a formula has one variable, so give the other a value, as with --set " +
                       excerpt(name == "x" ? std::string_view(variable_) : name) +
                       "=1, write * between names, and write f(x) = in place of y =");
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
                       ", give it a value with --set, or declare it as the variable with f(" +
                       excerpt(name) + ") = ...");
    };
    if (find_function(head) != nullptr) refuse(head + "(" + last + ")");
    if (find_constant(head) && last > '9') refuse(head + "*" + last);
    if (head.size() == 1 && last >= '2' && last <= '9') refuse(head + "^" + last);
    if (name == "inf" || name == "Inf" || name == "nan" || name == "NaN") {
      throw InputError("'" + std::string(name) + "' is not a finite number");
    }
  }

  Tape& tape_;
  std::string variable_;  ///< It may come from a parameter, whose tokens do not last.
  std::span<const std::string> gaps_;
};

class NoVariable final : public Scope {
 public:
  explicit NoVariable(std::string_view role) : takes_parameters_(role == "x0" || role == "bound") {}

  std::optional<NodeId> value(std::string_view /*name*/) override { return std::nullopt; }

  NodeId unknown_value(std::string_view name) override {
    throw InputError("expected a number or a constant formula such as pi/2, but found '" +
                     excerpt(name) + "'" +
                     (takes_parameters_ ? "; a parameter gets its value from --set" : ""));
  }

 private:
  bool takes_parameters_;
};

/// A leading `f(x) =`, or `f(x, a) =` with the parameter a.
struct Declaration {
  std::string_view variable{};
  std::size_t length = 0;  ///< In tokens.
  /// Whether a constant stands where the name would, as in E(x) =, which is a product.
  bool is_product = false;
};

/// Digits and what follows an underscore only number a name, as in f2 or g_max.
std::string letters_of(std::string_view name) {
  std::string letters(name.substr(0, name.find('_', 1)));
  std::erase_if(letters, [](char c) { return c >= '0' && c <= '9'; });
  return letters;
}

bool is_parameter(std::string_view name, const Parameters& parameters) {
  return std::ranges::any_of(
      parameters, [&](const Parameter& parameter) { return plain_name(parameter.name) == name; });
}

Declaration declaration_in(Tokens tokens, const Parameters& parameters) {
  using enum TokenKind;
  if (tokens.size() <= 5 || tokens[0].kind != name || tokens[1].kind != open) return {};
  std::vector<std::string_view> arguments;
  std::size_t at = 1;
  for (; (at == 1 || tokens[at].kind == comma) && tokens[at + 1].kind == name; at += 2) {
    std::string_view& argument = arguments.emplace_back(tokens[at + 1].text);
    if (argument.ends_with('_')) argument.remove_suffix(1);  // Mathematica's f[x_]
  }
  if (tokens[at].kind != close || tokens[at + 1].kind != equals) return {};
  const bool is_known = !functions_named(tokens[0].text).empty() ||
                        construct_named(tokens[0].text) != Construct::none;
  if (arguments.size() > 1 && is_known) return {};
  if (arguments.size() > 1)
    std::erase_if(arguments, [&](std::string_view word) { return is_parameter(word, parameters); });
  if (arguments.size() != 1 || tokens[0].is_qualified || tokens[0].text == tokens[2].text ||
      is_customary_function(tokens[0].text))
    return {};
  if (find_constant(tokens[0].text)) return {.is_product = true};
  // Where == is written, it makes an equation and = a definition, so this calls a function.
  if (tokens[at + 1].text == "==" && display_width(letters_of(tokens[0].text)) > 1) return {};
  // A longer name is more likely a misspelt function in an equation, as in sine(x) = 0.5.
  if (tokens[0].text.size() > 2 && !suggestion(tokens[0].text, function_names()).empty()) return {};
  return {arguments[0], at + 2};
}

Program program_of(const Lexer& lexer, Declaration declared, const Parameters& parameters,
                   std::span<const std::string> gaps = {}) {
  Program program;
  OneVariable variable(program.tape, declared.variable, gaps);
  ParameterScope scope(parameters, variable, program.tape);
  program.outputs.push_back(scope.read(lexer, declared.length, Accept::equation));
  program.variable = variable.variable();
  program.is_declared = !declared.variable.empty();
  if (declared.length > 0) program.dropped_names.emplace_back(lexer.tokens()[0].text);
  if (declared.is_product) program.leading_factor = lexer.tokens()[0].text;
  return program;
}

Program parse_function(std::string_view text, const Parameters& parameters,
                       std::string_view place) {
  const Lexer lexer(text, place);
  if (!parameters.empty()) require_named_by({std::string(text)}, parameters);
  Program program = program_of(lexer, declaration_in(lexer.tokens(), parameters), parameters);
  // Where e is a parameter, as in Kepler's equation, E is not meant for Euler's number either.
  if (program.variable.empty() && is_parameter("e", parameters) && !is_parameter("E", parameters))
    program = program_of(lexer, {"E"}, parameters);
  // k1(x) = 2 defines nothing to solve, and so calls the Bessel function.
  if (program.is_declared && !program.tape[program.outputs[0]].varies &&
      !functions_named(lexer.tokens()[0].text).empty())
    program = program_of(lexer, {}, parameters);
  if (program.tape[program.outputs[0]].varies) return program;
  if (program.tape.uses(Op::e) || program.tape.uses(Op::i)) {
    lexer.fail(0,
               "the formula has no variable: e, E, i and I are constants, so use x, or declare the "
               "variable as in f(E) = ...");
  }
  lexer.fail(0, parameters.empty()
                    ? "the formula has no variable, so there is nothing to solve for"
                    : "the formula has no variable beside its parameters: leave one name unset");
}

}  // namespace

Program detail::parse_with_gaps(std::string_view text, const Parameters& parameters,
                                const std::vector<std::string>& open) {
  const Lexer lexer(text, "formula");
  Parameters fixed = parameters;
  std::erase_if(fixed, [&](const Parameter& parameter) {
    return std::ranges::count(open, parameter.name) > 0;
  });
  std::vector<std::string> gaps = open;
  for (std::string& name : gaps) name = plain_name(name).value_or(name);
  return program_of(lexer, declaration_in(lexer.tokens(), parameters), fixed, gaps);
}

Formula::Formula(std::string_view text) : Formula(parse_function(text, {}, "formula")) {}

Formula::Formula(std::string_view text, const Parameters& parameters, std::string_view place)
    : Formula(parse_function(text, parameters, place)) {}

Formula::Formula(Program program) : program_(std::make_shared<const Program>(std::move(program))) {}

std::string Formula::to_string() const {
  const std::string& name = program_->variable;
  // Without its declaration, a name such as E or x2 would not be read as the variable.
  const bool declare = program_->is_declared && (name.size() > 1 || find_constant(name));
  return (declare ? "f(" + name + (name.ends_with('_') ? "_" : "") + ") = " : "") +
         print_expression(program_->tape, program_->outputs[0], {&name, 1}) + " = 0";
}

Constant::Constant(std::string_view text, std::string_view role) : Constant(text, role, {}) {}

Constant::Constant(std::string_view text, std::string_view role, const Parameters& parameters)
    : text_(text), role_(role) {
  const Lexer lexer(text, role);
  auto program = std::make_shared<Program>();
  NoVariable none(role);
  ParameterScope scope(parameters, none, program->tape);
  program->outputs.push_back(scope.read(lexer, 0, Accept::expression));
  program_ = std::move(program);
}

std::string Constant::to_string() const {
  return print_expression(program_->tape, program_->outputs[0], {});
}

std::string detail::with_values(const std::string& text, std::string_view role,
                                const Parameters& parameters) {
  if (parameters.empty() || is_decimal_number(text) || named_by({text}, parameters).empty())
    return text;
  return Constant(text, role, parameters).to_string();
}

std::vector<std::string> Formula::warnings() const { return warnings_on(*program_); }

std::vector<std::string> detail::warnings_on(const Program& program) {
  if (!program.leading_factor.empty()) {
    return {"'" + program.leading_factor +
            "' on the left is a constant, so it was taken as a factor and not as a function."};
  }
  std::vector<std::string> names = program.dropped_names;
  // Nobody takes f or f2 for a function that is built in.
  std::erase_if(names, [](const std::string& name) { return letters_of(name) == "f"; });
  if (names.empty()) return {};
  return {"'" + excerpt(joined(names, "', '")) +
          "' on the left was taken as a name for the right side, and not as a function to "
          "evaluate, so the right side alone was set to 0."};
}

Symbol detail::inserted(const Program& program, const Symbol& x) {
  return Symbol::of(Recording::tape().copy_with_notes(program.tape, program.outputs[0],
                                                      [&](std::int64_t) { return x.node(); }));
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
      throw InputError(
          node.op == Op::abs
              ? "abs has no complex derivative: use a real start and formula, or drop abs"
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
