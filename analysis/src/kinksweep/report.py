"""One page, whole in itself, with an archive's figures, tables, failures and provenance."""

import base64
import io
import math
import shlex
from collections.abc import Iterator
from functools import partial
from importlib.resources import files
from typing import Any

from kinksweep.archive import Archive
from kinksweep.errors import KinksweepError
from kinksweep.figures.center_map import draw_map
from kinksweep.figures.modes import draw_delocalized, has_delocalized_modes
from kinksweep.figures.resonance import draw_fit, draw_velocities
from kinksweep.figures.style import ONE_COLUMN, TWO_COLUMNS, Drawing, save
from kinksweep.markup import Markup, facts, join, table, tag
from kinksweep.scan import Scan
from kinksweep.tables import as_dictionary

LISTED_FAILURES = 200
# The page can load nothing and run nothing, whatever a job file held.
POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def image(drawing: Drawing, description: str, width: float = ONE_COLUMN) -> Markup:
    picture = io.BytesIO()
    save(drawing, picture, (width, 3.8 if width > ONE_COLUMN else 2.9), dpi=170)
    data = base64.b64encode(picture.getvalue()).decode()
    return tag("img", alt=description, src=f"data:image/png;base64,{data}")


def warning(*text: str) -> Markup:
    return tag("p", *text, class_="warning")


def with_error(scan: Scan, name: str, digits: int) -> str:
    if scan.fit is None or math.isnan(scan.fit[name]):
        return "–"
    return f"{scan.fit[name]:.{digits}f} ± {scan.fit[name + '_error']:.2g}".removesuffix(" ± nan")


def summary(scans: list[Scan]) -> Markup:
    rows = [
        [tag("a", str(scan.id), href=f"#scan-{scan.id}"), str(scan.model), scan.pair, scan.x0]
        + [scan.tally(), with_error(scan, "v_critical", 6), with_error(scan, "omega", 4)]
        for scan in scans
    ]
    return table(["scan", "model", "pair", "x0", "points", "critical velocity", "ω"], rows)


def scan_figures(scan: Scan) -> Iterator[Markup]:
    yield image(partial(draw_map, scan=scan), "The centre field over v0 and t", TWO_COLUMNS)
    small = [image(partial(draw_velocities, scan=scan), "The outgoing velocity against v0")]
    if scan.fit is not None and not math.isnan(scan.fit["omega"]):
        small.append(image(partial(draw_fit, scan=scan), "T against n, with the fit"))
    try:
        if has_delocalized_modes(scan.model, scan.pair):
            small.append(image(partial(draw_delocalized, scan=scan), "The delocalized modes"))
    except KinksweepError as error:
        yield warning(f"The delocalized modes are not drawn: {error}.")
    yield tag("div", *small, class_="figures")


def fit_facts(scan: Scan, fit: dict[str, Any]) -> Markup:
    values = {
        "critical velocity": with_error(scan, "v_critical", 6),
        "ω": with_error(scan, "omega", 4),
        "δ": f"{fit['delta']:.3f}",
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
    return facts({k: v for k, v in values.items() if v and not v.startswith(("nan", "–"))})


def window_table(scan: Scan) -> Markup:
    columns = ["n", "bounces", "kind", "v_low", "v_high", "edge_error", "v_center", "t_between"]
    columns += ["max_separation", "in_fit"]
    rows = []
    for window in map(as_dictionary, scan.windows):
        window["n"] = window["n"] if window["n"] >= 0 else math.nan
        window["edge_error"] = float(f"{window['edge_error']:.2g}")
        window["in_fit"] = "yes" if window["in_fit"] else "no"
        rows.append([window[column] for column in columns])
    return table(columns, rows)


def scan_section(scan: Scan, with_figures: bool) -> Iterator[Markup]:
    yield tag("h2", f"Scan {scan.id}: {scan.pair}, {scan.model}", id=f"scan-{scan.id}")
    yield tag("p", f"Points: {scan.tally()}.")
    if with_figures and scan.count("done") > 0:
        yield from scan_figures(scan)
    if scan.fit is None:
        yield warning(f"This scan has no windows or fit: {scan.why_no_frequency()}.")
    else:
        yield fit_facts(scan, scan.fit)
    if len(scan.windows) > 0:
        yield window_table(scan)


def failures(archive: Archive, scans: list[Scan]) -> Iterator[Markup]:
    # A name that starts with a dash would read as a flag.
    name = shlex.quote(("./" if str(archive.path).startswith("-") else "") + str(archive.path))
    if damaged := sum(scan.count("damaged") for scan in scans):
        yield warning(
            f"{damaged} damaged points are left out. ",
            tag("code", f"kinksweep verify {name}"),
            " lists them, and the next run computes them again.",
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
        tag("style", Markup(files("kinksweep").joinpath("report.css").read_text())),
    ]
    body = [tag("h1", title), summary(scans), *failures(archive, scans)]
    if len(scans) > figure_limit:
        body.append(warning(f"Only the first {figure_limit} scans have figures (--figure-limit)."))
    for index, scan in enumerate(scans):
        body += scan_section(scan, index < figure_limit)
    body += provenance(archive)
    page = tag("html", tag("head", *head), tag("body", *body), lang="en")
    return join([Markup("<!DOCTYPE html>\n"), page, "\n"])
