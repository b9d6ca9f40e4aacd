"""The picture of one collision that `kinksweep collide -o FILE` writes."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from kinksweep.files import SPACETIME, attribute, open_file, reading
from kinksweep.model import Model


@dataclass(frozen=True)
class Spacetime:
    model: Model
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

    @classmethod
    def read(cls, path: str | PathLike[str]) -> "Spacetime":
        with open_file(Path(path), SPACETIME) as file, reading(Path(path)):
            formulas = [attribute(file, key) for key in ("potential", "vacua")]
            parameters = {name: float(value) for name, value in file["parameters"].attrs.items()}
            x = file["x"][:]
            mirrored = np.abs(np.arange(1 - len(x), len(x)))
            return cls(
                model=Model(attribute(file, "model"), parameters, *formulas),
                pair=attribute(file, "pair"),
                v0=float(attribute(file, "v0")),
                outcome=attribute(file, "outcome"),
                error=attribute(file, "error"),
                t=file["t"][:],
                x=np.concatenate([-x[:0:-1], x]),
                field=file["field"][:][:, mirrored],
                energy_density=file["energy_density"][:][:, mirrored],
            )
