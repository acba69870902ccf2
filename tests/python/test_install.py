"""Installs the package as a user would, away from the checkout, and runs the examples on it."""
import csv
import os
import shutil
import sys

from harness import ROOT, ProgramTest, cached

PIP = ["-m", "pip", "--disable-pip-version-check"]
OFFLINE = ["--no-build-isolation", "--no-deps", "--no-index"]


class Install(ProgramTest):
    def setUp(self):
        super().setUp()
        self.source = self.copy_repository()
        self.environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        # With the flags of the build under test, ccache has the library already.
        self.environment["CMAKE_ARGS"] = " ".join(f"-D{name}={cached(name)}" for name in ("MULTIZERO_WERROR", "Boost_DIR"))

    def python_with(self, name, *packages):
        """The interpreter of a new environment."""
        self.call([sys.executable, "-m", "venv", "--system-site-packages", name])
        python = self.folder / name / "bin/python"
        if packages:
            self.call([python, *PIP, "install", *OFFLINE, *packages], env=self.environment, timeout=1800)
        return python

    def output(self, python, *arguments):
        return self.call([python, *arguments], env=self.environment).stdout

    def check_examples(self, python):
        examples = ROOT / "apps/examples"
        self.assertRegex(self.output(python, examples / "first_root.py"), r"^0\.7390851332151606416\d{41} 3 True\n\[3\.141592654, .*\] True\n")
        self.assertEqual(self.output(python, examples / "black_box.py"), "2.404825557695772768621631879326454643124 2 False\n")
        self.assertRegex(self.output(python, examples / "study.py"), r"(?s)^e\+ = -\(c1/m\).*\n-0\.16666.*caption\{A triple root")
        table = {line.split(" | ")[0]: line.split(" | ")[1:] for line in self.output(python, examples / "paper_table.py").splitlines()}
        with open(ROOT / "data/paper/values.csv") as file:
            published = [row for row in csv.DictReader(line for line in file if line[0] != "#") if row["table"] == "table_1"]
        methods = list(dict.fromkeys(row["method"] for row in published))
        self.assertEqual(len(published), 24)
        for row in published:
            # The counts of pc-newton are a known difference.
            if row["method"] != "pc-newton":
                self.assertIn(row["published"], table[row["x0"]][methods.index(row["method"])].replace("(", "").replace(")", "").split(), row)

    def test_from_git(self):
        python = self.python_with("venv", f"git+file://{self.source}")
        shutil.rmtree(self.source)
        self.check_examples(python)

    def test_from_a_wheel(self):
        builder = self.python_with("builder")
        self.call([builder, *PIP, "wheel", *OFFLINE, "-w", "dist", self.source], env=self.environment, timeout=1800)
        shutil.rmtree(self.source)
        python = self.python_with("venv", *(self.folder / "dist").glob("*.whl"))
        self.check_examples(python)
        package = next((self.folder / "venv").glob("lib/*/site-packages/multizero"))
        self.assertTrue((package / "py.typed").exists() and (package / "_core.pyi").exists())
        without_extras = "import sys; sys.modules.update(mpmath=None, sympy=None); import multizero as mz; print(mz.solve(lambda x: x - 1, 2, digits=3).root)"
        self.assertEqual(self.output(python, "-c", without_extras), "1.00\n")

        module = next(package.glob("_core.*.so"))
        module.write_bytes(module.read_bytes().replace(b"libmpc.so", b"libmpx.so"))
        self.assertRegex(self.call([python, "-c", "import multizero"], 1, env=self.environment).stderr, r"libmpx\.so.*Install the library")

    def test_a_missing_library_is_named(self):
        self.environment["MULTIZERO_PREFIXES"] = str(self.folder)
        self.environment["CMAKE_ARGS"] += " -DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON"
        refusal = self.call([self.python_with("venv"), *PIP, "install", *OFFLINE, self.source], 1, env=self.environment)
        self.assertRegex(refusal.stderr, r"Not found: .*Eigen")
