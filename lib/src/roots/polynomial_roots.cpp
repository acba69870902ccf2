#include "roots/polynomial_roots.hpp"

#include <algorithm>
#include <cmath>

#include "search/formula_terrain.hpp"
#include "search/polynomial_search.hpp"
#include "search/polynomial_starts.hpp"
#include "search/search.hpp"
#include "solve/estimate.hpp"

namespace multizero::detail {

namespace {

class PolynomialSolver {
 public:
  PolynomialSolver(Problem& problem, const Polynomial& polynomial, const ListRequest& request,
                   RootSet& roots)
      : problem_(problem),
        polynomial_(polynomial),
        request_(request),
        roots_(roots),
        loop_(loop_within(problem.deadline(), request.threads, 8)) {
    for (const PolynomialPart& part : polynomial.parts()) {
      nodes_.emplace_back(part, polygon_starts(part.rough_coefficients()));
      total_ += part.degree();
    }
    for (Nodes& nodes : nodes_) searches_.emplace_back(nodes, goal_bits(nodes) + 2, loop_);
  }

  void run() {
    std::size_t done = 0;
    for (std::size_t part = 0; part < nodes_.size(); ++part) {
      separate(part, done);
      done += nodes_[part].size();
      loop_(nodes_[part].size(), [&](std::size_t j) {
        searches_[part].polish(j, nodes_[part][j].log2() - goal_bits(nodes_[part]));
      });
    }
    for (const Inclusion::Member& member : prove()) search_from(nodes_[member.part][member.node]);
  }

 private:
  /// A disc is 2n times its node's error, and must fit into a sixteenth of the last digit.
  [[nodiscard]] double goal_bits(const Nodes& nodes) const {
    return (request_.digits * bits_per_digit) + 8 + std::log2(static_cast<double>(nodes.size()));
  }

  void separate(std::size_t part, std::size_t done) {
    const std::size_t size = nodes_[part].size();
    const std::size_t patience = 200 + size;
    std::size_t fewest = size;
    for (std::size_t idle = 0; idle < patience && fewest > 0; ++idle) {
      const std::size_t open = searches_[part].separate();
      if (open < fewest) idle = 0;
      fewest = std::min(fewest, open);
      if (request_.progress) request_.progress(done + size - fewest, total_);
    }
  }

  void add(Root root) {
    if (roots_.size() >= request_.max_roots) throw BudgetSpent{Status::iteration_limit};
    roots_.add(std::move(root), Mag());
  }

  /// Returns the members that are left without a root.
  std::vector<Inclusion::Member> prove() {
    constexpr int most_rounds = 16;
    std::vector<std::size_t> open = all_but({}, total_);
    std::vector<bool> is_listed(total_);
    for (int round = 0;; ++round) {
      const Inclusion inclusion(polynomial_, nodes_, loop_);
      std::vector<Inclusion::Ruling> rulings(open.size());
      loop_(open.size(), [&](std::size_t k) {
        Inclusion::Ruling& ruling = rulings[k] = inclusion.rule_on(open[k], request_.digits);
        if (!ruling.root || ruling.members.size() > 1) return;
        const auto [part, node] = inclusion.member(open[k]);
        const auto [x, w] = searches_[part].iterate_near(node);
        ruling.root->multiplicity_estimate =
            estimate_multiplicity(*ruling.root, x, w / Ball(nodes_[part].part().exponent()));
      });
      bool has_moved = false;
      for (std::size_t k = 0; k < open.size(); ++k) {
        Inclusion::Ruling& ruling = rulings[k];
        if (ruling.root &&
            std::ranges::none_of(ruling.members, [&](std::size_t j) { return is_listed[j]; })) {
          for (const std::size_t j : ruling.members) is_listed[j] = true;
          if (ruling.members.size() > 1) add_estimate(terrain_, *ruling.root);
          Inclusion::add_claims(problem_, std::get<Certificate>(ruling.root->proof));
          add(std::move(*ruling.root));
        } else if (!ruling.root && polynomial_.has_certain_degree() && round < most_rounds) {
          has_moved = sharpen(inclusion.member(open[k]), ruling.log_radius, round) || has_moved;
        }
      }
      std::erase_if(open, [&](std::size_t j) { return is_listed[j]; });
      if (has_moved && !open.empty()) continue;
      std::vector<Inclusion::Member> left(open.size());
      std::ranges::transform(open, left.begin(),
                             [&](std::size_t j) { return inclusion.member(j); });
      return left;
    }
  }

  /// Roots of different parts may agree to any number of digits, so each round asks for more.
  bool sharpen(Inclusion::Member member, double log_radius, int round) {
    const Nodes& nodes = nodes_[member.part];
    const double log_size = nodes[member.node].log2();
    const double log_error = std::min(log_radius - 3 - std::log2(static_cast<double>(nodes.size())),
                                      log_size - std::ldexp(goal_bits(nodes), round));
    return !nodes[member.node].is_zero() && searches_[member.part].polish(member.node, log_error);
  }

  /// Where a coefficient cannot be told from 0, the proof for one root can still succeed.
  void search_from(const Ball& start) {
    constexpr int most_steps = 200;
    if (polynomial_.is_exhausted_by(roots_)) return;
    std::vector<const RootFacts*> known;
    known.reserve(roots_.size());
    for (std::size_t k = 0; k < roots_.size(); ++k) known.push_back(&roots_[k].facts());
    std::optional<Root> root = Search(terrain_, request_.digits, known)
                                   .within(start, std::max(start.log2(), 0.0) + 3, most_steps);
    if (!root) return;
    add_estimate(terrain_, *root);
    add(std::move(*root));
  }

  Problem& problem_;
  FormulaTerrain terrain_{problem_};
  const Polynomial& polynomial_;
  const ListRequest& request_;
  RootSet& roots_;
  Loop loop_;
  std::vector<Nodes> nodes_;
  std::deque<PolynomialSearch> searches_;
  std::size_t total_ = 0;
};

}  // namespace

void find_polynomial_roots(Problem& problem, const Polynomial& polynomial,
                           const ListRequest& request, RootSet& roots) {
  PolynomialSolver(problem, polynomial, request, roots).run();
}

}  // namespace multizero::detail
