#include "formula/method_compiler.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "formula/method_history.hpp"
#include "formula/method_lines.hpp"
#include "formula/method_scope.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/formula/formula.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

NodeId add_constant(Tape& tape, std::string_view text, std::string_view role) {
  const Constant constant(text, role);
  return tape.copy(constant.program().tape, constant.program().outputs[0], {});
}

/// `0,01` can only be a number where nothing else may stand.
std::string with_decimal_point(std::string_view text) {
  std::string number(trimmed(text));
  if (is_decimal_number(number, ',')) std::ranges::replace(number, ',', '.');
  return number;
}

bool depends_on_the_run(const Tape& tape, NodeId root) {
  return std::ranges::any_of(tape.reachable({&root, 1}), [&](NodeId id) {
    return tape[id].op == Op::call ||
           (tape[id].op == Op::variable && tape[id].p < multiplicity_variable);
  });
}

/// Calls `visit(begin, end)` for each statement of a line.
template <std::invocable<std::size_t, std::size_t> Visit>
void for_statements(const MethodLine& line, Visit visit) {
  const std::string_view code = line.code();
  for (std::size_t begin = 0; begin < code.size() && !line.is_header;) {
    const std::size_t end = std::min(code.find(';', begin), code.size());
    if (!trimmed(code.substr(begin, end - begin)).empty()) visit(begin, end);
    begin = end + 1;
  }
}

std::set<std::string, std::less<>> value_names(const std::vector<MethodLine>& lines) {
  std::set<std::string, std::less<>> names;
  for (const MethodLine& line : lines) {
    for_statements(line, [&](std::size_t begin, std::size_t end) {
      const std::string_view statement = line.code().substr(begin, end - begin);
      if (auto name = plain_name(statement.substr(0, statement.find_first_of(":="))))
        names.insert(std::move(*name));
    });
  }
  return names;
}

class Compiler {
 public:
  explicit Compiler(const MethodSource& source)
      : source_(source),
        lines_(read_method_lines(source.text, source.origin)),
        scope_(tape(),
               source.multiplicity
                   ? std::optional(add_constant(tape(), *source.multiplicity, "multiplicity"))
                   : std::nullopt,
               value_names(lines_.lines)) {
    method_.name = printable(std::filesystem::path(source.origin).stem().string());
  }

  CompiledMethod compile() {
    for (const MethodLine& line : lines_.lines) {
      place_ = line.place;
      if (line.is_header) read_header(line.code(), line.code().find(':'));
      for_statements(
          line, [&](std::size_t begin, std::size_t end) { read_statement(line.text, begin, end); });
    }
    const std::optional<NodeId> next = scope_.value("next");
    if (!next) {
      throw InputError(lines_.last_place +
                       ": no line defines the new iterate; add one such as next = x - f(x)/f'(x)");
    }
    if (!source_.free.empty()) require_free_names();
    std::vector<NodeId>& outputs = method_.program.outputs;
    outputs = {*next};
    method_.remembered = scope_.remembered();
    for (const std::string& name : method_.remembered)
      outputs.push_back(scope_.value(name).value_or(*next));
    require_modest_step();
    method_.needs_multiplicity = scope_.mentions_multiplicity();
    settle_history(method_, scope_.first_steps(), printable(source_.origin));
    require_modest_step();
    return std::move(method_);
  }

 private:
  Tape& tape() { return method_.program.tape; }

  [[noreturn]] void fail(std::string_view line, std::size_t offset,
                         const std::string& message) const {
    Lexer(line, place_, 0, 0).fail(offset, message);
  }

  void require_modest_step() {
    if (tape().reachable(method_.program.outputs).size() > limits::method_operations) {
      throw InputError(printable(source_.origin) + ": a step takes more than the limit of " +
                       std::to_string(limits::method_operations) + " operations");
    }
  }

  void read_header(std::string_view line, std::size_t colon) {
    const std::string key = lower_case(trimmed(line.substr(0, colon)));
    const std::string_view value = trimmed(line.substr(colon + 1));
    if (key == "name") {
      if (!value.empty()) method_.name = printable(value);
    } else if (key == "source") {
      method_.source = printable(value);
    } else if (key == "order") {
      method_.order = read_order(line, value);
    } else if (const std::string hint = suggestion(key, {"name", "order", "source", "next"});
               !hint.empty() || value.find('=') != std::string_view::npos) {
      fail(line, 0,
           key == "next" ? "write next = ..., with an equals sign"
                         : "'" + excerpt(key) + "' is not name, order or source" + hint);
    }
  }

  [[nodiscard]] double read_order(std::string_view line, std::string_view value) const {
    const auto order = Constant(with_decimal_point(value), place_).value<double>();
    if (order < 1) {
      fail(line, static_cast<std::size_t>(value.data() - line.data()), "an order is at least 1");
    }
    return order;
  }

