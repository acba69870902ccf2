import csv
import io
from xml.etree import ElementTree

from harness import ProgramTest

NAMES = ["=1+1", "@sum(a)", r"50% of a_b & {c} #1 $x$ ~^ \input{none}", "[a]* <b>|</b> `touch ran` 'q' \"r\"",
         "Schröder λ−2 ðą 漢字 😀", "x" * 300]


class Formats(ProgramTest):
    def compare(self, *arguments):
        with open(self.folder / "p.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([("name", "expression", "x0")] + [(name, "-x^2+2", "-1") for name in NAMES])
        return self.multizero("compare", "--problems", "p.csv", "--methods", "newton", *arguments).stdout

    def test_latex_compiles_alone_and_inside_a_document(self):
        self.compile_latex(self.write("table.tex", self.compare("--format", "latex")))
        self.compile_latex(self.write("paper.tex", r"\documentclass{article}\usepackage{booktabs}"
                                                   r"\begin{document}\input{table}\typeout{STILL-READING}\end{document}"))
        self.assertIn("STILL-READING", (self.folder / "paper.log").read_text(errors="replace"))

    def test_chosen_columns_fit_a_page_and_a_full_table_shrinks(self):
        command = ["compare", "(x^3-10)^4", "--x0", "2.5", "--methods", "osada,newton-anderson", "--format", "latex"]
        for packages, flags in (("booktabs", ["--columns", "method,iterations,error,coc"]), ("booktabs,graphicx", [])):
            self.write("table.tex", self.multizero(*command, *flags).stdout)
            self.compile_latex(self.write("paper.tex", r"\documentclass{article}\usepackage{%s}" % packages
                                                       + r"\begin{document}\input{table}\end{document}"))
            self.assertNotIn("Overfull", (self.folder / "paper.log").read_text(errors="replace"))
        self.assert_refused([*command, "--columns", "cok"], "no column 'cok'; the columns are row, problem")

    def test_chosen_columns_keep_their_order_and_imaginary_parts(self):
        row = self.json("compare", "x^2+1", "--x0", "0.5+i", "--methods", "newton-anderson",
                        "--columns", "multiplicity_estimate,iter")["rows"][0]
        self.assertEqual(list(row), ["multiplicity_estimate", "multiplicity_estimate_imag", "iterations"])

    def test_csv_has_a_column_for_each_variable(self):
        text = self.multizero("system", "--eq", "f1(a,b) = a^2-4", "--eq", "b-a^2", "--vars", "a,b", "--x0", "-1,1",
                              "--format", "csv").stdout
        last = list(csv.DictReader(io.StringIO(text)))[-1]
        self.assertEqual((float(last["x_1"]), float(last["x_2"])), (-2, 4))

    def test_latex_of_every_command_compiles(self):
        for arguments in (["solve", "x^2+2", "--x0", "i", "--digits", "3000"], ["roots", "sin(x)/x", "--in", "-1,4"],
                          ["trace", "(x^2-2)^3", "--x0", "2", "--method", "newton"], ["methods"],
                          ["trace", "(x^2-2)^3", "--x0", "2", "--interval", "1,2"],
                          ["system", "--eq", "x_1^2-2", "--vars", "x_1", "--x0", "1"],
                          ["basins", "x^2+1", "--box", "-2,2,-2,2", "--size", "9", "--out", "b.png"]):
            with self.subTest(arguments):
                self.compile_latex(self.write("t.tex", self.multizero(*arguments, "--format", "latex").stdout))

    def test_csv_is_safe_in_a_spreadsheet_and_keeps_negative_numbers(self):
        rows = list(csv.DictReader(io.StringIO(self.compare("--format", "csv"))))
        self.assertEqual([row["problem"] for row in rows], ["'=1+1", "'@sum(a)"] + NAMES[2:])
        self.assertEqual((rows[0]["expression"], rows[0]["x0"], rows[0]["root"][:6]), ("'-x^2+2", "-1", "-1.414"))

    def test_markdown_keeps_its_columns(self):
        text = self.compare("--format", "markdown")
        rows = [line.replace("\\\\", "").replace("\\|", "") for line in text.splitlines() if line.startswith("|")]
        self.assertEqual(len({row.count("|") for row in rows}), 1)
        self.assertNotIn("<b>", text)

    def test_plots_keep_names_as_text(self):
        for ending, start in (("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")):
            self.compare("--plot", "p." + ending)
            self.assertTrue((self.folder / ("p." + ending)).read_bytes().startswith(start))
        self.assertIn(NAMES[3], "".join(ElementTree.parse(self.folder / "p.svg").getroot().itertext()))
        self.assertFalse((self.folder / "ran").exists())

    def test_a_method_name_stays_text_in_the_key(self):
        self.write("m.method", "name: a<b> & `touch ran` \"c\"\nnext = x - f(x)/f'(x)")
        self.multizero("trace", "x^2-2", "--x0", "1", "--method", "m.method", "--plot", "p.svg")
        self.assertIn("a<b> & `touch ran`", "".join(ElementTree.parse(self.folder / "p.svg").getroot().itertext()))
        self.assertFalse((self.folder / "ran").exists())

    def test_any_text_leaves_an_svg_well_formed(self):
        for text in ("a]]>b", "&#x41; &#xZ &amp;", "<![CDATA[ <!-- ?>", "a\uffffb\ufdd0"):
            shown = text.replace("\uffff", "\ufffd").replace("\ufdd0", "\ufffd")
            labels = ["--title", text, "--xlabel", text, "--ylabel", text, "--name", "newton=" + text, "--methods", "newton"]
            for arguments in (["compare", "x^2-2", "--x0", "1", "--panels", "error", "--plot"],
                              ["basins", "x^2-2", "--box", "1,2,1,2", "--size", "9", "--out"]):
                with self.subTest(text, command=arguments[0]):
                    self.multizero(*arguments, "p.svg", *labels)
                    drawn = ["".join(element.itertext()).strip() for element in ElementTree.parse(self.folder / "p.svg").findall(".//{*}text")]
                    self.assertEqual(drawn.count(shown), 4, drawn)

    def test_a_plot_takes_a_title_labels_and_a_size(self):
        self.multizero("trace", "x^2-2", "--x0", "1", "--plot", "p.svg", "--title", "T_1", "--xlabel", "k", "--ylabel", "|e|",
                       "--panels", "error", "--figure-size", "254mm,5in")
        svg = ElementTree.parse(self.folder / "p.svg").getroot()
        drawn = ["".join(text.itertext()).strip() for text in svg.findall(".//{*}text")]
        self.assertEqual({text for text in drawn if text and not text[0].isdigit()}, {"|e|", "k", "T_1", "newton-anderson"})
        self.assertEqual((svg.get("width"), svg.get("height")), ("960", "480"))
        self.assertIn("multizero trace", svg.find("{*}metadata").text)

    def test_a_plot_reaches_far_below_doubles(self):
        self.multizero("trace", "(cos(x)-x)^3", "--x0", "1", "--tol", "1e-3000", "--plot", "p.svg", "--against", "evaluations")
        self.assertIn("-5000", (self.folder / "p.svg").read_text())

    def test_every_format_records_its_origin(self):
        version = self.multizero("--version").stdout.split()[1]
        for form in ("text", "json", "csv", "markdown", "latex"):
            text = self.multizero("trace", "x-1", "--x0", "3", "--digits", "77", "--format", form).stdout
            for part in (version, "77 digits", "multizero trace x-1 --x0 3"):
                self.assertIn(part, text, form)
