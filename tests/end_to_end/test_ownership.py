"""A run owns a file, not a name; and links, groups and modes outlive every command that writes."""

import os
import shutil
import signal
import stat
import struct
import subprocess

import pytest

from archives import (
    axis,
    differences,
    finished_rows,
    flip_bit,
    messages,
    running,
    session_members,
    sweep,
    wait_until,
)

# Its tables are built several times.
REFINED = sweep(axis(8), refine="true", refine_tolerance=1e-8, refine_max_points=200)
# One collision takes hours, so only a run that looks at its archive can end.
SLOW = "[lattice]\nt_max = 1e7\nsample_interval = 1e4\n"
COLLEAGUES = 4321


def signal_all(leader, number):
    for process in session_members(leader):
        os.kill(process, number)


def wait_for_pass(process):
    assert any(line.startswith("0/") and "points" in line for line in process.stderr)


@pytest.mark.parametrize(("ranks", "new_name"), [(None, "new.h5"), (2, "folder/new.h5")])
def test_a_run_goes_on_in_a_moved_archive(kinksweep, write_job, tmp_path, ranks, new_name):
    job, old, new = write_job(REFINED), tmp_path / "job.h5", tmp_path / new_name
    new.parent.mkdir(exist_ok=True)
    with running(kinksweep, "run", job, "--threads", 1, ranks=ranks) as process:
        wait_for_pass(process)
        old.rename(new)
        old.write_text("someone else's")
        stdout, stderr = process.communicate(timeout=240)
    assert process.returncode == 0, stderr
    assert f"goes on in {new}" in stderr and f"{new}: " in stdout
    assert old.read_text() == "someone else's"
    assert not list(tmp_path.rglob("*.lock"))
    kinksweep("run", job, "-o", "calm.h5")
    assert differences(new, tmp_path / "calm.h5") == []


def test_a_run_goes_on_in_a_moved_folder(kinksweep, write_job, tmp_path):
    (tmp_path / "old").mkdir()
    command = ["run", write_job(sweep(axis(400))), "-o", "old/job.h5", "--threads", 1]
    with running(kinksweep, *command, ranks=2) as process:
        wait_for_pass(process)
        (tmp_path / "old").rename(tmp_path / "new")
        _, stderr = process.communicate(timeout=240)
    assert process.returncode == 0, stderr
    assert os.listdir(tmp_path / "new") == ["job.h5"]
    assert kinksweep.status("new/job.h5")["finished"]


def test_the_lock_follows_the_archive_and_returns_if_it_is_removed(kinksweep, write_job, tmp_path):
    job, lock = write_job(sweep("0.2"), head=SLOW), tmp_path / "new.h5.lock"
    with running(kinksweep, "run", job) as process:
        wait_for_pass(process)
        (tmp_path / "job.h5").rename(tmp_path / "new.h5")
        assert "was moved" in process.stderr.readline()
        lock.unlink()
        wait_until(lambda: lock.exists() and lock.read_text())
        assert f"locked: process {process.pid} " in kinksweep("fit", "new.h5", code=1).stderr
        process.terminate()
        assert "with the archive's new name" in process.communicate(timeout=240)[0]


@pytest.mark.parametrize(
    ("command", "fate", "ranks"),
    [
        ("rm job.h5", "was deleted", 2),
        ("cp other.h5 next && mv next job.h5", "was replaced", None),
        ("cp other.h5 job.h5", "was overwritten", None),
    ],
)
def test_a_run_stops_when_its_archive_is_lost(
    kinksweep, write_job, tiny_job, tmp_path, command, fate, ranks
):
    kinksweep("run", tiny_job, "-o", "other.h5")
    with running(kinksweep, "run", write_job(sweep("0.2"), head=SLOW), ranks=ranks) as process:
        wait_for_pass(process)
        subprocess.run(command, shell=True, cwd=tmp_path, check=True)
        stdout, stderr = process.communicate(timeout=60)
    assert (process.returncode, stdout) == (1, "")
    assert stderr.count("kinksweep:") == 1 and fate in stderr
    left = [path.read_bytes() for path in tmp_path.glob("job.h5*")]
    assert left == ([] if ranks else [(tmp_path / "other.h5").read_bytes()])


