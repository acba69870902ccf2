#pragma once

#include <string_view>
#include <vector>

#include "multizero/roots/roots.hpp"
#include "roots/subdivision.hpp"

namespace multizero::detail {

/// A function on a region: the roots that are found in it, and the pieces that stay in doubt.
class Survey {
 public:
  /// A root that is not proved to be outside the region.
  struct Member {
    const Root* root = nullptr;
    bool is_on_boundary = false;
    /// Whether only a new survey with `finer_digits` can say what of it is inside.
    bool needs_digits = false;

    /// A sentence to append to its message, or nothing.
    [[nodiscard]] std::string_view remark() const;
  };

  Survey(const Formula& f, const Region& region, int digits, std::size_t max_roots,
         Deadline deadline);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;
  ~Survey() = default;

  [[nodiscard]] Problem& problem() { return problem_; }
  [[nodiscard]] RootSet& roots() { return roots_; }
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] const ListRequest& request() const { return request_; }
  [[nodiscard]] int finer_digits() const;
  /// By default a survey keeps to one thread, and tells no one.
  void share_work(unsigned threads, Progress progress) {
    request_.threads = thread_count(threads);
    request_.problems = &twins_;
    request_.progress = std::move(progress);
  }

  /// Searches a finite part of the region. However that ends, even by BudgetSpent, each root of the
  /// part is then listed or lies in an undecided piece.
  void search(const Bounds& part, Cover::Order order = Cover::Order::widest,
              std::function<bool(const Cover&)> is_enough = {});

  /// Whether a short search proves that a real f has no root from `start` to infinity, on the side
  /// of the origin on which `start` is.
  [[nodiscard]] bool has_no_root_beyond(const Ball& start);

  /// In the order in which they were found.
  const std::vector<Member>& members();
  [[nodiscard]] const std::vector<Ball>& undecided() const { return undecided_; }

  /// Sentences to append to a proof that a part of the region has no further root: on the points
  /// without a value that it passed over.
  std::string remarks_on_proof(const Bounds& part);
  /// Sentences to append on why pieces are undecided, where that is known.
  std::string remarks_on_undecided();

 private:
  std::optional<Place> place_of(const RootFacts& root);

  Formula f_;
  Deadline deadline_;
  Program program_;
  std::vector<NodeId> numerators_;
  Problem problem_;
  Pool<Problem> twins_;
  ListRequest request_;
  Bounds bounds_;
  RootSet roots_;
  std::size_t placed_ = 0;
  std::vector<Member> members_;
  std::vector<Ball> undecided_;
  std::vector<Ball> cleared_singular_;
  ZeroStretches stretches_;
};

}  // namespace multizero::detail
