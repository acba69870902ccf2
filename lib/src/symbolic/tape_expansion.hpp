#pragma once

#include "multizero/formula/compiled_method.hpp"
#include "symbolic/lazy_series.hpp"

namespace multizero::detail::symbolic {

/// The nodes of a tape as series. Only those that are asked for are touched.
class TapeExpansion {
 public:
  /// The series of a variable, of a value of f or of a free helper.
  using Open = std::function<SeriesPtr(const Node&)>;

  /// The tape and the names must outlive it. The names give a failure its place.
  TapeExpansion(const Tape& tape, Grading grading, Open open,
                std::span<const NamedValue> names = {});

  const SeriesPtr& operator[](NodeId id);

 private:
  SeriesPtr expand(const Node& node);
  SeriesPtr general_power(const SeriesPtr& base, const SeriesPtr& exponent);
  SeriesPtr function(Node node, const SeriesPtr& argument) const;
  [[nodiscard]] int sign_of(const SeriesPtr& series) const;
  [[nodiscard]] SeriesPtr real_root(const SeriesPtr& base, const SeriesPtr& degree) const;

  const Tape& tape_;
  Grading grading_;
  Open open_;
  std::span<const NamedValue> names_;
  std::vector<SeriesPtr> series_;
};

/// What the series tends to. Throws NoExpansion, which names it as `what`, if it grows.
Exact limit_of(const SeriesPtr& series, const std::string& what);

/// Of a rational or a literal.
Rational fraction_at(const Tape& tape, const Node& number);

Exact factorial(long n);

}  // namespace multizero::detail::symbolic
