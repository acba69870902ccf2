#include "multizero/formula/equations.hpp"

#include <algorithm>
#include <mutex>

#include "formula/builtins.hpp"
#include "formula/differentiate.hpp"
#include "formula/parameter_scope.hpp"
#include "formula/printer.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

namespace {

using namespace detail;

class NamedVariables final : public Scope {
 public:
  NamedVariables(Tape& tape, const std::vector<std::string>& names) : tape_(tape), names_(names) {
    for (const std::string& name : names) {
      const Lexer lexer(name, "variables");
      const Tokens tokens = lexer.tokens();
      if (tokens.size() != 2 || tokens[0].kind != TokenKind::name) {
        lexer.fail(0, "expected one name, such as x or x1");
      }
      if (!index_.emplace(tokens[0].text, index_.size()).second) {
        lexer.fail(0, "this name is given twice");
      }
    }
  }

  std::optional<NodeId> value(std::string_view name) override {
    const auto found = index_.find(name);
    if (found == index_.end()) return std::nullopt;
    return tape_.leaf(Op::variable, found->second);
  }

  NodeId unknown_value(std::string_view name) override {
    const std::string advice = suggestion(name, names_);
    throw InputError("'" + excerpt(name) + "' is not among the variables (" +
                     excerpt(joined(names_)) + ")" +
                     (advice.empty() ? "; a parameter gets its value from --set" : advice));
  }

 private:
  Tape& tape_;
  const std::vector<std::string>& names_;
  std::map<std::string, std::int64_t, std::less<>> index_;
};

/// The number of tokens in a leading `f1(x, y) =`, which only names the equation.
std::size_t header_length(Tokens tokens, const std::vector<std::string>& variables) {
  const std::size_t length = (2 * variables.size()) + 3;
  if (tokens.size() <= length) return 0;
  // A longer name is more likely a function that we lack, as in hypot(x, y) = 1.
  const std::string_view name = tokens[0].text;
  if (tokens[0].kind != TokenKind::name ||
      name.find_first_not_of("0123456789_", 1) != std::string_view::npos ||
      std::ranges::count(variables, name) > 0 || find_constant(name) ||
      is_customary_function(name) || tokens[1].kind != TokenKind::open) {
    return 0;
  }
  for (std::size_t k = 0; k < variables.size(); ++k) {
    const TokenKind after = k + 1 < variables.size() ? TokenKind::comma : TokenKind::close;
    if (tokens[(2 * k) + 2].text != variables[k] || tokens[(2 * k) + 3].kind != after) return 0;
  }
  return tokens[length - 1].kind == TokenKind::equals ? length : 0;
}

void require_square(std::size_t equations, std::size_t variables) {
  if (equations == 0 || equations != variables) {
    throw InputError("a system needs as many equations as variables, but has " +
                     std::to_string(equations) + " and " + std::to_string(variables));
  }
  if (equations > limits::equations) {
    throw InputError("the system has more than the limit of " + std::to_string(limits::equations) +
                     " equations");
  }
}

}  // namespace

struct Equations::LazyJacobian {
  std::mutex mutex;
  std::shared_ptr<const Program> program;
};

Equations::Equations(const std::vector<std::string>& equations, std::vector<std::string> variables,
                     const std::vector<std::string>& places, const Parameters& parameters)
    : variables_(std::move(variables)), jacobian_(std::make_shared<LazyJacobian>()) {
  require_square(equations.size(), variables_.size());
  auto program = std::make_shared<Program>();
  require_named_by(equations, parameters);
  NamedVariables named(program->tape, variables_);
  ParameterScope scope(parameters, named, program->tape);
  for (std::size_t k = 0; k < equations.size(); ++k) {
    const std::string place = k < places.size() ? places[k] : "equation " + std::to_string(k + 1);
    const Lexer lexer(equations[k], place);
    const std::size_t header = header_length(lexer.tokens(), variables_);
    program->outputs.push_back(scope.read(lexer, header, Accept::equation));
    if (header > 0) program->dropped_names.emplace_back(lexer.tokens()[0].text);
  }
  residuals_ = std::move(program);
}

Equations::Equations(Program program, std::size_t unknowns)
    : residuals_(std::make_shared<const Program>(std::move(program))),
      jacobian_(std::make_shared<LazyJacobian>()) {
  require_square(residuals_->outputs.size(), unknowns);
  for (std::size_t k = 1; k <= unknowns; ++k) variables_.push_back('x' + std::to_string(k));
}

std::shared_ptr<const Program> Equations::jacobian() const {
  const std::scoped_lock lock(jacobian_->mutex);
  if (!jacobian_->program) jacobian_->program = jacobian_of(*residuals_);
  return jacobian_->program;
}

std::vector<std::string> Equations::to_strings() const {
  std::vector<std::string> texts;
  texts.reserve(variables_.size());
  for (const NodeId output : residuals_->outputs)
    texts.push_back(print_expression(residuals_->tape, output, variables_) + " = 0");
  return texts;
}

void detail::require_start_for(const Equations& equations, const std::vector<std::string>& x0) {
  if (x0.size() == equations.variables().size()) return;
  throw InputError("x0 has " + std::to_string(x0.size()) + " numbers, but there are " +
                   std::to_string(equations.variables().size()) +
                   " variables; separate them by commas, and use a point for decimals");
}

}  // namespace multizero
