"""Runs the built program, each test in a folder of its own."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("MULTIZERO_BUILD", ROOT / "build"))
PROGRAM = str(BUILD / "bin" / "multizero")
SANITIZED = bool(os.environ.get("MULTIZERO_SANITIZER"))


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, command, status=0, **options):
        """Runs any command and checks its exit status, unless that is None."""
        options = {"stdout": subprocess.PIPE, "cwd": self.folder, "timeout": 120, **options}
        result = subprocess.run(command, stderr=subprocess.PIPE, text=True, **options)
        if status is not None:
            self.assertEqual(result.returncode, status,
                             f"{str(command)[:300]}\n{result.stderr}{(result.stdout or '')[-2000:]}")
        return result

    def multizero(self, *arguments, status=0, **options):
        return self.call([PROGRAM, *arguments], status, **options)

    def json(self, *arguments, status=0):
        return json.loads(self.multizero(arguments[0], "--format=json", *arguments[1:], status=status).stdout)

    def assert_refused(self, arguments, message, **options):
        self.assertIn(message, self.multizero(*arguments, status=2, **options).stderr)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def compile_latex(self, name):
        self.call(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name], errors="replace")
        self.assertTrue((self.folder / name).with_suffix(".pdf").stat().st_size > 0)
