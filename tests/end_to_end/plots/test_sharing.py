"""An open Archive among forks, threads and writers: it gives its results, or says to reopen."""

import multiprocessing
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor

import h5py
import numpy as np
import pytest

from archives import axis, sweep
from kinksweep import Archive, InputError, Scan
from test_in_place import LONG_SERIES

from .conftest import sweep as make_archive

ANEW = "has been changed or replaced since it was opened; open it anew$"
inherited = {}


def digest(scan: Scan):
    return scan.tally(), scan.map().field.tobytes(), str(scan.fit)


def digest_of_inherited(id):
    return digest(inherited["archive"].scan(id))


def digest_in(archive, id):
    return digest(archive.scan(id))


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """Eight scans, with so many samples that the archive is updated in place."""
    job = LONG_SERIES + sweep(axis(20), x0=str([4 - 0.01 * step for step in range(8)]))
    return make_archive(tmp_path_factory, "large", job)


@pytest.fixture(scope="module")
def expected(original):
    with Archive(original) as archive:
        return [digest(scan) for scan in archive.scans]


@pytest.fixture
def large(original, tmp_path):
    return shutil.copy(original, tmp_path / "large.h5")


def test_forks_and_threads_read_through_one_open_archive(original, expected, monkeypatch):
    ids = list(range(8)) * 4
    with Archive(original) as archive:
        monkeypatch.setitem(inherited, "archive", archive)
        with multiprocessing.get_context("fork").Pool(4) as pool:
            assert pool.map_async(digest_of_inherited, ids, 1).get(120) == expected * 4
        with ThreadPoolExecutor(4) as threads:
            assert list(threads.map(digest_of_inherited, ids)) == expected * 4


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_archives_and_scans_travel_to_a_pool(original, expected, method):
    with Archive(original) as archive, multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.map_async(digest, archive.scans).get(120) == expected
        assert pool.apply_async(digest_in, (archive, 5)).get(120) == expected[5]


def test_a_pickled_scan_does_not_read_another_archive(kinksweep, write_job, tmp_path):
    kinksweep("run", write_job(sweep(axis(3))))
    with Archive(tmp_path / "job.h5") as archive:
        saved = pickle.dumps(archive.scan())
    (tmp_path / "job.h5").unlink()
    kinksweep("run", write_job(sweep(axis(3), a2='"7/3"')))
    scan = pickle.loads(saved)
    with pytest.raises(InputError, match=ANEW):
        scan.tally()


def test_an_archive_that_is_copied_over_is_not_read_as_the_old_one(kinksweep, write_job, tmp_path):
    kinksweep("run", write_job(sweep(axis(3))))
    kinksweep("run", write_job(sweep(axis(3), a2='"7/3"')), "-o", "other.h5")
    with Archive(tmp_path / "job.h5") as archive:
        scan = archive.scan(a2="8/3")
        shutil.copyfile(tmp_path / "other.h5", tmp_path / "job.h5")
        with pytest.raises(InputError, match=ANEW):
            scan.tally()


@pytest.mark.parametrize("lock_is_seen", [True, False])
def test_a_writer_beside_a_reader(kinksweep, large, expected, monkeypatch, lock_is_seen):
    """With Lustre's localflock, a writer does not see a lock on another host."""
    if not lock_is_seen:
        monkeypatch.setattr("fcntl.flock", lambda *_: None)
    inode = large.stat().st_ino
    with Archive(large) as archive:
        kinksweep("fit", large, "--first", 2)
        assert digest(archive.scan(0)) == expected[0]
        kinksweep("rerun", large, "--point", 25, "--set", "lattice.dx=0.1")
        assert large.stat().st_ino == inode
        with pytest.raises(InputError, match=ANEW):
            archive.scan(1).tally()
        if lock_is_seen:
            assert digest(archive.scan(2)) == expected[2]
        else:
            with pytest.raises(InputError, match=ANEW):
                archive.scan(2).tally()
    with Archive(large) as archive:
        assert archive.scan(1).tally() == "20 done"


def test_h5py_writes_once_the_archive_is_closed(large):
    with Archive(large), pytest.raises(OSError, match="lock"):
        h5py.File(large, "r+")
    with h5py.File(large, "r+") as file:
        file["mine"] = np.arange(3)
    with Archive(large) as archive:
        assert archive.scan(0).tally() == "20 done"
