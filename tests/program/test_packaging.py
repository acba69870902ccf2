import os
import shutil
import unittest
from pathlib import Path

from harness import BUILD, COMPILER, ROOT, SANITIZED, ProgramTest, cached

ROOTS = "3.1415926535897932385 has multiplicity 1"
ITERATES = "converged, multiplicity 3"
OLDEST_BOOST = BUILD / "oldest-boost/usr"  # .ci/run unpacks it.


@unittest.skipIf(SANITIZED, "a sanitized library links only into sanitized programs")
class Packaging(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests" / "consumer", self.folder / "consumer")
        shutil.copytree(ROOT / "apps" / "examples", self.folder / "consumer", dirs_exist_ok=True)
        # Relative to this folder, paths are the same in every run, so ccache compiles only what has changed.
        self.environment = {**os.environ, "CCACHE_BASEDIR": str(self.folder)}
        if shutil.which("ccache"):
            self.environment["CMAKE_CXX_COMPILER_LAUNCHER"] = "ccache"

    def build_consumer(self, folder, *options):
        self.call(["cmake", "-S", "consumer", "-B", folder, "-G", "Ninja", *options], env=self.environment)
        self.call(["cmake", "--build", folder, "--parallel", str(os.cpu_count())], timeout=1800, env=self.environment)
        return self.call([f"{folder}/consumer"]).stdout

    def compile_and_run(self, source, compile_flags, link_flags):
        self.call([*COMPILER, "-c", f"consumer/{source}", *compile_flags, "-o", "main.o"], env=self.environment, timeout=600)
        self.call([*COMPILER, "main.o", *link_flags, "-o", "linked"])
        return self.call(["./linked"]).stdout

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
        flags = [self.call(["pkg-config", part, "multizero"], env=environment).stdout.split() for part in ("--cflags", "--libs")]
        self.assertIn(ROOTS, self.compile_and_run("all_roots.cpp", *flags))

    def test_the_library_shares_no_boost_symbol_with_its_user(self):
        symbols = self.call(["nm", BUILD / "lib/libmultizero.a"]).stdout
        self.assertIn("15multizero_boost", symbols)
        self.assertNotRegex(symbols, r"\D5boost")

    @unittest.skipUnless(OLDEST_BOOST.exists(), "Boost 1.74 is not at hand")
    def test_the_oldest_boost_serves_fixed_precision(self):
        config = next(OLDEST_BOOST.glob("lib/*/cmake/Boost-*"))
        self.call(["cmake", "-S", ROOT, "-B", "headers", "-DMULTIZERO_HEADERS_ONLY=ON", f"-DBoost_DIR={config}"])
        self.call(["cmake", "--install", "headers", "--prefix", "prefix"])
        self.assertIn(ITERATES, self.build_consumer("user", f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}",
                                                    "-DMULTIZERO_HEADERS_ONLY=ON", f"-DBoost_DIR={config}"))
        flags = ["-std=c++20", "-Iprefix/include", f"-isystem{OLDEST_BOOST}/include", "-isystem/usr/include/eigen3"]
        self.assertEqual(self.compile_and_run("fixed_precision.cpp", flags, ["-lmpfr", "-lgmp"]),
                         "1.41421356237309504880168872420969807857 " * 2 + "1.732050807568877293527446341505872366943\n")
        refusal = self.call([*COMPILER, *flags, "-DRUNTIME_PRECISION", "-Wfatal-errors", "-fsyntax-only", "consumer/fixed_precision.cpp"], status=1)
        self.assertIn("need Boost 1.77 or later", refusal.stderr)

    def test_eigen_5_is_accepted(self):
        """Its headers are those at hand; like the real one, it declines a request for version 3."""
        (self.folder / "eigen").mkdir()
        self.write("eigen/Eigen3Config.cmake", f'include("{Path(cached("Eigen3_DIR")) / "Eigen3Config.cmake"}")\n')
        self.write("eigen/Eigen3ConfigVersion.cmake", "set(PACKAGE_VERSION 5.0.0)\nif(PACKAGE_FIND_VERSION_MAJOR EQUAL 5)\n"
                                                      "set(PACKAGE_VERSION_COMPATIBLE TRUE)\nendif()\n")
        self.call(["cmake", "-S", ROOT, "-B", "five", f"-DBoost_DIR={cached('Boost_DIR')}", f"-DEigen3_DIR={self.folder / 'eigen'}"])
        self.assertIn(str(self.folder / "eigen"), (self.folder / "five/CMakeCache.txt").read_text())

    def test_fetch_content_builds_only_the_library(self):
        source = self.copy_repository()
        url = f"-DMULTIZERO_GIT=file://{source}"
        self.assertIn(ITERATES, self.build_consumer("headers", url, "-DMULTIZERO_HEADERS_ONLY=ON"))
        self.assertIn(ROOTS, self.build_consumer("full", url, f"-DBoost_DIR={cached('Boost_DIR')}"))
        self.assertNotRegex((self.folder / "full/build.ninja").read_text(), "multizero_program|multizero-tests|example_")

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "there is no dpkg")
    def test_the_debian_package(self):
        self.call(["cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "package"])
        package = next((self.folder / "package").glob("*.deb"))
        depends = self.call(["dpkg-deb", "--field", package, "Depends"]).stdout
        for needed in (r"libflint(-arb)?\d", "libmpc3", "libboost-dev", "libflint-arb-dev", "gnuplot-nox"):
            self.assertRegex(depends, needed)
        self.call(["dpkg-deb", "--extract", package, "tree"])
        self.assertIn("Proved", self.call(["tree/usr/bin/multizero", "solve", "x^2-2", "--x0", "1"]).stdout)
        self.assertIn(ROOTS, self.build_consumer("full", f"-DCMAKE_PREFIX_PATH={self.folder / 'tree/usr'}"))
