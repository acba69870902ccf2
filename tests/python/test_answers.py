import csv
import decimal
import doctest
import math
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import unittest
import warnings
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy
import sympy

import multizero as mz
from harness import ROOT


class RootTest(unittest.TestCase):
    def assert_root(self, found, expected, multiplicity=1, certified=True):
        """`expected` computes the root in mpmath."""
        with mpmath.workdps(found.digits + 30):
            root = mpmath.mpmathify(expected())
            self.assertLessEqual(abs(found.to_mpf() - root), abs(root) * mpmath.mpf(10)**(1 - found.digits), found)
        self.assertEqual((found.multiplicity, found.certified), (multiplicity, certified))


def dottie():
    return mpmath.findroot(lambda x: mpmath.cos(x) - x, 0.74)


class Forms(RootTest):
    def test_the_docstring(self):
        self.assertEqual(tuple(doctest.testmod(mz)), (0, 3))

    def test_text_lambda_numpy_and_sympy_are_proved(self):
        t = sympy.Symbol("E")
        for f in ("(cos(x)-x)^3", lambda x: (mz.cos(x) - x)**3, lambda x: (numpy.cos(x) - numpy.float64(1) * x)**3, (sympy.cos(t) - t)**3):
            self.assert_root(mz.solve(f, 1, digits=60), dottie, 3)

    def test_a_root_lists_what_is_proved(self):
        self.assertEqual(list(mz.solve(lambda x: x - mz.sin(x), 1).proved), ["count", "one_root", "real", "zero"])
        self.assertEqual(list(mz.solve("(x-1)^2+1-200*hyp1f1(1,2,-200)", 0, digits=15).proved), ["count"])
        self.assertEqual([list(root.proved) for root in mz.roots("x^2+1")], 2 * [["count", "one_root"]])
        self.assertEqual(list(mz.solve_system(lambda x, y: [x * y - 1, x - y], [2, 2]).proved), ["count", "one_root", "real"])

    def test_a_branch_comes_last_as_in_mpmath(self):
        for f in (lambda x: x - mz.lambertw(2, -1), sympy.Symbol("x") - sympy.LambertW(2, -1)):
            self.assert_root(mz.solve(f, 1j), lambda: mpmath.lambertw(2, -1))

    def test_operators_keep_their_order(self):
        found = mz.solve(lambda x: 2 - (3 - x) - -x**2 / (2 * (-2)**2) + 2**-x * 0 + (-x)**3 / (1 / Fraction(1, 2)) + 2**3**0 - 1, 2)
        self.assert_root(found, lambda: mpmath.findroot(lambda x: x + x**2 / 8 - x**3 / 2, 1.5))

    def test_every_function_means_what_mpmaths_does(self):
        arguments = {"lambertw": [], "polygamma": [2]}
        checked = 0
        for written, _, _ in mz._core.functions():
            name = written.partition("(")[0]
            if name in ("sum", "prod", "if", "Piecewise"):
                continue
            ours = getattr(mz, name.replace(".", "_"))
            if hasattr(mpmath, name) and name not in ("diff", "ncdf", "npdf", "laguerre"):
                with self.subTest(name), mpmath.workdps(40):
                    x = mpmath.mpf(7) / (3 if name in ("acosh", "asec", "acsc", "acoth") else 11)
                    values = [*arguments.get(name, [3, 2, 4][:written.count(",")]), x]
                    self.assertLess(abs(ours(*values) / getattr(mpmath, name)(*values) - 1), 1e-38)
                    checked += 1
        self.assertGreater(checked, 60)

    def test_a_recurrence_is_not_written_out(self):
        def chebyshev(x):
            before, now = 1, x
            for _ in range(299):
                before, now = now, 2 * x * now - before
            return now
        self.assert_root(mz.solve(chebyshev, "0.005"), lambda: mpmath.sin(mpmath.pi / 600))

    def test_pieces_integrals_and_derivatives(self):
        self.assert_root(mz.solve(lambda x: mz.where((x > 0) & ~(x > 3), x * x - 2, 1 + x * x), 1), lambda: mpmath.sqrt(2))
        self.assert_root(mz.solve(lambda x: mz.where((x > 1) != (x > 2), x - 5, x - 7), 4), lambda: 7)
        self.assert_root(mz.solve(lambda x: mz.integral(lambda t: x * t * t, 0, x) - 3, 1), lambda: mpmath.sqrt(3))
        self.assert_root(mz.solve(lambda x: mz.diff(x * mz.exp(-x), x, 2), 1), lambda: 2)

    def test_sympy(self):
        x, k, a = sympy.symbols("x k a")
        for f, root in ((sympy.Eq(x**2, sympy.GoldenRatio), lambda: mpmath.sqrt(mpmath.phi)),
                        (x - sympy.EulerGamma - sympy.Rational(1, 3), lambda: mpmath.euler + mpmath.mpf(1) / 3),
                        (sympy.Piecewise((x - 9, x < 0), (x * x - 2, True)), lambda: mpmath.sqrt(2)),
                        (sympy.Sum(k * x, (k, 1, 4)) - sympy.Integral(k**2, (k, 0, 3)), lambda: mpmath.mpf("0.9")),
                        (sympy.Poly(x**2 - 3), lambda: mpmath.sqrt(3))):
            self.assert_root(mz.solve(f, sympy.pi / 3), root)
        self.assert_root(mz.solve(x**2 - a, 1, parameters={a: "0.1"}), lambda: mpmath.sqrt(mpmath.mpf("0.1")))
        self.assert_root(mz.solve(sympy.erfi(x) - a, 1, parameters={a: 2}), lambda: mpmath.findroot(lambda t: mpmath.erfi(t) - 2, 1), certified=False)
        self.assert_root(mz.solve(sympy.sympify("erfi(x) - erfi(1/3)", evaluate=False), 1), lambda: mpmath.mpf(1) / 3, certified=False)
        e = sympy.Symbol("e")
        self.assert_root(mz.solve(sympy.Shi(e) - sympy.E / sympy.Sum(1 / k**2, (k, 1, 3)), 1, digits=25),
                         lambda: mpmath.findroot(lambda t: mpmath.shi(t) - mpmath.e * 36 / 49, 1), certified=False)
        self.assertRaisesRegex(ValueError, "undefined functions", mz.solve, sympy.Function("gamma")(x) - 2, 1)
        self.assertRaisesRegex(ValueError, r"\[a, x\]", mz.solve, x - a, 1)

    def test_parameters(self):
        for f in ("x^2 - a", lambda x, a: x * x - a):
            self.assert_root(mz.solve(f, 1, parameters={"a": Fraction(1, 3)}), lambda: 1 / mpmath.sqrt(3))
        self.assert_root(mz.solve("sin(x)", interval=("L/2", "3*L/2"), parameters={"L": mz.pi}), lambda: mpmath.pi)


