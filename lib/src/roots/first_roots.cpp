#include "roots/first_roots.hpp"

#include <algorithm>

#include "proof/rounding.hpp"
#include "roots/undecided.hpp"
#include "roots/windows.hpp"

namespace multizero::detail {

namespace {

std::string first_roots_message(const RootList& list, std::size_t found, std::size_t count) {
  const std::string share = std::to_string(found) + " of the " + std::to_string(count);
  if (list.complete) {
    return found == count
               ? "Complete: it is proved that no zero of f comes before or between these."
               : "Complete: only " + share +
                     " roots asked for exist, as it is proved that f has no other zero in the "
                     "region.";
  }
  if (found == count || list.status == Status::identically_zero) return "";
  return "Incomplete: only " + share + " roots asked for were found" +
         (list.status == Status::time_limit ? " before the time limit passed" : "") +
         ". Further ones could not be ruled out in the undecided pieces.";
}

}  // namespace

RootList search_first(Survey& survey, std::size_t count, std::vector<Survey::Member>& first) {
  const Ends& ends = survey.bounds().real;
  const bool upwards = ends.low.is_finite();
  const auto precedes = [&](const Survey::Member& member, const Ball& place) {
    const Discs& discs = member.root->discs();
    const Ball root = discs.centre.widened(discs.inner, false);
    return upwards ? root.is_below(place) : place.is_below(root);
  };
  const auto has_all_before = [&](const Ball& place) {
    const std::vector<Survey::Member>& members = survey.members();
    return members.size() >= count &&
           std::cmp_greater_equal(
               std::ranges::count_if(
                   members, [&](const Survey::Member& member) { return precedes(member, place); }),
               count);
  };

  const Ball& origin = upwards ? ends.low : ends.high;
  Windows windows(survey, origin, std::max(origin.log2() - 64, 0.0));
  const auto frontier = [&] { return upwards ? windows.reached().high : windows.reached().low; };
  RootList list{.status = within_budget([&] {
                  while (const std::optional<Ends> window = windows.next()) {
                    survey.search({*window}, upwards ? Cover::Order::lowest : Cover::Order::highest,
                                  [&](const Cover& cover) {
                                    return has_all_before(cover.open().front().box);
                                  });
                    if (has_all_before(frontier())) return;
                  }
                  if (!windows.is_exhausted()) throw BudgetSpent{Status::iteration_limit};
                })};

  first = survey.members();
  std::ranges::sort(first, [&](const Survey::Member& a, const Survey::Member& b) {
    const int order = a.root->discs().centre.compare(b.root->discs().centre);
    return upwards ? order < 0 : order > 0;
  });
  if (first.size() > count) first.resize(count);
  const auto is_past_last = [&](const Ball& place) {
    return first.size() == count && precedes(first.back(), place);
  };
  std::vector<Ball> pieces = survey.undecided();
  std::erase_if(pieces, is_past_last);
  list.undecided = describe_pieces(std::move(pieces), survey.bounds());
  if (!windows.is_exhausted() && !is_past_last(frontier())) {
    const auto shown = [](const Ball& end, bool up) -> std::string {
      if (!end.is_finite()) return up ? "inf" : "-inf";
      return bound_to_string(end, 8, up);
    };
    const Ends rest = upwards ? Ends{frontier(), ends.high} : Ends{ends.low, frontier()};
    list.undecided.insert(upwards ? list.undecided.end() : list.undecided.begin(),
                          Box{{shown(rest.low, false), shown(rest.high, true)}, {"0", "0"}});
  }
  list.complete = list.status == Status::converged && list.undecided.empty();
  list.message = first_roots_message(list, first.size(), count);
  return list;
}

}  // namespace multizero::detail
