"""Runs kinksweep, and reads and draws its archives. All physics comes from the C++ program."""

from typing import TYPE_CHECKING, Any

from kinksweep.archive import Archive
from kinksweep.errors import InputError, KinksweepError, KinksweepWarning
from kinksweep.model import Model
from kinksweep.program import spectrum
from kinksweep.running import run
from kinksweep.scan import CenterMap, PowerMap, Scan
from kinksweep.spacetime import Spacetime

if TYPE_CHECKING:
    from kinksweep.plotting import plot

__all__ = [
    "Archive",
    "CenterMap",
    "InputError",
    "KinksweepError",
    "KinksweepWarning",
    "Model",
    "PowerMap",
    "Scan",
    "Spacetime",
    "plot",
    "run",
    "spectrum",
]


def __getattr__(name: str) -> Any:
    """Matplotlib takes a second to load, so it waits for the first figure."""
    if name != "plot":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from kinksweep.plotting import plot

    return plot