class Numbers(RootTest):
    def test_a_constant_that_mpmath_rounds_is_never_recorded(self):
        for f, root in ((lambda x: x * x - mpmath.pi, lambda: mpmath.sqrt(mpmath.pi)),
                        (lambda x: mz.sin(x) - mpmath.mpf("0.1"), lambda: mpmath.asin(mpmath.mpf("0.1"))),
                        (lambda x: x - mpmath.fsum([1, mpmath.mpf(2)**-300]) + 0.5, lambda: 0.5),
                        (lambda x: sum(x**k / math.factorial(k) for k in range(mpmath.mp.dps)) - 2, lambda: mpmath.log(2)),
                        (lambda x: mpmath.mpf(1) * mz.pi - x, lambda: mpmath.pi)):
            self.assert_root(mz.solve(f, 0.5), root, certified=False)
        self.assert_root(mz.solve(lambda x: mpmath.mpf(2) * x - 1, 1), lambda: 0.5)

    def test_a_rounded_float_is_warned_of(self):
        x = sympy.Symbol("x")
        for f in (lambda x: x - 0.1, x - 0.1):
            with self.assertWarns(mz.RoundedConstantWarning) as caught:
                found = mz.solve(f, 1)
            self.assertEqual(caught.filename, __file__)
            self.assertIn("exact binary value", found.message)
            self.assert_root(found, lambda: 0.1)
        third = mpmath.mpf(1) / 3
        for f, given in ((lambda x: mpmath.sin(x) - 1 / 3, {}), (lambda x: mpmath.sin(x) - third, {}), (lambda x: mpmath.log(x) - math.sqrt(2), {}),
                         (lambda x: mpmath.besselj(0.1, x) - 0.5, {}), (lambda x, a: mpmath.sin(x) - a, {"a": 0.1}), ("sin(x) = a", {"a": 0.1}),
                         (lambda x: mpmath.det(mpmath.matrix([[mpmath.sin(x), 0.1], [1, x]])), {}), (lambda x: mpmath.exp(x) - 6.02e23, {}),
                         (lambda x: x + 1 - Decimal(2).sqrt(), {}), (lambda x: x - (Decimal(2).sqrt() - 1), {})):
            with self.assertWarns(mz.RoundedConstantWarning):
                self.assertIn("0.1", mz.solve(f, 1, parameters=given).message)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            mz.solve(lambda x: (mpmath.cos(x) - x / mpmath.factorial(25) - mpmath.mpf("0.1") * 2.5)**3 if x > 0.1 else 1, 1)
            mz.solve(lambda x: mpmath.quad(lambda t: mpmath.exp(-t * t), [0, x]) - 0.5, 0.5, digits=10)
            for tenth in (mz.exact("0.1"), Decimal("0.1"), Fraction(1, 10)):
                self.assert_root(mz.solve(lambda x: 2.5 * (x - tenth), 0.3), lambda: mpmath.mpf("0.1"))

    def test_a_root_converts_whatever_the_precision(self):
        found = mz.solve("x^2 = 2", 1, digits=5000)
        self.assertEqual(len(str(found.root)), 5001)
        self.assertEqual((float(found), float(found.root)), (math.sqrt(2),) * 2)
        self.assertEqual(mpmath.mp.dps, 15)
        values = [found.to_mpf(), found.root.to_mpf(), mpmath.mpmathify(found.root), mpmath.mpmathify(found)]
        with mpmath.workdps(5100):
            for value in (*values, mpmath.mpf(found.root), mpmath.mpf(found)):
                self.assertLess(abs(value**2 - 2), mpmath.mpf("1e-4998"))
        with decimal.localcontext(decimal.Context(5000)):
            self.assertEqual((Decimal(found.root), found.to_decimal()), (Decimal(2).sqrt(),) * 2)

    def test_arithmetic_on_a_root_keeps_its_digits(self):
        root = mz.solve("x^2 = 2", 1, digits=90).root
        self.assertLess(abs(-(3 * root / 3)**2 + 2), Decimal("1e-87"))
        self.assertEqual((root + 0.5, 1j * root, len(str(round(root, 60)))), (math.sqrt(2) + 0.5, 1j * math.sqrt(2), 62))

    def test_starts_are_exact(self):
        with mpmath.workdps(120):
            above = 1 + mpmath.mpf("1.1e-100")
        below = Decimal("0." + "9" * 99 + "89")
        for start, sign in ((above, 1), (below, -1), (Fraction(below), -1), (str(below), -1)):
            self.assertEqual(mz.solve("(x-1)^2 = 1e-200", start, digits=101).root.compare(1), sign)
        self.assertEqual([len(mz.roots("x - 0.1", interval=(low, 1))) for low in (0.1, "0.1", numpy.float32(0.1), numpy.int64(0))], [0, 1, 0, 1])

    def test_complex_roots(self):
        for start in (1j, mpmath.mpc(0.1, 1), "i", numpy.complex128(1j)):
            found = mz.solve("(x^2+2)^2", start, digits=20)
            self.assert_root(found, lambda: mpmath.sqrt(-2), 2)
        self.assertEqual((str(found.root), complex(found)), ("0+1.4142135623730950488j", 1j * math.sqrt(2)))
        self.assertRaisesRegex(TypeError, "complex", float, found)
        self.assertEqual(mz.solve("(x^2+2)^2", found, known_roots=[found]).root.imag.compare(0), -1)

    def test_results_and_errors_pickle(self):
        found = pickle.loads(pickle.dumps(mz.roots("x^2 = 2", digits=5)))
        self.assertEqual((found.complete, str(found[1].root), found[1].radius), (True, "1.4142", Decimal("6e-5")))
        with self.assertRaises(mz.SolveError) as caught:
            mz.solve("exp(x)", 0)
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).status, "flat_tail")


