"""An open archive's tables and series. Nothing that fails its checksum leaves here as a result."""

import zlib
from collections.abc import Sequence
from contextlib import AbstractContextManager
from functools import cached_property
from pathlib import Path
from typing import Any, NoReturn

import h5py
import numpy as np
from numpy.typing import NDArray

from kinksweep.columns import listed_columns
from kinksweep.errors import InputError
from kinksweep.files import SWEEP, OpenFile, changed
from kinksweep.tables import Mask, Table, as_dictionary, read_checked, read_columns, with_text

BLOCK_BYTES = 16 << 20
# These count from 0 in a point without a result. Any other count is then −1, for absent.
PLAIN_COUNTS = ("bounces", "samples", "series_checksum")


class Store:
    """A pickled one names its file, and opens it when it is first used."""

    def __init__(self, path: Path) -> None:
        self.path, self.absolute_path = path, path.absolute()
        self.closed = False
        self._opened: OpenFile | None = OpenFile(path, SWEEP)
        self._edition = self._opened.edition

    def __getstate__(self) -> dict[str, Any]:
        kept = ("path", "absolute_path", "closed", "_edition")
        return {name: getattr(self, name) for name in kept} | {"_opened": None}

    @property
    def _open(self) -> OpenFile:
        # Not while unpickling, where an error would leave a pool waiting for ever.
        if self._opened is None:
            opened = OpenFile(self.absolute_path, SWEEP)
            if opened.edition != self._edition:
                opened.close()
                raise changed(self.path)
            self._opened = opened
        return self._opened

    @property
    def file(self) -> h5py.File:
        return self._open.file

    def close(self) -> None:
        self.closed = True
        if self._opened is not None:
            self._opened.close()

    def reading(self) -> AbstractContextManager[None]:
        if self.closed:
            raise InputError(
                f"{self.path} is closed; open it anew, or read it within its with block"
            )
        return self._open.reading()

    def column_kinds(self, table: str) -> dict[str, str]:
        """NumPy's letter for each column of a table, and of the scans that an export adds to it."""
        with self.reading():
            groups = [self.file[name] for name in ("scans", table) if name in self.file]
            return {
                name.removeprefix("parameter_") if short else name: column.dtype.kind
                for short in (True, False)
                for group in groups
                for name, column in group.items()
                if isinstance(column, h5py.Dataset)
            }

    def with_backup(self, name: str, count: int | None = None) -> tuple[Table, Mask]:
        """A table, and which rows were whole. The others take their definition from /backup."""
        rows, whole = read_checked(self.file[name], count)
        if not whole.all():
            backup, backup_whole = read_checked(self.file["backup"][name], len(rows))
            if len(lost := np.flatnonzero(~whole & ~backup_whole)) > 0:
                self._report_damage(
                    f"row {lost[0]} of /{name} in {self.path} is damaged, and so is its backup"
                )
            for column in backup.dtype.names or ():
                rows[column][~whole] = backup[column][~whole]
        return rows, whole

    @cached_property
    def scans(self) -> list[dict[str, Any]]:
        with self.reading():
            return [as_dictionary(row) for row in with_text(self.with_backup("scans")[0])]

    @cached_property
    def runs(self) -> list[dict[str, Any]]:
        with self.reading():
            return [as_dictionary(row) for row in with_text(read_columns(self.file["runs"]))]

    @cached_property
    def time(self) -> NDArray[np.float64]:
        with self.reading():
            time = np.asarray(self.file["center/time"][:])
            expected = self.file.attrs["sample_interval"] * np.arange(len(time))
        if not np.array_equal(time, expected):
            self._report_damage(f"/center/time in {self.path} is damaged")
        return time

    @cached_property
    def _field(self) -> Any:
        return self.file["center/field"]

    @cached_property
    def _points(self) -> Table:
        # The count goes first: a run fills rows before it counts them.
        count = int(self.file["state/points"][0])
        status = self.file["points/status"][:]
        finished = np.flatnonzero(np.isin(status, [b"done", b"failed"]))
        if not finished.max(initial=0) < count <= len(status):
            count = int(np.count_nonzero(status))
        points, whole = self.with_backup("points", count)
        points["id"] = np.arange(len(points))
        # A run may be halfway through a pending row, which is no damage.
        pending = points["status"] == b"pending"
        self._clear_results(points, pending, b"pending")
        self._mark_damaged(points, ~whole & ~pending)
        return points

    def _mark_damaged(self, points: Table, rows: Mask) -> None:
        if not rows.any():
            return
        self._open.require_unchanged()
        # An ending rerun replaces a point's series just before its row.
        if "rerun" in self.file:
            rerun = self.file["rerun/points"]
            finished = rerun["id"][:][np.isin(rerun["status"][:], [b"done", b"failed"])]
            replaced = rows & np.isin(points["id"], finished)
            self._clear_results(points, replaced, b"pending")
            rows = rows & ~replaced
        self._clear_results(points, rows, b"damaged")

    def _report_damage(self, damage: str) -> NoReturn:
        self._open.require_unchanged()
        raise InputError(f"{damage}; run kinksweep verify --repair")

    def _clear_results(self, points: Table, rows: Mask, status: bytes) -> None:
        definition = {"id", *listed_columns(self.file["backup/points"])}
        for name in set(points.dtype.names or ()) - definition:
            count = 0 if name in PLAIN_COUNTS else -1
            points[name][rows] = {"f": np.nan, "S": b"", "i": count}.get(points[name].dtype.kind, 0)
        points["status"][rows] = status

    @cached_property
    def _measured(self) -> dict[str, Table]:
        """The whole rows of each measured table, by point. A run writes them before their point."""
        tables = {}
        for column in self._points.dtype.names or ():
            if column.endswith("_rows"):
                name = column.removesuffix("_rows")
                rows, whole = read_checked(self.file[name])
                rows = rows[whole & (rows["point"] >= 0)]
                tables[name] = rows[np.argsort(rows["point"], kind="stable")]
        return tables

    def _rows_match(self, points: Table) -> Mask:
        match = np.ones(len(points), dtype=bool)
        for name, rows in self._measured.items():
            first, end = (np.searchsorted(rows["point"], points["id"] + step) for step in (0, 1))
            match &= (points[f"{name}_rows"] < 0) | (points[f"{name}_rows"] == end - first)
        return match

    def rows_of(self, table: str, ids: NDArray[np.int64]) -> Table | None:
        """The rows of these finished points in a measured table; None if there is no such table."""
        with self.reading():
            rows = self._measured.get(table)
        return None if rows is None else with_text(rows[np.isin(rows["point"], ids)])

    def points_of(self, scan: int) -> Table:
        with self.reading():
            points = self._points[self._points["scan"] == scan]
            self._mark_damaged(points, ~(self._series_match(points) & self._rows_match(points)))
            return with_text(points)

    def of_done_points(self, names: Sequence[str]) -> dict[str, NDArray[Any]]:
        """These columns, without the lattice check. No series is read."""
        with self.reading():
            points = self._points
        stored = points.dtype.names or ()
        rows = points["status"] == b"done"
        if "lattice_check" in stored:
            rows &= points["lattice_check"] == 0
        columns = {name: points[name][rows] for name in names if name in stored}
        # Format 1 knew one scheme.
        scheme = columns.get("scheme", np.full(np.count_nonzero(rows), "second-order"))
        return columns | {"scheme": scheme.astype(str)}

    def _series_match(self, points: Table) -> Mask:
        """Reads runs of neighbouring rows, a block at a time."""
        match = np.ones(len(points), dtype=bool)
        rows = np.flatnonzero(np.isin(points["status"], [b"done", b"failed"]))
        ids, samples, expected = (points[c][rows] for c in ("id", "samples", "series_checksum"))
        per_block = max(1, BLOCK_BYTES // (4 * self._field.shape[1]))
        breaks = np.flatnonzero((np.diff(ids) != 1) | (ids[1:] % per_block == 0)) + 1
        for run in np.split(np.arange(len(rows)), breaks) if len(rows) > 0 else []:
            block = self._field[ids[run[0]] : ids[run[-1]] + 1]
            for index, series in zip(run, block, strict=True):
                match[rows[index]] = zlib.crc32(series[: samples[index]]) == expected[index]
        return match

    def series(self, point: np.void, count: int) -> NDArray[np.float32]:
        """The first `count` samples, with NaN after those that the point filled."""
        series = np.full(count, np.nan, np.float32)
        with self.reading():
            stored = self._field[int(point["id"]), : int(point["samples"])]
        # A rerun may have replaced it since the tables were read.
        if zlib.crc32(stored) != point["series_checksum"]:
            self._report_damage(f"point {point['id']} of {self.path} is damaged")
        series[: len(stored)] = stored[:count]
        return series

    @cached_property
    def _analysis(self) -> dict[str, Table]:
        """A damaged window or change may be any scan's, so it voids all the fits."""
        with self.reading():
            names = ["windows", *({"changes"} & set(self.file))]
            tables = {name: read_checked(self.file[name]) for name in names}
            fits, fits_whole = read_checked(self.file["fits"])
        tables["fits"] = fits, fits_whole & all(whole.all() for _, whole in tables.values())
        if not tables["fits"][1].all():
            self._open.require_unchanged()
        return {name: with_text(rows[whole]) for name, (rows, whole) in tables.items()}

    def fit_of(self, scan: int) -> dict[str, Any] | None:
        fits = self._analysis["fits"]
        return next((as_dictionary(row) for row in fits[fits["scan"] == scan]), None)

    def windows_of(self, scan: int) -> Table:
        windows = self._analysis["windows"]
        return np.compress(windows["scan"] == scan, windows)

    def changes_of(self, scan: int) -> Table | None:
        changes = self._analysis.get("changes")
        return None if changes is None else np.compress(changes["scan"] == scan, changes)
