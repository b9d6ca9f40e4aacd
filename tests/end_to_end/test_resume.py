"""Running a job on an archive that exists: edited jobs, older archives and other files."""

import h5py
import pytest

from archives import axis, differences, messages, point_bits, sweep


def results_by_parameters(kinksweep, archive):
    return {
        (point["a2"], point["v0"]): point | {"id": None, "scan": None}
        for point in kinksweep.export(archive, "points")
    }


def test_a_finished_archive_is_left_alone(kinksweep, tiny_job, tmp_path):
    kinksweep("run", tiny_job)
    before = (tmp_path / "job.h5").read_bytes()
    assert "Nothing to compute" in kinksweep("run", tiny_job).stdout
    assert (tmp_path / "job.h5").read_bytes() == before


def test_an_edited_job_runs_only_its_new_points(kinksweep, write_job, tmp_path):
    kinksweep("run", write_job(sweep("[0.2, 0.3, 0.4]") + sweep("0.3", a2=2)))
    before = point_bits(tmp_path / "job.h5")
    denser = sweep("{ from = 0.2, to = 0.4, step = 0.05 }")
    edited = write_job(sweep("0.3", a2=3) + sweep('["3/10", 0.1]', a2=2.0) + denser)
    kinksweep("run", edited, ranks=2)
    assert [run["points"] for run in kinksweep.status("job.h5")["runs"]] == [4, 4]
    assert point_bits(tmp_path / "job.h5")[:4] == before
    kinksweep("run", edited, "-o", "fresh.h5")
    fresh = results_by_parameters(kinksweep, "fresh.h5")
    assert results_by_parameters(kinksweep, "job.h5") == fresh
    assert len(fresh) == 8 == kinksweep.status("job.h5")["total"]
    assert len(kinksweep.export("job.h5", "fits")) == 3


def test_a_shorter_job_drops_nothing(kinksweep, write_job):
    kinksweep("run", write_job(sweep("[0.2, 0.3]")))
    kinksweep("run", write_job(sweep("0.4")))
    assert [point["v0"] for point in kinksweep.export("job.h5", "points")] == ["0.2", "0.3", "0.4"]


def test_other_numerics_are_refused_by_key(kinksweep, tiny_job, tmp_path):
    kinksweep("run", tiny_job)
    before = (tmp_path / "job.h5").read_bytes()
    for setting in [
        "lattice.dx=0.08",
        "lattice.dt=0.025",
        "lattice.half_width=50",
        "lattice.t_max=70",
        "lattice.sample_interval=1",
        "checks.energy_tolerance=0.01",
        "run.stop_early=true",
    ]:
        message = messages(kinksweep("run", tiny_job, "--set", setting, code=2))[-1]
        assert f"the job has {setting.replace('=', ' = ')}, but" in message
    assert (tmp_path / "job.h5").read_bytes() == before


@pytest.mark.parametrize("kind", ["text", "empty", "other HDF5", "newer", "cut short"])
def test_a_file_that_we_cannot_read_is_never_touched(kinksweep, tiny_job, tmp_path, kind):
    path = tmp_path / "job.h5"
    words, code = "not a kinksweep archive", 2
    if kind in ("text", "empty"):
        path.write_text("my thesis\n" if kind == "text" else "")
    elif kind == "other HDF5":
        with h5py.File(path, "w") as file:
            file["points/v0"] = [0.2]
    elif kind == "newer":
        kinksweep("run", tiny_job)
        with h5py.File(path, "r+") as file:
            file.attrs["format_version"] = 3
        words = "newer kinksweep"
    else:
        kinksweep("run", tiny_job)
        path.write_bytes(path.read_bytes()[:20_000])
        words, code = "kinksweep verify --repair", 1
    before = path.read_bytes()
    for command in [
        ("run", tiny_job),
        ("rerun", path, "--failed"),
        ("fit", path),
        ("verify", path),
    ]:
        (message,) = messages(kinksweep(*command, code=code))
        assert words in message
    assert path.read_bytes() == before
    assert sorted(tmp_path.iterdir()) == [path, tiny_job]


def test_a_run_of_short_allocations_ends_like_one_run(kinksweep, write_job, tmp_path):
    job = write_job(sweep("[0.2, 0.25, 0.3, 0.35]", refine="true", refine_max_points=200))
    kinksweep("run", job, "-o", "whole.h5")
    seconds = 0.01
    while kinksweep("run", job, "--walltime", f"{seconds:.3f}s", code=None).returncode == 75:
        seconds = 1.2 * seconds + 0.1
    status = kinksweep.status("job.h5")
    assert status["finished"]
    assert len(status["runs"]) > 1
    assert status["computed"] == status["total"]
    assert differences(tmp_path / "job.h5", tmp_path / "whole.h5") == []


def test_a_stranger_to_the_default_archive_is_warned_of(kinksweep, write_job, tmp_path):
    for folder, x0 in [("a", 6), ("b", 7), ("c", 8)]:
        (tmp_path / folder).mkdir()
        write_job(sweep(axis(2), x0=x0), f"{folder}/job.toml")
    warning = "shares no scan with the 1 scan there"
    assert "shares no scan" not in kinksweep("run", "a/job.toml").stderr
    assert warning in kinksweep("submit", "b/job.toml", "--dry-run").stderr
    assert warning in kinksweep("run", "b/job.toml").stderr
    assert "shares no scan" not in kinksweep("run", "a/job.toml").stderr
    assert "shares no scan" not in kinksweep("run", "c/job.toml", "-o", "job.h5").stderr
