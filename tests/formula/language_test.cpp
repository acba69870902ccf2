#include "multizero/formula/formula.hpp"
#include "multizero/formula/function_list.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(formula_suite)

BOOST_AUTO_TEST_CASE(other_systems_spellings_are_read_and_shown_in_a_form_that_reads_back) {
  for (const auto& [typed, shown] : std::vector<std::pair<std::string, std::string>>{
           {"scipy.special.jv(2,x)", "besselj(2, x)"},
           {"J0(x) = x", "besselj(0, x) - x"},
           {"e1(x) = x", "e1(x) - x"},
           {"k1(x) = 2", "besselk(1, x) - 2"},
           {"2 BesselJ[1,x]+D[BesselJ[1,x],x]", "2*besselj(1, x) + besselj'(1, x)"},
           {"stats.norm.cdf(x)", "erfc(-x/sqrt(2))/2"},
           {"polygamma(5,x)", "Derivative[5][digamma](x)"},
           {"diff(besselj(x,2),x)", "Derivative[1,0][besselj](x, 2)"},
           {"ProductLog[x]", "lambertw(x, 0)"},
           {"2^x! - x!^2", "2^gamma(x + 1) - gamma(x + 1)^2"},
           {"x!=6", "gamma(x + 1) - 6"},
           {"Sum[x^k,{k,2}]", "x + x^2"},
           {"sum(if(k!=2,x^k,0),k,1,3)", "x + 0 + x^3"},
           {"Integrate[Exp[-x t],{t,0,x}]", "integral(exp(-x*t), t, 0, x)"},
           {"integral(integral(u*v*t,u,0,v),v,0,1)",
            "integral(integral(s_2*s*t, s_2, 0, s), s, 0, 1)"},
           {"If[0<x≤1,x,2]", "if(0 - x < 0, if(x - 1 <= 0, x, 2), 2)"},
           {"np.where((x<1)|(x>2),x,3)", "if(x - 1 < 0, x, if(x - 2 <= 0, 3, x))"},
           {"if(x<1 and x!=0,x,3)", "if(x - 1 < 0, if(x == 0, 3, x), 3)"},
           {"Piecewise((x,x<1))", "if(x - 1 < 0, x, undefined)"},
           {"Piecewise[{{x,x<1}}]", "if(x - 1 < 0, x, 0)"},
           {"min(x,1,2*x)+sign(x)", "min(min(x, 1), 2*x) + sign(x)"}}) {
    const std::string text = Formula(typed).to_string();
    const std::string wanted = shown + " = 0";
    BOOST_TEST(text == wanted);
    BOOST_TEST(Formula(text).to_string() == text);
  }
}

BOOST_AUTO_TEST_CASE(the_names_of_new_functions_stay_free_for_variables) {
  for (const auto& [typed, shown] :
       std::vector<std::pair<std::string, std::string>>{{"psi^2-2", "psi^2 - 2"},
                                                        {"zeta(zeta-1)-2", "zeta*(zeta - 1) - 2"},
                                                        {"sum(sum+1)", "sum*(sum + 1)"},
                                                        {"eig-1", "eig - 1"},
                                                        {"y1(x) = x^2-2", "x^2 - 2"},
                                                        {"D(x) = x-2", "x - 2"},
                                                        {"phi(x) = x-2", "x - 2"}}) {
    BOOST_TEST(Formula(typed).to_string() == shown + " = 0");
  }
}

BOOST_AUTO_TEST_CASE(a_call_with_parameters_on_the_left_is_never_dropped_as_a_declaration) {
  int calls = 0;
  for (const FunctionInfo& function : function_list()) {
    const std::size_t bracket = function.call.find('(');
    const bool takes_two =
        std::ranges::count(function.call, ',') == 1 && !function.call.ends_with("...)");
    if ((!takes_two && !function.call.starts_with("m")) || function.call.starts_with("lambertw"))
      continue;
    std::vector<std::string> names = function.other_names;
    names.push_back(function.call.substr(0, bracket));
    for (const std::string& name : names) {
      BOOST_TEST(Formula(name + "(a,x) = x", {{"a", "2"}}).to_string().ends_with(" - x = 0"), name);
      ++calls;
    }
  }
  BOOST_TEST(calls > 50);
}

