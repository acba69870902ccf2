#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "multizero/functions/operation.hpp"

namespace multizero::detail {

/// What the operations of a tape no longer show of how a formula was written.
struct TapeNotes {
  /// An expression whose derivative was written out. The rules leave that without a value at each
  /// kink and branch point of the expression, though the derivative itself may have one there.
  struct Differentiated {
    NodeId node = 0;
    /// If set, the node is an integral, and the derivative stands in its integrand.
    bool is_in_integrand = false;
  };

  /// An argument of a function that is customarily taken from `from` to `to` only.
  struct Customary {
    NodeId node = 0;
    double from = 0;
    double to = 0;
    std::string_view function{};

    friend bool operator==(const Customary&, const Customary&) = default;
  };

  std::vector<Differentiated> differentiated{};
  std::vector<Customary> customary{};
};

/// Expressions as a list in which operands come first. Equal subexpressions are stored once, and
/// arithmetic on short rationals is done exactly as it is added.
class Tape {
 public:
  Tape();

  NodeId integer(std::int64_t value);
  /// An unsigned decimal number such as 1.5e-3.
  NodeId number(std::string_view text);
  NodeId leaf(Op op, std::int64_t p = 0);
  NodeId unary(Op op, NodeId a, std::int64_t p = 0);
  NodeId binary(Op op, NodeId a, NodeId b);
  /// The operation of `node` on other operands.
  NodeId with_operands(Node node, const PerOperand<NodeId>& operands);
  /// One of three pieces, as `sign` is negative, zero or positive.
  NodeId select(Selection selection, NodeId sign, NodeId below, NodeId at, NodeId above);

  using Replacement = std::function<NodeId(std::int64_t)>;
  /// Adds the expression `root` of `source`, which may be this tape, with each variable replaced.
  NodeId copy(const Tape& source, NodeId root, const Replacement& replace_variable);
  /// The same for several expressions. The result has the copy of each at its number in `source`.
  std::vector<NodeId> copy_all(const Tape& source, std::span<const NodeId> roots,
                               const Replacement& replace_variable);
  /// Copies a whole formula from another tape, with all that is noted of it.
  NodeId copy_with_notes(const Tape& source, NodeId root, const Replacement& replace_variable);

  enum class Pieces : bool { included, left_out };

  /// The nodes that `roots` depend on, operands first. An integrand is no operand.
  [[nodiscard]] std::vector<NodeId> reachable(std::span<const NodeId> roots,
                                              Pieces pieces = Pieces::included) const;

  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
  [[nodiscard]] NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  [[nodiscard]] bool uses(Op op) const;
  [[nodiscard]] const std::string& literal(const Node& node) const;

  /// Whether a recorded lambda held a double such as 0.1, which is not the decimal that it shows.
  [[nodiscard]] bool has_rounded_literal() const { return has_rounded_literal_; }
  void note_rounded_literal() { has_rounded_literal_ = true; }
  [[nodiscard]] const TapeNotes& notes() const { return notes_; }
  [[nodiscard]] TapeNotes& notes() { return notes_; }

 private:
  NodeId intern(const Node& node);
  void rehash();

  bool has_rounded_literal_ = false;
  TapeNotes notes_;
  std::vector<Node> nodes_;
  std::vector<NodeId> buckets_;
  std::vector<std::string> literals_;
  std::map<std::string, std::int64_t, std::less<>> literal_index_;
};

}  // namespace multizero::detail
