#include "paper/paper_claims.hpp"

#include <cmath>

#include "multizero/analysis/derive_order.hpp"
#include "multizero/analysis/system_trace.hpp"
#include "proof/problem.hpp"
#include "report/cells.hpp"

namespace multizero::detail {

namespace {

Cell verdict(bool holds) { return Cell::text(holds ? "matches" : "DIFFERS"); }

bool nearly_equal(const DecimalComplex& measured, const DecimalComplex& predicted) {
  const auto value = [](const DecimalComplex& z) {
    return constant_ball(Constant(z.to_string()), 64);
  };
  return std::abs((value(measured) / value(predicted)).to_double() - 1) < 1e-4;
}

}  // namespace

Table theory_claims() {
  Table table{"theory",
              "Lemma 1 and Theorem 2 at the last step that is free of rounding, with e = x - c. "
              "They match if\n"
              "within 1e-4 of the measured value. Example 2 has g'(c) = 0, so the next Taylor term "
              "of g is used.",
              {{"function", "f"},
               {"digits", "digits"},
               {"log_derivative", "g'(c)/g(c)", "$g'(c)/g(c)$"},
               {"k", "k", "$k$"},
               {"estimate_error", "p_k-p", "$p_k-p$"},
               {"predicted_estimate_error", "Lemma 1"},
               {"next_error", "e_{k+1}", "$e_{k+1}$"},
               {"predicted_next_error", "Theorem 2"},
               {"order", "order"},
               {"verdict", "verdict"}}};
  for (const auto& [function, x0] :
       {std::pair{"(x^2-1)^2*log(x)", "0.8"}, {"(x-2)^6*exp(-(x-2)^2/2)", "1"}}) {
    for (const int digits : {50, 100, 500}) {
      const Trace run =
          trace(Formula(function), x0, {}, {.run = {.digits = digits}, .theory = true});
      std::vector<Cell>& row =
          table.rows.emplace_back(std::vector{Cell::text(function), Cell::number(digits)});
      if (!run.theory || run.theory->steps.empty()) {
        row.resize(table.columns.size() - 1);
        row.push_back(verdict(false));
        continue;
      }
      const TheoryStep& last = run.theory->steps.back();
      row.insert(row.end(),
                 {real_cell(run.theory->log_derivative, 6), Cell::count(last.k),
                  real_cell(last.estimate_error, 6), real_cell(last.predicted_estimate_error, 6),
                  real_cell(last.next_error, 6), real_cell(last.predicted_next_error, 6),
                  run.error_law ? fixed_cell(run.error_law->order) : Cell{},
                  verdict(nearly_equal(last.estimate_error, last.predicted_estimate_error) &&
                          nearly_equal(last.next_error, last.predicted_next_error))});
    }
  }
  return table;
}

Table derived_claims() {
  const Expression published{"-(c1/m)*e*e[-1]", "-\\frac{c_1}{m} e_k e_{k-1}"};
  const Derivation derivation =
      derive_order(newton_anderson{}, {.check = OrderExample{Formula("(x^2-1)^2*log(x)"), "0.8"}});
  const OrderCheck check = derivation.check.value_or(OrderCheck{});
  const bool holds = derivation.error.sum.text == published.text && check.agrees;
  return {"derived",
          "The leading term of Theorem 2, with m = p and c1 = g'(c)/g(c), as 'order' derives it in "
          "symbols.",
          {{"published", "paper"},
           {"derived", "derived"},
           {"order", "order"},
           {"example", "its constant on Example 1"},
           {"verdict", "verdict"}},
          {{formula_cell(published), formula_cell(derivation.error.sum),
            fixed_cell(derivation.error.order), real_cell(check.predicted, 6), verdict(holds)}}};
}

Table system_claims() {
  constexpr int distinct_exponents = 3;
  constexpr int digits = 100;
  const Equations equations({"(2*a-b-1)^2", "(-a+2*b-c-2)^3", "(-b+2*c-d-3)^3", "(-c+2*d-4)^5"},
                            {"a", "b", "c", "d"});
  const std::vector<std::string> root{"4", "7", "8", "6"};  // A^-1 b
  Table table{"systems",
              "f_i = ((Ax-b)_i)^{p_i} with A = tridiag(-1, 2, -1), b = (1, 2, 3, 4) and p = (2, 3, "
              "3, 5), from 0 at 100 digits.\n"
              "With 3 distinct exponents, depth 3 is to give the root (4, 7, 8, 6) at x_4, and "
              "depth 2 is not.",
              {{"depth", "depth"},
               {"x", "x_4", "$x_4$"},
               {"error", "largest error"},
               {"is_root", "is the root"},
               {"verdict", "verdict"}}};
  for (const int depth : {distinct_exponents, distinct_exponents - 1}) {
    const SystemTrace run = trace_system(
        equations, {"0", "0", "0", "0"},
        {.run = {.digits = digits, .max_iterations = distinct_exponents + 1}, .depth = depth});
    std::vector<Cell> x;
    double error = 0;
    for (std::size_t j = 0; j < root.size(); ++j) {
      const std::string& coordinate = run.steps.back().x[j];
      x.push_back(Cell::real(coordinate, shortened(coordinate, 8)));
      error = std::max(
          error, std::abs(constant_ball(Constant(coordinate + "-" + root[j]), 64).to_double()));
    }
    const bool is_root = error < std::pow(10.0, 10 - digits);
    table.rows.push_back({Cell::number(depth), Cell::list(std::move(x)),
                          Cell::real(to_decimal(error, 2)), Cell::flag(is_root),
                          verdict(is_root == (depth == distinct_exponents))});
  }
  return table;
}

}  // namespace multizero::detail
