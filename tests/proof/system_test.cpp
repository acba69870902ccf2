#include "multizero/formula/equations.hpp"
#include "proof/system_certifier.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(proof_suite)

namespace {

using namespace detail;
using Texts = std::vector<std::string>;

constexpr long ample_bits = 6000;

/// The kernel alone, on a system in x and y.
class Kernel {
 public:
  explicit Kernel(const Texts& equations)
      : problem_(Equations(equations, {"x", "y"}).residuals(), false, 30,
                 deadline_for(30, patience)) {}

  /// In discs of 2^-100 and 2^-95, with the first equation solved for y if there is a count.
  Tally tally(const Texts& centre, std::size_t count = 0, double log_outer = -95) {
    const Polydiscs discs{point(centre), Mags(2, Mag::from_log2(-100)),
                          Mags(2, Mag::from_log2(log_outer))};
    if (count == 0)
      return count_regular_zero(problem_.f(), discs, detail::Block::whole(discs.centre.size()),
                                ample_bits);
    return count_zeros_on_curve(problem_.f(), discs, {{0}, {1}}, count, ample_bits);
  }

  bool proves(const Texts& centre, std::size_t count = 0, double log_outer = -95) {
    return tally(centre, count, log_outer) == Tally::proved;
  }

  bool accepts(const Texts& centre, double bits = ample_bits) {
    return std::holds_alternative<SystemRoot>(
        SystemCertifier(problem_, 30).at(point(centre), bits, 20));
  }

 private:
  static Balls point(const Texts& texts) {
    Balls x;
    for (const std::string& text : texts)
      x.push_back(constant_ball(Constant(text), ample_bits + 64).midpoint());
    return x;
  }

  SystemProblem problem_;
};

/// With y = 3 - x^2 the second is (x - 1)^3 (x + 3) / 8.
Texts triple(const std::string& more = "") { return {"x^2+y-3", "x+y^2/8-3/2" + more}; }

}  // namespace

BOOST_AUTO_TEST_CASE(the_proof_for_a_system_refuses_a_shifted_root) {
  Kernel regular({"x^2+y^2-4", "x-y"});
  BOOST_TEST(regular.proves({"sqrt(2)", "sqrt(2)+2^-110"}));
  Kernel singular(triple());
  BOOST_TEST(singular.proves({"1+2^-400", "2"}, 3));
  // Between the two polydiscs, and outside both
  for (const std::string shift : {"+2^-99", "-2^-97", "+2^-90", "+0.001"}) {
    BOOST_TEST(!regular.proves({"sqrt(2)", "sqrt(2)" + shift}));
    BOOST_TEST(!regular.accepts({"sqrt(2)" + shift, "sqrt(2)"}));
    for (std::size_t count = 1; count <= 4; ++count) {
      BOOST_TEST(!singular.proves({"1" + shift, "2"}, count));
      BOOST_TEST(!singular.proves({"1", "2" + shift}, count));
      BOOST_TEST(!singular.proves({"1" + shift, "3-(1" + shift + ")^2"}, count));
    }
    BOOST_TEST(!singular.accepts({"1" + shift, "3-(1" + shift + ")^2"}));
  }
}

BOOST_AUTO_TEST_CASE(the_proof_for_a_system_refuses_a_wrong_multiplicity) {
  Kernel kernel(triple());
  for (std::size_t count = 0; count <= 7; ++count) {
    BOOST_TEST(kernel.proves({"1", "2"}, count) == (count == 3));
    BOOST_TEST(kernel.proves({"-3", "-6"}, count) == (count <= 1));
  }
  // A further zero between the polydiscs leaves no count right.
  Kernel crowded({"y-x^2", "(y-x^2)+(x-1)^2*(x-1-2^-97)"});
  for (std::size_t count = 0; count <= 4; ++count) BOOST_TEST(!crowded.proves({"1", "1"}, count));
  // The second equation varies only through the bend of the curve.
  Kernel bent({"y-1-(x-1)^5", "y-1"});
  for (std::size_t count = 1; count <= 6; ++count)
    BOOST_TEST(bent.proves({"1", "1"}, count) == (count == 5));
  BOOST_TEST(!Kernel({"y-1-(x-1)^9*2^790", "y-1-(x-1)"}).proves({"1", "1"}, 1));
}

BOOST_AUTO_TEST_CASE(the_proof_for_a_system_refuses_a_perturbed_one) {
  BOOST_TEST(Kernel(triple()).accepts({"1", "2"}));
  for (std::size_t count = 0; count <= 4; ++count)
    BOOST_TEST(!Kernel(triple("+1e-80")).proves({"1", "2"}, count));
  BOOST_TEST(!Kernel({"x^2+y^2-2+1e-25", "x-y"}).proves({"1", "1"}));
  // The two zeros are in the discs, but are not real.
  const Texts near_miss{"y-x", "(x-1)^2+1e-200"};
  BOOST_TEST(Kernel(near_miss).proves({"1", "1"}, 2));
  BOOST_TEST(!Kernel(near_miss).accepts({"1", "1"}));
  BOOST_TEST(!Kernel(near_miss).accepts({"1", "1"}, 200));
  BOOST_TEST(Kernel({"(x-1)^2", "(y-1)^2"}).accepts({"1", "1"}));
  BOOST_TEST(!Kernel({"(x-1)^2+1e-200", "(y-1)^2"}).accepts({"1", "1"}));
  BOOST_TEST(!Kernel({"x+y-1", "x-1e-200"}).accepts({"0", "1"}));
}

BOOST_AUTO_TEST_CASE(the_proof_for_a_system_needs_every_equation_analytic) {
  for (const std::string factor : {"/(x-1-2^-97)", "*sqrt(x-1+2^-97)", "*abs(y-1+2^-97)"}) {
    BOOST_TEST(!Kernel({"y-x", "(x-1)" + factor}).proves({"1", "1"}));
    BOOST_TEST(!Kernel({"y-x", "(x-1)^2" + factor}).proves({"1", "1"}, 2));
    BOOST_TEST(!Kernel({"y-x+0" + factor, "(x-1)^2"}).proves({"1", "1"}, 2));
  }
  BOOST_TEST(Kernel({"y-x", "(x-1)^2/(x-1-2^-60)"}).proves({"1", "1"}, 2));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
