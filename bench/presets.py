"""How far each preset moves the first six windows, v_c and ω from the paper's lattice."""

import csv
import io
import os
import subprocess
import tempfile
from pathlib import Path

PROGRAM = os.environ.get("KINKSWEEP", "build/kinksweep")
# The slowest escapes need a long run, so that an edge's error is the lattice's and not t_max's.
JOB = """
[lattice]
t_max = 600

[[sweep]]
pair = "antikink-kink"
a2 = "8/3"
c2 = "8/3"
v0 = { from = 0.2, to = 0.32, count = 21 }
refine = true
refine_windows = 6
"""


def export(archive: Path, table: str) -> list[dict[str, str]]:
    text = subprocess.check_output([PROGRAM, "export", archive, table], encoding="utf-8")
    return list(csv.DictReader(io.StringIO(text)))


def measure(job: Path, preset: str) -> tuple[list[float], float, float]:
    """The twelve edges, v_c and ω."""
    archive = job.with_name(f"{preset}.h5")
    command = [PROGRAM, "run", str(job), "-o", str(archive), "--set", f"lattice.preset={preset}"]
    subprocess.run(command, check=True, capture_output=True)
    fitted = [window for window in export(archive, "windows") if window["in_fit"] == "true"]
    (fit,) = export(archive, "fits")
    edges = [float(window[edge]) for window in fitted for edge in ("v_low", "v_high")]
    return edges, float(fit["v_critical"]), float(fit["omega"])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder) / "job.toml"
        job.write_text(JOB)
        edges, critical, omega = measure(job, "paper")
        print("Antikink-kink at A² = C² = 8/3")
        print(f"  paper  first window {edges[0]:.6f} to {edges[1]:.6f}", end="")
        print(f", v_c {critical:.6f}, ω {omega:.5f}")
        for preset in ("fast", "draft"):
            other_edges, other_critical, other_omega = measure(job, preset)
            shifts = [abs(a - b) for a, b in zip(edges, other_edges, strict=True)]
            print(
                f"  {preset:5}  moves the first window's edges by {max(shifts[:2]):.1e}, any edge "
                f"by {max(shifts):.1e}, v_c by {abs(other_critical - critical):.1e}, "
                f"ω by {abs(other_omega - omega):.1e}"
            )


if __name__ == "__main__":
    main()
