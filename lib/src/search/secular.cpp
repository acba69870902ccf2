#include "search/secular.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "ball/clones.hpp"
#include "ball/matrix.hpp"

namespace multizero::detail {

namespace {

using Complex = std::complex<double>;

constexpr std::size_t lanes = 4;
using Lanes = std::array<double, lanes>;

/// So many nodes side by side. The spare ones are far away, and weigh nothing.
struct NodeBlock {
  Lanes number{}, real{}, imag{}, weight_real{}, weight_imag{}, weight_size{}, move_real{},
      move_imag{};
};

/// Over the other nodes, at x
struct SecularSums {
  Complex value{};      ///< w / (x - b)
  Complex slope{};      ///< w / (x - b)^2
  Complex repulsion{};  ///< 1 / (x - b) - 1 / (x - b - move)
  double size = 0;      ///< Of the terms of the first
};

MULTIZERO_CLONED SecularSums secular_sums(std::span<const NodeBlock> blocks, double own,
                                          Complex node, Complex move) {
  std::array<Lanes, 7> sums{};
  for (const NodeBlock& block : blocks) {
    for (std::size_t k = 0; k < lanes; ++k) {
      // The node's own term is left out by putting it out of reach.
      const double dx =
          (node.real() - block.real[k]) + move.real() + (block.number[k] == own ? 0x1p500 : 0);
      const double dy = (node.imag() - block.imag[k]) + move.imag();
      const double ex = dx - block.move_real[k];
      const double ey = dy - block.move_imag[k];
      const double d = 1 / ((dx * dx) + (dy * dy));
      const double e = 1 / ((ex * ex) + (ey * ey));
      const double ux = dx * d;
      const double uy = dy * d;
      const double tx = (block.weight_real[k] * ux) + (block.weight_imag[k] * uy);
      const double ty = (block.weight_imag[k] * ux) - (block.weight_real[k] * uy);
      sums[0][k] += tx;
      sums[1][k] += ty;
      sums[2][k] += (tx * ux) + (ty * uy);
      sums[3][k] += (ty * ux) - (tx * uy);
      sums[4][k] += ux - (ex * e);
      sums[5][k] += (ey * e) - uy;
      sums[6][k] += block.weight_size[k] * (std::abs(ux) + std::abs(uy));
    }
  }
  std::array<double, 7> totals{};
  for (std::size_t j = 0; j < totals.size(); ++j)
    totals[j] = std::accumulate(sums[j].begin(), sums[j].end(), 0.0);
  return {{totals[0], totals[1]}, {totals[2], totals[3]}, {totals[4], totals[5]}, totals[6]};
}

double taxicab(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }

class SecularEquation {
 public:
  SecularEquation(std::span<const Complex> nodes, std::span<const Complex> weights, double constant)
      : nodes_(nodes),
        weights_(weights),
        constant_(constant),
        moves_(nodes.size()),
        blocks_((nodes.size() + lanes - 1) / lanes) {
    blocks_.back().real.fill(0x1p490);
    blocks_.back().number.fill(-1);
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      NodeBlock& block = blocks_[j / lanes];
      const std::size_t k = j % lanes;
      block.number[k] = static_cast<double>(j);
      block.real[k] = nodes[j].real();
      block.imag[k] = nodes[j].imag();
      block.weight_real[k] = weights[j].real();
      block.weight_imag[k] = weights[j].imag();
      block.weight_size[k] = taxicab(weights[j]);
    }
  }

  /// One step, which the others see only after `publish`. False if it is the last.
  bool advance(std::size_t j) {
    Complex& move = moves_[j];
    const SecularSums sums = secular_sums(blocks_, static_cast<double>(j), nodes_[j], move);
    const Complex rest = constant_ + sums.value;
    const Complex value = (move * rest) + weights_[j];
    const double noise =
        0x1p-50 * ((taxicab(move) * (constant_ + sums.size)) + taxicab(weights_[j]));
    if (!(taxicab(value) > noise)) return false;
    const Complex step = 1.0 / (sums.repulsion + ((rest - (move * sums.slope)) / value));
    if (!(taxicab(step) < 0x1p400)) return false;
    move -= step;
    return taxicab(step) > 0x1p-40 * std::min(taxicab(move), taxicab(nodes_[j] + move));
  }

  void publish(std::size_t j) {
    blocks_[j / lanes].move_real[j % lanes] = moves_[j].real();
    blocks_[j / lanes].move_imag[j % lanes] = moves_[j].imag();
  }

  [[nodiscard]] const std::vector<Complex>& moves() const { return moves_; }

 private:
  std::span<const Complex> nodes_;
  std::span<const Complex> weights_;
  double constant_;
  std::vector<Complex> moves_;
  std::vector<NodeBlock> blocks_;
};

}  // namespace

std::vector<Complex> solve_secular(std::span<const Complex> nodes, std::span<const Complex> weights,
                                   double constant, const Loop& loop) {
  constexpr int most_sweeps = 100;
  constexpr std::size_t shifts = 8;
  constexpr std::size_t least_shared_work = 2'000'000;
  SecularEquation equation(nodes, weights, constant);
  std::vector<std::size_t> moving = all_but({}, nodes.size());
  for (int sweep = 0; sweep < most_sweeps && !moving.empty(); ++sweep) {
    TimeLimit::check();
    std::vector<char> goes_on(nodes.size());
    const auto advance = [&](std::size_t j) {
      goes_on[j] = static_cast<char>(equation.advance(j));
    };
    // Threads take the nodes in fixed shifts, so that the result does not depend on their number.
    const std::size_t stride =
        moving.size() * nodes.size() < least_shared_work ? moving.size() : shifts;
    for (std::size_t first = 0; first < stride; ++first) {
      if (stride == shifts) {
        loop((moving.size() - first + stride - 1) / stride,
             [&](std::size_t k) { advance(moving[first + (k * stride)]); });
      } else {
        advance(moving[first]);
      }
      for (std::size_t k = first; k < moving.size(); k += stride) equation.publish(moving[k]);
    }
    std::erase_if(moving, [&](std::size_t j) { return goes_on[j] == 0; });
  }
  return equation.moves();
}

}  // namespace multizero::detail
