"""Signals that come while a file is written. A preloaded library sends them from within the system's calls."""
import os
import signal
import sys
import unittest

from harness import COMPILER, SANITIZED, ProgramTest

SENDER = r"""
#include <dlfcn.h>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

template <class... Arguments>
int pass_on(const char* name, Arguments... arguments) {
  if (std::strcmp(std::getenv("CALL"), name) == 0) std::raise(std::atoi(std::getenv("SIGNAL")));
  return reinterpret_cast<int (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}
extern "C" int fsync(int file) { return pass_on("fsync", file); }
extern "C" int rename(const char* from, const char* to) { return pass_on("rename", from, to); }
extern "C" int linkat(int a, const char* from, int b, const char* to, int flags) noexcept {
  if (*std::getenv("LINKS") == '1') return pass_on("linkat", a, from, b, to, flags);
  errno = EPERM;
  return -1;
}
"""


@unittest.skipIf(SANITIZED or sys.platform != "linux", "a sanitizer must be the first library, and LD_PRELOAD is Linux's")
class Interrupts(ProgramTest):
    def test_an_interrupt_leaves_the_old_file_or_the_new_and_no_other(self):
        self.call([*COMPILER, "-shared", "-fPIC", self.write("sender.cpp", SENDER), "-o", "sender.so", "-ldl"])
        out = self.folder / "out"
        out.mkdir()
        for arguments in (["basins", "x^3-1", "--box", "-2,2,-2,2", "--size", "20", "--no-legend", "--out", "out/p.png"],
                          ["trace", "x^2-2", "--x0", "1", "--plot", "out/p.gp"]):
            target = self.folder / arguments[-1]
            self.multizero(*arguments)
            new = target.read_bytes()
            for links in "10":
                for call in ("fsync", "rename"):
                    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
                        with self.subTest(arguments[0], links=links, call=call, signal=number):
                            target.write_bytes(b"old")
                            settings = {"LD_PRELOAD": str(self.folder / "sender.so"), "LINKS": links, "CALL": call, "SIGNAL": str(int(number))}
                            self.multizero(*arguments, status=-number, env={**os.environ, **settings},
                                           preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
                            self.assertEqual(list(out.iterdir()), [target])
                            self.assertIn(target.read_bytes(), (b"old", new))
            target.unlink()
