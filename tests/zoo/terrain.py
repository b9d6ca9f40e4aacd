"""What the judge knows of a potential, from V on a fine grid alone."""

import functools

import numpy as np

NAMES = {
    name: getattr(np, name)
    for name in ("abs", "sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "pi")
} | {"asinh": np.arcsinh, "acosh": np.arccosh, "atanh": np.arctanh, "acos": np.arccos}
NAMES |= {"atan": np.arctan, "min": np.minimum, "max": np.maximum}
CELLS = 4000


def evaluate(formula, phi=None):
    with np.errstate(all="ignore"):
        return eval(formula.replace("^", "**"), {"__builtins__": {}}, NAMES | {"phi": phi})


class Terrain:
    """The vacua within four kinks' heights of the potential's own, and the tops between them."""

    def __init__(self, potential):
        self.low, self.high = (float(evaluate(text)) for text in (potential.low, potential.high))
        self.step = (self.high - self.low) / CELLS
        # A small shift keeps the grid off any point at which a formula reads 0/0.
        self.phi = self.low + self.step * (np.arange(-4 * CELLS, 5 * CELLS + 1) + 1e-7)
        values = evaluate(potential.formula, self.phi)
        self.v = values - values[4 * CELLS]
        own = self.v[4 * CELLS : 5 * CELLS + 1]
        left, middle, right = self.v[:-2], self.v[1:-1], self.v[2:]
        is_minimum = (middle < left) & (middle <= right)
        self.vacua = self.phi[1:-1][is_minimum & (middle < 1e-5 * own.max())]
        self.tops = self.phi[1:-1][(middle > left) & (middle >= right)]
        inside = self.tops[(self.tops > self.low) & (self.tops < self.high)]
        self.unit = max(self.width(self.low, inside[0]), self.width(self.high, inside[-1]))
        self.kink_x = np.cumsum(self.step / np.sqrt(2 * own[1:-1]))
        self.kink_x -= np.interp(
            inside[[0, -1]], self.phi[4 * CELLS + 1 : 5 * CELLS], self.kink_x
        ).mean()

    def at(self, phi):
        return np.interp(phi, self.phi, self.v)

    def width(self, vacuum, top):
        return abs(top - vacuum) / np.sqrt(2 * self.at(top))

    def mass(self, vacuum):
        """In units of 1/unit, so that 0 means massless."""
        h = 4 * self.step
        curvature = (self.at(vacuum - h) - 2 * self.at(vacuum) + self.at(vacuum + h)) / h**2
        mass = np.sqrt(max(curvature, 0)) * self.unit
        return mass if mass > 0.1 else 0

    def kink_mass(self, one, other):
        between = (self.phi > min(one, other)) & (self.phi < max(one, other))
        return np.sqrt(2 * np.maximum(self.v[between], 0)).sum() * self.step

    def start(self, inner):
        """An x0 at which the kinks' inner tails are faint."""
        tail = abs(self.kink_x[-1 if inner == self.high else 0])
        return min(1.3 * tail, 15 * self.unit)


terrain_of = functools.cache(Terrain)
