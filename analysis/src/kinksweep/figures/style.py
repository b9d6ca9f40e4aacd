"""Sizes, colours and labels that all figures share."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from string import ascii_lowercase
from typing import IO

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from kinksweep.model import Model, number_text
from kinksweep.scan import Scan

Panel = Figure | SubFigure
Drawing = Callable[[Panel], None]

# In inches, as the Physical Review sets them.
ONE_COLUMN = 3.4
TWO_COLUMNS = 7.0

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
BLUE, VERMILION, GREEN, ORANGE = "#0072b2", "#d55e00", "#009e73", "#e69f00"
PURPLE, SKY = "#cc79a7", "#56b4e9"
GREY, LIGHT_GREY = "#666666", "#d9d9d9"
CYCLE = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY)
# Escapes by their number of bounces; the last stands for more too.
ESCAPES = {
    "no bounce": GREEN,
    "1 bounce": SKY,
    "2 bounces": VERMILION,
    "3 bounces": ORANGE,
    "4 or more": PURPLE,
}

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


def save(
    drawing: Drawing,
    target: Path | IO[bytes],
    size: tuple[float, float],
    dpi: float = 300,
) -> None:
    """Draws a figure of `size` inches, in the format of the file's suffix, or else as PNG."""
    with settings():
        figure = Figure(figsize=size, layout="constrained")
        drawing(figure)
        figure.savefig(target, dpi=dpi)


def side_by_side(*drawings: Drawing) -> Drawing:
    """Lettered panels, two to a row."""

    def draw(figure: Panel) -> None:
        panels = figure.subfigures((len(drawings) + 1) // 2, 2, squeeze=False).flat
        for letter, panel, drawing in zip(ascii_lowercase, panels, drawings, strict=False):
            drawing(panel)
            panel.text(0.01, 0.985, f"({letter})", va="top", weight="bold")

    return draw


def legend_below(panel: Panel, handles: Sequence[Artist] | None = None, columns: int = 4) -> None:
    """Outside the axes, where it hides no data."""
    panel.legend(handles=handles, loc="outside lower center", ncols=columns)


def say_instead(axes: Axes, message: str) -> None:
    axes.text(0.5, 0.5, message, transform=axes.transAxes, ha="center", va="center", color=GREY)


def symbol_of(parameter: str, model: str) -> str:
    symbols = {
        ("piecewise", "a2"): "$A^2$",
        ("piecewise", "c2"): "$C^2$",
        ("double-sine-gordon", "r"): "$R$",
        (model, "x0"): "$X_0$",
    }
    return symbols.get((model, parameter), parameter)


def model_title(model: Model) -> str:
    names = {"piecewise": [], "phi4": [r"$\phi^4$"], "phi6": [r"$\phi^6$"]}
    values = [
        f"{symbol_of(k, model.name)} = {number_text(v, 5)}" for k, v in model.parameters.items()
    ]
    return ", ".join([*names.get(model.name, [model.name]), *values])


def scan_title(scan: Scan) -> str:
    return f"{scan.pair}, {model_title(scan.model)}"
