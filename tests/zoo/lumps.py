"""The lumps in a film that hold together longer than a linear wave of their shape would."""

from typing import NamedTuple

import numpy as np

# A lump is followed in straight legs of this many kink widths of time, or less: see fineness.
LEG = 40
# An object keeps its width and this share of its height, and ends up higher than a linear wave of
# its shape by the first factor. A lump that does not gain the second is radiation.
STAYS = 0.6
OBJECT_GAIN, RADIATION_GAIN = 1.8, 1.35
# Oscillons with less than this share of the energy need not be seen, as a share may be off by it.
FAINT = 0.05


class Lump(NamedTuple):
    cells: np.ndarray
    is_sure: bool
    least_energy: float
    leaves: bool


def fineness(collision):
    """Oscillons in a heavy vacuum are narrower and quicker than its kinks, by about this factor."""
    return np.clip(collision.terrain.mass(collision.outer_and_inner[0]) / 2, 1, 3)


def blurred(energy, collision):
    """The density over |x|, averaged over the width of a narrow oscillon."""
    kernel = np.exp(-((np.arange(-9, 10) * fineness(collision)) ** 2) / 18)
    mirrored = np.concatenate([energy[:, 9:0:-1], 2 * energy[:, :1], energy[:, 1:]], axis=1)
    return np.array([np.convolve(row, kernel / kernel.sum(), "same")[9:] for row in mirrored])


def follow(density, times, leg, cell, speeds):
    """The mean height, the speed and the places along each leg of the ridge from that cell."""
    heights, taken, path = [], [], []
    highest = 1.5 * max(density[0, max(cell - 4, 0) : cell + 5].max(), 1e-12)
    for start in np.arange(0, times[-1] - leg / 2, leg):
        frames = np.flatnonzero((times >= start) & (times < start + leg))
        shifts = np.arange(-2, 3)[:, None, None]
        paths = abs(cell + shifts + 2 * speeds[:, None] * (times[frames] - start)).round()
        along = density[frames, np.minimum(paths, density.shape[1] - 1).astype(int)]
        # A far higher ridge nearby is another lump's.
        score = -abs(np.log(np.maximum(along, 1e-12) / highest)).mean(axis=2)
        shift, best = np.unravel_index(score.argmax(), score.shape)
        heights.append(along[shift, best].mean())
        taken.append(speeds[best])
        places = np.minimum(paths[shift, best], density.shape[1] - 1).astype(int)
        path.append(list(zip(frames, places, strict=True)))
        cell += shift - 2 + 2 * speeds[best] * leg
        speeds = speeds[best] + np.linspace(-0.06, 0.06, 13)
    return np.array(heights), np.array(taken), path


def window(density, cell, factor, least):
    """The cells about a peak, to `factor` times as far as it takes to halve, but not up another."""
    ends = []
    for side in (-1, 1):
        flank = density[cell::side]
        halved = np.argmax(flank < flank[0] / 2) or len(flank)
        reach = min(max(factor * halved, least), len(flank) - 1)
        rising = np.flatnonzero(flank[halved:reach] > flank[0] / 2)
        ends.append(halved + flank[halved : halved + rising[0]].argmin() if len(rising) else reach)
    return np.arange(cell - ends[0], cell + ends[1] + 1)


def peak_width(density, cell):
    """The cells over which a peak is above half its height; infinite beside a higher one."""
    whole = np.concatenate([density[:0:-1], density])
    middle = len(density) - 1 + cell
    flanks = [whole[middle::side] for side in (-1, 1)]
    halved = [np.argmax(flank < flank[0] / 2) for flank in flanks]
    if any(
        flank[: reach + 1].max() > 1.5 * flank[0]
        for flank, reach in zip(flanks, halved, strict=True)
    ):
        return np.inf
    return sum(halved)