class BlackBoxes(RootTest):
    def test_no_digit_of_the_reference_roots_is_wrong(self):
        with open(ROOT / "data" / "reference_roots.tsv") as file:
            cases = list(csv.DictReader(file, delimiter="\t"))
        for case in cases:
            code = re.sub(r"\b(\d[\d.]*(e-?\d+)?)", r"mpf('\1')", case["expression"]).replace("^", "**")
            with self.subTest(case["expression"]):
                try:
                    found = mz.solve(lambda x: eval(code, {**vars(mpmath), "x": mpmath.mpmathify(x)}), case["x0"], time_limit=300)
                except mz.SolveError:
                    self.assertEqual(case["roots"], "")
                    continue
                roots = [root.split(",") for root in case["roots"].split("|")]
                self.assert_root(found, lambda: min((mpmath.mpc(*root) for root in roots), key=lambda root: abs(root - found.to_mpf())),
                                 float(case["multiplicity"]), certified=False)

    def test_what_cannot_be_recorded(self):
        def swallows(x):
            try:
                return x - 1 if x < 0 else x * x - 2
            except TypeError:
                return x - 5

        def swallows_mpmaths(x):
            try:
                return mpmath.fabs(x)**2 - 2
            except TypeError:
                return mpmath.mpf(1) * x - 5
        for f in (swallows, swallows_mpmaths):
            self.assert_root(mz.solve(f, 1), lambda: mpmath.sqrt(2), certified=False)
        warnings.simplefilter("ignore", mz.RoundedConstantWarning)
        self.assert_root(mz.solve(lambda x: mz.cos(x) - x if x < mz.pi else 1, 1), dottie, certified=False)
        self.assert_root(mz.solve(mpmath.sin, 3, derivative=mpmath.cos), lambda: mpmath.pi, certified=False)
        self.assert_root(mz.solve(lambda x: mpmath.besselj(0, x)**2, interval=(2, 3)), lambda: mpmath.besseljzero(0, 1), 2, certified=False)
        self.assert_root(mz.solve(mpmath.zeta, 0.5 + 14j, digits=15), lambda: mpmath.zetazero(1), certified=False)
        self.assert_root(mz.solve(lambda a: mz.solve(lambda x: x**3 + x - a, 1, digits=mpmath.mp.dps).to_mpf() - 2, 5), lambda: 10, certified=False)
        self.assert_root(mz.solve(lambda x: mz.where(~(x > 1), x - 5, x - 7) * mpmath.exp(x), 4), lambda: 7, certified=False)
        self.assert_root(mz.solve(lambda x: numpy.real(mz.exp(1j * x)) - 0.5, 1), lambda: mpmath.pi / 3, certified=False)
        self.assert_root(mz.solve(lambda x: mpmath.exp(mpmath.exp(x)) - 5, -20), lambda: mpmath.log(mpmath.log(5)), certified=False)
        self.assert_root(mz.solve(lambda x: mpmath.polyval([math.comb(40, k) * 3**k * (-1)**k for k in range(40, -1, -1)], +mpmath.mpf(x)), 1, digits=10),
                         lambda: mpmath.mpf(1) / 3, 40, certified=False)
        self.assertRaisesRegex(ValueError, "only solve takes a black box", mz.roots, mpmath.sin, interval=(0, 1))

    def test_floats_inside_are_noticed(self):
        def at_low_precision(x):
            with mpmath.workdps(25):
                return mpmath.cos(x) - x
        for f in (lambda x: math.cos(x) - x, lambda x: float(x)**2 - 2, at_low_precision):
            self.assertRaisesRegex(mz.SolveError, "ignores the precision", mz.solve, f, 1)
        with self.assertWarnsRegex(mz.RoundedConstantWarning, "makes a float"):
            mz.solve(lambda x: mpmath.fabs(x) - 30 * math.tanh(x), 30)

    def test_exceptions_pass_through_but_for_mpmaths_poles(self):
        def fails_near_the_root(x):
            return mpmath.sin(x) if abs(x - 3) < 0.125 else {}["own"]
        self.assertRaises(KeyError, mz.solve, fails_near_the_root, 3)
        self.assertRaises(ZeroDivisionError, mz.solve, lambda x: mpmath.sin(x) / 0, 3)
        self.assertEqual(mpmath.mp.dps, 15)
        self.assertAlmostEqual(abs(float(mz.solve(lambda x: mpmath.sin(x) / x, 0))), math.pi)


