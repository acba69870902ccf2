#include "formula/method_scope.hpp"

#include <algorithm>

#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

MethodScope::MethodScope(Tape& tape, std::optional<NodeId> multiplicity)
    : tape_(tape),
      multiplicity_(multiplicity ? *multiplicity : tape.leaf(Op::variable, multiplicity_variable)) {
}

void MethodScope::require_free(std::string_view name) const {
  if (name == "x") throw InputError("x is the current iterate: call the new one 'next'");
  if (name == "f") throw InputError("f is the user's function: choose another name");
  if (name == "m")
    throw InputError("m is the multiplicity, which the user gives: choose another name");
  if (values_.contains(name) || helpers_.contains(name)) {
    throw InputError("'" + excerpt(name) + "' is already defined");
  }
}

void MethodScope::define(const std::string& name, NodeId value) { values_.emplace(name, value); }

void MethodScope::begin_helper(std::vector<std::string> arguments) {
  arguments_ = std::move(arguments);
}

void MethodScope::end_helper(const std::string& name, NodeId body) {
  helpers_.emplace(name, Helper{arguments_.size(), body});
  arguments_.clear();
}

std::optional<NodeId> MethodScope::value(std::string_view name) {
  if (const auto found = std::ranges::find(arguments_, name); found != arguments_.end()) {
    return tape_.leaf(Op::variable, first_argument + (found - arguments_.begin()));
  }
  if (name == "x") return tape_.leaf(Op::variable);
  if (name == "m") {
    mentions_multiplicity_ = true;
    return multiplicity_;
  }
  const auto found = values_.find(name);
  return found == values_.end() ? std::nullopt : std::optional(found->second);
}

NodeId MethodScope::unknown_value(std::string_view name) {
  std::vector<std::string> known{"x", "m"};
  for (const auto& entry : values_) known.push_back(entry.first);
  throw InputError("'" + excerpt(name) + "' is not defined on an earlier line" +
                   suggestion(name, known));
}

NodeId MethodScope::earlier_value(std::string_view name, long steps) {
  if (name != "x" || std::ranges::count(arguments_, name) != 0) {
    throw InputError(
        "only the iterate x has a history; write the earlier value with a helper, as "
        "in u(x[-1])");
  }
  if (steps < 0 || steps > limits::method_memory) {
    throw InputError("earlier iterates run from x[-1] to the limit of x[-" +
                     std::to_string(limits::method_memory) + "]");
  }
  return tape_.leaf(Op::variable, steps);
}

std::vector<std::string> MethodScope::function_names() const {
  std::vector<std::string> names{"f"};
  for (const auto& entry : helpers_) names.push_back(entry.first);
  return names;
}

bool MethodScope::is_function(std::string_view name) const {
  return (name == "f" || helpers_.contains(name)) && std::ranges::count(arguments_, name) == 0;
}

NodeId MethodScope::call(std::string_view name, std::size_t primes,
                         std::span<const NodeId> arguments) {
  const auto helper = helpers_.find(name);
  const std::size_t arity = helper == helpers_.end() ? 1 : helper->second.arity;
  if (arguments.size() != arity) {
    throw InputError(excerpt(name) + " takes " + std::to_string(arity) +
                     (arity == 1 ? " argument, not " : " arguments, not ") +
                     std::to_string(arguments.size()));
  }
  if (helper == helpers_.end()) {
    if (primes > limits::method_derivative_order) {
      throw InputError("this derivative is past the limit of order " +
                       std::to_string(limits::method_derivative_order));
    }
    return tape_.unary(Op::call, arguments[0], static_cast<std::int64_t>(primes));
  }
  if (primes > 0) throw InputError("only f has derivatives; write out that of " + excerpt(name));
  // Helpers that call helpers can double in size with each line.
  inlined_nodes_ += helper->second.body;
  if (inlined_nodes_ > limits::tape_nodes) {
    throw InputError("the helpers expand to more than the limit of " +
                     std::to_string(limits::tape_nodes) + " operations");
  }
  return tape_.copy(tape_, helper->second.body, [&](std::int64_t variable) {
    return variable < first_argument
               ? tape_.leaf(Op::variable, variable)
               : arguments[static_cast<std::size_t>(variable - first_argument)];
  });
}

}  // namespace multizero::detail
