"""kinksweep.run, held against the program run by hand."""

import os
import pty
import re
import signal
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from kinksweep import Archive, InputError, KinksweepError, KinksweepWarning, run
from kinksweep.progress import ERASE_LINE, Progress

pytestmark = pytest.mark.usefixtures("notebook")

LATTICE = {"dx": 0.1, "dt": 0.05, "half_width": 40, "t_max": 60, "sample_interval": 0.5}
SWEEP = {"pair": "antikink-kink", "a2": "8/3", "c2": "8/3", "x0": 6, "v0": [0.3, 0.4]}


def job(**sweep):
    return {"lattice": LATTICE, "checks": {"energy_tolerance": 0.05}, "sweep": [SWEEP | sweep]}


def test_a_dictionary_gives_what_its_file_gives(kinksweep, tiny_job, capsys):
    kinksweep("run", tiny_job, "-o", "by_hand.h5")
    expected = kinksweep.export("by_hand.h5", "points")
    v0 = np.array([float(row["v0"]) for row in expected])
    with run(job(v0=v0, a2=Fraction(8, 3), x0=np.int64(6)), "a.h5", threads=1) as archive:
        assert archive.scan().tally() == "12 done"
        assert archive.runs[-1]["threads"] == 1
    assert kinksweep.export("a.h5", "points") == expected
    assert "Finished: 12 points computed" in capsys.readouterr().out


@pytest.mark.parametrize(
    "axis",
    [np.float32([0.2, 0.3]), (0.2, np.float64(0.3)), pd.Series([0.2, 0.3]), "0.2:0.3:2"],
    ids=["float32", "tuple", "series", "text"],
)
def test_kinds_of_axis(axis, capsys):
    title = 'a "title"\nwith \\ and φ'
    given = job() | {"title": title, "sweep": SWEEP | {"v0": axis, "refine": None}}
    with run(given, "it's -a.h5", progress=False) as archive:
        assert list(archive.scan().points["v0"]) == [0.2, 0.3]
        assert archive.attributes["title"] == title
    assert capsys.readouterr() == ("", "")


def test_a_file_with_overrides_on_two_ranks(tiny_job, monkeypatch):
    monkeypatch.setenv("OMPI_MCA_rmaps_base_oversubscribe", "1")
    overrides = {"sweep.v0": np.array([0.25, 0.35]), "lattice.t_max": 30, "sweep.a2": "5/2"}
    with run(tiny_job, ranks=2, threads=1, overrides=overrides) as archive:
        assert archive.path == Path("job.h5") and archive.runs[-1]["ranks"] == 2
        points = archive.scan(a2=2.5).points
        assert list(points["v0"]) == [0.25, 0.35] and set(points["t_max"]) == {30}
    with pytest.raises(InputError, match=r"^job: unknown key \"tmax\".*t_max\?$"):
        run(job() | {"lattice": {"tmax": 3}}, "b.h5", ranks=2)


def test_a_second_call_adds_only_what_is_new_while_the_first_is_open():
    with run(job(), "a.h5") as first, run(job(v0=[0.3, 0.4, 0.5]), "a.h5") as second:
        assert [row["points"] for row in second.runs] == [2, 1]
        np.testing.assert_array_equal(first.scan().map().field, second.scan().map().field[:2])


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((job(v0=np.array([0.2, 1.5])), "a.h5"), {}, r"^job: .*v0"),
        ((job(v0=np.array([0.2, np.nan])), "a.h5"), {}, r"^job: .*v0"),
        ((job(v0=np.ones((2, 2))), "a.h5"), {}, r"\['v0'\] has the shape \(2, 2\)"),
        ((job(potential=np.sin), "a.h5"), {}, r"\['potential'\] is a ufunc"),
        ((job(),), {}, "no name for its archive"),
        ((job(), "a.h5"), {"threads": 0}, "threads"),
        ((job(), "a.h5"), {"ranks": 1.5}, "ranks=1.5"),
        (("-absent.toml",), {}, "absent.toml"),
        (([job()], "a.h5"), {}, "not a list"),
    ],
)
def test_bad_input(arguments, options, message):
    with pytest.raises(InputError, match=message):
        run(*arguments, **options)
    assert not list(Path().iterdir())


def test_failed_points_and_the_programs_warnings_are_warnings():
    with pytest.warns(KinksweepWarning) as caught, run(job(v0=[0.3, 0.999]), "a.h5") as archive:
        assert archive.scan().tally() == "1 done, 1 failed"
    assert "dx" in str(caught[0].message) and "holds failed points" in str(caught[-1].message)
    assert {warning.filename for warning in caught} == {__file__}


def test_a_missing_program(monkeypatch):
    monkeypatch.setenv("KINKSWEEP", "absent")
    with pytest.raises(KinksweepError, match="put kinksweep on the PATH"):
        run(job(), "a.h5")


# Far more points than finish before a test stops them.
ENDLESS = job(v0="0.2:0.4:4000") | {"lattice": LATTICE | {"dt": 0.002}}


def start_in_terminal(**options):
    """A script that runs ENDLESS, once it has shown a bar with some points done."""
    terminal, side = pty.openpty()
    # A shell's background job would inherit that SIGINT is ignored.
    script = "import signal, kinksweep; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    script += f"kinksweep.run({ENDLESS}, 'a.h5', threads=1, **{options})"
    Path("script.py").write_text(script)
    process = subprocess.Popen([sys.executable, "script.py"], stdout=side, stderr=side)
    os.close(side)
    shown = b""
    while not re.search(rb"\r\[[#-]+\] [1-9]\d*/4000 points", shown):
        shown += os.read(terminal, 4096)
    return process, terminal


@pytest.mark.parametrize("options", [{}, {"ranks": 1}])
def test_an_interrupt_stops_cleanly_and_the_next_call_goes_on(options):
    process, terminal = start_in_terminal(**options)
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == -signal.SIGINT
    os.close(terminal)
    with Archive("a.h5") as archive:
        done = archive.scan().count("done")
        assert archive.runs[-1]["ending"] == "stopped" and 0 < done < 4000
    with pytest.warns(KinksweepWarning, match="stopped early"):
        archive = run(ENDLESS, "a.h5", threads=1, walltime="2s")
    with archive:
        assert archive.scan().count("done") == done + archive.runs[-1]["points"]


def test_the_run_ends_with_a_killed_python(kinksweep):
    process, terminal = start_in_terminal()
    process.kill()
    process.wait()
    os.close(terminal)
    deadline = time.monotonic() + 60
    while (status := kinksweep.status("a.h5"))["runs"][-1]["ending"] == "open":
        assert time.monotonic() < deadline
        time.sleep(0.1)
    assert status["pending"] > 0


def test_a_notebook_gets_one_line_without_escape_codes(monkeypatch, capsys):
    monkeypatch.setattr("kinksweep.progress.in_notebook", lambda: True)
    stream = f"{ERASE_LINE}[#-] 10/20 points, 3/s{ERASE_LINE}[##] 20/20 pointskinksweep: φ\n"
    progress = Progress(show=True)
    # A pipe may cut it anywhere, even within a letter.
    for chunk in (stream.encode()[:-2], stream.encode()[-2:]):
        progress.feed(chunk)
    progress.finish()
    out, err = capsys.readouterr()
    assert "\r[##] 20/20 points     \r" in out and not {"\033", "\n"} & set(out) and not err
    assert progress.messages == ["kinksweep: φ"]
