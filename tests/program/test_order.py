import os
import pty
import subprocess

from harness import PROGRAM, ProgramTest

FAMILY = "order: 4\nβ_1 = 1\nH(t) = 1\nu(t) = f(t)/f'(t)\ny = x - m*u(x)\nnext = y - β_1*m*H((f(y)/f(x))^(1/m))*u(x)\n"


class Order(ProgramTest):
    def test_the_fields_of_a_law_with_memory(self):
        law = self.json("order", "newton-anderson")
        self.assertEqual([law[key] for key in ("status", "exponents", "constant", "conditions", "stages", "optimal")],
                         ["derived", [1, 1], "-c1/m", [], [], None])
        self.assertAlmostEqual(law["order"], (1 + 5 ** 0.5) / 2, 14)

    def test_a_family_with_a_set_parameter_and_a_check(self):
        law = self.json("order", self.write("a.method", FAMILY), "--free", "H", "--target", "4", "--set", "β_1=2",
                        "--check", "(exp(x)-p)^3", "--set", "p=2", "--x0", "0.4*p")
        self.assertEqual({c["symbol"]: c["value"] for c in law["conditions"]}, {"H0": "0", "H1": "1/2", "H2": "2"})
        self.assertEqual([(stage["name"], stage["exponents"], stage["constant"]) for stage in law["stages"]], [("y", [2], "c1/m")])
        self.assertEqual((law["check"]["agrees"], law["warnings"]), (True, []))

    def test_a_declared_order_that_differs_is_a_warning(self):
        self.assertEqual(self.json("order", self.write("a.method", FAMILY), "--set", "β_1=1/2")["warnings"],
                         ["The derived order 1 is not the declared order 4."])

    def test_latex_compiles_within_the_margins(self):
        for arguments in ([self.write("a.method", FAMILY), "--free", "β_1,H", "--target", "4", "--terms", "3"],
                          ["victory-neta", "--check", "(x^2-2)^3", "--x0", "1.5"], ["king", "--terms", "2"]):
            self.write("law.tex", self.multizero("order", *arguments, "--format", "latex").stdout)
            self.compile_latex(self.write("paper.tex", r"\documentclass{article}\usepackage{booktabs,graphicx}"
                                                       r"\begin{document}\input{law}\end{document}"))
            self.assertNotIn("Overfull", (self.folder / "paper.log").read_text(errors="replace"))

    def test_failures_and_bad_input(self):
        self.assertEqual(self.json("order", "adaptive-newton", status=1)["status"], "no_expansion")
        self.assertEqual(self.json("order", "dong", "--terms", "20", "--time-limit", "0.01", status=1)["status"], "time_limit")
        for arguments, message in [([], "METHOD is required"), (["all"], "one method"), (["newton", "--x0", "1"], "goes with --check"),
                                   (["newton", "--check", "x"], "--x0 is required"), (["newton", "--target", "100"], "from 1 to 64"),
                                   (["newton", "--set", "b=1"], "--set")]:
            self.assert_refused(["order", *arguments], message)

    def test_a_terminal_sees_the_progress(self):
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, terminal)
        subprocess.run([PROGRAM, "order", "schroder"], stdout=subprocess.DEVNULL, stderr=terminal, check=True, timeout=60)
        self.assertIn("s: the error of next", os.read(reader, 4096).decode())
