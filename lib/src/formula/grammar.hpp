#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "formula/builtins.hpp"
#include "formula/parser.hpp"
#include "multizero/core/errors.hpp"

namespace multizero::detail {

/// Recursive descent:
///     sum     = product {("+" | "-") product}
///     product = signed {("*" | "/") signed | power}
///     signed  = ("+" | "-") signed | power
///     power   = primary ["!"] ["^" signed]
/// A product without its sign is refused wherever readers would disagree on its extent.
class Parser {
  using enum TokenKind;

 public:
  Parser(const Lexer& lexer, std::size_t first, Scope& scope, Tape& tape)
      : lexer_(lexer), tokens_(lexer.tokens()), at_(first), scope_(scope), tape_(tape) {}

  NodeId whole(Accept accept);

 private:
  /// Makes the node that is the first of two where the condition holds, and else the second.
  using Condition = std::function<NodeId(NodeId, NodeId)>;

  /// The `expr, k, a, b` of a sum, a product or an integral.
  struct Binder {
    std::size_t body = 0;  ///< Its first token
    std::string_view index{};
    NodeId from = 0;
    NodeId to = 0;
  };

  [[nodiscard]] TokenKind kind(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)].kind;
  }

  bool take(TokenKind wanted) {
    if (kind() != wanted) return false;
    ++at_;
    return true;
  }

  [[nodiscard]] bool starts_factor() const {
    return kind() == number || (kind() == name && !is_connective()) || kind() == open;
  }

  [[nodiscard]] std::string quote(std::size_t first, std::size_t last) const {
    return lexer_.quote(first, last);
  }

  [[noreturn]] void fail(std::size_t token, const std::string& message) const {
    lexer_.fail(tokens_[token].offset, message);
  }

  /// Gives the place of `token` to an error that has none.
  template <std::invocable Action>
  NodeId placed(std::size_t token, Action action) const {
    try {
      return action();
    } catch (const InputError& error) {
      fail(token, error.what());
    }
  }

  // Arithmetic and names, in parser.cpp
  [[noreturn]] void fail_at_stray_token() const;
  [[noreturn]] void fail_as_ambiguous(std::size_t first, std::size_t second, const char* sign);
  void descend();
  NodeId sum();
  NodeId product();
  NodeId signed_power();
  NodeId power();
  [[nodiscard]] bool is_dotted_power(std::size_t sign) const;
  void require_clear_tower(std::size_t first, std::size_t sign) const;
  NodeId with_factorial(NodeId base);
  [[nodiscard]] bool may_extend(NodeId base, NodeId exponent) const;
  NodeId primary();
  [[nodiscard]] bool is_only_a_suffix(std::string_view word);
  NodeId numeral();
  NodeId bracketed();
  std::vector<NodeId> arguments(std::size_t most);
  void close_bracket(std::size_t opening);
  /// The comma or closing bracket that ends the argument which starts at this token.
  [[nodiscard]] std::size_t end_of_argument(std::size_t first) const;
  [[nodiscard]] std::size_t closing_bracket(std::size_t opening) const;
  std::optional<NodeId> known_value(std::string_view word);
  NodeId named();
  [[nodiscard]] bool has_index() const;
  NodeId indexed(std::size_t token);
  [[nodiscard]] bool stands_alone_elsewhere(std::string_view word);

  // Calls, in parse_calls.cpp
  std::optional<NodeId> unreserved_call(std::size_t token);
  NodeId function_call(std::size_t token);
  void require_clear_branch(std::size_t token, std::size_t opening,
                            std::span<const NodeId> values) const;
  void require_clear_extent(std::size_t token, std::size_t opening);
  NodeId derivative_call(std::size_t token);
  [[noreturn]] void fail_as_unknown_function(std::size_t token);
  NodeId scope_call(std::size_t token);
  NodeId fraction();
  NodeId call(std::size_t token, const BuiltinFunction& function);
  [[nodiscard]] bool has_optional_argument(std::size_t token) const;
  NodeId indexed_root(std::size_t token);
  NodeId exponent_of_function();
  NodeId bracketed_argument(std::size_t token);
  NodeId single_token();
  NodeId bare_argument(std::size_t token);

  // Sums, products, integrals and derivatives, in parse_binders.cpp
  Binder binder(std::size_t token);
  NodeId body_with(const Binder& binder, NodeId value);
  std::int64_t whole_number(std::size_t token, NodeId node, const std::string& role) const;
  [[nodiscard]] std::size_t derivative_order(std::size_t token, NodeId node) const;
  NodeId repeated(std::size_t token, Op op);
  NodeId integral(std::size_t token);
  NodeId derivative(std::size_t token);

  // Pieces, in parse_pieces.cpp
  [[nodiscard]] bool is_connective() const;
  [[nodiscard]] bool is_unequal_sign() const;
  [[nodiscard]] bool encloses_condition() const;
  Condition condition();
  Condition conjunction();
  Condition comparisons();
  Condition bracketed_condition();
  NodeId piece();
  NodeId conditional(std::size_t token);
  NodeId piecewise(std::size_t token);
  NodeId extremum(std::size_t token, Selection selection);

  const Lexer& lexer_;
  Tokens tokens_;
  std::size_t at_;
  Scope& scope_;
  Tape& tape_;
  int depth_ = 0;
  int open_conditions_ = 0;
  int open_integrals_ = 0;
  std::map<std::string_view, bool> is_suffix_;
  std::optional<std::set<std::string_view>> lone_names_;
  /// The indices of the enclosing sums and integrals, innermost last.
  std::vector<std::pair<std::string_view, NodeId>> bound_;
  std::size_t expanded_tokens_ = 0;
  long expanded_terms_ = 0;
};

}  // namespace multizero::detail
