#include "search/polynomial_search.hpp"

#include <algorithm>
#include <cmath>

#include "search/polynomial_starts.hpp"
#include "search/secular.hpp"

namespace multizero::detail {

namespace {

/// What one round in doubles can gain
constexpr double round_bits = 48;
/// Nodes that agree to so many bits are moved as offsets from one of them.
constexpr double tight_bits = 20;

/// An iterate this far inside the gap between two roots tells a multiplicity.
constexpr double offset_bits = 28;

/// Takes the chains of such nodes out of `members`.
std::vector<std::vector<std::size_t>> take_clusters(
    std::vector<std::size_t>& members, const std::function<bool(std::size_t)>& has_neighbour,
    const std::function<bool(std::size_t, std::size_t)>& are_tight) {
  std::vector<std::size_t> crowded = members;
  std::erase_if(crowded, std::not_fn(has_neighbour));
  std::erase_if(members, has_neighbour);
  std::vector<std::vector<std::size_t>> clusters;
  while (!crowded.empty()) {
    std::vector<std::size_t> cluster{crowded.back()};
    crowded.pop_back();
    for (std::size_t k = 0; k < cluster.size(); ++k) {
      TimeLimit::check();
      const auto joined = std::ranges::partition(
          crowded, [&](std::size_t other) { return !are_tight(cluster[k], other); });
      cluster.insert(cluster.end(), joined.begin(), joined.end());
      crowded.erase(joined.begin(), joined.end());
    }
    if (cluster.size() == 1) members.push_back(cluster[0]);
    if (cluster.size() > 1) clusters.push_back(std::move(cluster));
  }
  return clusters;
}

}  // namespace

PolynomialSearch::PolynomialSearch(Nodes& nodes, double bits, Loop loop)
    : nodes_(nodes), cluster_bits_(bits), loop_(std::move(loop)), states_(nodes.size()) {
  // No precision finds the digits of a root that may be 0. Its start is among the first.
  const Balls& a = nodes.part().rough_coefficients();
  for (std::size_t j = 0; !nodes.part().is_exact() && !a[j].excludes_zero(); ++j)
    states_[j].is_settled = true;
}

/// Until the correction that the value gives is good to 2^log_error, or to so many of its own bits.
void PolynomialSearch::evaluate(std::size_t index, double log_error, double relative_bits) {
  constexpr double most_bits = 3e7;
  State& state = states_[index];
  const Ball& value = nodes_.value(index);
  const double log_allowed = log_error + state.view.product.log2();
  const auto missing = [&](double bits) {
    if (!value.is_finite()) return state.bits;
    return value.is_exact()
               ? -infinity
               : value.radius().log2() - std::max(log_allowed, value.lower().log2() - bits);
  };
  for (bool is_first = true; missing(relative_bits) > 0; is_first = false) {
    if (value.is_finite() || !is_first)
      state.bits += std::min(missing(relative_bits) + 24, 4 * state.bits);
    if (state.bits > most_bits) throw BudgetSpent{Status::precision_exhausted};
    TimeLimit::check();
    state.bits = 64 * std::ceil(state.bits / 64);
    nodes_.evaluate(index, whole_bits(state.bits));
    // The next value will be smaller by what a round gains.
    if (missing(relative_bits) <= 0 && !value.is_exact()) {
      state.bits = std::max(state.bits + missing(relative_bits + round_bits) + 8, 64.0);
    }
  }
}

void PolynomialSearch::weigh(std::size_t index) {
  State& state = states_[index];
  state.view = nodes_.view(index);
  if (state.view.product.is_zero()) {  // It lies on another.
    state.is_alone = false;
    return;
  }
  const double log_size = nodes_[index].is_zero() ? state.view.log_gap : nodes_[index].log2();
  const double log_room = std::min(log_size, state.view.log_gap + tight_bits);
  evaluate(index, std::isfinite(log_room) ? log_room - (2 * round_bits) : 0, round_bits);
  state.weight = nodes_.value(index) / state.view.product;
  const double log_weight = state.weight.upper().log2();
  const double log_count = std::log2(static_cast<double>(nodes_.size()));
  state.is_alone =
      state.weight.is_zero() || (log_weight < nodes_[index].log2() - (round_bits - 4) &&
                                 log_weight < state.view.log_gap - log_count - 8);
}

/// The other nodes are taken for roots. That leaves the members' terms of the secular equation.
void PolynomialSearch::move_band(std::span<const std::size_t> members, const Ball& centre,
                                 double log_size) {
  double log_weight = log_size;
  for (const std::size_t j : members)
    log_weight = std::max(log_weight, std::ceil(states_[j].weight.log2()));
  std::vector<std::complex<double>> offsets;
  std::vector<std::complex<double>> weights;
  for (const std::size_t j : members) {
    offsets.push_back((nodes_[j] - centre).times_power_of_two(-log_size).nearest_double());
    weights.push_back(states_[j].weight.times_power_of_two(-log_weight).nearest_double());
  }
  const std::vector<std::complex<double>> moves =
      solve_secular(offsets, weights, std::exp2(log_size - log_weight), loop_);
  for (std::size_t k = 0; k < members.size(); ++k) {
    const std::size_t j = members[k];
    Ball move = Ball(moves[k].real(), moves[k].imag()).times_power_of_two(log_size);
    if (move.is_zero() && members.size() == 1) move = -states_[j].weight.midpoint();
    if (move.is_zero()) continue;
    // Short numbers are quick to evaluate at, so no bit is kept that is not known.
    Ball sum;
    sum.set_sum(nodes_[j], move, exact_bits);
    const double log_offset = std::max((sum - centre).log2(), move.log2() - round_bits);
    nodes_.move(j, sum.snapped(std::min(log_offset - 52, move.log2() - 30)));
  }
}

bool PolynomialSearch::zoom(std::span<const std::size_t> members) {
  const Ball& first = nodes_[members[0]];
  Ball shift;
  double log_size = -infinity;
  double log_weight = -infinity;
  for (const std::size_t j : members) {
    shift = shift + (nodes_[j] - first) - states_[j].weight;
    log_size = std::max(log_size, (nodes_[j] - first).log2());
    log_weight = std::max(log_weight, states_[j].weight.log2());
  }
  // A larger correction means that the roots are elsewhere, and a far smaller one that they are
  // found.
  const auto count = static_cast<double>(members.size());
  if (log_weight > log_size + 2 || log_weight < log_size - 6 - (2 * std::log2(count))) return false;
  const Ball centre = moved(first, (shift / Ball(count)).midpoint(), round_bits);
  const double log_floor = nodes_.part().is_exact() ? -infinity : centre.log2() - cluster_bits_;
  const std::optional<ClusterStarts> starts = zoom_into_cluster(
      nodes_.part(), centre, members.size(), log_size, log_floor, states_[members[0]].bits + 64);
  for (std::size_t k = 0; starts && k < members.size(); ++k) {
    nodes_.move(members[k], starts->points[k]);
    states_[members[k]].is_settled = starts->is_settled;
  }
  return starts.has_value();
}

/// Doubles hold offsets from a centre, within one band of sizes. So each cluster and each band
/// moves by itself.
void PolynomialSearch::move_group(std::span<const std::size_t> members, const Ball& centre) {
  constexpr double band_bits = 200;
  const auto log_offset = [&](std::size_t j) { return (nodes_[j] - centre).log2(); };
  std::vector<std::size_t> loose(members.begin(), members.end());
  const auto clusters = take_clusters(
      loose, [&](std::size_t j) { return states_[j].view.log_gap < log_offset(j) - tight_bits; },
      [&](std::size_t j, std::size_t k) {
        return (nodes_[j] - nodes_[k]).log2() < log_offset(j) - tight_bits;
      });
  for (const std::vector<std::size_t>& cluster : clusters) {
    if (!zoom(cluster)) move_group(cluster, Ball(nodes_[cluster[0]]));
  }
  std::vector<std::pair<double, std::size_t>> by_size;
  by_size.reserve(loose.size());
  for (const std::size_t j : loose)
    by_size.emplace_back(std::max(log_offset(j), states_[j].view.log_gap - band_bits), j);
  std::ranges::sort(by_size, std::greater());
  for (auto next = by_size.begin(); next != by_size.end();) {
    const double log_size = std::ceil(next->first);
    std::vector<std::size_t> band;
    while (next != by_size.end() && next->first >= log_size - band_bits - 2)
      band.push_back((next++)->second);
    move_band(band, centre, log_size);
  }
}

std::size_t PolynomialSearch::separate() {
  loop_(nodes_.size(), [&](std::size_t index) { weigh(index); });
  std::vector<std::size_t> open;
  std::size_t count = 0;
  for (std::size_t j = 0; j < nodes_.size(); ++j) {
    const State& state = states_[j];
    if (state.is_alone || state.is_settled) continue;
    ++count;
    if (state.view.product.is_zero()) {
      const double log_nudge = (nodes_[j].is_zero() ? 0 : nodes_[j].log2()) - 52;
      nodes_.move(j, moved(nodes_[j], Ball::polar(log_nudge, static_cast<double>(j)), 20));
    } else if (nodes_.size() == 1) {
      nodes_.move(j, (nodes_[j] - state.weight));
    } else {
      open.push_back(j);
    }
  }
  move_group(open, Ball());
  return count;
}

bool PolynomialSearch::polish(std::size_t index, double log_error) {
  constexpr int most_steps = 60;
  State& state = states_[index];
  const PolynomialPart& part = nodes_.part();
  const Ball& z = nodes_[index];
  const Ball& value = nodes_.value(index);
  // A root that is not real would have its conjugate's node nearer than this.
  const bool is_real =
      part.is_real() && state.is_alone && z.imag_part().log2() < state.view.log_gap - 3;
  const double log_room = std::min(state.view.log_gap, z.log2());
  // A root beside another needs the digits that part them.
  log_error = std::min(log_error, state.view.log_gap - (2 * offset_bits));
  Ball slope = state.view.product;
  for (int steps = 0; steps < most_steps && !state.is_settled; ++steps) {
    const double log_step = value.upper().log2() - slope.log2();
    if (log_step <= log_error && (z.is_real() || !is_real)) return true;
    // The product is the slope to a double's precision, which does for a few steps.
    const double depth = log_room - std::max(log_step, log_error);
    const bool is_near_goal =
        steps < 3 && log_step - log_error <= (3 - steps) * std::min(depth - 8, round_bits - 8);
    const double gain = is_near_goal ? round_bits : std::min(depth, log_step - log_error + 8);
    evaluate(index, log_step - gain - 4, infinity);
    if (!is_near_goal) slope = part.slope(z, whole_bits(state.bits));
    Ball next;
    next.set_quotient(value, slope, whole_bits(gain + 16));
    if (!next.is_finite()) return false;
    if (steps == 0 && next.accuracy() > tight_bits && log_step > log_error + offset_bits)
      state.first_step = {z, -next};
    next.set_difference(z, next.midpoint(), exact_bits);
    if (is_real) next.drop_imag();
    const double log_expected = std::max(log_step - gain, log_error - 4);
    nodes_.move(index, next.snapped(log_expected - 4));
    const double log_after =
        std::max(log_expected - (is_near_goal ? gain : 2 * gain), log_error - 4) - 8;
    state.bits += std::max(log_step - gain - log_after - (state.bits > 256 ? 0 : round_bits), 0.0);
    evaluate(index, log_after, infinity);
  }
  return false;
}

PolynomialSearch::Iterate PolynomialSearch::iterate_near(std::size_t index) const {
  const State& state = states_[index];
  if (state.first_step) return *state.first_step;
  const Ball& root = nodes_[index];
  const double log_room = std::min(state.view.log_gap, root.is_zero() ? 0 : root.log2());
  const Ball x = moved(root, Ball::polar(std::floor(log_room - offset_bits)), 2);
  for (long bits = whole_bits(state.bits + offset_bits);; bits *= 2) {
    TimeLimit::check();
    Ball w = -nodes_.part().value(x, bits) / nodes_.part().slope(x, bits);
    if (w.accuracy() > offset_bits || static_cast<double>(bits) > 64 * state.bits)
      return {x, std::move(w)};
  }
}

}  // namespace multizero::detail
