"""One page, whole in itself, with an archive's figures, tables, failures and provenance."""

import base64
import io
import math
import shlex
import warnings
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

import numpy as np

from kinksweep.archive import Archive
from kinksweep.catalog import FIGURES
from kinksweep.errors import KinksweepError, KinksweepWarning
from kinksweep.figures.modes import has_delocalized_modes
from kinksweep.markup import Markup, cell, facts, join, table, tag
from kinksweep.methods import LENGTHS
from kinksweep.plotting import plot
from kinksweep.progress import counting
from kinksweep.scan import Scan
from kinksweep.tables import Table, as_dictionary
from kinksweep.uncertainty import errors_of, fitted

LISTED_FAILURES = 200
ERRORS_IN_A_WIDTH = 5
# The page can load nothing and run nothing, whatever a job file held.
POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def warning(*text: str) -> Markup:
    return tag("p", *text, class_="warning")


def image(figure: str, scans: list[Scan]) -> Markup:
    """The figure, or why it cannot be drawn. It says within itself what else it lacks."""
    picture = io.BytesIO()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", KinksweepWarning)
            plot(figure, scans).savefig(picture, dpi=170)
    except KinksweepError as error:
        return warning(f"The figure {figure} is not drawn: {error}.")
    data = base64.b64encode(picture.getvalue()).decode()
    description = FIGURES[figure][0].upper() + FIGURES[figure][1:]
    return tag("img", alt=description, src=f"data:image/png;base64,{data}")


def with_errors(fit: dict[str, Any], name: str) -> str:
    """The value with its total error, and what that counts."""
    sampling, lattice = errors_of(fit, name)
    if not (value := fitted(fit, name)):
        return ""
    if math.isnan(lattice):
        return f"{value} (the lattice's error is not counted)"
    return f"{value} (sampling {sampling:.2g}, lattice {lattice:.2g})"


def summary(scans: list[Scan]) -> Markup:
    names = ("x0", "wobble", "wobble_phase")
    axes = [name for name in names if any(name in scan.parameters for scan in scans)]
    rows = [
        [tag("a", str(scan.id), href=f"#scan-{scan.id}"), str(scan.model), scan.start]
        + [scan.parameters.get(name, math.nan) for name in axes]
        + [scan.tally(), *(fitted(scan.fit, name) or "–" for name in ("v_critical", "omega"))]
        for scan in scans
    ]
    return table(["scan", "model", "start", *axes, "points", "critical velocity", "ω"], rows)


def scan_figures(scan: Scan) -> Iterator[Markup]:
    yield from (image(figure, [scan]) for figure in ("map", "power"))
    small = ["velocities", "energy"]
    if scan.fit is not None and not math.isnan(scan.fit["omega"]):
        small.append("fit")
    try:
        if scan.pair and has_delocalized_modes(scan.model, scan.pair):
            small.append("delocalized")
    except KinksweepError as error:
        yield warning(f"The delocalized modes are not drawn: {error}.")
    yield tag("div", *(image(figure, [scan]) for figure in small), class_="figures")


def fit_facts(fit: dict[str, Any]) -> Markup:
    values = {
        "critical velocity": with_errors(fit, "v_critical"),
        "ω": with_errors(fit, "omega"),
        "shift of ω with the choice of windows": f"{fit.get('omega_spread', math.nan):.2g}",
        "δ": fitted(fit, "delta"),
        "windows in the fit": str(fit["windows"]),
        "nearest localized mode": f"{fit['omega_theory']:.6f}",
        "relative error": f"{fit['relative_error']:.2%}",
        "lowest even delocalized mode": (
            f"{fit['omega_delocalized_low']:.4f} to {fit['omega_delocalized_high']:.4f}"
        ),
        "driving mode": fit["driver"],
        "note": fit["note"],
        "left unresolved": fit["unresolved"],
    }
    return facts({k: v for k, v in values.items() if v and not v.startswith("nan")})


def is_resolved(window: dict[str, Any]) -> bool:
    """If not, its edges are those of the grid. Format 1 does not say, so the rule is here too."""
    width = window["v_high"] - window["v_low"]
    if math.isnan(width):
        return True
    return bool(window.get("resolved", width > ERRORS_IN_A_WIDTH * window["edge_error"]))


def change_table(changes: Table) -> Markup:
    rows = [
        [
            fitted(change, "v0"),
            *(f"{change[side]} ({change[f'kinks_{side}']} kinks)" for side in ("before", "after")),
        ]
        for change in map(as_dictionary, changes)
    ]
    return table(["the final state changes at v0", "from", "to"], rows)


def change_caveat(scan: Scan) -> Markup:
    decided = scan.points["v0"][~np.isin(scan.points["final_state"], ["", "undecided"])]
    return warning(
        "A change need not be a threshold: the decided points lie up to "
        f"{np.diff(decided).max():.2g} apart, and narrower stretches of another final state may "
        "hide between them. To look for those, run the job with a finer axis of v0."
    )


