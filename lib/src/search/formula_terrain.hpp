#pragma once

#include "search/terrain.hpp"

namespace multizero::detail {

class FormulaTerrain final : public Terrain {
 public:
  explicit FormulaTerrain(Problem& problem) : problem_(problem) {}

  [[nodiscard]] bool is_complex() const override { return problem_.is_complex(); }
  [[nodiscard]] double span() const override { return problem_.span(); }
  [[nodiscard]] long zero_test_bits() const override { return problem_.zero_test_bits(); }
  void count_iteration() override { problem_.count_iteration(); }

  [[nodiscard]] std::vector<const Factor*> parts() const override;
  std::optional<long> deep_look_bits(const Ball& x, const Factor* part) override;
  Reading read(const Ball& x, long bits, const Factor* part) override;
  bool is_singular_at(const Ball& x) override;

  std::optional<Candidate> candidate_ahead(const Sample& here, const Ball& step,
                                           const Ball& target) override;
  std::optional<Candidate> candidate_at(const Ball& x) override {
    return detail::candidate_at(problem_, x);
  }
  Conclusion conclude(const Candidate& candidate, int digits) override {
    return detail::conclude(problem_, candidate, digits);
  }
  Conclusion conclude_in(const Ball& ball, int digits) override {
    return detail::conclude_in(problem_, ball, digits);
  }

 private:
  Problem& problem_;
};

}  // namespace multizero::detail
