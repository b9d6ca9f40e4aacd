"""A model as archives hold it and as the program's flags give it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

PAIRS = ("kink-antikink", "antikink-kink")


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
        return ", ".join([name, *(f"{key}={value:.10g}" for key, value in self.parameters.items())])
