"""What is printed can be acted on."""

import os
import re
import shlex
import signal
import subprocess

import pytest

from archives import axis, messages, running, sweep
from manual import blocks

# Each of its models takes milliseconds to build.
LARGE_GRID = """\
[[sweep]]
model = "custom"
potential = "(1 - cos(phi)) * (1 + g * cos(phi)^2)"
vacua = [0, "2*pi"]
g = "0:0.5:200000"
v0 = 0.3
"""


def test_a_large_grid_shows_its_check_and_stops_at_ctrl_c(kinksweep, write_job, tmp_path):
    # The walltime ends a run that prints nothing.
    with running(kinksweep, "run", write_job(LARGE_GRID), "--walltime", "20s") as process:
        assert re.match(r"\d+/200000 scans checked", process.stderr.readline())
        process.send_signal(signal.SIGINT)
        _, stderr = process.communicate(timeout=240)
    assert process.returncode == 75
    assert "stopped before anything was written" in stderr and "file system" not in stderr
    assert os.listdir(tmp_path) == ["job.toml"]


def test_a_long_collision_shows_that_it_runs(kinksweep):
    flags = [
        "--model",
        "phi4",
        "--pair",
        "kink-antikink",
        "--v0",
        0.2,
        "--set",
        "lattice.t_max=3e4",
    ]
    with running(kinksweep, "collide", *flags) as process:
        assert process.stderr.readline().startswith("0/1 collisions run, after ")


def test_the_last_change_is_not_given_as_the_threshold(kinksweep, tmp_path):
    def last_capture():
        points = kinksweep.export("job.h5", "points")
        return max(float(row["v0"]) for row in points if row["final_state"] == "bion")

    (tmp_path / "job.toml").write_text(*blocks("README.md", "toml"))
    command = ["run", "job.toml", "--set", "sweep.v0=0.45:0.5:6"]
    printed = kinksweep(*command).stdout
    assert "need not be a threshold: the decided points lie up to 0.01 apart" in printed
    assert last_capture() < 0.48
    kinksweep(
        *command,
        "--set",
        "sweep.refine=false",
        *shlex.split(re.search(r"--set sweep.*", printed)[0]),
    )
    assert last_capture() > 0.48


@pytest.mark.parametrize(
    ("keys", "warns"),
    [
        ("wobble_phase = [0, 90, 180]", True),
        ('wobble_phase = [0, 3, "90*pi/180", "4*pi"]', False),
        ("kinks = 'from=-1 to=1 x=-9 v=v0 wobble_phase=90; to=-1 x=9 v=-v0'", True),
        ("kinks = 'from=-1 to=1 x=-9 v=v0 wobble_phase=45/v0; to=-1 x=9 v=-v0'", False),
    ],
)
def test_a_phase_in_degrees_is_warned_of(kinksweep, write_job, keys, warns):
    job = write_job(f'[[sweep]]\nmodel = "phi4"\nv0 = 0.5\nwobble = 0.1\n{keys}\n')
    stderr = kinksweep("run", job, "--dry-run").stderr
    assert ("in radians" in stderr) == ('write "90*pi/180"' in stderr) == warns


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("sweep.v0.count=10000001", "10000001 values, over the limit of 10000000;"),
        ("sweep.a2=2:3:833334", "10000008 points, over the limit of 10000000;"),
        ("lattice.half_width=5000001", "100000020 sites, over the limit of 100000000;"),
    ],
)
def test_a_limit_and_what_exceeds_it_read_differently(kinksweep, tiny_job, setting, words):
    assert words in kinksweep("run", tiny_job, "--set", setting, code=2).stderr


def test_the_advice_on_memory_fits_what_has_used_it(kinksweep, write_job):
    if "ASAN_OPTIONS" in os.environ:
        pytest.skip("the sanitizer needs unlimited addresses")
    limit = {"prefix": ["prlimit", f"--as={2 << 30}"], "code": 1}
    many_points = write_job(sweep(axis(1000), x0='"5:6:9000"'))
    message = messages(kinksweep("run", many_points, "--threads", 1, **limit))[-1]
    assert "split the job" in message and "threads" not in message
    wide = ["--set", "lattice.half_width=4.9e6", "--set", "lattice.t_max=4.9e6"]
    limit["prefix"] = ["prlimit", f"--as={600 << 20}"]
    message = messages(kinksweep("run", write_job(sweep("0.3")), *wide, "--threads", 1, **limit))[
        -1
    ]
    assert "use fewer threads or a smaller lattice" in message


def test_a_vacuum_at_zero_is_zero(kinksweep, write_job):
    keys = (
        'model = "sine-gordon"\nv0 = 0.5\nkinks = "from=2*pi to=4*pi x=-8 v=v0; to=2*pi x=8 v=-v0"'
    )
    kinksweep("run", write_job(f"[[sweep]]\n{keys}\n"))
    assert [row["final_sector"] for row in kinksweep.export("job.h5", "points")] == ["0"]


@pytest.mark.parametrize(
    ("kind", "group", "quota"),
    [
        (
            "cgroup cgroup rw,cpu,cpuacct",
            "3:cpu,cpuacct:/users/a",
            {"cpu.cfs_quota_us": "100000", "cpu.cfs_period_us": "100000"},
        ),
        ("cgroup2 cgroup2 rw", "0::/users/a", {"cpu.max": "50000 100000"}),
    ],
    ids=["version 1", "version 2"],
)
def test_a_parent_groups_quota_limits_the_threads(
    kinksweep, tiny_job, tmp_path, kind, group, quota
):
    """The program is shown control groups that are plain files, so that no real one is touched."""
    probe = subprocess.run(["unshare", "--mount", "true"], capture_output=True)
    if probe.returncode != 0 or len(os.sched_getaffinity(0)) < 2:
        pytest.skip("this needs root, and two CPUs")
    (tmp_path / "groups/users/a").mkdir(parents=True)
    for name, text in quota.items():
        (tmp_path / "groups/users" / name).write_text(text)
    (tmp_path / "cgroup").write_text(f"{group}\n")
    (tmp_path / "mountinfo").write_text(f"30 25 0:26 / {tmp_path}/groups rw shared:9 - {kind}\n")
    show = 'for name in cgroup mountinfo; do mount --bind $name /proc/$$/$name; done; exec "$@"'
    kinksweep("run", tiny_job, prefix=["unshare", "--mount", "sh", "-ec", show, "sh"])
    assert kinksweep.status("job.h5")["runs"][0]["threads"] == 1
