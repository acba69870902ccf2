"""Runs the built program, each test in a folder of its own."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("MULTIZERO_BUILD", ROOT / "build"))
PROGRAM = str(BUILD / "bin" / "multizero")
SANITIZED = bool(os.environ.get("MULTIZERO_SANITIZER"))
COMPILER = [*filter(None, [shutil.which("ccache")]), os.environ.get("CXX", "c++"), *os.environ.get("CXXFLAGS", "").split()]


def cached(variable):
    """Its value in the build under test."""
    lines = (BUILD / "CMakeCache.txt").read_text().splitlines()
    return next(line.partition("=")[2] for line in lines if line.startswith(f"{variable}:"))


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

    def copy_repository(self):
        """The working tree as a new repository, without what is built."""
        source = self.folder / "source"
        shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns("build", "build-*", ".git", "dist", "*.egg-info"))
        for command in (["init", "-b", "main"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=test", "commit", "-m", "copy"]):
            self.call(["git", *command], cwd=source)
        return source

    def compile_latex(self, name):
        self.call(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name], errors="replace")
        self.assertTrue((self.folder / name).with_suffix(".pdf").stat().st_size > 0)