class Lists(RootTest):
    def test_roots_are_a_sequence(self):
        found = mz.roots("sin(x)", interval=(1, 10))
        self.assertEqual((len(found), found.complete, found.undecided), (3, True, []))
        for k, root in enumerate(found, 1):
            self.assert_root(root, lambda: k * mpmath.pi)
        self.assertEqual([len(mz.roots(lambda z: z**3 - 1, **region)) for region in ({}, {"box": (-1, 0, -1, 1)}, {"disc": (1, 0.5)})], [3, 2, 1])
        self.assert_root(mz.roots(mz.J0, interval=(0, math.inf), count=2)[-1], lambda: mpmath.besseljzero(0, 2))

    def test_systems(self):
        x, y = sympy.symbols("x y")
        for equations, names in ((lambda x, y: [x * x - 2, (y - x)**2], None), (lambda v: (v[0]**2 - 2, (v[1] - v[0])**2), None),
                                 (["x^2 = 2", "(y-x)^2"], "x, y"), ([x**2 - 2, (y - x)**2], None),
                                 ([lambda zeta, e: zeta**2 - 2, lambda zeta, e: (e - zeta)**2], None)):
            found = mz.solve_system(equations, (1, 1.5), variables=names, digits=10)
            self.assertEqual((list(map(str, found.x)), found.multiplicity, found.certified), (["1.414213562"] * 2, 2, True))
        found = mz.solve_system(lambda v: numpy.exp(v) - numpy.array([2, 3]), numpy.ones(2))
        self.assertAlmostEqual(float(found.x[1]), math.log(3))


