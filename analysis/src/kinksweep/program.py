"""Calls the C++ program, from which every spectrum and profile comes."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from kinksweep.errors import InputError, KinksweepError
from kinksweep.model import Model

# The first and last value, and how many there are.
Axis = tuple[float, float, int]


def find_program() -> str:
    """$KINKSWEEP, else kinksweep on the PATH, beside this Python, or in this checkout's build/."""
    if chosen := os.environ.get("KINKSWEEP"):
        places = [chosen]
    else:
        checkout = Path(__file__).resolve().parents[3]
        places = ["kinksweep", f"{sys.prefix}/bin/kinksweep", f"{checkout}/build/kinksweep"]
    for place in places:
        if found := shutil.which(place):
            return found
    raise KinksweepError(
        f"this needs the program {places[0]}, which was not found; "
        "put kinksweep on the PATH, or its path in $KINKSWEEP"
    )


def run_program(*arguments: str) -> str:
    result = subprocess.run(
        [find_program(), *arguments], capture_output=True, encoding="utf-8", check=False
    )
    if result.returncode != 0:
        message = " ".join(result.stderr.split()).removeprefix("kinksweep: ")
        error = InputError if result.returncode == InputError.exit_code else KinksweepError
        raise error(message or f"kinksweep {arguments[0]} ended with code {result.returncode}")
    return result.stdout


def spell(axis: Axis) -> str:
    first, last, count = axis
    return f"{float(first)!r}:{float(last)!r}:{count}"


def spectrum(
    model: Model,
    *,
    pair: str = "antikink-kink",
    separation: float | Axis | None = None,
    vary: dict[str, Axis] | None = None,
    profiles: bool = False,
) -> Any:
    """What `kinksweep spectrum --json` prints: a dictionary, or over any axis a list of them."""
    flags = model.flags({name: spell(axis) for name, axis in (vary or {}).items()})
    if separation is not None:
        text = spell(separation) if isinstance(separation, tuple) else repr(float(separation))
        flags += [f"--pair={pair}", f"--separation={text}"]
    if profiles:
        flags.append("--profiles")
    return json.loads(run_program("spectrum", "--json", *flags))
