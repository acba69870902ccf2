#include <Eigen/Sparse>

#include "multizero/iterate.hpp"
#include "multizero/solve/solve_system.hpp"
#include "multizero/systems.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(systems_suite)

namespace {

using Doubles = Vector<double>;

Doubles cosine_map(const Doubles& x) { return (x.reverse().array().cos() + x.sum() / 20).matrix(); }

/// Steps to a residual below 1e-8, or 0 for a failure.
template <class System>
std::size_t steps_of(System system, const Doubles& x0, AndersonOptions<double> anderson) {
  const SystemRun<double> run = newton_anderson_system(
      system, x0, {.anderson = anderson, .residual_tolerance = 1e-8, .max_iterations = 60});
  return run.converged() ? run.iterations : 0;
}

}  // namespace

BOOST_AUTO_TEST_CASE(depth_zero_is_the_plain_iteration) {
  Doubles x{{0.0, 1.0, 2.0}};
  const SystemRun<double> run = anderson(
      cosine_map, x, {.anderson = {.depth = 0}, .max_iterations = 6, .keep_history = true});
  BOOST_TEST(run.history.size() == 7U);
  for (const SystemStep<double>& step : run.history) {
    BOOST_TEST((step.x - x).norm() < 1e-14);
    x = cosine_map(x);
  }
  AndersonStepper<double> damped({.depth = 0, .damping = 0.25});
  BOOST_TEST(damped.step(Doubles{{1.0}}, Doubles{{4.0}})[0] == 2);
}

