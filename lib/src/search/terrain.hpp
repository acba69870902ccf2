#pragma once

#include <optional>
#include <vector>

#include "search/conclude.hpp"

namespace multizero::detail {

struct Sample;

/// What a search asks of f, be it a formula or a black box: values to steer by, and a ruling on the
/// points that it proposes.
class Terrain {
 public:
  /// It holds until the next one.
  struct Reading {
    const Ball& value;
    const Ball& slope;
    bool is_undefined = false;
    bool is_out_of_range = false;
  };

  Terrain() = default;
  Terrain(const Terrain&) = delete;
  Terrain& operator=(const Terrain&) = delete;
  virtual ~Terrain() = default;

  [[nodiscard]] virtual bool is_complex() const = 0;
  /// Features may be so many bits finer or coarser than 1.
  [[nodiscard]] virtual double span() const = 0;
  /// The most precision that is spent on telling a value from zero.
  [[nodiscard]] virtual long zero_test_bits() const = 0;
  /// The precision that shows all that f could hide at x. Empty if it would take too long.
  virtual std::optional<long> deep_look_bits(const Ball& /*x*/, const Factor* /*part*/) {
    return zero_test_bits();
  }
  /// Whether x is too large for f to be read at all.
  [[nodiscard]] virtual bool is_beyond_reach(const Ball& /*x*/) const { return false; }
  /// log2 of the longest step that may be taken from x.
  [[nodiscard]] virtual double log_longest_step(const Ball& /*x*/) const { return infinity; }
  virtual void count_iteration() = 0;

  /// The factors that are worth a search of their own.
  [[nodiscard]] virtual std::vector<const Factor*> parts() const { return {}; }
  /// f, or one of its parts, at an exact point.
  virtual Reading read(const Ball& x, long bits, const Factor* part) = 0;
  virtual bool is_singular_at(const Ball& x) = 0;

  /// For a step from `here` to `target` that seems to near a root.
  virtual std::optional<Candidate> candidate_ahead(const Sample& here, const Ball& step,
                                                   const Ball& target) = 0;
  /// For a point at which f cannot be told from zero.
  virtual std::optional<Candidate> candidate_at(const Ball& x) = 0;
  /// Polishes a candidate until the kernel accepts it to `digits` digits, or has no more to ask.
  virtual Conclusion conclude(const Candidate& candidate, int digits) = 0;
  /// Asks the kernel about a ball in which f may be singular.
  virtual Conclusion conclude_in(const Ball& ball, int digits) = 0;
};

}  // namespace multizero::detail
