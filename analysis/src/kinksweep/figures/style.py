"""Sizes, colours and labels that all figures share."""

import io
import math
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from string import ascii_lowercase
from typing import IO, Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from kinksweep.errors import warn
from kinksweep.model import Model, number_text
from kinksweep.scan import Scan

Panel = Figure | SubFigure
Drawing = Callable[[Panel], None]
# Keywords that say how a line or a marker looks.
Look = dict[str, Any]
Size = tuple[float, float]

# In inches, as the Physical Review sets them.
ONE_COLUMN = 3.4
TWO_COLUMNS = 7.0
# Room for a legend that panels share, and on both sides of a title.
KEY_HEIGHT, TITLE_MARGINS = 0.6, 0.75
# In points.
NOTE_SIZE = 6.5
# In letters. A title says "custom" for a longer one.
LONGEST_FORMULA = 40
# What fits on a page.
MAX_PANELS = 8
# Above this many markers, a vector file embeds them as an image.
MAX_VECTOR_MARKERS = 5000

GREEK = {"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda"}
GREEK |= {"mu", "nu", "xi", "rho", "sigma", "tau", "chi", "psi", "omega"}

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
BLUE, VERMILION, GREEN, ORANGE = "#0072b2", "#d55e00", "#009e73", "#e69f00"
PURPLE, SKY = "#cc79a7", "#56b4e9"
GREY, LIGHT_GREY = "#666666", "#d9d9d9"
CYCLE = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY)
# Escapes by their number of bounces; the last stands for more too.
ESCAPES = {
    "no bounce": "#00664f",
    "1 bounce": "#66bbff",
    "2 bounces": VERMILION,
    "3 bounces": ORANGE,
    "4 or more": "#a8559c",
}
OBJECT_MARKERS = {"kink": "^", "antikink": "v", "oscillon": "o"}

settings = partial(
    matplotlib.rc_context,
    {
        "font.size": 8,
        "axes.titlesize": 8,
        "axes.formatter.useoffset": False,
        "axes.linewidth": 0.6,
        "lines.linewidth": 1.2,
        "lines.markersize": 3.5,
        "legend.fontsize": 7,
        "legend.frameon": False,
        "legend.columnspacing": 1.0,
        "legend.handlelength": 1.4,
        "legend.handletextpad": 0.5,
        "xtick.labelsize": 7,
        "ytick.labelsize": 7,
        # Journals refuse Type 3 fonts.
        "pdf.fonttype": 42,
    },
)


class PrintFigure(Figure):
    """Keeps the settings whenever it is saved, and shows itself in a notebook."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with settings():
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=130)
        return picture.getvalue()


def figure_of(drawing: Drawing, size: Size) -> Figure:
    with settings():
        figure = PrintFigure(figsize=size, layout="constrained")
        drawing(figure)
    return figure


def save(drawing: Drawing, target: Path | IO[bytes], size: Size, dpi: float = 300) -> None:
    """Draws a figure of `size` inches, in the format of the file's suffix, or else as PNG."""
    figure_of(drawing, size).savefig(target, dpi=dpi)


def inches(panel: Panel) -> float:
    """The panel's width."""
    return float(panel.bbox.width / panel.dpi)


