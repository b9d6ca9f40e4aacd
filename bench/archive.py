#!/usr/bin/env python3
"""Measures what a change to a large archive writes, and the time that the master spends alone.

It needs 3 GB of disk, and a quiet machine.
"""

import argparse
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import h5py
import numpy as np

from farm import ROOT, Bench, job, show

# As many samples as on the paper's lattice, for little work.
PAPER_SERIES = "[lattice]\ndx = 0.2\ndt = 0.08\nhalf_width = 10\n[checks]\nenergy_tolerance = 0.9\n"
SHORT_SERIES = PAPER_SERIES.replace("[checks]", "sample_interval = 100\n[checks]")
CORES = 2000


def bytes_written() -> int:
    """By this process and the children that have ended."""
    counts = dict(line.split(": ") for line in Path("/proc/self/io").read_text().splitlines())
    return int(counts["wchar"])


def table_bytes(archive: Path) -> int:
    with h5py.File(archive) as file:
        names: list[str] = []
        file.visit(names.append)
        return sum(getattr(file[name], "nbytes", 0) for name in names if name != "center/field")


def wait_for(condition: Callable[[], bool], run: subprocess.Popen[bytes]) -> float:
    """Returns the time at which it held."""
    while not condition():
        if run.poll() is not None:
            raise SystemExit(f"the run ended too soon, with exit code {run.returncode}")
        time.sleep(0.005)
    return time.perf_counter()


def create(bench: Bench, points: int, head: str) -> tuple[float, float]:
    """Runs the sweep. Returns the seconds before its points could start, and after the last."""
    bench.archive.unlink(missing_ok=True)
    (bench.folder / "bench.toml").write_text(job(points, head, x0=4))
    start = time.perf_counter()
    command = [str(bench.program), "run", "bench.toml"]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, cwd=bench.folder, stdout=quiet, stderr=quiet) as run:
        ready = wait_for(bench.archive.exists, run)
        # Reading one value is cheap, and takes no lock that would change the run's last build.
        with h5py.File(bench.archive, locking=False) as file:
            counter = file["runs/points"]
            place, kind = counter.id.get_offset(), counter.dtype
        recorded = wait_for(
            lambda: np.fromfile(bench.archive, kind, 1, offset=place)[0] == points, run
        )
    end = time.perf_counter()
    if run.returncode != 0:
        raise SystemExit(f"the run failed with exit code {run.returncode}")
    return ready - start, end - recorded


def measure(bench: Bench, points: int, collision_seconds: float) -> None:
    # Each rank reads back its own series at the end, so that is timed apart from the master's part.
    _, ending = create(bench, points, SHORT_SERIES)
    ready, whole_ending = create(bench, points, PAPER_SERIES)
    size, tables = bench.archive.stat().st_size, table_bytes(bench.archive)
    print(f"{points:,} points: {size / 1e6:,.0f} MB, of which the tables are {tables / 1e6:.1f} MB")
    for name, flags in [("rerun", ["--point", "7"]), ("fit", [])]:
        before = bytes_written()
        subprocess.run(
            [bench.program, name, bench.archive, *flags], capture_output=True, check=True
        )
        written = bytes_written() - before
        share = f"{100 * written / size:.1f} % of it, {written / tables:.2f} times the tables"
        show(f"{' '.join([name, *flags])} writes", f"{written / 1e6:.1f} MB: {share}")
    show("The master alone, before and after the points", f"{ready:.2f} s and {ending:.2f} s")
    show("Reading the series back, which the ranks share", f"{whole_ending - ending:.2f} s")
    serial = ready + ending
    share_of_run = serial / (serial + points * collision_seconds / CORES)
    show(f"Their share of a run on {CORES:,} cores (a projection)", f"{100 * share_of_run:.1f} %")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "kinksweep")
    parser.add_argument("--points", type=int, nargs="+", default=[10**4, 10**5])
    parser.add_argument("--folder", type=Path, help="for the archives (default: a temporary one)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=options.folder) as folder:
        bench = Bench(options.program, Path(folder), "mpirun")
        # The quickest, since a slow collision would flatter the projection.
        collision_seconds = min(bench.run(job(8)).solver / 8 for _ in range(5))
        show("A collision on the paper's lattice", f"{collision_seconds:.3f} s")
        for points in options.points:
            measure(bench, points, collision_seconds)


if __name__ == "__main__":
    main()
