"""Every speed and memory target, side by side, as medians: python benchmarks/run.py [--rival] [--solids]

Needs a Unix, for the peak memory of a child process. --rival installs py_gearworks from PyPI into a
throwaway environment and times its bare outlines and solids of the same gears. --solids needs
geardraft[solids], and takes several minutes.
"""

import argparse
import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SAMPLE = str(ROOT / "samples/planetary.toml")
GEARBOX = str(ROOT / "samples/gearbox.toml")
IMPORT_EZDXF = [sys.executable, "-c", "import ezdxf"]
RIVAL_OUTLINES = """
import py_gearworks as g
for gear in (g.SpurGear(18, module=2), g.SpurGear(21, module=2), g.SpurRingGear(60, module=2)):
    gear.build_boundary_wire()
"""
HELICAL_SET = """
kind = "planetary"
module = 2
helix_angle = 20
face_width = 20
sun = { teeth = 18, bore = 12, keyway = true }
planet = { teeth = 21 }
ring = { teeth = 60 }
"""
RIVAL_SOLIDS = """
import math, build123d, py_gearworks as g
for kind, teeth, helix in ((g.HelicalGear, 18, 20), (g.HelicalGear, 21, -20), (g.HelicalRingGear, 60, -20)):
    gear = kind(teeth, module=2, height=20, helix_angle=math.radians(helix))
    build123d.export_step(gear.build_part(), f"{teeth}.step")
"""
# Low ratios have the most candidates.
SOLVER_RATIOS = (2.6, 5)


class Measured(NamedTuple):
    times: list[float]  # in seconds, a round each
    megabytes: float

    def over(self, other: "Measured") -> float:
        """Round by round, since the machine's speed changes from one to the next."""
        return statistics.median(own / others for own, others in zip(self.times, other.times, strict=True))