  void read_statement(std::string_view line, std::size_t begin, std::size_t stop) {
    using enum TokenKind;
    const Lexer lexer(line, place_, begin, stop);
    const Tokens tokens = lexer.tokens();
    std::size_t at = 0;
    const auto expect = [&](TokenKind kind, const char* what) {
      if (tokens[at].kind != kind) lexer.fail(tokens[at].offset, std::string("expected ") + what);
      return std::string(tokens[at++].text);
    };
    std::string target = expect(name, "a name to define, as in y = x - f(x)/f'(x)");
    if (lower_case(target) == "next") target = "next";
    try {
      scope_.require_free(target);
    } catch (const InputError& error) {
      lexer.fail(tokens[0].offset, error.what());
    }
    std::vector<std::string> arguments;
    if (tokens[at].kind == open) {
      while (arguments.empty() || tokens[at].kind == comma) {
        ++at;
        const std::string argument = expect(name, "the name of an argument");
        if (std::ranges::count(arguments, argument) != 0) {
          lexer.fail(tokens[at - 1].offset, "this argument is named twice");
        }
        arguments.push_back(argument);
      }
      expect(close, "a closing bracket");
    }
    expect(equals, "'=': a line defines a name, or starts with # if it is a comment");

    const std::size_t arity = arguments.size();
    const std::string plain =
        with_decimal_point(line.substr(tokens[at].offset, stop - tokens[at].offset));
    scope_.begin_helper(std::move(arguments));
    NodeId value = arity == 0 && is_decimal_number(plain)
                       ? add_constant(tape(), plain, place_)
                       : parse(lexer, at, Accept::expression, scope_, tape());
    value = as_chosen(target, arity, value);
    if (arity > 0) {
      scope_.end_helper(target, value);
      return;
    }
    if (!tape()[value].varies && target != "next") method_.parameters.push_back(target);
    method_.values.push_back({target, value});
    scope_.define(target, value);
  }

  /// What the user has put in the place of a line's right-hand side, if anything.
  NodeId as_chosen(const std::string& name, std::size_t arity, NodeId written) {
    if (const auto found = source_.replacements.find(name); found != source_.replacements.end()) {
      scope_.begin_helper(replacement_arguments(arity));
      const std::string& text = found->second;
      return parse(Lexer(text, name, 0, text.size()), 0, Accept::expression, scope_, tape());
    }
    if (const auto setting = source_.parameters.find(name); setting != source_.parameters.end())
      written = add_constant(tape(), setting->second, name);
    return std::ranges::count(source_.free, name) == 0 ? written : set_free(name, arity, written);
  }

  NodeId set_free(const std::string& name, std::size_t arity, NodeId written) {
    const auto index = std::ssize(method_.free);
    method_.free.push_back({name, arity, written});
    if (arity > most_operands) {
      throw InputError(place_ + ": a free helper takes at most " + std::to_string(most_operands) +
                       " arguments");
    }
    if (arity > 0) {
      PerOperand<NodeId> operands{};
      for (std::size_t k = 0; k < most_operands; ++k) {
        operands[k] = tape().leaf(Op::variable,
                                  first_argument + static_cast<std::int64_t>(k < arity ? k : 0));
      }
      return tape().with_operands(
          {.op = Op::weight, .p = index, .q = static_cast<std::int64_t>(arity)}, operands);
    }
    if (depends_on_the_run(tape(), written)) {
      throw InputError(place_ + ": '" + excerpt(name) +
                       "' depends on x or f, so it cannot be free; write a weight as a helper, "
                       "such as H(t) = 1");
    }
    return tape().leaf(Op::variable, first_free_variable + index);
  }

  void require_free_names() {
    std::vector<std::string> known = scope_.function_names();
    std::erase(known, "f");
    for (const auto& [name, node] : method_.values) {
      if (!depends_on_the_run(tape(), node)) known.push_back(name);
    }
    for (const std::string& name : source_.free) {
      if (std::ranges::count(known, name) > 0) continue;
      throw InputError(method_.name + " has no parameter or helper '" + excerpt(name) + "'" +
                       (known.empty() ? "" : ", only " + joined(known)));
    }
  }

  const MethodSource& source_;
  MethodLines lines_;
  CompiledMethod method_;
  MethodScope scope_;
  std::string place_;
};

}  // namespace

CompiledMethod compile_method(const MethodSource& source) {
  if (source.free.size() > limits::free_names) {
    throw InputError("at most " + std::to_string(limits::free_names) + " names can be free");
  }
  return Compiler(source).compile();
}

std::vector<std::string> replacement_arguments(std::size_t arity) {
  std::vector<std::string> names;
  for (std::size_t k = 1; k <= arity; ++k)
    names.push_back(arity == 1 ? "t" : "t" + std::to_string(k));
  return names;
}

}  // namespace multizero::detail
