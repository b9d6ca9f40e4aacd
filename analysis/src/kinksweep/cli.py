"""The command line of kinksweep-plot."""

import argparse
import difflib
import os
import sys
import warnings
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import NoReturn

from kinksweep.archive import to_number
from kinksweep.catalog import FIGURES, MODEL_FIGURES, OPTIONS
from kinksweep.errors import InputError, KinksweepError, KinksweepWarning
from kinksweep.model import PAIRS

EXAMPLES = {
    "outcomes": "sweep.h5 --pair antikink-kink --over a2 -o outcomes.pdf",
    "energy": "sweep.h5 --a2 8/3 -o energy.pdf",
    "grid": "sweep.h5 --quantity v-critical --pair antikink-kink -o grid.pdf",
    "potential": "--a2 3 --c2 4 -o potential.pdf",
    "wells": "--a2 3 --c2 6 --separation 6 -o wells.pdf",
    "modes": "--model double-sine-gordon --vary r 0.2 3 -o modes.pdf",
    "collision": "collision.h5 --energy -o collision.png",
    "report": "sweep.h5 -o report.html",
    "paper": "results/paper -o results/paper/figures",
}


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")


def positive(text: str) -> float:
    try:
        value = to_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from error
    if value <= 0:
        raise argparse.ArgumentTypeError(f"{text} is not above 0")
    return value


def add_input(parser: Parser, figure: str) -> None:
    add = parser.add_argument
    if figure == "paper":
        add("source", type=Path, metavar="FOLDER", help="holds the archives")
    elif figure == "collision":
        add("source", type=Path, metavar="FILE", help="written by kinksweep collide -o")
    else:
        optional = figure in MODEL_FIGURES
        what = "optional: take the model from one of its scans" if optional else "a sweep's archive"
        add("source", type=Path, metavar="ARCHIVE", nargs="?" if optional else None, help=what)
        add("--scan", type=int, metavar="ID", help="choose a scan by its id, or by these:")
        add("--model", metavar="NAME", help="the model's name")
        add("--pair", type=str.lower, choices=PAIRS, metavar="PAIR", help=" or ".join(PAIRS))
        add("--a2", metavar="X", help="piecewise: the squared mass of the vacuum at 0")
        add("--c2", metavar="X", help="piecewise: the squared mass of the outer vacua")
        add("--param", metavar="NAME=X", action="append", help="any parameter, x0 or wobble")
    if figure in MODEL_FIGURES:
        add("--potential", metavar="FORMULA", default="", help="custom, without an archive: V(phi)")
        add("--vacua", metavar="LOW,HIGH", default="", help="and the vacua that its kink joins")


def add_content(parser: Parser, figure: str) -> None:
    add = parser.add_argument
    if "v0" in OPTIONS.get(figure, ()):
        add("--v0", nargs=2, type=to_number, metavar=("FROM", "TO"), help="show only these v0")
    if "t_max" in OPTIONS.get(figure, ()):
        add("--t-max", type=positive, default=float("inf"), metavar="T", help="show up to this t")
    if figure == "collision":
        add("--x-max", type=positive, default=float("inf"), metavar="X", help="show up to this |x|")
        add("--energy", action="store_true", help="the energy density instead of the field")
    elif figure == "outcomes":
        described = "the parameter along the rows; by default the one with the most values"
        add("--over", metavar="NAME", help=described)
    elif figure == "energy":
        add("--linear", action="store_true", help="a linear scale instead of a logarithmic one")
    elif figure == "power":
        add("--omega-max", type=positive, metavar="X", help="show up to this frequency")
    elif figure == "grid":
        names = ("v-critical", "omega", "windows")
        described = f"one of {', '.join(names)}; by default the first"
        add("--quantity", choices=names, default=names[0], metavar="NAME", help=described)
    elif figure == "wells":
        add("--separation", type=positive, default=6.0, metavar="D", help="the pair's; default 6")
    elif figure == "modes":
        described = "once or twice; for piecewise, by default a2 and c2 up to 15"
        add("--vary", nargs=3, action="append", metavar=("NAME", "FROM", "TO"), help=described)
    elif figure == "report":
        add("--figure-limit", type=int, default=50, metavar="N", help="scans to draw; default 50")


def add_output(parser: Parser, figure: str) -> None:
    add = parser.add_argument
    what = {"paper": "the folder for the figures", "report": "a .html file"}
    described = what.get(figure, "a .png, .pdf or .svg file")
    add("-o", "--output", type=Path, required=True, metavar="PATH", help=described)
    if figure == "paper":
        kinds = ("png", "pdf", "svg")
        add("--format", choices=kinds, default="png", metavar="KIND", help="one of png, pdf, svg")
    elif figure != "report":
        add("--size", nargs=2, type=positive, metavar=("WIDTH", "HEIGHT"), help="in inches")
    if figure != "report":
        add("--dpi", type=positive, default=300, metavar="N", help="dots an inch; default 300")


def overview() -> str:
    listed = "".join(f"  {name:<13}{summary}\n" for name, summary in FIGURES.items())
    return (
        "Figures and reports from the archives of kinksweep.\n\n"
        f"Usage: kinksweep-plot FIGURE ARCHIVE -o FILE [OPTIONS]\n\nFigures:\n{listed}\n"
        "kinksweep-plot FIGURE --help shows a figure's options and an example."
    )


def parse(figure: str, words: Sequence[str]) -> argparse.Namespace:
    if figure not in FIGURES:
        close = difflib.get_close_matches(figure, FIGURES, n=1)
        mend = f"did you mean {close[0]}?" if close else "see kinksweep-plot --help"
        raise InputError(f"there is no figure {figure!r}; {mend}")
    example = EXAMPLES.get(figure, f"sweep.h5 --pair antikink-kink --a2 8/3 -o {figure}.png")
    parser = Parser(
        prog=f"kinksweep-plot {figure}",
        description=f"Draws {FIGURES[figure]}.",
        epilog=f"Example:\n  kinksweep-plot {figure} {example}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    for add_arguments in (add_input, add_content, add_output):
        add_arguments(parser, figure)
    return parser.parse_intermixed_args(words)


def run(words: Sequence[str]) -> None:
    if not words:
        raise InputError("name a figure; see kinksweep-plot --help")
    if words[0] in ("-h", "--help"):
        print(overview())
    elif words[0] == "--version":
        print(f"kinksweep-plot {version('kinksweep')}")
    else:
        arguments = parse(words[0], words[1:])
        # Matplotlib takes a second to load, which help and completion should not wait for.
        from kinksweep.commands import execute

        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", KinksweepWarning)
            execute(words[0], arguments)
        for note in dict.fromkeys(str(warning.message) for warning in caught):
            print("kinksweep-plot: warning:", *note.splitlines(), file=sys.stderr)


def main(words: Sequence[str] | None = None) -> int:
    try:
        run(sys.argv[1:] if words is None else words)
    except KinksweepError as error:
        message, code = str(error), error.exit_code
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else str(error)
        message, code = f"{error.filename or 'cannot write the figure'}: {cause}", 1
    except KeyboardInterrupt:
        message, code = "interrupted", 130
    else:
        return 0
    print("kinksweep-plot:", *message.splitlines(), file=sys.stderr)
    return code
