#pragma once

#include <cstdint>
#include <vector>

#include "proof/taylor_step.hpp"

namespace multizero::detail {

/// A point near which one factor of f seems to have a zero of a known order.
struct Candidate {
  Ball x{};
  std::size_t factor = 0;
  std::size_t order = 1;
  /// log2 of a bound on the error of x, by the search's judgement; -infinity if x is the zero.
  double log_reach = 0;
  /// The bits of x that are probably right.
  double accuracy = 0;
};

/// The bits that a step is to deliver, and its order of convergence.
struct Rung {
  double bits = 0;
  std::size_t order = 2;
};

/// The dearest kind of operation in a function.
enum class Cost : std::uint8_t { rational, elementary, special };

/// Refines a zero of order q of the factor g as the simple zero of g^(q-1), by steps to the zero of
/// its Taylor polynomial. Each runs at a multiple of the precision of the one before, so all of
/// them cost little more than the last. Nothing here is trusted: the proof checks the result.
class Polisher {
 public:
  enum class Result : std::uint8_t { done, cluster, failed };

  Polisher(Problem& problem, const Candidate& candidate);

  /// Without `confirm`, a step is believed to have reached its order.
  Result refine(double bits, bool confirm);

  [[nodiscard]] const Ball& x() const { return x_; }
  /// After `cluster`, the problem holds the series at x, and this is log2 of about how far the
  /// zeros are.
  [[nodiscard]] double log_spread() const { return log_spread_; }

  /// It may spare the proof an evaluation of its own.
  [[nodiscard]] const TaylorStep& last_step() const { return last_step_; }

 private:
  bool evaluate_step(Rung rung, bool is_last);
  [[nodiscard]] bool origin_is_undecided() const;

  Problem& problem_;
  const Factor& g_;
  std::size_t order_;
  Cost cost_;
  Ball x_;
  TaylorStep last_step_;
  double accuracy_;
  double log_reach_;
  double cancellation_ = 0;
  double log_spread_ = 0;
  bool visited_origin_ = false;
};

/// log2 of the distance of the `order` zeros nearest to the centre of these Taylor coefficients, if
/// they are visibly apart.
std::optional<double> visible_spread(Series coefficients, std::size_t order);

}  // namespace multizero::detail
