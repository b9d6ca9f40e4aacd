"""From the parsed command line to the files."""

from argparse import Namespace
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

from kinksweep.archive import Archive, to_number
from kinksweep.catalog import MODEL_FIGURES
from kinksweep.errors import InputError
from kinksweep.figures import modes, potential, resonance
from kinksweep.figures.center_map import draw_map
from kinksweep.figures.collision import draw_collision
from kinksweep.figures.grid import draw_grid
from kinksweep.figures.style import ONE_COLUMN, TWO_COLUMNS, Drawing, save
from kinksweep.model import Model
from kinksweep.paper import draw_paper
from kinksweep.program import Axis
from kinksweep.report import report
from kinksweep.spacetime import Spacetime

SIZES = {"map": (TWO_COLUMNS, 4.0), "potential": (TWO_COLUMNS, 2.9), "wells": (TWO_COLUMNS, 2.9)}
MAX_PIXELS = 1e8


def parameters_of(arguments: Namespace) -> dict[str, float]:
    given = {name: text for name in ("a2", "c2") if (text := getattr(arguments, name)) is not None}
    for setting in arguments.param or []:
        name, equals, text = (part.strip().lower() for part in setting.partition("="))
        if not equals or name in ("", "id", "model", "pair"):
            raise InputError(f"--param {setting}: write a parameter's NAME=VALUE, as in r=1.5")
        if name in given:
            raise InputError(f"--param: {name} is given twice; keep one")
        given[name] = text
    return {name: to_number(text) for name, text in given.items()}


def choice_of(arguments: Namespace) -> dict[str, Any]:
    named = {"id": arguments.scan, "model": arguments.model, "pair": arguments.pair}
    return {**named, **parameters_of(arguments)}


def model_and_pair(archive: Archive | None, arguments: Namespace) -> tuple[Model, str]:
    if archive is None:
        if arguments.scan is not None:
            raise InputError("--scan chooses from an archive; name one")
        name = arguments.model or ("custom" if arguments.potential else "piecewise")
        model = Model(name.lower(), parameters_of(arguments), arguments.potential, arguments.vacua)
        return model, arguments.pair or "antikink-kink"
    if arguments.potential or arguments.vacua:
        raise InputError("give either an archive or --potential and --vacua")
    scans = archive.require(**choice_of(arguments))
    one_model = all(scan.model == scans[0].model for scan in scans)
    scan = scans[0] if one_model else archive.scan(**choice_of(arguments))
    return scan.model, scan.pair


def axes_to_vary(model: Model, vary: list[list[str]] | None) -> dict[str, Axis]:
    if vary is None and model.name == "piecewise":
        return modes.PIECEWISE_GRID
    if vary is None or len(vary) > 2:
        raise InputError("give --vary NAME FROM TO for one or two of the model's parameters")
    # Other models have their modes from an eigensolver, which is slower.
    count = 150 if model.name == "piecewise" else 120 if len(vary) == 1 else 25
    return {name.lower(): (to_number(low), to_number(high), count) for name, low, high in vary}


def model_drawing(figure: str, archive: Archive | None, arguments: Namespace) -> Drawing:
    model, pair = model_and_pair(archive, arguments)
    if figure == "modes":
        return partial(modes.draw_mode_count, model=model, vary=axes_to_vary(model, arguments.vary))
    if figure == "potential":
        return potential.potential_and_kinks(model)
    return modes.wells(model, pair, arguments.separation)


def archive_drawing(figure: str, archive: Archive, arguments: Namespace) -> Drawing:
    if figure == "grid":
        scans = archive.require(**choice_of(arguments))
        return partial(draw_grid, scans=scans, quantity=arguments.quantity)
    scan = archive.scan(**choice_of(arguments))
    if figure == "fit":
        return partial(resonance.draw_fit, scan=scan)
    if figure == "delocalized":
        return partial(modes.draw_delocalized, scan=scan)
    v0 = tuple(arguments.v0) if arguments.v0 else None
    if v0 and v0[0] >= v0[1]:
        raise InputError("--v0 takes the lower velocity first, and then a higher one")
    if figure == "velocities":
        return partial(resonance.draw_velocities, scan=scan, v0=v0)
    return partial(draw_map, scan=scan, v0=v0, t_max=arguments.t_max)


def check_output(path: Path, suffixes: tuple[str, ...]) -> None:
    """The suffix also keeps a slip of the hand from overwriting an archive."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"-o {path}: the name must end in {' or '.join(suffixes)}")
    if not path.parent.is_dir():
        raise InputError(f"-o {path}: there is no folder {path.parent}; create it")


def write_figure(figure: str, arguments: Namespace) -> None:
    check_output(arguments.output, (".png", ".pdf", ".svg"))
    width, height = arguments.size or SIZES.get(figure, (ONE_COLUMN, 2.9))
    if width * height * arguments.dpi**2 > MAX_PIXELS or max(width, height) * arguments.dpi > 3e4:
        raise InputError("the figure would have too many pixels; lower --size or --dpi")
    with ExitStack() as stack:
        if figure == "collision":
            limits = {name: getattr(arguments, name) for name in ("energy", "x_max", "t_max")}
            picture = Spacetime.read(arguments.source)
            drawing: Drawing = partial(draw_collision, picture=picture, **limits)
        else:
            archive = stack.enter_context(Archive(arguments.source)) if arguments.source else None
            if archive is None or figure in MODEL_FIGURES:
                drawing = model_drawing(figure, archive, arguments)
            else:
                drawing = archive_drawing(figure, archive, arguments)
        save(drawing, arguments.output, (width, height), arguments.dpi)


def write_report(arguments: Namespace) -> None:
    check_output(arguments.output, (".html", ".htm"))
    with Archive(arguments.source) as archive:
        page = report(archive, archive.require(**choice_of(arguments)), arguments.figure_limit)
    arguments.output.write_text(page, encoding="utf-8", errors="replace")


def execute(figure: str, arguments: Namespace) -> None:
    if figure == "paper":
        for file in draw_paper(arguments.source, arguments.output, arguments.format, arguments.dpi):
            print(file, flush=True)
    elif figure == "report":
        write_report(arguments)
    else:
        write_figure(figure, arguments)