def linear_film(film, collision, cut, times):
    """The blurred density if the field at the reading, less the cells `cut`, went on linearly.

    Between two kinks the waves have the mass of the vacuum there, and they pass through the kinks.
    """
    terrain, dx = collision.terrain, float(film["dx"])
    field, rate = film["still"]
    cell = np.round(np.arange(len(field)) * dx / terrain.unit * 2).astype(int)
    taper = np.hanning(2 * round(terrain.unit / dx) + 1)
    kept = np.convolve(np.pad(~cut[cell], len(taper), "reflect"), taper / taper.sum(), "same")
    kept = kept[len(taper) : -len(taper)] ** 4
    stretch = np.cumsum(np.diff(cut[cell], prepend=False) != 0)
    vacuum = np.zeros(len(field))
    for part in np.unique(stretch[~cut[cell]]):
        middle = np.median(field[stretch == part])
        vacuum[stretch >= max(part - 1, 0)] = terrain.vacua[abs(terrain.vacua - middle).argmin()]
    stride = max(1, int(0.1 * terrain.unit * (1 - collision.v0**2) ** 0.5 / dx / 2))
    size = 2 ** int(np.ceil(np.log2(film["energy"].shape[1] * terrain.unit / (dx * stride))))
    k = 2 * np.pi * np.fft.rfftfreq(size, dx * stride)
    bins = np.round(np.arange(size // 2) * dx * stride / terrain.unit * 2).astype(int)

    def spectrum(values):
        half = np.pad(values[::stride], (0, size // 2 + 1 - len(values[::stride])))
        return np.fft.rfft(np.concatenate([half, half[-2:0:-1]]))

    energy = np.zeros((len(times), film["energy"].shape[1]))
    for level in np.unique(vacuum[~cut[cell]]):
        here = kept * (vacuum == level)
        mass = terrain.mass(level) / terrain.unit
        omega = np.hypot(k, mass) + 1e-12
        u, u_t = spectrum(here * (field - level)), spectrum(here * rate)
        for row, t in zip(energy, times * terrain.unit, strict=True):
            cos, sin = np.cos(omega * t), np.sin(omega * t)
            now = u * cos + u_t * sin / omega
            parts = np.fft.irfft([mass * now, 1j * k * now, u_t * cos - u * omega * sin])
            density = (parts[:, : size // 2] ** 2).sum(axis=0) * dx * stride
            row += np.bincount(bins, density, len(row))[: len(row)]
    energy[:, 0] *= 1 - 0.5 / np.count_nonzero(bins == 0)
    return blurred(energy / film["energy"][0].sum(), collision)


def core_energy(energy, density, cell, least):
    """The energy in a peak, above that of its surroundings."""
    core = window(density, cell, 2, 0)
    return energy[core].sum() - density[window(density, cell, 4, least)].min() * len(core)


def lumps_at(frame, film, collision, taken, way):
    """The peaks outside the cells `taken` that outlast a linear wave of their shape.

    With way = -1 the film runs backwards, which finds those that are about to break up.
    """
    energy = film["energy"][frame::way] / film["energy"][0].sum()
    density = blurred(energy, collision)
    leg = LEG / fineness(collision)
    times = abs(film["t"][frame::way] - film["t"][frame]) / collision.terrain.unit
    linear_times = way * np.arange(leg / 8, times[-1], leg / 4)
    now = density[0]
    padded = np.pad(now, 1, "reflect")
    is_peak = (now > padded[:-2]) & (now >= padded[2:]) & (now > 1e-4)
    mass = collision.terrain.mass(collision.outer_and_inner[0])
    least = round(14 / mass) if mass else 12
    taken, linear = taken.copy(), None
    for cell in sorted(np.flatnonzero(is_peak), key=lambda cell: -now[cell]):
        if taken[cell]:
            continue
        heights, speeds, path = follow(density, times, leg, cell, np.linspace(-1, 1, 161))
        legs = np.logical_and.accumulate(
            (heights > STAYS * heights[0]) & (heights < 2 * heights[0])
        )
        if not legs[1] or not 0.5 < heights[0] / now[cell] < 2:
            continue
        if linear is None:
            linear = linear_film(film, collision, taken, linear_times)
        near_speeds = speeds[0] + np.linspace(-0.05, 0.05, 11)
        expected = follow(linear, abs(linear_times), leg, cell, near_speeds)[0]
        count = min(len(heights), len(expected))
        gain = (heights[:count] / expected[:count])[legs[:count]]
        ends = (path[0], path[-1])
        first, last = (np.median([peak_width(density[f], x) for f, x in end]) for end in ends)
        if gain[len(gain) // 2 :].mean() < RADIATION_GAIN:
            continue
        # A ridge among other dense waves has no width to go by.
        width = first if first < np.inf else least
        cells = window(now, cell, 4, least)
        cells = cells[~taken[cells] & (abs(cells - cell) <= max(2.5 * width, least))]
        taken[cells] = True
        if now[cell] > 5e-4:
            linear = None
        is_sure = way > 0 and legs.all() and last < 1.5 * first < np.inf
        is_sure = is_sure and gain[-3:].min() > OBJECT_GAIN
        # An oscillon that passes through the centre again and again is not leaving.
        leaves = speeds.min() > 0.02 and cell > least
        # It flies straight, and not so fast that the film is over in a moment of its own time.
        is_sure = is_sure and (not leaves or (np.ptp(speeds) < 0.15 and speeds.max() < 0.98))
        # Radiation may fly along with one that leaves, for a while.
        held = [min(core_energy(energy[0], now, cell, least), energy[0, cells].sum())] + [
            np.median([core_energy(energy[f], density[f], x, least) for f, x in end])
            for end in (ends if leaves else ends[:1])
        ]
        yield Lump(cells, is_sure, min(held), leaves or way < 0)


def bubble_at(frame, film, collision):
    """A lump at the centre that keeps crossing a barrier. It may breathe too much for a ridge."""
    terrain = collision.terrain
    outer = collision.outer_and_inner[0]
    low = max(terrain.tops[terrain.tops < outer], default=-np.inf)
    high = min(terrain.tops[terrain.tops > outer], default=np.inf)
    is_over = (film["field"] < low) | (film["field"] > high)
    delay = (film["t"] - film["t"][frame]) / terrain.unit
    before, after = (is_over[abs(delay - way * LEG) < LEG].any(axis=0) for way in (-1, 1))
    if before[0] and after[0]:
        reach = max(np.argmin(before), np.argmin(after))
        energy = film["energy"][frame] / film["energy"][0].sum()
        yield Lump(np.arange(reach + 12), True, energy[: np.argmin(after)].sum(), leaves=False)


def lump_that_stays(frame, film):
    """Energy that is still at the centre when the film ends. Radiation there would fall as 1/t."""
    energy = film["energy"][frame:] / film["energy"][0].sum()
    first, *_, last = (part.mean(axis=0) for part in np.array_split(energy, 5))
    reach = np.argmax(np.maximum.accumulate(last[:100][::-1])[::-1] < last[:100].max() / 20)
    if reach > 0 and last[:reach].sum() > max(STAYS * first[:reach].sum(), FAINT):
        least = min(energy[0, :reach].sum(), last[:reach].sum())
        yield Lump(np.arange(reach + 12), True, least, leaves=False)
