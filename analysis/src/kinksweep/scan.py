"""One scan of an archive: all the points that differ only in v0."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kinksweep.errors import InputError
from kinksweep.frames import extra
from kinksweep.model import Model, number_text, start_text
from kinksweep.power import aftermath, power_density
from kinksweep.store import Store
from kinksweep.tables import Mask, Table
from kinksweep.uncertainty import fitted

Rows = slice | NDArray[Any] | None


@dataclass(frozen=True)
class CenterMap:
    v0: NDArray[np.float64]
    t: NDArray[np.float64]
    # φ(0, t), v0 × t. NaN for a point that is not done, and after an early stop.
    field: NDArray[np.float32]


@dataclass(frozen=True)
class PowerMap:
    v0: NDArray[np.float64]
    omega: NDArray[np.float64]
    # v0 × ω, for each unit of ω. NaN for a point that is not done, or ended too soon.
    power: NDArray[np.float32]


@dataclass(frozen=True)
class Scan:
    id: int
    model: Model
    # Empty, and NaN, for a scan that lists its kinks.
    pair: str
    x0: float
    store: Store
    # `wobble` and `wobble_phase`, in an archive where some scan has them.
    wobble: Mapping[str, float] = field(default_factory=dict)
    # The listed kinks as text; empty for a pair.
    kinks: str = ""
    kinks_in: int = 2
    # Only two kinks that mirror each other bounce at x = 0.
    mirror_pair: bool = True

    @property
    def parameters(self) -> dict[str, float]:
        """The model's parameters, and the axes of the initial data."""
        return {**self.model.parameters, **({} if self.kinks else {"x0": self.x0}), **self.wobble}

    @property
    def start(self) -> str:
        return start_text(self.pair, self.kinks_in)

    @property
    def label(self) -> str:
        axes = {k: v for k, v in self.parameters.items() if k not in self.model.parameters}
        values = "".join(f", {name}={number_text(value)}" for name, value in axes.items())
        return f"scan {self.id} ({self.start}, {self.model}{values})"

    @cached_property
    def _rows(self) -> Table:
        """Also the repeats on another lattice, which serve only the error bars."""
        return self.store.points_of(self.id)

    @cached_property
    def points(self) -> Table:
        """The columns of /points, sorted by v0. The status may also be "damaged"."""
        points = self._rows
        if "lattice_check" in (points.dtype.names or ()):
            points = points[points["lattice_check"] == 0]
        return points[np.argsort(points["v0"], kind="stable")]

    @cached_property
    def finished(self) -> bool:
        return bool(np.isin(self._rows["status"], ["done", "failed"]).all())

    @cached_property
    def fit(self) -> dict[str, Any] | None:
        """The scan's row of /fits; None until every point is finished and whole."""
        return self.store.fit_of(self.id) if self.finished else None

    @cached_property
    def windows(self) -> Table:
        """The scan's rows of /windows, sorted by v0; empty while it has no row of /fits."""
        windows = self.store.windows_of(self.id)
        return windows[np.argsort(windows["v_center"])] if self.fit else windows[:0]

    @cached_property
    def changes(self) -> Table | None:
        """The scan's rows of /changes; None while it has no row of /fits, or no such table."""
        return self.store.changes_of(self.id) if self.fit else None

    @cached_property
    def objects(self) -> Table | None:
        """The rows of /objects for this scan's points; None if the archive has no such table."""
        done = self.points["id"][self.points["status"] == "done"]
        return self.store.rows_of("objects", done)

    def column(self, name: str, absent: float | str = math.nan) -> NDArray[Any]:
        """A column of `points`, which an older archive may lack."""
        known = name in (self.points.dtype.names or ())
        return self.points[name] if known else np.full(len(self.points), absent)

    def reaches(self, t: float) -> Mask:
        """Which points are done and have a series up to `t`."""
        slack = self.points["sample_interval"] + self.points["dt"]
        return np.asarray((self.points["status"] == "done") & (self.points["t_end"] > t - slack))

    def last_time(self, t_max: float = math.inf) -> float:
        """Where a picture ends: at `t_max`, else with the backdrop, else with most points.

        So a few points that were rerun for longer do not stretch it.
        """
        done = self.points["status"] == "done"
        ends = np.sort(self.points["t_max"][done])
        if math.isfinite(t_max):
            return float(min(t_max, ends[-1]))
        backdrop_until = self.column("t_min", 0)[done].max()
        return float(min(ends[len(ends) // 2], backdrop_until or math.inf))

    def map(
        self,
        rows: Rows = None,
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

    def power(
        self, rows: Rows = None, *, t_max: float = math.inf, omega_max: float = math.inf
    ) -> PowerMap:
        """The power spectrum of φ(0, t) from the last bounce to `t_max`, for `points[rows]`.

        Where no bounce is known to be the last, it is that of the later half of the series.
        Where the last comes too near `t_max`, it takes what the series has beyond.
        """
        points = self.points if rows is None else self.points[rows]
        interval = float(self.points["sample_interval"][0])
        # Padded with zeros, so that all points share one axis of ω.
        longest = int(min(self.points["samples"].max(), t_max / interval + 1))
        length = 2 ** math.ceil(math.log2(2 * max(1, longest)))
        omega = 2 * np.pi * np.fft.rfftfreq(length, interval)
        omega = omega[: max(2, np.count_nonzero(omega <= omega_max))]
        power = np.full((len(points), len(omega)), np.nan, np.float32)
        for row in np.flatnonzero(points["status"] == "done"):
            point = points[row]
            times, bounces = point["bounce_times"], point["bounces"]
            parted = self.mirror_pair and point["outcome"] == "escape" and 0 < bounces <= len(times)
            last_bounce = math.ceil(times[bounces - 1] / interval) if parted else None
            whole = self.store.series(point, int(point["samples"]))
            series = aftermath(whole[:longest], last_bounce)
            if len(series) == 0:
                series = aftermath(whole, last_bounce)[:longest]
            power[row] = power_density(series, interval, length)[: len(omega)]
        return PowerMap(points["v0"].astype(float), omega, power)

    def to_xarray(self) -> Any:
        """A Dataset of `center` over v0 and t, with the columns of `points` over v0."""
        xarray = extra("xarray")
        center = self.map()
        variables: dict[str, Any] = {"center": (("v0", "t"), center.field)}
        for name in self.points.dtype.names or ():
            if name not in ("v0", "scan") and not name.endswith("checksum"):
                values = self.points[name]
                second = "bounce" if name == "bounce_times" else f"{name}_index"
                variables[name] = (("v0", second)[: values.ndim], values)
        for name in self.fit or {}:
            if name.startswith(("v_critical", "omega")):
                variables[name] = (self.fit or {})[name]
        # As coordinates, these let xarray.concat stack the scans of a sweep.
        coordinates: dict[str, Any] = {"v0": center.v0, "t": center.t, "pair": self.start}
        for name, value in self.parameters.items():
            taken = name in variables or name in coordinates
            coordinates[f"parameter_{name}" if taken else name] = value
        model = self.model
        about = {"model": model.name, "potential": model.potential, "vacua": model.vacua}
        return xarray.Dataset(variables, coordinates, {**about, "kinks": self.kinks})

    def count(self, status: str) -> int:
        return int(np.count_nonzero(self.points["status"] == status))

    def count_windows(self) -> int:
        """The true two-bounce windows. One that lattice noise broke into pieces counts once."""
        true = self.windows[(self.windows["bounces"] == 2) & (self.windows["kind"] == "true")]
        return len(set(true["n"][true["n"] >= 0])) + int(np.count_nonzero(true["n"] < 0))

    def tally(self) -> str:
        """Such as "58 done, 3 failed"."""
        counts = {name: self.count(name) for name in ("done", "failed", "pending", "damaged")}
        return ", ".join(f"{count} {name}" for name, count in counts.items() if count) or "empty"

    def require_results(self) -> None:
        if self.count("done") == 0:
            mend = "rerun the failed points" if self.finished else "run its job to the end"
            raise InputError(f"{self.label} has no point done ({self.tally()}); {mend}")

    def why_no_frequency(self) -> str:
        if self.fit is not None:
            return str(self.fit["note"]) or "it has too few windows"
        if self.finished:
            return "its analysis is missing or damaged; run kinksweep verify --repair, or fit"
        if np.any(self._rows["status"] == "damaged"):
            return "it has damaged points; run kinksweep verify --repair, and then its job"
        return f"it is unfinished ({self.tally()}); run its job to the end"

    def __str__(self) -> str:
        if self.store.closed:
            return f"{self.label} of the closed {self.store.path}"
        parts = [self.tally()]
        if len(v0 := self.points["v0"]) > 0:
            parts.append(f"v0 from {v0[0]:.6g} to {v0[-1]:.6g}")
        if count := self.count_windows():
            parts.append(f"{count} two-bounce window{'s' * (count != 1)}")
        for symbol, name in (("v_c", "v_critical"), ("ω", "omega")):
            if value := fitted(self.fit, name):
                parts.append(f"{symbol} = {value}")
        return f"{self.label}: {', '.join(parts)}"

    __repr__ = __str__
