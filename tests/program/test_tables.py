"""A published study's runs, columns and style."""
from decimal import Decimal

from harness import ProgramTest

M1 = ("name: M1\norder: 4\nw = x + 0.01*f(x)^2\ny = x - m*f(x)/f[w,x]\nt = (f(y)/f(x))^(1/m)\n"
      "next = x - m*(1 + t + 2*t^2)*f(x)/f[w,x]\n")
MEMORY = ("g = first(0.01, -1/(f[x,x[-1]] + f[x,x[-1],w[-1]]*(x - x[-1])))\nw = x + g*f(x)\nnext = x - f(x)/f[x,w]\n")
PROBLEMS = ("name,expression,x0,multiplicity\nf1,x^3-5.22x^2+9.0825x-5.2675,1.9,2\nf1,x^3-5.22x^2+9.0825x-5.2675,3,2\n"
            "f_2,(exp(-x)-1+x/5)^3,5.3,3\n")


def rounded(text, digits):
    return f"{Decimal(text):.{digits - 1}e}"


class Tables(ProgramTest):
    def study(self, *flags):
        return ["compare", "--problems", self.write("p.csv", PROBLEMS), "--methods", self.write("m1.method", M1), *flags]

    def test_the_published_rows_of_m1(self):
        rows = self.json(*self.study("--tol", "1e-200", "--columns", "iterations,last_step"))["rows"]
        self.assertEqual([(row["iterations"], rounded(row["last_step"], digits)) for row, digits in zip(rows, (5, 5, 4))],
                         [(7, "9.5190e-537"), (8, "2.5168e-450"), (5, "5.918e-463")])

    def test_the_steps_of_a_method_with_memory(self):
        trace = self.json("trace", "cos(x)-x", "--x0", "1", "--method", self.write("a.method", MEMORY), "--steps", "5")
        self.assertEqual([rounded(step["step"], 6) for step in trace["steps"][1:]],
                         ["2.49805e-1", "1.11097e-2", "1.90742e-7", "8.06897e-22", "6.08556e-65"])
        self.assertEqual((trace["status"], trace["evaluations"]), ("completed", 10))

    def test_columns_of_any_step(self):
        # Newton's method on (x - 1)^2 from 2 has the errors 2^-k.
        row = self.json("compare", "(x-1)^2", "--x0", "2", "--methods", "newton", "--steps", "12", "--columns",
                        "iterations,step_5,error_11,residual_0,residual_7,last_step,ratio,step_ratio_4,coc_6,step_13")["rows"][0]
        self.assertIsNone(row.pop("step_13"))
        self.assertEqual([float(value) for value in row.values()], [12, 2 ** -5, 2 ** -11, 1, 2 ** -14, 2 ** -12, 0.5, 0.5, 1])
        ratio = self.json("compare", "x^2-2", "--x0", "1", "--methods", "newton", "--steps", "7", "--columns", "ratio")["rows"][0]
        self.assertAlmostEqual(float(ratio["ratio"]), 1 / 8 ** 0.5, 11)
        for column in ("step_0", "step_x", "error_-1", "error_03"):
            self.assert_refused(self.study("--columns", column), "there is no column")

    def test_each_stopping_rule(self):
        # Newton's method on c (x - 1)^3 from 2 has e_k = (2/3)^k, the step e_k/2, and the residual c e_k^3.
        rules = {"step": lambda e, c: e / 2, "residual": lambda e, c: c * e ** 3, "sum": lambda e, c: e / 2 + c * e ** 3,
                 "sum-before": lambda e, c: e / 2 + c * (1.5 * e) ** 3, "either": lambda e, c: min(e / 2, c * e ** 3),
                 "both": lambda e, c: max(e / 2, c * e ** 3), "error": lambda e, c: e}
        for c in (1, 200000, 10 ** 9):
            for rule, size in rules.items():
                trace = self.json("trace", f"{c}*(x-1)^3", "--x0", "2", "--method", "newton", "--tol", "1e-3", "--stop", rule)
                due = next(k for k in range(1, 99) if size((2 / 3) ** k, c) < 1e-3)
                self.assertEqual((trace["iterations"], trace["evaluations"], len(trace["steps"])), (due, 2 * due, due + 1), (c, rule))
        self.assertNotEqual(self.json("trace", "exp(-x)", "--x0", "1", "--method", "newton", "--tol", "1e-9", "--stop", "residual",
                                      status=1)["status"], "converged")
        self.assert_refused(["trace", "x", "--x0", "1", "--stop", "sum"], "needs a tolerance")
        self.assert_refused(["trace", "x", "--x0", "1", "--steps", "3", "--tol", "1"], "not both")

    def test_a_high_order_keeps_its_rows_when_the_digits_run_out(self):
        method = self.write("a.method", "u(t) = f(t)/f'(t)\ny = x - u(x)\nz = y - u(y)\nw = z - u(z)\nnext = w - u(w)\n")
        command = ["trace", "x^3-2", "--x0", "1.2", "--method", method]
        trace = self.json(*command, "--tol", "1e-300")
        self.assertFalse(any(step["rounding"] for step in trace["steps"]))
        self.assertLess(trace["digits"], -1.05 * Decimal(trace["steps"][-1]["error"]).adjusted())
        trace = self.json(*command, "--steps", "9")
        self.assertEqual([step["rounding"] for step in trace["steps"][:4]], [False] * 4)
        self.assertIn("did not allow", trace["notes"][0])
        self.assertIn("of the 9 steps", trace["warnings"][0])

    def test_the_branch_of_a_root_is_tested_and_not_guessed(self):
        def trace(root, f, x0, status=0):
            method = self.write("a.method", f"order: 5\nu = f(x)/f'(x)\ny = x - m*u\nt = {root}\nnext = y - m*u*(t + 2*t^2)\n")
            return self.json("trace", f, "--x0", x0, "--method", method, "--steps", "4", status=status)

        # The principal root is the wrong one where (y - 1)/(x - 1), which is near c1 (x - 1)/m, is negative.
        principal = "(f(y)/f(x))^(1/m)"
        swinging = trace(principal, "(x-1)^2*(x+10*(x-1)^2)", "1.01")
        self.assertEqual(swinging["wrong_branch_steps"], [step["k"] for step in swinging["steps"][:-1] if Decimal(step["x"]) < 1])
        self.assertIn("wrong branch", " ".join(swinging["warnings"]))
        self.assertEqual(trace(principal, "(x-1)^3*x", "0.9", status=1)["wrong_branch_steps"], [0])
        self.assertIn(0, trace("abs(f(y)/f(x))^(1/m)", "(x-1)^3*x", "0.9")["wrong_branch_steps"])
        mended = trace(f"sign(f'(y)/f'(x))*{principal}", "(x-1)^2*x", "0.9")
        for right in (mended, trace(principal, "(x-1)^2*x", "1.1"), trace("root(f(y)/f(x), m)", "(x-1)^3*x", "0.9")):
            self.assertEqual(right["warnings"], ["The measured order 4 is not the declared order 5."])

    def test_style_in_each_format(self):
        command = self.study("--methods", "osada", "--steps", "4", "--columns", "problem,method,error_4", "--group", "--best",
                             "--significant", "2", "--notation", "brackets", "--name", "M1=M=1 & $_", "--name", "f1=f₁",
                             "--caption", "50% \\done", "--label", "tab:a_1")
        latex = self.multizero(*command, "--format", "latex").stdout
        for part in (r"\caption{50\% \textbackslash{}done}\label{tab:a_1}", r"\multicolumn{2}{l}{f\_2, $x_0$ = $5.3$}"):
            self.assertIn(part, latex)
        self.assertRegex(latex, r"M=1 \\& \{\\char36\}\\_ & \{\\bfseries\\boldmath\$5\.9\(-463\)\$\} \\\\\nosada & \$")
        self.compile_latex(self.write("t.tex", latex))
        self.assertIn("| **5.9(-463)** |", self.multizero(*command, "--format", "markdown").stdout)
        self.assertEqual(self.json(*command)["rows"][0]["method"], "M1")
        bare = self.multizero(*self.study("--name", "M1=$M_1$", "--raw-latex", "--format", "tabular")).stdout.splitlines()
        self.assertEqual((bare[1][:15], bare[-1], "$M_1$" in bare[5]), (r"\begin{tabular}", r"\end{tabular}%", True))
        self.assert_refused(self.study("--label", "a}b"), "may hold only")
        self.assert_refused(self.study("--name", "M2=a"), "did you mean 'M1'")

    def test_chosen_columns_hide_no_failure_and_no_rounding(self):
        command = ["compare", "x^2-2", "--x0", "1", "--methods", "newton,halley", "--best", "--columns"]
        self.assertIn("newton: the run ended with iteration_limit.", self.json(*command, "iterations", "--max-iter", "6")["warnings"][0])
        self.assertIn("rounding has changed error_4", self.json(*command, "error_4", "--double")["warnings"][-1])
        self.assertRegex(self.multizero(*command, "method,evaluations", "--max-iter", "6").stdout, r"newton +12\nhalley +\*15")
        astray = self.multizero("compare", "x*exp(-x)", "--x0", "2", "--methods", "newton,halley", "--steps", "8", "--best",
                                "--columns", "method,residual").stdout
        self.assertIn("newton: the run approaches no root.", astray)
        self.assertNotRegex(astray, r"\*\d")
