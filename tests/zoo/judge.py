"""What a collision left, by a plain look at a film that goes on long after the program's reading.

Where even the film leaves room, a finding is a range or a set, which must hold the reading.
"""

from typing import NamedTuple

import numpy as np

from collisions import READ_AFTER
from lumps import FAINT, bubble_at, lump_that_stays, lumps_at


class Findings(NamedTuple):
    kinks: set[int]
    states: set[str]
    bounces: tuple[int, int]
    radiated: tuple[float, float]
    only_kinks: bool


def kink_cells(field, terrain, outer):
    """From the outside in, the cells over which the field goes from one vacuum to the next."""
    vacua = terrain.vacua
    place = np.interp(field[::-1], vacua, np.arange(len(vacua)))
    touching = np.flatnonzero(abs(place - place.round()) < 0.15)
    if len(touching) == 0:
        return []
    order = place[touching].round()
    assert order[0] == abs(vacua - outer).argmin()
    last = len(field) - 1
    return [
        (last - touching[step + 1], last - touching[step])
        for step in np.flatnonzero(np.diff(order))
        for _ in range(int(abs(order[step + 1] - order[step])))
    ]


def count_kinks(film, terrain, outer):
    """An oscillon may pass for kinks at one moment, but not in all of the last frames."""
    found = [kink_cells(field, terrain, outer) for field in film["field"][-25:]]
    fewest = min(map(len, found))
    innermost = [cells[-1][0] for cells in found if len(cells) == fewest and cells]
    recedes = not innermost or np.mean(innermost[-8:]) > np.mean(innermost[:8])
    return {2 * fewest} if recedes else {2 * fewest, 2 * fewest - 2}


def kinks_stand_apart(film, collision, vacuum, strictly):
    """At each step, whether kinks enclose that vacuum; at each frame, how far out it is found."""
    terrain = collision.terrain
    outer, inner = collision.outer_and_inner
    side = np.sign(vacuum - outer)
    tops = terrain.tops[(terrain.tops - outer) * (vacuum - terrain.tops) > 0]
    top = tops[abs(tops - vacuum).argmin()]
    width = terrain.width(vacuum, top)

    def reach(frames, spacing):
        return ((side * (frames - top) > 0) * np.arange(frames.shape[1])).max(axis=1) * spacing

    near = np.interp(
        film["center_t"], film["close_up_t"], reach(film["close_up"], terrain.unit / 8)
    )
    far = reach(film["field"], terrain.unit / 2)
    far = np.minimum(far[1:], far[:-1])[np.searchsorted(film["t"][1:], film["center_t"])]
    outermost = np.where(far > collision.x0 + 10 * terrain.unit, far, near) / width
    if np.isclose(terrain.kink_mass(outer, vacuum), terrain.kink_mass(outer, inner), rtol=1e-3):
        margin = (0.02 if strictly else -0.02) * abs(top - outer)
        return side * (film["center"] - top) > margin, outermost
    cells = round((2.5 if strictly else 1.5) * width / terrain.unit * 8)
    frames = (side * (film["close_up"][:, : cells + 1] - top) > 0).all(axis=1)
    return np.interp(film["center_t"], film["close_up_t"], frames) > 0.5, outermost


def count_meetings(film, collision, strictly):
    """Kinks stand apart, and the centre then crosses the outer vacuum with none further out."""
    terrain = collision.terrain
    outer, inner = collision.outer_and_inner
    home = abs(terrain.vacua - outer).argmin()
    crosses = np.diff(np.sign(film["center"] - outer), prepend=np.sign(inner - outer)) != 0
    # A meeting that has only just begun need not count yet.
    is_over = film["center_t"] < film["center_t"][-1] - strictly * 8 * terrain.unit
    count = 0
    for neighbour in {max(home - 1, 0), min(home + 1, len(terrain.vacua) - 1)} - {home}:
        apart, outermost = kinks_stand_apart(film, collision, terrain.vacua[neighbour], strictly)
        events = np.flatnonzero(apart | crosses)
        starts = events[1:][crosses[events[1:]] & ~crosses[events[:-1]]]
        are_gone = (outermost[starts] < (1 if strictly else 5)) | (starts == crosses.argmax())
        count += (is_over[starts] & are_gone).sum()
    return int(count)