BOOST_AUTO_TEST_CASE(a_linear_map_is_solved_once_the_depth_spans_it) {
  // More rows than one block of the factorisation, and three distinct eigenvalues.
  Doubles rates(1500);
  for (Eigen::Index k = 0; k < rates.size(); ++k)
    rates[k] = std::array{0.2, 0.9, 1.5}[static_cast<std::size_t>(k / 500)];
  const auto g = [&](const Doubles& x) -> Doubles { return rates.array() * x.array() + 1; };
  const Doubles fixed_point = 1 / (1 - rates.array());
  for (const double damping : {1.0, 0.5}) {
    const auto run = anderson(g, Doubles(Doubles::Zero(1500)),
                              {.anderson = {.depth = 3, .damping = damping}, .max_iterations = 4});
    BOOST_TEST((run.x - fixed_point).norm() < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(rank_deficiency_follows_the_rule) {
  const SystemRun<double> deep =
      anderson(cosine_map, Doubles{{0.0, 1.0}}, {.anderson = {.depth = 10}});
  BOOST_TEST(deep.converged());
  BOOST_TEST((cosine_map(deep.x) - deep.x).norm() < 1e-13);

  AndersonStepper<double> stepper({.depth = 3});
  const Doubles w{{1.0, 2.0, 3.0}};
  stepper.step(w, w);
  BOOST_TEST((stepper.step(w, w) == 2 * w));  // A repeated step
  BOOST_TEST(stepper.rank() == 0);
  stepper.step(2 * w, 3 * w);
  BOOST_TEST(stepper.step(3 * w, 4 * w).allFinite());  // Parallel differences
  BOOST_TEST(stepper.rank() == 1);
  const double tiny = 1e-200;
  stepper.restart();
  stepper.step(0 * w, tiny * w);
  BOOST_TEST(agree(stepper.step(tiny * w, tiny / 2 * w)[0], 2 * tiny, 13));
}

BOOST_AUTO_TEST_CASE(published_step_counts) {
  const auto singular = []<class T>(const Vector<T>& x) {
    return Vector<T>{{x[0] + 10 * x[1], std::sqrt(5.0) * (x[2] - x[3]), pow(x[1] - 2 * x[2], 2),
                      std::sqrt(10.0) * pow(x[0] - x[3], 2)}};
  };
  const Doubles start{{3.0, -1.0, 0.0, 1.0}};
  BOOST_TEST(steps_of(singular, start, {.depth = 0}) == 16U);
  BOOST_TEST(steps_of(singular, start, {.depth = 1}) == 3U);

  const auto badly_scaled = []<class T>(const Vector<T>& x) {
    return Vector<T>{{1e4 * x[0] * x[1] - 1, exp(-x[0]) + exp(-x[1]) - 1.0001}};
  };
  const Doubles corner{{0.0, 1.0}};
  BOOST_TEST(steps_of(badly_scaled, corner, {.depth = 0}) == 12U);
  BOOST_TEST(steps_of(badly_scaled, corner, {.depth = 1}) == 0U);
  BOOST_TEST(steps_of(badly_scaled, corner, {.safeguard = Safeguard::standard}) == 9U);
}

BOOST_AUTO_TEST_CASE(the_safeguard_scales_gamma_as_published) {
  // From w = 1 to w = 1/2: gamma = -1 and eta = 1/2, so gamma becomes beta/(beta - 1).
  for (const auto& [kind, beta] :
       {std::pair{Safeguard::standard, 0.45}, {Safeguard::adaptive, 0.25}}) {
    AndersonStepper<double> stepper({.safeguard = kind});
    stepper.step(Doubles{{0.0}}, Doubles{{1.0}});
    BOOST_TEST(agree(stepper.step(Doubles{{1.0}}, Doubles{{0.5}})[0],
                     1.5 - (0.5 * beta / (beta - 1)), 14));
  }
}

BOOST_AUTO_TEST_CASE(a_sparse_problem_with_its_own_linear_solve) {
  constexpr int n = 200;
  Eigen::SparseMatrix<double> laplacian(n, n);
  for (int k = 0; k < n; ++k) {
    laplacian.insert(k, k) = 2;
    if (k > 0) laplacian.insert(k, k - 1) = laplacian.insert(k - 1, k) = -1;
  }
  const Doubles root = Doubles::LinSpaced(n, 1, 2);
  const auto left = [&](const Doubles& x) -> Doubles { return laplacian * x + x.cwiseAbs2(); };
  const auto solve = [&](const Doubles& x, const Doubles& b) -> Doubles {
    Eigen::SparseMatrix<double> slopes = laplacian;
    slopes.diagonal() += 2 * x;
    return Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(slopes).solve(b);
  };
  const auto f = [&](const Doubles& x) -> Doubles { return left(x) - left(root); };
  BOOST_TEST(
      (newton_anderson_system(with_linear_solve(f, solve), Doubles(Doubles::Ones(n))).x - root)
          .norm() < 1e-12);
}

BOOST_AUTO_TEST_CASE(failures_are_named_and_a_singular_root_is_none) {
  const Doubles start{{1.0, 1.0}};
  const auto parallel = []<class T>(const Vector<T>& x) {
    return Vector<T>{{x[0] + x[1], x[0] + x[1] - 1}};
  };
  BOOST_TEST(newton_anderson_system(parallel, start).status == Status::singular_jacobian);
  const auto undefined = []<class T>(const Vector<T>& x) {
    return Vector<T>{{log(x[0]) + 5, x[1]}};
  };
  BOOST_TEST(newton_anderson_system(undefined, start).status == Status::domain_error);
  const auto tangent = []<class T>(const Vector<T>& x) { return Vector<T>{{tan(x[0]), x[1] - 1}}; };
  BOOST_TEST(newton_anderson_system(tangent, Doubles{{1.4, 1.0}}, {.tolerance = 1e-10}).status ==
             Status::pole);
  const auto squares = []<class T>(const Vector<T>& x) {
    return Vector<T>{{pow(x[0] - 1, 2), pow(x[1] - 3, 2)}};
  };
  const SystemRun<double> landed = newton_anderson_system(squares, start);
  BOOST_TEST(landed.converged());
  BOOST_TEST(landed.x[1] == 3);
  BOOST_TEST(
      anderson([](const Doubles& x) -> Doubles { return 3 * x; }, start, {.anderson = {.depth = 0}})
          .status == Status::diverged);
  BOOST_TEST(refuses([&] { newton_anderson_system(squares, Doubles{{1.0, 2.0, 3.0}}); },
                     "f(x) has size 2, but x has size 3"));
  BOOST_TEST(refuses(
      [&] {
        anderson(cosine_map, start, {.anderson = {.depth = 2, .safeguard = Safeguard::standard}});
      },
      "depth 1"));
}

BOOST_AUTO_TEST_CASE(the_lambda_of_a_bare_run_can_be_solved_with_a_proof) {
  const auto f = []<class T>(const Vector<T>& x) {
    return Vector<T>{{x.squaredNorm() - 2, pow(x[0] - x[1], 2)}};
  };
  const SystemSolution root = solve_system(f, {1, 2});
  BOOST_TEST(root.certified);
  BOOST_TEST(root.multiplicity == 2U);
  BOOST_TEST(root.values<double>() == std::vector<double>({1, 1}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
