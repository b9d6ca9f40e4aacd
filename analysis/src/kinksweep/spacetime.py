"""The picture of one collision that `kinksweep collide -o FILE` writes."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

from kinksweep.files import SPACETIME, OpenFile, attribute
from kinksweep.model import Model
from kinksweep.tables import Table, with_text

OBJECT_COLUMNS = ("kind", "position", "velocity", "energy")


def read_objects(file: h5py.File) -> Table | None:
    if "objects" not in file:
        return None
    columns = {name: file["objects"][name] for name in OBJECT_COLUMNS}
    rows = np.zeros(len(columns["kind"]), [(name, data.dtype) for name, data in columns.items()])
    for name, data in columns.items():
        rows[name] = data[:]
    return with_text(rows)


@dataclass(frozen=True)
class Spacetime:
    model: Model
    # Empty for listed kinks.
    pair: str
    v0: float
    outcome: str
    # Empty unless the collision failed.
    error: str
    t: NDArray[np.float64]
    x: NDArray[np.float64]
    # Both are time × x, on both sides of the centre.
    field: NDArray[np.float32]
    energy_density: NDArray[np.float32]
    # What is there at the last time. An older picture knows neither.
    final_state: str = ""
    objects: Table | None = None
    kinks_in: int = 2
    wobble: float = 0
    wobble_phase: float = 0

    @classmethod
    def read(cls, path: str | PathLike[str]) -> "Spacetime":
        with OpenFile(Path(path), SPACETIME) as opened, opened.reading():
            file = opened.file
            about = {name: attribute(file, name) for name in file.attrs}
            parameters = {name: float(value) for name, value in file["parameters"].attrs.items()}
            x = file["x"][:]
            columns = np.arange(len(x))
            # An even field is stored for x ≥ 0 alone.
            if x[0] == 0:
                columns = np.abs(np.arange(1 - len(x), len(x)))
                x = np.concatenate([-x[:0:-1], x])
            return cls(
                model=Model(about["model"], parameters, about["potential"], about["vacua"]),
                pair="" if about.get("kinks") else about["pair"],
                v0=float(about["v0"]),
                outcome=about["outcome"],
                error=about["error"],
                t=file["t"][:],
                x=x,
                field=file["field"][:][:, columns],
                energy_density=file["energy_density"][:][:, columns],
                final_state=about.get("final_state", ""),
                objects=read_objects(file),
                kinks_in=int(about.get("kinks_in", 2)),
                wobble=float(about.get("wobble", 0)),
                wobble_phase=float(about.get("wobble_phase", 0)),
            )
