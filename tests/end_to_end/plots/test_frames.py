"""pandas, xarray, the printed summaries, and other readers of the same file."""

import csv
import fcntl
import io
import subprocess
import sys

import h5py
import numpy as np
import pytest
import xarray

from kinksweep import Archive, InputError
from kinksweep.uncertainty import with_error

from .conftest import TITLE, overwrite

pytestmark = pytest.mark.usefixtures("notebook")


@pytest.mark.parametrize("table", ["points", "scans", "windows", "fits", "objects"])
def test_a_frame_holds_every_cell_of_the_export(kinksweep, resonant, table):
    names, *rows = csv.reader(io.StringIO(kinksweep("export", resonant, table).stdout))
    with Archive(resonant) as archive:
        frame = archive.to_pandas(table)
    assert list(frame.columns) == names and len(frame) == len(rows) > 0
    for name, cells in zip(names, zip(*rows, strict=True), strict=True):
        if frame[name].dtype.kind in "if":
            np.testing.assert_array_equal(frame[name], [float(cell or "nan") for cell in cells])
        else:
            assert [str(value).lower() for value in frame[name]] == [c.lower() for c in cells]


def test_the_types_of_a_frame_do_not_depend_on_its_values(models):
    with Archive(models) as archive:
        points, scans = archive.to_pandas(), archive.to_pandas("scans")
        assert points["t_max"].dtype == points["g"].dtype == float
        assert set(points["error"]) == {""}
        assert set(scans["low_vacuum"]) == {"-w", ""}
        series = archive.to_pandas("center", point=0)["center"]
        np.testing.assert_array_equal(series, archive.scan(0).map().field[0])
        with pytest.raises(InputError, match="did you mean windows"):
            archive.to_pandas("window")


def test_scans_stack_into_one_dataset(models):
    with Archive(models) as archive:
        scans = archive.select(g=0.4)
        single = scans[1].to_xarray()
        assert single["center"].dims == ("v0", "t") and single.attrs["model"] == "custom"
        stacked = xarray.concat([scan.to_xarray() for scan in scans], "w")
        chosen = stacked.sel(w=scans[1].parameters["w"])
        np.testing.assert_array_equal(chosen["center"], scans[1].map().field)
        np.testing.assert_array_equal(chosen["t1"], scans[1].points["t1"])
        assert list(chosen["final_state"]) == list(scans[1].points["final_state"])


def test_a_missing_extra_is_named(resonant, monkeypatch):
    with Archive(resonant) as archive:
        for name, call in (("pandas", archive.to_pandas), ("xarray", archive.scan(0).to_xarray)):
            monkeypatch.setitem(sys.modules, name, None)
            with pytest.raises(ImportError, match=f"pip install {name}"):
                call()


def test_summaries(resonant):
    with Archive(resonant) as archive:
        scan = archive.scan(0)
        head, first, _ = repr(archive).splitlines()
        assert head == f'{resonant}: 2 scans, "{TITLE}"' and first.strip() == str(scan)
        assert first.startswith("  scan 0 (antikink-kink, piecewise, a2=8/3, c2=8/3, x0=10): ")
        assert f"ω = {with_error(scan.fit['omega'], scan.fit['omega_error'])}" in first
    assert "closed" in repr(archive) and "closed" in repr(scan)
    with pytest.raises(InputError, match="is closed"):
        scan.map()


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (0.2600651, 3.04e-8, "0.260065100 ± 0.000000030"),
        (1.50432, 0.00996, "1.504 ± 0.010"),
        (123.4, 45.6, "123 ± 46"),
        (1.504321, 0, "1.5043"),
        (1.504321, np.nan, "1.5043"),
    ],
)
def test_an_error_sets_the_digits(value, error, text):
    assert with_error(value, error) == text


@pytest.mark.parametrize(("locking", "h5py_first"), [(None, True), (None, False), (False, True)])
def test_h5py_and_an_archive_share_a_file(copy, locking, h5py_first):
    opens = [lambda: h5py.File(copy, locking=locking), lambda: Archive(copy)]
    order = 1 if h5py_first else -1
    file, archive = [open_it() for open_it in opens[::order]][::order]
    with file, archive:
        assert sum(scan.count("done") for scan in archive.scans) == len(file["points/v0"])


def test_a_reader_holds_a_shared_lock_and_needs_none(copy):
    with open(copy, "rb") as other:
        with Archive(copy), pytest.raises(BlockingIOError):
            fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)
        fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)
        with Archive(copy) as archive:
            assert archive.scan(0).fit is not None


def test_a_series_that_changes_after_the_tables_were_read(copy, monkeypatch):
    monkeypatch.setenv("HDF5_USE_FILE_LOCKING", "FALSE")
    with Archive(copy) as archive:
        scan = archive.scan(0)
        assert scan.count("damaged") == 0
        overwrite(copy, "center/field", (3, 100), 7)
        with pytest.raises(InputError, match="changed or replaced since .* open it anew$"):
            scan.map(t_max=1)
    with Archive(copy) as archive:
        assert archive.scan(0).count("damaged") == 1


def test_python_ends_quietly_with_an_archive_open(resonant):
    script = "import sys, kinksweep; a = kinksweep.Archive(sys.argv[1]); a.scans[0].map()"
    result = subprocess.run([sys.executable, "-c", script, resonant], capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"")
