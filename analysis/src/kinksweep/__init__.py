"""Reads and draws the archives of kinksweep. All physics comes from the C++ program."""

from kinksweep.archive import Archive
from kinksweep.errors import InputError, KinksweepError
from kinksweep.model import Model
from kinksweep.program import spectrum
from kinksweep.scan import CenterMap, Scan
from kinksweep.spacetime import Spacetime

__all__ = [
    "Archive",
    "CenterMap",
    "InputError",
    "KinksweepError",
    "Model",
    "Scan",
    "Spacetime",
    "spectrum",
]
