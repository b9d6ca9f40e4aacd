"""Wobbling, uneven, many and long-tailed kinks, against exact laws and a separate solver."""

import json

import h5py
import numpy as np
import pytest

PHI8 = ["--model", "custom", "--potential", "φ⁴*(1 − φ²)²/2", "--vacua", "0,1"]


def settings(**keys):
    keys = {"preset": "draft", "half_width": 180, "t_max": 200} | keys
    return [f"--set=lattice.{key}={value}" for key, value in keys.items()]


def row_of(first, *kinks):
    """The text of --kinks, for kinks given as (to, x, v)."""
    return f"from={first} " + "; ".join(f"to={to} x={x} v={v}" for to, x, v in kinks)


@pytest.fixture
def collide(kinksweep):
    def run(*arguments, model="phi4", **lattice):
        model = ["--model", model] if isinstance(model, str) else model
        return json.loads(
            kinksweep("collide", *model, *arguments, *settings(**lattice), "--json").stdout
        )

    return run


def leaving(result, column="velocity"):
    values = [row[column] for row in result["objects"] if row["kind"] != "oscillon"]
    print(column, values)
    return values


@pytest.mark.parametrize(("phase", "v_out"), [(0, 0.32040), ("pi/2", 0.28134), ("pi", 0.18644)])
def test_the_phase_of_a_wobble_sets_the_final_velocity(collide, phase, v_out):
    # At π the kinks bounce twice, which the second-order presets do not resolve to this tolerance.
    wobble = ["--wobble=0.1", f"--wobble-phase={phase}"]
    result = collide("--pair=kink-antikink", "--v0=0.35", *wobble, preset="precise")
    assert leaving(result) == pytest.approx([-v_out, v_out], abs=1.5e-3)
    assert result["v_out"] == pytest.approx(v_out, abs=1.5e-3)


@pytest.mark.parametrize(
    ("kinks", "velocities"),
    [
        ([(1, -20, 0.6), (-1, 0, 0)], [0.1504, 0.4943]),
        ([(1, -20, 0.85), (-1, 0, 0), (1, 20, -0.85)], [-0.6665, 0, 0.6665]),
        ([(1, -20, 0.5), (-1, 0, 0), (1, 20, -0.5)], [0]),
    ],
)
def test_uneven_phi4_collisions_match_a_separate_solver(collide, kinks, velocities):
    result = collide("--kinks", row_of(-1, *kinks), preset="precise")
    assert leaving(result) == pytest.approx(velocities, abs=1.5e-3)
    assert result["final_state"] == ("pair" if len(velocities) == len(kinks) else "kinks")


@pytest.mark.parametrize(
    ("model", "low", "x0"), [("phi4", -1, 10), (PHI8, 0, 20)], ids=["phi4", "phi8"]
)
def test_a_pair_given_as_kinks_is_that_pair(collide, model, low, x0):
    pair = collide("--pair=antikink-kink", f"--x0={x0}", "--v0=0.4", model=model, t_max=100)
    kinks = row_of(1, (low, -x0, "v0"), (1, x0, "-v0"))
    assert collide("--kinks", kinks, "--v0=0.4", model=model, t_max=100) == pair


def test_a_shifted_or_boosted_pair_gives_the_shifted_or_boosted_result(collide):
    def boosted(v, by=0.3):
        return (v + by) / (1 + v * by)

    pair = collide("--pair=kink-antikink", "--v0=0.4")
    shifted = collide("--kinks", row_of(-1, (1, -2.99, 0.4), (-1, 17.01, -0.4)))
    assert leaving(shifted) == pytest.approx(leaving(pair), abs=1e-6)
    assert np.subtract(leaving(shifted, "position"), 7.01) == pytest.approx(
        leaving(pair, "position"), abs=0.01
    )
    moving = collide("--kinks", row_of(-1, (1, -20, boosted(0.4)), (-1, 0, boosted(-0.4))))
    assert leaving(moving) == pytest.approx([boosted(v) for v in leaving(pair)], abs=3e-4)


