import csv
import decimal
import shlex
from decimal import Decimal

from harness import ROOT, ProgramTest

decimal.getcontext().prec = 600


class Solve(ProgramTest):
    def test_rows_of_roots_do_not_repeat_a_long_number(self):
        answer = self.json("roots", "7" * 5000 + "-x^3", "--threads", "2")
        self.assertGreater(len(answer["equation"]), 5000)
        self.assertEqual([len(root["equation"]) < 500 for root in answer["roots"]], [True] * 3)

    def test_reference_roots(self):
        with open(ROOT / "data" / "reference_roots.tsv") as file:
            cases = list(csv.DictReader(file, delimiter="\t"))
        self.assertEqual(len(cases), 45)
        for digits in (50, 500):
            for case in cases:
                with self.subTest(case["expression"], digits=digits):
                    answer = self.json("solve", case["expression"], "--x0", case["x0"],
                                       f"--digits={digits}", status=0 if case["roots"] else 1)
                    if not case["roots"]:
                        self.assertIsNone(answer["root"])
                        continue
                    self.assertTrue(any(self.agrees(answer, root, digits) for root in case["roots"].split("|")))
                    self.assertEqual(answer["multiplicity"], float(case["multiplicity"]))
                    self.assertEqual(answer["certified"], case["kind"] != "fractional")

    @staticmethod
    def agrees(answer, root, digits):
        real, imag = map(Decimal, root.split(","))
        size = max(abs(real), abs(imag))
        error = max(abs(Decimal(answer["root"]) - real), abs(Decimal(answer["root_imag"]) - imag))
        return error <= (Decimal(10) ** (size.adjusted() + 1 - digits) if size else 0)

    def test_json_types(self):
        answer = self.json("solve", "(x-1/4)^3", "--x0", "1", "--digits", "5")
        self.assertEqual([answer[key] for key in ("status", "root", "root_imag", "multiplicity", "certified", "radius")],
                         ["converged", "0.25000", "0", 3, True, "6e-6"])
        self.assertIsInstance(answer["iterations"], int)
        self.assertEqual(answer["precision"], "5 digits")

    def test_every_root_lists_what_is_proved(self):
        self.assertEqual(self.json("solve", "x-sin(x)", "--x0", "1")["proved"], ["count", "one_root", "real", "zero"])
        self.assertEqual(self.json("solve", "--eq", "x*y-1", "--eq", "x-y", "--vars", "x,y", "--x0", "2,2")["proved"], ["count", "one_root", "real"])
        self.assertEqual([root["proved"] for root in self.json("roots", "x^2+1")["roots"]], 2 * [["count", "one_root"]])
        self.write("rows.csv", 'expression,x0\nx^2-2,1\n"(x-1)^2+1-200*hyp1f1(1,2,-200)",0.7\n')
        rows = csv.DictReader(self.multizero("solve", "--batch", "rows.csv", "--digits", "15", "--format", "csv").stdout.splitlines())
        self.assertEqual([row["proved"] for row in rows], ["count one_root real", "count"])

    def test_every_command_tells_of_a_dropped_name(self):
        for command, *arguments in (["solve", "--x0", "2"], ["solve", "--in", "2,3"], ["roots"], ["trace", "--x0", "2"]):
            with self.subTest(command, arguments=arguments):
                result = self.multizero(command, "k0e(x) = x^2-2", *arguments, status=None)
                self.assertIn("'k0e' on the left", result.stdout + result.stderr)

    def test_every_row_of_a_sweep_tells_how_its_left_side_was_read(self):
        for name, formula in (("k0e", "k0e(x) = x-a"), ("E", "E(x) = a")):
            with self.subTest(formula):
                rows = csv.DictReader(self.multizero("solve", formula, "--set", "a=2,3,4", "--format", "csv").stdout.splitlines())
                self.assertEqual([f"'{name}' on the left" in row["message"] for row in rows], 3 * [True])

    def test_leading_minus_signs(self):
        for arguments in (["-x^2+4", "--x0", "-3"], ["--x0=-pi", "--", "-x^2+4"], ["--x0", "-e", "-(x^2-4)"]):
            self.assertEqual(Decimal(self.json("solve", *arguments)["root"]), -2)

    def test_roots_command(self):
        listed = self.json("roots", "x*tan(x)", "--in", "-1,5", "--digits", "10")
        self.assertEqual([(r["root"], r["multiplicity"]) for r in listed["roots"]], [("0", 2), ("3.141592654", 1)])
        self.assertIs(listed["complete"], True)
        self.assertIn("cannot be told from 0", self.multizero("roots", "x-x", "--in", "0,1", status=1).stdout)

    def test_bad_flags_name_the_valid_values(self):
        for arguments, message in [
            (["solve", "x", "--x0", "1", "--format", "jsno"], "text, json, csv, markdown, latex"),
            (["solve", "x", "--x0", "1", "--digit", "5"], "did you mean '--digits'"),
            (["solve", "x", "--x0", "1", "--digits", "2.5"], "whole number from 1 to 1000000"),
            (["solve", "x", "--x0", "2,5"], "write 2.5"),
            (["solve", "x", "--x0", "1", "--x0", "2"], "--x0"),
            (["solve", "x", "--x0"], "needs a value"),
            (["trace", "x"], "--x0 is required"),
            (["solve", "x", "+", "1", "--x0", "1"], "in quotes"),
            (["solve", "x+*2", "--x0", "1"], "\n  x+*2\n    ^"),
            (["slove"], "did you mean 'solve'"),
            (["trace", "x", "--x0", "1", "--method", "newtn"], "did you mean 'newton'"),
            (["trace", "x", "--x0", "1", "--digits", "9", "--double"], "not both"),
            (["roots", "sin(x)"], "--in A,B"),
            (["roots", "x", "--in", "0,2,5"], "takes A,B"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(arguments, message)

    def test_every_example_in_the_help_runs(self):
        examples = [line.split(None, 1)[1] for line in self.multizero("--help").stdout.splitlines()
                    if line.startswith("   ") and line.split()[0] == "multizero"]
        self.assertEqual(len(examples), 11)
        for example in examples:
            self.assertIn(example, self.multizero(example.split()[0], "--help").stdout)
            self.multizero(*shlex.split(example))

    def test_version_is_that_of_the_citation(self):
        version = self.multizero("--version").stdout.split()[1]
        self.assertIn(f"\nversion: {version}\n", (ROOT / "CITATION.cff").read_text())

    def test_every_answer_shows_the_equation_as_it_was_read(self):
        self.assertEqual(self.json("solve", "g(x) = 2x^2 = -1", "--x0", "1", status=1)["equation"], "2*x^2 - (-1) = 0")
        self.assertEqual(self.json("roots", "z² = 2")["equation"], "z^2 - 2 = 0")
        for arguments in (["solve", "z² = 2", "--x0", "1"], ["roots", "z² = 2"]):
            for form in ("text", "csv"):
                self.assertIn("z^2 - 2 = 0", self.multizero(*arguments, "--format", form).stdout)
