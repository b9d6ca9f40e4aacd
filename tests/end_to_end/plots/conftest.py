"""Archives from the real program, and kinksweep-plot run within the test's process."""

import shutil

import h5py
import pytest

from conftest import TINY_LATTICE, TINY_SWEEP, Program
from kinksweep.cli import main

TITLE = "<script>document.body.remove()</script> & <b>bold</b> $x_$"

RESONANT = f"""\
title = '{TITLE}'
# </pre><img src=x>
[lattice]
dx = 0.05
dt = 0.025
half_width = 90
t_max = 200
[checks]
energy_tolerance = 0.02

[[sweep]]
pair = "antikink-kink"
a2 = "8/3"
c2 = "8/3"
v0 = {{ from = 0.2, to = 0.32, count = 21 }}
refine = true

[[sweep]]
pair = "antikink-kink"
a2 = 1.5
c2 = 7
v0 = {{ from = 0.05, to = 0.35, count = 21 }}
refine = true
"""


def sweep(factory, name, job, code=0):
    program = Program(factory.mktemp(name))
    (program.folder / "job.toml").write_text(job, encoding="utf-8")
    program("run", "job.toml", "-o", f"{name}.h5", code=code)
    return program.folder / f"{name}.h5"


def overwrite(path, dataset, index, value):
    with h5py.File(path, "r+") as file:
        file[dataset][index] = value


@pytest.fixture(scope="session")
def resonant(tmp_path_factory):
    """Two refined scans with windows: 0 by a localized mode, and 1 by a delocalized one."""
    return sweep(tmp_path_factory, "resonant", RESONANT)


@pytest.fixture(scope="session")
def with_failure(tmp_path_factory):
    """One scan of four points, the fastest of which is too fast for its lattice."""
    job = TINY_LATTICE + TINY_SWEEP.split("v0")[0] + "v0 = [0.3, 0.4, 0.5, 0.995]"
    return sweep(tmp_path_factory, "it's failing", job, code=3)


@pytest.fixture
def copy(resonant, tmp_path):
    return shutil.copy(resonant, tmp_path / "copy.h5")


@pytest.fixture
def plot(kinksweep, tmp_path, monkeypatch, capsys):
    """plot("map", archive, "-o", "map.png", code=0) returns the error output."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("KINKSWEEP", str(kinksweep.path))

    def run(*words, code=0):
        returned = main([str(word) for word in words])
        errors = capsys.readouterr().err
        assert returned == code, errors
        assert errors.count("\n") == (1 if code else 0)
        return errors

    return run
