import csv
from decimal import Decimal

from harness import ROOT, ProgramTest


class Studies(ProgramTest):
    def test_trace_settles_on_the_order_and_the_multiplicity(self):
        trace = self.json("trace", "(x^2-1)^2*log(x)", "--x0", "10", "--digits", "500")
        last = [step for step in trace["steps"] if step["coc"]][-1]
        self.assertAlmostEqual(float(last["coc"]), 1.618, 3)
        self.assertEqual(float(last["multiplicity_estimate"]), 3)
        self.assertEqual(trace["error_law"]["exponents"], [1, 1])
        self.assertIsNone(trace["steps"][0]["step"])
        self.assertEqual(len(trace["steps"]), trace["iterations"] + 1)

    def test_trace_in_double_and_in_the_plane(self):
        self.assertEqual(self.json("trace", "(x^2-1)^6*log(x)", "--x0", "2", "--double", "--tol", "1e-10")["iterations"], 8)
        law = self.json("trace", "(x^2+1)^2", "--x0", "0.2+i", "--method", "schroder", "--tol", "1e-50")["error_law"]
        self.assertEqual((float(law["constant"]), float(law["constant_imag"])), (0, 0.5))  # -1/(2i)
        self.assertEqual(self.json("trace", "tan(x)", "--x0", "1.4", status=1)["status"], "pole")

    def test_text_leaves_out_a_long_tail_of_rounding(self):
        arguments = ["trace", "x^3-5.22x^2+9.0825x-5.2675", "--x0", "1.9"]
        trace = self.json(*arguments, status=1)
        self.assertEqual((trace["status"], len(trace["steps"])), ("precision_exhausted", trace["iterations"] + 1))
        self.assertEqual(self.multizero(*arguments, status=1).stdout.count(" rounding\n"), 3)

    def test_a_method_file_with_a_parameter(self):
        self.write("relaxed.method", "b = 0.5\nnext = x - b*f(x)/f'(x)\n")
        law = self.json("trace", "exp(x)-2", "--x0", "1", "--method", "relaxed.method", "--set", "b=3/4")["error_law"]
        self.assertEqual((law["exponents"], float(law["constant"])), ([1], 0.25))
        self.write("bad.method", "\nnext = x - g(x)\n")
        self.assert_refused(["trace", "x", "--x0", "1", "--method", "bad.method"], "bad.method:2: unknown function 'g'")

    def test_steps_of_orders_4_and_2_by_turns(self):
        # Every other step takes the wrong branch of the fourth root.
        self.write("a.method", "order: 4\nH(u,v) = -(u + m*u^2 - (m-1)*v*(m*v-1))/(m*v-1)\ns = x + 0.01*f(x)\nz = x - m*f(x)/f[s,x]\n"
                               "next = z - H((f(z)/f(x))^(1/m), (f(z)/f(s))^(1/m))*f(x)/f[s,x]\n")
        problem = ["(x-sin(x)/4-pi/5)^4", "--x0", "1"]
        for steps in "4567":
            trace = self.json("trace", *problem, "--method", "a.method", "--steps", steps)
            self.assertIsNone(trace["error_law"])
            if steps in "67":
                self.assertEqual(sorted(trace["periodic_law"]["orders"]), [2, 4])
                self.assertAlmostEqual(float(trace["periodic_law"]["order"]), 8 ** 0.5, 13)
                self.assertIn("The measured order 2.828 is not the declared order 4.", trace["warnings"])
        self.assertIn("period 2, order 2.828", self.multizero("compare", *problem, "--methods", "a.method", "--steps", "6").stdout)

    def test_reproduce_matches_what_is_known_to_match(self):
        result = self.json("reproduce", "--out", "paper")
        self.assertEqual({row["part"]: (row["matching_high"], row["cells"]) for row in result["summary"]},
                         {"Tables 1 and 2, iteration counts": (30, 36), "Table 3": (27, 32),
                          "Tables 1 and 2, multiplicity estimates": (12, 12), "Figure 1, statements": (8, 10)})
        self.assertEqual([row["verdict"] for row in result["theory"] + result["derived"] + result["systems"]], ["matches"] * 9)
        with open(self.folder / "paper" / "table_1.csv") as file:
            self.assertEqual([row["double"] for row in csv.DictReader(file) if row["double_verdict"] == "differs"], ["43", "47", "53"])
        self.compile_latex(self.write("table.tex", (self.folder / "paper" / "table_3.tex").read_text()))
        self.assertTrue((self.folder / "paper" / "figure_1_high.pdf").read_bytes().startswith(b"%PDF"))

    def test_reproduce_fails_on_an_unlisted_difference(self):
        self.write("values.csv", (ROOT / "data" / "paper" / "values.csv").read_text().replace("2.1027", "2.1028"))
        self.assertEqual(self.json("reproduce", "--published", "values.csv", status=1)["unexplained"], 2)

    def test_compare_is_the_same_on_any_threads(self):
        def rows(threads):
            result = self.json("compare", "--problems", "standard", "--methods", "newton-anderson,osada", "--threads", threads)
            return [{**row, "seconds": None} for row in result["rows"]]

        single = rows("1")
        self.assertEqual(single, rows("3"))
        planck = next(row for row in single if row["problem"] == "Planck")
        self.assertAlmostEqual(float(planck["multiplicity_estimate"]), 4)

    def test_methods_lists_order_cost_and_index(self):
        methods = {method["name"]: method for method in self.json("methods")["methods"]}
        self.assertEqual(len(methods), 22)
        self.assertAlmostEqual(float(methods["li-liao-cheng"]["efficiency_index"]), 4 ** (1 / 3))
        self.assertEqual([methods[name]["needs_multiplicity"] for name in ("king", "dong")], [False, True])

    def test_system_chooses_digits_for_a_multiplied_out_root(self):
        last = self.json("system", "--eq", "x^4-4x^3+6x^2-4x+1", "--eq", "y-x^2", "--vars", "x,y", "--x0", "2,1",
                         "--tol", "1e-20")["steps"][-1]
        self.assertFalse(last["rounding"])
        self.assertLess(abs(Decimal(last["x"][0]) - 1), Decimal("1e-20"))

    def test_system_from_flags_and_from_a_file(self):
        equations = ["a+10*b", "sqrt(5)*(c-d)", "(b-2*c)^2", "sqrt(10)*(a-d)^2"]
        flags = [word for equation in equations for word in ("--eq", equation)]
        newton = self.json("system", *flags, "--vars", "a,b,c,d", "--x0", "3,-1,0,1", "--depth", "0", "--double", "--ftol", "1e-8")
        self.assertEqual((newton["iterations"], newton["certified"]), (16, False))
        self.assertAlmostEqual(float(newton["steps"][-1]["coc"]), 1, 3)
        self.write("powell.txt", "vars: a, b, c, d\nx0: 3, -1, 0, 1\n" + "\n".join(equations))
        self.assertEqual(self.json("system", "--file", "powell.txt", "--double", "--ftol", "1e-8", "--plot", "p.svg")["iterations"], 3)
        singular = self.json("system", "--eq", "x+y", "--eq", "x+y=1", "--vars", "x,y", "--x0", "1,1", status=1)
        self.assertEqual(singular["status"], "singular_jacobian")
        self.assert_refused(["system", "--eq", "x+y", "--vars", "x,y", "--x0", "1,1"], "as many equations as variables")
        self.assert_refused(["system", "--eq", "x+z", "--eq", "y", "--vars", "x,y", "--x0", "1,1"], "equation 1: 'z' is not among")

    def test_a_tiny_step_far_from_a_root_is_no_convergence(self):
        steffensen = ["trace", "cos(x)*cosh(x)-1", "--x0", "312.5", "--method", "traub-steffensen"]
        for more in (["--digits", "50"], ["--tol", "1e-20"], ["--digits", "50", "--root", "312.588"]):
            self.assertEqual(self.json(*steffensen, *more, status=1)["status"], "stalled")
        tail = ["--eq", "exp(-x/8)-y", "--eq", "1.67-1.67*(1-exp(-x/8))^8-x*exp(-x/8)", "--vars", "x,y", "--x0", "10,0.2"]
        for system, due in [(tail, "underflow"), ([*tail, "--double"], "stalled"),
                            (["--eq", "x-1e60", "--eq", "y^2+1", "--vars", "x,y", "--x0", "1,0.7"], "stalled")]:
            self.assertEqual(self.json("system", *system, status=1)["status"], due)

    def test_primes_in_a_name_reach_the_plot(self):
        self.write("p.csv", "name,expression,x0\nf'' and `g',x^2-2,1\n")
        self.multizero("compare", "--problems", "p.csv", "--methods", "newton", "--plot", "p.svg")
        self.assertIn("f'' and `g'", (self.folder / "p.svg").read_text())
