#include "formula/formula_pattern.hpp"
#include "multizero/batch/sweep_plot.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(batch_suite)

namespace {

std::string values_of(const Parameters& parameters) {
  const Grid grid(parameters);
  std::string text;
  for (std::size_t index = 0; index < grid.size(); ++index) {
    for (const Parameter& parameter : grid[index]) text += parameter.value + " ";
    text.back() = ';';
  }
  return text;
}

std::vector<BatchRow> rows_of(const Sweep& sweep, const BatchOptions& options = {}) {
  std::vector<BatchRow> all;
  solve_sweep(sweep, options, [&](const std::vector<BatchRow>& rows) -> Delivery {
    return [&all, rows] { all.insert(all.end(), rows.begin(), rows.end()); };
  });
  return all;
}

/// Each row's equation or error.
std::vector<std::string> readings(const std::string& file, const Parameters& given = {}) {
  ProblemReader reader(LineReader::of_text(file, "p.csv"));
  reader.set_parameters({given});
  std::vector<std::string> texts;
  for (const TestProblem& row : reader.read_all())
    texts.push_back(row.error.empty() ? row.formula().to_string() : row.error);
  for (const std::string& warning : reader.warnings()) texts.push_back(warning);
  return texts;
}

}  // namespace

BOOST_AUTO_TEST_CASE(ranges_are_exact_and_hold_their_ends) {
  BOOST_TEST(values_of({{"a", "0.1:0.3:0.1"}}) == "0.1;0.2;0.3;");
  BOOST_TEST(values_of({{"a", "1:-1:-0.5"}}) == "1;0.5;0;-0.5;-1;");
  BOOST_TEST(values_of({{"a", "0:1:0.3,7"}}) == "0;0.3;0.6;0.9;7;");
  BOOST_TEST(values_of({{"a", "0:1-1e-90:0.5"}}) == "0;0.5;");
  BOOST_TEST(values_of({{"a", "0:1:1/3"}}) == "0;1/3;2/3;1;");
  BOOST_TEST(values_of({{"a", "1e-30:3e-30:1e-30"}}) == "1e-30;2e-30;3e-30;");
  BOOST_TEST(values_of({{"a", "0:pi:pi/3"}}) == "0;pi/3;2*(pi/3);pi;");
  BOOST_TEST(values_of({{"a", "pow(2,3),1"}}) == "pow(2,3);1;");
  BOOST_TEST(values_of({{"L", "2"}, {"a", "1:L:1"}, {"b", "5,6"}}) == "2 1 5;2 1 6;2 2 5;2 2 6;");
  for (const auto& [range, message] : {std::pair{"0:1:0", "must not be 0"},
                                       {"0:1:-1", "do not lead"},
                                       {"0:1:1e-30", "limit"},
                                       {"0:1", "LO:HI:STEP"},
                                       {"1,,2", "empty item"}}) {
    BOOST_TEST(refuses([text = range] { return Grid({{"a", text}}); }, message));
  }
  BOOST_TEST(refuses([] { return Grid({{"a", "0:1:1e-5"}, {"b", "0:1:1e-5"}}); }, "limit"));
  BOOST_TEST(refuses([] { return Grid({{"a", "1,2"}, {"b", "0:a:1"}}); }, "swept"));
}

BOOST_AUTO_TEST_CASE(a_sweep_solves_each_point_of_its_shard) {
  const Digits digits(80);
  std::size_t done = 0;
  const std::vector<BatchRow> rows = rows_of(
      {"x^2-a", Grid({{"a", "1:100:1"}, {"L", "9"}})},
      {.shard = {2, 3},
       .threads = 2,
       .interval = Interval{"0", "L"},
       .progress = [&](std::size_t now, std::size_t total) { done = total == 33 ? now : 0; }});
  BOOST_REQUIRE_EQUAL(rows.size(), 33U);
  BOOST_TEST(done == 33U);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const std::size_t a = (3 * k) + 2;
    BOOST_TEST(rows[k].row == a);
    if (a <= 81) {
      BOOST_TEST(is_root(rows[k].solution, sqrt(Big(a)), 1));
    } else {
      BOOST_TEST(rows[k].solution.status == Status::no_root_in_interval);
    }
  }
  BOOST_TEST(refuses([] { return rows_of({"x-e", Grid({{"E", "1,2"}})}); }, "does not use"));
}

