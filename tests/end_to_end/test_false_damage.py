"""What only looks like damage: another program's lock, and a file that NFS has withdrawn."""

# ruff: noqa: F811  (the tests' arguments name imported fixtures)

import subprocess
import sys

import pytest

from archives import ENDLESS_SWEEP, messages, running
from mishaps import library, mishaps  # noqa: F401


def assert_blameless(message):
    assert "damaged" not in message and "repair" not in message


@pytest.mark.parametrize("setting", ["TRUE", "BEST_EFFORT"])
def test_hdf5s_lock_setting_keeps_no_reader_out(kinksweep, write_job, setting):
    kinksweep.env["HDF5_USE_FILE_LOCKING"] = setting
    flags = ["--threads", 1, "--set", "run.master_writes=true"]
    with running(kinksweep, "run", write_job(ENDLESS_SWEEP), *flags) as process:
        assert any(line.startswith("0/30000 points") for line in process.stderr)
        assert kinksweep.status("job.h5")["total"] == 30_000


@pytest.mark.parametrize("command", [["status"], ["verify"], ["export", "center", "--point", 3]])
def test_a_stale_file_is_opened_again(kinksweep, tiny_job, mishaps, tmp_path, command):
    words = [command[0], "job.h5", *command[1:]]
    kinksweep("run", tiny_job)
    expected = kinksweep(*words).stdout
    (tmp_path / "stale.once").touch()
    assert kinksweep(*words).stdout == expected
    assert not (tmp_path / "stale.once").exists()

    (tmp_path / "stale").touch()
    (message,) = messages(kinksweep(*words, code=1))
    assert "another host has replaced the file" in message
    assert_blameless(message)


def test_python_says_to_open_a_stale_file_anew(kinksweep, tiny_job, library, tmp_path):
    kinksweep("run", tiny_job)
    script = """
import pathlib, kinksweep
archive = kinksweep.Archive("job.h5")
pathlib.Path("stale").touch()
try:
    archive.scan().points
except kinksweep.InputError as error:
    print(error)
"""
    env = kinksweep.env | {"LD_PRELOAD": str(library)}
    message = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=env, text=True
    )
    assert "replaced since it was opened; open it anew" in message
    assert_blameless(message)
