#include "roots/subdivision.hpp"

#include <algorithm>
#include <cmath>

#include "roots/half_lines.hpp"
#include "search/search.hpp"

namespace multizero::detail {

namespace {

/// A disc around a root in which one factor has no zeros but those of found roots.
struct Territory {
  std::size_t factor = 0;
  Mag radius;
};

struct Claim {
  const Root* root = nullptr;
  std::vector<Territory> territories{};
  // In doubles, to pass quickly over distant roots.
  double real = 0;
  double imag = 0;
  double reach = 0;
};

std::pair<Ball, Ball> halves(const Ball& box) {
  std::pair<Ball, Ball> parts{box, box};
  const bool across = mag_cmp(arb_radref(box.real()), arb_radref(box.imag())) >= 0;
  for (Ball* half : {&parts.first, &parts.second}) {
    arb_ptr side = across ? half->real() : half->imag();
    mag_mul_2exp_si(arb_radref(side), arb_radref(side), -1);
    Ball shift;
    arf_set_mag(arb_midref(shift.real()), arb_radref(side));
    (half == &parts.first ? arf_sub : arf_add)(
        arb_midref(side), arb_midref(side), arb_midref(shift.real()), ARF_PREC_EXACT, ARF_RND_DOWN);
  }
  return parts;
}

class Subdivision {
 public:
  Subdivision(Problem& problem, const SubdivisionRequest& request, Findings& findings)
      : problem_(problem), request_(request), findings_(findings) {
    for (const Factor& factor : problem.factors()) {
      numerators_.push_back(problem.function(request.numerators[factor.node]));
    }
  }

