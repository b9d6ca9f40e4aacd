"""Opens the two kinds of HDF5 file that kinksweep writes, and refuses any other."""

import errno
import fcntl
import os
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import h5py

from kinksweep.errors import InputError
from kinksweep.raw_file import Layout, RawFile

SWEEP = "kinksweep"
SPACETIME = "kinksweep-spacetime"
NEWEST_FORMATS = {SWEEP: 2, SPACETIME: 2}
DESCRIPTIONS = {
    SWEEP: "a sweep's archive (from kinksweep run)",
    SPACETIME: "one collision's picture (from kinksweep collide -o)",
}

# A disk that cannot give its bytes, or an address that no file has.
SIGNS_OF_DAMAGE = (errno.EIO, errno.EBADMSG, errno.EINVAL, errno.EOVERFLOW)
# The first bytes of these tell one archive from another of the same shape.
WITNESSES, WITNESS_BYTES = ("scans/checksum", "runs/started"), 4096


def attribute(node: h5py.HLObject, name: str) -> Any:
    value = node.attrs[name]
    return value.decode(errors="replace") if isinstance(value, bytes) else value


def mend_for(kind: str) -> str:
    return "run kinksweep verify --repair" if kind == SWEEP else "run kinksweep collide -o again"


def share_lock(raw: RawFile) -> None:
    """Tells a writer that the tables are in use, as HDF5 would. Reading needs no lock, though."""
    if os.environ.get("HDF5_USE_FILE_LOCKING", "").upper() not in ("FALSE", "0"):
        with suppress(OSError):
            fcntl.flock(raw, fcntl.LOCK_SH | fcntl.LOCK_NB)


def check_format(path: Path, file: h5py.File, kind: str) -> None:
    found = str(attribute(file, "format")) if "format" in file.attrs else ""
    if found != kind:
        what = DESCRIPTIONS.get(found, "not from kinksweep")
        raise InputError(f"{path} is {what}; give {DESCRIPTIONS[kind]}")
    if (version := int(attribute(file, "format_version"))) > NEWEST_FORMATS[kind]:
        raise InputError(
            f"{path} has the newer format {version}; upgrade the kinksweep Python package"
        )


def changed(path: Path) -> InputError:
    return InputError(f"{path} has been changed or replaced since it was opened; open it anew")


class State(NamedTuple):
    size: int
    modified: int
    layout: Layout


class OpenFile:
    """HDF5 reads through a descriptor of our own.

    Given a name, it would share one state among all who open the file in this process: it would
    refuse those whose locking flags differ, and give a newcomer what it had cached for the others.
    """

    def __init__(self, path: Path, kind: str) -> None:
        self.path, self._kind = path, kind
        wanted = DESCRIPTIONS[kind]
        with ExitStack() as stack:
            try:
                self._raw = stack.enter_context(RawFile(path))
                share_lock(self._raw)
                self._state, is_hdf5 = self._present_state(), self._raw.is_hdf5()
            except OSError as error:
                mend = "open it anew" if error.errno == errno.ESTALE else f"give {wanted}"
                raise InputError(f"cannot read {path}: {error.strerror}; {mend}") from error
            if not is_hdf5:
                mend = f"if it was one, {mend_for(kind)}"
                raise InputError(f"{path} is not an HDF5 file; give {wanted}; {mend}")
            self._witnesses: dict[int, bytes] = {}
            with self.reading():
                self.file = stack.enter_context(h5py.File(self._raw, "r"))
                check_format(path, self.file, kind)
                self._witnesses = dict(self._find_witnesses())
            # Also at exit, since HDF5 could not call back into a Python that has ended.
            self.close = weakref.finalize(self, stack.pop_all().close)

    @property
    def edition(self) -> object:
        """Equal for two openings, also on two hosts, if they find the same tables."""
        return self._state.layout._replace(copy_address=0, oldest_intact=0), self._witnesses

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Vouches that the tables are those that were opened, and puts any failure in one line."""
        self._require_intact()
        try:
            yield
        except (OSError, KeyError, RuntimeError, ValueError) as error:
            self.require_unchanged()
            detail = " ".join(str(error).split())
            raise InputError(
                f"{self.path} is damaged or cut short: {detail}; {mend_for(self._kind)}"
            ) from error
        finally:
            self._require_intact()

    def require_unchanged(self) -> None:
        """To be called before anything is taken for damage, which a writer's work can resemble."""
        self._require_intact()
        with suppress(OSError):
            if self._present_state() != self._state:
                raise changed(self.path)

    def _require_intact(self) -> None:
        failure = self._raw.failure
        try:
            if self._raw.layout().oldest_intact > self._state.layout.generation or any(
                self._raw.bytes_at(address, len(start)) != start
                for address, start in self._witnesses.items()
            ):
                raise changed(self.path) from None
        except OSError as error:
            failure = error
        if failure is None or failure.errno in SIGNS_OF_DAMAGE:
            return
        # NFS keeps no file for those who have it open, once another host has replaced it.
        if failure.errno == errno.ESTALE:
            raise changed(self.path) from failure
        raise InputError(f"cannot read {self.path}: {failure.strerror}; open it anew") from failure

    def _present_state(self) -> State:
        status = os.fstat(self._raw.fileno())
        return State(status.st_size, status.st_mtime_ns, self._raw.layout())

    def _find_witnesses(self) -> Iterator[tuple[int, bytes]]:
        for name in WITNESSES:
            # A damaged archive may lack one, and a compressed one has no address for it.
            with suppress(KeyError, RuntimeError):
                data = self.file[name]
                if (address := data.id.get_offset()) is not None:
                    yield address, self._raw.bytes_at(address, min(data.nbytes, WITNESS_BYTES))

    def __enter__(self) -> "OpenFile":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
