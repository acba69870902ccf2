#pragma once

#include "symbolic/names.hpp"
#include "symbolic/tape_expansion.hpp"

namespace multizero::detail::symbolic {

/// A value for a free parameter, or for a derivative of a free helper.
struct Assignment {
  Name name;
  Exact value;  ///< It holds nothing that has an assignment itself.

  friend bool operator==(const Assignment& a, const Assignment& b) {
    return a.name.written.text == b.name.written.text && a.value == b.value;
  }
};

using Assignments = std::vector<Assignment>;

/// A method with what is free in it.
struct Family {
  const CompiledMethod& method;
  Placement placement = Placement::as_written;
};

struct Setting {
  Rational multiplicity;
  /// Whether m stays a symbol, and `multiplicity` only says how small e^m is.
  bool is_general = false;
  /// Whether typical values stand for the symbols, but for errors and exponents.
  bool is_probe = false;
  /// They may be of an outer ring.
  Assignments assignments{};
};

/// One step of a method on f = K e^m (1 + c1 e + c2 e^2 + ...). Each error is a symbol times t.
class StepExpansion {
 public:
  /// The method must outlive it.
  StepExpansion(const Family& family, Setting setting);
  StepExpansion(const StepExpansion&) = delete;
  StepExpansion& operator=(const StepExpansion&) = delete;

  [[nodiscard]] const Grading& grading() const { return grading_; }
  /// The node's value minus the root.
  const SeriesPtr& error_of(NodeId node);
  bool tends_to_root(NodeId node);

  /// The limits of the arguments of each free helper that was met, by its index.
  [[nodiscard]] const std::map<long, std::vector<Exact>>& weight_limits() const { return limits_; }

  /// What the method file itself has for a parameter or for a derivative of a helper that was met.
  Exact as_written(const Name& name);

 private:
  Exact value(const Name& name);
  SeriesPtr open(const Node& node);
  SeriesPtr variable(long index);
  SeriesPtr derivative_of_f(long order, NodeId point);
  SeriesPtr weight(const Node& node);
  SeriesPtr weight_in(long index, const std::vector<SeriesPtr>& offsets,
                      const std::vector<long>& orders);

  const CompiledMethod& method_;
  Placement placement_;
  std::set<long> in_exponents_;  ///< The free parameters that are, by their index
  Setting setting_;
  Grading grading_;
  SeriesPtr root_;
  TapeExpansion values_;
  // By series and not by node, since at some multiplicities two points are one.
  std::map<SeriesPtr, SeriesPtr> errors_;
  std::map<std::pair<SeriesPtr, long>, SeriesPtr> derivatives_;
  std::map<long, std::vector<Exact>> limits_;
};

}  // namespace multizero::detail::symbolic
