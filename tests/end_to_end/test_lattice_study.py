"""The error bars of `draft` against far finer answers, over many models.

It prints the table of docs/validation.md: pytest -m long -s tests/end_to_end/test_lattice_study.py
"""

import statistics
from collections import defaultdict

import pytest

from archives import axis, column

KINK_ANTIKINK = 'pair = "kink-antikink"\n'
PRECISE = 'preset = "precise"'
# The error of a second-order lattice that is five times finer than draft is 25 times smaller.
FIVE_TIMES_FINER = "dx = 0.005\ndt = 0.004"


def custom(potential, vacua):
    return f'{KINK_ANTIKINK}model = "custom"\npotential = "{potential}"\nvacua = {vacua}\n'


# The sweep, the ends of its axis, and the lattice of the far finer answer.
MODELS = {
    "piecewise 8/3, 8/3": (
        'pair = "antikink-kink"\na2 = "8/3"\nc2 = "8/3"\n',
        (0.2, 0.32),
        FIVE_TIMES_FINER,
    ),
    "piecewise 7, 1.5": (KINK_ANTIKINK + "a2 = 7\nc2 = 1.5\n", (0.26, 0.42), FIVE_TIMES_FINER),
    "phi4": (KINK_ANTIKINK + 'model = "phi4"\n', (0.18, 0.28), PRECISE),
    "phi6": (KINK_ANTIKINK + 'model = "phi6"\n', (0.26, 0.32), PRECISE),
    "double sine-Gordon, r = 1.2": (
        KINK_ANTIKINK + 'model = "double-sine-gordon"\nr = 1.2\nx0 = 12\n',
        (0.2, 0.28),
        PRECISE,
    ),
    "sinh-deformed phi4": (
        custom("(1 - sinh(phi)^2)^2 / (2 * cosh(phi)^2)", '["-asinh(1)", "asinh(1)"]'),
        (0.3, 0.55),
        PRECISE,
    ),
    "Christ-Lee, e = 5": (
        custom("(25 + phi^2) * (1 - phi^2)^2 / 52", "[-1, 1]"),
        (0.12, 0.3),
        PRECISE,
    ),
}


def job_text(sweep, ends, lattice, tolerance, stop_early):
    return f"""[run]
        stop_early = {stop_early}
        [checks]
        energy_tolerance = 0.01
        [lattice]
        {lattice}
        half_width = 80
        t_max = 400
        sample_interval = 2
        [[sweep]]
        {sweep}
        v0 = {axis(21, *ends)}
        refine = true
        refine_windows = 6
        refine_tolerance = {tolerance}"""


def compared_values(kinksweep, ours, finer):
    """The kind, distance and claimed error of each value. A missing error bar claims nothing."""

    def compare(kind, row, other, name, errors):
        claimed = sum(float(row[error] or 0) for error in errors)
        return kind, abs(float(row[name]) - float(other[name])), claimed

    (fit,), (finer_fit,) = (kinksweep.export(archive, "fits") for archive in (ours, finer))
    for name in ("v_critical", "omega"):
        if fit[name] and finer_fit[name]:
            yield compare(name, fit, finer_fit, name, [f"{name}_error", f"{name}_lattice_error"])

    windows, finer_windows = (
        [
            window
            for window in kinksweep.export(archive, "windows")
            if window["bounces"] == "2" and window["resolved"] == "true"
        ]
        for archive in (ours, finer)
    )
    for window in windows:
        for twin in finer_windows:
            if abs(float(twin["t_between"]) - float(window["t_between"])) < 0.5:
                for edge in ("v_low", "v_high"):
                    yield compare("edge", window, twin, edge, ["edge_error", "edge_lattice_error"])


def check_work(archive):
    """The site updates of the check's points over those of the scan's."""
    t_end, dt, dx, is_check = (
        column(archive, f"points/{name}") for name in ("t_end", "dt", "dx", "lattice_check")
    )
    work = t_end / dt / dx
    return work[is_check == 1].sum() / work[is_check == 0].sum()


def summary(values):
    covered = sum(distance <= claimed for distance, claimed in values)
    ratio = statistics.median(claimed / max(distance, 1e-12) for distance, claimed in values)
    return covered, ratio


def print_row(name, values, cost=""):
    covered, ratio = summary(values)
    print(f"| {name} | {covered} of {len(values)} | {ratio:.1f} | {cost} |")


@pytest.mark.long
def test_the_error_bars_of_draft_cover_far_finer_answers(kinksweep):
    by_kind = defaultdict(list)
    works = []
    print("\n| Model | Covered | Error bar over distance, median | The check adds |")
    print("|---|---|---|---|")
    for number, (name, (sweep, ends, finer_lattice)) in enumerate(MODELS.items()):
        ours, finer = f"draft{number}", f"finer{number}"
        jobs = {
            ours: job_text(sweep, ends, 'preset = "draft"', 1e-5, "false"),
            finer: job_text(sweep, ends, finer_lattice, 4e-6, "true"),
        }
        for stem, text in jobs.items():
            (kinksweep.folder / f"{stem}.toml").write_text(text)
            kinksweep("run", f"{stem}.toml", "--threads", 1, timeout=3600)
        kinksweep("run", f"{ours}.toml", "--set", "checks.lattice_error=true", "--threads", 1)
        scan, check = column(kinksweep.folder / f"{ours}.h5", "runs/core_seconds")
        works.append(check_work(kinksweep.folder / f"{ours}.h5"))

        values = []
        for kind, *value in compared_values(kinksweep, f"{ours}.h5", f"{finer}.h5"):
            by_kind[kind].append(value)
            values.append(value)
        print_row(name, values, f"{check / scan:.0%}")

    for kind, values in by_kind.items():
        print_row(f"All of {kind}", values)
    values = [value for values in by_kind.values() for value in values]
    print_row("All", values)
    covered, ratio = summary(values)
    assert len(values) >= 60
    assert covered >= 0.9 * len(values)
    assert ratio < 5
    assert max(works) < 0.22
