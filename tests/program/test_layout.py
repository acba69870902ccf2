"""Holds the source to docs/architecture.md and docs/guarantees.md."""
import re
import unittest

from harness import ROOT

PUBLIC = ROOT / "lib/include/multizero"
PRIVATE = ROOT / "lib/src"
ORDER = re.findall(r"(?m)^\| `(\w+)` \|", (ROOT / "docs/architecture.md").read_text())
FORWARDER = re.compile(r'#pragma once\n\n// A released path.\n#include "[^"]+"\n')


def sources():
    """The folder, path and text of each file of the library that lies in a folder."""
    for base in (PUBLIC, PRIVATE):
        for path in sorted(base.glob("*/*.[ch]pp")):
            yield path.parent.name, path, path.read_text()


class Layout(unittest.TestCase):
    def test_each_folder_includes_only_those_above_it(self):
        self.assertEqual(set(ORDER), {folder for folder, _, _ in sources()})
        for folder, path, text in sources():
            if FORWARDER.fullmatch(text):
                continue
            for public, included in re.findall(r'#include "(multizero/)?(\w+)/', text):
                self.assertLessEqual(ORDER.index(included), ORDER.index(folder), f"{path} includes {included}")
                self.assertTrue(public or PUBLIC not in path.parents, f"{path} includes a private header")

    def test_few_folders_name_arb_and_flint(self):
        def naming(pattern):
            return {folder for folder, _, text in sources() if re.search(pattern, text)}

        self.assertEqual(naming(r"\b(?:acb|arb|arf|mag)_\w|<(?:flint/)?a[cr]b"), {"ball", "functions"})
        self.assertEqual(naming(r"\b(?:fmpz|fmpq|flint_|[su]long\b)|<flint/"), {"ball", "functions", "symbolic"})

    def test_one_file_makes_converged_solutions(self):
        makers = {path.name for folder, path, text in sources() if folder in ("search", "solve", "batch")
                  and re.search(r"(?<![=!]= )Status::converged", text)}
        self.assertEqual(makers, {"solution.cpp"})

    def test_the_trusted_files_exist(self):
        section = (ROOT / "docs/guarantees.md").read_text().split("## What an answer rests on")[1].split("\n## ")[0]
        names = re.findall(r"`(\w+/[\w.]*)`", "\n".join(line for line in section.splitlines() if line.startswith("|")))
        self.assertIn("proof/", names)
        for name in names:
            self.assertTrue((PRIVATE / name).exists(), name)

    def test_released_header_paths_stay(self):
        for name in (ROOT / "tests/program/released_headers.txt").read_text().split():
            self.assertTrue((PUBLIC.parent / name).exists(), name)
        for _, path, text in sources():
            if FORWARDER.fullmatch(text):
                self.assertTrue((PUBLIC.parent / text.split('"')[1]).exists(), path)
