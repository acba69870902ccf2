#include "support/random_formulas.hpp"

#include <cmath>
#include <vector>

namespace multizero::test {

namespace {

template <class T>
T one_of(Random& random, const std::vector<T>& choices) {
  return choices[static_cast<std::size_t>(random.between(0, static_cast<int>(choices.size()) - 1))];
}

std::string replaced(const std::string& pattern, char mark, const std::string& part) {
  std::string text;
  for (const char c : pattern) text += c == mark ? "(" + part + ")" : std::string(1, c);
  return text;
}

}  // namespace

std::string random_formula(Random& random, int depth) {
  if (depth == 0 || random.one_in(8)) {
    return one_of<std::string>(
        random, {"x", "x", "x", "x", "x-1", "1-x", "x+1", "1", "2", "-3", "0.1", "1/3", "pi", "e",
                 "2.5e-7", "1e-20", "2^52", "-2/7"});
  }
  const auto pattern =
      random.one_in(2)
          ? one_of<std::string>(random, {"A+B", "A-B", "A*B", "A/B", "A+B", "A-B", "A*B", "A/B",
                                         "abs(A)^B", "A/abs(A)"})
          : one_of<std::string>(
                random,
                {"exp(A)",   "log(A)",   "sqrt(A)",  "cbrt(A)", "abs(A)",   "sin(A)",  "cos(A)",
                 "tan(A)",   "asin(A)",  "acos(A)",  "atan(A)", "sinh(A)",  "cosh(A)", "tanh(A)",
                 "asinh(A)", "acosh(A)", "atanh(A)", "erf(A)",  "gamma(A)", "-A",      "A^2",
                 "A^3",      "A^-1",     "A^-2",     "A^1.5",   "A^(-1/3)", "A^pi",    "2^A",
                 "cot(A)",   "acot(A)",  "log10(A)", "1/A"});
  const std::string first = random_formula(random, depth - 1);
  return replaced(replaced(pattern, 'A', first), 'B', random_formula(random, depth - 1));
}

RootlessFunction random_rootless(Random& random) {
  // Each U rises through its one real zero, and is defined everywhere.
  const auto [u, lure] =
      one_of<std::pair<std::string, std::string>>(random, {{"x", "0"},
                                                           {"x-1", "1"},
                                                           {"3*x+0.3", "-0.1"},
                                                           {"x-pi", "pi"},
                                                           {"x^3-2", "2^(1/3)"},
                                                           {"exp(x)-3", "log(3)"},
                                                           {"x+sin(x)/2-1", "0.684"},
                                                           {"x-1e9", "1e9"}});
  const int depth = static_cast<int>(std::pow(10.0, random.between(100, 500) / 100.0));
  const std::string places = std::to_string(depth);
  const auto tiny = one_of<std::string>(
      random, {"1e-" + places, "1e-" + places, "exp(-" + places + ")", "0.1^" + places,
               "1/gamma(" + std::to_string(10 + (depth / 4)) + ")"});
  using Statuses = std::vector<Status>;
  const Statuses hole{Status::domain_error};
  const Statuses jump{Status::discontinuity};
  const Statuses minimum{Status::no_real_root};
  // |f| is least at the edge of the domain or just inside it, which both of these describe.
  const Statuses edge{Status::domain_error, Status::no_real_root};
  const auto [pattern, statuses] =
      one_of<std::pair<std::string, Statuses>>(random, {{"U^2/U", hole},
                                                        {"U^3/abs(U)", hole},
                                                        {"atan(U)/U-1", hole},
                                                        {"U*exp(U)*sqrt(U)/sqrt(U)", hole},
                                                        {"U/abs(U)-1+U", jump},
                                                        {"U/abs(U)*T+U", jump},
                                                        {"atan(1/U)-pi/2-abs(U)", jump},
                                                        {"U/sqrt(U-T)", edge},
                                                        {"U+0*log(U-T)", edge},
                                                        {"sqrt(U)+T", edge},
                                                        {"abs(U)+T", minimum},
                                                        {"abs(U)^0.3+T", minimum},
                                                        {"U^2+T", minimum},
                                                        {"sqrt(U^4+T)", minimum},
                                                        {"cosh(U)-1+T", minimum}});
  return {replaced(replaced(pattern, 'U', u), 'T', tiny), lure, statuses};
}

}  // namespace multizero::test
