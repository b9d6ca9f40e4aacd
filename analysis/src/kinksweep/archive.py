"""A sweep's archive, and the choice of a scan by its parameters."""

import math
from fractions import Fraction
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from kinksweep.errors import InputError
from kinksweep.files import attribute, reading
from kinksweep.model import Model
from kinksweep.scan import Scan
from kinksweep.store import Store

LISTED_SCANS = 4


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
    return ", ".join(map(str, scans[:LISTED_SCANS])) + more


class Archive:
    """Each table is read when first used, and then kept: open the file anew to see new points."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path)
        self._store = Store(self.path)

    @cached_property
    def attributes(self) -> dict[str, Any]:
        """The title, the versions and the job's numerics."""
        with reading(self.path):
            return {name: attribute(self._store.file, name) for name in self._store.file.attrs}

    @property
    def runs(self) -> list[dict[str, Any]]:
        """The commands that wrote to the archive, oldest first."""
        return self._store.runs

    @cached_property
    def scans(self) -> list[Scan]:
        return [
            Scan(row["id"], model_of(row), row["pair"], row["x0"], self._store)
            for row in self._store.scans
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
        numbers = {name.lower(): to_number(value) for name, value in parameters.items()}
        return [
            scan
            for scan in self.scans
            if id in (None, scan.id)
            and (model or scan.model.name).lower() == scan.model.name
            and (pair or scan.pair).lower() == scan.pair
            and all(math.isclose(scan.parameters.get(k, math.nan), v) for k, v in numbers.items())
        ]

    def require(self, id: int | None = None, **choice: Any) -> list[Scan]:
        """Like `select`, but it is an error if none matches."""
        if scans := self.select(id, **choice):
            return scans
        asked = ", ".join(f"{k}={v}" for k, v in {"id": id, **choice}.items() if v is not None)
        raise InputError(f"{self.path} has no scan with {asked}; it has {listing(self.scans)}")

    def scan(self, id: int | None = None, **choice: Any) -> Scan:
        """The one scan that matches, as in `archive.scan(a2="8/3", pair="antikink-kink")`."""
        scans = self.require(id, **choice)
        if len(scans) > 1:
            raise InputError(
                f"{len(scans)} scans of {self.path} match; "
                f"choose one by its id, pair or parameters: {listing(scans)}"
            )
        return scans[0]

    def close(self) -> None:
        self._store.file.close()

    def __enter__(self) -> "Archive":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
