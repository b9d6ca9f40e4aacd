"""Runs a sweep with the real program, from a script or a notebook."""

import ctypes
import os
import re
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from functools import partial
from os import PathLike
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryFile
from typing import IO, Any

from kinksweep.archive import Archive
from kinksweep.errors import InputError, warn
from kinksweep.job_text import job_text, override
from kinksweep.launching import Words, launcher_words, own_environment
from kinksweep.program import PREFIX, WARNING, find_program, in_utf8, raise_failure
from kinksweep.progress import Progress

# The exit codes that leave an archive to read.
RESULTS = DONE, FAILED_POINTS, STOPPED_EARLY = 0, 3, 75
# Both the program and mpirun take this as a request to keep what is finished and end.
STOP = signal.SIGUSR1
# How a launcher ends that had to be killed, or had to kill a frozen rank.
KILLED = (-signal.SIGKILL, 128 + signal.SIGKILL)
MOVED = f"{WARNING}the archive was moved, and the work goes on in "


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


def code_of(summary: str) -> int | None:
    """The exit code that goes with what the run has printed, if it got as far as its summary."""
    if re.search(r"^Stopped early: ", summary, re.MULTILINE):
        return STOPPED_EARLY
    if re.search(r"^Finished: ", summary, re.MULTILINE):
        return DONE if " done, 0 failed, " in summary else FAILED_POINTS
    return None


def execute(
    launcher: list[str], words: list[str | bytes], environment: dict[str, str], show: bool
) -> tuple[int, list[str]]:
    """The exit code, and the lines of standard error that were not progress."""
    progress, program = Progress(show), find_program()
    settings = progress.environment()
    if "KINKSWEEP_ISA" in environment:
        settings["KINKSWEEP_ISA"] = environment["KINKSWEEP_ISA"]
    # A launcher need not pass the environment on to another host. env would misread a "=".
    if launcher and "=" not in program:
        launcher = [*launcher, "env", *(f"{name}={text}" for name, text in settings.items())]
    with TemporaryFile() as results:
        # In a session of its own, Ctrl-C does not reach mpirun, which would kill the ranks.
        process = subprocess.Popen(
            [*launcher, program, *words],
            stdin=subprocess.DEVNULL,
            stdout=results,
            stderr=subprocess.PIPE,
            env=environment | settings,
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
                results.seek(0)
                summary = results.read().decode(errors="replace")
                if show:
                    encoding = sys.stdout.encoding or "utf-8"
                    print(summary.encode(encoding, "replace").decode(encoding), end="", flush=True)
    stated = code_of(summary) if process.returncode in KILLED else None
    return process.returncode if stated is None else stated, progress.messages


def job_file(text: str, folder: Path | None) -> IO[str]:
    """If `folder` cannot take it, the program is left to say why that cannot take the archive."""
    create = partial(
        NamedTemporaryFile, "w", encoding="utf-8", prefix=".kinksweep-", suffix=".toml"
    )
    try:
        file = create(dir=folder)
    except OSError:
        file = create()
    file.write(text)
    file.flush()
    return file


def without_file_name(message: str, file: Path) -> str:
    """The user never saw the file that a dictionary became, so its line numbers mean nothing."""
    return re.sub(rf"{re.escape(str(file))}(:\d+)*", "job", message)


def run(
    job: str | PathLike[str] | Mapping[str, Any],
    archive: str | PathLike[str] | None = None,
    *,
    threads: int | None = None,
    ranks: int | None = None,
    launcher: Words | None = None,
    launcher_flags: Words | None = None,
    walltime: str | None = None,
    overrides: Mapping[str, Any] | None = None,
    progress: bool = True,
) -> Archive:
    """Runs the points of `job` that `archive` lacks, and returns the open archive.

    `job` is a job file, or a dictionary of the same shape, whose axes may be arrays. `threads`
    counts for each rank. `ranks` starts mpirun, or the `launcher` that you name, with
    `launcher_flags` in place of its usual ones. `overrides` are the values of `--set`, as in
    {"lattice.preset": "fast"}. An interrupt keeps the finished points: call again to go on.
    """
    if not isinstance(job, str | PathLike | Mapping):
        raise InputError(f"a job is a file's path or a dictionary, not a {type(job).__name__}")
    flags: list[str | bytes]
    if archive is not None:
        path = Path(archive).expanduser()
        flags = [f"--output={path}"]
    elif isinstance(job, Mapping):
        raise InputError('a dictionary has no name for its archive; write run(job, "sweep.h5")')
    else:
        path, flags = Path(f"{Path(job).stem}.h5"), []
    options = {"threads": threads, "walltime": walltime}
    flags += [f"--{name}={value}" for name, value in options.items() if value is not None]
    flags += [in_utf8(f"--set={override(key, value)}") for key, value in (overrides or {}).items()]
    start = launcher_words(ranks, launcher, launcher_flags)

    with ExitStack() as stack:
        if isinstance(job, Mapping):
            # Rank 0 may be on another host, of which we know only that it sees the archive.
            folder = Path(os.path.realpath(path)).parent if start else None
            file = Path(stack.enter_context(job_file(job_text(job), folder)).name)
        else:
            file = Path(job).expanduser()
        # A name that starts with a dash would read as a flag.
        name = f"./{file}" if str(file).startswith("-") else str(file)
        environment = own_environment(ranks, launcher)
        code, lines = execute(start, ["run", name, *flags], environment, progress)
    if isinstance(job, Mapping):
        lines = [without_file_name(line, file) for line in lines]

    for line in lines:
        if line.startswith(MOVED):
            path = Path(os.fsdecode(in_utf8(line.removeprefix(MOVED))))
        if line.startswith(WARNING):
            warn(line.removeprefix(WARNING))
        elif progress and code in RESULTS and line.startswith(PREFIX):
            print(line, file=sys.stderr)
    if code not in RESULTS or (code == STOPPED_EARLY and not path.exists()):
        raise_failure("run", code, lines)
    if code == FAILED_POINTS:
        warn(f"{path} holds failed points; kinksweep status says why, and how to rerun them")
    elif code == STOPPED_EARLY:
        warn(f"the run into {path} stopped early; call run again to go on")
    return Archive(path)