def window_table(windows: Table) -> Markup:
    errors = ["edge_error", "edge_lattice_error"]
    errors = [name for name in errors if name in (windows.dtype.names or ())]
    columns = ["n", "bounces", "kind", "v_low", "v_high", *errors, "v_center", "t_between"]
    columns += ["max_separation", "in_fit"]
    rows = []
    for window in map(as_dictionary, windows):
        window["n"] = window["n"] if window["n"] >= 0 else math.nan
        window |= {name: float(f"{window[name]:.2g}") for name in errors}
        if not is_resolved(window):
            window |= {"v_low": "unresolved", "v_high": ""}
        window["in_fit"] = "yes" if window["in_fit"] else "no"
        rows.append([window[column] for column in columns])
    # A heading may break after an underscore.
    return table([column.replace("_", "_\u200b") for column in columns], rows)


def scan_section(scan: Scan, with_figures: bool) -> Iterator[Markup]:
    yield tag("h2", f"Scan {scan.id}: {scan.start}, {scan.model}", id=f"scan-{scan.id}")
    if scan.kinks:
        yield tag("pre", scan.kinks.replace("; ", "\n"))
    yield tag("p", f"Points: {scan.tally()}.")
    if with_figures and scan.count("done") > 0:
        yield from scan_figures(scan)
    if scan.fit is None:
        yield warning(f"This scan has no windows or fit: {scan.why_no_frequency()}.")
    else:
        yield fit_facts(scan.fit)
    two = scan.windows["bounces"] == 2
    if two.any():
        yield window_table(scan.windows[two])
    if not two.all():
        heading = tag("summary", f"Windows of three or more bounces: {np.count_nonzero(~two)}")
        yield tag("details", heading, window_table(scan.windows[~two]))
    if scan.changes is not None and len(scan.changes) > 0 and not scan.mirror_pair:
        yield change_table(scan.changes)
        yield change_caveat(scan)


def failures(archive: Archive, scans: list[Scan]) -> Iterator[Markup]:
    # A name that starts with a dash would read as a flag.
    name = shlex.quote(("./" if str(archive.path).startswith("-") else "") + str(archive.path))
    if damaged := sum(scan.count("damaged") for scan in scans):
        yield warning(
            f"{damaged} damaged points are left out. ",
            tag("code", f"kinksweep verify --repair {name}"),
            " rebuilds the archive, and the next run computes them again.",
        )
    failed = [point for scan in scans for point in scan.points[scan.points["status"] == "failed"]]
    if not failed:
        return
    yield tag("h2", f"Failed points: {len(failed)}", id="failed")
    yield tag("p", "To run them again, with a finer lattice through --set if they need one:")
    yield tag("pre", f"kinksweep rerun {name} --failed")
    columns = ["id", "scan", "v0", "dx", "dt", "error"]
    yield table(columns, ([point[c] for c in columns] for point in failed[:LISTED_FAILURES]))
    if len(failed) > LISTED_FAILURES:
        yield tag("p", "These are the first; ", tag("code", "kinksweep export"), " lists all.")


def provenance(archive: Archive) -> Iterator[Markup]:
    yield tag("h2", "Provenance", id="provenance")
    attributes = {k: v for k, v in archive.attributes.items() if k not in ("format", "title")}
    for name in LENGTHS:
        if (ends := attributes.pop(f"{name}_range", None)) and ends[0] != ends[1]:
            attributes[name] = " to ".join(map(cell, ends))
    if archive.methods:
        yield tag("p", archive.methods, id="methods")
    yield facts({"archive": str(archive.path), **attributes})
    columns = ["command", "started", "program_commit", "slurm_job_id", "ranks", "threads"]
    columns += ["points", "ending"]
    rows = ([*(run[c] for c in columns), f"{run['core_seconds']:.1f}"] for run in archive.runs)
    yield table([*columns, "core_seconds"], rows)
    shown = set()
    for run in archive.runs:
        text = run["job_text"] + "".join(f"\n--set {o}" for o in run["overrides"].splitlines())
        if text and text not in shown:
            shown.add(text)
            heading = tag("summary", f"Input of {run['command']}, {run['started']}")
            yield tag("details", heading, tag("pre", text))


def report(archive: Archive, scans: list[Scan], figure_limit: int) -> str:
    title = str(archive.attributes.get("title") or archive.path.name)
    head = [
        tag("meta", charset="utf-8"),
        tag("meta", **{"http-equiv": "Content-Security-Policy", "content": POLICY}),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", title),
        tag("style", Markup(files("kinksweep").joinpath("report.css").read_text(encoding="utf-8"))),
    ]
    body = [tag("h1", title), summary(scans), *failures(archive, scans)]
    if len(scans) > 1 and figure_limit > 0:
        body.append(image("outcomes", scans))
    if len(scans) > figure_limit:
        body.append(warning(f"Only the first {figure_limit} scans have figures (--figure-limit)."))
    for index, scan in enumerate(counting(scans, "scans drawn")):
        body += scan_section(scan, index < figure_limit)
    body += provenance(archive)
    page = tag("html", tag("head", *head), tag("body", *body), lang="en")
    return join([Markup("<!DOCTYPE html>\n"), page, "\n"])
