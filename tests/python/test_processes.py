"""Calls that are under way when the interpreter exits or forks. The timeout only guards against a hang."""
import subprocess
import sys
import textwrap
import unittest

PRELUDE = """
import os, signal, sys, threading, time
import mpmath
import multizero as mz

inside = threading.Event()

def in_daemon(call):
    def work():
        while True:
            call()
    threading.Thread(target=work, daemon=True).start()

def in_child(work):
    child = os.fork()
    if child == 0:
        signal.alarm(60)
        work()
        sys.stdout.flush()
        os._exit(0)
    assert os.waitpid(child, 0)[1] == 0

def dottie():
    print(mz.solve(lambda x: mpmath.cos(x) - x, 1, digits=5).root)
"""

# The interpreter's last steps give way to other threads, which then ask for its lock.
SLOW_EXIT = """
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
sys.modules["slow"] = type(sys)("slow")
sys.modules["slow"].slow = Slow()
"""


class Processes(unittest.TestCase):
    def output(self, *parts, status=0):
        script = PRELUDE + "".join(textwrap.dedent(part) + "\n" for part in parts)
        result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
        self.assertEqual((result.returncode, result.stderr), (status, ""))
        return result.stdout.split()

    def test_the_interpreter_exits_with_a_daemon_thread_inside_a_call(self):
        for call in ("mz.solve('cos(x) = x', 1)",
                     "mz.solve('besselj(0, x)', 2, digits=20000)",
                     "mz.roots('sin(x)', interval=(0, 30000), digits=2000, threads=3, progress=lambda done, total: time.sleep(0.001))",
                     "mz.solve(lambda x: mpmath.besselj(0, x), 2, digits=500)",
                     "mz.solve(lambda x: time.sleep(1000) if isinstance(x, mpmath.mpf) else mpmath.cos(x), 2)",
                     "mz.solve(lambda x: mpmath.gamma(x) - 3, 0)",
                     "mz.trace('x^2', 1, method='newton', steps=2000).rows",
                     "mz.basins('x^3 - 1', box=(-2, 2, -2, 2), size=200, progress=lambda done, total: None)",
                     "mz.order('newton-anderson')"):
            with self.subTest(call):
                self.output(SLOW_EXIT, f"in_daemon(lambda: (inside.set(), {call}))", "inside.wait()\ntime.sleep(0.1)\nsys.exit(7)", status=7)

    def test_calls_work_until_the_interpreter_is_gone(self):
        self.assertEqual(self.output("""
            import atexit
            wanted = threading.Event()
            worker = threading.Thread(target=lambda: (wanted.wait(), dottie()), daemon=True)
            worker.start()
            atexit.register(lambda: (wanted.set(), worker.join(), dottie()))
            """), ["0.73909"] * 2)

    def test_a_child_forked_during_another_threads_black_box_solves_its_own(self):
        self.assertEqual(self.output("""
            import warnings
            warnings.simplefilter("ignore", DeprecationWarning)
            def f(x):
                if isinstance(x, mpmath.mpf):
                    inside.set()
                    time.sleep(1000)
                return mpmath.cos(x)
            mpmath.mp.prec = 77
            in_daemon(lambda: mz.solve(f, 1))
            inside.wait()
            in_child(lambda: (dottie(), print(mpmath.mp.prec)))
            """), ["0.73909", "77"])

    def test_a_black_box_may_fork(self):
        self.assertEqual(self.output("""
            def on_a_thread():
                worker = threading.Thread(target=dottie)
                worker.start()
                worker.join()
            def f(x):
                if isinstance(x, mpmath.mpf) and not inside.is_set():
                    inside.set()
                    bits = mpmath.mp.prec
                    in_child(lambda: (on_a_thread(), print(mpmath.mp.prec == bits)))
                return mpmath.cos(x)
            print(mz.solve(f, 1, digits=5).root)
            """), ["0.73909", "True", "1.5708"])

    def test_a_callback_on_one_of_the_librarys_threads_may_call_it_and_raise(self):
        self.assertEqual(self.output("""
            def progress(done, total):
                mz.solve("x^2 = 2", 1)
                if 2 * done > total:
                    raise KeyError(7)
            try:
                mz.basins("x^3 - 1", box=(-2, 2, -2, 2), size=200, threads=4, progress=progress)
            except KeyError as error:
                print(error)
            """), ["7"])
