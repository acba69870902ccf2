import platform
import shutil
import unittest

from harness import PROGRAM, SANITIZED, ProgramTest


@unittest.skipUnless(platform.machine() == "x86_64" and shutil.which("qemu-x86_64") and not SANITIZED,
                     "needs QEMU's x86-64 emulator")
class Processors(ProgramTest):
    def test_one_without_avx_or_fma_gives_the_same_answers(self):
        for arguments in (["solve", "(cos(x)-x)^3", "--x0", "1", "--digits", "500"],
                          ["roots", "x^100+x+1", "--digits", "30"],
                          ["basins", "z^3-1", "--box", "-2,2,-2,2", "--size", "41", "--no-legend", "--out", "p.png"]):
            with self.subTest(arguments[0]):
                emulated = self.call(["qemu-x86_64", "-cpu", "Nehalem", PROGRAM, *arguments])
                self.assertEqual(emulated.stdout, self.multizero(*arguments).stdout)
