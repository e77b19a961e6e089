"""Time and memory of `geardraft batch` for planetary sets that all differ. Needs Linux or macOS.

    python benchmarks/batch.py [--sets 100 1000] [--format dxf,pdf]

Each count is drawn with two workers, and the smallest with one too. Times include start-up.
"""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
# Sun and planet; their sum divides by 3, so that three planets can be evenly spaced.
TEETH = [(sun, planet) for sun in range(18, 36) for planet in range(21, 39) if (sun + planet) % 3 == 0]
MAXRSS_PER_MB = 1e6 if sys.platform == "darwin" else 1e6 / 1024


def table(count: int) -> str:
    lines = ["name,kind,module,sun.teeth,planet.teeth,ring.teeth,drawing.number"]
    for index in range(count):
        # The stride mixes small and large gears alike into short and long tables.
        sun, planet = TEETH[index * 47 % len(TEETH)]
        module = MODULES[(index + index // 540) % len(MODULES)]
        lines.append(f"set-{index},planetary,{module},{sun},{planet},{sun + 2 * planet},P-{index}")
    return "\n".join(lines)


def run_here(arguments: list[str]) -> None:
    """The command itself, followed by this process's and its largest worker's peak memory."""
    from drafting.cli import main

    status = main(["batch", *arguments])
    peaks = (resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_CHILDREN, resource.RUSAGE_SELF))
    print(json.dumps([peak / MAXRSS_PER_MB for peak in peaks]))
    sys.exit(status)


def timed(arguments: list[str]) -> tuple[float, float, float]:
    start = time.perf_counter()
    done = subprocess.run([sys.executable, __file__, "--run", *arguments], capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode:
        sys.exit(done.stderr)
    return seconds, *json.loads(done.stdout.splitlines()[-1])


def measure(count: int, jobs: int, formats: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sets.csv").write_text(table(count))
        arguments = [f"{folder}/sets.csv", "-o", f"{folder}/out", "--jobs", str(jobs), "--format", formats]
        seconds, worker, parent = timed(arguments)
        rerun = timed(arguments)[0]
    figures = f"{seconds:9.1f}{seconds / count:9.3f}{worker:11.0f}{parent:9.0f}{rerun:9.1f}"
    print(f"{count:6}{jobs:6}{figures}", flush=True)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--sets", type=int, nargs="+", default=[100, 1000])
    parser.add_argument("--format", default="dxf")
    args = parser.parse_args()
    counts = sorted(args.sets)
    print("  sets  jobs   time s  s a set  worker MB  main MB  rerun s")
    alone = measure(counts[0], 1, args.format)
    paired = [measure(count, 2, args.format) for count in counts]
    print(f"two cores against one, {counts[0]} sets: {alone / paired[0]:.2f} times as fast")
    if len(counts) > 1:
        growth = (paired[-1] / counts[-1]) / (paired[0] / counts[0])
        print(f"time a set, {counts[-1]} sets against {counts[0]}: {growth:.2f} (1 is linear)")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--run"]:
        run_here(sys.argv[2:])
    main()
