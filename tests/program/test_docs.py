"""Runs what the manual shows.

In a `console` block, a line that starts with `$` is run, and the lines after it must appear in its
output in that order; `...` stands for any text. A block after `<!-- save: NAME -->` is written to that
file first, and one after `<!-- source: PATH -->` must equal that file of the project.
"""
import os
import re

from harness import BUILD, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:<!-- (save|source): (\S+) -->\n)?```(\w*)\n(.*?)```", re.S)


class Docs(ProgramTest):
    def run_transcript(self, text):
        path = f"{BUILD / 'bin'}:{os.environ['PATH']}"
        for part in re.split(r"(?m)^\$ ", text.replace("\\\n", ""))[1:]:
            command, *expected = part.splitlines()
            command = command.replace("scripts/run", "multizero").replace("apps/", f"{ROOT}/apps/")
            output = self.call(["bash", "-c", command], env={**os.environ, "PATH": path}, errors="replace").stdout
            lines = iter(output.splitlines())
            for line in filter(None, expected):
                pattern = ".*".join(map(re.escape, line.split("...")))
                self.assertTrue(any(re.fullmatch(pattern, found) for found in lines), f"{command}\nlacks: {line}\n{output}")

    def test_blocks(self):
        transcripts = 0
        for page in PAGES:
            for marker, name, language, text in BLOCK.findall(page.read_text()):
                with self.subTest(page.name, block=text[:60]):
                    if marker == "save":
                        self.write(name, text)
                    elif marker == "source":
                        self.assertEqual(text, (ROOT / name).read_text())
                    elif language == "console":
                        self.run_transcript(text)
                        transcripts += 1
                    else:
                        self.assertNotIn(language, ("cpp", "python"), "code must come from a file that is run")
        self.assertGreater(transcripts, 10)

    def test_compiled_examples(self):
        for example, expected in {"first_root": r"^1\.41421 in .*\nProved: exactly 2 zeros",
                                  "hand_written": r"0\.739085\nconverged, multiplicity 3\n",
                                  "own_stepper": r"^0\.693147 after 9 evaluations",
                                  "all_roots": r"^0 has multiplicity 2\n3\.1415926535897932385 has multiplicity 1\nComplete",
                                  "black_box": r"^1\.72864723899818361813510301030 has multiplicity 3\n",
                                  "error_equation": r"^-\(c1/m\)\*e\*e\[-1\]\nH0 = 1\nH1 = 2\n$",
                                  "sweep": r"^1\.498701134\n1 -1\.0000\n5 -2\.2361\n9 -3\.0000\n",
                                  "system": r"^converged at 1 1\nconverged at 0\.739085 0\.739085"}.items():
            self.assertRegex(self.call([BUILD / "bin" / f"example_{example}"]).stdout, expected)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!http)([^)#]+)", re.sub("`[^`]*`", "", BLOCK.sub("", page.read_text()))):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
