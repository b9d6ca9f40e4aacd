"""What became of each point, as one name and one colour in every figure."""

from collections.abc import Collection, Sequence

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch
from numpy.typing import NDArray

from kinksweep.figures import style
from kinksweep.scan import Scan

Indices = NDArray[np.intp]

# Any two of all these colours stay apart under each kind of colour blindness, which is tested.
OUTCOMES = {
    **style.ESCAPES,
    # As many kinks leave as came in, where bounces at the centre mean nothing.
    "as many kinks": "#7a4a1e",
    "other kinks": "#2233aa",
    "oscillons": "#f0e442",
    "bion": "#1a1a1a",
    "radiation": "#c8ccc0",
    "undecided": "#999999",
}
NO_RESULT = {"pending": "#ffffff", "failed": "#aa44ff", "damaged": "#660000"}
COLORS = OUTCOMES | NO_RESULT
NAMES = list(COLORS)
COLORMAP = ListedColormap(list(COLORS.values()))

# A centre field that moves less in most of so many points stands still.
STILL, STILL_SAMPLE = 1e-5, 20

NAME_OF_STATE = {
    "pair": "as many kinks",
    "kinks": "other kinks",
    "oscillons": "oscillons",
    "bion": "bion",
    "radiation": "radiation",
    "undecided": "undecided",
}


def codes_of(scan: Scan) -> Indices:
    """For each point, an index into NAMES. One without a final state goes by its outcome."""
    points, stored = scan.points, scan.column("final_state", "")
    by_outcome = np.where(points["outcome"] == "escape", "pair", points["outcome"])
    states = np.where(stored == "", by_outcome, stored)
    codes = np.full(len(points), NAMES.index("undecided"))
    for state, name in NAME_OF_STATE.items():
        codes[states == state] = NAMES.index(name)
    if scan.mirror_pair:
        bounces = np.minimum(points["bounces"], len(style.ESCAPES) - 1)
        codes = np.where(states == "pair", bounces, codes)
    for status in NO_RESULT:
        codes[points["status"] == status] = NAMES.index(status)
    return codes


def names_of(codes: Indices) -> set[str]:
    return {NAMES[code] for code in np.unique(codes)}


def swatch(name: str, color: str) -> Patch:
    return Patch(facecolor=color, edgecolor="black", linewidth=0.3, label=name)


def swatches(used: Collection[str]) -> list[Patch]:
    return [swatch(name, color) for name, color in COLORS.items() if name in used]


def lacks_final_states(scan: Scan) -> bool:
    """Whether some points were computed for archive format 1."""
    return bool(np.any((scan.points["status"] == "done") & (scan.column("final_state", "") == "")))


def format_1_note(scans: Sequence[Scan], lacking: str) -> list[str]:
    if not any(map(lacks_final_states, scans)):
        return []
    return [f"Points of archive format 1 have no {lacking}: run the job into a new archive."]


def still_center_note(scan: Scan) -> list[str]:
    """A scale that fits the data would blow rounding errors up into a picture."""
    if scan.mirror_pair:
        return []
    done = np.flatnonzero(scan.points["status"] == "done")
    series = scan.map(done[:: 1 + len(done) // STILL_SAMPLE]).field
    if np.median(np.nanmax(series, axis=1) - np.nanmin(series, axis=1)) > STILL:
        return []
    return ["The centre field hardly moves, as in odd initial data: this shows mostly rounding."]


def unfinished_notes(scans: Sequence[Scan]) -> list[str]:
    pending, damaged = (sum(scan.count(name) for scan in scans) for name in ("pending", "damaged"))
    total = sum(len(scan.points) for scan in scans)
    notes = [f"Unfinished: {pending} of {total} points are pending; run the job to the end."]
    mend = [f"{damaged} of {total} points are damaged; run kinksweep verify --repair."]
    return notes * (pending > 0) + mend * (damaged > 0)