  /// Widest pieces first, so that whatever ends the search, it has looked everywhere alike.
  void run(const Ball& box) {
    std::vector<Ball> level{box};
    std::vector<Ball> next;
    std::size_t done = 0;
    try {
      for (const Root& root : findings_.roots)
        stake_claim(root, box.radius(), claims_near(root.discs.centre));
      for (int depth = 0; !level.empty(); ++depth, level = std::exchange(next, {})) {
        singular_pieces_ = 0;
        for (done = 0; done < level.size(); ++done) {
          if (!examine(level[done], depth)) continue;
          auto [first, second] = halves(level[done]);
          next.push_back(std::move(first));
          next.push_back(std::move(second));
          if (next.size() > 500'000) throw BudgetSpent{Status::iteration_limit};
        }
      }
    } catch (const BudgetSpent& spent) {
      findings_.status = spent.status;
      std::vector<Ball>& undecided = findings_.undecided;
      undecided.insert(undecided.end(), level.begin() + static_cast<long>(done), level.end());
      undecided.insert(undecided.end(), next.begin(), next.end());
    }
  }

 private:
  [[nodiscard]] static double bits_for(const Ball& piece) {
    return std::max(piece.log2() - piece.radius().log2(), 0.0) + 64;
  }

  [[nodiscard]] std::vector<const Claim*> claims_near(const Ball& piece) const {
    const double real = piece.to_double();
    const double imag = piece.imag_to_double();
    const double reach =
        (8 * mag_get_d(piece.radius())) + (1e-14 * (std::abs(real) + std::abs(imag)));
    std::vector<const Claim*> near;
    for (const Claim& claim : claims_) {
      const double gap = std::max(std::abs(claim.real - real), std::abs(claim.imag - imag));
      if (!(gap > reach + claim.reach)) near.push_back(&claim);
    }
    return near;
  }

  /// The zeros of one factor that the root and its neighbours place inside a disc around the root.
  [[nodiscard]] static std::size_t known_zeros(const Root& root, std::size_t factor,
                                               const Mag& radius,
                                               const std::vector<const Claim*>& neighbours) {
    std::size_t zeros = root.factor_zeros[factor];
    for (const Claim* neighbour : neighbours) {
      const Root& other = *neighbour->root;
      const bool inside =
          (other.discs.centre - root.discs.centre).upper() + other.discs.inner < radius;
      if (inside && !other.factor_zeros.empty()) zeros += other.factor_zeros[factor];
    }
    return zeros;
  }

  /// Finds, for each factor that vanishes at the root, a wide disc that holds no more zeros of it
  /// than are known there. One disc around a whole cluster spares the halving down to its scale.
  void stake_claim(const Root& root, const Mag& widest,
                   const std::vector<const Claim*>& neighbours) {
    constexpr std::size_t largest_cluster = 64;
    Claim claim{&root,
                {},
                root.discs.centre.to_double(),
                root.discs.centre.imag_to_double(),
                mag_get_d(root.discs.outer)};
    for (std::size_t k = 0; k < root.factor_zeros.size(); ++k) {
      if (root.factor_zeros[k] == 0) continue;
      Mag radius = widest;
      for (double shrink = 1; root.discs.outer < radius; shrink *= 1.25) {
        const std::size_t zeros = known_zeros(root, k, radius, neighbours);
        const CountRequest request{.terms = zeros + 3, .expected = zeros};
        if (zeros <= root.factor_zeros[k] + largest_cluster &&
            count_zeros(problem_, problem_.factors()[k], {root.discs.centre, radius, radius},
                        request)
                .zeros) {
          highest_order_ = std::max(highest_order_, zeros);
          break;
        }
        radius = radius.times_power_of_two(-static_cast<long>(shrink));
      }
      if (radius < root.discs.outer) radius = root.discs.outer;
      claim.reach = std::max(claim.reach, mag_get_d(radius));
      claim.territories.push_back({k, radius});
    }
    claims_.push_back(std::move(claim));
  }

  [[nodiscard]] static bool is_claimed(const Ball& piece, std::size_t factor,
                                       const std::vector<const Claim*>& claims) {
    return std::ranges::any_of(claims, [&](const Claim* claim) {
      return std::ranges::any_of(claim->territories, [&](const Territory& territory) {
        return territory.factor == factor &&
               (piece - claim->root->discs.centre).upper() < territory.radius;
      });
    });
  }

  /// Plain ball arithmetic first. Near a multiplied-out multiple root only a Taylor form succeeds.
  bool has_no_zero(const Function& g, const Ball& piece) {
    const double bits = bits_for(piece);
    problem_.evaluate(g, piece, 1, {whole_bits(bits)});
    if (problem_.coefficient(g, 0).excludes_zero()) return true;
    if (problem_.values().defect(g.node) != Defect::none) {
      return !problem_.is_complex() && is_bounded_away_from_zero(problem_, g);
    }
    const Discs discs{piece.midpoint(), piece.radius(), piece.radius()};
    const CountRequest request{
        .terms = highest_order_ + 3, .bits = bits, .expected = 0, .part = &piece};
    return count_zeros(problem_, g, discs, request).zeros.has_value();
  }

  bool holds_no_new_root(const Ball& piece, const std::vector<const Claim*>& claims, bool& smooth) {
    const std::vector<Factor>& factors = problem_.factors();
    problem_.evaluate(problem_.whole(), piece, 1, {whole_bits(bits_for(piece))});
    const Defect defect = problem_.values().defect(problem_.whole().node);
    smooth = defect == Defect::none;
    if (defect == Defect::undefined) return true;
    std::vector<std::size_t> doubtful;
    for (std::size_t k = 0; k < factors.size(); ++k) {
      const Ball& range = problem_.coefficient(factors[k], 0);
      // A denominator brings f to zero only where it is infinite.
      if (factors[k].exponent < 0 && !range.is_finite()) return false;
      const Op op = problem_.tape()[factors[k].node].op;
      const bool never_zero = op == Op::exp || op == Op::gamma || range.excludes_zero();
      if (factors[k].exponent > 0 && !never_zero) doubtful.push_back(k);
    }
    return std::ranges::all_of(doubtful, [&](std::size_t k) {
      return is_claimed(piece, k, claims) || has_no_zero(factors[k], piece) ||
             (numerators_[k].node != factors[k].node && has_no_zero(numerators_[k], piece));
    });
  }

  [[nodiscard]] std::vector<const Claim*> claims_overlapping(const Root& root) const {
    std::vector<const Claim*> claims = claims_near(root.discs.centre.widened(root.discs.inner));
    std::erase_if(claims,
                  [&](const Claim* claim) { return are_apart(claim->root->discs, root.discs); });
    return claims;
  }

  void look_for_root(const Ball& piece, std::vector<const Claim*> claims) {
    std::vector<const Root*> known;
    known.reserve(claims.size());
    for (const Claim* claim : claims) known.push_back(claim->root);
    Search search(problem_, request_.digits, std::move(known));
    const Mag radius = piece.radius();
    std::optional<Root> root = search.within(piece.midpoint(), radius.log2() + 0.5, 60);
    if (search.met_zero_stretch()) throw BudgetSpent{Status::identically_zero};
    // A cluster can lead the search beyond the roots that it was told of.
    if (!root ||
        !((root->discs.centre - piece.midpoint()).upper() < radius.times_power_of_two(2))) {
      return;
    }
    // A cluster's disc can be far wider than the piece. With these known, it is narrowed.
    if (const std::vector<const Claim*> swallowed = claims_overlapping(*root); !swallowed.empty()) {
      claims.insert(claims.end(), swallowed.begin(), swallowed.end());
      look_for_root(piece, std::move(claims));
      return;
    }
    if (findings_.roots.size() >= request_.max_roots) throw BudgetSpent{Status::iteration_limit};
    findings_.roots.push_back(std::move(*root));
    stake_claim(findings_.roots.back(), radius, claims);
  }

  /// Returns whether the piece must be halved.
  bool examine(const Ball& piece, int depth) {
    const std::vector<const Claim*> claims = claims_near(piece);
    bool smooth = false;
    if (holds_no_new_root(piece, claims, smooth)) return false;
    if (depth < 24 || depth % 4 == 0) look_for_root(piece, claims);

    // Halving never gets rid of a singular point, nor of a cut, along which the pieces multiply.
    const double resolution = smooth ? target_bits(request_.digits) + problem_.span() + 32 : 50;
    const double log_size = std::max(piece.log2(), request_.log_finest - problem_.span());
    const bool exhausted = piece.radius().log2() < log_size - resolution ||
                           (!smooth && depth > 16 && ++singular_pieces_ > 2000);
    if (exhausted) findings_.undecided.push_back(piece);
    return !exhausted;
  }

  Problem& problem_;
  const SubdivisionRequest& request_;
  Findings& findings_;
  std::vector<Function> numerators_;
  std::deque<Claim> claims_;
  std::size_t highest_order_ = 1;
  std::size_t singular_pieces_ = 0;
};

}  // namespace

void subdivide(Problem& problem, const Ball& box, const SubdivisionRequest& request,
               Findings& findings) {
  Subdivision(problem, request, findings).run(box);
}

}  // namespace multizero::detail
