"""Calls the C++ program, from which every result, spectrum and profile comes."""

import json
import os
import re
import shutil
import subprocess
import sys
from itertools import takewhile
from pathlib import Path
from typing import Any, NoReturn

from kinksweep.errors import InputError, KinksweepError
from kinksweep.model import Model

PREFIX = "kinksweep: "
WARNING = f"{PREFIX}warning: "
RULES = ("-----", "=====")
PROGRESS = re.compile(r"(\[[#-]+\] )?\d+/\d+ \w")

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


def raise_failure(command: str, code: int, lines: list[str]) -> NoReturn:
    """The program's last message is its error. A launcher may add lines after a rule of dashes."""
    starts = [i for i, line in enumerate(lines) if line.startswith(PREFIX) and WARNING not in line]
    if starts and code > 0:
        said = takewhile(lambda line: not line.startswith(RULES), lines[starts[-1] :])
        error = InputError if code == InputError.exit_code else KinksweepError
        raise error(" ".join(" ".join(said).split()).removeprefix(PREFIX))
    ending = f"ended with code {code}" if code > 0 else f"was killed by signal {-code}"
    detail = " ".join(" ".join(line for line in lines if not line.startswith(RULES)).split())
    raise KinksweepError(f"kinksweep {command} {ending}: {detail}".removesuffix(": "))


def in_utf8(text: str) -> bytes:
    """The program reads a formula as UTF-8, while Python would pass it in the locale's encoding."""
    return text.encode("utf-8", "surrogateescape")


def call_program(command: str, *arguments: str | bytes) -> tuple[str, list[str]]:
    """Its output, and its messages."""
    result = subprocess.run(
        [find_program(), command, *arguments],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=os.environ | {"KINKSWEEP_PROGRESS": "lines"},
    )
    messages = [line for line in result.stderr.splitlines() if not PROGRESS.match(line)]
    if result.returncode != 0:
        raise_failure(command, result.returncode, messages)
    return result.stdout, messages


def run_program(command: str, *arguments: str | bytes) -> str:
    return call_program(command, *arguments)[0]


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
    return json.loads(run_program("spectrum", "--json", *map(in_utf8, flags)))
