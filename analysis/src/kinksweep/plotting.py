"""Any figure by its name, for scripts and notebooks as for the command line."""

import math
from collections.abc import Sequence
from contextlib import ExitStack
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from kinksweep.archive import Archive, only, to_number
from kinksweep.catalog import MODEL_FIGURES, OPTIONS
from kinksweep.errors import InputError, suggestion
from kinksweep.figures import modes, outcomes, potential, style
from kinksweep.figures.center_map import draw_map
from kinksweep.figures.collision import draw_collision
from kinksweep.figures.energy import draw_energy
from kinksweep.figures.grid import QUANTITIES, draw_grid
from kinksweep.figures.power_map import draw_power
from kinksweep.figures.resonance import draw_fit
from kinksweep.figures.style import ONE_COLUMN, TWO_COLUMNS, Drawing, Size
from kinksweep.figures.velocities import draw_velocities
from kinksweep.model import Model
from kinksweep.program import Axis
from kinksweep.scan import Scan
from kinksweep.spacetime import Spacetime

Source = str | PathLike[str] | Archive | Scan | Sequence[Scan] | Model | Spacetime

SMALL, WIDE, LARGE = (ONE_COLUMN, 2.9), (TWO_COLUMNS, 2.9), (TWO_COLUMNS, 4.0)
# With a legend of several rows.
TALL = (ONE_COLUMN, 3.3)
MAX_PIXELS, MAX_SIDE = 1e8, 3e4

OF_ONE_SCAN: dict[str, tuple[Any, Size]] = {
    "map": (draw_map, LARGE),
    "power": (draw_power, LARGE),
    "velocities": (draw_velocities, TALL),
    "fit": (draw_fit, SMALL),
    "delocalized": (modes.draw_delocalized, SMALL),
}


def axes_to_vary(model: Model, vary: Sequence[Sequence[Any]] | None) -> dict[str, Axis]:
    if vary is None and model.name == "piecewise":
        return modes.PIECEWISE_GRID
    if vary is None or len(vary) > 2:
        raise InputError("give --vary NAME FROM TO for one or two of the model's parameters")
    # Other models have their modes from an eigensolver, which is slower.
    count = 150 if model.name == "piecewise" else 120 if len(vary) == 1 else 25
    known = {name.lower(): name for name in model.parameters} | {k: k for k in model.parameters}
    return {
        known.get(name, name.lower()): (to_number(low), to_number(high), count)
        for name, low, high in vary
    }


def of_model(figure: str, model: Model, pair: str, options: dict[str, Any]) -> tuple[Drawing, Size]:
    if figure == "modes":
        vary = axes_to_vary(model, options.get("vary"))
        return partial(modes.draw_mode_count, model=model, vary=vary), SMALL
    if figure == "potential":
        return potential.potential_and_kinks(model), WIDE
    return modes.wells(model, pair or "antikink-kink", options.get("separation", 6)), WIDE


def of_scans(figure: str, scans: list[Scan], options: dict[str, Any]) -> tuple[Drawing, Size]:
    if figure in MODEL_FIGURES:
        one_model = all(scan.model == scans[0].model for scan in scans)
        scan = scans[0] if one_model else only(scans)
        return of_model(figure, scan.model, scan.pair, options)
    if figure == "grid":
        if (quantity := options.get("quantity", "v-critical").replace("_", "-")) not in QUANTITIES:
            raise InputError(f"a grid has no {quantity!r}; {suggestion(quantity, QUANTITIES)}")
        return partial(draw_grid, scans=scans, quantity=quantity), SMALL
    if figure == "outcomes":
        stacks = outcomes.stacks_of(scans, options.get("over"))
        one_row = all(len(stack) == 1 for _, stack in stacks) and len(stacks) <= 2
        size = (TWO_COLUMNS, 1.9) if one_row else style.size_of_panels(len(stacks))
        return partial(outcomes.draw_outcomes, scans=scans, **options), size
    if figure == "energy":
        size = TALL if len(scans) == 1 else style.size_of_panels(len(scans))
        return partial(draw_energy, scans=scans, **options), size
    draw, size = OF_ONE_SCAN[figure]
    return partial(draw, scan=only(scans), **options), size


def check_options(options: dict[str, Any]) -> None:
    if "v0" in options:
        low, high = options["v0"] if len(options["v0"]) == 2 else (math.nan, math.nan)
        if not low < high:
            raise InputError("--v0 takes the lower velocity first, and then a higher one")
    for name in ("t_max", "x_max", "omega_max", "separation"):
        if not options.get(name, 1) > 0:
            raise InputError(f"{name}={options[name]!r} is not above 0")


def check_output(path: Path, suffixes: tuple[str, ...] = (".png", ".pdf", ".svg")) -> None:
    """The suffix also keeps a slip of the hand from overwriting an archive."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"-o {path}: the name must end in {' or '.join(suffixes)}")
    if not path.parent.is_dir():
        raise InputError(f"-o {path}: there is no folder {path.parent}; create it")


def prepare(
    figure: str, source: Source, options: dict[str, Any], choice: dict[str, Any]
) -> tuple[Drawing, Size]:
    if isinstance(source, Archive) and figure != "collision":
        return of_scans(figure, source.require(**choice), options)
    pair = choice.pop("pair", "") if isinstance(source, Model) else ""
    if choice:
        takes = ", ".join(["size", "dpi", *OPTIONS[figure]])
        raise InputError(f"{figure} has no option {next(iter(choice))}; it takes {takes}")
    if figure == "collision":
        if isinstance(source, Spacetime):
            return partial(draw_collision, picture=source, **options), TALL
        raise InputError("collision draws a Spacetime, or a file from kinksweep collide -o")
    if isinstance(source, Model) and figure in MODEL_FIGURES:
        return of_model(figure, source, pair, options)
    scans: list[Any] = list(source) if isinstance(source, list | tuple) else [source]
    if not scans or not all(isinstance(scan, Scan) for scan in scans):
        raise InputError(f"{figure} draws an archive or scans of one, and was given {source!r}")
    return of_scans(figure, scans, options)


def plot(
    figure: str,
    source: Source,
    output: str | PathLike[str] | None = None,
    *,
    size: Size | None = None,
    dpi: float = 300,
    **keywords: Any,
) -> Figure:
    """Draws a figure of `kinksweep-plot`, saves it as `output` if that is given, and returns it.

    The keywords are the figure's options, as in `t_max=200`. Any others choose scans from an
    archive, as in `Archive.select`.
    """
    if figure not in OPTIONS:
        raise InputError(f"there is no figure {figure!r}; {suggestion(figure, OPTIONS)}")
    given = {name: value for name, value in keywords.items() if value is not None}
    options = {name: given.pop(name) for name in OPTIONS[figure] if name in given}
    check_options(options)
    if output is not None:
        check_output(Path(output))
    with ExitStack() as stack:
        if isinstance(source, str | PathLike):
            is_picture = figure == "collision"
            source = Spacetime.read(source) if is_picture else stack.enter_context(Archive(source))
        drawing, usual_size = prepare(figure, source, options, given)
        width, height = size or usual_size
        if width * height * dpi**2 > MAX_PIXELS or max(width, height) * dpi > MAX_SIDE:
            raise InputError("the figure would have too many pixels; lower --size or --dpi")
        drawn = style.figure_of(drawing, (width, height))
    if output is not None:
        drawn.savefig(Path(output), dpi=dpi)
    return drawn
