"""Full disks, missing rights and errors on one rank: one message, and the run resumes."""

import os
import subprocess
from pathlib import Path

import pytest

from archives import axis, differences, finished_rows, messages, sweep

# Root may write anywhere until it gives up that right.
AS_A_USER = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []


@pytest.fixture
def private_mounts():
    """A prefix for a command that mounts file systems which nobody else sees."""
    prefix = ["unshare", "--mount"]
    if subprocess.run([*prefix, "true"], capture_output=True).returncode != 0:
        pytest.skip("mounting needs root")
    return prefix


@pytest.fixture
def small_disk(private_mounts, tmp_path):
    """A prefix for commands that see a disk of 1 MB at tmp_path/disk, and our own path to it."""
    disk = tmp_path / "disk"
    disk.mkdir()
    script = 'mount -t tmpfs -o size=1m tmpfs "$0" && echo mounted && read -r _'
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([*private_mounts, "sh", "-c", script, disk], **pipes) as holder:
        assert holder.stdout.readline() == "mounted\n"
        yield (
            ["nsenter", "--mount", f"--target={holder.pid}"],
            Path(f"/proc/{holder.pid}/root{disk}"),
        )


def with_odd_worker(kinksweep, wrapper, *arguments, code):
    """Runs two plain ranks, and a third inside `wrapper`."""
    odd_rank = [":", "-n", "1", *wrapper, *kinksweep.command(*arguments)]
    return kinksweep(*arguments, *odd_rank, ranks=2, code=code)


@pytest.mark.parametrize("free_bytes", [0, 40_000])
def test_a_full_disk_loses_nothing(kinksweep, write_job, tmp_path, small_disk, free_bytes):
    prefix, disk = small_disk
    command = ["run", write_job(sweep(axis(5))), "-o", tmp_path / "disk" / "job.h5"]
    kinksweep(*command, prefix=prefix)
    before = (disk / "job.h5").read_bytes()
    room = os.statvfs(disk)
    (disk / "ballast").write_bytes(bytes(room.f_bavail * room.f_frsize - free_bytes))
    write_job(sweep(axis(9)))
    (message,) = messages(kinksweep(*command, prefix=prefix, code=1))
    assert "space" in message and message.count("run the command again") == 1
    assert (disk / "job.h5").read_bytes() == before
    (disk / "ballast").unlink()
    kinksweep(*command, prefix=prefix)
    assert len(finished_rows(disk / "job.h5")) == 9
    assert os.listdir(disk) == ["job.h5"]


def test_a_write_that_fails_midway_loses_nothing(kinksweep, write_job, tmp_path):
    """A quota does not show in the free space, and neither does a limit on a file's size."""
    kinksweep("run", write_job(sweep(axis(5))))
    before = (tmp_path / "job.h5").read_bytes()
    job = write_job(sweep(axis(9)))
    (message,) = messages(kinksweep("run", job, prefix=["prlimit", "--fsize=30000"], code=1))
    assert "File too large" in message
    assert message.count("cannot write") == message.count("run the command again") == 1
    assert (tmp_path / "job.h5").read_bytes() == before
    assert sorted(os.listdir(tmp_path)) == ["job.h5", "job.toml"]
    kinksweep("run", job)
    assert kinksweep.status("job.h5")["computed"] == 9


@pytest.mark.parametrize("protected", [".", "job.h5"])
def test_missing_rights_are_named(kinksweep, write_job, tmp_path, protected):
    kinksweep("run", write_job(sweep(axis(5))))
    job = write_job(sweep(axis(9)))
    (tmp_path / protected).chmod(0o555)
    (message,) = messages(kinksweep("run", job, prefix=AS_A_USER, code=1))
    assert "Permission denied; make the archive and its folder writable" in message
    kinksweep("verify", "job.h5", prefix=AS_A_USER)
    (tmp_path / protected).chmod(0o755)
    kinksweep("run", job, prefix=AS_A_USER)
    assert kinksweep.status("job.h5")["computed"] == 9


@pytest.mark.parametrize("flags", [["--set", "sweep.v0=2"], ["--treads", "2"]])
def test_bad_input_ends_all_ranks_with_one_message(kinksweep, tiny_job, flags):
    assert len(messages(kinksweep("run", tiny_job, *flags, ranks=3, code=2))) == 1


def test_a_worker_that_cannot_write_ends_all_ranks(kinksweep, write_job, tmp_path):
    # Open MPI's own files fit under the limit, and the last rows of the series do not.
    command = ["run", write_job(sweep(axis(60))), "--set", "lattice.sample_interval=0.05"]
    limit = ["prlimit", "--fsize=200000", "env", "OMPI_MCA_btl=self,tcp"]
    kinksweep.env |= {"OMPI_MCA_btl": "self,tcp", "OMPI_MCA_btl_tcp_if_include": "lo"}
    kinksweep.env["PMIX_MCA_gds"] = "hash"
    (message,) = messages(with_odd_worker(kinksweep, limit, *command, code=1))
    assert message.startswith("kinksweep: rank 2: cannot write")
    assert kinksweep.status("job.h5")["runs"][0]["ending"] == "error"
    kinksweep("verify", "job.h5")
    kinksweep(*command)
    kinksweep(*command, "-o", "calm.h5")
    assert differences(tmp_path / "job.h5", tmp_path / "calm.h5") == []


def test_a_worker_without_the_folder_needs_the_master_to_write(
    kinksweep, tiny_job, tmp_path, private_mounts
):
    (tmp_path / "local").mkdir()
    blind = [*private_mounts, "sh", "-c", 'mount -t tmpfs tmpfs local && exec "$@"', "sh"]
    command = ["run", tiny_job, "-o", "local/job.h5"]
    (message,) = messages(with_odd_worker(kinksweep, blind, *command, code=1))
    assert "rank 2" in message
    assert "run.master_writes" in message
    with_odd_worker(kinksweep, blind, *command, "--set", "run.master_writes=true", code=0)
    with_odd_worker(kinksweep, blind, "rerun", "local/job.h5", "--point", 1, 2, 3, code=0)
    kinksweep("run", tiny_job)
    assert differences(tmp_path / "local" / "job.h5", tmp_path / "job.h5") == []
