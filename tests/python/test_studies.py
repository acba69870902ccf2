import json
from decimal import Decimal
from xml.etree import ElementTree

import pandas

import multizero as mz
from harness import ProgramTest

FAMILY = "b = 1; y = x - f(x)/f'(x); next = y - b*f(y)/f'(x)"


class Studies(ProgramTest):
    def test_a_trace_has_the_programs_rows(self):
        run = mz.trace(lambda x: (x**2 - 1)**2 * mz.log(x), 2, digits=300)
        expected = self.json("trace", "(x^2-1)^2*log(x)", "--x0", "2", "--digits", "300")
        self.assertEqual([row["error"] for row in run], [row["error"] and Decimal(row["error"]) for row in expected["steps"]])
        self.assertEqual(json.loads(run.render("json"))["steps"], expected["steps"])
        self.assertEqual((run.status, run.error_law["exponents"]), ("converged", [1, 1]))
        self.assertAlmostEqual(float(run.error_law["constant"]), -1 / 6, 6)
        for frame in (pandas.DataFrame(run), pandas.DataFrame(run.rows)):
            self.assertEqual(list(frame["k"]), list(range(len(run))))

    def test_steps_that_take_turns(self):
        method = self.write("turns.method", "s = first(1, -s[-1])\nnext = x - (5 + s)/8*f(x)/f'(x)\n")
        run = mz.trace("exp(x)-2", 1, self.folder / method, steps=40)
        self.assertIsNone(run.error_law)
        self.assertEqual([float(rate) for rate in run.periodic_law["constants"]], [1 / 4, 1 / 2])

    def test_a_comparison_goes_into_a_paper(self):
        problems = [mz.Problem("(x-1)^2*exp(x)", 2, name="<b>50% of $a_1$"), (lambda x: mz.sin(x)**2, 3.1)]
        runs = mz.compare(problems=problems, methods=["newton", mz.Method("osada")], steps=4)
        self.assertEqual([(row["method"], row["iterations"]) for row in runs], [("newton", 4), ("osada", 4)] * 2)
        table = runs.latex(columns=["problem", "method", "error_2"], caption="A & B", best=True)
        self.compile_latex(self.write("paper.tex", r"\documentclass{article}\usepackage{booktabs}\begin{document}" + table + r"\end{document}"))
        page = ElementTree.fromstring(f"<div>{runs._repr_html_()}</div>")
        self.assertEqual(["".join(cell.itertext()) for cell in page.iter("td")].count("<b>50% of $a_1$"), 2)
        runs.plot(self.folder / "runs.svg", against="evaluations")
        self.assertIn("osada", (self.folder / "runs.svg").read_text())

    def test_members_of_a_family_and_float_starts_get_readable_labels(self):
        runs = mz.compare("x^2-2", 0.8, [mz.Method(FAMILY, b=0.5), mz.Method(FAMILY, name="Traub")])
        self.assertEqual([(row["method"], str(row["x0"])) for row in runs], [("method (b=0.5)", "0.8"), ("Traub", "0.8")])

    def test_problem_files(self):
        self.write("own.csv", "expression,x0\nx^2-a,1\n")
        runs = mz.compare(problems=self.folder / "own.csv", methods="halley", parameters={"a": 9})
        self.assertEqual(runs[0]["root"], 3)
        self.assertRaisesRegex(ValueError, "own.csv:2", mz.compare, problems=self.folder / "own.csv")

    def test_order(self):
        law = mz.order()
        self.assertEqual((law.constant, law.exponents), ("-c1/m", [1, 1]))
        self.assertIn(r"\frac{c_{1}}{m}", law.latex())
        self.assertEqual(mz.order(FAMILY, multiplicity=1, free="b", target=3).conditions[0]["value"], "1")
        self.assertEqual(mz.order(mz.Method(FAMILY, b=0.5), multiplicity=1).order, 2)
        self.assertTrue(mz.order("halley", check=lambda x: mz.exp(x) - 2, x0=1).check["agrees"])
        with self.assertRaises(mz.SolveError) as caught:
            mz.order(FAMILY, multiplicity=1, free="b", target=5)
        self.assertEqual(caught.exception.status, "target_not_reached")

    def test_basins(self):
        told = []
        planes = mz.basins(lambda z: z**2 - 1, (-2, 2, -2, 2), ["newton"], size=20, progress=lambda done, total: told.append(done / total))
        self.assertEqual((planes[0]["shares"], told[-1]), ([Decimal("0.5")] * 2, 1))
        planes.plot(self.folder / "planes.png")
        self.assertEqual((self.folder / "planes.png").read_bytes()[:4], b"\x89PNG")
        self.assertIn("data:image/png;base64,iVBOR", planes._repr_html_())
        self.assertRaises(OSError, planes.plot, self.folder / "missing/planes.png")

    def test_a_system_is_traced(self):
        run = mz.trace_system(lambda x, y: [x * x - 4, y - x], (1, 1), depth=0, digits=20)
        self.assertEqual((run[1]["x"], run.status), ([Decimal("2.5")] * 2, "converged"))

    def test_bad_input_is_a_value_error(self):
        for call, message in ((lambda: mz.trace("x", 1, "newtn"), "did you mean 'newton'"), (lambda: mz.trace("x", 1, stop="soon"), "stop"),
                              (lambda: mz.trace("x", 1, steps=-1), "steps"), (lambda: mz.compare("x", "y"), "x0"), (lambda: mz.compare("x"), "x0"),
                              (lambda: mz.basins("x", (0, 1)), "box"), (lambda: mz.order(mz.Method("newton", b=1)), "no parameters"),
                              (lambda: mz.methods().latex(columns=["speed"]), "no column"), (lambda: mz.methods().render("pdf"), "format")):
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                call()
