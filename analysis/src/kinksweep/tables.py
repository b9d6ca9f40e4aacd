"""The archive's tables as structured arrays, with the checksum of every row checked."""

import zlib
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from kinksweep.columns import listed_columns

Table = NDArray[np.void]
Mask = NDArray[np.bool_]


def read_columns(group: h5py.Group, count: int | None = None) -> Table:
    """The first rows, packed as their checksum takes them."""
    columns = {name: group[name] for name in listed_columns(group)}
    count = len(next(iter(columns.values()))) if count is None else count
    rows = np.zeros(count, [(name, data.dtype, data.shape[1:]) for name, data in columns.items()])
    # A run writes the status last, so a row whose status is read first is never half done.
    for name in sorted(columns, key=lambda name: name != "status"):
        rows[name] = columns[name][:count]
    return rows


def read_checked(group: h5py.Group, count: int | None = None) -> tuple[Table, Mask]:
    """The rows, and which of them match their checksum."""
    rows = read_columns(group, count)
    packed = rows.view(np.uint8).reshape(len(rows), rows.itemsize)
    computed = np.array([zlib.crc32(row.data, number) for number, row in enumerate(packed)])
    return rows, np.equal(computed, group["checksum"][: len(rows)])


def with_text(rows: Table) -> Table:
    """A copy whose byte strings are str, each column no wider than its longest text."""
    columns: dict[str, NDArray[Any]] = {}
    for name in rows.dtype.names or ():
        column: NDArray[Any] = rows[name]
        if column.dtype.kind == "S":
            column = np.array([text.decode(errors="replace") for text in column], dtype=str)
        columns[name] = column
    table = np.zeros(len(rows), [(name, c.dtype, c.shape[1:]) for name, c in columns.items()])
    for name, column in columns.items():
        table[name] = column
    return table


def as_dictionary(row: np.void) -> dict[str, Any]:
    return dict(zip(row.dtype.names or (), row.item(), strict=True))
