"""Builds the Python package, whose compiled part comes from CMake."""
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        if subprocess.run(["bash", str(ROOT / "scripts/python-module"), sys.executable]).returncode != 0:
            sys.exit("multizero's compiled part could not be built; the cause is above.")
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(ROOT / "build/python/multizero" / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}"), str(target))


setup(version=re.findall(r"(?m)^  VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      packages=["multizero"],
      package_dir={"": "lib/python"},
      package_data={"multizero": ["py.typed", "*.pyi"]},
      ext_modules=[Extension("multizero._core", [])],
      cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build/setuptools"}})
