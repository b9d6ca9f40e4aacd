"""The ranks of one launch are given one piece of work, or they are refused."""

import pytest

from archives import axis, messages, sweep


def with_second_rank(kinksweep, first, second, code, wrapper=()):
    return kinksweep(
        *first, ":", "-n", 1, *wrapper, *kinksweep.command(*second), ranks=1, code=code
    )


@pytest.mark.parametrize(
    "second",
    [
        ["run", "other.toml", "-o", "job.h5"],
        pytest.param(["run", "job.toml", "-o", "other.h5"], marks=pytest.mark.long),
        pytest.param(["run", "job.toml", "--set", "sweep.a2=3"], marks=pytest.mark.long),
    ],
    ids=["job", "archive", "override"],
)
def test_ranks_with_other_work_are_refused(kinksweep, write_job, tiny_job, tmp_path, second):
    write_job(sweep(axis(2)), "other.toml")
    (message,) = messages(with_second_rank(kinksweep, ["run", "job.toml"], second, code=2))
    assert "the ranks disagree: rank 1 on " in message and second[-1] in message
    assert not list(tmp_path.glob("*.h5*"))


@pytest.mark.long
def test_one_name_in_two_folders_is_two_jobs(kinksweep, write_job, tiny_job, tmp_path):
    (tmp_path / "next").mkdir()
    write_job(sweep(axis(2)), "next/job.toml")
    command = ["run", "job.toml"]
    result = with_second_rank(kinksweep, command, command, 2, ["env", "--chdir=next"])
    assert "finds another text in job.toml" in result.stderr


@pytest.mark.long
def test_a_slip_on_a_later_rank_alone_is_named(kinksweep, tiny_job):
    first = ["run", tiny_job, "--rank-timeout", "2s"]
    (message,) = messages(with_second_rank(kinksweep, first, [*first, "--treads", 2], code=2))
    assert "did you mean --threads?" in message


def test_two_names_of_one_job_agree(kinksweep, tiny_job):
    with_second_rank(kinksweep, ["run", "job.toml"], ["run", tiny_job, "-o", "./job.h5"], code=0)
    assert kinksweep.status("job.h5")["done"] == 12
