"""A large archive is updated where it lies: cheaply, beside readers, and whole after any kill."""

import os
import random
import re
import shutil
import subprocess
from collections import Counter

import h5py
import numpy as np
import pytest

from archives import axis, column, differences, finished_rows, flip_bit, sweep
from conftest import Program

# 64 kB of series a point, for little work.
LONG_SERIES = """\
[lattice]
dx = 0.2
dt = 0.00125
half_width = 10
t_max = 20
sample_interval = 0.00125

[checks]
energy_tolerance = 0.5
"""
POINTS = 272
RERUN = ("rerun", "job.h5", "--point", 3, 100, "--set", "lattice.dx=0.1")
MORE = ("run", "more.toml", "-o", "job.h5")
FIT = ("fit", "job.h5", "--first", 2)
WRITES = ["pwrite64", "fsync", "ftruncate", "fallocate", "rename", "link"]


def job_text(more=0):
    extra = sweep(axis(more), x0=3.9) if more else ""
    return LONG_SERIES + sweep(axis(POINTS), x0=4) + extra


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("large")
    (folder / "job.toml").write_text(job_text())
    Program(folder)("run", "job.toml")
    return folder / "job.h5"


@pytest.fixture
def archive(original, tmp_path):
    (tmp_path / "job.toml").write_text(job_text())
    (tmp_path / "more.toml").write_text(job_text(more=4))
    return shutil.copy(original, tmp_path / "job.h5")


@pytest.fixture
def strace():
    if subprocess.run(["strace", "-o", os.devnull, "true"], capture_output=True).returncode != 0:
        pytest.skip("this system forbids tracing")
    return ["strace", "-o", "trace", "-e", f"trace={','.join(WRITES)}"]


@pytest.mark.parametrize("command", [RERUN, FIT, MORE], ids=["rerun", "fit", "more points"])
def test_a_change_writes_little_and_equals_a_copy(
    kinksweep, archive, original, strace, tmp_path, command
):
    before = archive.stat()
    kinksweep(*command, prefix=strace)
    written = re.findall(r"^pwrite64.* = (\d+)$", (tmp_path / "trace").read_text(), re.MULTILINE)
    assert 0 < sum(map(int, written)) < 0.15 * before.st_size
    assert archive.stat().st_ino == before.st_ino
    kinksweep("verify", archive)
    in_place = archive.rename(tmp_path / "in_place.h5")

    # With a second name, which may be a backup, the file is copied instead.
    backup = shutil.copy(original, tmp_path / "backup.h5")
    archive.hardlink_to(backup)
    kinksweep(*command)
    assert backup.read_bytes() == original.read_bytes()
    assert differences(archive, in_place) == []


def test_an_open_reader_keeps_its_tables(kinksweep, archive):
    intact = column(archive, "points/dx")
    with h5py.File(archive) as reader:
        for command in (RERUN, FIT, FIT):
            kinksweep(*command)
        assert np.array_equal(reader["points/dx"], intact)
        assert len(reader["runs/command"]) == 1
    assert column(archive, "points/dx")[3] == 0.1
    grown = archive.stat().st_size
    kinksweep(*FIT)
    assert archive.stat().st_size < grown
    kinksweep("verify", archive)


def test_a_users_data_survive(kinksweep, archive):
    with h5py.File(archive, "r+") as file:
        file["points/mine"] = np.arange(POINTS)
        file.create_dataset("notes/log", data=np.ones(5000), compression="gzip", maxshape=(None,))
        file["center/field"].attrs["unit"] = "φ"
    for command in (FIT, RERUN, MORE, FIT):
        kinksweep(*command)
        with h5py.File(archive) as file:
            assert np.array_equal(file["points/mine"], np.arange(POINTS))
            assert file["notes/log"][:].sum() == 5000
            assert file["center/field"].attrs["unit"] == "φ"
    kinksweep("verify", archive)


def test_a_run_with_nothing_else_to_do_finds_a_damaged_series(kinksweep, archive, original):
    flip_bit(archive, "center/field", 7)
    kinksweep(*FIT)
    assert "damaged: point 7" in kinksweep("verify", archive, code=1).stdout
    kinksweep("run", "job.toml")
    assert kinksweep.status(archive)["runs"][-1]["points"] == 1
    assert np.array_equal(column(archive, "center/field"), column(original, "center/field"))


def point_rows(kinksweep):
    return kinksweep("export", "job.h5", "points").stdout.splitlines()


@pytest.mark.parametrize("kills", [2, pytest.param(50, marks=pytest.mark.long)])
@pytest.mark.parametrize(
    "command", [MORE, RERUN, FIT, ("verify", "job.h5", "--repair")], ids=lambda words: words[0]
)
def test_a_kill_at_any_write_loses_nothing(kinksweep, archive, strace, tmp_path, command, kills):
    if "--repair" in command:
        flip_bit(archive, "points/t_end", 9)
    start = shutil.copy(archive, tmp_path / "start.h5")
    before = point_rows(kinksweep)
    kinksweep(*command, prefix=strace)
    after = point_rows(kinksweep)
    calm = archive.rename(tmp_path / "calm.h5")
    counts = Counter(re.findall(r"^(\w+)\(", (tmp_path / "trace").read_text(), re.MULTILINE))
    # Most writes fill a slot that nobody reads yet, so the syncs between the steps come first.
    chance = random.Random(kills)
    steps, writes = (
        [(call, number + 1) for call in calls for number in range(counts[call])]
        for calls in (WRITES[1:], WRITES[:1])
    )
    moments = chance.sample(steps, min(len(steps), kills // 2))
    moments += chance.sample(writes, kills - len(moments))

    for call, number in moments:
        print(call, number)
        for leftover in tmp_path.glob("job.h5*"):
            leftover.unlink()
        shutil.copy(start, archive)
        kill = [*strace, "-e", f"inject={call}:signal=KILL:when={number}"]
        kinksweep(*command, prefix=kill, code=None)
        assert finished_rows(archive) >= set(range(POINTS)) - {9}
        for row, old, new in zip(point_rows(kinksweep), before, after, strict=False):
            assert row in (old, new)
        kinksweep(*command)
        kinksweep("verify", archive)
        assert differences(archive, calm) == []
