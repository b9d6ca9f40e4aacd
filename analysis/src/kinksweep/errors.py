"""Errors and warnings, whose message is one line that names the cause and the mend."""

import difflib
import sys
import warnings
from collections.abc import Iterable


class KinksweepError(Exception):
    exit_code = 1


class InputError(KinksweepError):
    exit_code = 2


class KinksweepWarning(UserWarning):
    """There is a result, but something is missing from it."""


def warn(message: str) -> None:
    """In the name of the user's line that led here."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, KinksweepWarning, stacklevel=level)


def suggestion(word: str, names: Iterable[str]) -> str:
    names = list(names)
    close = difflib.get_close_matches(word, names, n=1)
    return f"did you mean {close[0]}?" if close else f"choose among {', '.join(names)}"
