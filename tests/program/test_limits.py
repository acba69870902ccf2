"""Hostile sizes and failing outputs. The harness's timeout only guards against a hang."""
import json
import math
import os
import resource
import sys

from harness import SANITIZED, ProgramTest


def two_gigabytes():
    if not SANITIZED and sys.platform == "linux":  # A sanitizer reserves terabytes of address space, and so does macOS.
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def small_stack():
    resource.setrlimit(resource.RLIMIT_STACK, ((8 if SANITIZED else 1) << 19,) * 2)


def full_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))


class Limits(ProgramTest):
    def test_past_a_limit_the_refusal_is_clear(self):
        self.write("long.csv", "expression,x0\n" + "x+" * 6_000_000 + "x,1\n")
        self.assertIn("longer than the limit", self.multizero("solve", "--batch", "long.csv", status=2).stdout)
        for arguments, message in [
            (["solve", "x", "--x0", "1", "--digits", "1e9"], "1000000"),
            (["solve", "(" * 5000 + "x" + ")" * 5000, "--x0", "1"], "nested deeper"),
            (["solve", "x-1e99999999999999999999", "--x0", "1"], "exponent"),
            (["solve", "x", "--x0", "9^9^9"], "out of range"),
            (["solve", "2+2", "--x0", "1"], "no variable"),
            (["trace", "x", "--x0", "1", "--max-iter", "99999999999"], "100000"),
            (["trace", "x", "--x0", "1", "--tol", "1e-900000"], "digits"),
            (["trace", "x-1e-400", "--x0", "1", "--double"], "out of range"),
            (["trace", "+".join(f"x^{k}" for k in range(9000)), "--x0", "1", "--digits", "1000000"], "400 MB"),
            (["basins", "x", "--box", "0,1,0,1", "--size", "100000", "--out", "p.png"], "5000"),
            (["roots", "x^100000-1"], "degree"),
        ]:
            with self.subTest(str(arguments)[:80]):
                self.assert_refused(arguments, message, preexec_fn=two_gigabytes)

    def test_below_the_limits_there_is_an_answer_or_a_reason(self):
        polynomial = "+".join(f"{k % 7 + 1}*x^{k}" for k in range(10_000))
        for formula, start in [("sin(exp(exp(x)))", "20"), ("x^(10^100)", "2"), ("x-9^9^9^9", "1"), ("x-x", "1"),
                               (polynomial, "-0.5"), ("tanh(x/1e-392)-74/97", "93337e-395"), ("gamma(x)-2", "1e9"),
                               ("(" * 990 + "x" + ")" * 990, "1")]:
            for command, x0 in (("solve", start), ("trace", start), ("solve", start + "+i/9"), ("trace", start + "+i/9")):
                with self.subTest(formula[:30], command=command, x0=x0):
                    result = self.multizero(command, formula, "--x0", x0, "--time-limit", "2", status=None, preexec_fn=two_gigabytes)
                    self.assertIn(result.returncode, (0, 1), result.stderr)
                    self.assertRegex(result.stdout, r"(?m)^status +[a-z_]+$")

    def test_the_stack_does_not_grow_with_the_precision(self):
        pieces = "integral(Piecewise((1,t<0),(2,t>0)),t,-1,x)"  # It is x + 1 below 0, and 2x + 1 above.
        for arguments, root in [([pieces + "-1", "--in", "-0.5,1"], 0), ([pieces + "-2", "--in", "-0.5,1"], 0.5),
                                (["integral(sqrt(t),t,0,1)-x", "--digits", "4000"], 2 / 3)]:
            with self.subTest(arguments[0]):
                result = self.multizero("solve", *arguments, "--time-limit", "3", "--format=json", status=None, preexec_fn=small_stack)
                self.assertIn(result.returncode, (0, 1), result.stderr)
                answer = json.loads(result.stdout)
                self.assertIn(answer["status"], ("converged", "time_limit", "precision_exhausted"))
                if answer["status"] == "converged":
                    self.assertAlmostEqual(float(answer["root"]), root, 15)

    def test_a_complex_start_a_hair_off_the_real_axis(self):
        for formula, root in [("x^2.5-2", 2 ** 0.4), ("atan(x)-1", math.tan(1)), ("sin(x)/cos(x)-3", math.atan(3)),
                              ("cbrt(x)-1.1", 1.331), ("cosh(x)-2", math.acosh(2))]:
            with self.subTest(formula):
                last = self.json("trace", formula, "--x0", "1.3+1e-999999*i")["steps"][-1]
                self.assertAlmostEqual(complex(float(last["x"]), float(last["x_imag"])), root, 14)

    def test_a_search_along_a_level_tail_ends(self):
        result = self.multizero("solve", "exp(x)^2+2", "--x0", "0.5", status=1, preexec_fn=two_gigabytes)
        self.assertIn("levels out", result.stdout)

    def test_output_that_cannot_be_written(self):
        solve = ["solve", "x", "--x0", "1"]
        if os.path.exists("/dev/full"):
            with open("/dev/full", "w") as full:
                self.assert_refused(solve, "No space left", stdout=full)
        reader, writer = os.pipe()
        os.close(reader)
        self.assert_refused(solve, "Broken pipe", stdout=writer)
        os.close(writer)
        self.assert_refused(["trace", "x", "--x0", "1", "--plot", "none/p.svg"], "cannot write none/p.svg")
        self.assert_refused(["reproduce", "--out", self.write("file", "") + "/paper"], "cannot create")

    def test_an_existing_file_survives_a_failure(self):
        self.write("p.png", "old")
        self.assert_refused(["basins", "x^3-1", "--box", "-2,2,-2,2", "--out", "p.png"], "cannot write p.png", preexec_fn=full_disk)
        self.assert_refused(["trace", "x", "--x0", "1", "--plot", "p.png"], "install gnuplot-nox", env={"PATH": str(self.folder)})
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("p.png", "old")])

    def test_a_full_disk_leaves_only_whole_lines(self):
        self.write("p.csv", "expression,x0\n" + "x^2-2,1\n" * 100)
        with open(self.folder / "out", "w") as output:
            self.assert_refused(["solve", "--batch", "p.csv"], "cannot write", stdout=output, preexec_fn=full_disk)
        self.assertTrue((self.folder / "out").read_text().endswith("}\n"))