def kink_windows(field, collision, widths):
    cells = np.zeros(len(field), bool)
    for first, last in kink_cells(field, collision.terrain, collision.outer_and_inner[0]):
        cells[max(first - round(2 * widths), 0) : last + round(2 * widths) + 1] = True
    return cells


def kink_energy(film, collision, widths):
    """The energy within so many contracted widths of the kinks, at the reading."""
    terrain, dx = collision.terrain, float(film["dx"])
    field, rate = film["still"].astype(float)
    slope = np.gradient(field, dx)
    rough = (rate**2 + slope**2) / 2 + terrain.at(field)
    outside = np.ones(len(field), bool)
    for first, last in kink_cells(field, terrain, collision.outer_and_inner[0]):
        core = slice(first, last + 1)
        speed = (rate * slope)[core].sum() / rough[core].sum()
        reach = round(widths * terrain.unit * (1 - speed**2) ** 0.5 / dx)
        outside[max(first - reach, 0) : last + reach + 1] = False
    # Differences are rough where the field is steep, which it is not outside the kinks.
    return film["energy"][0].sum() - 2 * np.trapezoid(rough * outside, dx=dx)


def cells_of(lumps, others):
    cells = others.copy()
    for lump in lumps:
        cells[lump.cells] = True
    return cells


def judge(collision, film):
    # The scheme itself may go astray long after the reading.
    total = film["energy"].sum(axis=1)
    frame = abs(film["t"] - collision.time(READ_AFTER)).argmin()
    sound = np.flatnonzero(abs(total / total[0] - 1) < 0.02)[-1] + 1
    film = film | {name: film[name][:sound] for name in ("t", "field", "energy")}
    energy = film["energy"][frame] / total[0]

    kinks = count_kinks(film, collision.terrain, collision.outer_and_inner[0])
    far = kink_windows(film["field"][frame], collision, 6) & (max(kinks) > 0)
    near = kink_energy(film, collision, 2.5) / total[0] if max(kinks) > 0 else 0
    lumps = []
    for way in (1, -1):
        lumps += lumps_at(frame, film, collision, cells_of(lumps, far), way)
    if max(kinks) == 0:
        for lump in (*bubble_at(frame, film, collision), *lump_that_stays(frame, film)):
            is_seen = any(one.is_sure and one.cells[0] < len(lump.cells) for one in lumps)
            lumps.append(lump._replace(is_sure=not is_seen))
    sure = sum(lump.least_energy for lump in lumps if lump.is_sure)
    possible = energy[cells_of(lumps, far) & ~far].sum()

    states = {"pair" if count == 2 else "kinks" for count in kinks if count > 0}
    if 0 in kinks:
        leaving = sum(lump.least_energy for lump in lumps if lump.is_sure and lump.leaves)
        states |= {"radiation"} if sure < FAINT else set()
        states |= {"bion"} if lumps and leaving < FAINT else set()
        states |= (
            {"oscillons"} if any(lump.cells[0] > 0 or lump.leaves for lump in lumps) else set()
        )
    return Findings(
        kinks,
        states,
        (count_meetings(film, collision, True), count_meetings(film, collision, False)),
        (1 - energy[far].sum() - possible, 1 - near - sure),
        only_kinks=min(kinks) > 0 and possible == 0,
    )


def faults(reading, findings):
    """Where a reading says something that the film does not allow."""
    found = []
    state, radiated = reading["final_state"], reading["energy_radiated"]
    outcomes = {"escape" if count else "bion" for count in findings.kinks}
    if reading["outcome"] not in {"undecided", *outcomes}:
        found.append(f"outcome {reading['outcome']}")
    if state != "undecided" and state not in findings.states:
        found.append(f"final state {state}, not {' or '.join(sorted(findings.states))}")
    if state != "undecided" and reading["kinks_out"] not in findings.kinks:
        found.append(f"{reading['kinks_out']} kinks, not {max(findings.kinks)}")
    if not min(findings.bounces) <= reading["bounces"] <= max(findings.bounces):
        found.append(f"{reading['bounces']} bounces, not {findings.bounces}")
    slack = 0.005 if findings.only_kinks else 0.05
    low, high = findings.radiated
    if radiated is not None and not low - slack <= radiated <= high + slack:
        found.append(f"radiated {radiated:.3f}, not {low:.3f} to {high:.3f}")
    return found
