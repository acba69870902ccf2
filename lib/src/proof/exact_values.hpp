#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "proof/anchor.hpp"
#include "proof/linear_form.hpp"

namespace multizero::detail {

/// What is known of a node at a point; an expression has the last of these among its parts.
enum class Standing : std::uint8_t {
  regular,   ///< It has a value, and is analytic there.
  singular,  ///< It has a value, as at a kink or the edge of a domain.
  unknown,
  undefined,
};

struct ExactValue {
  Standing standing = Standing::unknown;
  /// If it has a value: that value, and a ball that holds it.
  LinearForm form{};
  Ball ball{};

  [[nodiscard]] bool exists() const { return standing <= Standing::singular; }
  [[nodiscard]] bool is_zero() const { return exists() && form.is_zero(); }
  [[nodiscard]] bool is_not_zero() const {
    return standing == Standing::undefined || (exists() && ball.excludes_zero());
  }
};

/// The values of a tape's nodes at an anchor, without rounding. Each is a rational combination of
/// atoms such as pi or log(2), and equal operations on equal values give the same atom. That proves
/// many a value to be 0; it never proves one not to be, which is left to the balls.
class ExactValues {
 public:
  /// The tape is the problem's, or extends it. Both must outlive this.
  ExactValues(const Problem& problem, const Tape& tape, const Anchor& anchor, long bits);

  const ExactValue& operator[](NodeId id);

  // For values that are no node's, such as limits.
  using Arguments = PerOperand<const ExactValue*>;
  /// Which of its operands vary is taken from the tape.
  ExactValue operation(const Node& node, const Arguments& arguments);
  [[nodiscard]] ExactValue value_of(LinearForm form, Standing standing = Standing::regular) const;
  [[nodiscard]] ExactValue pi_times(const Rational& factor) const;

 private:
  struct Atom {
    Op op = Op::rational;
    LinearForm operand{};
    Ball ball{};
    bool varies = false;
  };
  using Key = std::tuple<Op, std::int64_t, std::int64_t, std::vector<LinearForm::Terms>>;

  void assume(const Anchor::Level& level);
  LinearForm atom(const Node& node, const std::vector<LinearForm>& operands, Ball ball);
  [[nodiscard]] const Atom* sole_atom(const LinearForm& form) const;
  ExactValue leaf(const Node& node);
  ExactValue by_rules(const Node& node, const Arguments& arguments);
  ExactValue through_balls(const Node& node, const Arguments& arguments);
  static ExactValue selected(const Node& node, const Arguments& arguments);
  LinearForm product(const LinearForm& a, const LinearForm& b);
  std::optional<ExactValue> power_rule(const ExactValue& base, const Rational& exponent);
  [[nodiscard]] std::optional<ExactValue> angle_rule(Op op, const LinearForm& a) const;
  std::optional<ExactValue> function_rule(Op op, const ExactValue& a);

  const Problem& problem_;
  const Tape& tape_;
  bool complex_;
  long bits_;
  TapeArithmetic arithmetic_;
  std::vector<Atom> atoms_;
  std::map<Key, std::size_t> numbers_;
  /// What the anchor's equation says of one atom.
  std::map<std::size_t, LinearForm> substitutes_;
  std::map<NodeId, ExactValue> values_;
};

/// Evaluates f at an anchor, with as much precision as it takes to tell which side of each edge an
/// operand is on, within limits.
ExactValues evaluate_exactly(Problem& problem, Anchor& anchor);

}  // namespace multizero::detail
