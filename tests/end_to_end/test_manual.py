"""The README and the manual's examples run as printed, and their links hold."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from matplotlib.image import imread

from conftest import ROOT
from kinksweep import Archive
from manual import blocks

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
ILLUSTRATED = [ROOT / "docs/start/concepts.md", *sorted((ROOT / "docs/how-to").glob("*.md"))]


@pytest.fixture
def checkout(kinksweep, tmp_path):
    """As scripts/test leaves one: with the program in build/, and this environment as .venv/."""
    for name in ("analysis", "jobs", "slurm"):
        (tmp_path / name).symlink_to(ROOT / name)
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    for folder in ("build", ".venv"):
        (tmp_path / folder).mkdir()
    (tmp_path / "build" / "kinksweep").symlink_to(kinksweep.path)
    for name in ("bin", "lib", "pyvenv.cfg"):
        (tmp_path / ".venv" / name).symlink_to(Path(sys.prefix, name))
    shutil.copy(ROOT / "analysis" / "pyproject.toml", tmp_path / ".venv" / ".installed-analysis")
    return tmp_path


def run(kinksweep, *command, **env):
    inherited = {name: text for name, text in kinksweep.env.items() if "KINKSWEEP" not in name}
    options = {"cwd": kinksweep.folder, "env": inherited | env, "encoding": "utf-8"}
    result = subprocess.run(command, capture_output=True, timeout=1800, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def run_python(kinksweep, page):
    code = "\n".join(blocks(page, "python"))
    path = os.pathsep.join([str(kinksweep.path.parent), kinksweep.env["PATH"]])
    return run(kinksweep, sys.executable, "-W", "error::UserWarning", "-c", code, PATH=path)


def test_no_block_of_the_readme_escapes_these_tests():
    """test_install.py runs the Python block."""
    fences = re.findall(r"^ *```(.*)$", (ROOT / "README.md").read_text(), re.MULTILINE)
    assert fences[::2] == ["sh", "sh", "python", "toml", "sh"]


def test_the_demo_finds_the_papers_frequency(kinksweep, checkout):
    demo, tests = blocks("README.md", "sh")[0].splitlines()
    # The second command is what runs this test.
    assert tests.startswith("scripts/test ")
    run(kinksweep, "bash", "-ec", demo, KINKSWEEP=str(kinksweep.path))
    archive = "results/quickstart.h5"
    (fit,) = kinksweep.export(archive, "fits")
    assert float(fit["omega"]) == pytest.approx(1.500, rel=0.02)
    assert float(fit["omega_theory"]) == pytest.approx(1.532859, abs=1e-6)
    assert (fit["driver"], fit["unresolved"]) == ("localized", "")
    assert "not drawn" not in (checkout / "results/quickstart.html").read_text()

    # The colours of a stopped point are pale, and those of the field never are.
    picture = imread(checkout / "results/quickstart-map.png")
    assert picture[80:400, 80:760, :3].min(axis=2).max() < 0.6

    table = ["python3", "scripts/lib/paper_table.py", kinksweep.path, archive]
    shown = subprocess.run(table, cwd=checkout, capture_output=True, text=True, check=False)
    assert "1 of 10 frequencies are within bounds" in shown.stdout and shown.returncode == 1


def test_the_readme_on_the_command_line(kinksweep, checkout):
    (checkout / "job.toml").write_text(*blocks("README.md", "toml"))
    shown = run(kinksweep, "bash", "-ec", "".join(blocks("README.md", "sh")[1:]), PIP_NO_INDEX="1")
    assert "point,kind,position,velocity,energy" in shown and "#SBATCH" in shown
    assert {"bion", "pair"} <= {row["final_state"] for row in kinksweep.export("job.h5", "points")}
    page = (checkout / "report.html").read_text()
    assert "the final state changes at v0" in page and "not drawn" not in page
    assert "need not be a threshold: the decided points lie up to 0.01 apart" in page


def test_the_tutorial_prints_what_it_says(kinksweep, tmp_path):
    shown = run_python(kinksweep, "docs/start/tutorial.md")
    modes, first, second = blocks("docs/start/tutorial.md", "text")
    assert modes in shown
    for start, v_out in re.findall(r"^(\d.*) (\S+)$", first, re.MULTILINE):
        found = re.search(rf"^{start} (\S+)$", shown, re.MULTILINE)[1]
        assert float(found) == pytest.approx(float(v_out), abs=1e-3, nan_ok=True)
    for n, low, high in re.findall(r"^\d+ +(\d\.0) +(\S+) +(\S+)", second, re.MULTILINE):
        found = re.search(rf"^\d+ +{n} +(\S+) +(\S+)", shown, re.MULTILINE).groups()
        assert list(map(float, found)) == pytest.approx([float(low), float(high)], abs=1e-4)
    for name in ("v_c", "ω"):
        said, found = (re.search(rf"{name} = (\S+) ± ([\d.]+)", text) for text in (second, shown))
        assert float(found[1]) == pytest.approx(float(said[1]), abs=float(said[2]))
        assert float(found[2]) == pytest.approx(float(said[2]), rel=0.5)
    assert {"tutorial-map.png", "tutorial-fit.pdf"} <= {file.name for file in tmp_path.iterdir()}
    with Archive(tmp_path / "tutorial.h5") as archive:
        assert len(archive.scan().points) == len(kinksweep.export("tutorial.h5", "points"))
    assert kinksweep.export("tutorial.h5", "lattice_points")


def test_the_python_page(kinksweep):
    assert "'v_out' (wobble: 3)" in run_python(kinksweep, "docs/reference/python.md")
    # Its scans stack although their velocities differ.
    with Archive(kinksweep.folder / "phi4.h5") as archive:
        assert len({tuple(scan.points["v0"]) for scan in archive.scans}) > 1


@pytest.mark.parametrize("page", ILLUSTRATED, ids=lambda page: page.stem)
def test_a_page_draws_its_own_figures(kinksweep, checkout, page):
    commands = "".join(blocks(page, "sh"))
    run(kinksweep, "bash", "-ec", blocks("README.md", "sh")[1].splitlines()[0] + "\n" + commands)
    drawn = {picture.name for picture in checkout.glob("*.png")}
    shown = set(re.findall(r"images/(\S+\.png)", page.read_text())) - {"tutorial-map.png"}
    assert drawn == shown != set()
    for job in blocks(page, "toml"):
        lines = (ROOT / re.search(r"run (jobs/\S+)", commands)[1]).read_text().splitlines()
        assert job.splitlines() == [line for line in lines if not line.startswith("#")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_holds_and_the_contents_list_every_page():
    broken = []
    for page in PAGES:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []
    contents = (ROOT / "docs/index.md").read_text()
    names = [page.relative_to(ROOT / "docs").as_posix() for page in PAGES[1:]]
    assert [name for name in names if f"({name})" not in contents] == ["index.md"]
