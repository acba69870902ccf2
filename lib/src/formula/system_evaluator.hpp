#pragma once

#include <cmath>
#include <memory>

#include "ball/matrix.hpp"
#include "formula/ball_evaluator.hpp"
#include "multizero/formula/machine.hpp"

namespace multizero::detail {

/// A polynomial in t for each variable, or a series for each equation, lowest power first.
using Arc = std::vector<Balls>;

/// What has been spent on a system, and on those derived from it.
struct Effort {
  std::size_t iterations = 0;
  /// A Jacobian counts as one, and a series as its terms.
  std::size_t evaluations = 0;
  /// In operations on short balls. Unlike time, it is the same on every machine.
  double work = 0;
  /// A search gives up here, so that a system without a root ends well before its time limit.
  double most_work = infinity;

  [[nodiscard]] bool is_spent() const { return work > most_work; }

  void add_work(std::size_t operations, long bits) {
    work += static_cast<double>(operations) * (1 + std::pow(static_cast<double>(bits) / 1000, 1.5));
  }
};

/// Encloses several formulas in several variables, and their derivatives, on a box. It throws
/// BudgetSpent when the thread's TimeLimit is up.
class SystemEvaluator {
 public:
  SystemEvaluator(std::shared_ptr<const Program> program, std::size_t unknowns, bool complex,
                  Effort& effort);

  [[nodiscard]] const Program& program() const { return *program_; }
  [[nodiscard]] std::size_t unknowns() const { return unknowns_; }
  [[nodiscard]] std::size_t equations() const { return program_->outputs.size(); }
  [[nodiscard]] bool is_complex() const { return complex_; }

  /// One that has no value is not finite.
  Balls values(const Balls& box, long bits);
  /// On the box of the last `values`. It means nothing where the equations are not analytic.
  SparseMatrix jacobian();
  /// Lets a real system be searched at complex points, where it stands for its continuation.
  void leave_real_space() { complex_ = true; }

  /// An Elimination at the last precision, whose work is counted.
  Elimination eliminate(SparseMatrix matrix, std::span<const double> log_scales,
                        const Block* within = nullptr);
  /// The first Taylor coefficients in t of each equation on the curve.
  Arc along(const Arc& curve, std::size_t terms, long bits);

  /// Whether every equation is analytic on the box of the last evaluation.
  [[nodiscard]] bool is_analytic() const;
  [[nodiscard]] bool left_range() const { return evaluator_.left_range(); }

  [[nodiscard]] Effort& effort() const { return effort_; }

 private:
  void run(std::span<const Series> variables, std::size_t terms, long bits);
  void pass_back(NodeId id, const Ball& weight);

  std::shared_ptr<const Program> program_;
  std::size_t unknowns_;
  bool complex_;
  BallEvaluator evaluator_;
  Plan plan_;
  std::size_t plan_work_ = 0;
  /// The varying nodes of each equation
  std::vector<Plan> plans_;
  long bits_ = 0;
  /// Of an equation by each node, and of a node by each of its operands once it is needed
  Balls weights_;
  std::vector<Balls> slopes_;
  Effort& effort_;
};

}  // namespace multizero::detail
