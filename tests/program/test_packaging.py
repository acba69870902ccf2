import os
import shutil
import unittest

from harness import BUILD, ROOT, SANITIZED, ProgramTest

ROOTS = "3.1415926535897932385 has multiplicity 1"
ITERATES = "converged, multiplicity 3"


@unittest.skipIf(SANITIZED, "a sanitized library links only into sanitized programs")
class Packaging(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests" / "consumer", self.folder / "consumer")
        shutil.copytree(ROOT / "apps" / "examples", self.folder / "consumer", dirs_exist_ok=True)

    def build_consumer(self, folder, *options):
        self.call(["cmake", "-S", "consumer", "-B", folder, "-G", "Ninja", *options])
        self.call(["cmake", "--build", folder, "--parallel", str(os.cpu_count())], timeout=1800)
        return self.call([f"{folder}/consumer"]).stdout

    def test_an_installed_tree_works_after_it_is_moved(self):
        self.call(["cmake", "--install", BUILD, "--prefix", "first"])
        prefix = (self.folder / "first").rename(self.folder / "moved")
        for path in [*prefix.rglob("*.cmake"), *prefix.rglob("*.pc")]:
            self.assertNotIn(str(ROOT), path.read_text())
        self.assertIn("converged", self.call([prefix / "bin/multizero", "trace", "(x^2-2)^2", "--x0", "2", "--method", "osada"]).stdout)
        self.assertTrue((prefix / "share/multizero/methods/osada.method").exists())

        self.assertIn(ROOTS, self.build_consumer("full", f"-DCMAKE_PREFIX_PATH={prefix}"))
        self.assertIn(ITERATES, self.build_consumer("headers", f"-DCMAKE_PREFIX_PATH={prefix}", "-DMULTIZERO_HEADERS_ONLY=ON"))
        self.assertNotRegex((self.folder / "headers/build.ninja").read_text(), "flint|mpfr|eigen")

        environment = {**os.environ, "PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig")))}
        flags = self.call(["pkg-config", "--cflags", "--libs", "multizero"], env=environment).stdout.split()
        self.call([os.environ.get("CXX", "c++"), "consumer/all_roots.cpp", *flags, "-o", "linked"])
        self.assertIn(ROOTS, self.call(["./linked"]).stdout)

    def test_fetch_content_builds_only_the_library(self):
        source = self.folder / "source"
        shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns("build", "build-*", ".git"))
        for command in (["init", "-b", "main"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=test", "commit", "-m", "copy"]):
            self.call(["git", *command], cwd=source)
        url = f"-DMULTIZERO_GIT=file://{source}"
        self.assertIn(ITERATES, self.build_consumer("headers", url, "-DMULTIZERO_HEADERS_ONLY=ON"))
        self.assertIn(ROOTS, self.build_consumer("full", url))
        self.assertNotRegex((self.folder / "full/build.ninja").read_text(), "multizero_program|multizero-tests|example_")

    def test_the_debian_package(self):
        self.call(["cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "package"])
        package = next((self.folder / "package").glob("*.deb"))
        depends = self.call(["dpkg-deb", "--field", package, "Depends"]).stdout
        for needed in ("libflint-arb2", "libmpc3", "libboost1.81-dev", "libflint-arb-dev", "gnuplot-nox"):
            self.assertIn(needed, depends)
        self.call(["dpkg-deb", "--extract", package, "tree"])
        self.assertIn("Proved", self.call(["tree/usr/bin/multizero", "solve", "x^2-2", "--x0", "1"]).stdout)
        self.assertIn(ROOTS, self.build_consumer("full", f"-DCMAKE_PREFIX_PATH={self.folder / 'tree/usr'}"))
