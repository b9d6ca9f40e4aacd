"""The reading API, held against the program's own export."""

import numpy as np
import pytest

from archives import finished_rows, running, wait_until
from kinksweep import Archive, InputError

from .conftest import overwrite


def column(rows, name):
    return [float(row[name] or "nan") for row in rows]


def test_a_scan_matches_the_export(kinksweep, resonant):
    with Archive(resonant) as archive:
        scan = archive.scan(a2="8/3", pair="antikink-kink")
        points, windows, fits = (
            [row for row in kinksweep.export(resonant, table) if row["scan"] == str(scan.id)]
            for table in ("points", "windows", "fits")
        )
        points.sort(key=lambda row: float(row["v0"]))
        assert list(scan.points["id"]) != sorted(scan.points["id"])
        for name in ("id", "v0", "t2", "v_out"):
            np.testing.assert_array_equal(scan.points[name], column(points, name))
        assert list(scan.points["outcome"]) == [row["outcome"] for row in points]
        assert list(scan.windows["v_center"]) == sorted(column(windows, "v_center"))
        assert scan.fit["omega"] == float(fits[0]["omega"]) == pytest.approx(1.5, rel=0.03)


def test_the_map_matches_the_export_and_ends_at_an_early_stop(kinksweep, resonant):
    with Archive(resonant) as archive:
        scan = archive.scan(0)
        center = scan.map()
        row = scan.points["samples"].argmin()
        series = kinksweep.export(resonant, "center", "--point", scan.points["id"][row])
        assert len(series) < len(center.t)
        filled, rest = np.split(center.field[row], [len(series)])
        np.testing.assert_array_equal(filled, np.float32(column(series, "center")))
        assert np.isnan(rest).all()
        coarse = scan.map(t_max=8, max_samples=51)
        assert coarse.t[:2] == pytest.approx([0.04, 0.2])
        assert coarse.field[:, 0] == pytest.approx(center.field[:, :2].mean(axis=1))


@pytest.mark.parametrize(
    ("dataset", "index", "value"),
    [
        ("center/field", (3, 100), 7),
        ("points/t1", 3, 1.0),
        ("points/id", 3, 7),
        ("points/v0", 3, 0.9),
        ("points/scan", 3, 1),
        ("points/status", 3, b"failed"),
    ],
)
def test_a_damaged_point_has_no_results(resonant, copy, dataset, index, value):
    overwrite(copy, dataset, index, value)
    with Archive(resonant) as whole, Archive(copy) as archive:
        scan = archive.scan(0)
        np.testing.assert_array_equal(scan.points["v0"], whole.scan(0).points["v0"])
        damaged = scan.points["status"] == "damaged"
        (point,) = scan.points[damaged]
        assert (point["id"], point["outcome"]) == (3, "") and np.isnan(point["t1"])
        assert np.isnan(scan.map(damaged).field).all()
        assert scan.fit is None and len(scan.windows) == 0
        assert archive.scan(1).fit is not None


@pytest.mark.parametrize("dataset", ["fits/omega", "windows/v_center"])
def test_a_damaged_analysis_is_withheld(copy, dataset):
    overwrite(copy, dataset, 0, 0.5)
    with Archive(copy) as archive:
        assert archive.scan(0).fit is None and len(archive.scan(0).windows) == 0


def test_a_damaged_scan_or_count_is_restored(resonant, copy):
    overwrite(copy, "scans/a2", 0, 5)
    overwrite(copy, "state/points", 0, 2)
    with Archive(resonant) as whole, Archive(copy) as archive:
        assert archive.scan(a2="8/3").tally() == whole.scan(0).tally()


def test_a_damaged_clock_is_refused(copy):
    overwrite(copy, "center/time", 5, 3)
    with Archive(copy) as archive, pytest.raises(InputError, match="center/time"):
        archive.scan(0).map()


def test_an_unfinished_archive(kinksweep, write_job, plot, undrawn, tmp_path):
    sweep = '[[sweep]]\npair = "antikink-kink"\na2 = [2, 3]\nc2 = 3\nv0 = "0.2:0.4:2000"'
    job = write_job(sweep, head='[lattice]\npreset = "draft"\nsample_interval = 4')
    with running(kinksweep, "run", job, "-o", "a.h5") as process:
        wait_until(lambda: finished_rows(tmp_path / "a.h5"))
        process.terminate()
        assert process.wait() == 75
    status = kinksweep.status("a.h5")
    with Archive(tmp_path / "a.h5") as archive:
        for name in ("done", "pending"):
            assert sum(scan.count(name) for scan in archive.scans) == status[name] > 0
        started, waiting = sorted(archive.scans, key=lambda scan: scan.count("pending"))
        assert started.fit is None
        assert list(np.isnan(started.map().field[:, 0])) == list(started.points["status"] != "done")
    plot("map", "a.h5", "--scan", started.id, "-o", "map.png", warnings=1)
    plot("report", "a.h5", "-o", "report.html")
    assert "unfinished" in plot("fit", "a.h5", "--scan", started.id, "-o", "fit.png", code=2)
    assert "no point done" in plot("map", "a.h5", "--scan", waiting.id, "-o", "x.png", code=2)
