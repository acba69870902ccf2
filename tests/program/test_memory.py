"""Runs under a cap on the address space. Which allocation fails first is left to chance, so each must end well."""
import csv
import json
import resource
import sys
import unittest

from harness import SANITIZED, ProgramTest


@unittest.skipIf(SANITIZED or sys.platform != "linux", "a sanitizer reserves terabytes of address space, and so does macOS")
class Memory(ProgramTest):
    def capped(self, megabytes, *arguments):
        result = self.multizero(*arguments, status=None, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2))
        self.assertIn(result.returncode, (0, 2), result.stderr)
        if result.returncode == 2:
            # The C library may add a line of its own.
            self.assertEqual(result.stderr.count("multizero: out of memory: ask for fewer threads"), 1, result.stderr)
        self.assertEqual(result.stdout[-1:].strip(), "")
        return result

    def test_a_batch_and_a_sweep_end_with_whole_rows(self):
        self.write("p.csv", "expression,x0\n" + "".join(f"(x^2-{k})^2*exp(x),{k**0.5 + 0.1}\n" for k in range(1, 301)))
        for megabytes in (3000, 1000, 300, 150):
            for source in (["--batch", "p.csv"], ["gamma(x)-a", "--x0", "4", "--set", "a=2:301:1"]):
                for form in ("json", "csv"):
                    with self.subTest(megabytes=megabytes, source=source, form=form):
                        result = self.capped(megabytes, "solve", *source, "--threads", "256", "--digits", "300", "--format", form)
                        lines = result.stdout.splitlines()
                        rows = list(map(json.loads, lines) if form == "json" else csv.DictReader(lines))
                        count = 300 if result.returncode == 0 else len(rows)
                        self.assertEqual([(int(row["row"]), row["status"]) for row in rows], [(k + 1, "converged") for k in range(count)])

    def test_one_thread_that_needs_too_much(self):
        for arguments in (["solve", "gamma(x)-3", "--x0", "3", "--digits", "1000000", "--time-limit", "1e5"],
                          ["trace", "+".join(f"x^{k}" for k in range(50)), "--x0", "1", "--digits", "1000000"],
                          ["basins", "x^3-1", "--box", "-2,2,-2,2", "--size", "5000", "--out", self.write("p.png", "old")]):
            with self.subTest(arguments[0]):
                self.assertEqual(self.capped(70, *arguments).returncode, 2)
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("p.png", "old")])

    def test_other_commands_on_many_threads(self):
        for megabytes in (1000, 200):
            for arguments in (["roots", "sin(x)", "--in", "1,1000", "--digits", "1000"],
                              ["roots", "x^300-x-1"],
                              ["compare", "--problems", "standard", "--methods", "newton,halley"]):
                with self.subTest(arguments, megabytes=megabytes):
                    self.capped(megabytes, *arguments, "--threads", "256")
