"""Error against time for each preset, beside Devito at its best for the same error.

The collision is kink-antikink in φ⁴ at v0 = 0.2, on one core. The time is that to t = 400, and the
error the largest in φ(0, t) up to t = 100, which covers both bounces.
"""

import csv
import io
import itertools
import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import devito
import numpy as np
from numpy.typing import NDArray

PROGRAM = os.environ.get("KINKSWEEP", "build/kinksweep")
V0, X0, T_MAX, T_COMPARED, INTERVAL = 0.2, 10.0, 400.0, 100.0, 0.4
SAMPLES = round(T_COMPARED / INTERVAL) + 1
ROUNDS = 3
JOB = f"""
[lattice]
sample_interval = {INTERVAL}

[[sweep]]
model = "phi4"
pair = "kink-antikink"
v0 = {V0}
"""

# The lattices that Devito may choose from. The search leaves out the dearest, which cannot win.
SPACE_ORDERS, TIME_ORDERS = (4, 8, 12), (2, 4)
SPACINGS = [0.4 * 2 ** (-k / 6) for k in range(18)]
STEPS_A_SAMPLE = sorted({round(2 ** (k / 4)) for k in range(4, 30)})
MOST_UPDATES_TRIED = 5e6

Array = NDArray[np.float64]


def half_width(duration: float) -> float:
    """No wave leaves before t = 40, so from this far none comes back. That spares any damping."""
    return duration / 2 - 20 + X0


def pair(x: Array, t: float) -> Array:
    gamma, place = 1 / np.sqrt(1 - V0**2), X0 - V0 * t
    field: Array = np.tanh(gamma * (place + x)) + np.tanh(gamma * (place - x)) - 1
    return field


class DevitoScheme:
    """Central differences on x ≥ 0 alone. In time it is the leapfrog, plus dt⁴ φ_tttt / 12 for the
    fourth order. One compiled operator serves every lattice."""

    def __init__(self, space_order: int, time_order: int) -> None:
        self.name = f"order {space_order} in x and {time_order} in t"
        self.reach = reach = space_order // 2
        grid = devito.Grid(shape=(round(T_MAX / SPACINGS[-1]),), dtype=np.float64)
        step, dt = grid.stepping_dim, grid.stepping_dim.spacing
        self.u = u = devito.TimeFunction(name="u", grid=grid, time_order=2, space_order=space_order)
        most_steps = round(T_MAX / INTERVAL) * STEPS_A_SAMPLE[-1] + 2
        self.center = devito.TimeFunction(
            name="center",
            grid=grid,
            dimensions=(grid.time_dim,),
            shape=(most_steps,),
            save=most_steps,
        )
        # Site `reach` is x = 0, and those before it hold its mirror images.
        images = [(reach - k, reach + k) for k in range(1, reach + 1)]
        acceleration = u.dx2 + 2 * u * (1 - u * u)
        equations = []
        self.stored = a = devito.Function(name="a", grid=grid, space_order=space_order)
        if time_order == 4:
            equations += [devito.Eq(a, acceleration)]
            equations += [devito.Eq(a[i], a[j], implicit_dims=[step]) for i, j in images]
            rate = (u - u.backward) / dt + dt / 2 * a
            acceleration = a + dt**2 / 12 * (a.dx2 + (2 - 6 * u * u) * a - 12 * u * rate * rate)
        equations += [devito.Eq(u.forward, 2 * u - u.backward + dt**2 * acceleration)]
        equations += [devito.Eq(u[step + 1, i], u[step + 1, j]) for i, j in images]
        equations += [devito.Eq(self.center, u[step, reach])]
        self.operator = devito.Operator(equations)
        self.operator.cfunction  # noqa: B018 (reading it compiles the operator)

    def run(self, dx: float, steps_a_sample: int, duration: float) -> tuple[float, Array]:
        """The processor time of the compiled code alone, and the first samples of φ(0, t)."""
        dt, steps = INTERVAL / steps_a_sample, round(duration / INTERVAL) * steps_a_sample
        x = dx * (np.arange(self.u.shape[1], dtype=np.float64) - self.reach)
        self.u.data[0], self.u.data[1], self.u.data[2] = pair(x, -dt), pair(x, 0), -1
        self.stored.data[:] = 0
        last = self.reach + round(half_width(duration) / dx)
        named = self.operator.arguments(
            time_m=1, time_M=steps + 1, x_m=self.reach, x_M=last, h_x=dx, dt=dt
        )
        arguments = [named[parameter.name] for parameter in self.operator.parameters]
        start = time.process_time()
        self.operator.cfunction(*arguments)
        seconds = time.process_time() - start
        return seconds, np.array(self.center.data)[1::steps_a_sample][:SAMPLES]


