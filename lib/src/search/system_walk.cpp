#include "search/system_walk.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

constexpr int most_system_steps = 300;
/// The depth of a point that is a root as far as can be seen
constexpr double landing_depth = 64;
/// A step of more than 2^this scales must prove itself by a much smaller residual.
constexpr double log_longest_step = 3;

}  // namespace

Approach Approach::boxed(Balls point, double new_depth, bool complex) const {
  Approach approach{point, scales, new_depth, std::move(point), spare_bits, equations};
  for (std::size_t j = 0; j < scales.size(); ++j)
    approach.box[j].widen(Mag::from_log2(scales[j] - new_depth), complex);
  return approach;
}

Neighbourhood Approach::zoomed(Balls origin, double shift) const {
  Neighbourhood place{std::move(origin), scales, equations};
  for (double& scale : place.variables) scale += shift;
  for (double& scale : place.equations) scale += shift;
  return place;
}

SystemWalk::SystemWalk(SystemEvaluator& f, const Balls& start, Neighbourhood place, Manner manner,
                       double span)
    : f_(f),
      origin_(std::move(place.origin)),
      manner_(manner),
      span_(span),
      floors_(std::move(place.variables)),
      equation_floors_(std::move(place.equations)) {
  floors_.resize(start.size(), -infinity);
  for (const Ball& component : start)
    starts_at_origin_.push_back(origin_.empty() && component.is_zero());
  set_scales(start);
  first_scale_ = std::ranges::max(scales_);
  here_ = sharp_stance_at(start, 0);
  first_equations_ = here_.equations;
  left_domain_ = !here_.slopes;
  left_range_ = f_.left_range();
}

void SystemWalk::set_scales(const Balls& x) {
  const Balls offsets = combined(origin_, Ball(-1), x, 64);
  scales_.resize(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    scales_[j] = std::max(floors_[j], offsets[j].log2());
    if (starts_at_origin_[j] || floors_[j] == -infinity) floors_[j] = scales_[j];
  }
  std::ranges::replace(scales_, -infinity, 0);
  resolution_ = 0;
  for (std::size_t j = 0; j < x.size(); ++j)
    resolution_ = std::max(resolution_, x[j].log2() - scales_[j]);
  spare_bits_ = lost_bits_ + (3 * resolution_);
}

/// Outside the block of the pivots, the step must still remove most of the residual.
std::optional<Balls> SystemWalk::newton_step(const Stance& stance, long bits) {
  if (!stance.slopes) return std::nullopt;
  Balls w = stance.slopes->cancel(stance.values);
  Balls left(stance.values.size());
  for (const std::size_t i : stance.slopes->other_rows()) {
    left[i] = stance.values[i];
    for (const auto& [column, slope] : stance.jacobian.rows[i])
      left[i].add_product(slope, w[column], bits);
  }
  if (!are_finite(w) || log_norm(left, stance.equations) > stance.merit - 1) return std::nullopt;
  return w;
}

SystemWalk::Stance SystemWalk::stance_at(const Balls& x, long bits) {
  bits_ = bits;
  Stance stance{x, f_.values(x, bits)};
  if (!are_finite(stance.values)) return stance;
  stance.vanishes = may_vanish(stance.values);
  stance.jacobian = f_.jacobian();
  for (const SparseRow& row : stance.jacobian.rows) {
    if (!std::ranges::all_of(row, &Ball::is_finite, &MatrixEntry::value)) return stance;
  }
  stance.equations = equation_scales(stance.values, stance.jacobian, scales_);
  for (std::size_t i = 0; i < equation_floors_.size(); ++i)
    stance.equations[i] = std::max(stance.equations[i], equation_floors_[i]);
  stance.merit = log_norm(stance.values, stance.equations);
  stance.slopes = f_.eliminate(stance.jacobian, scales_);
  stance.newton = newton_step(stance, bits);
  return stance;
}

