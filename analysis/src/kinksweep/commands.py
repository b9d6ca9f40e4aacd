"""From the parsed command line to the files."""

from argparse import Namespace
from typing import Any

from kinksweep.archive import Archive, to_number
from kinksweep.catalog import MODEL_FIGURES, OPTIONS
from kinksweep.errors import InputError
from kinksweep.model import Model
from kinksweep.paper import draw_paper
from kinksweep.plotting import check_output, plot
from kinksweep.report import report


def parameters_of(arguments: Namespace) -> dict[str, float]:
    given = {name: text for name in ("a2", "c2") if (text := getattr(arguments, name)) is not None}
    for setting in arguments.param or []:
        name, equals, text = (part.strip() for part in setting.partition("="))
        if not equals or name.lower() in ("", "id", "model", "pair"):
            raise InputError(f"--param {setting}: write a parameter's NAME=VALUE, as in r=1.5")
        if name in given:
            raise InputError(f"--param: {name} is given twice; keep one")
        given[name] = text
    return {name: to_number(text) for name, text in given.items()}


def choice_of(arguments: Namespace) -> dict[str, Any]:
    named = {"id": arguments.scan, "model": arguments.model, "pair": arguments.pair}
    return {**named, **parameters_of(arguments)}


def model_of_flags(arguments: Namespace) -> Model:
    if arguments.scan is not None:
        raise InputError("--scan chooses from an archive; name one")
    name = arguments.model or ("custom" if arguments.potential else "piecewise")
    return Model(name.lower(), parameters_of(arguments), arguments.potential, arguments.vacua)


def write_figure(figure: str, arguments: Namespace) -> None:
    check_output(arguments.output)
    options = {name: getattr(arguments, name) for name in (*OPTIONS[figure], "size", "dpi")}
    options["output"] = arguments.output
    if figure == "collision":
        plot(figure, arguments.source, **options)
    elif arguments.source is None:
        plot(figure, model_of_flags(arguments), pair=arguments.pair, **options)
    elif figure in MODEL_FIGURES and (arguments.potential or arguments.vacua):
        raise InputError("give either an archive or --potential and --vacua")
    else:
        with Archive(arguments.source) as archive:
            plot(figure, archive.require(**choice_of(arguments)), **options)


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
