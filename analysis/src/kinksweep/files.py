"""Opens the two kinds of HDF5 file that kinksweep writes, and refuses any other."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import h5py

from kinksweep.errors import InputError

SWEEP = "kinksweep"
SPACETIME = "kinksweep-spacetime"
NEWEST_FORMATS = {SWEEP: 2, SPACETIME: 1}
DESCRIPTIONS = {
    SWEEP: "a sweep's archive (from kinksweep run)",
    SPACETIME: "one collision's picture (from kinksweep collide -o)",
}


def attribute(node: h5py.HLObject, name: str) -> Any:
    value = node.attrs[name]
    return value.decode(errors="replace") if isinstance(value, bytes) else value


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turns HDF5's complaints about a file's structure into one line."""
    try:
        yield
    except (OSError, KeyError, RuntimeError, ValueError) as error:
        detail = " ".join(str(error).split())
        raise InputError(f"{path} is damaged or cut short: {detail}") from error


def open_file(path: Path, kind: str) -> h5py.File:
    wanted = DESCRIPTIONS[kind]
    try:
        path.open("rb").close()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; give {wanted}") from error
    if not h5py.is_hdf5(path):
        raise InputError(f"{path} is not an HDF5 file; give {wanted}")
    with reading(path):
        # No lock: a run may be writing, and some cluster file systems have none.
        file = h5py.File(path, "r", locking=False)
        found = str(attribute(file, "format")) if "format" in file.attrs else ""
        if found != kind:
            problem = f"is {DESCRIPTIONS.get(found, 'not from kinksweep')}; give {wanted}"
        elif (version := int(attribute(file, "format_version"))) > NEWEST_FORMATS[kind]:
            problem = f"has the newer format {version}; upgrade the kinksweep Python package"
        else:
            return file
    file.close()
    raise InputError(f"{path} {problem}")