/// The precision rises until Newton's step is sharp, and stays up if that helped.
SystemWalk::Stance SystemWalk::sharp_stance_at(const Balls& x, double depth) {
  constexpr double sharp_bits = 24;
  const double usual = 96 + (3 * std::max(depth, 0.0)) + spare_bits_;
  const double most = (4 * usual) + (4 * span_) + (2 * static_cast<double>(x.size()));
  for (double bits = usual;; bits = bits == usual ? 2 * usual : most) {
    Stance stance = stance_at(x, whole_bits(bits));
    const bool is_sharp =
        stance.newton && stance.slopes && stance.slopes->rank() == x.size() &&
        bits > (2 * sharp_bits) + resolution_ - stance.merit &&
        log_blur(*stance.newton, scales_) < log_norm(*stance.newton, scales_) - sharp_bits;
    if (is_sharp) {
      lost_bits_ += (bits - usual) / 2;
      spare_bits_ += (bits - usual) / 2;
    }
    if (is_sharp || bits == most) return stance;
  }
}

double SystemWalk::depth() const {
  if (!here_.newton && last_move_.empty()) return here_.vanishes ? landing_depth : 0;
  const double size = std::max(here_.newton ? log_norm(*here_.newton, scales_) : -infinity,
                               last_move_.empty() ? -infinity : log_norm(last_move_, scales_));
  if (here_.vanishes) return std::isfinite(size) ? std::max(-size, landing_depth) : landing_depth;
  return std::min(-size, static_cast<double>(bits_));
}

/// A root of multiplicity m is m steps away, so the box gains on the steps as they shrink.
Approach SystemWalk::approach() const {
  Approach approach{here_.x, scales_, depth(), here_.x, spare_bits_, here_.equations};
  const double margin = 2 + (approach.depth / 5);
  for (std::size_t j = 0; j < scales_.size(); ++j) {
    double log_step = scales_[j] - ((here_.vanishes ? 1 : 2) * approach.depth);
    if (!here_.vanishes && here_.newton) log_step = std::max(log_step, (*here_.newton)[j].log2());
    if (!here_.vanishes && !last_move_.empty()) log_step = std::max(log_step, last_move_[j].log2());
    approach.box[j].widen(Mag::from_log2(log_step + margin), f_.is_complex());
  }
  return approach;
}

SystemWalk::Trial SystemWalk::trial_from(const Balls& x, const Balls& step, double log_share) {
  Trial trial{midpoints(combined(x, Ball::polar(log_share), midpoints(step), bits_))};
  if (!are_finite(trial.x)) return {};
  trial.values = f_.values(trial.x, bits_);
  trial.merit = log_norm(trial.values, here_.equations);
  if (trial.merit == infinity) (f_.left_range() ? left_range_ : left_domain_) = true;
  return trial;
}

/// By the residual, or by Deuflhard's natural monotonicity test, which no mixing of the equations
/// can mislead.
bool SystemWalk::improves(const Trial& trial, double log_share) const {
  if (trial.merit == infinity || !here_.slopes || !here_.newton) return false;
  const double wanted = std::log2(1 - std::exp2(log_share - 2));
  return trial.merit < here_.merit + (wanted / 8) ||
         log_norm(here_.slopes->cancel(trial.values), scales_) <
             log_norm(*here_.newton, scales_) + wanted;
}

bool SystemWalk::is_in_valley(double log_step) const { return log_step < -1 || here_.merit < -10; }

/// Near a singular root the way leads along a curved valley, and a straight step climbs its side.
/// Damped steps of at most half the reach go down again, and keep the ground that was gained.
SystemWalk::Trial SystemWalk::corrected(Trial trial, double log_reach) {
  constexpr int most_corrections = 10;
  for (int k = 0; k < most_corrections && std::isfinite(trial.merit); ++k) {
    f_.values(trial.x, bits_);
    const DampedSteps steps(trial.values, f_.jacobian(), here_.equations, scales_, bits_);
    Trial next = trial_from(trial.x, steps.with(2 * (trial.merit - log_reach), f_));
    if (!(next.merit < trial.merit - 1)) break;
    trial = std::move(next);
  }
  return trial;
}

std::optional<SystemWalk::Trial> SystemWalk::extrapolated(const Balls& w, const Trial& plain) {
  if (!last_newton_) return std::nullopt;
  const std::optional<Balls> step = anderson_step(w, *last_newton_, last_move_, scales_, bits_);
  if (!step) return std::nullopt;
  const double log_w = log_norm(w, scales_);
  const double log_step = log_norm(*step, scales_);
  if (log_step > std::min(log_w + 10, 1.0)) return std::nullopt;
  Trial trial = trial_from(here_.x, *step);
  const double rival = std::min(plain.merit, here_.merit);
  const bool is_far_ahead = log_step > log_w + 0.5 && is_in_valley(log_step);
  if (!(trial.merit < rival) && is_far_ahead) trial = corrected(std::move(trial), log_step);
  return trial.merit < rival ? std::optional(std::move(trial)) : std::nullopt;
}

