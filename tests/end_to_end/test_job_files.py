"""Job files as people save and mistype them, through the real program."""

import os
import re
import resource
import shlex

import pytest

from conftest import ROOT, TINY_LATTICE, TINY_SWEEP

CLEAN = f"{TINY_LATTICE}\n{TINY_SWEEP}"

RETYPED = """\
# Colisões, retyped
[LATTICE]
DX = "1/10"
Dt = .05
Half-Width = 4E1
T_Max = 60.
sample_interval = '0.50'
[Checks]
Energy_Tolerance = 5d-2
[[Sweep]]
Model = Piecewise
PAIR = “Antikink-Kink”
A2 = 8/3
C2 = ["16/6"]
X0 = +6.0
V0 = { From = "0.20", To = 0.42, Step = 0.02 }
"""

SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "Notepad's UTF-16": RETYPED.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "old Mac line ends": CLEAN.replace("\n", "\r").encode(),
    "comment in Latin-1": f"# colisões\n{CLEAN}".encode("latin-1"),
}


def test_each_way_of_saving_gives_the_clean_files_points(kinksweep, tiny_job, tmp_path):
    kinksweep("run", tiny_job)
    expected = kinksweep.export("job.h5", "points")
    assert len(expected) == 12
    (tmp_path / "colisões de teste").mkdir()
    for name, data in SAVED.items():
        job = tmp_path / "colisões de teste" / f"{name}.toml"
        job.write_bytes(data)
        kinksweep("run", job, "-o", job.with_suffix(".h5"))
        assert kinksweep.export(job.with_suffix(".h5"), "points") == expected, name


@pytest.mark.parametrize(
    ("right", "wrong", "cause", "mend"),
    [
        ("dx = 0.1", "dx = 0,1", "decimal comma", "write 0.1"),
        ("t_max = 60", "tmax = 60", "unknown key", "did you mean t_max?"),
        (
            "v0 = { from = 0.2, to = 0.42, count = 12 }",
            "v0 = 1.2",
            "outside (0, 1)",
            "such as 0.25",
        ),
        ("v0 = { from = 0.2, to = 0.42, count = 12 }", "v0 = []", "empty", "at least one value"),
        ('a2 = "8/3"', "a2 = 0", "a2 = 0", "above 0"),
        ('c2 = "8/3"', "c2 = nan", "not finite", "ordinary number"),
        ("dt = 0.05", "dt = 0.0999", "unstable", "0.099 or less"),
        ("x0 = 6", "x0 = 0.5", "overlap", "set x0 to"),
        ("x0 = 6", "x0 = 39", "damping layer", "lower x0"),
    ],
)
def test_fault_gets_place_cause_and_mend(kinksweep, tiny_job, tmp_path, right, wrong, cause, mend):
    section = "lattice" if right in TINY_LATTICE else "sweep"
    flag = f"{section}.{wrong.replace(' ', '')}"
    as_flag = kinksweep("run", tiny_job, "--set", flag, code=2).stderr
    tiny_job.write_text(CLEAN.replace(right, wrong))
    in_file = kinksweep("run", "job.toml", code=2).stderr
    line = CLEAN.splitlines().index(right) + 1
    for message, place in [(in_file, f"job.toml:{line}"), (as_flag, f"--set {flag}")]:
        assert message.startswith(f"kinksweep: {place}: ")
        assert cause in message
        assert mend in message
        assert message.count("\n") == 1
    assert not (tmp_path / "job.h5").exists()


def test_coarse_lattice_gets_a_warning(kinksweep, tiny_job):
    assert "too coarse" in kinksweep("run", tiny_job, "--set", "sweep.v0=0.95", "--dry-run").stderr


@pytest.mark.parametrize(
    "text",
    [
        "#" * 2**21,
        "a = " + "[" * 500_000,
        "[[sweep]]\na2 = 1:2:1e7\nc2 = 1:2:1e7\nv0 = 0.1:0.2:1e7",
        "[[sweep]]\na2 = 1\nc2 = 1\nv0 = { from = 0.1, to = 0.2, step = 1e-90 }",
        f"{TINY_SWEEP}[lattice]\ndx = 1e-9",
        "[[sweep]]\na2 = 1:2:1000\nc2 = 1\nv0 = 0.1:0.2:9000\n[lattice]\nt_max = 1e5",
    ],
    ids=["file", "nesting", "points", "axis", "sites", "archive"],
)
def test_limit_is_refused_before_allocating(kinksweep, tiny_job, text):
    tiny_job.write_text(text)
    with kinksweep.start("run", tiny_job, "--dry-run") as process:
        message = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) == 2
    assert "limit of" in message
    # Up to its exec, the child counts as large as this process.
    assert usage.ru_maxrss < resource.getrusage(resource.RUSAGE_SELF).ru_maxrss + 100_000


@pytest.mark.parametrize(
    "job",
    sorted((ROOT / "jobs").rglob("*.toml")),
    ids=lambda path: str(path.relative_to(ROOT / "jobs")),
)
def test_shipped_job_is_accepted_without_a_warning(kinksweep, job):
    assert "warning" not in kinksweep("run", job, "--dry-run").stderr


def test_examples_of_the_manual_are_accepted(kinksweep, tmp_path):
    page = (ROOT / "docs/reference/jobs.md").read_text()
    (tmp_path / "jobs").symlink_to(ROOT / "jobs")
    jobs = re.findall(r"```toml\n(.*?)```", page, re.DOTALL)
    commands = re.findall(r"^kinksweep (run .*)", page, re.MULTILINE)
    assert jobs
    assert commands
    for text in jobs:
        (tmp_path / "job.toml").write_text(text)
        kinksweep("run", "job.toml", "--dry-run")
    for command in commands:
        kinksweep(*shlex.split(command))
