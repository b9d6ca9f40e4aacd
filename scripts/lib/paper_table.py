"""Prints the paper's frequencies beside ours, as a Markdown table.

Usage: paper_table.py PROGRAM ARCHIVE...    Exits with 1 if one is missing or out of bounds.
"""

import csv
import io
import math
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

Row = dict[str, str]
Case = tuple[str, float, float]

PUBLISHED = Path(__file__).resolve().parents[2] / "jobs" / "paper" / "frequencies.csv"
HEADINGS = ["Pair", "a2, c2", "Points", "v_c", "True + false windows", "ω (windows fitted)"]
HEADINGS += ["Other windows", "Paper", "Difference (bound)", "Driving mode"]


def export(program: str, archive: str, table: str) -> list[Row]:
    text = subprocess.check_output([program, "export", archive, table], encoding="utf-8")
    return list(csv.DictReader(io.StringIO(text)))


def case_of(row: Row) -> Case:
    return row["pair"], float(Fraction(row["a2"])), float(Fraction(row["c2"]))


def with_error(fit: Row, name: str) -> str:
    """The sampling error to one digit, rounded up, and the value to the same place."""
    error = float(fit[f"{name}_error"])
    places = -math.floor(math.log10(error))
    return (
        f"{float(fit[name]):.{places}f} ± {math.ceil(error * 10**places) / 10**places:.{places}f}"
    )


def our_cells(fit: Row, points: list[Row], windows: list[Row]) -> list[str]:
    pair, a2, c2 = case_of(fit)
    failed = sum(point["status"] == "failed" for point in points)
    # The pieces of a broken window share their T.
    true, false = (
        len({w["t_between"] for w in windows if w["bounces"] == "2" and w["kind"] == kind})
        for kind in ("true", "false")
    )
    critical = with_error(fit, "v_critical") if fit["v_critical"] else "none"
    omega, spread = "none", ""
    if fit["omega"]:
        omega = f"{with_error(fit, 'omega')} ({fit['windows']})"
        spread = f"{float(fit['omega_spread'] or 'nan') / float(fit['omega']):.1%}"
    count = f"{len(points)} ({failed} failed)" if failed else str(len(points))
    return [pair, f"{a2:.4g}, {c2:.4g}", count, critical, f"{true} + {false}", omega, spread]


def main(program: str, archives: list[str]) -> int:
    with PUBLISHED.open(encoding="utf-8") as file:
        published = {case_of(row): row for row in csv.DictReader(file)}
    unmet = set(published)
    lines = [HEADINGS, ["---"] * len(HEADINGS)]
    for archive in archives:
        tables = [export(program, archive, table) for table in ("points", "windows")]
        refined = {s["scan"] for s in export(program, archive, "scans") if s["refine"] == "true"}
        for fit in export(program, archive, "fits"):
            if fit["scan"] not in refined:
                continue
            points, windows = ([r for r in rows if r["scan"] == fit["scan"]] for rows in tables)
            paper = published.get(case_of(fit))
            verdict = ""
            if paper and fit["omega"]:
                difference = float(fit["omega"]) / float(paper["omega"]) - 1
                verdict = f"{difference:+.1%} ({float(paper['bound']):.0%})"
                if abs(difference) <= float(paper["bound"]):
                    unmet.discard(case_of(fit))
            cells = [paper["omega"] if paper else "", verdict, fit["driver"]]
            lines.append(our_cells(fit, points, windows) + cells)

    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("|", " | ".join(map(str.ljust, line, widths)), "|")
    print(f"\n{len(published) - len(unmet)} of {len(published)} frequencies are within bounds.")
    return 1 if unmet else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