BOOST_AUTO_TEST_CASE(following_stays_on_its_branch) {
  const Digits digits(80);
  struct Case {
    const char* f;
    Parameters values;
    const char* x0;
    BigComplex last;
    double multiplicity = 1;
  };
  for (const auto& [f, values, x0, last, multiplicity] :
       std::vector<Case>{{"sin(x-a^2)", {{"a", "0:30:10"}}, "0.1", Big(900)},
                         {"sin(a*x)", {{"a", "1,1000"}}, "3", big_pi() / 1000},
                         {"x^2-a^2-1e-20", {{"a", "-1,2"}}, "1", sqrt(4 + Big("1e-20"))},
                         {"x^2-a^2", {{"a", "-1,2"}}, "1", Big(-2)},
                         {"x^2-a^2", {{"a", "-1:2:1"}}, "1", Big(-2)},
                         {"x^2-exp(i*t)", {{"t", "0,2pi"}}, "1", Big(-1)},
                         {"x^2-exp(I*i)", {{"i", "0:2pi:pi/2"}}, "1", Big(-1)},
                         {"(x-a)^2(x-a-1)", {{"a", "0,10"}}, "0.1", Big(10), 2},
                         {"sin(x-pi*tanh(50a))", {{"a", "-1,1"}}, "-3", big_pi() * tanh(Big(50))},
                         {"sin(x-a-b)", {{"a", "0,10"}, {"b", "0:20:10"}}, "0.1", Big(30)}}) {
    const std::vector<BatchRow> rows = rows_of({f, Grid(values), x0, true});
    BOOST_TEST_CONTEXT(f) {
      BOOST_TEST(is_root(rows.back().solution, last, multiplicity));
      BOOST_TEST(rows.back().remark.empty());
    }
  }
  // The lower branch of x^3 - x = a ends at a = 2/sqrt(27) = 0.38.
  const std::vector<BatchRow> fold = rows_of({"x^3-x-a", Grid({{"a", "0,0.375,6"}}), "-1", true});
  BOOST_TEST(is_root(fold[1].solution, (1 - sqrt(Big(13))) / 4, 1));
  BOOST_TEST(is_root(fold[2].solution, Big(2), 1));
  BOOST_TEST((fold[1].remark.empty() && !fold[2].remark.empty()));
}

BOOST_AUTO_TEST_CASE(a_plot_has_a_curve_for_each_other_value) {
  const Sweep sweep{"x^2-a*b", Grid({{"a", "-1,1,4"}, {"b", "1,9"}}), "1"};
  SweepPlot plot(sweep);
  for (const BatchRow& row : rows_of(sweep)) plot.add(row.row, row.solution);
  const Figure figure = plot.figure();
  BOOST_REQUIRE_EQUAL(figure.panels.size(), 1U);
  const Curve& curve = figure.panels[0].curves.at(1);
  BOOST_TEST(curve.label == "b = 9");
  BOOST_TEST(std::isnan(curve.points.at(0).second));
  BOOST_TEST((curve.points.at(2) == std::pair{4.0, 6.0}));
  BOOST_TEST(refuses([] { return SweepPlot({"x-a", Grid({{"a", "1,i"}})}); }, "must be real"));
}

