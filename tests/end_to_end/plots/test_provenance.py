"""The report, Python and status say what the points ran with, which the job may not."""

import html
import math
import re
from pathlib import Path

import pytest

from kinksweep import Archive

PRECISE = '[lattice]\npreset = "precise"\nt_max = 100\n'
SWEEP = '[[sweep]]\nmodel = "phi4"\nv0 = {}\n'


def ran_with(kinksweep, name):
    return sorted(float(row[name]) for row in kinksweep.export("job.h5", "points"))


def test_precise_is_described_by_what_it_chose(kinksweep, write_job, plot):
    kinksweep("run", write_job(SWEEP.format([0.3, 0.8]), head=PRECISE))
    with Archive("job.h5") as archive:
        attributes, methods = archive.attributes, archive.methods
    assert attributes["scheme"] == "high-order"
    for name, symbol in [("dx", "dx"), ("dt", "dt"), ("half_width", "L")]:
        least, most = ran_with(kinksweep, name)
        assert math.isnan(attributes[name]) and attributes[f"{name}_range"] == (least, most)
        assert f"{symbol} from {least:.4g} to {most:.4g}" in methods
    assert "For 2 collisions it took eighth-order" in methods and "up to t = 100." in methods
    assert kinksweep("--version").stdout.strip() in methods

    assert kinksweep.status("job.h5")["methods"] == methods
    assert f"Methods: {methods}\n" in kinksweep("status", "job.h5").stdout
    plot("report", "job.h5", "--figure-limit", 0, "-o", "report.html")
    page = html.unescape(Path("report.html").read_text())
    assert methods in page and "second-order" not in page
    shown = re.search(r"<dt>dx</dt><dd>([\d.]+) to ([\d.]+)</dd>", page).groups()
    assert list(map(float, shown)) == pytest.approx(ran_with(kinksweep, "dx"))


def test_reruns_count_and_the_lattice_check_does_not(kinksweep, tiny_job, tmp_path):
    kinksweep("run", tiny_job, "--set", "checks.lattice_error=true")
    assert kinksweep.export("job.h5", "lattice_points")
    for points, dx, words in [([0], 0.1, "dx from 0.08 to 0.1 "), (range(12), 0.08, "dx = 0.08 ")]:
        kinksweep("rerun", "job.h5", "--point", *points, "--set", "lattice.dx=0.08")
        with Archive(tmp_path / "job.h5") as archive:
            assert archive.attributes["dx"] == dx
            assert words in archive.methods and "12 collisions it took second" in archive.methods
            assert archive.methods == kinksweep.status("job.h5")["methods"]
