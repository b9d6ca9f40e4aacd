"""Published models that the centre field alone reads wrongly, and how the objects are stored."""

import json
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PHI4 = ["collide", "--model", "phi4", "--pair", "kink-antikink", "--set", "lattice.preset=draft"]
EARLY = ["--set", "run.stop_early=true"]

# A kink made of two subkinks, which a false vacuum at 0 holds together.
CHRIST_LEE = """
model = "custom"
potential = "(1 - phi^2)^2 * (phi^2 + 1/400) / (2 + 1/200)"
vacua = [-1, 1]
x0 = 20
"""
# The kinks between the inner vacua are far lighter than those that come in.
FOUR_VACUA = """
model = "custom"
potential = "((1 - phi^2) * (1/25 - phi^2))^2 / 2"
vacua = [0.2, 1]
x0 = 30
"""
DOUBLE_SINE_GORDON = 'model = "double-sine-gordon"\nx0 = 20\n'


@pytest.fixture(params=["fast", "precise"])
def collide_pairs(request, kinksweep, write_job):
    """collide_pairs(keys, *flags) gives a sweep's points, each with its rows of `objects`."""

    def run(keys, *flags):
        sweep = f'[[sweep]]\npair = "kink-antikink"\n{keys}\n'
        kinksweep("run", write_job(sweep, head=f'[lattice]\npreset = "{request.param}"\n'), *flags)
        objects = kinksweep.export("job.h5", "objects")
        return [
            point | {"objects": [row for row in objects if row["point"] == point["id"]]}
            for point in kinksweep.export("job.h5", "points")
        ]

    return run


def numbers(rows, name):
    return [float(row[name]) for row in rows]


def reading(point):
    return point["outcome"], point["final_state"], point["kinks_out"], point["oscillons_out"]


def test_two_oscillons_leave(collide_pairs):
    (point,) = collide_pairs(DOUBLE_SINE_GORDON + "r = 1\nv0 = 0.1725")
    assert reading(point) == ("bion", "oscillons", "0", "2")
    objects = point["objects"]
    assert [row["kind"] for row in objects] == ["oscillon"] * 2
    assert numbers(objects, "velocity") == pytest.approx([-0.319, 0.319], abs=2e-3)
    assert numbers(objects, "position") == pytest.approx([-85.6, 85.6], abs=0.3)
    assert numbers(objects, "energy") == pytest.approx([20.1, 20.1], abs=0.2)


@pytest.mark.parametrize("flags", [[], EARLY], ids=["whole", "early"])
def test_a_bubble_of_false_vacuum_is_no_escape(collide_pairs, flags):
    points = collide_pairs(CHRIST_LEE + "v0 = [0.1, 0.3]", *flags)
    assert [(p["outcome"], p["kinks_out"], p["v_out"]) for p in points] == [("bion", "0", "")] * 2


def test_four_kinks_leave_and_are_followed_out_of_the_box(collide_pairs):
    crossings_at_300 = [(179.0, 200.9), (200.3, 224.7)]
    points = collide_pairs(FOUR_VACUA + "v0 = [0.3, 0.4]")
    for point, (inner, outer) in zip(points, crossings_at_300, strict=True):
        assert reading(point) == ("escape", "kinks", "4", "0")
        objects = point["objects"]
        assert [row["kind"] for row in objects] == ["antikink", "kink"] * 2
        earlier = [float(row["position"]) - 100 * float(row["velocity"]) for row in objects]
        assert earlier == pytest.approx([-outer, -inner, inner, outer], abs=0.6)


@pytest.mark.parametrize(
    ("keys", "v_out"),
    [
        (DOUBLE_SINE_GORDON + "r = 3\nv0 = [0.15, 0.2]", [0.1447, 0.1955]),
        (CHRIST_LEE + "v0 = [0.5, 0.55]", [0.321, 0.397]),
    ],
    ids=["double sine-Gordon", "Christ-Lee"],
)
def test_swinging_subkinks_do_not_disturb_the_velocity(collide_pairs, keys, v_out):
    points = collide_pairs(keys)
    assert [reading(point) for point in points] == [("escape", "pair", "2", "0")] * 2
    assert numbers(points, "v_out") == pytest.approx(v_out, abs=1e-3)


def test_collide_shows_what_the_archive_stores(kinksweep, write_job):
    sweep = '[[sweep]]\nmodel = "phi4"\npair = "kink-antikink"\nv0 = [0.15, 0.35]\n'
    kinksweep("run", write_job(sweep, head='[lattice]\npreset = "draft"\n'))
    shown = json.loads(kinksweep(*PHI4, "--v0", 0.35, "--json").stdout)
    bion, *kinks = kinksweep.export("job.h5", "objects")
    assert list(bion) == ["point", "kind", "position", "velocity", "energy"]
    assert list(bion.values())[:4] == ["0", "oscillon", "0", "0"]
    assert [row["kind"] for row in shown["objects"]] == ["kink", "antikink"]
    assert numbers(kinks, "energy") == numbers(shown["objects"], "energy")
    assert numbers(kinks, "velocity") == [-shown["v_out"], shown["v_out"]]
    modes = kinksweep.export("job.h5", "modes")
    assert [list(row.values())[:3] for row in modes] == [["1", "0", "1"], ["1", "1", "1"]]
    assert numbers(modes, "energy") == numbers(shown["modes"], "energy")

    text = kinksweep(*PHI4, "--v0", 0.35).stdout
    assert "final state     pair" in text
    assert f"radiated {shown['energy_radiated']:.4f}" in text
    assert f"{shown['v_out']:.5f}" in text.splitlines()[-1]


@pytest.mark.long
def test_the_manual_gives_the_radiation_that_its_job_measures(kinksweep):
    kinksweep("run", ROOT / "jobs/paper/radiation.toml", "-o", "radiation.h5")
    shares = {
        (round(float(p["a2"]), 2), p["pair"], float(p["v0"])): 100 * float(p["energy_radiated"])
        for p in kinksweep.export("radiation.h5", "points")
    }
    page = (ROOT / "docs/how-to/radiation.md").read_text(encoding="utf-8")
    lines = page[page.index("| A² = C² |") :].splitlines()[:6]
    speeds, _, *rows = [line.split("|")[3:-1] for line in lines]
    scans = [(a2, pair) for a2 in (2.67, 6.05) for pair in ("kink-antikink", "antikink-kink")]
    for scan, row in zip(scans, rows, strict=True):
        measured = [shares[(*scan, float(v0))] for v0 in speeds]
        assert measured == pytest.approx([float(cell) for cell in row], rel=0.04, abs=0.006)
