#include "formula/method_scope.hpp"

#include <algorithm>

#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

MethodScope::MethodScope(Tape& tape, std::optional<NodeId> multiplicity,
                         std::set<std::string, std::less<>> all_values)
    : tape_(tape),
      multiplicity_(multiplicity ? *multiplicity : tape.leaf(Op::variable, multiplicity_variable)),
      all_values_(std::move(all_values)) {}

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

bool MethodScope::has_history(std::string_view name) const {
  return (name == "x" || all_values_.contains(name)) && std::ranges::count(arguments_, name) == 0;
}

NodeId MethodScope::earlier_value(std::string_view name, long steps) {
  if (!has_history(name))
    throw InputError("only x and the values that a line defines have a history");
  const std::string shown = excerpt(name);
  if (steps < (name == "x" ? 0 : 1) || steps > limits::method_memory) {
    throw InputError("earlier values run from " + shown + "[-1] to the limit of " + shown + "[-" +
                     std::to_string(limits::method_memory) + "]");
  }
  const auto age = static_cast<std::size_t>(steps);
  if (name == "x") return tape_.leaf(Op::variable, Past{0, age}.variable());
  const auto index =
      static_cast<std::size_t>(std::ranges::find(remembered_, name) - remembered_.begin());
  if (index == limits::remembered_names) {
    throw InputError("the earlier values of at most " + std::to_string(limits::remembered_names) +
                     " names can be used");
  }
  if (index == remembered_.size()) remembered_.emplace_back(name);
  return tape_.leaf(Op::variable, Past{index + 1, age}.variable());
}

std::vector<std::string> MethodScope::function_names() const {
  std::vector<std::string> names{"f"};
  for (const auto& entry : helpers_) names.push_back(entry.first);
  return names;
}

/// A file may use these names for its own things.
bool MethodScope::is_built_in(std::string_view name) const {
  return (name == "first" || name == "root") && !values_.contains(name) && !helpers_.contains(name);
}

bool MethodScope::is_function(std::string_view name) const {
  return (name == "f" || helpers_.contains(name) || is_built_in(name)) &&
         std::ranges::count(arguments_, name) == 0;
}

NodeId MethodScope::call(const Call& call) {
  if (is_built_in(call.name)) {
    const std::size_t count = call.primes == 0 ? call.arguments.size() : 0;
    if (call.name == "first") return first(call.arguments.first(count));
    if (count != 2) throw InputError("write root(t, m) for the real m-th root of t");
    return tape_.binary(Op::real_root, call.arguments[0], call.arguments[1]);
  }
  const auto helper = helpers_.find(call.name);
  const bool is_difference = call.in_square_brackets && call.arguments.size() > 1 &&
                             (helper == helpers_.end() || helper->second.arity == 1);
  return is_difference ? divided_difference(call) : apply(call.name, call.primes, call.arguments);
}

NodeId MethodScope::first(std::span<const NodeId> values) {
  if (values.size() < 2 || values.size() > Past::ages) {
    throw InputError("write first(a, b) for a in the first step and b afterwards, or up to " +
                     std::to_string(Past::ages) + " values");
  }
  first_steps_ = std::max(first_steps_, std::ssize(values) - 1);
  NodeId result = values.back();
  for (std::size_t k = values.size() - 1; k-- > 0;) {
    const NodeId later = tape_.binary(Op::subtract, tape_.leaf(Op::variable, step_variable),
                                      tape_.integer(static_cast<std::int64_t>(k)));
    result = tape_.select(Selection::condition, later, values[k], values[k], result);
  }
  return result;
}

/// By Newton's table. Where a point is repeated, a derivative takes the place of the quotient.
NodeId MethodScope::divided_difference(const Call& call) {
  if (call.arguments.size() > limits::difference_points) {
    throw InputError("a divided difference takes at most " +
                     std::to_string(limits::difference_points) + " points");
  }
  std::vector<NodeId> points;
  std::vector<NodeId> table;
  for (const NodeId point : call.arguments) points.insert(std::ranges::find(points, point), point);
  table.reserve(points.size());
  for (const NodeId& point : points) table.push_back(apply(call.name, call.primes, {&point, 1}));
  NodeId factorial = tape_.integer(1);
  for (std::size_t order = 1; order < points.size(); ++order) {
    factorial =
        tape_.binary(Op::multiply, factorial, tape_.integer(static_cast<std::int64_t>(order)));
    for (std::size_t k = 0; k + order < points.size(); ++k) {
      const NodeId last = points[k + order];
      if (points[k] != last) {
        table[k] = tape_.binary(Op::divide, tape_.binary(Op::subtract, table[k], table[k + 1]),
                                tape_.binary(Op::subtract, points[k], last));
        continue;
      }
      table[k] = apply(call.name, call.primes + order, {&last, 1});
      if (order > 1) table[k] = tape_.binary(Op::divide, table[k], factorial);
    }
  }
  return table[0];
}

NodeId MethodScope::apply(std::string_view name, std::size_t primes,
                          std::span<const NodeId> arguments) {
  const auto helper = helpers_.find(name);
  const std::size_t arity = helper == helpers_.end() ? 1 : helper->second.arity;
  if (arguments.size() != arity) {
    throw InputError(excerpt(name) + " takes " + std::to_string(arity) +
                     (arity == 1 ? " argument, not " : " arguments, not ") +
                     std::to_string(arguments.size()) +
                     (arity == 1 ? "; a divided difference has square brackets" : ""));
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
