"""Archives of every released format, and archives that a user has added to."""

import csv
import gzip
import io
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest

from archives import column, datasets, finished_rows, messages, running, wait_until
from kinksweep import Archive

DATA = Path(__file__).resolve().parents[1] / "data"
STATES = ["finished", "stopped", "rerun_open"]
RERUN = ("--point", *range(30), "--set", "lattice.dt=0.0005")
TABLES = {1: ["points", "scans", "windows", "fits"]}
TABLES[2] = [*TABLES[1], "changes", "objects", "modes"]

# As the manual of format 1 printed them.
H5PY_EXAMPLE = """
import h5py
with h5py.File("quickstart.h5") as archive:
    rows = (archive["points/scan"][:] == 0) & (archive["points/status"][:] == b"done")
    v0, time = archive["points/v0"][rows], archive["center/time"][:]
    field = archive["center/field"][rows, :][v0.argsort()]  # φ(0, t), one row a velocity
"""
PACKAGE_EXAMPLE = """
from kinksweep import Archive, spectrum

with Archive("results/quickstart.h5") as archive:
    scan = archive.scan(a2="8/3", pair="antikink-kink")
    escapes = scan.points[scan.points["outcome"] == "escape"]
    center = scan.map(t_max=100)  # center.v0, center.t, and center.field, v0 × t
    print(scan.fit["omega"], scan.windows["v_center"], spectrum(scan.model)["localized"])
"""


def unpacked(name, version=1):
    return gzip.decompress((DATA / f"format_{version}" / f"{name}.gz").read_bytes())


@pytest.fixture
def old(tmp_path):
    """old(state, version) unpacks that archive as old.h5, and its job as old.toml."""

    def unpack(state, version=1):
        path = tmp_path / "old.h5"
        path.write_bytes(unpacked(f"{state}.h5", version))
        (tmp_path / "old.toml").write_bytes(column(path, "runs/job_text")[0])
        return path

    return unpack


def lines_of(text):
    return list(csv.reader(io.StringIO(text)))


def version_of(path):
    with h5py.File(path) as file:
        return file.attrs["format_version"]


def assert_keeps(path, before, rows):
    """These points have every value and sample that the older program stored."""
    after = datasets(path)
    for name in before:
        if name.startswith(("points/", "center/field")) and name != "points/checksum":
            assert after[name][rows].tobytes() == before[name][rows].tobytes(), name


def count_done_in_python(path):
    with Archive(path) as archive:
        assert not any(scan.count("damaged") for scan in archive.scans)
        return sum(scan.count("done") for scan in archive.scans)


@pytest.mark.parametrize("state", STATES)
@pytest.mark.parametrize("version", TABLES)
def test_a_released_format_reads_unchanged_with_its_columns_in_place(
    kinksweep, old, state, version
):
    path = old(state, version)
    for table in TABLES[version]:
        released = lines_of(unpacked(f"{state}.{table}.csv", version).decode())
        now = lines_of(kinksweep("export", path, table).stdout)
        assert [line[: len(released[0])] for line in now] == released
    kinksweep("verify", path)
    assert count_done_in_python(path) == kinksweep.status(path)["done"] == len(finished_rows(path))
    assert path.read_bytes() == unpacked(f"{state}.h5", version)


@pytest.mark.parametrize("state", STATES)
@pytest.mark.parametrize("version", TABLES)
def test_a_released_format_resumes_and_reruns(kinksweep, old, state, version):
    path = old(state, version)
    before, kept = datasets(path), sorted(finished_rows(path) - set(range(30)))
    if state == "rerun_open":
        left = kinksweep.status(path)["rerun_pending"]
        kinksweep("rerun", path, *RERUN)
        assert 0 < kinksweep.status(path)["runs"][-1]["points"] == left < 30
        assert set(column(path, "points/dt")[:30]) == {0.0005}
    kinksweep("run", "old.toml")
    kinksweep("rerun", path, "--point", 3, "--set", "lattice.dt=0.04")

    kinksweep("verify", path)
    status = kinksweep.status(path)
    assert status["finished"]
    assert version_of(path) == 2
    assert column(path, "points/dt")[3] == 0.04
    assert count_done_in_python(path) == status["total"]
    assert kept
    assert_keeps(path, before, kept)
    # The job's formulas still name the scans that the archive has.
    assert len(column(path, "scans/id")) == len(before["scans/id"])


def test_parameters_named_x_t_e_and_psi_give_what_they_gave(kinksweep, old):
    path = old("finished", 2)
    assert [kinksweep.export(path, "scans")[1][name] for name in ("x", "t", "e", "psi")] == [
        "0.25",
        "4",
        "1.25",
        "0.5",
    ]
    rows = (column(path, "points/scan") == 1).nonzero()[0]
    released = column(path, "center/field")[rows]
    kinksweep("rerun", path, "--point", *rows, "--set", "checks.energy_tolerance=0.06")
    assert kinksweep.status(path)["runs"][-1]["points"] == len(rows) == 3
    # Later on, the radiation has met the damping, which an update may improve.
    early = column(path, "center/time") <= 50
    assert column(path, "center/field")[rows][:, early] == pytest.approx(
        released[:, early], abs=1e-5
    )


