#pragma once

#include <algorithm>
#include <cstdint>

#include "search/system_steps.hpp"

namespace multizero::detail {

/// The small region around a point that a walk explores. It is empty for a walk at large.
struct Neighbourhood {
  Balls origin{};
  LogScales variables{};
  LogScales equations{};
};

/// Where a walk has got to.
struct Approach {
  Balls x{};
  LogScales scales{};
  /// By how many bits the last steps are below those scales.
  double depth = 0;
  /// Around x; it holds the root that the walk is nearing, unless that is still too far to tell.
  Balls box{};
  /// What an evaluation needs beyond the bits that it is to deliver.
  double spare_bits = 0;
  LogScales equations{};

  [[nodiscard]] long bits() const {
    return whole_bits(96 + (3 * std::max(depth, 0.0)) + spare_bits);
  }
  /// At another point, with a box of 2^-new_depth times the scales.
  [[nodiscard]] Approach boxed(Balls point, double new_depth, bool complex) const;
  /// Around `origin`, with every scale times 2^shift.
  [[nodiscard]] Neighbourhood zoomed(Balls origin, double shift) const;
};

/// Guarded Newton-Anderson on a system, which may have more equations than variables.
class SystemWalk {
 public:
  /// A bold walk takes Newton's step even where that raises the residual.
  enum class Manner : std::uint8_t { guarded, bold };

  SystemWalk(SystemEvaluator& f, const Balls& start, Neighbourhood place, Manner manner,
             double span);

  /// False once the walk has ended.
  bool advance();

  [[nodiscard]] const Balls& x() const { return here_.x; }
  [[nodiscard]] double depth() const;
  /// Whether the equations cannot be told from 0 here, which ends the walk.
  [[nodiscard]] bool has_landed() const { return here_.vanishes; }
  [[nodiscard]] Approach approach() const;
  /// What it met at its end.
  [[nodiscard]] Status status() const;

 private:
  struct Trial {
    Balls x{};
    Balls values{};
    double merit = infinity;  ///< log2 of the scaled residual; infinite outside the domain
  };

  struct Stance {
    Balls x{};
    Balls values{};
    SparseMatrix jacobian{};
    /// Empty if the Jacobian has no value.
    std::optional<Elimination> slopes{};
    /// Empty if no step solves the linearised equations.
    std::optional<Balls> newton{};
    LogScales equations{};
    double merit = infinity;
    bool vanishes = false;
  };

  void set_scales(const Balls& x);
  Stance stance_at(const Balls& x, long bits);
  Stance sharp_stance_at(const Balls& x, double depth);
  static std::optional<Balls> newton_step(const Stance& stance, long bits);

  Trial trial_from(const Balls& x, const Balls& step, double log_share = 0);
  [[nodiscard]] bool improves(const Trial& trial, double log_share) const;
  [[nodiscard]] bool is_in_valley(double log_step) const;
  Trial corrected(Trial trial, double log_reach);
  std::optional<Trial> extrapolated(const Balls& w, const Trial& plain);
  Trial stretched(const Balls& w, Trial trial);
  std::optional<Trial> full_step(const Balls& w);
  Trial shortened(const Balls& w, int halvings);
  Trial damped();
  Trial across_plateau(const Balls& w);
  std::optional<Trial> choose();
  bool move_to(Trial next);
  bool makes_headway();

  SystemEvaluator& f_;
  /// The sizes of the variables are their distances from this, or from 0 if it is empty.
  Balls origin_;
  Manner manner_;
  double span_;
  /// A variable's scale is at least this: its size at the start, or its largest if that was 0.
  LogScales floors_;
  std::vector<bool> starts_at_origin_;
  LogScales scales_;
  /// In short steps no equation's scale falls: one that flattens out would make false valleys.
  LogScales equation_floors_;
  double first_scale_ = 0;
  /// By how many bits a variable exceeds its scale
  double resolution_ = 0;
  double spare_bits_ = 0;
  double lost_bits_ = 0;
  long bits_ = 0;

  Stance here_;
  Balls last_move_;
  std::optional<Balls> last_newton_;
  /// log2 of mu over the square of the residual
  double log_damping_ = -4;
  bool left_domain_ = false;
  bool left_range_ = false;

  LogScales first_equations_;
  double best_level_ = infinity;
  double best_depth_ = -infinity;
  int plateaus_ = 0;
  int steps_ = 0;
  int nearest_step_ = 0;
  int idle_steps_ = 0;
};

}  // namespace multizero::detail
