"""Time and memory of another program."""
import subprocess
import time
from pathlib import Path


def run(command: list[str], folder: Path) -> tuple[float, bytes]:
    """Wall seconds and the output of one run."""
    with open(folder / "output", "wb") as output:
        start = time.perf_counter()
        subprocess.run(command, stdout=output, cwd=folder, check=True)
        seconds = time.perf_counter() - start
    return seconds, (folder / "output").read_bytes()


def peak_megabytes(command: list[str], folder: Path) -> float:
    """Sampled from /proc, since the peak that wait4 reports includes this interpreter's own."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=folder)
    peak = 0
    while process.poll() is None:
        for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
            if line.startswith("VmHWM:"):
                peak = int(line.split()[1])
        time.sleep(0.002)
    return peak / 1024
