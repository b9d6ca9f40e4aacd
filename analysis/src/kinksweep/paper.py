"""The fifteen figures of arXiv:2408.00945, from the archives of jobs/paper."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from kinksweep.archive import Archive
from kinksweep.errors import InputError
from kinksweep.figures import modes, potential
from kinksweep.figures.center_map import draw_maps
from kinksweep.figures.collision import draw_collision
from kinksweep.figures.style import ONE_COLUMN, TWO_COLUMNS, Drawing, save, side_by_side
from kinksweep.figures.velocity_axis import Span, backdrop_span
from kinksweep.model import PAIRS, Model
from kinksweep.program import run_program
from kinksweep.scan import Scan
from kinksweep.spacetime import Spacetime

KINK_ANTIKINK, ANTIKINK_KINK = PAIRS
# A bion, two bounces and a reflection, for each pair.
COLLISIONS = list(zip(PAIRS * 3, (0.15, 0.2, 0.211, 0.23, 0.4, 0.4), strict=True))
COLLISION_TIME = 120
# By then the windows that a map can resolve have opened.
MAP_TIME = 200


class MissingScan(InputError):
    pass


def piecewise(a2: float, c2: float) -> Model:
    return Model("piecewise", {"a2": a2, "c2": c2})


def mode_count() -> Drawing:
    return partial(modes.draw_mode_count, model=Model(), vary=modes.PIECEWISE_GRID)


def collisions() -> Drawing:
    drawings = []
    with TemporaryDirectory() as folder:
        for pair, v0 in COLLISIONS:
            file = f"{folder}/{pair}-{v0}.h5"
            flags = [f"--pair={pair}", f"--v0={v0}", f"--set=lattice.t_max={COLLISION_TIME}"]
            run_program("collide", *piecewise(8 / 3, 8 / 3).flags(), *flags, "-o", file)
            drawings.append(partial(draw_collision, picture=Spacetime.read(file), x_max=25))
    return side_by_side(*drawings)


def resonant_span(scan: Scan, skipped: int = 0) -> Span | None:
    """From a little below the first two-bounce window not skipped, to a little above v_c.

    It stays within the backdrop, where there is one.
    """
    centers = scan.windows["v_center"][scan.windows["bounces"] == 2][skipped:]
    if scan.fit is None or len(centers) == 0 or not scan.fit["v_critical"] > centers[0]:
        return None
    critical = scan.fit["v_critical"]
    width = critical - centers[0]
    low, high = backdrop_span(scan, MAP_TIME) or (0, 1)
    low, high = max(low, centers[0] - 0.4 * width), min(high, critical + 0.15 * width)
    return (low, high) if low < high else None


def maps_of(*views: tuple[Scan, Span | None]) -> Drawing:
    return partial(draw_maps, views=list(views), t_max=MAP_TIME)


def window_maps(*scans: Scan) -> Drawing:
    return maps_of(*((scan, resonant_span(scan)) for scan in scans))


def map_and_zoom(scan: Scan) -> Drawing:
    return maps_of((scan, resonant_span(scan)), (scan, resonant_span(scan, skipped=1)))


class Results:
    """The scans of some archives, found by their parameters whatever the files are called."""

    def __init__(self, archives: list[Archive]) -> None:
        self.archives = archives

    def scan(self, a2: float, c2: float, pair: str = ANTIKINK_KINK) -> Scan:
        choice = partial(Archive.select, model="piecewise", pair=pair, a2=a2, c2=c2)
        scans = [scan for archive in self.archives for scan in choice(archive)]
        best = max(scans, key=lambda scan: scan.count("done"), default=None)
        if best is None or best.count("done") == 0:
            raise MissingScan(f"{pair} at a2={a2:.4g}, c2={c2:.4g}")
        return best

    def both_pairs(self, a2: float, c2: float) -> tuple[Scan, Scan]:
        """The paper names a case by its antikink-kink masses; kink-antikink has them swapped."""
        return self.scan(c2, a2, KINK_ANTIKINK), self.scan(a2, c2)


def figures(results: Results) -> list[tuple[str, Callable[[], Drawing]]]:
    """In the paper's order."""

    def maps(a2: float, c2: float) -> Drawing:
        return window_maps(*results.both_pairs(a2, c2))

    def spectra(a2: float, c2: float) -> Drawing:
        scans = results.both_pairs(a2, c2)
        return side_by_side(*(partial(modes.draw_delocalized, scan=scan) for scan in scans))

    return [
        ("potential", partial(potential.potential_and_kinks, piecewise(3, 4))),
        ("wells", partial(modes.wells, piecewise(3, 6), ANTIKINK_KINK, 6)),
        ("modes", mode_count),
        ("collisions", collisions),
        ("maps-2.667-2.667", partial(maps, 8 / 3, 8 / 3)),
        ("maps-1.5-7", partial(maps, 1.5, 7)),
        ("delocalized-1.5-7", partial(spectra, 1.5, 7)),
        ("maps-1.1-5.5", lambda: map_and_zoom(results.scan(1.1, 5.5))),
        ("maps-2.5-6.125", partial(maps, 2.5, 6.125)),
        ("delocalized-2.5-6.125", partial(spectra, 2.5, 6.125)),
        ("maps-6.05-6.05", partial(maps, 6.05, 6.05)),
        ("maps-1.5-9", partial(maps, 1.5, 9)),
        ("delocalized-1.5-9", partial(spectra, 1.5, 9)),
        ("maps-7-9.5-and-7-12", lambda: window_maps(results.scan(7, 9.5), results.scan(7, 12))),
        ("maps-2.7-9.5", partial(maps, 2.7, 9.5)),
    ]


def draw_paper(folder: Path, output: Path, suffix: str, dpi: float) -> Iterator[Path]:
    """Yields each file as it is written. Scans that are lacking are an error at the end."""
    files = sorted(folder.glob("*.h5"))
    if not files:
        raise InputError(f"found no *.h5 archive in the folder {folder}; scripts/paper writes them")
    sizes = {"modes": (ONE_COLUMN, 2.9), "collisions": (TWO_COLUMNS, 7.5)}
    lacking = []
    with ExitStack() as stack:
        results = Results([stack.enter_context(Archive(file)) for file in files])
        output.mkdir(parents=True, exist_ok=True)
        for number, (name, prepare) in enumerate(figures(results), start=1):
            try:
                drawing = prepare()
            except MissingScan as scan:
                lacking.append(f"figure {number} needs {scan}")
                continue
            target = output / f"{number:02}-{name}.{suffix}"
            height = 3.7 if name.startswith("maps") else 2.9
            save(drawing, target, sizes.get(name, (TWO_COLUMNS, height)), dpi)
            yield target
    if lacking:
        raise InputError(f"{folder} lacks results, which scripts/paper makes: {'; '.join(lacking)}")
