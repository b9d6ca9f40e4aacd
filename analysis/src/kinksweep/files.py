"""Opens the two kinds of HDF5 file that kinksweep writes, and refuses any other."""

import fcntl
import os
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

import h5py

from kinksweep.errors import InputError

SWEEP = "kinksweep"
SPACETIME = "kinksweep-spacetime"
NEWEST_FORMATS = {SWEEP: 2, SPACETIME: 2}
DESCRIPTIONS = {
    SWEEP: "a sweep's archive (from kinksweep run)",
    SPACETIME: "one collision's picture (from kinksweep collide -o)",
}


def attribute(node: h5py.HLObject, name: str) -> Any:
    value = node.attrs[name]
    return value.decode(errors="replace") if isinstance(value, bytes) else value


def mend_for(kind: str) -> str:
    return "run kinksweep verify --repair" if kind == SWEEP else "run kinksweep collide -o again"


@contextmanager
def reading(path: Path, kind: str = SWEEP) -> Iterator[None]:
    """Turns HDF5's complaints about a file's structure into one line."""
    try:
        yield
    except (OSError, KeyError, RuntimeError, ValueError) as error:
        detail = " ".join(str(error).split())
        raise InputError(f"{path} is damaged or cut short: {detail}; {mend_for(kind)}") from error


def share_lock(raw: BinaryIO) -> None:
    """Tells a writer that the tables are in use, as HDF5 would. Reading needs no lock, though."""
    if os.environ.get("HDF5_USE_FILE_LOCKING", "").upper() not in ("FALSE", "0"):
        with suppress(OSError):
            fcntl.flock(raw, fcntl.LOCK_SH | fcntl.LOCK_NB)


def check_format(path: Path, file: h5py.File, kind: str) -> None:
    with reading(path, kind):
        found = str(attribute(file, "format")) if "format" in file.attrs else ""
        if found != kind:
            what = DESCRIPTIONS.get(found, "not from kinksweep")
            raise InputError(f"{path} is {what}; give {DESCRIPTIONS[kind]}")
        if (version := int(attribute(file, "format_version"))) > NEWEST_FORMATS[kind]:
            raise InputError(
                f"{path} has the newer format {version}; upgrade the kinksweep Python package"
            )


class OpenFile:
    """HDF5 reads through a descriptor of our own.

    Given a name, it would share one state among all who open the file in this process: it would
    refuse those whose locking flags differ, and give a newcomer what it had cached for the others.
    """

    def __init__(self, path: Path, kind: str) -> None:
        wanted = DESCRIPTIONS[kind]
        with ExitStack() as stack:
            try:
                raw = stack.enter_context(path.open("rb", buffering=0))
            except OSError as error:
                raise InputError(f"cannot read {path}: {error.strerror}; give {wanted}") from error
            if not h5py.is_hdf5(path):
                mend = f"if it was one, {mend_for(kind)}"
                raise InputError(f"{path} is not an HDF5 file; give {wanted}; {mend}")
            share_lock(raw)
            with reading(path, kind):
                self.file = stack.enter_context(h5py.File(raw, "r"))
            check_format(path, self.file, kind)
            # Also at exit, since HDF5 could not call back into a Python that has ended.
            self.close = weakref.finalize(self, stack.pop_all().close)

    def __enter__(self) -> h5py.File:
        return self.file

    def __exit__(self, *_: object) -> None:
        self.close()
