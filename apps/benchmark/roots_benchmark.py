"""`roots` on polynomials beside MPSolve, and on a box.

usage: roots_benchmark.py (polynomials | region) PROGRAM
"""
import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from decimal import Decimal, getcontext
from pathlib import Path
from typing import Optional

from polynomial_families import FAMILIES, as_formula, as_mpsolve_input
from processes import peak_megabytes, run

# MPSolve is stopped here, and its time is then taken to be this.
PATIENCE = 40
Point = tuple[Decimal, Decimal]


def best_run(command: list[str], folder: Path) -> tuple[float, bytes]:
    """The best of three, or one run if that takes long."""
    seconds, output = run(command, folder)
    for _ in range(2 if seconds < 2 else 0):
        seconds = min(seconds, run(command, folder)[0])
    return seconds, output


def require_same_roots(name: str, ours: list[Point], theirs: bytes) -> None:
    """Each of MPSolve's roots must agree with one of ours to 28 digits."""
    rough = [complex(float(x), float(y)) for x, y in ours]
    pairs = re.findall(r"\(([^,]+), ([^)]+)\)", theirs.decode())
    if len(pairs) < len(ours):
        sys.exit(f"{name}: MPSolve lists too few roots")
    for real, imag in pairs:
        z = complex(float(real), float(imag))
        gaps = [abs(x - Decimal(real)) + abs(y - Decimal(imag))
                for (x, y), near in zip(ours, rough) if abs(near - z) <= 1e-9 * abs(z)]
        if not gaps or min(gaps) > Decimal(abs(z) * 1e-28):
            sys.exit(f"{name}: no root agrees with MPSolve's {z}")


def time_mpsolve(name: str, ours: list[Point], folder: Path) -> tuple[float, Optional[float]]:
    """Its seconds, and its megabytes if it finished."""
    command = ["mpsolve", "-as", "-Ga", "-o30", "-j1", "p.pol"]
    try:
        seconds, output = best_run(["timeout", str(PATIENCE), *command], folder)
    except subprocess.CalledProcessError as failure:
        if failure.returncode != 124:
            raise
        return PATIENCE, None
    require_same_roots(name, ours, output)
    return seconds, peak_megabytes(command, folder)


def polynomials(program: str, folder: Path) -> None:
    has_peer = shutil.which("mpsolve") is not None
    print("| family | degree | roots, s | MB | MPSolve, s | MB | ratio |\n|---|--:|--:|--:|--:|--:|--:|")
    ratios = []
    for family, (make, degrees) in FAMILIES.items():
        for degree in degrees:
            coefficients = make(degree)
            (folder / "p.txt").write_text(as_formula(coefficients))
            (folder / "p.pol").write_text(as_mpsolve_input(coefficients))
            command = [program, "roots", "@p.txt", "--digits", "30", "--threads", "1", "--format", "json"]
            seconds, output = best_run(command, folder)
            answer = json.loads(output)
            if not answer["complete"] or sum(root["multiplicity"] for root in answer["roots"]) != degree:
                sys.exit(f"{family} {degree}: the list is not complete")
            row = f"| {family} | {degree} | {seconds:.3f} | {peak_megabytes(command, folder):.0f} |"
            if has_peer:
                ours = [(Decimal(root["root"]), Decimal(root["root_imag"])) for root in answer["roots"]]
                peer, memory = time_mpsolve(f"{family} {degree}", ours, folder)
                ratios.append(seconds / peer)
                row += f" {peer:.3f} | {memory:.0f} | {ratios[-1]:.2f} |" if memory is not None else \
                    f" over {PATIENCE} | | under {ratios[-1]:.2f} |"
            print(row, flush=True)
    print(f"\ngeometric mean {statistics.geometric_mean(ratios):.2f} (mark 1), worst {max(ratios):.2f} (mark 3)\n"
          if has_peer else "\nMPSolve is not installed, so it is left out.\n")


def region(program: str, folder: Path) -> None:
    print("| f | box | roots | 1 thread, s | 2 threads, s | MB |\n|---|---|--:|--:|--:|--:|")
    for f, box, count in [("z^50+z^12-5*sin(20*z)*cos(12*z)-1", "-20.3,20.7,-20.3,20.7", 424),
                          ("sin(z)-3", "0,200*pi,-9,9", 200), ("sin(z)-3", "0,2000*pi,-9,9", 2000)]:
        command = [program, "roots", f, "--box", box, "--digits", "30", "--format", "json", "--threads"]
        runs = [best_run([*command, threads], folder) for threads in "12"]
        for answer in (json.loads(output) for _, output in runs):
            if not answer["complete"] or len(answer["roots"]) != count:
                sys.exit(f"{f}: the list is not complete")
        memory = peak_megabytes([*command, "2"], folder)
        print(f"| `{f}` | `{box}` | {count} | {runs[0][0]:.2f} | {runs[1][0]:.2f} | {memory:.0f} |")
    print("\nThe mark for the first box is 5 s on all cores.\n")


if __name__ == "__main__":
    getcontext().prec = 60
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    with tempfile.TemporaryDirectory() as scratch:
        {"polynomials": polynomials, "region": region}[sys.argv[1]](str(Path(sys.argv[2]).resolve()), Path(scratch))