def processes(commands: dict[str, list[str]], rounds: int, scratch: Path) -> dict[str, Measured]:
    """They take turns, so that a busy moment slows them all alike. One more round warms up."""
    runs: dict[str, list[tuple[float, float]]] = {name: [] for name in commands}
    for _ in range(rounds + 1):
        for name, command in commands.items():
            shutil.rmtree(scratch / "out", ignore_errors=True)
            start = time.perf_counter()
            child = subprocess.Popen(
                command, cwd=scratch, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            )
            _, status, usage = os.wait4(child.pid, 0)
            if status:
                raise SystemExit(f"{name} failed")
            runs[name].append(
                (time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
            )
    return {
        name: Measured([t for t, _ in found[1:]], max(m for _, m in found)) for name, found in runs.items()
    }


def seconds(work: Callable[[], object], rounds: int) -> float:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def rating_seconds(with_report: bool) -> float:
    """What a load adds to a check. The sample's pins are left open, which costs the most."""
    import drafting

    def check(spec: dict[str, object]) -> object:
        result = drafting.check(spec)
        return result.report() if with_report else result.checks

    rated = tomllib.loads((ROOT / "samples/rated-planetary.toml").read_text("utf-8"))
    rated["load"] |= {"pins": None, "output_torque": 200}
    with_load, without = partial(check, rated), partial(check, rated | {"load": None})
    # They take turns, since a difference of two medians would show the machine's drift between them.
    return statistics.median(seconds(with_load, 1) - seconds(without, 1) for _ in range(101))


def other_sets() -> list[dict[str, object]]:
    """The sample with other teeth, so that no cache has their outlines or their sizes."""
    sample, specs = tomllib.loads(Path(SAMPLE).read_text("utf-8")), []
    for sun, planet in product(range(18, 26), repeat=2):
        if (sun + planet) % sample["planets"] == 0:
            teeth = sun + 2 * planet
            ring = {"teeth": teeth, "outer_diameter": sample["module"] * teeth + 30}
            ring["bolts"] = sample["ring"]["bolts"] | {"circle": sample["module"] * teeth + 18}
            own = {"sun": {"teeth": sun}, "planet": {"teeth": planet}, "ring": ring}
            specs.append(sample | {name: sample[name] | keys for name, keys in own.items()})
    return specs


def warm_set_over_import() -> float:
    """A check and all its files, in memory, in a process that has drawn a set before."""
    import drafting
    from drafting.export.drawing_set import make_set

    def draw(spec: dict[str, object]) -> object:
        return make_set(drafting.check(spec))

    importing = partial(subprocess.run, IMPORT_EZDXF, check=True)
    ratios = [seconds(partial(draw, spec), 1) / seconds(importing, 1) for spec in other_sets()]
    return statistics.median(ratios[1:])


def in_process() -> list[tuple[str, float, float]]:
    """Name, value and limit. Imports wait until here: a child starts with its parent's peak memory."""
    import drafting
    from drafting.export.drawing_set import make_set
    from geometry.teeth.involute.teeth import InvoluteTeeth
    from geometry.tools.rack import Rack

    def drawn(teeth: int) -> Callable[[], object]:
        return lambda: make_set(drafting.check({"kind": "gear", "module": 2, "gear": {"teeth": teeth}}))

    outline = seconds(lambda: InvoluteTeeth("gear", Rack(2), 20, 0, 0, 22).outline(0.001), 301)
    rows = [("one outline, ms", 1000 * outline, 2.0)]
    rows.append(("rating added to a check, ms", 1000 * rating_seconds(with_report=False), 5.0))
    rows.append(("the same with its report, ms", 1000 * rating_seconds(with_report=True), 5.0))
    rows.append(("warm set over import ezdxf", warm_set_over_import(), 0.5))
    for ratio in SOLVER_RATIOS:
        rows.append((f"solver at ratio {ratio}, s", seconds(partial(drafting.solve, ratio), 11), 0.3))
    for teeth in (20, 200):
        few, many, name = drawn(teeth), drawn(10 * teeth), f"{10 * teeth} teeth over {teeth}"
        rows.append((f"{name}, time", seconds(many, 11) / seconds(few, 11), 10))
        rows.append((f"{name}, memory", peak_bytes(many) / peak_bytes(few), 10))
    return rows


def rival_python(scratch: Path) -> str:
    subprocess.run([sys.executable, "-m", "venv", scratch / "rival"], check=True)
    python = str(scratch / "rival/bin/python")
    subprocess.run([python, "-m", "pip", "install", "-q", "py_gearworks"], check=True)
    return python


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rival", nargs="?", const="", metavar="PYTHON", help="or name a Python that has it")
    parser.add_argument("--solids", action="store_true", help="measure STEP and STL too")
    parser.add_argument("--rounds", type=int, default=21)
    args = parser.parse_args()
    for package in ("geometry", "drafting"):
        compileall.compile_dir(ROOT / package, quiet=1)  # as an installer does
    geardraft = [sys.executable, "-m", "drafting"]
    commands = {
        "import ezdxf": IMPORT_EZDXF,
        "draw": [*geardraft, "draw", SAMPLE, "-o", "out"],
        "gearbox": [*geardraft, "draw", GEARBOX, "-o", "out"],
        "check": [*geardraft, "check", SAMPLE],
        "solve": [*geardraft, "solve", "--ratio", str(SOLVER_RATIOS[0])],
    }
    with tempfile.TemporaryDirectory() as folder:
        if args.solids:
            Path(folder, "helical.toml").write_text(HELICAL_SET)
            commands["STEP"] = [*geardraft, "draw", "helical.toml", "-o", "out", "--format", "step"]
            commands["gearbox solids"] = [*commands["gearbox"], "--format", "dxf,step,stl"]
        if args.rival is not None:
            rival = args.rival or rival_python(Path(folder))
            commands["py_gearworks"] = [rival, "-c", RIVAL_OUTLINES]
            if args.solids:
                commands["py_gearworks STEP"] = [rival, "-c", RIVAL_SOLIDS]
        measured = processes(commands, args.rounds, Path(folder))
    for name, (times, megabytes) in measured.items():
        print(f"process: {name:18}{statistics.median(times):7.3f} s {megabytes:5.0f} MB")

    rows = [
        ("planetary set over import ezdxf", measured["draw"].over(measured["import ezdxf"]), 1.8),
        ("gearbox over import ezdxf", measured["gearbox"].over(measured["import ezdxf"]), 8),
        ("gearbox, peak MB", measured["gearbox"].megabytes, 300),
        ("planetary set, peak MB", measured["draw"].megabytes, 150),
        ("solver, peak MB", measured["solve"].megabytes, 300),
        *in_process(),
    ]
    if "py_gearworks" in measured:
        rows.append(("planetary set over py_gearworks", measured["draw"].over(measured["py_gearworks"]), 0.2))
    if "gearbox solids" in measured:
        rows.append(("two-stage gearbox solids, peak MB", measured["gearbox solids"].megabytes, 1000))
    if {"STEP", "py_gearworks STEP"} <= measured.keys():
        rows.append(
            ("helical STEP over py_gearworks", measured["STEP"].over(measured["py_gearworks STEP"]), 0.5)
        )
    for name, value, limit in rows:
        print(f"{name:34}{value:8.3f}  at most {limit:<5g}{'ok' if value <= limit else 'MISSED'}")
    return any(value > limit for _, value, limit in rows)


if __name__ == "__main__":
    sys.exit(main())