@pytest.mark.parametrize(
    "kinks",
    [
        [("2*pi", -20, 0.4), ("4*pi", 0, 0), ("2*pi", 20, -0.2)],
        [("2*pi", -36, 0.6), ("4*pi", -12, 0.2), ("6*pi", 14, -0.1), ("8*pi", 30, -0.5)],
        [("-2*pi", -36, 0.6), ("-4*pi", -12, 0.2), ("-2*pi", 12, -0.2), (0, 36, -0.6)],
    ],
)
def test_sine_gordon_kinks_keep_their_velocities(collide, kinks):
    result = collide("--kinks", row_of(0, *kinks), model="sine-gordon")
    assert leaving(result) == pytest.approx(sorted(v for _, _, v in kinks), abs=1e-4)


def test_a_pair_in_the_mirror_sector_bounces_as_the_models_own(collide):
    own = collide("--pair=kink-antikink", "--v0=0.35", model="phi6")
    image = collide("--kinks", row_of(0, (-1, -10, 0.35), (0, 10, -0.35)), model="phi6")
    assert image["bounce_times"] == pytest.approx(own["bounce_times"], abs=1e-6)
    assert image["v_out"] == pytest.approx(own["v_out"], abs=1e-6)


@pytest.mark.parametrize("first", [1, -1], ids=["antikink-kink", "kink-kink"])
def test_long_tails_accelerate_as_manton_predicts(kinksweep, tmp_path, first):
    """arXiv:1810.03557, where X is measured to φ = 0.83356. Like kinks repel 4 times as hard."""
    start = 50 - 0.53289
    kinks = row_of(first, (0, -start, 0), (1, start, 0))
    kinksweep(
        "collide", *PHI8, "--kinks", kinks, *settings(t_max=40, half_width=100), "-o", "rest.h5"
    )
    with h5py.File(tmp_path / "rest.h5") as file:
        x, t, field = file["x"][:], file["t"][:], file["field"][:]
    core = abs(x - 50) < 0.5
    places = [np.polyfit(row[core] - 0.83356, x[core], 6)[-1] for row in field.astype(float)]
    acceleration = -2 * np.polyfit(t, places, 2)[0] * 50**4
    print("acceleration × X⁴", acceleration)
    assert acceleration == pytest.approx(11.078 if first == 1 else -4 * 11.078, rel=0.01)


def test_an_accelerating_kink_has_the_velocity_of_the_last_moment(collide):
    kinks = row_of(-1, (0, -10, 0), (1, 10, 0))
    before, now, after = (
        collide("--kinks", kinks, model=PHI8, half_width=100, t_max=t) for t in [76, 80, 84]
    )
    travel = leaving(after, "position")[1] - leaving(before, "position")[1]
    assert now["v_out"] == pytest.approx(travel / 8, abs=5e-4)


def test_tails_that_reach_the_edge_do_not_feel_it(collide):
    model = ["--model", "custom", "--potential", "(1 − φ²)⁴/2", "--vacua=-1,1"]
    for half_width in [100, 250]:
        kink = row_of(-1, (1, 0, 0.3))
        result = collide("--kinks", kink, model=model, half_width=half_width, t_max=150)
        assert leaving(result) == pytest.approx([0.3], abs=1e-4)
        assert result["energy_radiated"] == pytest.approx(0, abs=5e-4)


def test_the_triple_well_as_a_formula_has_the_built_in_window(kinksweep, write_job):
    scan = """v0 = { from = 0.215, to = 0.24, count = 6 }
refine = true
refine_windows = 1
refine_max_points = 45
a2 = "8/3"
c2 = "8/3"
"""
    potential = (
        "[a2*φ² − (1 + a2)*max(sign(φ)*φ − 1/(1 + a2), 0)²"
        " + (1 + c2)*min(1 + sqrt(a2*c2/[(1 + a2)*(1 + c2)]) − sign(φ)*φ, 0)²]/2"
    )
    custom = f'model = "custom"\npotential = "{potential}"\nvacua = [0, 2]'
    job = write_job(
        f"[[sweep]]\n{scan}\n[[sweep]]\n{custom}\n{scan}",
        head='[lattice]\npreset = "draft"\nhalf_width = 60\nt_max = 200',
    )
    kinksweep("run", job, "-o", "out.h5")
    rows = [row for row in kinksweep.export("out.h5", "windows") if row["bounces"] == "2"]
    built_in, typed = (
        next([float(row["v_low"]), float(row["v_high"])] for row in rows if row["scan"] == scan)
        for scan in "01"
    )
    print(built_in, typed)
    assert built_in == pytest.approx([0.22425, 0.23283], abs=3e-4)
    assert typed == pytest.approx(built_in, abs=1e-4)
