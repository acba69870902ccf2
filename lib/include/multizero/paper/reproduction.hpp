#pragma once

#include "multizero/report/plot.hpp"
#include "multizero/report/table.hpp"

namespace multizero {

/// The paper's results, recomputed and set beside the published values.
struct Reproduction {
  Report report{};
  Figure figure_in_double{};
  Figure figure_at_high_precision{};
  /// Cells that differ in a way that data/paper/differences.csv does not list.
  std::size_t unexplained = 0;
};

struct PublishedData {
  /// The text of the two files in data/paper.
  std::string values;
  std::string differences;

  static PublishedData shipped();
};

Reproduction reproduce(const PublishedData& published = PublishedData::shipped());

}  // namespace multizero
