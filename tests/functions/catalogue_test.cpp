#include <set>

#include "formula/builtins.hpp"
#include "multizero/solve/solve.hpp"
#include "proof/vicinity.hpp"
#include "support/support.hpp"

// Every check here runs over the whole catalogue, with the parameters of its reference values.
namespace multizero::test {

BOOST_AUTO_TEST_SUITE(functions_suite)

namespace {

using detail::Ball;
using detail::Defect;
using detail::Mag;

struct Reference {
  std::string name;
  std::string arguments;  ///< With Z for the one that is `real` + `imag` * i.
  std::string real;
  std::string imag;
  std::string value_real;
  std::string value_imag;

  [[nodiscard]] std::string call(const std::string& z = "x") const {
    return name + "(" + std::string(arguments).replace(arguments.find('Z'), 1, z) + ")";
  }
};

const std::vector<Reference>& references() {
  static const std::vector<Reference> all = [] {
    constexpr auto rows = std::to_array<std::array<const char*, 6>>({
#include "functions/references.inc"
    });
    std::vector<Reference> list;
    list.reserve(rows.size());
    for (const auto& row : rows) list.push_back({row[0], row[1], row[2], row[3], row[4], row[5]});
    return list;
  }();
  return all;
}

/// One formula for each descriptor and set of parameters.
std::set<std::string> calls_of_descriptors() {
  std::set<std::string> calls;
  for (const Reference& row : references()) {
    if (detail::functions_named(row.name)[0].formula.empty()) calls.insert(row.call());
  }
  return calls;
}

class Probe {
 public:
  Probe(const std::string& text, bool complex)
      : f_(text), problem_(f_.program(), complex, 100, detail::Deadline::max()) {}

  /// Whether the formula can be run like this.
  static bool allows(const std::string& text, bool complex) {
    return complex ? !text.starts_with("abs") : !Formula(text).is_complex();
  }

  std::vector<Ball> jet(const Ball& z, std::size_t terms, long bits = 200) {
    problem_.evaluate(problem_.whole(), z, terms, {bits});
    std::vector<Ball> coefficients;
    coefficients.reserve(terms);
    for (std::size_t k = 0; k < terms; ++k)
      coefficients.push_back(problem_.coefficient(problem_.whole(), k));
    return coefficients;
  }
  Ball value(const Ball& z, long bits = 200) { return jet(z, 1, bits)[0]; }
  Defect defect(const Ball& z) {
    value(z, 64);
    return problem_.values().defect(problem_.whole().node);
  }
  detail::Image image(const Ball& interval) {
    return image_of(problem_, problem_.whole(), interval, 64);
  }

