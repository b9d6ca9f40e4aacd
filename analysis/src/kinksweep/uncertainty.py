"""Measured values with their errors, to no more digits than those support."""

import math
from collections.abc import Mapping
from typing import Any


def errors_of(fit: Mapping[str, Any], name: str) -> tuple[float, float]:
    """The sampling error and the lattice's error of a fitted value; NaN where not measured."""
    sampling, lattice = (fit.get(f"{name}_{key}", math.nan) for key in ("error", "lattice_error"))
    return float(sampling), float(lattice)


def total_error(fit: Mapping[str, Any], name: str) -> float:
    """The sum of those that were measured. They are bounds, so they do not add in quadrature."""
    known = [error for error in errors_of(fit, name) if math.isfinite(error)]
    return sum(known) if known else math.nan


def with_error(value: float, error: float) -> str:
    """Such as "0.26006 ± 0.00012": the error to two digits, and the value to the same place."""
    if not 0 < error < math.inf:
        return f"{value:.5g}"
    places = max(0, 1 - math.floor(math.log10(float(f"{error:.1e}"))))
    return f"{value:.{places}f} ± {error:.{places}f}"


def fitted(fit: Mapping[str, Any] | None, name: str) -> str:
    """A value of a fit with its total error; empty if it has none."""
    if fit is None or math.isnan(fit[name]):
        return ""
    return with_error(fit[name], total_error(fit, name))
