"""The README's scripts on machines that lack things. apt and CMake are stand-ins that log their calls."""
import os
import shutil

from harness import ROOT, ProgramTest

SHELL_TOOLS = "bash cat cut dirname env getconf grep ln mkdir mktemp mv paste readlink rm sed sort uniq".split()
HEADERS = ("flint/acb.h gmp.h mpfr.h mpc.h eigen3/Eigen/Core CLI/CLI.hpp fmt/core.h nlohmann/json.hpp png.h zlib.h").split()
APT_CACHE = r"""
if [ $1 = pkgnames ]; then cut -d' ' -f1 offers | grep "^$2"; else sed -n "s/^$2 /  Candidate: /p" offers; fi
"""
APT_GET = r"""
echo "apt-get $*" >>"$LOG"
case "$*" in
  *--simulate*) [ ! -e conflict ] ;;
  download*) echo >package.deb ;;
esac
"""
DPKG_DEB = r"""
mkdir -p tree/usr/include/boost tree/usr/lib/any/cmake/Boost-1.81.0
echo '#define BOOST_VERSION 108100' >tree/usr/include/boost/version.hpp
"""
DEBIAN_12 = ("libboost-dev 1.74.0.3\nlibboost1.74-dev 1.74.0-21\nlibboost1.81-dev 1.81.0-5\nlibboost1.81-tools-dev 1.81.0-5\n"
             "libflint-dev 2.9.0-5\nlibflint-arb-dev 1:2.23.0-1\nlibcalcium-dev 0.4.1-3\n")
DEBIAN_13 = "libboost-dev 1.83.0.2\nlibboost1.83-dev 1.83.0-4\nlibboost1.88-dev 1.88.0-1\nlibflint-dev 3.1.3-1\n"


class Setup(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        (self.folder / "bin").mkdir()
        for tool in SHELL_TOOLS:
            (self.folder / "bin" / tool).symlink_to(shutil.which(tool))
        for program in ("c++", "ninja", "gnuplot", "ccache"):
            self.program(program, "")
        self.program("cmake", 'echo "cmake $*" >>"$LOG"; exit 1')
        for header in HEADERS:
            self.header(header, "")
        self.header("boost/version.hpp", "#define BOOST_VERSION 107400\n")
        (self.folder / "usr/include/flint/acb.h").unlink()

    def program(self, name, body):
        (self.folder / self.write(f"bin/{name}", f"#!/bin/sh\n{body}\n")).chmod(0o755)

    def header(self, name, text):
        (self.folder / "usr/include" / name).parent.mkdir(parents=True, exist_ok=True)
        self.write(f"usr/include/{name}", text)

    def add_apt(self, offers):
        if not shutil.which("dpkg"):
            self.skipTest("versions are compared by dpkg")
        (self.folder / "bin/dpkg").symlink_to(shutil.which("dpkg"))
        self.write("offers", offers)
        for name, body in {"apt-cache": APT_CACHE, "apt-get": APT_GET, "dpkg-deb": DPKG_DEB, "id": "echo 0"}.items():
            self.program(name, body)

    def run_script(self):
        """Its messages and the calls that it made."""
        log = self.folder / self.write("log", "")
        environment = {"PATH": str(self.folder / "bin"), "MULTIZERO_PREFIXES": str(self.folder / "usr"), "LOG": str(log)}
        return self.call(["scripts/run"], status=1, env=environment).stderr, log.read_text()

    def test_without_apt_what_is_missing_is_named_every_time(self):
        for _ in range(2):
            messages, _ = self.run_script()
            self.assertIn("Not found: Boost 1.77, Arb or FLINT 3, Calcium.\n  brew install boost flint\n  sudo dnf install boost-devel "
                          "flint-devel\n  conda install -c conda-forge libboost-devel libflint\n", messages)
        os.remove(self.folder / "bin/cmake")
        self.assertIn("brew install cmake boost flint\n", self.run_script()[0])

    def test_packages_are_chosen_by_what_apt_offers(self):
        self.add_apt(DEBIAN_12)
        self.assertRegex(self.run_script()[1], r"install --no-remove .* -y libboost1.81-dev libflint-arb-dev libcalcium-dev\n")
        self.write("offers", DEBIAN_13)
        self.assertRegex(self.run_script()[1], r"install --no-remove .* -y libboost-dev libflint-dev\n")

    def test_a_boost_that_would_remove_packages_is_unpacked_once(self):
        self.add_apt(DEBIAN_12)
        self.write("conflict", "")
        calls = self.run_script()[1]
        self.assertRegex(calls, r"download .* libboost1.81-dev\n")
        self.assertRegex(calls, r"install --no-remove .* -y libflint-arb-dev libcalcium-dev\n")
        self.assertIn("build/boost/usr/lib/any/cmake/Boost-1.81.0", calls)
        self.assertNotIn("libboost", self.run_script()[1])
