"""The same physics is the same scan, however its numbers were rounded or its formulas spelled."""

import gzip
from pathlib import Path

import numpy as np
import pytest

from conftest import ROOT
from kinksweep import Archive, InputError, run

from .test_running import LATTICE, job

pytestmark = [pytest.mark.usefixtures("notebook"), pytest.mark.filterwarnings("ignore:.*coarse")]

# From the first release, which took g = [0.09999999999999999, 0.1] for two scans.
TWINS = ROOT / "tests" / "data" / "format_2" / "twins.h5.gz"
WELL = "(1 - phi^2)^2 * (1 + g*phi^2) / 2"


def quick(sweep):
    return job() | {"lattice": LATTICE | {"dx": 0.08, "dt": 0.04, "t_max": 10}, "sweep": sweep}


def custom(**keys):
    sweep = {"model": "custom", "potential": WELL, "vacua": [-1, 1], "g": 0.1, "v0": [0.3]}
    return quick(sweep | keys)


def extend(*jobs):
    """Runs each into one archive. Returns its scans, and the points that each run computed."""
    for each in jobs:
        run(each, "a.h5", threads=1).close()
    with Archive("a.h5") as archive:
        return len(archive.scans), [row["points"] for row in archive.runs]


def test_two_ranges_share_their_values(capsys):
    first, second = np.linspace(0, 0.3, 4), np.linspace(0, 0.5, 6)
    assert first[1] != second[1] and first[3] != second[3]
    assert extend(custom(g=first), custom(g=second)) == (6, [4, 2])
    assert "only rounding or a formula's spelling differs: 3 scans" in capsys.readouterr().err
    with Archive("a.h5") as archive:
        assert archive.scan(g=0.1).tally() == "1 done"


def test_a_range_that_misses_zero_and_velocities_that_miss_each_other():
    g, v0 = np.arange(-0.3, 0.05, 0.1) / 8, np.arange(0.1, 0.35, 0.1)
    assert g[3] != 0 and v0[2] != 0.3
    assert extend(custom(g=g, v0=v0), custom(g=[0, -0.025], v0=[0.3, 0.4])) == (4, [12, 2])
    with Archive("a.h5") as archive:
        assert archive.scan(g=0).tally() == "4 done"


def test_twins_within_one_job_are_one():
    assert extend(custom(g=[0.3, 0.1 + 0.2], v0=[0.3, 0.1 + 0.2])) == (1, [1])


def test_a_formula_may_be_spelled_otherwise():
    spellings = ["(1-φ²)²*(1+g*φ²)/2", "0.5*(1 + phi*phi*g)*(phi^4 - 2*phi^2 + 1)"]
    others = [custom(potential=text, vacua=["-1.0", "2/2"]) for text in spellings]
    assert extend(custom(), *others) == (1, [1])


def kinks(speed, x=-8):
    listed = [{"from": -1, "to": 1, "x": x, "v": speed}, {"to": -1, "x": 8, "v": "-v0"}]
    return quick({"model": "phi4", "kinks": listed, "v0": [0.3]})


def test_listed_kinks_are_known_by_where_they_are():
    assert extend(kinks("v0/3"), kinks("v0*(1/3)", x=np.nextafter(-8, 0))) == (1, [1])
    assert extend(kinks("min(v0, 0.8)/3"), kinks("v0/3", x=-8.000001)) == (3, [1, 1, 1])


def test_what_differs_by_more_than_rounding_stays_apart():
    far_out = f"{WELL} + max(0, phi - 4)^4"
    others = [
        custom(g=0.1 + 1e-10),
        custom(potential=far_out),
        custom(potential=f"{WELL} * 1.000000001"),
    ]
    assert extend(custom(), *others) == (4, [1, 1, 1, 1])
    assert extend(custom(v0=[0.3, 0.3 + 1e-14, 0.3 + 2e-14])) == (4, [1, 1, 1, 1, 2])


def test_a_tiny_parameter_that_matters_is_not_zero():
    magnified = WELL.replace("g*", "min(1e19*g, 0.3)*")
    assert extend(custom(potential=magnified, g=[1, 0, 1e-20, 2e-20])) == (4, [4])


def test_an_archive_that_holds_twins_opens_and_grows(kinksweep):
    with gzip.open(TWINS) as packed:
        Path("a.h5").write_bytes(packed.read())
    with Archive("a.h5") as archive:
        twins = archive.select(g=0.1)
        assert [scan.parameters["g"] for scan in twins] == [0.09999999999999999, 0.1]
        assert archive.scan(g=0.1) == twins[1]
        with pytest.raises(InputError, match="2 scans"):
            archive.scan()
    assert extend(custom(g=0.1, v0=[0.3, 0.4])) == (2, [2, 1])
    with Archive("a.h5") as archive:
        assert [scan.tally() for scan in archive.scans] == ["1 done", "2 done"]
    kinksweep("verify", "a.h5")
