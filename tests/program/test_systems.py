"""`solve` on systems from the command line."""
import csv
import json
import math
from decimal import Decimal, getcontext
from xml.etree import ElementTree

import minpack_systems
from harness import ProgramTest

getcontext().prec = 80


def posed(equations, variables="x,y", x0="1,1"):
    return [*(word for equation in equations for word in ("--eq", equation)), "--vars", variables, "--x0", x0]


class Systems(ProgramTest):
    def rows(self, *arguments, status=0):
        return [json.loads(line) for line in self.multizero("solve", *arguments, status=status).stdout.splitlines()]

    def test_a_bare_run_names_the_complex_equation(self):
        self.assert_refused(["system", "--eq", "x-1", "--eq", "y^2+i", "--vars", "x,y", "--x0", "1,2"],
                            "equation 2, y^2 + i = 0")

    def test_the_fields(self):
        answer = self.json("solve", *posed(["x^2 = a", "(y-1000*x)^2"], x0="a,1"), "--set", "a=2", "--digits", "30")
        for text, value, radius in zip(answer["x"], [Decimal(2).sqrt(), Decimal(2000000).sqrt()], answer["radii"]):
            self.assertLess(abs(Decimal(text) - value), Decimal(radius))
        self.assertEqual(answer["radii"], ["6e-30", "6e-27"])
        self.assertEqual([answer[key] for key in ("status", "multiplicity", "corank", "certified", "radius", "x_imag")],
                         ["converged", 2, 1, True, "6e-27", ["0", "0"]])
        self.assertEqual(answer["equations"], ["x^2 - 2 = 0", "(y - 1000*x)^2 = 0"])

    def test_a_failure_has_no_root(self):
        answer = self.json("solve", *posed(["x^2+y^2+1", "x-y"]), status=1)
        self.assertEqual([answer[key] for key in ("status", "x", "multiplicity", "certified")],
                         ["no_real_root", [None, None], None, False])

    def test_names_stay_text_in_latex(self):
        arguments = posed(["a_1^2-2", "λ-a_1"], "a_1,λ")
        table = self.multizero("solve", *arguments, "--digits", "10", "--format", "latex").stdout
        self.write("t.tex", "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n" + table + "\\end{document}")
        self.compile_latex("t.tex")

    def test_bad_requests(self):
        system = posed(["x-1", "y"])
        for arguments, message in [(["x-1", *system], "--eq"), ([*system, "--in", "0,1"], "--in"),
                                   (["x-1", "--vars", "x"], "--vars goes with"), (system[:-2], "--x0 is required"),
                                   ([*system, "--set", "q=1"], "q"), ([*system, "--set", "q=1,2"], "q"),
                                   ([*system, "--follow"], "sweep"), (posed(["x-1"]), "as many equations")]:
            self.assert_refused(["solve", *arguments], message)
        self.assert_refused(["system", *posed(["x-i", "y"])], "real")

    def test_a_sweep(self):
        arguments = [*posed(["x^2-a", "y-b*x"]), "--set", "a=4,-1,1/0", "--set", "b=1,3", "--digits", "10"]
        rows = self.rows(*arguments, status=1)
        self.assertEqual([row["x"][1] for row in rows], ["2.000000000", "6.000000000"] + [None] * 4)
        self.assertEqual(rows[1]["parameters"], {"a": "4", "b": "3"})
        self.assertEqual(self.rows(*arguments, "--shard", "2/2", "--threads", "2", status=1), rows[1::2])
        table = list(csv.DictReader(self.multizero("solve", *arguments, "--format", "csv", status=1).stdout.splitlines()))
        self.assertEqual([(row["x_2"], row["status"]) for row in table[1:3]],
                         [("6.000000000", "converged"), ("", "no_real_root")])

    def followed(self, equations, values, x0, status=0):
        rows = self.rows(*posed(equations, x0=x0), "--set", f"a={values}", "--follow", "--digits", "12", status=status)
        return [float(row["x"][0] or "nan") for row in rows], ["branch" in row["message"] for row in rows]

    def test_a_followed_root_keeps_its_branch(self):
        for equations, values, x0, branch in [
                (["sin(x-a^2)", "y-x"], "0:6:2", "0,0", lambda a: a * a),
                (["x^2-a^2", "y-x^3"], "-1:1:0.5", "-1,-1", lambda a: a),
                (["x^2-a^2", "y-x^3"], "-1:1:0.4", "-1,-1", lambda a: a),
                (["(x-a)^2*(x+a)^2", "y-1"], "-1:1:0.4", "-1,1", lambda a: a),
                (["x^2-a^2-1e-12", "y-x"], "-1:1:0.4", "1,1", lambda a: math.hypot(a, 1e-6))]:
            roots, doubts = self.followed(equations, values, x0)
            low, _, step = map(float, values.split(":"))
            for k, root in enumerate(roots):
                self.assertAlmostEqual(root, branch(low + k * step), 9, equations)
            self.assertFalse(any(doubts), equations)

    def test_a_fold_is_reported(self):
        roots, doubts = self.followed(["x^3-3*x-a", "y-x"], "0,2,18", "-2,-2")
        self.assertEqual((roots[1:], doubts), ([-1, 3], [False, False, True]))

    def test_the_plot_has_a_panel_for_each_variable(self):
        self.rows(*posed(["p^2-a", "q-p^3"], "p,q"), "--set", "a=1,4,9", "--plot", "p.gp")
        script = (self.folder / "p.gp").read_text()
        self.assertIn("1 1\n4 2\n9 3\n", script)
        self.assertIn("1 1\n4 8\n9 27\n", script)
        self.rows(*posed(["p^2-a", "q-p^3"], "p,q", "1+i,1"), "--set", "a=-4,4", "--plot", "p.svg")
        self.assertIn("Im q", " ".join(ElementTree.parse(self.folder / "p.svg").getroot().itertext()))

    def test_the_bare_run_confirms_no_wrong_digit(self):
        for equations, x0, root, least in [(["x^2+y-3", "x+y^2/8-3/2"], "1.1,2.1", [1, 2], 8),
                                           (["x^2+y^2-4", "x-y"], "1,2", [Decimal(2).sqrt()] * 2, 45),
                                           (["sin(x)-y", "y-x"], "0.3,0.2", [0, 0], 8)]:
            run = self.json("system", *posed(equations, x0=x0))
            error = max(abs(Decimal(text) - value) for text, value in zip(run["x"], root))
            self.assertLess(error, Decimal(10) ** (1 - run["confirmed_digits"]))
            self.assertGreaterEqual(run["confirmed_digits"], least)
            self.assertIn("solve", " ".join(run["notes"]))

    def test_the_systems_of_minpack(self):
        for name, (equations, x0) in minpack_systems.SYSTEMS.items():
            with self.subTest(name):
                variables = ",".join(minpack_systems.names(len(x0)))
                self.write("s.txt", "\n".join([f"vars: {variables}", f"x0: {','.join(x0)}", *equations]))
                is_solvable = name not in minpack_systems.UNSOLVABLE
                answer = self.json("solve", "--file", "s.txt", "--time-limit", "100", status=0 if is_solvable else 1)
                self.assertEqual(answer["certified"], is_solvable and name != "Powell singular")
