"""A job goes in and an archive comes out, the same however it is run."""

import csv
import io
import json
import os
import pty
import re
import zlib

import h5py
import numpy as np
import pytest

from archives import axis, column, datasets, differences, messages, sweep
from conftest import ROOT, TINY_LATTICE

MANUAL = (ROOT / "docs/reference/archive.md").read_text(encoding="utf-8")
MIXED_SWEEPS = sweep(axis(15), a2='[2, "8/3"]') + sweep("[0.25, 0.3]", pair='"kink-antikink"')


@pytest.fixture
def archive(kinksweep, tiny_job, tmp_path):
    kinksweep("run", tiny_job)
    return tmp_path / "job.h5"


@pytest.mark.parametrize(
    ("sweeps", "points"), [(MIXED_SWEEPS, 32), (sweep("[0.25, 0.3]"), 2)], ids=["many", "few"]
)
def test_ranks_and_threads_change_no_bit(kinksweep, write_job, tmp_path, sweeps, points):
    job = write_job(sweeps)
    kinksweep("run", job, "-o", "alone.h5", "--threads", 1)
    for ranks, threads in [(None, 3), (2, 1), (5, 1)]:
        path = tmp_path / f"{ranks}.h5"
        kinksweep("run", job, "-o", path, "--threads", threads, ranks=ranks)
        assert differences(path, tmp_path / "alone.h5") == []
        assert column(path, "points/id").tolist() == list(range(points))
        assert set(column(path, "points/status")) == {b"done"}
        (run,) = kinksweep.status(path)["runs"]
        assert (run["points"], run["ranks"]) == (points, ranks or 1)
        assert run["threads"] == threads * (ranks or 1)


@pytest.mark.long
def test_64_ranks_change_no_bit(kinksweep, write_job, tmp_path):
    job = write_job(sweep(axis(700)) + sweep(axis(8), a2="[2, 3]", refine="true"))
    kinksweep("run", job, "-o", "alone.h5")
    kinksweep("run", job, "-o", "many.h5", ranks=64, timeout=900)
    assert differences(tmp_path / "many.h5", tmp_path / "alone.h5") == []
    status = kinksweep.status("many.h5")
    assert status["computed"] == status["done"] == status["total"] > 716
    assert status["runs"][0]["ranks"] == 64


def test_a_row_holds_its_own_collision(kinksweep, write_job):
    kinksweep("run", write_job(MIXED_SWEEPS), ranks=2)
    keys = ["dx", "dt", "half_width", "t_max", "sample_interval"]
    for point in kinksweep.export("job.h5", "points")[4::9]:
        flags = [f"--{key}={point[key]}" for key in ["a2", "c2", "v0", "pair"]]
        flags += [f"--set=lattice.{key}={point[key]}" for key in keys]
        flags += ["--set=checks.energy_tolerance=0.05", "--set=sweep.x0=6"]
        alone = json.loads(kinksweep("collide", *flags, "--json").stdout)
        assert (point["outcome"], int(point["bounces"])) == (alone["outcome"], alone["bounces"])
        assert float(point["t1"]) == alone["bounce_times"][0]
        assert float(point["energy_error"]) == alone["energy_error"]


def test_the_manual_reads_a_map_in_six_lines(archive, monkeypatch):
    code = re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1]
    assert len(code.splitlines()) == 6
    monkeypatch.chdir(archive.rename(archive.with_name("quickstart.h5")).parent)
    names = {}
    exec(code, names)
    assert names["field"].shape == (12, 121)
    assert names["field"].dtype == np.float32
    assert np.array_equal(names["time"], np.arange(121) * 0.5)
    # The faster the pair, the sooner the centre leaves its vacuum.
    departure = (abs(names["field"] - names["field"][:, :1]) > 1).argmax(axis=1)
    assert list(departure) == sorted(departure, reverse=True)
    assert departure[0] > departure[-1] > 0


def test_the_manual_names_every_column_and_attribute(archive):
    with h5py.File(archive) as file:
        tables = ["points", "scans", "windows", "fits", "runs"]
        names = {name for table in tables for name in file[table]} | set(file.attrs)
    assert {name for name in names if f"`{name}`" not in MANUAL} == set()


def test_checksums_follow_the_manual(archive):
    data = datasets(archive)
    for table in ["points", "scans", "fits"]:
        names = sorted(name for name in data if name.startswith(f"{table}/"))
        names.remove(f"{table}/checksum")
        for row, stored in enumerate(data[f"{table}/checksum"]):
            cells = b"".join(data[name][row : row + 1].tobytes() for name in names)
            assert zlib.crc32(cells, row) == stored
    sums = [zlib.crc32(series.tobytes()) for series in data["center/field"]]
    assert sums == data["points/series_checksum"].tolist()


def test_the_archive_records_what_ran(kinksweep, tiny_job, tmp_path):
    result = kinksweep("run", tiny_job, "--set", "lattice.t_max=50", env={"SLURM_JOB_ID": "4711"})
    closing = result.stdout.splitlines()[-1]
    assert re.fullmatch(r"Finished: 12 points computed, 0 failed.*core time.*efficiency.*", closing)
    with h5py.File(tmp_path / "job.h5") as file:
        assert file["runs/job_text"][0] == tiny_job.read_bytes()
        assert file["runs/overrides"][0] == b"lattice.t_max=50"
        assert file.attrs["format_version"] == 2
        version = f"{file.attrs['program_version']} (commit {file.attrs['program_commit']})"
    assert version in kinksweep("--version").stdout
    assert " 4711 " in kinksweep("status", "job.h5").stdout
    assert sorted(path.name for path in tmp_path.iterdir()) == ["job.h5", "job.toml"]


