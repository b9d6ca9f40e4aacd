"""A model as archives hold it and as the program's flags give it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

PAIRS = ("kink-antikink", "antikink-kink")


def number_text(value: float, digits: int = 10) -> str:
    """A simple fraction such as 8/3 where the digits would only come near it."""
    decimal, fraction = f"{value:.{digits}g}", Fraction(value).limit_denominator(12)
    return str(fraction) if float(fraction) == value != float(decimal) else decimal


def start_text(pair: str, kinks: int) -> str:
    """Such as "antikink-kink", or "3 kinks" where they are listed."""
    return pair or f"{kinks} kink{'s' * (kinks != 1)}"


@dataclass(frozen=True)
class Model:
    name: str = "piecewise"
    parameters: Mapping[str, float] = field(default_factory=dict)
    # For "custom" alone: V(phi), and its vacua as "LOW, HIGH", in terms of the parameters.
    potential: str = ""
    vacua: str = ""

    def flags(self, axes: Mapping[str, str] | None = None) -> list[str]:
        """The flags of `collide` and `spectrum`. `axes` puts ranges in place of values."""
        values = {name: repr(float(value)) for name, value in self.parameters.items()}
        flags = [f"--param={name}={text}" for name, text in {**values, **(axes or {})}.items()]
        if self.potential:
            flags.append(f"--potential={self.potential}")
        if self.vacua:
            flags.append(f"--vacua={self.vacua}")
        return [f"--model={self.name}", *flags]

    def __str__(self) -> str:
        name = f"V = {' '.join(self.potential.split())}" if self.potential else self.name
        return ", ".join([name, *(f"{k}={number_text(v)}" for k, v in self.parameters.items())])