def test_what_format_1_did_not_measure_stays_absent(kinksweep, old):
    path = old("finished")
    released = lines_of(unpacked("finished.points.csv").decode())[0]
    kinksweep("fit", path)
    with h5py.File(path) as file:
        planned = {*file["backup/points"], *file["scans"]}
    for point in kinksweep.export(path, "points"):
        assert {point[name] for name in point.keys() - {*released, *planned}} <= {""}


@pytest.mark.parametrize("state", STATES)
def test_a_kill_during_migration_loses_nothing(kinksweep, old, state):
    interrupted = 0
    for attempt in range(40):
        path = old(state)
        before, rows = datasets(path), sorted(finished_rows(path))
        rerun_rows = finished_rows(path, "rerun/points")
        building = path.with_name("old.h5.building")
        building.unlink(missing_ok=True)
        with running(kinksweep, "fit", path) as process:
            wait_until(lambda b=building, p=process: b.exists() or p.poll() is not None, 2e-4)
            process.send_signal(signal.SIGKILL)
            process.wait()
        interrupted += version_of(path) == 1
        kinksweep("verify", path)
        assert_keeps(path, before, rows)
        assert finished_rows(path, "rerun/points") == rerun_rows
        if attempt >= 2 and interrupted:
            break
    assert interrupted


def add_own_items(path):
    with h5py.File(path, "r+") as file:
        file["points/gamma"] = 1 / np.sqrt(1 - file["points/v0"][:] ** 2)
        file["points/gamma"].attrs["note"] = "φ⁴"
        file["scans/parameter_mine"] = [1.0]
        file.create_dataset("notes/deep/text", data=["a", "bc"], compression="gzip")
        file["shortcut"] = h5py.SoftLink("/center/field")
        file["elsewhere"] = h5py.ExternalLink("absent.h5", "/data")
        file["points/v0"].attrs["unit"] = "c"
        file["points"].attrs["checked"] = [1, 2, 3]
        file.attrs["author"] = "a user"
        file["center/time"].make_scale("t")
        file["center/field"].dims[1].attach_scale(file["center/time"])
        return file["points/gamma"][:]


@pytest.mark.parametrize("version", [1, 2])
def test_a_users_own_items_do_no_harm_and_survive(kinksweep, old, version):
    path = old("finished")
    if version == 2:
        kinksweep("fit", path)
    gamma = add_own_items(path)
    kinksweep("verify", path)
    assert count_done_in_python(path) == len(gamma)
    kinksweep("rerun", path, "--point", 3)
    kinksweep("run", "old.toml", "--set", "sweep.v0=0.33")
    kinksweep("verify", path)
    assert count_done_in_python(path) > len(gamma)
    with h5py.File(path) as file:
        assert file["points/gamma"][:].tobytes() == gamma.tobytes()
        assert file["points/gamma"].attrs["note"] == "φ⁴"
        assert file["scans/parameter_mine"][:] == [1.0]
        assert list(file["notes/deep/text"].asstr()) == ["a", "bc"]
        assert file.get("shortcut", getlink=True).path == "/center/field"
        assert file.get("elsewhere", getlink=True).filename == "absent.h5"
        assert file["points/v0"].attrs["unit"] == "c"
        assert list(file["points"].attrs["checked"]) == [1, 2, 3]
        assert file.attrs["author"] == "a user"


def test_a_users_column_gives_way_to_a_new_one_of_its_name(kinksweep, old):
    path = old("finished")
    with h5py.File(path, "r+") as file:
        file["runs/instruction_sets"] = [7]
    assert kinksweep.status(path)["runs"][0]["instruction_sets"] == ""
    (note,) = messages(kinksweep("fit", path))
    assert "is now /runs/instruction_sets_user" in note
    assert column(path, "runs/instruction_sets_user") == [7]


def test_a_column_that_the_program_does_not_know_is_ignored(kinksweep, tiny_job, tmp_path):
    kinksweep("run", tiny_job)
    before = kinksweep.status("job.h5")["runs"]
    with h5py.File(tmp_path / "job.h5", "r+") as file:
        file["runs/from_a_later_release"] = [1.5]
        listed = file["runs"].attrs["columns"].replace(b"ranks", b"from_a_later_release")
        file["runs"].attrs["columns"] = np.bytes_(listed)
        del file["runs/ranks"]
    assert kinksweep.status("job.h5")["runs"] == before


@pytest.mark.parametrize("own_items", [False, True])
@pytest.mark.parametrize("version", [1, 2])
def test_the_released_examples_run(kinksweep, old, tmp_path, version, own_items):
    path = old("finished")
    if version == 2:
        kinksweep("fit", path)
    if own_items:
        add_own_items(path)
    (tmp_path / "results").mkdir()
    shutil.copy(shutil.copy(path, tmp_path / "quickstart.h5"), tmp_path / "results")
    script = f"{H5PY_EXAMPLE}\n{PACKAGE_EXAMPLE}\nprint(field.shape == center.field.shape)"
    environment = os.environ | {"KINKSWEEP": str(kinksweep.path)}
    output = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True
    )
    assert re.fullmatch(r"\S+ \[.+\] \[1\.53285\d+\]\nTrue\n", output, re.DOTALL)