 private:
  Formula f_;
  detail::Problem problem_;
};

template <std::invocable<const std::string&, Probe&, bool> Check>
void for_each_probe(Check check) {
  const detail::OperatorPrecision precision(600);
  for (const std::string& call : calls_of_descriptors()) {
    for (const bool complex : {false, true}) {
      if (!Probe::allows(call, complex)) continue;
      Probe probe(call, complex);
      BOOST_TEST_CONTEXT(call << (complex ? ", complex" : ", real")) {
        check(call, probe, complex);
      }
    }
  }
}

bool agree_to(const Ball& a, const Ball& b, double bits) {
  return (a - b).upper().log2() < std::max(b.log2(), 0.0) - bits;
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_function_has_reference_values) {
  const auto is_covered = [](const detail::Spelling& spelling) {
    return std::ranges::any_of(references(), [&](const Reference& row) {
      return row.name == spelling.name() &&
             detail::Spelling{"", row.arguments}.arity() == spelling.arity();
    });
  };
  for (const detail::Descriptor& f : detail::catalogue()) {
    BOOST_TEST(is_covered(f.spelling), f.spelling.names);
    BOOST_TEST(&detail::descriptor_of(detail::function_node(f.spelling.name())) == &f);
  }
  for (const detail::Definition& f : detail::definitions())
    BOOST_TEST(is_covered(f.spelling), f.spelling.names);
}

BOOST_AUTO_TEST_CASE(values_are_those_of_mpmath_in_balls_and_in_bare_runs) {
  const Digits digits(40);
  for (const Reference& row : references()) {
    const std::string call = row.call();
    const bool complex = row.imag != "0" || row.value_imag != "0" || Formula(call).is_complex();
    const std::string point = row.real + "+(" + row.imag + ")*i";
    const BigComplex expected(Big(row.value_real), Big(row.value_imag));
    BOOST_TEST_CONTEXT(row.call(point)) {
      const Ball found = Probe(call, complex).value(detail::constant_ball(Constant(point), 200));
      const Ball wanted =
          detail::constant_ball(Constant(row.value_real + "+(" + row.value_imag + ")*i"), 200);
      const detail::OperatorPrecision precision(200);
      BOOST_TEST(agree_to(found, wanted, 96), found.to_string(30));
      if (complex) {
        const Constant constant(row.call("(" + point + ")"));
        BOOST_TEST(agree(constant.value<BigComplex>(), expected, 28));
        BOOST_TEST(agree(constant.value<std::complex<double>>(),
                         expected.convert_to<std::complex<double>>(), 11));
      } else {
        const Constant constant(row.call(row.real));
        BOOST_TEST(agree(constant.value<Big>(), expected.real(), 28));
        BOOST_TEST(agree(constant.value<double>(), expected.real().convert_to<double>(), 11));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_function_with_poles_is_the_quotient_of_its_two_entire_parts) {
  const detail::OperatorPrecision precision(200);
  for (const detail::Descriptor& f : detail::catalogue()) {
    if (f.denominator.empty()) continue;
    const auto probe = [](const std::string& text) {
      const std::string with_z = text + "+0*z";
      return Probe(Formula(with_z, detail::named_by({with_z}, {{"b", "2.3"}})).to_string(), true);
    };
    Probe whole =
        probe(std::string(f.spelling.name()) + "(" + std::string(f.spelling.arguments) + ")");
    Probe top = probe(std::string(f.numerator));
    Probe bottom = probe(std::string(f.denominator));
    for (const Ball& z : {Ball(0.75, 0.25), Ball(-2.5, 1)}) {
      BOOST_TEST(agree_to(top.value(z) / bottom.value(z), whole.value(z), 150), f.spelling.names);
    }
  }
}

BOOST_AUTO_TEST_CASE(series_are_those_of_differences_at_a_higher_precision) {
  constexpr std::size_t terms = 5;
  constexpr double log_step = -70;
  for_each_probe([](const std::string& /*call*/, Probe& probe, bool complex) {
    for (const Ball& z : {Ball(), Ball(1), Ball(0.3125), Ball(-0.21875),
                          Ball(-2.375, complex ? 0.75 : 0), Ball(5.25, complex ? -1.5 : 0)}) {
      if (probe.defect(z.widened(Mag::from_log2(-40), complex)) != Defect::none) continue;
      const std::vector<Ball> jet = probe.jet(z, terms);
      std::vector<Ball> differences;
      differences.reserve(terms);
      for (std::size_t j = 0; j < terms; ++j) {
        differences.push_back(
            probe.value(z + Ball(static_cast<double>(j)).times_power_of_two(log_step), 500));
      }
      for (std::size_t k = 0; k < terms; ++k) {
        BOOST_TEST(agree_to(jet[k], differences[0], 50), "term " << k << " at " << z.to_string());
        for (std::size_t j = 0; j + k + 1 < terms; ++j) {
          differences[j] = (differences[j + 1] - differences[j]).times_power_of_two(-log_step) /
                           Ball(static_cast<double>(k + 1));
        }
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(series_gain_accuracy_with_the_precision_on_both_sides_of_the_plane) {
  constexpr std::size_t terms = 5;
  for_each_probe([](const std::string& /*call*/, Probe& probe, bool complex) {
    for (const Ball& z : {Ball(5.25, complex ? -1.5 : 0), Ball(-0.21875, complex ? 3 : 0),
                          Ball(-7.375, complex ? 0.25 : 0), Ball(-40.125, complex ? -2 : 0)}) {
      if (probe.defect(z.widened(Mag::from_log2(-40), complex)) != Defect::none) continue;
      const std::vector<Ball> coarse = probe.jet(z, terms, 200);
      const std::vector<Ball> fine = probe.jet(z, terms, 400);
      for (std::size_t k = 0; k < terms; ++k) {
        BOOST_TEST(fine[k].overlaps(coarse[k]), "term " << k << " at " << z.to_string());
        BOOST_TEST(agree_to(fine[k], fine[k].midpoint(), 200),
                   "term " << k << " at " << z.to_string());
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(random_balls_and_ranges_hold_the_values_at_their_points) {
  constexpr std::size_t terms = 3;
  Random random(1);
  int bounded = 0;
  int tried = 0;
  for_each_probe([&](const std::string& /*call*/, Probe& probe, bool complex) {
    for (int trial = 0; trial < case_count() / 50; ++trial) {
      const double scale = std::ldexp(1, random.between(-6, -1));
      const Ball centre(random.between(-64, 64) * scale,
                        complex ? random.between(-16, 16) * scale : 0);
      const double radius = std::ldexp(1, random.between(-10, 1));
      const bool is_box = complex || random.one_in(3);
      const Ball ball = centre.widened(Ball(radius).upper(), is_box);
      const std::vector<Ball> on_ball = probe.jet(ball, terms, 64);
      const Defect defect = probe.defect(ball);
      const detail::Image image =
          is_box ? detail::Image{{}, detail::Domain::some} : probe.image(ball);
      ++tried;
      bounded += on_ball[0].is_finite() ? 1 : 0;
      for (const double share : {-1.0, -0.25, 0.5, 1.0}) {
        const Ball z =
            centre +
            Ball(share * radius, is_box && defect == Defect::none ? std::abs(share) * radius : 0);
        const std::vector<Ball> at_point = probe.jet(z, terms);
        BOOST_TEST_CONTEXT("at " << z.to_string() << " within " << radius << " of "
                                 << centre.to_string()) {
          const bool has_value = at_point[0].is_finite();
          BOOST_TEST(
              (has_value || (defect != Defect::none && image.domain != detail::Domain::all)));
          if (!has_value) continue;
          BOOST_TEST((defect != Defect::undefined && image.domain != detail::Domain::none));
          BOOST_TEST((!at_point[0].is_below(image.values.low()) &&
                      !image.values.high().is_below(at_point[0])));
          for (std::size_t k = 0; k < (defect == Defect::none ? terms : 1); ++k) {
            BOOST_TEST((!on_ball[k].is_finite() || on_ball[k].overlaps(at_point[k])), "term " << k);
          }
        }
      }
    }
  });
  // Enclosures that said nothing would pass the checks above.
  BOOST_TEST(bounded > 3 * tried / 4);
}

// The cuts and poles are found from the values, and not from what the descriptors say of them.
BOOST_AUTO_TEST_CASE(no_proof_is_given_across_a_cut_or_a_pole) {
  int singular = 0;
  for_each_probe([&](const std::string& call, Probe& probe, bool complex) {
    for (const auto& [real, imag] : {std::pair{-3.0, 0.0},
                                     {-2.5, 0.0},
                                     {-1.0, 0.0},
                                     {-0.5, 0.0},
                                     {-0.25, 0.0},
                                     {0.0, 0.0},
                                     {0.5, 0.0},
                                     {1.0, 0.0},
                                     {2.5, 0.0},
                                     {0.0, 1.0},
                                     {0.0, -2.5}}) {
      if (!complex && imag != 0) continue;
      const Ball z(real, imag);
      const Ball step = Ball(1, 1).times_power_of_two(-30);
      const Ball middle = probe.value(z);
      const bool is_smooth =
          middle.is_finite() &&
          agree_to(probe.value(z + step) + probe.value(z - step), middle + middle, 45);
      if (is_smooth) continue;
      ++singular;
      BOOST_TEST((probe.defect(z.widened(Mag::from_log2(-20))) != Defect::none),
                 "at " << z.to_string());
      const std::string centre =
          std::to_string(real) + "+1e-8" + (complex ? "+(" + std::to_string(imag) + ")*i" : "");
      BOOST_TEST(!proves_zero_count(Formula(call + "-1e30"), centre, "1e-6", 0), "at " << centre);
    }
  });
  BOOST_TEST(singular > 300);
  BOOST_TEST(proves_zero_count(Formula("besselk(0,x)-1e30"), "2+0*i", "1e-6", 0));
}

BOOST_AUTO_TEST_CASE(a_real_function_is_undefined_only_where_the_principal_value_is_not_real) {
  for_each_probe([](const std::string& call, Probe& probe, bool complex) {
    if (complex || !Probe::allows(call, true)) return;
    Probe principal(call, true);
    for (const double x : {-2.75, -0.75, -0.25, 0.25, 2.75}) {
      const Ball value = principal.value(Ball(x));
      if (probe.defect(Ball(x)) == Defect::undefined) {
        BOOST_TEST((!value.is_finite() || value.imag_part().excludes_zero()), "at " << x);
      } else if (probe.defect(Ball(x)) == Defect::none && !call.starts_with("cbrt")) {
        BOOST_TEST(agree_to(probe.value(Ball(x)), value, 100), "at " << x);
      }
    }
  });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
