"""What an archive's done points ran with, which their rows record and the job may not say."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Columns = Mapping[str, NDArray[Any]]

LENGTHS = ("dx", "dt", "half_width", "t_max")
COLUMNS = (*LENGTHS, "scheme", "stop_early", "energy_error")
SCHEMES = {
    "second-order": "second-order central differences in x and t",
    "high-order": "eighth-order differences in x and the sixth-order symplectic splitting of "
    "Blanes and Moan (2002) in t",
}


def numerics_that_ran(job: Mapping[str, Any], done: Columns) -> dict[str, Any]:
    """In place of the job's values that `precise` ignores, or that reruns have left to no point."""
    ran: dict[str, Any] = {}
    for name in ("scheme", *LENGTHS):
        values = np.unique(done[name]).tolist()
        is_chosen = job.get("precise" if name == "scheme" else f"auto_{name}")
        if is_chosen or (values and job.get(name) not in values):
            if name == "scheme":
                ran[name] = " and ".join(values)
            else:
                ran[name] = values[0] if len(values) == 1 else math.nan
        if values and name != "scheme":
            ran[f"{name}_range"] = (values[0], values[-1])
    return ran


def extremes(name: str, values: NDArray[Any]) -> str:
    first, last = f"{values.min():.4g}", f"{values.max():.4g}"
    return f"{name} = {first}" if first == last else f"{name} from {first} to {last}"


def methods_paragraph(done: Columns, runs: Sequence[Mapping[str, Any]]) -> str:
    """Word for word that of `kinksweep status`, which src/cli/output/methods.cpp writes."""
    if len(done["scheme"]) == 0:
        return ""
    versions = dict.fromkeys(
        f" {run['program_version']} (commit {run['program_commit']})"
        for run in runs
        if run["points"] > 0
    )
    sentences = [f"The field equation was integrated with kinksweep{' and'.join(versions)}."]
    for scheme, words in SCHEMES.items():
        rows = done["scheme"] == scheme
        if count := int(np.count_nonzero(rows)):
            dx, dt, box, end = map(
                extremes, ("dx", "dt", "L", "t"), (done[n][rows] for n in LENGTHS)
            )
            sentences.append(
                f"For {count} collision{'s' * (count > 1)} it took {words}, with {dx} and {dt}, "
                f"in a box |x| < L with damped edges and {box}, up to {end}."
            )
    if done["stop_early"].any():
        sentences.append("Some collisions were allowed to end once their outcome was certain.")
    error = np.nanmax(done["energy_error"], initial=0)
    return " ".join([*sentences, f"The largest relative error of the energy was {error:.1e}."])
