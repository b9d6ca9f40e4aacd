#!/usr/bin/env python3
"""Measures what a change to a large archive writes, and the time that the master spends alone.

It needs 3 GB of disk, and a quiet machine.
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

import h5py

from farm import ROOT, Bench, job, show

# As many samples as on the paper's lattice, for little work.
PAPER_SERIES = "[lattice]\ndx = 0.2\ndt = 0.08\nhalf_width = 10\n[checks]\nenergy_tolerance = 0.9\n"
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


def create(bench: Bench, points: int) -> float:
    """Runs the sweep, and returns the seconds from its launch until its points could start."""
    bench.archive.unlink(missing_ok=True)
    (bench.folder / "bench.toml").write_text(job(points, PAPER_SERIES, x0=4))
    start = time.perf_counter()
    command = [str(bench.program), "run", "bench.toml"]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, cwd=bench.folder, stdout=quiet, stderr=quiet) as run:
        while run.poll() is None and not bench.archive.exists():
            time.sleep(0.005)
        ready = time.perf_counter() - start
    if not bench.status()["finished"]:
        raise SystemExit(f"the run failed with exit code {run.returncode}")
    return ready


def measure(bench: Bench, points: int, collision_seconds: float) -> None:
    ready = create(bench, points)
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
    # A run ends as `fit` does: it reads the tables, fits each scan and writes them.
    ending = median(bench.seconds_for("fit") for _ in range(3))
    show("The master alone, before and after the points", f"{ready:.2f} s and {ending:.2f} s")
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
        sample = bench.run(job(8))
        collision_seconds = sample.solver / sample.points
        show("A collision on the paper's lattice", f"{collision_seconds:.3f} s")
        for points in options.points:
            measure(bench, points, collision_seconds)


if __name__ == "__main__":
    main()
