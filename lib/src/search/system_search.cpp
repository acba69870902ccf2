#include "search/system_search.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "search/system_continuum.hpp"

namespace multizero::detail {

namespace {

/// From this depth on, what a box shows is taken seriously.
constexpr double telling_depth = 20;

/// From this one on, what is in a box is taken to be at one point.
constexpr double close_depth = 56;

bool is_entire(const Tape& tape) {
  for (NodeId id = 0; id < tape.size(); ++id) {
    const Node& node = tape[id];
    const bool is_arithmetic = node.op < Op::divide || node.op == Op::negate ||
                               (node.op == Op::integer_power && node.p >= 0) ||
                               (node.op == Op::divide && !tape[node.b].varies);
    const bool is_exponential = node.op == Op::exp || node.op == Op::sin || node.op == Op::cos ||
                                node.op == Op::sinh || node.op == Op::cosh || node.op == Op::erf;
    if (node.varies && !is_arithmetic && !is_exponential) return false;
  }
  return true;
}

int weight_of(const SystemFailure& failure) {
  if (failure.status == Status::not_isolated) return 4;
  if (failure.status == Status::precision_exhausted) return 3;
  if (failure.status == Status::not_analytic) return 2;
  if (failure.is_near_miss) return 1;
  return failure.status == Status::singular_jacobian ? -1 : 0;
}

/// log2 of the t at which the equations' change along the curve equals their values: the size of
/// the cluster around its start.
double log_cluster_size(const Arc& values, std::span<const std::size_t> equations) {
  double largest = -infinity;
  for (const std::size_t i : equations) {
    const double size = log_zero_distance(values[i]);
    if (size < infinity) largest = std::max(largest, size);
  }
  return largest;
}

}  // namespace

SystemSearch::SystemSearch(SystemProblem& problem, int digits)
    : problem_(problem),
      digits_(digits),
      f_(without_powers(problem.f().program()), problem.size(), problem.is_complex(),
         problem.f().effort()) {}

void SystemSearch::note(SystemFailure failure) {
  if (!failure_ || weight_of(failure) > weight_of(*failure_)) failure_ = std::move(failure);
}

/// One that passes by a wide box may yet miss the root in it, so the search ends only at a small
/// one.
bool SystemSearch::finds_continuum(const Approach& approach) {
  constexpr int most_tests = 8;
  const bool is_close = approach.depth >= close_depth;

  if (has_met_continuum() ? !is_close : ++continuum_tests_ > most_tests) return false;
  std::optional<Balls> point = find_continuum(problem_, f_, approach, numbers_);
  if (point) failure_ = {Status::not_isolated, std::move(*point)};
  return point && is_close;
}

/// The polisher has found the middle of several roots, real or not. The search goes on at their
/// scale.
SystemSearch::Upshot SystemSearch::leave_cluster(const SystemPolisher& polisher,
                                                 const Approach& approach, double bits) {
  constexpr int deepest_nesting = 4;
  const Balls centre = polisher.x();
  const Balls rough = blurred(centre, bits - 16, true);
  const auto is_same = [&](const Balls& other) {
    return std::ranges::equal(rough, other,
                              [](const Ball& a, const Ball& b) { return a.overlaps(b); });
  };
  if (std::ranges::any_of(clusters_, is_same)) return Upshot::leave_walk;
  const std::optional<Elimination> wide = slopes_on(f_, approach);
  if (!wide || cluster_nesting_ == deepest_nesting) return Upshot::walk_on;
  clusters_.push_back(rough);

  const long precision = whole_bits(bits + 64 + approach.spare_bits);
  for (int tries = 0; tries < (wide->rank() + 1 == centre.size() ? 2 : 4); ++tries) {
    Balls values = f_.values(centre, precision);
    const Elimination slopes = f_.eliminate(f_.jacobian(), approach.scales, &wide->block());
    const Balls foot =
        midpoints(combined(centre, Ball(1), slopes.cancel(std::move(values)), precision));
    const ImplicitCurve curve =
        implicit_curve(f_, foot, slopes, numbers_.at_scales(approach.scales, 0, f_.is_complex()),
                       polisher.order() + 2, precision);
    const double log_size = log_cluster_size(curve.values, slopes.other_rows());
    if (!std::isfinite(log_size)) return Upshot::walk_on;
    // The side of the start comes first.
    const Balls tangent =
        combined(point_on(curve.path, Ball::polar(log_size), precision), Ball(-1), foot, 64);
    const bool is_ahead =
        scaled_product(tangent, combined(start_, Ball(-1), foot, 64), approach.scales, 64).sign() >=
        0;
    for (const double side : {is_ahead ? 1.25 : -1.25, is_ahead ? -1.25 : 1.25}) {
      const Balls start = point_on(curve.path, Ball(side).times_power_of_two(log_size), precision);
      if (!are_finite(start) || f_.effort().is_spent()) break;
      const double shift = log_norm(combined(start, Ball(-1), foot, 64), approach.scales);
      ++cluster_nesting_;
      const bool has_ended =
          walk_from(start, approach.zoomed(foot, shift),
                    tries % 2 == 0 ? SystemWalk::Manner::guarded : SystemWalk::Manner::bold);
      --cluster_nesting_;
      if (has_ended) return Upshot::search_ended;
    }
  }
  if (!f_.is_complex()) note({Status::no_real_root, centre, true});
  return Upshot::walk_on;
}

SystemSearch::Upshot SystemSearch::conclude(SystemPolisher polisher, const Approach& approach) {
  constexpr int most_rounds = 24;
  constexpr double most_bits = 2e7;
  SystemCertifier certifier(problem_, digits_);
  double bits = target_bits(digits_) + 16;
  std::size_t order = std::max<std::size_t>(polisher.order() + 2, 8);
  bool may_be_continuum = true;
  for (int round = 0; round < most_rounds && bits < most_bits; ++round) {
    if (!polisher.refine(bits)) return Upshot::walk_on;
    SystemVerdict verdict = certifier.at(polisher.x(), bits, order);
    if (auto* root = std::get_if<SystemRoot>(&verdict)) {
      root_ = std::move(*root);
      return Upshot::search_ended;
    }
    const auto [kind, needed] = std::get<SystemObjection>(verdict);
    if (kind == SystemObjection::Kind::missed) return leave_cluster(polisher, approach, bits);
    if (kind == SystemObjection::Kind::not_analytic) {
      note({Status::not_analytic, polisher.x()});
      return Upshot::leave_walk;
    }
    if (kind == SystemObjection::Kind::too_shallow) {
      bits = std::max(needed, bits + 16);
      continue;
    }
    if (kind == SystemObjection::Kind::hopeless || order > limits::multiplied_out_multiplicity)
      break;
    const Approach exact = approach.boxed(polisher.x(), close_depth, f_.is_complex());
    if (std::exchange(may_be_continuum, false) && finds_continuum(exact))
      return Upshot::search_ended;
    order = std::min<std::size_t>(4 * order, limits::multiplied_out_multiplicity + 1);
  }
  note({Status::precision_exhausted, polisher.x()});
  return Upshot::search_ended;
}

SystemSearch::Upshot SystemSearch::attempt(const Approach& approach) {
  const Upshot upshot = conclude(SystemPolisher(f_, approach), approach);
  if (upshot != Upshot::walk_on) return upshot;
  const std::optional<Elimination> slopes = slopes_on(f_, approach);
  const bool is_telling = approach.depth >= telling_depth;
  // On too wide a box, an entire function may merely overflow.
  if (!slopes && approach.depth >= 2 * telling_depth && !is_entire(f_.program().tape)) {
    if (std::ranges::all_of(f_.values(approach.x, approach.bits()),
                            [&](const Ball& value) { return value.log2() < -telling_depth / 2; })) {
      note({Status::not_analytic, approach.x});
      return Upshot::leave_walk;
    }
  }
  if (!slopes || slopes->rank() == f_.unknowns()) return Upshot::walk_on;

  // On a continuum deflation never ends, so that is ruled out before it goes far.
  std::optional<SystemPolisher> polisher = SystemPolisher::singular(f_, approach, {2, 8}, numbers_);
  if (!polisher && is_telling) {
    if (finds_continuum(approach)) return Upshot::search_ended;
    const auto deflations = static_cast<int>(std::min(approach.depth / 5, 20.0));
    const auto order = static_cast<std::size_t>(
        std::min<double>(3 * approach.depth, limits::multiplied_out_multiplicity));
    polisher = SystemPolisher::singular(f_, approach, {deflations, order}, numbers_);
  }
  return polisher ? conclude(std::move(*polisher), approach) : Upshot::walk_on;
}

bool SystemSearch::walk_from(const Balls& start, const Neighbourhood& place,
                             SystemWalk::Manner manner) {
  SystemWalk walk(f_, start, place, manner, problem_.span());
  double due = 10;
  for (bool goes_on = true; goes_on; goes_on = walk.advance()) {
    if (walk.depth() < due && !walk.has_landed()) continue;
    due = 1.5 * walk.depth();
    const Upshot upshot = attempt(walk.approach());
    if (upshot != Upshot::walk_on) return upshot == Upshot::search_ended;
  }
  // A leap may have landed on a singular point, where no step is any good.
  const Approach end = walk.approach();
  for (const double depth :
       {telling_depth / 2, 2 * telling_depth, 2 * (close_depth + problem_.span())}) {
    const Approach rest = end.boxed(end.x, depth, f_.is_complex());
    if (depth < due / 2 || f_.effort().is_spent() || !may_vanish(f_.values(rest.box, rest.bits())))
      continue;
    const Upshot upshot = attempt(rest);
    if (upshot != Upshot::walk_on) return upshot == Upshot::search_ended;
  }
  if (place.origin.empty()) note({walk.status(), walk.x()});
  return false;
}

std::optional<SystemRoot> SystemSearch::near(const Balls& start) {
  constexpr int most_restarts = 60;
  constexpr int reaches = 10;
  using Manner = SystemWalk::Manner;
  start_ = start;
  // The search may take a second or two, or for a large system as long as some hundred steps.
  f_.values(start, 128);
  f_.eliminate(f_.jacobian(), log_scales_of(start));
  f_.effort().most_work = std::max(1e7, 600 * f_.effort().work) * (1 + (problem_.span() / 500));
  if (walk_from(start, {}, Manner::guarded) || walk_from(start, {}, Manner::bold)) return root_;
  for (int k = 0; k < most_restarts && !f_.effort().is_spent() && !has_met_continuum(); ++k) {
    // From an eighth of the start's size to 64 times; every third round, its size is taken as 1.
    LogScales scales = log_scales_of(start);
    if (k / reaches % 3 == 1) std::ranges::fill(scales, 0);
    Balls offset = numbers_.at_scales(scales, (k % reaches) - 3, f_.is_complex());
    for (Ball& component : offset) component = component * (numbers_.next() + numbers_.next());
    const Balls restart = midpoints(combined(start, Ball(1), offset, 128));
    if (walk_from(restart, {}, (k + (k / reaches)) % 2 == 0 ? Manner::guarded : Manner::bold))
      break;
  }
  return root_;
}

}  // namespace multizero::detail
