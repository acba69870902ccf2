#pragma once

#include "symbolic/dominance.hpp"
#include "symbolic/step_expansion.hpp"

namespace multizero::detail::symbolic {

/// Expands the errors of a method's points, each twice. A probe with numbers for the symbols and
/// for m is quick, and tells which terms are needed. The expansion in symbols must then agree with
/// it.
class Deriver {
 public:
  /// Without a multiplicity, m is a symbol. The method and the activity must outlive it.
  Deriver(const Family& family, std::optional<Rational> multiplicity, const Activity& activity);

  [[nodiscard]] const Family& family() const { return family_; }
  [[nodiscard]] const CompiledMethod& method() const { return family_.method; }
  /// The named values that the next iterate depends on, and last that iterate.
  [[nodiscard]] const std::vector<NamedValue>& values() const { return values_; }

  bool is_point(const NamedValue& value, const Assignments& assignments) const;
  Leading error_of(const NamedValue& point, const Assignments& assignments,
                   const Request& request = {});

  /// Whether a law for general m is that of this multiplicity too.
  [[nodiscard]] bool holds_at(long multiplicity, const Leading& law, const Assignments& assignments,
                              const Request& request) const;
  /// From this multiplicity on, e^m is too small to touch the terms that were derived.
  [[nodiscard]] long grade() const { return grade_; }

  /// That of the last `error_of`.
  StepExpansion& expansion() { return *expansion_; }
  /// Starts afresh, as if nothing had been derived.
  void forget() {
    expansion_.reset();
    grade_ = lowest_grade;
  }

 private:
  /// At 1, f itself would be as large as the error.
  static constexpr long lowest_grade = 2;

  struct Sample {
    Rational multiplicity;
    Shape shape;
    std::vector<std::pair<std::vector<Rational>, Ball>> terms{};
  };

  [[nodiscard]] Sample probe(NodeId point, const Rational& multiplicity,
                             const Assignments& assignments, const Request& request) const;
  [[nodiscard]] Sample probe_large(NodeId point, long least, const Assignments& assignments,
                                   const Request& request) const;
  static bool agree(const Leading& law, const Sample& sample);
  Leading expand(const NamedValue& point, const Assignments& assignments, const Request& request,
                 const Sample& sample);

  std::optional<Leading> expand_in_general(const NamedValue& point, const Assignments& assignments,
                                           const Request& request, const Sample& sample);

  Family family_;
  std::optional<Rational> multiplicity_;
  const Activity& activity_;
  std::vector<NamedValue> values_;
  long grade_ = lowest_grade;
  std::unique_ptr<StepExpansion> expansion_;
  Assignments assigned_;  ///< In `expansion_`
};

}  // namespace multizero::detail::symbolic
