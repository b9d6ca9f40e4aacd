"""The report, as a real browser shows it."""

import html
import itertools
import json
import os
import re
import shlex
import shutil
import subprocess

import pytest

from kinksweep import Archive
from kinksweep.cli import main
from kinksweep.uncertainty import fitted

from .conftest import TITLE, overwrite

# The report allows no script, so a page around it looks at what the browser made of it.
INSPECTOR = """<!DOCTYPE html><meta charset="utf-8"><pre id="found"></pre>
<iframe src="report.html" width="1100" height="800" onload="
  const page = this.contentDocument;
  const all = (selector) => [...page.querySelectorAll(selector)];
  all('details').forEach((folded) => { folded.open = true; });
  document.getElementById('found').textContent = JSON.stringify({
    title: page.title,
    heading: page.querySelector('h1').innerText,
    text: page.body.innerText,
    code: all('pre').map((block) => block.textContent),
    images: all('img').map((image) => [image.naturalWidth, image.width]),
    clipped: all('.wide').filter((box) => box.scrollWidth > box.clientWidth).length,
    foreign: all('script, b, link, [src]:not([src^=data])').length,
  })"></iframe>"""


@pytest.fixture
def browse(plot, tmp_path):
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if browser is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("Chromium is missing")

    def open_report(archive, *options):
        plot("report", archive, *options, "-o", "report.html")
        (tmp_path / "inspector.html").write_text(INSPECTOR)
        flags = ["--headless", "--disable-gpu", "--allow-file-access-from-files", "--dump-dom"]
        # Offline: no name resolves, and the browser asks for none of its own accord.
        flags += ["--host-resolver-rules=MAP * ~NOTFOUND", "--disable-background-networking"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        page = (tmp_path / "inspector.html").as_uri()
        command = [browser, *flags, f"--user-data-dir={tmp_path / 'profile'}", page]
        dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
        return json.loads(html.unescape(re.search('id="found">(.*?)</pre>', dom.stdout, re.S)[1]))

    return open_report


def test_figures_numbers_and_a_title_with_markup(browse, kinksweep, resonant):
    page = browse(resonant)
    # The outcomes; each scan's map, power, velocities, energy and fit; and one's delocalized modes.
    assert len(page["images"]) == 12
    assert all(decoded > 500 and shown > 250 for decoded, shown in page["images"])
    shown = [tuple(map(float, pair)) for pair in re.findall(r"([\d.]+) ± ([\d.]+)", page["text"])]
    for fit, name in itertools.product(kinksweep.export(resonant, "fits"), ("omega", "v_critical")):
        value, error = float(fit[name]), float(fit[f"{name}_error"])
        assert pytest.approx((value, error), abs=0.05 * error) in shown
    for window in kinksweep.export(resonant, "windows"):
        assert f"{float(window['v_center']):.7g}" in page["text"]
    assert re.search(r"commit (\S+)\)", kinksweep("--version").stdout)[1] in page["text"]
    assert page["title"] == page["heading"] == TITLE
    assert (resonant.parent / "job.toml").read_text() in page["code"]
    assert page["foreign"] == page["clipped"] == 0


def test_the_rerun_command_mends_the_failed_point(browse, kinksweep, with_failure, tmp_path):
    archive = shutil.copy(with_failure, tmp_path)
    page = browse(archive, "--figure-limit", 0)
    assert "Failed points: 1" in page["text"] and "energy error" in page["text"]
    program, *words = shlex.split(page["code"][0])
    assert program == "kinksweep"
    kinksweep(*words, "--set", "lattice.dx=0.005", "--set", "lattice.dt=0.002")
    assert kinksweep.status(archive)["failed"] == 0


def test_damage_is_named_and_voids_the_fit(plot, kinksweep, copy, tmp_path):
    with Archive(copy) as archive:
        omega = fitted(archive.scan(0).fit, "omega")
    overwrite(copy, "center/field", (3, 100), 7)
    plot("report", copy, "--figure-limit", 0, "-o", "report.html")
    page = (tmp_path / "report.html").read_text()
    assert "1 damaged" in page and "verify --repair" in page and omega not in page


def test_a_person_who_waits_sees_the_scans_counted(notebook, both_pairs, monkeypatch, capsys):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert main(["report", str(both_pairs), "--figure-limit", "0", "-o", "report.html"]) == 0
    assert "\r1/2 scans drawn" in capsys.readouterr().err
