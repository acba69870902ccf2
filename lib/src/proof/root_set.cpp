#include "proof/root_set.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

/// The zeros of one factor that the root and its neighbours place inside a disc around the root.
std::size_t known_zeros(const RootFacts& root, std::size_t factor, const Mag& radius,
                        const std::vector<const RootFacts*>& neighbours) {
  std::size_t zeros = root.factor_zeros[factor];
  for (const RootFacts* other : neighbours) {
    if (other == &root || other->factor_zeros.empty()) continue;
    const bool inside =
        (other->discs.centre - root.discs.centre).upper() + other->discs.inner < radius;
    if (inside) zeros += other->factor_zeros[factor];
  }
  return zeros;
}

}  // namespace

std::vector<const RootSet::Entry*> RootSet::entries_near(const Ball& ball) const {
  const RoughDisc rough(ball, ball.radius().times_power_of_two(2));
  std::vector<const Entry*> near;
  for (std::size_t k = 0; k < reaches_.size(); ++k) {
    if (rough.may_meet(reaches_[k])) near.push_back(&entries_[k]);
  }
  return near;
}

std::vector<const RootFacts*> RootSet::near(const Ball& ball) const {
  std::vector<const RootFacts*> roots;
  for (const Entry* entry : entries_near(ball)) roots.push_back(&entry->root.facts());
  return roots;
}

std::vector<const RootFacts*> RootSet::overlapping(const Discs& discs) const {
  std::vector<const RootFacts*> roots = near(discs.centre.widened(discs.inner));
  std::erase_if(roots, [&](const RootFacts* root) { return are_apart(root->discs, discs); });
  return roots;
}

bool RootSet::add(Root root, const Mag& widest) {
  if (!overlapping(root.discs()).empty()) return false;
  reaches_.emplace_back(root.discs().centre, root.discs().outer);
  entries_.push_back({std::move(root), widest});
  return true;
}

/// One disc around a whole cluster spares the halving down to its scale.
void RootSet::stake_claim(std::size_t index) {
  Entry& entry = entries_[index];
  constexpr std::size_t largest_cluster = 64;
  const RootFacts& root = entry.root.facts();
  const std::vector<const RootFacts*> neighbours = near(root.discs.centre.widened(entry.widest));
  for (std::size_t k = 0; k < root.factor_zeros.size(); ++k) {
    if (root.factor_zeros[k] == 0) continue;
    Mag radius = entry.widest;
    for (double shrink = 1; root.discs.outer < radius; shrink *= 1.25) {
      const std::size_t zeros = known_zeros(root, k, radius, neighbours);
      const CountRequest request{.terms = zeros + 3, .expected = zeros};
      if (zeros <= root.factor_zeros[k] + largest_cluster &&
          count_zeros(problem_, problem_.factors()[k], {root.discs.centre, radius, radius}, request)
              .zeros) {
        highest_order_ = std::max(highest_order_, zeros);
        break;
      }
      radius = radius.times_power_of_two(-static_cast<long>(shrink));
    }
    if (radius < root.discs.outer) radius = root.discs.outer;
    reaches_[index].reach =
        std::max(reaches_[index].reach, RoughDisc(root.discs.centre, radius).reach);
    entry.territories.push_back({k, radius});
  }
}

void RootSet::stake_claims() {
  for (; staked_ < entries_.size(); ++staked_) stake_claim(staked_);
}

bool RootSet::accounts_for(std::size_t factor, const Ball& piece) const {
  return std::ranges::any_of(entries_near(piece), [&](const Entry* entry) {
    return std::ranges::any_of(entry->territories, [&](const Territory& territory) {
      return territory.factor == factor &&
             (piece - entry->root.discs().centre).upper() < territory.radius;
    });
  });
}

}  // namespace multizero::detail