BOOST_AUTO_TEST_CASE(columns_set_the_parameters_that_a_row_needs) {
  struct Case {
    const char* file;
    const char* last_reading;
    Parameters given{};
  };
  for (const auto& [file, last_reading, given] :
       std::vector<Case>{{"expression;x0;e;M\nx-e*x-M;M;0,5;2", "x - 0.5*x - 2 = 0"},
                         {"expression,x0,m,M\nm*x-M,1,2,3", "2*x - 3 = 0"},
                         {"expression,x0,x,a\nx^2-a,1,7,2", "x^2 - 2 = 0"},
                         {"expression,x0,t,a\nt^2-a,1,2 s,2", "t^2 - 2 = 0"},
                         {"expression,x0,u,a\nf(u)=u^2-a,1,7,2", "u^2 - 2 = 0"},
                         {"expression,x0,u,a\nu^2-a,1,7,2", "the variable is in doubt"},
                         {"expression,x0,S,k\nk*S-1,1,sqrt(x),2", "2*sqrt(x) - 1 = 0"},
                         {"expression,x0,a\na^2-2,1,7", "a^2 - 2 = 0"},
                         {"expression,x0,e\nx-e,1,7", "p.csv:2: e is the built-in constant"},
                         {"expression,x0,E,M\nx-e*M,1,7,1", "letter case counts"},
                         {"expression,x0,A\nx-a,1,7", "letter case counts"},
                         {"expression,x0,e\nx-e,1,7", "x - 7 = 0", {{"e", "1"}}},
                         {"expression,x0,a\nx-a,1,", "x - 4 = 0", {{"a", "4"}}},
                         {"expression,x0,a\nx-a,1,", "p.csv:2: a is missing"},
                         {"expression,x0,a\nx-a,1,n/a", "'n/a' in the column 'a'"},
                         {"expression,x0,a\nx-a,1,(2)", "negative number"},
                         {"expression,x0,a,a\nx-a,1,2,3", "appears twice"}}) {
    const std::string reading = readings(file, given).back();
    BOOST_TEST(reading.find(last_reading) != std::string::npos, file << " gives " << reading);
  }
  BOOST_TEST(readings("expression,x0,e\nx-e,1,7")[0] == "x - e = 0");
  BOOST_TEST(refuses([] { return readings("expression,x0\nx-e,1", {{"E", "1"}}); }, "no row uses"));
}

BOOST_AUTO_TEST_CASE(a_sweep_reads_each_row_as_the_parser_does) {
  for (const char* text :
       {"x-a*sin(x)-b", "x^a = b-1", "x^2 = a", "f(t, a) = t*a^2 + 1/(a+9) - b", "e^(a*x)-b-2",
        "x-\\sqrt[a+2]{b}", "diff(x^a,x)+x-b", "sum(x^k,k,1,a+3)-b", "if(a<1,x,x^3)-b",
        "besselj(a,x)+x-b", "if(x<a,x+1,x-3)", "if(1<0,i,x^2+a)", "if(b>0,x^2,i*x)=a",
        "(a>0)*x^3+x+b"}) {
    Parameters settings{{"a", "1/2,-1,0,1,2,2.5,1e-30,pi"}};
    if (std::string_view(text).starts_with("sum")) settings[0].value.erase(0, 4);
    if (std::string_view(text).find('b') != std::string_view::npos)
      settings.push_back({"b", "2*a+7"});
    for (const BatchRow& row : rows_of({text, Grid(settings), "1.2"}, {.solve = {.digits = 10}})) {
      if (row.solution.status == Status::bad_input) {
        BOOST_CHECK_THROW(static_cast<void>(row.problem.formula()), InputError);
      } else {
        BOOST_TEST(row.solution.equation() == row.problem.formula().to_string());
        BOOST_TEST(present(row.solution.formula).is_complex() ==
                   row.problem.formula().is_complex());
      }
    }
  }
  const auto pattern = detail::FormulaPattern::read("x-a*sin(x)", {{"a", "1"}}, {"a"});
  BOOST_TEST(present(present(pattern).with({{"a", "0.25"}})).to_string() == "x - 0.25*sin(x) = 0");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
