"""kinksweep collide, and the picture that it writes."""

import json

import h5py
import numpy as np
import pytest

POINT = ["collide", "--a2", "8/3", "--c2", "8/3", "--pair", "antikink-kink"]
SHORT = ["--set", "lattice.preset=draft", "--set", "lattice.t_max=100"]
FAILING = ["--set", "checks.energy_tolerance=1e-12"]
KINK_MASS = 1.188147


def collide(kinksweep, *arguments, code=0):
    return json.loads(kinksweep(*POINT, *SHORT, "--json", *arguments, code=code).stdout)


@pytest.mark.parametrize(("v0", "bounces"), [(0.23, 2), (0.4, 1)])
def test_escapes_of_the_paper(kinksweep, v0, bounces):
    result = collide(kinksweep, "--v0", v0)
    assert (result["outcome"], result["bounces"], result["error"]) == ("escape", bounces, None)
    assert len(result["bounce_times"]) == bounces
    assert 0 < result["v_out"] < v0
    assert 0 < result["energy_error"] < 1e-3


def test_a_bion_has_no_outgoing_velocity(kinksweep):
    longer = ["--set", "lattice.preset=draft", "--v0", 0.2]
    result = json.loads(kinksweep(*POINT, *longer, "--json").stdout)
    assert (result["outcome"], result["v_out"]) == ("bion", None)
    text = kinksweep(*POINT, *longer).stdout
    assert "bion" in text and "v_out" not in text


def test_a_failed_collision_has_no_outcome(kinksweep):
    result = collide(kinksweep, "--v0", 0.4, *FAILING, code=3)
    assert (result["status"], result["outcome"]) == ("failed", None)
    text = kinksweep(*POINT, *SHORT, "--v0", 0.4, *FAILING, code=3)
    assert "energy error" in text.stderr and not text.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "--v0"),
        (["--v0", "1.2"], "--v0"),
        (["--v0", "0,2"], "comma"),
        (["--v0", "0.2:0.3:5"], "more than one collision"),
        (["--v0", "0.2", "--param", "v0=0.3"], "twice"),
        (["--v0", "0.2", "--set", "lattice.dt=0.5"], "dt"),
        (["--v0", "0.2", "-o", "nowhere/picture.h5"], "cannot write nowhere/picture.h5"),
        (["--v0", "0.2", "-o", "."], "left as it is"),
    ],
)
def test_bad_input(kinksweep, arguments, message):
    result = kinksweep(*POINT, *arguments, code=2)
    assert message in result.stderr and result.stderr.count("\n") == 1


def test_the_picture_holds_the_collision(kinksweep, tmp_path):
    result = collide(kinksweep, "--v0", 0.4, "-o", "é picture.h5")
    assert result == collide(kinksweep, "--v0", 0.4)
    with h5py.File(tmp_path / "é picture.h5") as file:
        t, x, field, density = (file[name][:] for name in ("t", "x", "field", "energy_density"))
        center = np.interp(t, file["center/time"][:], file["center/field"][:])
        assert list(file["bounce_times"]) == result["bounce_times"]
        assert dict(file["parameters"].attrs) == {"a2": 8 / 3, "c2": 8 / 3}
    assert np.abs(field[:, 0] - center).max() < 0.01
    energy = (x[1] - x[0]) * (2 * density.sum(axis=1) - density[:, 0])
    assert energy[t < 50] == pytest.approx(2 * KINK_MASS / np.sqrt(1 - 0.4**2), rel=3e-3)
    kink = x[density.argmax(axis=1)]
    assert np.polyfit(t[t > 60], kink[t > 60], 1)[0] == pytest.approx(result["v_out"], rel=0.02)


def test_the_picture_stays_small_on_a_long_run(kinksweep, tmp_path):
    lattice = ["--set", "lattice.preset=draft", "--set", "lattice.t_max=1500"]
    kinksweep(*POINT, *lattice, "--v0", 0.2, "-o", "picture.h5")
    assert (tmp_path / "picture.h5").stat().st_size < 14e6
    with h5py.File(tmp_path / "picture.h5") as file:
        assert file["t"][-1] > 1499


def test_a_picture_replaces_only_a_picture(kinksweep, tiny_job, tmp_path):
    kinksweep("run", tiny_job, "-o", "sweep.h5")
    for precious in (tmp_path / "sweep.h5", tiny_job):
        before = precious.read_bytes()
        kinksweep(*POINT, *SHORT, "--v0", 0.4, "-o", precious, code=2)
        assert precious.read_bytes() == before
    collide(kinksweep, "--v0", 0.4, "-o", "picture.h5")
    collide(kinksweep, "--v0", 0.3, "-o", "picture.h5", *FAILING, code=3)
    with h5py.File(tmp_path / "picture.h5") as file:
        assert (file.attrs["v0"], file.attrs["outcome"]) == (0.3, "")
    assert not list(tmp_path.glob("*.partial"))
