"""A flipped bit is found, never passed on, and mended by the next run."""

import shutil

import pytest

from archives import differences, flip_bit, messages


@pytest.fixture
def archive(kinksweep, tiny_job, tmp_path):
    kinksweep("run", tiny_job)
    return shutil.copy(tmp_path / "job.h5", tmp_path / "intact.h5").with_name("job.h5")


@pytest.mark.parametrize("name", ["center/field", "points/t2", "points/v0", "points/status"])
def test_a_damaged_point_is_withheld_and_computed_again(kinksweep, tiny_job, archive, name):
    intact = kinksweep.export(archive, "points")
    flip_bit(archive, name, 4)
    report = kinksweep("verify", archive, code=1).stdout
    assert [line for line in report.splitlines() if "damaged:" in line] == ["damaged: point 4"]

    points = kinksweep.export(archive, "points")
    assert points[:4] + points[5:] == intact[:4] + intact[5:]
    assert (points[4]["status"], points[4]["t1"]) == ("pending", "")
    assert points[4]["v0"] == intact[4]["v0"]
    assert kinksweep.export(archive, "fits") == kinksweep.export(archive, "windows") == []
    assert "damaged" in kinksweep("export", archive, "center", "--point", 4, code=1).stderr
    assert "1 of the 12 points" in kinksweep("fit", archive, "--dry-run").stdout

    kinksweep("run", tiny_job)
    assert kinksweep.status(archive)["runs"][-1]["points"] == 1
    assert differences(archive, archive.with_name("intact.h5")) == []


@pytest.mark.parametrize(
    "name",
    [
        "scans/a2",
        "backup/scans/x0",
        "backup/points/dt",
        "fits/omega",
        "center/time",
        "state/points",
    ],
)
def test_other_damage_is_mended_without_computing(kinksweep, tiny_job, archive, name):
    flip_bit(archive, name, 0)
    assert f"/{name.split('/')[0]}" in kinksweep("verify", archive, code=1).stdout
    kinksweep("run", tiny_job)
    assert kinksweep.status(archive)["computed"] == 12
    assert differences(archive, archive.with_name("intact.h5")) == []


def test_a_point_lost_in_both_copies_leaves_the_others_readable(kinksweep, tiny_job, archive):
    flip_bit(archive, "points/v0", 4)
    flip_bit(archive, "backup/points/v0", 4)
    for command in [("verify", archive), ("run", tiny_job)]:
        (message,) = messages(kinksweep(*command, code=1))
        assert "point 4 is damaged and so is its backup; kinksweep verify --repair" in message
    points = kinksweep.export(archive, "points")
    assert [point["id"] for point in points if point["status"] != "done"] == ["4"]
    assert points[4]["v0"] == points[4]["model"] == ""
