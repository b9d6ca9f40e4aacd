"""Tables as pandas sees them, and scans as xarray does. Both are optional extras."""

import io
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from kinksweep.errors import KinksweepError, warn
from kinksweep.program import WARNING, call_program


class MissingExtra(KinksweepError, ImportError):
    pass


def extra(name: str) -> Any:
    try:
        return import_module(name)
    except ImportError as error:
        message = f"to_{name} needs {name}, an optional extra of kinksweep: pip install {name}"
        raise MissingExtra(message) from error


def exported(archive: Path, table: str, point: int | None, kinds: Mapping[str, str]) -> Any:
    """Parses the program's own export, so that the two cannot differ in a column or a value."""
    pandas = extra("pandas")
    flags = [] if point is None else [f"--point={point}"]
    text, messages = call_program("export", str(archive), table, *flags)
    for line in messages:
        warn(line.removeprefix(WARNING))
    types = {name: str if kind == "S" else float for name, kind in kinds.items() if kind in "Sf"}
    rounds_by_default = [int(part) for part in pandas.__version__.split(".")[:2]] < [3, 1]
    frame = pandas.read_csv(
        io.StringIO(text),
        dtype=types,
        keep_default_na=False,
        na_values=[""],
        **({"float_precision": "round_trip"} if rounds_by_default else {}),
    )
    for name in frame.columns:
        if types.get(name) is str:
            # The export guards a spreadsheet with an apostrophe, which is no part of the text.
            frame[name] = frame[name].fillna("").str.replace(r"^'(?=[=+\-@\t\r])", "", regex=True)
        elif frame.empty:
            frame[name] = frame[name].astype(float)
    return frame
