"""One scan of an archive: all the points that differ only in v0."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kinksweep.errors import InputError
from kinksweep.model import Model
from kinksweep.store import Store
from kinksweep.tables import Table


@dataclass(frozen=True)
class CenterMap:
    v0: NDArray[np.float64]
    t: NDArray[np.float64]
    # φ(0, t), v0 × t. NaN for a point that is not done, and after an early stop.
    field: NDArray[np.float32]


@dataclass(frozen=True)
class Scan:
    id: int
    model: Model
    pair: str
    x0: float
    store: Store

    @property
    def parameters(self) -> dict[str, float]:
        """The model's parameters, and x0."""
        return {**self.model.parameters, "x0": self.x0}

    @cached_property
    def points(self) -> Table:
        """The columns of /points, sorted by v0. The status may also be "damaged"."""
        points = self.store.points_of(self.id)
        return points[np.argsort(points["v0"], kind="stable")]

    @cached_property
    def finished(self) -> bool:
        return bool(np.isin(self.points["status"], ["done", "failed"]).all())

    @cached_property
    def fit(self) -> dict[str, Any] | None:
        """The scan's row of /fits; None until every point is finished and whole."""
        return self.store.fit_of(self.id) if self.finished else None

    @cached_property
    def windows(self) -> Table:
        """The scan's rows of /windows, sorted by v0; empty while it has no row of /fits."""
        windows = self.store.windows_of(self.id)
        return windows[np.argsort(windows["v_center"])] if self.fit else windows[:0]

    def map(
        self,
        rows: slice | NDArray[Any] | None = None,
        *,
        t_max: float = math.inf,
        max_samples: int | None = None,
    ) -> CenterMap:
        """The centre field of `points[rows]`, by default of all.

        With `max_samples`, neighbouring samples are averaged until no more than that remain.
        """
        points = self.points if rows is None else self.points[rows]
        last = min(t_max, np.nanmax(self.points["t_max"], initial=0))
        count = max(1, int(np.count_nonzero(self.store.time <= last * (1 + 1e-12))))
        group = math.ceil(count / max_samples) if max_samples else 1
        count -= count % group
        field = np.full((len(points), count // group), np.nan, np.float32)
        for row in np.flatnonzero(points["status"] == "done"):
            series = self.store.series(points[row], count)
            field[row] = series.reshape(-1, group).mean(axis=1)
        t = self.store.time[:count].reshape(-1, group).mean(axis=1)
        return CenterMap(points["v0"].astype(float), t, field)

    def count(self, status: str) -> int:
        return int(np.count_nonzero(self.points["status"] == status))

    def tally(self) -> str:
        """Such as "58 done, 3 failed"."""
        counts = {name: self.count(name) for name in ("done", "failed", "pending", "damaged")}
        return ", ".join(f"{count} {name}" for name, count in counts.items() if count) or "empty"

    def require_results(self) -> None:
        if self.count("done") == 0:
            mend = "rerun the failed points" if self.finished else "run its job to the end"
            raise InputError(f"{self} has no point done ({self.tally()}); {mend}")

    def why_no_frequency(self) -> str:
        if self.fit is not None:
            return str(self.fit["note"]) or "it has too few windows"
        if self.finished:
            return "its analysis is missing or damaged; run kinksweep fit"
        return f"it is unfinished ({self.tally()}); run its job to the end"

    def __str__(self) -> str:
        return f"scan {self.id} ({self.pair}, {self.model}, x0={self.x0:.10g})"

    __repr__ = __str__
