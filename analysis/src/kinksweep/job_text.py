"""A job given as a dictionary, as the TOML that the program reads and the archive keeps."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import tomli_w

from kinksweep.errors import InputError


def plain(value: Any, place: str) -> Any:
    """The same in TOML's types. A key whose value is None is left out."""
    if isinstance(value, Mapping):
        given = {str(key): item for key, item in value.items() if item is not None}
        return {key: plain(item, f"{place}[{key!r}]") for key, item in given.items()}
    if isinstance(value, np.floating):
        # Through its digits, so that a float32 0.2 is not 0.20000000298.
        return float(str(value))
    if isinstance(value, np.generic):
        return plain(value.item(), place)
    if isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, Fraction | Decimal):
        return str(value)
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.ndim > 1:
            raise InputError(f"{place} has the shape {array.shape}; an axis has one dimension")
        value = list(array) if array.ndim == 1 else array[()]
        return plain(value, place)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [plain(item, f"{place}[{index}]") for index, item in enumerate(value)]
    raise InputError(
        f"{place} is a {type(value).__name__}; "
        "give a number, a text such as a formula, a list, an array or a dictionary"
    )


def job_text(job: Mapping[str, Any]) -> str:
    """One sweep may stand without the list around it."""
    document = plain(job, "job")
    if isinstance(document.get("sweep"), dict):
        document["sweep"] = [document["sweep"]]
    return tomli_w.dumps(document)


def override(key: str, value: Any) -> str:
    """KEY=VALUE for `--set`, where the value is TOML on one line."""

    def inline(item: Any) -> str:
        if isinstance(item, list):
            return f"[{', '.join(map(inline, item))}]"
        if isinstance(item, dict):
            return f"{{{', '.join(f'{name} = {inline(part)}' for name, part in item.items())}}}"
        return tomli_w.dumps({"value": item}).removeprefix("value = ").strip()

    return f"{key}={inline(plain(value, f'overrides[{key!r}]'))}"