/// Down an exponential, Newton's steps stay alike. They double while the residual keeps its slope.
SystemWalk::Trial SystemWalk::stretched(const Balls& w, Trial trial) {
  if (!last_newton_ ||
      log_norm(combined(w, Ball(-1), *last_newton_, 64), scales_) > log_norm(w, scales_) - 4)
    return trial;
  constexpr int most_doublings = 20;
  Trial ahead = trial;
  for (int doublings = 1; doublings <= most_doublings; ++doublings) {
    Trial further = trial_from(here_.x, w, doublings);
    if (!(here_.merit - further.merit > 1.9 * std::abs(here_.merit - ahead.merit))) break;
    trial = std::exchange(ahead, std::move(further));
  }
  return trial;
}

std::optional<SystemWalk::Trial> SystemWalk::full_step(const Balls& w) {
  const double log_w = log_norm(w, scales_);
  Trial plain = trial_from(here_.x, w);
  if (log_w > log_longest_step) {
    const bool dares = manner_ == Manner::bold && plain.merit < infinity &&
                       (log_w < 10 * log_longest_step || !origin_.empty());
    return dares || plain.merit < here_.merit - 4 ? std::optional(std::move(plain)) : std::nullopt;
  }
  if (std::optional<Trial> ahead = extrapolated(w, plain)) return ahead;
  const bool is_better = improves(plain, 0);
  if (is_better && (plain.merit < here_.merit || !is_in_valley(log_w + 1)))
    return stretched(w, std::move(plain));
  if (plain.merit == infinity) {
    const std::optional<Balls> inside = sign_keeping_step(here_.x, w, bits_);
    if (inside) plain = trial_from(here_.x, *inside);
  } else if (is_in_valley(log_w - 1) && (manner_ == Manner::guarded || is_in_valley(log_w + 3))) {
    plain = corrected(std::move(plain), log_w);
  }
  const bool dares = manner_ == Manner::bold && plain.merit < infinity && log_w > -4;
  return is_better || dares || plain.merit < here_.merit - 0.1 ? std::optional(std::move(plain))
                                                               : std::nullopt;
}

/// Halvings that only lead back into the domain are not counted.
SystemWalk::Trial SystemWalk::shortened(const Balls& w, int halvings) {
  constexpr int most_halvings = 60;
  const double first = std::min(std::floor(log_longest_step - log_norm(w, scales_)), -1.0);
  for (int k = 0; k < most_halvings && halvings > 0; ++k) {
    Trial trial = trial_from(here_.x, w, first - k);
    if (improves(trial, first - k)) return trial;
    if (here_.merit < -10 && halvings <= 3)
      trial = corrected(std::move(trial), log_norm(w, scales_) + first - k);
    if (trial.merit < here_.merit - 0.1) return trial;
    if (trial.merit < infinity) --halvings;
  }
  return {};
}

SystemWalk::Trial SystemWalk::damped() {
  constexpr double log_factor = 3;
  constexpr int most_tries = 14;
  const DampedSteps steps(here_.values, here_.jacobian, here_.equations, scales_, bits_);
  for (int k = 0; k < most_tries; ++k) {
    const double log_damping = log_damping_ + (k * log_factor);
    Trial trial = trial_from(here_.x, steps.with(log_damping + (2 * here_.merit), f_));
    if (trial.merit < here_.merit) {
      log_damping_ = std::max(log_damping - log_factor, -16.0);
      return trial;
    }
  }
  return {};
}

/// On a plateau the residual shows no way, and Newton's step is far too long. Its length is
/// bisected, by logarithms, for the place where the next one would turn back.
SystemWalk::Trial SystemWalk::across_plateau(const Balls& w) {
  constexpr int most_bisections = 70;
  const double log_w = log_norm(w, scales_);
  double too_short = -4 - log_w;
  double too_long = 0;
  for (int k = 0; k < most_bisections && here_.slopes; ++k) {
    const double log_share = (too_short + too_long) / 2;
    Trial trial = trial_from(here_.x, w, log_share);
    const Balls next = trial.merit < infinity ? here_.slopes->cancel(trial.values) : Balls();
    if (!next.empty() && log_norm(next, scales_) < log_w - 2) return trial;
    (!next.empty() && scaled_product(next, w, scales_, 64).sign() > 0 ? too_short : too_long) =
        log_share;
  }
  return {};
}

