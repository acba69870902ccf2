#pragma once

#include <algorithm>
#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "formula/ball_evaluator.hpp"
#include "multizero/core/seconds.hpp"
#include "multizero/formula/formula.hpp"

namespace multizero::detail {

/// A node that is evaluated by itself.
struct Function {
  NodeId node = 0;
  Plan plan{};
};

/// One of the g in f = C * g1^e1 * g2^e2 * ... Its zeros have a lower multiplicity than those of f,
/// which makes them cheaper to find and to prove.
struct Factor : Function {
  double exponent = 0;
  bool in_denominator = false;
  bool under_root = false;  ///< Raised to a power that is not whole.
  bool under_abs = false;
};

/// The time limit if none is given.
inline Seconds usual_time(int digits) { return Seconds(10 + (digits / 1000.0)); }

/// Throws an InputError for digits or a time limit out of range.
Deadline deadline_for(int digits, std::optional<Seconds> time_limit);

/// A function under study: its evaluator and its factors, and the effort spent on it.
class Problem {
 public:
  /// The program must outlive the problem.
  Problem(const Program& program, bool complex, int digits, Deadline deadline);

  [[nodiscard]] bool is_complex() const { return complex_; }
  [[nodiscard]] const Tape& tape() const { return tape_; }
  [[nodiscard]] const Function& whole() const { return whole_; }
  [[nodiscard]] const std::vector<Factor>& factors() const { return factors_; }
  [[nodiscard]] Function function(NodeId node) const { return {node, evaluator_.plan(node)}; }

  /// Throws BudgetSpent once time is up.
  void evaluate(const Function& function, const Ball& x, std::size_t terms, Precision precision);
  /// Gives values to the variables after the first, if the formula has more.
  void hold(std::vector<Ball> others) { held_ = std::move(others); }
  [[nodiscard]] const std::vector<Ball>& held() const { return held_; }
  void check_time() const;
  [[nodiscard]] Deadline deadline() const { return deadline_; }
  /// Whether it holds a function of which thousands of digits take long.
  [[nodiscard]] bool is_costly() const { return is_costly_; }
  [[nodiscard]] const BallEvaluator& values() const { return evaluator_; }
  [[nodiscard]] const Ball& coefficient(const Function& function, std::size_t j) const {
    return evaluator_.coefficient(function.node, j);
  }

  /// Those past its end are zero.
  [[nodiscard]] Series series(const Function& function) const {
    return evaluator_.series(function.node);
  }

  /// About how many bits the formula's constants span, up to a cap. Features this fine were put
  /// there on purpose. It sets how hard things are tried; how deep a claim must be tested is in
  /// depth.hpp.
  [[nodiscard]] double span() const { return span_; }
  /// Widens the span while it lives.
  class WiderSpan {
   public:
    WiderSpan(Problem& problem, double span)
        : problem_(problem), usual_(std::exchange(problem.span_, std::max(span, problem.span_))) {}
    ~WiderSpan() { problem_.span_ = usual_; }
    WiderSpan(const WiderSpan&) = delete;
    WiderSpan& operator=(const WiderSpan&) = delete;

   private:
    Problem& problem_;
    double usual_;
  };
  void widen_span(double span) { span_ = std::max(span_, span); }
  /// Takes in the sizes of the exponentials in the last evaluation of f, such as exp(-x^2) at 30.
  void widen_span_to_values();
  /// The most precision that is spent on telling a value from zero.
  [[nodiscard]] long zero_test_bits() const { return zero_test_bits(span_); }
  [[nodiscard]] long zero_test_bits(double span) const {
    return whole_bits(4096 + (4 * span) + (2 * target_bits_));
  }

  /// The square-free parts of products of nodes are kept, as all the roots of a list ask for them.
  using SquareFreeCache = std::map<std::vector<NodeId>, std::shared_ptr<const Program>>;
  [[nodiscard]] SquareFreeCache& square_free_cache() { return square_free_cache_; }

  /// A failure if C is zero or a constant has no value.
  std::optional<Status> check_constants();

  void count_evaluations(std::size_t count) { evaluations_ += count; }
  void count_iteration() { ++iterations_; }
  void count_effort_of(const Problem& other) {
    evaluations_ += other.evaluations_;
    iterations_ += other.iterations_;
  }
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }
  [[nodiscard]] std::size_t iterations() const { return iterations_; }

 private:
  void find_factors();
  void measure_span();

  const Tape& tape_;
  bool complex_;
  Deadline deadline_;
  bool is_costly_;
  BallEvaluator evaluator_;
  Function whole_;
  std::vector<Ball> held_;
  std::vector<Factor> factors_;
  std::vector<NodeId> constant_factors_;
  SquareFreeCache square_free_cache_;
  double span_ = 0;
  double widest_span_;
  double target_bits_;
  std::size_t evaluations_ = 0;
  std::size_t iterations_ = 0;
};

/// The bits to which a root is polished so that `digits` digits of it can be proved.
double target_bits(int digits);

/// The value of a constant formula, with at least `bits` certain bits and all that it spells out.
Ball constant_ball(const Constant& constant, double bits);

}  // namespace multizero::detail
