#include "multizero/batch/problem_file.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(batch_suite)

namespace {

std::vector<TestProblem> problems_in(const std::string& text) {
  return ProblemReader(LineReader::of_text(text, "p.csv")).read_all();
}

}  // namespace

BOOST_AUTO_TEST_CASE(problem_files_as_spreadsheets_save_them) {
  for (const char* text :
       {"name,expression,x0\na,x-2.5,-1.25\n",
        "\xEF\xBB\xBF"
        "X0;Expression;Name\r\n-1,25;x-2,5;a\r\n;;\r\n",
        "My problems\n\nsep=;\nName\tnotes\tEXPRESSION\tx_0\n\na\t\"two\nlines\"\tx-2.5\t-1.25",
        "# made by hand, for now\n name , expression , x0 ,\n\"a\",\"x-2,5\",\"-1,25\",\n# the "
        "end\n",
        "name,expression,x0\nname,expression,x0\na,'x-2.5,-1.25"}) {
    const std::vector<TestProblem> problems = problems_in(text);
    BOOST_REQUIRE_EQUAL(problems.size(), 1U);
    BOOST_TEST(problems[0].name + " " + problems[0].expression + " " + problems[0].x0 +
                   problems[0].error ==
               "a x-2.5 -1.25");
  }
}

BOOST_AUTO_TEST_CASE(a_doubtful_row_is_an_error_of_its_own) {
  const auto problems = problems_in("expression,x0\nx-2,1,5\nx-2,\"1,000\"\nx-2,\nx-3,1\n\"x,1\n");
  BOOST_REQUIRE_EQUAL(problems.size(), 5U);
  BOOST_TEST(problems[0].error.starts_with("p.csv:2: the row has 3 cells"));
  BOOST_TEST(problems[1].error.starts_with("p.csv:3: '1,000' is ambiguous"));
  BOOST_TEST(problems[2].error == "p.csv:4: x0 is missing");
  BOOST_TEST(problems[3].error.empty());
  BOOST_TEST(problems[4].error.find("never closed") != std::string::npos);
  BOOST_TEST(problems_in("expression,x0\nx,(1.25)")[0].error.find("negative") != std::string::npos);
  BOOST_TEST(refuses([] { problems_in("f,guess\nx,1\n"); }, "expression and x0"));
  BOOST_TEST(refuses([] { problems_in("expression,x0,X0\n"); }, "twice"));
}

BOOST_AUTO_TEST_CASE(a_comma_that_may_part_arguments_is_no_decimal_mark) {
  const auto read = [](const std::string& expression, char separator) {
    return problems_in(std::string("x0") + separator + "f(x)\n1" + separator + '"' + expression +
                       '"')
        .at(0);
  };
  for (const char* text : {"log(x+1,10)-1", "Log[2,3x]", "log((x+1)^2,3)", "atan(x-1,2)"}) {
    BOOST_TEST(read(text, ',').expression == text);
  }
  BOOST_TEST(read("log(x+1,10)-1,5", ';').expression == "log(x+1,10)-1.5");
  BOOST_TEST(read("log(x+1,5)", ';').expression == "log(x+1.5)");
  BOOST_TEST(read("log(0,5*sin(x+1,2))-1,2", ',').expression == "log(0.5*sin(x+1.2))-1.2");
  BOOST_TEST(read("x-1.234,5", ';').error.find("group no thousands") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(system_files) {
  for (const char* text :
       {"vars: x, y\nx0: 1.5, 2\nx-0.5 = y\nx*y-1  # a remark\n",
        "Two curves\r\n\r\nVariables:;x;y\r\nX0:;1,5;2\r\nx-0,5 = y;;\r\n\"x*y-1\";;\r\n"}) {
    const SystemFile file = read_system_file(LineReader::of_text(text, "s"));
    BOOST_TEST(file.variables == (std::vector<std::string>{"x", "y"}),
               boost::test_tools::per_element());
    BOOST_TEST(file.x0 == (std::vector<std::string>{"1.5", "2"}), boost::test_tools::per_element());
    BOOST_TEST(file.equations == (std::vector<std::string>{"x-0.5 = y", "x*y-1"}),
               boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(commas_between_arguments_are_told_from_decimal_ones) {
  const auto read = [](const std::string& formula) {
    return ProblemReader(LineReader::of_text("expression;x0\n" + formula + ";1\n", "file"))
        .read_all()
        .at(0);
  };
  for (const auto& [typed, meant] : std::vector<std::pair<std::string, std::string>>{
           {"besselj(0,2*x)-0,25", "besselj(0,2*x)-0.25"},
           {"hyp2f1(1,2,3,(0,5*x))", "hyp2f1(1,2,3,(0.5*x))"},
           {"Sum[x^k,{k,0,3}]-sum(k,(k,1,2))-1,5", "Sum[x^k,{k,0,3}]-sum(k,(k,1,2))-1.5"},
           {"Piecewise((1,2<x),(x,True))", "Piecewise((1,2<x),(x,True))"},
           {"beta(beta-1,5)", "beta(beta-1.5)"}}) {
    BOOST_TEST(read(typed).expression == meant);
  }
  for (const char* doubtful : {"max(x,1,5)", "lambertw(0,5*x)"})
    BOOST_TEST(read(doubtful).error.find("ambiguous") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