std::optional<SystemWalk::Trial> SystemWalk::choose() {
  Trial short_step;
  if (here_.newton) {
    if (std::optional<Trial> trial = full_step(*here_.newton)) return trial;
    // On the side of a valley, Newton's step says nothing of the way along it.
    const double log_reach = std::min(log_norm(*here_.newton, scales_), -4.0);
    Trial floor = corrected({here_.x, here_.values, here_.merit}, log_reach);
    if (floor.merit < here_.merit - 3) return floor;
    short_step = shortened(*here_.newton, 3);
    if (short_step.merit < infinity) return short_step;
    short_step = shortened(*here_.newton, 12);
  }
  Trial damped_step = damped();
  Trial& best = damped_step.merit < short_step.merit ? damped_step : short_step;
  constexpr int most_plateaus = 6;
  if (!(best.merit < here_.merit - 0.5) && here_.newton && log_norm(*here_.newton, scales_) > 16 &&
      plateaus_++ < most_plateaus) {
    if (Trial beyond = across_plateau(*here_.newton); beyond.merit < infinity) return beyond;
  }
  return best.merit < infinity ? std::optional(std::move(best)) : std::nullopt;
}

/// A point where the equations have no derivative is approached, and not stepped on.
bool SystemWalk::move_to(Trial next) {
  for (int tries = 0; tries < 3 && next.merit < infinity; ++tries) {
    Balls move = midpoints(combined(next.x, Ball(-1), here_.x, bits_));
    set_scales(next.x);
    const double log_move = log_norm(move, scales_);
    if (log_move == -infinity) break;
    if (origin_.empty()) equation_floors_ = log_move < -2 ? here_.equations : LogScales();
    Stance stance = sharp_stance_at(next.x, -log_move);
    if (stance.slopes || stance.vanishes) {
      last_move_ = std::move(move);
      last_newton_ = std::exchange(here_, std::move(stance)).newton;
      return true;
    }
    next = trial_from(here_.x, move, -0.25);
  }
  return false;
}

bool SystemWalk::makes_headway() {
  const double level = log_norm(here_.values, first_equations_);
  const double nearness = here_.newton ? -log_norm(*here_.newton, scales_) : -infinity;
  ++idle_steps_;
  // Down a flat tail the residual falls for ever, and the root comes no nearer.
  constexpr int longest_descent = 60;
  if (level < best_level_ - 0.05 && steps_ < nearest_step_ + longest_descent) {
    best_level_ = level;
    idle_steps_ = 0;
  }
  if (nearness > best_depth_ + 0.5) {
    best_depth_ = nearness;
    nearest_step_ = steps_;
    idle_steps_ = 0;
  }
  return idle_steps_ <= (manner_ == Manner::bold ? 30 : 12) && steps_ < most_system_steps &&
         std::ranges::max(scales_) < std::max(first_scale_, 0.0) + 200 + (2 * span_) &&
         depth() < 2000 + (4 * span_) &&
         static_cast<double>(bits_) < 8000 + (40 * (span_ + resolution_));
}

bool SystemWalk::advance() {
  if (!here_.slopes || here_.vanishes || !makes_headway() || f_.effort().is_spent()) return false;
  left_domain_ = left_range_ = false;
  std::optional<Trial> next = choose();
  if (!next || !move_to(std::move(*next))) return false;
  ++steps_;
  ++f_.effort().iterations;
  return true;
}

Status SystemWalk::status() const {
  if (std::ranges::max(scales_) > std::max(first_scale_, 0.0) + 16) return Status::diverged;
  if (left_range_) return Status::overflow;
  if (left_domain_ || !here_.slopes) return Status::domain_error;
  if (here_.vanishes) return Status::precision_exhausted;
  if (steps_ == most_system_steps) return Status::iteration_limit;
  if (steps_ == 0 && here_.slopes->rank() < scales_.size()) return Status::singular_jacobian;
  const bool is_flat = !here_.newton || last_move_.empty() ||
                       log_norm(*here_.newton, scales_) > log_norm(last_move_, scales_) + 3;
  return is_flat && !f_.is_complex() ? Status::no_real_root : Status::stalled;
}

}  // namespace multizero::detail
