"""HTML in which a plain string is always text: only `tag` makes markup."""

import html
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any


class Markup(str):
    """HTML that is already escaped."""


def join(parts: Iterable[str]) -> Markup:
    return Markup("".join(p if isinstance(p, Markup) else html.escape(p) for p in parts))


def tag(name: str, /, *children: str, **attributes: str) -> Markup:
    """An attribute that is a Python keyword takes a trailing underscore, as in class_."""
    written = "".join(f' {k.rstrip("_")}="{html.escape(v)}"' for k, v in attributes.items())
    closing = "" if name in ("img", "meta") else f"{join(children)}</{name}>"
    return Markup(f"<{name}{written}>{closing}")


def cell(value: Any) -> str:
    if isinstance(value, float):
        return "–" if math.isnan(value) else f"{value:.7g}"
    return value if isinstance(value, str) else str(value)


def table(headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> Markup:
    head = tag("tr", *(tag("th", heading, scope="col") for heading in headings))
    body = (tag("tr", *(tag("td", cell(value)) for value in row)) for row in rows)
    return tag("div", tag("table", tag("thead", head), tag("tbody", *body)), class_="wide")


def facts(values: Mapping[str, Any]) -> Markup:
    return tag("dl", *(join([tag("dt", k), tag("dd", cell(v))]) for k, v in values.items()))
