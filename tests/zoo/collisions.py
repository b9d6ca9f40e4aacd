"""The zoo's collisions: how the program reads each, and a far longer film of it."""

import hashlib
import json
import os
import random
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy as np

from potentials import Potential
from terrain import terrain_of

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("KINKSWEEP", ROOT / "build" / "kinksweep"))
CAMERA = Path(os.environ.get("KINKSWEEP_FILM", PROGRAM.parent / "tests" / "zoo_film"))
SPEEDS = (0.02, 0.05, 0.12, 0.2, 0.28, 0.36, 0.45, 0.55, 0.65, 0.77, 0.88, 0.95)
# In kink widths after the kinks are due to meet: when the program reads, and when the film ends.
READ_AFTER = 200
FILM_UNTIL = 3 * READ_AFTER


class Collision(NamedTuple):
    potential: Potential
    pair: str
    v0: float

    def __str__(self):
        return f"{self.potential.name} {self.pair} {self.v0}"

    @property
    def terrain(self):
        return terrain_of(self.potential)

    @property
    def outer_and_inner(self):
        vacua = (self.terrain.low, self.terrain.high)
        return vacua if self.pair == "kink-antikink" else vacua[::-1]

    @property
    def x0(self):
        return float(f"{self.terrain.start(self.outer_and_inner[1]):.2g}")

    def time(self, widths):
        return round(self.x0 / self.v0 + widths * self.terrain.unit)


def collisions_of(potential):
    """Each pair gets speeds of its own, since in a symmetric well the two are the same."""
    dice = random.Random(potential.name)
    for pair in ("kink-antikink", "antikink-kink"):
        for place, v0 in enumerate(SPEEDS):
            # The two slowest and the two fastest cost the most, so the pairs take them in turn.
            if place in (0, 1, 10, 11) and (place % 2 == 0) != (pair == "kink-antikink"):
                continue
            jitter = dice.uniform(-0.035, 0.035) if 0.1 < v0 < 0.9 else 0
            yield Collision(potential, pair, round(v0 + jitter, 3))


def read(collision):
    """What `collide --json` prints."""
    potential = collision.potential
    settings = {"preset": "precise", "t_max": collision.time(READ_AFTER)}
    if not potential.smooth:
        # The spacing that `precise` would choose makes the film take minutes.
        settings["dx"] = f"{0.03 * collision.terrain.unit * (1 - collision.v0**2) ** 0.5:.2g}"
    command = [PROGRAM, "collide", "--json", "--model", "custom", "--potential", potential.formula]
    command += [f"--vacua={potential.low},{potential.high}", "--pair", collision.pair]
    command += ["--x0", str(collision.x0), "--v0", str(collision.v0)]
    command += [f"--set=lattice.{key}={value}" for key, value in settings.items()]
    command += ["--set=checks.energy_tolerance=0.01"] * (not potential.smooth)
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.stdout, f"{collision}: {done.stderr}"
    return json.loads(done.stdout)


def develop(stream):
    """The arrays of a film, from the records that the camera wrote."""
    records, place = [[], [], [], [], []], 0
    while place < len(stream):
        kind, t, count = stream[place : place + 3]
        records[int(kind)].append((t, stream[place + 3 : place + 3 + int(count)]))
        place += 3 + int(count)
    center, close_up, field, energy, still = ([values for _, values in rows] for rows in records)
    ends = np.array([0] + [t for t, _ in records[0]])
    spans = zip(ends, ends[1:], center, strict=False)
    return {
        "center_t": np.concatenate([np.linspace(a, b, len(v) + 1)[1:] for a, b, v in spans]),
        "center": np.concatenate(center),
        "close_up_t": ends[1:],
        "close_up": np.float32(close_up),
        "t": np.array([t for t, _ in records[2]]),
        "field": np.float32(field),
        "dx": np.array(records[4][0][0]),
        "still": np.float32(still),
        "energy": np.float32(energy),
    }


def film(collision, reading, folder=None):
    """On the reading's lattice, in a box that nothing leaves. `folder` keeps the films."""
    potential = collision.potential
    words = [potential.formula, potential.low, potential.high, collision.pair, reading["scheme"]]
    numbers = [collision.x0, collision.v0, reading["dx"], reading["dt"], collision.time(FILM_UNTIL)]
    words += [f"{n:.17g}" for n in [*numbers, collision.time(READ_AFTER), collision.terrain.unit]]
    kept = folder and folder / f"{hashlib.sha256(repr(words).encode()).hexdigest()[:16]}.npz"
    if kept and kept.exists():
        return dict(np.load(kept))
    stream = subprocess.run([CAMERA, *words], capture_output=True, check=True).stdout
    arrays = develop(np.frombuffer(stream))
    if kept:
        np.savez(kept, **arrays)
    return arrays
