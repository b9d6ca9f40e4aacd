"""verify --repair and the same run bring back an archive with a zeroed block or a cut tail."""

import gzip
import random
from collections import Counter
from pathlib import Path

import h5py
import pytest

from archives import axis, column, flip_bit, messages, sweep, zero_bytes

BLOCK = 4096
REPAIR = "kinksweep verify --repair"
SWEEPS = sweep(axis(6), a2='[2.5, "8/3"]', refine="true", refine_max_points=12)
FORMAT_1 = Path(__file__).resolve().parents[1] / "data" / "format_1"


class Patient:
    """An archive that is damaged again and again."""

    def __init__(self, kinksweep, job):
        self.kinksweep = kinksweep
        self.job = job
        self.path = kinksweep.folder / "job.h5"
        self.kept = kinksweep.folder / "job.h5.damaged"
        self.intact = self.path.read_bytes()
        self.blocks = -(-len(self.intact) // BLOCK)
        self.points = kinksweep("export", self.path, "points").stdout

    def restore(self, size=None):
        self.kept.unlink(missing_ok=True)
        self.path.write_bytes(self.intact[:size])

    def repair_and_run(self):
        """Returns what the repair said."""
        damaged = self.path.read_bytes()
        verdict = self.kinksweep("verify", self.path, code=None)
        assert verdict.returncode in (0, 1), verdict.stderr
        if verdict.returncode == 0:
            report = "harmless"
        else:
            assert REPAIR in verdict.stderr
            report = self.kinksweep("verify", self.path, "--repair").stdout
            assert self.kept.read_bytes() == damaged
        if "complete it" in report or "every point" in report:
            self.kinksweep("run", self.job)
        return report

    def assert_recovers(self):
        report = self.repair_and_run()
        assert self.kinksweep("export", self.path, "points").stdout == self.points, report
        with h5py.File(self.path) as archive:
            archive.visititems(lambda _, item: (dict(item.attrs), None)[1])
        return report


@pytest.fixture
def patient(kinksweep, write_job):
    job = write_job(SWEEPS)
    kinksweep("run", job)
    return Patient(kinksweep, job)


@pytest.mark.parametrize("sample", [14, pytest.param(None, marks=pytest.mark.long)])
def test_any_zeroed_block_is_repaired(patient, sample):
    inner = range(1, patient.blocks - 1)
    chosen = random.Random(1).sample(inner, sample) if sample else inner
    verdicts = Counter()
    for block in [0, patient.blocks - 1, *chosen]:
        print("block", block)
        patient.restore()
        zero_bytes(patient.path, block * BLOCK, BLOCK)
        report = patient.assert_recovers()
        assert "every point" not in report
        verdicts[
            "harmless" if report == "harmless" else "lost" if "lost:" in report else "kept"
        ] += 1
    print(patient.blocks, "blocks:", verdicts)
    assert verdicts["kept"] > 0


@pytest.mark.parametrize("cuts", [4, pytest.param(40, marks=pytest.mark.long)])
def test_a_cut_tail_is_repaired(patient, cuts):
    size = len(patient.intact)
    for length in [size - 1, *random.Random(2).sample(range(BLOCK, size), cuts)]:
        print("length", length)
        patient.restore(length)
        assert patient.assert_recovers() != "harmless"


def test_the_repair_says_what_was_lost_and_only_that_is_computed(kinksweep, patient):
    flip_bit(patient.path, "center/field", 3)
    flip_bit(patient.path, "points/t1", 5)
    assert "lost: the results of 2 points: 3, 5" in patient.assert_recovers()
    assert kinksweep.status(patient.path)["runs"][-1]["points"] == 2


@pytest.mark.parametrize("damage", ["head", "tail"])
def test_every_command_names_the_repair(kinksweep, patient, damage):
    patient.restore(len(patient.intact) // 2 if damage == "tail" else None)
    if damage == "head":
        zero_bytes(patient.path, 0, BLOCK)
    before = patient.path.read_bytes()
    for command in [
        ("run", patient.job),
        ("run", patient.job, "--dry-run"),
        ("rerun", patient.path, "--point", 0),
        ("fit", patient.path),
        ("status", patient.path),
        ("export", patient.path, "points"),
        ("export", patient.path, "center", "--point", 0),
        ("submit", patient.job, "--dry-run"),
    ]:
        (message,) = messages(kinksweep(*command, code=1))
        assert REPAIR in message
    assert patient.path.read_bytes() == before


def test_a_whole_archive_and_a_stranger_are_left_alone(kinksweep, patient, tmp_path):
    assert "Every checksum matches" in kinksweep("verify", patient.path, "--repair").stdout
    assert patient.path.read_bytes() == patient.intact
    (tmp_path / "thesis.h5").write_text("my thesis\n")
    assert "not a kinksweep" in kinksweep("verify", "thesis.h5", "--repair", code=2).stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["job.h5", "job.toml", "thesis.h5"]


def test_a_second_repair_keeps_both_originals_and_the_users_data(kinksweep, patient, tmp_path):
    with h5py.File(patient.path, "r+") as archive:
        archive["notes/mine"] = [1, 2, 3]
    for _ in range(2):
        flip_bit(patient.path, "backup/points/v0", 1)
        kinksweep("verify", patient.path, "--repair")
    assert {path.name for path in tmp_path.glob("job.h5.*")} == {
        "job.h5.damaged",
        "job.h5.damaged.2",
    }
    assert list(column(patient.path, "notes/mine")) == [1, 2, 3]


def test_a_point_lost_in_both_copies_is_computed_under_a_new_id(kinksweep, tiny_job):
    kinksweep("run", tiny_job)

    def by_velocity():
        return {row["v0"]: row | {"id": ""} for row in kinksweep.export("job.h5", "points")}

    intact = by_velocity()
    for name in ("points/v0", "backup/points/v0"):
        flip_bit(kinksweep.folder / "job.h5", name, 4)
    assert "all of 1 point" in kinksweep("verify", "job.h5", "--repair").stdout
    kinksweep("run", tiny_job)
    assert kinksweep.status("job.h5")["runs"][-1]["points"] == 1
    assert by_velocity() == intact


def test_format_1_with_a_cut_tail_keeps_its_whole_points(kinksweep, tmp_path):
    path = tmp_path / "old.h5"
    path.write_bytes(gzip.decompress((FORMAT_1 / "finished.h5.gz").read_bytes()))
    intact = kinksweep.export(path, "points")
    with h5py.File(path) as archive:
        field = archive["center/field"]
        cut = field.id.get_offset() + 5 * field.nbytes // len(field)
    path.write_bytes(path.read_bytes()[:cut])
    kinksweep("verify", path, "--repair")
    points = kinksweep.export(path, "points")
    assert points[:5] == intact[:5]
    assert [row["v0"] for row in points] == [row["v0"] for row in intact]
    assert {row["status"] for row in points[5:]} == {"pending"}