class Failures(unittest.TestCase):
    def test_a_failed_search_carries_its_status(self):
        for search, status in ((lambda: mz.solve("x^2+1", 1), "no_real_root"), (lambda: mz.solve("x^2+1", interval=(0, 1)), "no_root_in_interval"),
                               (lambda: mz.solve_system(lambda x, y: [x - y, 2 * x - 2 * y], (1, 2)), "not_isolated"),
                               (lambda: mz.roots("sin(x)", interval=(0, 1e9), time_limit=0.05), "time_limit")):
            with self.assertRaises(mz.SolveError) as caught:
                search()
            self.assertEqual((caught.exception.status, caught.exception.result.status), (status, status))

    def test_bad_input_is_a_value_error(self):
        for arguments, options, message in ((("1/2x", 1), {}, "ambiguous"), (("x-a", 1), {}, r"parameters=\{'a': 1\}"), ((7, 1), {}, "f must be"),
                                            (("x", math.nan), {}, "NaN"), (("x", object()), {}, "x0"), (("x", 1), {"digits": 0}, "digits"),
                                            (("x", 1), {"digits": "many"}, "digits"), (("x",), {"interval": (1,)}, "interval"),
                                            (("x", 1), {"parameters": {"b": 1}}, "'b'"), ((lambda x, y: x, 1), {}, "cannot be called"),
                                            ((lambda x: x * x == 2, 1), {}, "comparison"), (("x", 1), {"known_roots": 1}, "known_roots"),
                                            ((lambda x: x ^ 2, 1), {}, r"x\*\*2"), ((lambda x: None, 1), {}, "NoneType"),
                                            ((lambda x: mz.besselj(x), 1), {}, r"besselj\(n,z\)"), (("x\ud800", 1), {}, "f: ")):
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                mz.solve(*arguments, **options)


class Threads(unittest.TestCase):
    def test_other_threads_run_during_a_call(self):
        """The worker never lets go of the interpreter's lock of its own accord, nor is it made to."""
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        order = []

        def work():
            mz.solve("cos(x) = x", 1, digits=100_000)
            order.append("worker")
        worker = threading.Thread(target=work)
        worker.start()
        order.append("main")
        worker.join()
        self.assertEqual(order, ["main", "worker"])

    def test_ctrl_c_interrupts(self):
        for call in ("mz.roots('sin(x)', interval=(0, 30000), digits=20000, time_limit=1000)",
                     "mz.compare(problems='standard', tolerance='1e-20000', time_limit=1000)",
                     "mz.solve(mpmath.zeta, 0.5 + 14j, digits=9000, time_limit=1000)"):
            script = f"import mpmath, multizero as mz\nprint(flush=True)\n{call}"
            with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env=os.environ,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
                child.stdout.readline()
                threading.Timer(0.3, child.send_signal, [signal.SIGINT]).start()
                try:
                    self.assertIn("KeyboardInterrupt", child.communicate(timeout=100)[1])
                finally:
                    child.kill()