def test_an_old_run_leaves_a_new_one_of_its_name_alone(kinksweep, write_job, tmp_path):
    archive = tmp_path / "job.h5"
    with running(kinksweep, "run", write_job(sweep(axis(300))), "--threads", 1) as old:
        wait_for_pass(old)
        signal_all(old, signal.SIGSTOP)
        subprocess.run("rm job.h5*", shell=True, cwd=tmp_path, check=True)
        with running(kinksweep, "run", write_job(sweep("0.2"), head=SLOW)) as new:
            wait_for_pass(new)
            before = archive.read_bytes()
            signal_all(old, signal.SIGCONT)
            stdout, stderr = old.communicate(timeout=240)
            assert (old.returncode, stdout) == (1, "") and "was replaced" in stderr
            assert archive.read_bytes() == before
            assert f"process {new.pid} " in (tmp_path / "job.h5.lock").read_text()
            new.terminate()
            assert new.wait(240) == 75


def test_a_link_to_a_file_not_yet_made_is_followed(kinksweep, write_job, tmp_path):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    for name in ("job.h5", "picture.h5"):
        (tmp_path / name).symlink_to(f"scratch/{name}")
    flags = ["--model", "phi4", "--v0", 0.4, "--pair", "kink-antikink", "--set", "lattice.t_max=1"]
    for count in (3, 5):
        kinksweep("run", write_job(sweep(axis(count))))
        kinksweep("collide", *flags, "-o", "picture.h5")
        assert (tmp_path / "job.h5").is_symlink() and (tmp_path / "picture.h5").is_symlink()
        assert len(finished_rows(scratch / "job.h5")) == count
    assert sorted(os.listdir(scratch)) == ["job.h5", "picture.h5"]

    (tmp_path / "loop.h5").symlink_to("loop.h5")
    (message,) = messages(kinksweep("run", "job.toml", "-o", "loop.h5", code=2))
    assert "loop of links" in message


def rights(path):
    status = path.stat()
    attributes = {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode), attributes


def let_user_read(path, user):
    """What setfacl -m u:USER:r does to a file of mode 660."""
    entries = [(0x01, 6, -1), (0x02, 4, user), (0x04, 6, -1), (0x10, 6, -1), (0x20, 0, -1)]
    packed = b"".join(struct.pack("<HHi", *entry) for entry in entries)
    os.setxattr(path, "system.posix_acl_access", struct.pack("<I", 2) + packed)


@pytest.fixture
def shared(kinksweep, write_job, tmp_path):
    if os.geteuid() != 0:
        pytest.skip("giving a file to another group needs root")
    kinksweep("run", write_job(sweep(axis(3))))
    write_job(sweep(axis(5)))
    archive = tmp_path / "job.h5"
    shutil.chown(archive, group=COLLEAGUES)
    archive.chmod(0o660)
    return archive


def test_every_command_keeps_the_rights_of_a_shared_archive(kinksweep, shared):
    shutil.chown(shared, user=1234)
    let_user_read(shared, 5678)
    os.setxattr(shared, "user.project", b"kinks")
    before = rights(shared)
    for command in [("run", "job.toml"), ("rerun", shared, "--point", 0), ("fit", shared)]:
        kinksweep(*command)
        assert rights(shared) == before
    flip_bit(shared, "points/t_end", 1)
    assert "is kept as" in kinksweep("verify", shared, "--repair").stdout
    assert rights(shared) == before


@pytest.mark.parametrize("is_member", [True, False])
def test_a_user_keeps_the_group_or_is_told(kinksweep, shared, is_member):
    groups = f"--groups={COLLEAGUES}" if is_member else "--clear-groups"
    result = kinksweep("run", "job.toml", prefix=["setpriv", "--bounding-set=-chown", groups])
    assert (shared.stat().st_gid == COLLEAGUES) == is_member
    assert result.stderr.count("has lost its group") == (not is_member)
