"""Runs a sweep with the real program, from a script or a notebook."""

import ctypes
import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping
from numbers import Integral
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import Any

from kinksweep.archive import Archive
from kinksweep.errors import InputError, KinksweepError, warn
from kinksweep.job_text import job_text, override
from kinksweep.program import PREFIX, WARNING, find_program, raise_failure
from kinksweep.progress import Progress

# The exit codes that leave an archive to read.
RESULTS = DONE, FAILED_POINTS, STOPPED_EARLY = 0, 3, 75
# Both the program and mpirun take this as a request to keep what is finished and end.
STOP = signal.SIGUSR1


def launcher(ranks: int | None) -> list[str]:
    if ranks is None:
        return []
    if isinstance(ranks, bool) or not isinstance(ranks, Integral) or ranks < 1:
        raise InputError(f"ranks={ranks!r}: give a whole number, 1 or more")
    if (mpirun := shutil.which("mpirun")) is None:
        raise KinksweepError("ranks needs mpirun, which is not on the PATH; or use threads alone")
    # Left to itself, mpirun binds each of one or two ranks to a single core.
    return [mpirun, "--bind-to", "none", "-n", str(ranks)]


def stop_with_parent() -> Callable[[], Any] | None:
    """A restarted kernel must not leave a run behind that holds the archive's lock."""
    if sys.platform != "linux":
        return None
    set_parent_death_signal = 1
    prctl = ctypes.CDLL(None).prctl
    return lambda: prctl(set_parent_death_signal, int(STOP))


def follow(process: "subprocess.Popen[bytes]", progress: Progress) -> None:
    assert process.stderr is not None
    while chunk := os.read(process.stderr.fileno(), 1 << 16):
        progress.feed(chunk)
    process.wait()


def stop(process: "subprocess.Popen[bytes]", progress: Progress) -> None:
    """Asks first. A second interrupt does not wait, which loses only the last moment's points."""
    try:
        process.send_signal(STOP)
        follow(process, progress)
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)


def execute(command: list[str], show: bool) -> tuple[int, list[str]]:
    """The exit code, and the lines of standard error that were not progress."""
    progress = Progress(show)
    with TemporaryFile() as results:
        # In a session of its own, Ctrl-C does not reach mpirun, which would kill the ranks.
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=results,
            stderr=subprocess.PIPE,
            env=os.environ | progress.environment(),
            start_new_session=True,
            preexec_fn=stop_with_parent(),
        )
        with process:
            try:
                follow(process, progress)
            except BaseException:
                stop(process, progress)
                raise
            finally:
                progress.finish()
                if show:
                    results.seek(0)
                    print(results.read().decode(errors="replace"), end="", flush=True)
    return process.returncode, progress.messages


def without_file_name(message: str, file: Path) -> str:
    """The user never saw the file that a dictionary became, so its line numbers mean nothing."""
    return re.sub(rf"{re.escape(str(file))}(:\d+)*", "job", message)


def run(
    job: str | PathLike[str] | Mapping[str, Any],
    archive: str | PathLike[str] | None = None,
    *,
    threads: int | None = None,
    ranks: int | None = None,
    walltime: str | None = None,
    overrides: Mapping[str, Any] | None = None,
    progress: bool = True,
) -> Archive:
    """Runs the points of `job` that `archive` lacks, and returns the open archive.

    `job` is a job file, or a dictionary of the same shape, whose axes may be arrays. `threads`
    counts for each rank, and `ranks` starts mpirun. `overrides` are the values of `--set`, as in
    {"lattice.preset": "fast"}. An interrupt keeps the finished points: call again to go on.
    """
    if not isinstance(job, str | PathLike | Mapping):
        raise InputError(f"a job is a file's path or a dictionary, not a {type(job).__name__}")
    if archive is not None:
        path = Path(archive).expanduser()
        flags = [f"--output={path}"]
    elif isinstance(job, Mapping):
        raise InputError('a dictionary has no name for its archive; write run(job, "sweep.h5")')
    else:
        path, flags = Path(f"{Path(job).stem}.h5"), []
    options = {"threads": threads, "walltime": walltime}
    flags += [f"--{name}={value}" for name, value in options.items() if value is not None]
    flags += [f"--set={override(key, value)}" for key, value in (overrides or {}).items()]

    with TemporaryDirectory(prefix="kinksweep-") as folder:
        written = Path(folder, "job.toml")
        if isinstance(job, Mapping):
            written.write_text(job_text(job), encoding="utf-8")
        file = written if isinstance(job, Mapping) else Path(job).expanduser()
        # A name that starts with a dash would read as a flag.
        name = f"./{file}" if str(file).startswith("-") else str(file)
        code, lines = execute([*launcher(ranks), find_program(), "run", name, *flags], progress)
    lines = [without_file_name(line, written) for line in lines]

    for line in lines:
        if line.startswith(WARNING):
            warn(line.removeprefix(WARNING))
        elif progress and code in RESULTS and line.startswith(PREFIX):
            print(line, file=sys.stderr)
    if code not in RESULTS:
        raise_failure("run", code, lines)
    if code == FAILED_POINTS:
        warn(f"{path} holds failed points; kinksweep status says why, and how to rerun them")
    elif code == STOPPED_EARLY:
        warn(f"the run into {path} stopped early; call run again to go on")
    return Archive(path)
