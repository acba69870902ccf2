#pragma once

#include <array>
#include <complex>
#include <vector>

#include "multizero/formula/formula.hpp"

namespace multizero::detail {

/// Evaluates a formula's derivatives at many complex doubles at once. Each operation is a loop over
/// the points, which the compiler vectorises, and reading the tape costs next to nothing per point.
class BlockEvaluator {
 public:
  using Complex = std::complex<double>;
  static constexpr std::size_t lanes = 64;

  struct alignas(64) Block {
    std::array<double, lanes> real{};
    std::array<double, lanes> imag{};

    [[nodiscard]] Complex at(std::size_t lane) const { return {real[lane], imag[lane]}; }
    void set(std::size_t lane, Complex value) {
      real[lane] = value.real();
      imag[lane] = value.imag();
    }
  };

  BlockEvaluator(const Formula& f, std::size_t order);

  void evaluate(const Block& points);
  [[nodiscard]] const Block& derivative(std::size_t order) const {
    return blocks_[outputs_[order]];
  }

 private:
  std::shared_ptr<const Program> program_;
  std::vector<Machine<Complex>::Instruction> instructions_;
  std::vector<NodeId> outputs_;
  std::vector<Block> blocks_;
};

}  // namespace multizero::detail
