"""One collision on the paper's lattice by Devito and by kinksweep, each on one core."""

import json
import os
import resource
import statistics
import subprocess
import time

import devito
import numpy as np
from numpy.typing import NDArray

PROGRAM = os.environ.get("KINKSWEEP", "build/kinksweep")
MASS_SQUARED, OUTER_VACUUM, V0, X0 = 8 / 3, 2.0, 0.23, 10.0
DX, DT, HALF_WIDTH, STEPS = 0.01, 0.001, 300.0, 400_000
ROUNDS = 3

Array = NDArray[np.float64]
X = DX * np.arange(-round(HALF_WIDTH / DX), round(HALF_WIDTH / DX) + 1, dtype=np.float64)


def kink(x: Array) -> Array:
    """For A = C: an exponential, half a sine wave about φ = 1, and the exponential again."""
    mass = np.sqrt(MASS_SQUARED)
    joint = 1 / (1 + MASS_SQUARED)
    half_core = np.arctan(mass)
    offset = x - np.log(joint) / mass - half_core
    core = mass * np.sqrt(joint) * np.sin(np.abs(offset))
    tail = 1 - joint * np.exp(mass * (half_core - np.abs(offset)))
    rise: Array = np.sign(offset) * np.where(np.abs(offset) < half_core, core, tail)
    return 1 + rise


def pair(t: float) -> Array:
    gamma = 1 / np.sqrt(1 - V0**2)
    return kink(-gamma * (X0 - V0 * t + X)) + kink(-gamma * (X0 - V0 * t - X))


def devito_run() -> tuple[float, float]:
    """Seconds without compilation, and the time of the first bounce."""
    grid = devito.Grid(shape=X.shape, extent=(2 * HALF_WIDTH,), dtype=np.float64)
    # Stored as φ − λ, since Devito holds the ends of the box at zero.
    u = devito.TimeFunction(name="u", grid=grid, time_order=2, space_order=2)
    u.data[0], u.data[1] = pair(-DT) - OUTER_VACUUM, pair(0) - OUTER_VACUUM
    retention = devito.Function(name="retention", grid=grid)
    rate = 0.5 * np.sin(np.pi / 2 * np.maximum(0, np.abs(X) - 280) / 20) ** 2
    retention.data[:] = 1 / (1 + rate * DT / 2)
    center = devito.TimeFunction(
        name="center", grid=grid, dimensions=(grid.time_dim,), shape=(STEPS + 2,), save=STEPS + 2
    )

    # Here φ stays positive, which spares Devito the sign and the magnitude.
    field = u + OUTER_VACUUM
    slope = devito.Max(devito.Min(MASS_SQUARED * field, 1 - field), MASS_SQUARED * u)
    (x,) = grid.dimensions
    bend = u.subs(x, x - x.spacing) - 2 * u + u.subs(x, x + x.spacing)
    motion = 2 * (u - u.backward) + (DT / DX) ** 2 * bend - DT**2 * slope
    operator = devito.Operator(
        [
            devito.Eq(u.forward, u.backward + retention * motion),
            devito.Eq(center, u[grid.stepping_dim, X.size // 2]),
        ]
    )
    operator.cfunction  # noqa: B018 (reading it compiles the operator)
    start = time.process_time()
    operator.apply(time_m=1, time_M=STEPS)
    seconds = time.process_time() - start
    return seconds, DT * float(np.argmax(center.data[1 : round(45 / DT)]))


def our_run() -> tuple[float, float]:
    """Seconds for the whole program, and the time of the first bounce."""
    flags = ["--a2=8/3", "--c2=8/3", f"--v0={V0}", "--pair=antikink-kink", "--json"]
    start = resource.getrusage(resource.RUSAGE_CHILDREN)
    result = json.loads(subprocess.check_output([PROGRAM, "collide", *flags]))
    end = resource.getrusage(resource.RUSAGE_CHILDREN)
    return sum(end[:2]) - sum(start[:2]), result["bounce_times"][0]


def main() -> None:
    devito.configuration["log-level"] = "WARNING"
    rounds = []
    for _ in range(ROUNDS):
        (theirs, their_bounce), (ours, our_bounce) = devito_run(), our_run()
        if abs(their_bounce - our_bounce) > 2 * DT:
            raise SystemExit(f"The first bounces differ: {their_bounce} and {our_bounce}")
        rounds.append((theirs, ours, theirs / ours))
    theirs, ours, ratio = map(statistics.median, zip(*rounds, strict=True))
    print(f"Devito {devito.__version__}: {theirs:.1f} s", end=", ")
    print(f"{X.size * STEPS / theirs / 1e9:.2f}e9 site updates a second")
    print(f"kinksweep: {ours:.2f} s, {ratio:.1f}x; both bounce first at t = {our_bounce:.3f}")


if __name__ == "__main__":
    main()