BOOST_AUTO_TEST_CASE(a_parameter_cannot_hide_the_index_of_a_sum_or_an_integral) {
  BOOST_TEST(refuses([] { return Formula("integral(g,x,0,1)-x", {{"g", "x^2"}}); },
                     "holds 'x', which runs here"));
  BOOST_TEST(refuses([] { return Formula("sum(g,k,1,3)-12", {{"h", "k"}, {"g", "h^2"}}); },
                     "holds 'k', which runs here"));
}

BOOST_AUTO_TEST_CASE(mistakes_in_calls_and_binders_are_named) {
  for (const auto& [typed, cause] : std::vector<std::pair<std::string, std::string>>{
           {"gammainc(2,x)", "gammap(a,x) as in SciPy"},
           {"sinc(x)", "sin(pi*x)/(pi*x)"},
           {"EllipticK(x)", "as in Maple"},
           {"besselj(x)", "besselj(n,z)"},
           {"beselj(0,x)", "did you mean 'besselj'"},
           {"lambertw(-1,x)", "comes last"},
           {"x!!", "double factorial"},
           {"sin x!", "ambiguous"},
           {"x != 1", "not an inequality"},
           {"x < 1", "not an inequality"},
           {"if(x,1,2)", "expected a comparison"},
           {"if(x<1,2)", "value otherwise"},
           {"sum(x^k,k,1)", "index, from, to"},
           {"sum(k,k,1,x)", "must be a whole number"},
           {"sum(x^k,k,0,oo)", "must be finite"},
           {"sum(x^k,k,5,1)", "below the lower one"},
           {"sum(x^k,k,0,1e9)", "limit of 100000 terms"},
           {"sum(sum(x^k,k,1,1000),j,1,1000)", "limit of 100000 terms"},
           {"prod(x-k,k,1,6000)", "limit of 5000 factors"},
           {"diff(x^2,x,1000)", "limit of 200"},
           {"diff(x^2,2)", "in the unknown"},
           {"diff(integral(if(t<x,1,2),t,0,1),x)", "split the integral"},
           {"integral(exp(-t),t,x,inf)", "must be finite"}}) {
    BOOST_TEST(refuses([text = typed] { return Formula(text); }, cause));
  }
}

// Each pair is one function, the second in closed form.
BOOST_AUTO_TEST_CASE(bare_runs_get_the_derivatives_of_every_new_construct) {
  const Digits digits(30);
  for (const auto& [typed, closed] : std::vector<std::pair<std::string, std::string>>{
           {"besselj(1/2,x^2)", "sqrt(2/pi)*sin(x^2)/x"},
           {"hyp2f1(x,1,1,x/2)", "(1-x/2)^(-x)"},
           {"erfc(x)+expm1(x)+log1p(x)", "exp(x)-erf(x)+log(1+x)"},
           {"max(x^3,x^2)", "x^2"},
           {"integral(exp(x*t),t,x,x^2)", "(exp(x^3)-exp(x^2))/x"},
           {"diff(integral(x/t,t,1,x),x)", "log(x)+1"}}) {
    const std::vector<Big> found = derivatives(Formula(typed), Big("0.7"), 3);
    const std::vector<Big> expected = derivatives(Formula(closed), Big("0.7"), 3);
    for (std::size_t k = 0; k < found.size(); ++k)
      BOOST_TEST(agree(found[k], expected[k], 25), typed << ", order " << k);
  }
}

BOOST_AUTO_TEST_CASE(tails_survive_in_doubles) {
  BOOST_TEST(agree(Constant("erfc(20)").value<double>(), std::erfc(20.0), 14));
  BOOST_TEST(agree(Constant("expm1(1e-20)+log1p(1e-20)").value<double>(), 2e-20, 14));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
