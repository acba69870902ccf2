"""Parameters, sweeps, intervals and @FILE on the command line."""
import csv
import json
import math
from xml.etree import ElementTree

from harness import ProgramTest


class Parameters(ProgramTest):
    def lines(self, *arguments, status=0):
        return [json.loads(line) for line in self.multizero("solve", *arguments, status=status).stdout.splitlines()]

    def test_a_value_may_come_from_a_pipe(self):
        for command in ("solve", "trace"):
            self.assertIn("1.41421356", self.multizero(command, "x^2-a", "--x0", "1", "--set", "a=@-", input="2").stdout)

    def test_standard_input_has_one_reader(self):
        self.assertIn("1.41421356", self.multizero("solve", "x^2-a*b/2", "--x0", "1", "--set", "a=@-,b=@/dev/stdin", input="2").stdout)
        for arguments, readers in [
            (["solve", "@-"], "--set and the formula"),
            (["solve", "--batch", "-"], "--batch and --set"),
            (["solve", "--batch", "/dev/stdin"], "--batch and --set"),
            (["solve", "--file", "-"], "--set and --file"),
            (["system", "--eq", "@-", "--eq", "@-"], "equation 1 and equation 2"),
            (["compare", "--problems", "-", "--methods", "newton"], "--set and --problems"),
        ]:
            with self.subTest(arguments):
                self.assert_refused([*arguments, "--set", "a=@-"], "can be read only once, but both " + readers, input="2")
        self.assert_refused(["trace", "x-a", "--x0", "1", "--method", "/dev/stdin", "--set", "a=@-"], "both method 1 and --set", input="next = x - f(x)")

    def test_every_command_takes_parameters_and_a_file(self):
        self.write("f.txt", "x^2\r\n- e\r\n".encode("utf-16"))
        given = ["--set", "e=L^2,L=3"]
        answer = self.json("solve", "@f.txt", *given, "--x0", "-L")
        self.assertEqual((float(answer["root"]), answer["equation"]), (-3, "x^2 - 9 = 0"))
        self.assertEqual(float(self.json("solve", "@f.txt", *given, "--in", "0,2L")["root"]), 3)
        self.assertEqual([float(root["root"]) for root in self.json("roots", "@f.txt", *given, "--disc", "L,L")["roots"]], [3])
        self.assertEqual(float(self.json("trace", "@f.txt", *given, "--x0", "2L")["root"]), 3)
        row = self.json("compare", "@f.txt", *given, "--x0", "2L", "--methods", "newton")["rows"][0]
        self.assertEqual((float(row["root"]), row["parameters"]), (3, {"e": "L^2", "L": "3"}))
        picture = self.json("basins", "@f.txt", *given, "--box", "-2L,2L,-L,L", "--size", "9", "--out", "b.png")
        self.assertEqual(len(picture["roots"]), 2)
        point = self.json("system", "--eq", "@f.txt", "--eq", "y-L*x", "--vars", "x,y", *given, "--x0", "2L,1")["x"]
        self.assertEqual([float(value) for value in point], [3, 9])

    def test_a_method_keeps_its_parameter(self):
        self.write("m.method", "b = 1\nnext = x - b*f(x)/f'(x)\n")
        for formula, root in (("b^2-4", 2), ("x^2-b", 0.5)):
            run = self.json("trace", formula, "--x0", "1", "--method", "m.method", "--set", "b=0.5,b=0.25", "--tol", "1e-6", "--max-iter", "200")
            self.assertEqual(float(run["root"]), root)
            self.assertAlmostEqual(float(run["steps"][1]["x"]), 1 - 0.25 * (1 - root**2) / 2)

    def test_a_sweep_in_each_format(self):
        sweep = ["x-e*sin(x)-M", "--set", "e=0.1:0.3:0.1", "--set", "M=1,2", "--digits", "20"]
        rows = self.lines(*sweep)
        self.assertEqual([row["parameters"] for row in rows], [{"e": e, "M": m} for e in ("0.1", "0.2", "0.3") for m in "12"])
        for row in rows:
            x, e, mean = float(row["root"]), float(row["parameters"]["e"]), float(row["parameters"]["M"])
            self.assertAlmostEqual(x - e * math.sin(x), mean, 14)
        table = list(csv.DictReader(self.multizero("solve", *sweep, "--format=csv").stdout.splitlines()))
        self.assertEqual([(row["parameters.e"], row["root"]) for row in table], [(row["parameters"]["e"], row["root"]) for row in rows])
        for name in ("text", "markdown"):
            self.assertIn(rows[-1]["root"], self.multizero("solve", *sweep, "--format", name).stdout)
        self.write("t.tex", self.multizero("solve", "x-k_1", "--set", "k_1=2^3,pi/2", "--format=latex").stdout)
        self.compile_latex("t.tex")

    def test_following_is_the_same_on_threads_and_shards(self):
        sweep = ["x^3-x-a*b", "--set", "b=1,2", "--set", "a=-1:1:0.05", "--x0", "-1", "--follow"]
        whole = self.lines(*sweep, "--threads", "1")
        self.assertEqual(self.lines(*sweep, "--threads", "4"), whole)
        self.assertEqual(self.lines(*sweep, "--shard", "2/3"), whole[1::3])
        self.assertEqual([row["parameters"] for row in whole if "could not be followed" in row["message"]],
                         [{"b": "1", "a": "0.4"}, {"b": "2", "a": "0.2"}])

    def test_the_plot_of_a_sweep(self):
        self.lines("x^2-a*b", "--set", "a=-1,1,4", "--set", "b=1,9", "--plot", "p.gp", status=1)
        self.assertIn("\n\n1 3\n4 6\ne\n", (self.folder / "p.gp").read_text())
        self.lines("x^2-λ", "--set", "λ=-1:1:0.5", "--x0", "1+i", "--plot", "p.svg")
        text = " ".join(ElementTree.parse(self.folder / "p.svg").getroot().itertext())
        self.assertIn("λ", text)
        self.assertIn("imaginary part", text)

    def test_columns_of_a_problem_file(self):
        self.write("p.csv", "expression;x0;a;lo\nx^2-a;1;6,25;-9\nx^2-a;1;;0\n")
        rows = self.lines("--batch", "p.csv", "--set", "a=4", "--in", "lo,lo+9")
        self.assertEqual([float(row["root"]) for row in rows], [-2.5, 2])
        cells = self.json("compare", "--problems", "p.csv", "--methods", "newton", "--set", "a=4")["rows"]
        self.assertEqual([float(cell["root"]) for cell in cells], [2.5, 2])
        self.write("old.csv", "expression,x0,e\nx-e,1,0.5\n")
        old = self.multizero("solve", "--batch", "old.csv", "--format=csv")
        self.assertIn("built-in constant", old.stderr)
        self.assertRegex(old.stdout, r"^row,name,expression,x0,status,.*\n1,,x-e,1,converged,2\.71828")

    def test_intervals_and_counts(self):
        self.assertEqual(self.json("solve", "1/x", "--in", "-1,1", status=1)["status"], "no_root_in_interval")
        self.assertAlmostEqual(float(self.json("solve", "cos(x)-1/2")["root"]), math.pi / 3, 14)
        first = self.json("roots", "cos(sqrt(x))", "--in", "0,inf", "--count", "3")
        self.assertTrue(first["complete"])
        self.assertEqual([round(float(root["root"]) * 4 / math.pi**2, 10) for root in first["roots"]], [1, 9, 25])

    def test_bad_requests(self):
        self.write("bad.txt", "x-\n(2\n")
        self.write("p.csv", "expression,x0\nx-a,1\n")
        for arguments, message in [
            (["solve", "x-e", "--set", "E=1"], "did you mean 'e'"),
            (["solve", "x-e", "--set", "ecc=1,2"], "does not use the parameter 'ecc'"),
            (["solve", "x-M"], "--set M=1"),
            (["solve", "x-a", "--set", "a=1", "--set", "a=2"], "set twice"),
            (["solve", "x-a", "--set", "a"], "NAME=VALUE"),
            (["solve", "x-a", "--set", "a=1", "--follow"], "goes with a sweep"),
            (["solve", "x-a", "--set", "a=1,2", "--plot", "p.txt"], "must end in"),
            (["solve", "--batch", "p.csv", "--set", "a=1,2"], "is a sweep"),
            (["roots", "x-a", "--set", "a=0:1:0.5"], "is a sweep"),
            (["roots", "sin(x)", "--in", "0,inf"], "--count"),
            (["roots", "sin(x)", "--in", "0,1", "--disc", "0,1"], "not both"),
            (["solve", "@bad.txt"], "bad.txt: this bracket is never closed"),
            (["system", "--eq", "@none.txt", "--vars", "x", "--x0", "1"], "cannot read none.txt"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(arguments, message)
