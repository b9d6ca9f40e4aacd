#!/usr/bin/env python3
"""Measures the farm and the archive: speed-up on two cores, cost a point, memory and scaling.

Run it on a quiet machine with at least two cores, after a Release build.
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
MODEL = 'pair = "antikink-kink"\na2 = "8/3"\nc2 = "8/3"\n'
# One time step on a few hundred sites, so that the farm has to keep up.
TINY = "[lattice]\ndx = 0.1\ndt = 0.05\nhalf_width = 16\nt_max = 0.05\nsample_interval = 0.05\n"
TINY += "[checks]\nenergy_tolerance = 0.5\n"

# Wraps each rank, and notes its processor time and its peak memory.
METER = """
import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
with open("usage." + os.environ.get("OMPI_COMM_WORLD_RANK", "0"), "w") as file:
    print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss, file=file)
sys.exit(status != 0)
"""


def job(points: int, head: str = "", x0: float = 10) -> str:
    return f"{head}[[sweep]]\n{MODEL}x0 = {x0}\nv0 = {{from = 0.2, to = 0.32, count = {points}}}\n"


@dataclass
class Measurement:
    """One run. Times are in seconds."""

    points: int
    wall: float
    # Processor time: in the collisions, in rank 0 handing them out and recording them, and in
    # all the ranks from start to end.
    solver: float
    dispatcher: float
    all_ranks: float
    megabytes: list[float]

    def cost(self) -> float:
        """Processor time a point outside the collisions."""
        return (self.all_ranks - self.solver) / self.points


class Bench:
    def __init__(self, program: Path, folder: Path, launcher: str) -> None:
        self.program = program.resolve()
        self.folder = folder
        self.launcher = shlex.split(launcher)
        self.archive = folder / "bench.h5"

    def status(self) -> Any:
        return json.loads(subprocess.check_output([self.program, "status", self.archive, "--json"]))

    def seconds_for(self, command: str) -> float:
        start = time.perf_counter()
        subprocess.check_output([self.program, command, self.archive])
        return time.perf_counter() - start

    def run(self, text: str, ranks: int = 1, threads: int = 1, flags: str = "") -> Measurement:
        self.archive.unlink(missing_ok=True)
        (self.folder / "bench.toml").write_text(text)
        launcher = [*self.launcher, "--oversubscribe", "-n", str(ranks)] if ranks > 1 else []
        command = [
            str(self.program),
            "run",
            "bench.toml",
            "--threads",
            str(threads),
            *flags.split(),
        ]
        start = time.perf_counter()
        result = subprocess.run(
            [*launcher, sys.executable, "-S", "-c", METER, *command],
            cwd=self.folder,
            capture_output=True,
            text=True,
        )
        wall = time.perf_counter() - start
        if result.returncode != 0:
            sys.exit(f"the run failed:\n{result.stdout}{result.stderr}")
        usage = [(self.folder / f"usage.{rank}").read_text().split() for rank in range(ranks)]
        (record,) = self.status()["runs"]
        return Measurement(
            points=record["points"],
            wall=wall,
            solver=record["core_seconds"],
            dispatcher=record["master_seconds"],
            all_ranks=sum(float(seconds) for seconds, _ in usage),
            megabytes=[int(kibibytes) * 1024 / 1e6 for _, kibibytes in usage],
        )


def show(name: str, value: str) -> None:
    print(f"  {name:<52}{value}", flush=True)


def spread(ratios: list[float]) -> str:
    return f"{median(ratios):.2f}x ({min(ratios):.2f} to {max(ratios):.2f})"


def measure_speedup(bench: Bench, points: int, repeats: int) -> float:
    """Returns the core time of one collision."""
    print(f"{points} collisions on the paper's lattice; medians of {repeats} paired runs")
    text = job(points)
    # The baseline runs between the other two, since a shared machine's speed drifts.
    runs = [
        (bench.run(text, threads=2), bench.run(text), bench.run(text, ranks=2))
        for _ in range(repeats)
    ]
    threads, alone, ranks = zip(*runs, strict=True)
    show("One core", f"{median(run.wall for run in alone):.1f} s")
    for name, doubled in [("threads", threads), ("ranks", ranks)]:
        ratios = [one.wall / two.wall for one, two in zip(alone, doubled, strict=True)]
        show(f"Two {name} against one core", spread(ratios))
        # Unlike the ratio above, this does not depend on how fast the cores happen to be.
        busy = median(run.solver / (2 * run.wall) for run in doubled)
        show(f"Time of two {name} spent in collisions", f"{100 * busy:.1f} %")
    show("A worker's memory", f"{max(run.megabytes[1] for run in ranks):.0f} MB")
    return median(one.solver / points for _, one, _ in runs)


def measure_tiny_points(bench: Bench, repeats: int) -> None:
    print(f"Tiny points; medians of {repeats} runs")
    for ranks, name in [(1, "alone"), (2, "on two ranks")]:
        pairs = [
            [bench.run(job(points, TINY, 6), ranks) for points in (10**4, 10**5)]
            for _ in range(repeats)
        ]
        small, large = zip(*pairs, strict=True)
        cost = median(run.cost() for run in small)
        show(f"Farm and archive a point over 10^4, {name}", f"{1000 * cost:.3f} ms of core time")
        walls = " s, ".join(f"{median(run.wall for run in runs):.2f}" for runs in (small, large))
        growth = spread([more.wall / fewer.wall for fewer, more in pairs])
        show(f"Time for 10^4 and 10^5, {name}", f"{walls} s: {growth}")
        peaks = [max(run.megabytes[rank] for run in large) for rank in range(ranks)]
        for role, peak in zip(["master", "worker"], peaks, strict=False):
            show(f"Memory of the {role} at 10^5, {name}", f"{peak:.0f} MB")
    show("status at 10^5", f"{median(bench.seconds_for('status') for _ in range(repeats)):.2f} s")


def project_cores(bench: Bench, collision_seconds: float, repeats: int) -> None:
    print("What one master can feed (a projection)")
    # Without a reserve each point takes a message each way, as slow points do.
    runs = [bench.run(job(10**4, TINY, 6), ranks=8, flags="--reserve 0") for _ in range(repeats)]
    cost = median(run.dispatcher / run.points for run in runs)
    show("The master's time a point, sent singly to 8 ranks", f"{1000 * cost:.3f} ms")
    show("A collision on the paper's lattice", f"{collision_seconds:.3f} s")
    show("Cores that keep the master fully busy", f"{collision_seconds / cost:,.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "kinksweep")
    parser.add_argument("--launcher", default="mpirun", help="Open MPI's mpirun, with any flags")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--points", type=int, default=100, help="collisions for the speed-up")
    parser.add_argument("--folder", type=Path, help="for the archives (default: a temporary one)")
    options = parser.parse_args()
    if len(os.sched_getaffinity(0)) < 2:
        sys.exit("this needs two cores")
    with tempfile.TemporaryDirectory(dir=options.folder) as folder:
        bench = Bench(options.program, Path(folder), options.launcher)
        collision_seconds = measure_speedup(bench, options.points, options.repeats)
        measure_tiny_points(bench, options.repeats)
        project_cores(bench, collision_seconds, options.repeats)


if __name__ == "__main__":
    main()
