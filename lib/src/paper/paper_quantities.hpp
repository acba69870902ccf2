#pragma once

#include <optional>
#include <string>

#include "multizero/report/plot.hpp"

// Computes what the paper prints. Nothing here sees a published value.
namespace multizero::detail {

/// One run of the paper's experiments, to |x_{k+1} - x_k| < 1e-10.
struct PaperRun {
  std::string function;
  std::string x0;
  std::string method;
  std::optional<int> digits;  ///< Empty for doubles.
};

/// `iterations`, `estimate`, `outcome`, `against_newton`, or `q_3` and the like. Real values have
/// `decimals` places.
std::string paper_quantity(const PaperRun& run, const std::string& quantity, int decimals);

/// Both panels of Figure 1.
Figure paper_figure(std::optional<int> digits);

}  // namespace multizero::detail