@dataclass
class Trial:
    scheme: DevitoScheme
    dx: float
    steps_a_sample: int
    seconds: float
    error: float

    def seconds_to_the_end(self) -> float:
        runs = (self.scheme.run(self.dx, self.steps_a_sample, T_MAX) for _ in range(ROUNDS))
        return statistics.median(seconds for seconds, _ in runs)


def devito_trials(exact: Array) -> list[Trial]:
    """A lattice is credited with no smaller error than a shorter step would give, since nobody
    can count on the errors of dx and dt to cancel."""
    trials = []
    for orders in itertools.product(SPACE_ORDERS, TIME_ORDERS):
        scheme = DevitoScheme(*orders)
        for dx in SPACINGS:
            error = 0.0
            for steps in reversed(STEPS_A_SAMPLE):
                updates = half_width(T_COMPARED) / dx * steps * SAMPLES
                if INTERVAL / steps < 1.5 * dx and updates < MOST_UPDATES_TRIED:
                    seconds, series = scheme.run(dx, steps, T_COMPARED)
                    error = np.maximum(error, np.abs(series - exact).max())
                    trials.append(Trial(scheme, dx, steps, seconds, error))
    return trials


def our_run(*settings: str) -> tuple[float, Array]:
    """The collision's processor time with every observer, and the first samples of φ(0, t)."""
    with tempfile.TemporaryDirectory() as folder:
        job, archive = Path(folder) / "job.toml", Path(folder) / "job.h5"
        job.write_text(JOB)

        def call(*words: str | Path) -> str:
            return subprocess.run(
                [PROGRAM, *words], check=True, capture_output=True, encoding="utf-8"
            ).stdout

        call("run", job, "-o", archive, *(f"--set=lattice.{setting}" for setting in settings))
        seconds = json.loads(call("status", archive, "--json"))["runs"][-1]["core_seconds"]
        _, *rows = csv.reader(io.StringIO(call("export", archive, "center", "--point=0")))
    return seconds, np.array([float(row[-1]) for row in rows[:SAMPLES]])


def main() -> None:
    devito.configuration["log-level"] = "WARNING"
    # Devito's own convergence to this run shows that it is exact enough.
    _, exact = our_run("preset=precise", "dx=0.04", f"t_max={T_COMPARED}")
    trials = devito_trials(exact)
    print(f"{'':8} {'error':>8} {'seconds':>8} {'Devito':>8}   Devito {devito.__version__} at")
    for preset in ("draft", "fast", "paper", "precise"):
        runs = [our_run(f"preset={preset}") for _ in range(ROUNDS)]
        seconds = statistics.median(seconds for seconds, _ in runs)
        error = np.abs(runs[0][1] - exact).max()
        rivals = sorted((t for t in trials if t.error <= error), key=lambda trial: trial.seconds)
        theirs, best = min(
            ((trial.seconds_to_the_end(), trial) for trial in rivals[:4]), key=lambda pair: pair[0]
        )
        print(
            f"{preset:8} {error:8.1e} {seconds:8.4f} {theirs:8.4f}   {best.scheme.name}, "
            f"dx = {best.dx:.3g}, dt = {INTERVAL / best.steps_a_sample:.3g}"
        )


if __name__ == "__main__":
    main()
