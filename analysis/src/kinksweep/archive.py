"""A sweep's archive, and the choice of a scan by its parameters."""

import math
from fractions import Fraction
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from kinksweep.errors import InputError
from kinksweep.files import attribute
from kinksweep.frames import exported
from kinksweep.methods import COLUMNS, methods_paragraph, numerics_that_ran
from kinksweep.model import Model
from kinksweep.scan import Scan
from kinksweep.store import Store

# How many scans an error lists, and how many the summary does.
LISTED_SCANS, SUMMARIZED_SCANS = 4, 10
WOBBLE = ("wobble", "wobble_phase")
# As a share of a parameter's largest value, and as in src/job/scan_index.cpp.
ZERO_ROUNDING = 1e-14


def to_number(value: float | str) -> float:
    """A number, or its text, which may be a fraction such as 8/3."""
    try:
        numerator, slash, denominator = str(value).partition("/")
        if not slash:
            number = float(numerator)
        else:
            number = float(Fraction(repr(float(numerator))) / Fraction(repr(float(denominator))))
    except (ValueError, ZeroDivisionError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{value!r} is not a number; write one such as 1.5 or 8/3")
    return number


def model_of(row: dict[str, Any]) -> Model:
    parameters = {
        column.removeprefix("parameter_"): value
        for column, value in row.items()
        if (column in ("a2", "c2") or column.startswith("parameter_")) and not math.isnan(value)
    }
    vacua = f"{row['low_vacuum']}, {row['high_vacuum']}" if row["potential"] else ""
    return Model(row["model"], parameters, row["potential"], vacua)


def listing(scans: list[Scan]) -> str:
    more = f" and {len(scans) - LISTED_SCANS} more" if len(scans) > LISTED_SCANS else ""
    return ", ".join(scan.label for scan in scans[:LISTED_SCANS]) + more


def only(scans: list[Scan]) -> Scan:
    if len(scans) > 1:
        raise InputError(
            f"{len(scans)} scans of {scans[0].store.path} match; "
            f"choose one by its id, pair or parameters: {listing(scans)}"
        )
    return scans[0]


def value_of(scan: Scan, name: str) -> float:
    """Letter case counts only where the scan has a parameter of exactly that name. Else NaN."""
    values = dict.fromkeys(WOBBLE, 0.0) | scan.parameters
    alike = [key for key in values if key.lower() == name.lower()]
    return values.get(name, values[alike[0]] if len(alike) == 1 else math.nan)


def with_value(scans: list[Scan], name: str, value: float) -> set[int]:
    """The ids of those that have it. A range that passes through 0 may miss it by a rounding."""
    values = {scan.id: value_of(scan, name) for scan in scans}
    if ids := {id for id, own in values.items() if math.isclose(own, value)}:
        return ids
    zero = ZERO_ROUNDING * max(
        (abs(own) for own in values.values() if not math.isnan(own)), default=0
    )
    return {id for id, own in values.items() if abs(own) <= zero and abs(value) <= zero}


def nearest_twin(scans: list[Scan], choice: dict[str, Any]) -> list[Scan]:
    """Of scans that differ only in the last digits of chosen parameters, those that fit best."""

    def definition(scan: Scan) -> tuple[Any, ...]:
        numbers = {name: f"{value:.9g}" for name, value in scan.parameters.items()}
        return scan.model.name, scan.model.potential, scan.pair, scan.kinks, numbers

    def distance(scan: Scan) -> float:
        names = choice.keys() - {"model", "pair"}
        return sum(abs(value_of(scan, name) - to_number(choice[name])) for name in names)

    if any(definition(scan) != definition(scans[0]) for scan in scans):
        return scans
    least = min(map(distance, scans))
    return [scan for scan in scans if distance(scan) == least]


class Archive:
    """Each table is read when first used, and then kept: open the file anew to see new points."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path)
        self._store = Store(self.path)

    def __getstate__(self) -> dict[str, Any]:
        return {"path": self.path, "_store": self._store}

    @cached_property
    def attributes(self) -> dict[str, Any]:
        """The title, the versions, and the numerics that the done points ran with.

        A spacing or a box that `precise` chose is NaN unless all share it; see `dx_range`.
        """
        with self._store.reading():
            stored = {name: attribute(self._store.file, name) for name in self._store.file.attrs}
        return stored | numerics_that_ran(stored, self._store.of_done_points(COLUMNS))

    @cached_property
    def methods(self) -> str:
        """A paragraph that a paper could quote; empty while no point is done."""
        return methods_paragraph(self._store.of_done_points(COLUMNS), self.runs)

    @property
    def runs(self) -> list[dict[str, Any]]:
        """The commands that wrote to the archive, oldest first."""
        return self._store.runs

    @cached_property
    def scans(self) -> list[Scan]:
        rows = self._store.scans
        wobbles = any(row.get(name) for row in rows for name in WOBBLE)
        return [
            Scan(
                id=row["id"],
                model=model_of(row),
                pair="" if row.get("kinks") else row["pair"],
                x0=math.nan if row.get("kinks") else row["x0"],
                store=self._store,
                wobble={name: row[name] for name in WOBBLE if wobbles},
                kinks=row.get("kinks", ""),
                kinks_in=row.get("kinks_in", 2),
                mirror_pair=bool(row.get("mirror_pair", True)),
            )
            for row in rows
        ]

    def select(
        self,
        id: int | None = None,
        *,
        model: str | None = None,
        pair: str | None = None,
        **parameters: float | str,
    ) -> list[Scan]:
        """The scans that match all that is given; parameters match to nine digits."""
        matches = [with_value(self.scans, name, to_number(v)) for name, v in parameters.items()]
        return [
            scan
            for scan in self.scans
            if id in (None, scan.id)
            and (model or scan.model.name).lower() == scan.model.name
            and (pair or scan.pair).lower() == scan.pair
            and all(scan.id in ids for ids in matches)
        ]

    def require(self, id: int | None = None, **choice: Any) -> list[Scan]:
        """Like `select`, but it is an error if none matches."""
        if scans := self.select(id, **choice):
            return scans
        asked = ", ".join(f"{k}={v}" for k, v in {"id": id, **choice}.items() if v is not None)
        raise InputError(f"{self.path} has no scan with {asked}; it has {listing(self.scans)}")

    def scan(self, id: int | None = None, **choice: Any) -> Scan:
        """The one scan that matches, as in `archive.scan(a2="8/3", pair="antikink-kink")`."""
        return only(nearest_twin(self.require(id, **choice), choice))

    def to_pandas(self, table: str = "points", *, point: int | None = None) -> Any:
        """A DataFrame of what `kinksweep export` prints now. "center" needs a `point`."""
        return exported(self._store.absolute_path, table, point, self._store.column_kinds(table))

    def close(self) -> None:
        self._store.close()

    def __repr__(self) -> str:
        if self._store.closed:
            return f"{self.path} (closed)"
        count, title = len(self.scans), self.attributes.get("title")
        lines = [f"{self.path}: {count} scan{'s' * (count != 1)}" + f', "{title}"' * bool(title)]
        lines += [f"  {scan}" for scan in self.scans[:SUMMARIZED_SCANS]]
        if count > SUMMARIZED_SCANS:
            lines.append(f"  and {count - SUMMARIZED_SCANS} more")
        return "\n".join(lines)

    def __enter__(self) -> "Archive":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
