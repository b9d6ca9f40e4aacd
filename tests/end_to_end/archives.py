"""Looking into archives with h5py alone, and at the processes that write them."""

import contextlib
import os
import signal
import time
import uuid
from pathlib import Path

import h5py


def sweep(v0, **keys):
    """A [[sweep]] on the paper's resonant model; `v0` and the values are TOML."""
    keys = {"pair": '"antikink-kink"', "a2": '"8/3"', "c2": '"8/3"', "x0": 6, "v0": v0} | keys
    return "[[sweep]]\n" + "".join(f"{key} = {value}\n" for key, value in keys.items())


def axis(count, low=0.2, high=0.42):
    return f"{{ from = {low}, to = {high}, count = {count} }}"


# More points than any test waits for.
ENDLESS_SWEEP = sweep(axis(30_000))


def datasets(path):
    """Every dataset but those of /runs, by name."""
    found = {}

    def collect(name, item):
        if isinstance(item, h5py.Dataset) and not name.startswith("runs/"):
            found[name] = item[...]

    with h5py.File(path) as archive:
        archive.visititems(collect)
    return found


def differences(path, other_path):
    """The datasets outside /runs that are not the same bit for bit."""

    def bits(data, name):
        return name in data and (data[name].dtype, data[name].shape, data[name].tobytes())

    one, other = datasets(path), datasets(other_path)
    return sorted(name for name in one | other if bits(one, name) != bits(other, name))


def point_bits(path):
    """For each point, the bytes of its row and of its series."""
    data = datasets(path)
    columns = [data[name] for name in sorted(data) if name.startswith("points/")]
    return [
        b"".join(column[row : row + 1].tobytes() for column in columns)
        + data["center/field"][row, :samples].tobytes()
        for row, samples in enumerate(data["points/samples"])
    ]


def column(path, name):
    with h5py.File(path) as archive:
        return archive[name][...]


def finished_rows(path, table="points"):
    """The rows that are done or failed; none while the file or the table is not there."""
    try:
        status = column(path, f"{table}/status")
    except (FileNotFoundError, KeyError):
        return set()
    return set(((status == b"done") | (status == b"failed")).nonzero()[0].tolist())


def flip_bit(path, name, row):
    """Damages the first byte of a dataset's row, as a bad disk would."""
    with h5py.File(path) as archive:
        dataset = archive[name]
        place = dataset.id.get_offset() + row * dataset.nbytes // len(dataset)
    with open(path, "r+b") as file:
        byte = os.pread(file.fileno(), 1, place)
        os.pwrite(file.fileno(), bytes([byte[0] ^ 1]), place)


def wait_until(condition, pause=0.02):
    deadline = time.monotonic() + 240
    while not condition():
        assert time.monotonic() < deadline, "the condition never came"
        time.sleep(pause)


def session_members(leader):
    """The live processes of the session that `leader` began, each with its MPI rank or None."""
    members = {}
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            entries = (folder / "environ").read_text(errors="replace").split("\0")
            # MPICH gives each rank a session of its own.
            if os.getsid(int(folder.name)) != leader.pid and leader.mark not in entries:
                continue
            if (folder / "stat").read_text().rpartition(")")[2].split()[0] == "Z":
                continue
            env = dict(entry.partition("=")[::2] for entry in entries)
            rank = env.get("OMPI_COMM_WORLD_RANK", env.get("PMI_RANK"))
            members[int(folder.name)] = int(rank) if rank else None
    return members


def signal_rank(leader, rank, number):
    """Returns whether that rank was there to get the signal."""
    for process, its_rank in session_members(leader).items():
        if its_rank == rank:
            with contextlib.suppress(ProcessLookupError):
                os.kill(process, number)
                return True
    return False


@contextlib.contextmanager
def running(kinksweep, *arguments, env=None, **options):
    """Starts the program in a session of its own, and leaves none of its processes behind."""
    mark = uuid.uuid4().hex
    env = (env or {}) | {"TEST_SESSION": mark}
    with kinksweep.start(*arguments, env=env, start_new_session=True, **options) as leader:
        leader.mark = f"TEST_SESSION={mark}"
        try:
            yield leader
        finally:
            for process in session_members(leader):
                with contextlib.suppress(ProcessLookupError):
                    os.kill(process, signal.SIGKILL)


def messages(result):
    """The program's own lines on standard error, without progress."""
    return [line for line in result.stderr.splitlines() if line.startswith("kinksweep:")]


def zero_bytes(path, start, count):
    """As a crashed file server leaves them. The file keeps its size."""
    with open(path, "r+b") as file:
        os.pwrite(file.fileno(), bytes(min(count, os.path.getsize(path) - start)), start)
