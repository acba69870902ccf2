#include "multizero/formula/equations.hpp"

#include <algorithm>

#include "formula/differentiate.hpp"
#include "formula/parser.hpp"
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
      const std::vector<Token>& tokens = lexer.tokens();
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
    throw InputError("'" + excerpt(name) + "' is not among the variables (" +
                     excerpt(joined(names_)) + ")" + suggestion(name, names_));
  }

 private:
  Tape& tape_;
  const std::vector<std::string>& names_;
  std::map<std::string, std::int64_t, std::less<>> index_;
};

}  // namespace

Equations::Equations(const std::vector<std::string>& equations, std::vector<std::string> variables,
                     const std::vector<std::string>& places)
    : variables_(std::move(variables)) {
  if (equations.empty() || equations.size() != variables_.size()) {
    throw InputError("a system needs as many equations as variables, but has " +
                     std::to_string(equations.size()) + " and " +
                     std::to_string(variables_.size()));
  }
  if (equations.size() > limits::equations) {
    throw InputError("the system has more than the limit of " + std::to_string(limits::equations) +
                     " equations");
  }
  auto program = std::make_shared<Program>();
  NamedVariables scope(program->tape, variables_);
  for (std::size_t k = 0; k < equations.size(); ++k) {
    const std::string place = k < places.size() ? places[k] : "equation " + std::to_string(k + 1);
    const Lexer lexer(equations[k], place);
    program->outputs.push_back(parse(lexer, 0, Accept::equation, scope, program->tape));
    if (program->tape.uses(Op::i)) lexer.fail(0, "systems are real, so i cannot be used");
  }
  jacobian_ = jacobian_of(*program);
  residuals_ = std::move(program);
}

}  // namespace multizero