def test_exported_numbers_read_back_exactly(kinksweep, archive):
    points = kinksweep.export(archive, "points")
    for name in ["v0", "t1", "t2", "t3", "v_out", "energy_error", "dx", "dt"]:
        values = [float(point[name] or "nan") for point in points]
        assert np.array_equal(values, column(archive, f"points/{name}"), equal_nan=True)
    assert "nan" not in {cell for point in points for cell in point.values()}
    series = kinksweep.export(archive, "center", "--point", 7)
    assert [float(row["center"]) for row in series] == column(archive, "center/field")[7].tolist()
    assert [float(row["t"]) for row in series] == column(archive, "center/time").tolist()


def test_a_formula_stays_text_and_its_parameters_get_columns(kinksweep, write_job):
    formula = "-delta*(cos(phi) - 1)"
    keys = f'model = "custom"\npotential = "{formula}"\nvacua = [0, "2*pi"]\ndelta = 1.5\n'
    kinksweep("run", write_job(f"[[sweep]]\n{keys}v0 = 0.3\n"))
    (scan,) = kinksweep.export("job.h5", "scans")
    assert (scan["potential"], scan["delta"], scan["a2"]) == (f"'{formula}", "1.5", "")
    header, row = csv.reader(io.StringIO(kinksweep("export", "job.h5", "fits").stdout))
    assert len(set(header)) == len(header) == len(row)
    assert row[header.index("parameter_delta")] == "1.5"


def test_an_early_stop_marks_where_the_series_ends(kinksweep, tiny_job, tmp_path):
    longer = ["--set", "lattice.t_max=150"]
    kinksweep("run", tiny_job, *longer, "-o", "full.h5")
    kinksweep("run", tiny_job, *longer, "-o", "short.h5", "--set", "run.stop_early=true")
    full, short = datasets(tmp_path / "full.h5"), datasets(tmp_path / "short.h5")
    assert np.array_equal(short["points/outcome"], full["points/outcome"])
    assert short["points/samples"].min() < 301 == full["points/samples"].min()
    for row, samples in enumerate(short["points/samples"]):
        assert samples == int(short["points/t_end"][row] / 0.5 + 1e-6) + 1
        assert np.array_equal(*(data["center/field"][row, :samples] for data in (short, full)))
        assert np.isnan(short["center/field"][row, samples:]).all()


def test_a_dry_run_writes_nothing_and_foretells_the_size(kinksweep, write_job, tmp_path):
    job = write_job(sweep(axis(200)), head=TINY_LATTICE.replace("interval = 0.5", "interval = 0.1"))
    forecast = kinksweep("run", job, "--dry-run").stdout
    assert list(tmp_path.iterdir()) == [job]
    assert "200 points, v0 from 0.2 to 0.42" in forecast
    assert re.search(r"Core time +about [\d.]+ s", forecast)
    kinksweep("run", job)
    size = 1000 * float(re.search(r"about ([\d.]+) kB", forecast)[1])
    assert size == pytest.approx((tmp_path / "job.h5").stat().st_size, rel=0.1)
    assert re.search("To run +0 points", kinksweep("run", job, "--dry-run").stdout)


def test_progress_is_a_bar_on_a_terminal_and_lines_in_a_log(kinksweep, tiny_job):
    assert kinksweep("run", tiny_job, "-o", "log.h5").stderr.startswith("0/12 points\n")
    screen, terminal = pty.openpty()
    kinksweep("run", tiny_job, stderr=terminal)
    os.close(terminal)
    shown = os.read(screen, 65536).decode()
    os.close(screen)
    assert re.match(r"\r\x1b\[K\[-+\] 0/12 points", shown)
    assert "\n" not in shown


@pytest.mark.parametrize("folder", ["Ondřej's runs: 100 %", "/".join(["long" * 30] * 3)])
def test_awkward_paths_work(kinksweep, tiny_job, tmp_path, folder):
    path = tmp_path / folder / "é $x.h5"
    path.parent.mkdir(parents=True)
    kinksweep("run", tiny_job, "-o", path, ranks=2)
    assert kinksweep.status(path)["done"] == 12
    assert list(path.parent.iterdir()) == [path]


def test_an_archive_behind_a_link_stays_there(kinksweep, tiny_job, tmp_path, archive):
    (tmp_path / "link.h5").symlink_to(archive)
    kinksweep("run", tiny_job, "-o", "link.h5", "--set", "sweep.v0=0.5")
    assert (tmp_path / "link.h5").is_symlink()
    assert kinksweep.status(archive)["done"] == 13


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("run job.toml --threads 0", "--threads"),
        ("run job.toml --walltime soon", "--walltime"),
        ("run job.toml -o absent/a.h5", "no folder"),
        ("rerun absent.h5 --failed", "absent.h5"),
        ("rerun job.h5", "--failed"),
        ("rerun job.h5 --point 12", "no point 12"),
        ("rerun job.h5 --point 1 --set sweep.a2=3", "edit the job file"),
        ("rerun job.h5 --point 1 --set lattice.dt=0.2", "dt"),
        ("rerun job.h5 --point 1 --set lattice.sample_interval=1", "sample_interval"),
        ("export job.h5 windws", "did you mean windows"),
        ("export job.h5 center", "--point"),
        ("export job.h5 center --point 12", "--point"),
        ("fit job.h5 --first 4 --last 3", "--last"),
        ("fit job.h5 --scan 1", "--scan"),
        ("status absent.h5", "absent.h5"),
    ],
)
def test_bad_input_gets_one_message_and_changes_nothing(kinksweep, archive, arguments, words):
    before = {path: path.read_bytes() for path in archive.parent.iterdir()}
    (message,) = messages(kinksweep(*arguments.split(), code=2))
    assert words in message
    assert {path: path.read_bytes() for path in archive.parent.iterdir()} == before
