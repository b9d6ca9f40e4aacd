"""Archives from the real program, and kinksweep-plot run within the test's process."""

import itertools
import shutil

import h5py
import pytest
from matplotlib.figure import Figure, FigureBase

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

MODELS = """
[[sweep]]
model = "custom"
pair = "kink-antikink"
potential = "g * (w^2 - phi^2)^2"
vacua = ["-w", "w"]
g = [0.4, 0.5]
w = [0.9, 1, 1.1]
v0 = "0.1:0.5:9"
"""
MODELS += "".join(
    f'[[sweep]]\nmodel = "{model}"\npair = "antikink-kink"\nv0 = [0.3, 0.4]\n'
    for model in ("phi4", "phi6", "sine-gordon")
)

COARSE = """\
[lattice]
dx = 0.05
dt = 0.025
half_width = 80
t_max = 90
[checks]
energy_tolerance = 0.02
"""

BOTH_PAIRS = """
[[sweep]]
pair = ["antikink-kink", "kink-antikink"]
a2 = "8/3"
c2 = "8/3"
v0 = [0.4, 0.45, 0.5, 0.55]
"""

OTHER_KINKS = """
[[sweep]]
model = "phi4"
pair = "kink-antikink"
wobble = 0.1
v0 = [0.4, 0.5]

[[sweep]]
model = "sine-gordon"
v0 = [0.5, 0.6]
kinks = [
  { from = 0, to = "2*pi", x = -15, v = "v0" },
  { to = "4*pi", x = 0, v = 0 },
  { to = "2*pi", x = 12, v = "-v0" },
]

[[sweep]]
model = "custom"
potential = "g * (phi * (phi - 1) * (phi - 2) * (1 + phi) / 2)^2"
vacua = [0, 1]
g = 0.5
v0 = [0.5, 0.6]
kinks = [{ from = 1, to = 2, x = -12, v = "v0" }, { to = 1, x = 0, v = 0 }]

[[sweep]]
model = "custom"
potential = "h * phi^4 * (1 - phi^2)^2"
vacua = [0, 1]
h = 0.5
pair = "antikink-kink"
x0 = 25
v0 = [0.4, 0.5]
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
    job = TINY_LATTICE + TINY_SWEEP.split("v0")[0] + "v0 = [0.3, 0.4, 0.5, 0.999]"
    return sweep(tmp_path_factory, "it's failing", job, code=3)


@pytest.fixture(scope="session")
def models(tmp_path_factory):
    return sweep(tmp_path_factory, "models", TINY_LATTICE + MODELS)


@pytest.fixture(scope="session")
def both_pairs(tmp_path_factory):
    return sweep(tmp_path_factory, "both", COARSE + BOTH_PAIRS)


@pytest.fixture(scope="session")
def other_kinks(tmp_path_factory):
    """Wobbling kinks, three kinks, an uneven pair in another sector, and long tails."""
    return sweep(tmp_path_factory, "other", COARSE + OTHER_KINKS)


@pytest.fixture(scope="session")
def unfinished(tmp_path_factory):
    """One scan of four points, as a kill leaves it just before the last one's status is written."""
    job = COARSE + BOTH_PAIRS.replace(', "kink-antikink"', "")
    archive = sweep(tmp_path_factory, "unfinished", job)
    overwrite(archive, "points/status", 3, b"pending")
    return archive


@pytest.fixture
def undrawn(monkeypatch):
    """The figures that would have been saved. Rendering is most of a figure's cost."""
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    return figures


@pytest.fixture
def drawn(monkeypatch):
    """The figures that were saved, each checked for clipped and overlapping labels."""
    figures = []
    savefig = Figure.savefig

    def save_and_check(figure, *arguments, **options):
        figure.set_dpi(options["dpi"])
        savefig(figure, *arguments, **options)
        figures.append(figure)
        # A vector file leaves the labels placed for another resolution.
        if not str(arguments[0]).endswith(".png"):
            figure.draw_without_rendering()
        panels = figure.findobj(FigureBase)
        labels = [item for panel in panels for item in (*panel.legends, *panel.texts)]
        for axes in figure.axes:
            texts = (axes.title, axes.xaxis.label, axes.yaxis.label)
            labels += [text for text in texts if text.get_text()]
        boxes = [label.get_window_extent() for label in labels]
        page = figure.bbox.padded(1)
        assert all(page.contains(*box.min) and page.contains(*box.max) for box in boxes)
        assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))

    monkeypatch.setattr(Figure, "savefig", save_and_check)
    return figures


@pytest.fixture
def copy(resonant, tmp_path):
    return shutil.copy(resonant, tmp_path / "copy.h5")


@pytest.fixture
def notebook(kinksweep, tmp_path, monkeypatch):
    """The Python package finds the program under test, and works in tmp_path."""
    monkeypatch.chdir(tmp_path)
    for name, text in (kinksweep.env | {"KINKSWEEP": str(kinksweep.path)}).items():
        monkeypatch.setenv(name, text)


@pytest.fixture
def plot(notebook, capsys):
    """plot("map", archive, "-o", "map.png", code=0) returns the error output."""

    def run(*words, code=0, warnings=0):
        returned = main([str(word) for word in words])
        errors = capsys.readouterr().err
        assert returned == code, errors
        assert errors.count("\n") == (1 if code else warnings), errors
        return errors

    return run