def lettered(figure: Panel, count: int) -> list[Panel]:
    """Two to a row."""
    panels = list(figure.subfigures((count + 1) // 2, 2, squeeze=False).flat)[:count]
    for letter, panel in zip(ascii_lowercase, panels, strict=False):
        panel.text(0.01, 0.985, f"({letter})", va="top", weight="bold")
    return panels


def side_by_side(*drawings: Drawing) -> Drawing:
    def draw(figure: Panel) -> None:
        for panel, drawing in zip(lettered(figure, len(drawings)), drawings, strict=True):
            drawing(panel)

    return draw


def above_key(panel: Panel) -> tuple[Panel, Panel]:
    """Room for several panels, and below it for the legend that they share."""
    height = panel.bbox.height / panel.dpi
    ratios = (max(height - KEY_HEIGHT, KEY_HEIGHT), KEY_HEIGHT)
    above, key = panel.subfigures(2, 1, height_ratios=ratios, squeeze=False).flat
    return above, key


def panels_and_key(panel: Panel, count: int) -> tuple[list[Panel], Panel]:
    if count == 1:
        return [panel], panel
    above, key = above_key(panel)
    return lettered(above, count), key


def size_of_panels(count: int) -> Size:
    return TWO_COLUMNS, KEY_HEIGHT + (2.8 if count <= 2 else 2.2 * ((count + 1) // 2))


def width_of(text: str, font_size: float) -> float:
    """In inches."""
    font = FontProperties(size=font_size)
    points = text_to_path.get_text_width_height_descent(text, font, ismath=text.count("$") > 1)[0]
    return float(points) / 72


def wrapped(words: Sequence[str], separator: str, width: float, font_size: float) -> str:
    lines = [words[0]]
    for word in words[1:]:
        if width_of(longer := lines[-1] + separator + word, font_size) <= width:
            lines[-1] = longer
        else:
            lines[-1:] = [lines[-1] + separator.strip(), word]
    return "\n".join(lines)


def fitted_to(panel: Panel, title: str) -> str:
    """The title, broken at commas where it would reach a panel's letter or edge."""
    width = inches(panel) - TITLE_MARGINS
    return wrapped(title.split(", "), ", ", width, matplotlib.rcParams["font.size"])


def legend_columns(panel: Panel, labels: Sequence[str]) -> int:
    """The fewest columns that give the fewest rows within the panel's width."""
    now = matplotlib.rcParams
    size = FontProperties(size=now["legend.fontsize"]).get_size_in_points()
    ems = now["legend.handlelength"] + now["legend.handletextpad"] + now["legend.columnspacing"]
    beside = ems * size / 72
    widths = np.array([1.03 * width_of(label, size) + beside for label in labels])
    for rows in range(1, len(labels)):
        columns = math.ceil(len(labels) / rows)
        if sum(part.max() for part in np.array_split(widths, columns)) < inches(panel) - 0.1:
            return columns
    return 1


def legend_below(
    panel: Panel,
    handles: Sequence[Artist] | None = None,
    columns: int | None = None,
    notes: Sequence[str] = (),
) -> None:
    """Outside the axes, where it hides no data. `notes` say what the figure lacks."""
    if handles is None:
        handles = [item for axes in panel.axes for item in axes.get_legend_handles_labels()[0]]
    for note in notes:
        warn(note)
    if not handles and not notes:
        return
    words = " ".join(notes).replace("$", r"\$").split(" ")
    panel.legend(
        handles=handles,
        loc="outside lower center",
        ncols=columns or legend_columns(panel, [str(handle.get_label()) for handle in handles]),
        title=wrapped(words, " ", 0.97 * inches(panel) - 0.25, NOTE_SIZE),
        title_fontproperties={"size": NOTE_SIZE, "style": "italic"},
    )


def say_instead(axes: Axes, message: str) -> None:
    axes.text(0.5, 0.5, message, transform=axes.transAxes, ha="center", va="center", color=GREY)


def symbol_of(parameter: str, model: str) -> str:
    symbols = {
        ("piecewise", "a2"): "$A^2$",
        ("piecewise", "c2"): "$C^2$",
        ("double-sine-gordon", "r"): "$R$",
        (model, "x0"): "$X_0$",
        (model, "wobble_phase"): "phase",
    }
    return symbols.get((model, parameter), rf"$\{parameter}$" if parameter in GREEK else parameter)


def model_title(model: Model) -> str:
    names = {"piecewise": [], "phi4": [r"$\phi^4$"], "phi6": [r"$\phi^6$"]}
    if 0 < len(formula := " ".join(model.potential.split())) <= LONGEST_FORMULA:
        names[model.name] = ["$V$ = " + re.sub(r"\bphi", "φ", formula).replace("-", "−")]
    values = [
        f"{symbol_of(k, model.name)} = {number_text(v, 5)}".replace("= -", "= −")
        for k, v in model.parameters.items()
    ]
    return ", ".join([*names.get(model.name, [model.name]), *values])


def scan_title(scan: Scan, without: Collection[str] = ()) -> str:
    values = {**scan.model.parameters, **scan.wobble}
    shown = replace(scan.model, parameters={k: v for k, v in values.items() if k not in without})
    return f"{scan.start}, {model_title(shown)}".rstrip(", ")
