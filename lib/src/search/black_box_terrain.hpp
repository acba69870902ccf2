#pragma once

#include "proof/black_box_checker.hpp"
#include "search/terrain.hpp"

namespace multizero::detail {

class BlackBoxTerrain final : public Terrain {
 public:
  /// The size of the start widens the range of x.
  BlackBoxTerrain(BlackBoxProblem& problem, const Ball& start);

  [[nodiscard]] bool is_complex() const override { return problem_.is_complex(); }
  /// Its constants cannot be seen, so this is a guess.
  [[nodiscard]] double span() const override { return 64; }
  [[nodiscard]] long zero_test_bits() const override {
    return zero_test_factor_ * problem_.zero_test_bits();
  }
  [[nodiscard]] bool is_beyond_reach(const Ball& x) const override { return x.log2() > log_most_; }
  [[nodiscard]] double log_longest_step(const Ball& x) const override;
  void count_iteration() override { problem_.count_iteration(); }

  /// From now on takes the box's own slopes, if at x they agree with differences to `accuracy`
  /// bits. Returns false if they do not.
  bool adopt_slopes(const Ball& x, double accuracy);

  Reading read(const Ball& x, long bits, const Factor* part) override;
  bool is_singular_at(const Ball& x) override { return !problem_.call(x, 64); }

  std::optional<Candidate> candidate_ahead(const Sample& here, const Ball& step,
                                           const Ball& target) override;
  std::optional<Candidate> candidate_at(const Ball& x) override;
  Conclusion conclude(const Candidate& candidate, int digits) override;
  Conclusion conclude_in(const Ball& ball, int digits) override;

 private:
  std::optional<BlackBoxProblem::Values> by_differences(const Ball& x, long bits);
  Conclusion rule_on_exact(const Ball& x, int digits);
  bool test_zeros_deeper();
  [[nodiscard]] double most_accuracy() const;

  BlackBoxProblem& problem_;
  double log_least_;
  double log_most_;
  long zero_test_factor_ = 1;
  bool uses_slopes_ = false;
  BlackBoxProblem::Values last_;
};

}  // namespace multizero::detail
