"""The parts of the benchmark that run other programs.

usage: program_benchmark.py scaling PROGRAM | mpmath TIMES.csv
"""
import csv
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from processes import peak_megabytes, run


def run_twice_at_once(command: list[str], folder: Path) -> float:
    """Wall seconds for two copies side by side, which shows what the machine's two cores give."""
    start = time.perf_counter()
    copies = [subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=folder) for _ in range(2)]
    if any([copy.wait() for copy in copies]):
        sys.exit(f"{command} failed")
    return time.perf_counter() - start


def write_batch(path: Path, rows: int) -> None:
    lines = (f"(exp(-x)-1+x/{5 + k / rows:.7f})^4,5.9\n" for k in range(rows))
    path.write_text("expression,x0\n" + "".join(lines))


def without_times(output: bytes) -> list[dict[str, object]]:
    return [{**row, "seconds": None} for row in json.loads(output)["rows"]]


def scaling(program: str, folder: Path) -> None:
    for rows in (20_000, 200_000):
        write_batch(folder / f"{rows}.csv", rows)
    tasks: dict[str, tuple[list[str], Callable[[bytes], object]]] = {
        "solve --batch": (["solve", "--batch", "200000.csv", "--digits", "100"], bytes),
        "compare": (["compare", "--problems", "standard", "--methods", "all", "--tol", "1e-60",
                     "--max-iter", "300", "--format", "json"], without_times),
        "basins": (["basins", "(x^3-1)^4*exp(x)", "--box", "-2,2,-2,2", "--size", "1201", "--no-legend",
                    "--out", "plane.png"], lambda _: (folder / "plane.png").read_bytes()),
    }
    print("| command | 1 thread, s | 2 threads, s | speed-up | two processes |")
    print("|---|--:|--:|--:|--:|")
    for name, (arguments, result_of) in tasks.items():
        best, results = {1: 1e9, 2: 1e9}, {}
        for threads in (1, 2) * 5:
            seconds, output = run([program, *arguments, "--threads", str(threads)], folder)
            best[threads], results[threads] = min(best[threads], seconds), result_of(output)
        if results[1] != results[2]:
            sys.exit(f"{name} depends on the number of threads")
        pair = min(run_twice_at_once([program, *arguments, "--threads", "1"], folder) for _ in range(5))
        print(f"| `{name}` | {best[1]:.2f} | {best[2]:.2f} | {best[1] / best[2]:.2f} | {2 * best[1] / pair:.2f} |")

    print("\n| source | rows | seconds | peak MB |\n|---|--:|--:|--:|")
    for rows in (20_000, 200_000):
        sweep = ["(exp(-x)-1+x/a)^4", "--x0", "5.9", "--set", f"a=5:{6 - 1 / rows:.7f}:{1 / rows:.7f}"]
        for source, arguments in {"batch": ["--batch", f"{rows}.csv"], "sweep": sweep}.items():
            command = [program, "solve", *arguments, "--digits", "100", "--threads", "1"]
            seconds = min(run(command, folder)[0] for _ in range(3))
            print(f"| {source} | {rows} | {seconds:.2f} | {peak_megabytes(command, folder):.1f} |")
    print()


def against_mpmath(times_file: str) -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # mpmath reads 5,000 digits as one integer.
    try:
        import mpmath
    except ImportError:
        print("mpmath is not installed for this Python, so it is left out.\n")
        return
    print(f"mpmath {mpmath.__version__} on {mpmath.libmp.BACKEND}, at the digits asked for\n")
    print("| digits | kind | right | wrong | refused | time over solve's, where right |")
    print("|--:|---|--:|--:|--:|--:|")
    groups: dict[tuple[int, str], list[dict[str, str]]] = {}
    with open(times_file) as file:
        for row in csv.DictReader(file):
            kind = "cancellation" if row["cancels"] == "true" else "plain"
            groups.setdefault((int(row["digits"]), kind), []).append(row)
    for (digits, kind), rows in groups.items():
        ratios, wrong, refused = [], 0, 0
        for row in rows:
            mpmath.mp.dps = digits
            f = mpmath_function(mpmath, row["expression"])

            def find() -> Any:
                return mpmath.findroot(f, mpmath.mpf(row["x0"]), solver="mnewton")

            try:
                root = find()
            except (ValueError, ZeroDivisionError):
                refused += 1
                continue
            if abs(root / mpmath.mpf(row["root"]) - 1) > mpmath.mpf(10) ** (1 - digits):
                wrong += 1
            else:
                ratios.append(min(timeit.repeat(find, number=1, repeat=3)) / float(row["seconds"]))
        mean = f"{statistics.geometric_mean(ratios):.0f}" if ratios else ""
        print(f"| {digits} | {kind} | {len(ratios)} | {wrong} | {refused} | {mean} |")
    print()


def mpmath_function(mpmath: ModuleType, expression: str) -> Any:
    """The benchmark's own formulas as Python, with decimals read at full precision."""
    python = re.sub(r"\d+\.\d+", lambda number: f"mpf('{number[0]}')", expression.replace("^", "**"))
    return eval("lambda x: " + python, vars(mpmath).copy())


if __name__ == "__main__":
    if sys.argv[1] == "mpmath":
        against_mpmath(sys.argv[2])
    else:
        with tempfile.TemporaryDirectory() as scratch:
            scaling(str(Path(sys.argv[2]).resolve()), Path(scratch))
