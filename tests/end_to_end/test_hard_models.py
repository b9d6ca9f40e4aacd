"""Models with further barriers, plateaus, cusps, a logarithm or odd units, on `precise`."""

import math

import pytest

PHI12 = "32 * (phi^2 - {0}^2)^2 * (phi^2 - 0.6^2)^2 * (phi^2 - 1)^2"
PAIR = 'pair = "kink-antikink"\n'


@pytest.fixture
def sweep(kinksweep, write_job):
    """sweep(V, vacua, keys, lattice) gives the points, each with its rows of `objects`."""

    def run(potential, vacua, keys, lattice=""):
        model = f'[[sweep]]\nmodel = "custom"\npotential = "{potential}"\nvacua = {vacua}\n'
        job = write_job(model + keys, head=f'[lattice]\npreset = "precise"\n{lattice}\n')
        run.printed = kinksweep("run", job).stdout
        objects = kinksweep.export("job.h5", "objects")
        return [
            point | {"objects": [row for row in objects if row["point"] == point["id"]]}
            for point in kinksweep.export("job.h5", "points")
        ]

    return run


def numbers(rows, name):
    return [float(row[name]) for row in rows]


def test_a_swing_past_the_next_barrier_is_no_second_bounce(sweep, kinksweep):
    speeds = sorted({round(0.3 + 0.03 * step, 2) for step in range(21)} | {0.58, 0.59})
    points = sweep(PHI12.format(0.24), [0.24, 0.6], f"{PAIR}v0 = {speeds}", "t_max = 300")
    at = {float(point["v0"]): point for point in points}
    assert at[0.57]["outcome"] == "bion"
    assert {point["bounces"] for v0, point in at.items() if v0 > 0.575} == {"1"}
    slowest = [at[0.58], at[0.59], at[0.6]]
    assert numbers(slowest, "v_out") == pytest.approx([0.020, 0.075, 0.105], abs=1e-3)
    assert float(kinksweep.export("job.h5", "fits")[0]["v_critical"]) == pytest.approx(
        0.579, abs=1e-3
    )
    assert [row for row in kinksweep.export("job.h5", "windows") if row["kind"] == "true"] == []


def test_oscillons_on_a_plateau_are_no_radiation(sweep):
    vacua = '["-atanh(0.8)", "atanh(0.8)"]'
    slow, fast = sweep("(1 - tanh(phi)^2 / 0.64)^2 / 2", vacua, f"{PAIR}v0 = [0.2, 0.3]")
    mass = 2 * (math.atanh(0.8) - (math.atanh(0.8) - 0.8) / 0.64)
    for point, share, velocities in ((slow, 0.43, [0]), (fast, 0.58, [-0.1, 0.1])):
        energy = 2 * mass / math.sqrt(1 - float(point["v0"]) ** 2)
        heavy = [row for row in point["objects"] if float(row["energy"]) > 0.2 * energy]
        assert numbers(heavy, "velocity") == pytest.approx(velocities, abs=0.01)
        assert sum(numbers(heavy, "energy")) / energy == pytest.approx(share, abs=0.05)
        assert point["final_state"] != "radiation"
    assert fast["final_state"] == "oscillons"


def test_oscillons_that_have_just_parted_are_both_seen(sweep):
    (point,) = sweep(PHI12.format(0.25), [0.25, 0.6], f"{PAIR}v0 = 0.58", "t_max = 300")
    # A separate solver of fourth order has them at 10.6, with 75 % of the energy within |x| < 35.
    assert numbers(point["objects"], "position") == pytest.approx([-10.6, 10.6], abs=0.4)
    assert point["final_state"] == "oscillons"
    assert sum(numbers(point["objects"], "energy")) / 0.07842 == pytest.approx(0.75, abs=0.02)


def test_slow_kinks_keep_their_speed_over_a_cusp(sweep):
    kinks = '[{ from = 0, to = "2*pi", x = -10, v = "v0" }, { to = "4*pi", x = 10, v = "-v0" }]'
    (point,) = sweep("4 * (1 - abs(cos(phi/2)))", '[0, "2*pi"]', f"kinks = {kinks}\nv0 = 0.1")
    assert float(point["v_out"]) == pytest.approx(0.1, abs=1e-4)


def test_slow_kinks_meet_over_a_cusp(sweep):
    (point,) = sweep("(abs(phi) - 1)^2 / 2", [-1, 1], f"{PAIR}v0 = 0.08")
    assert float(point["t1"]) == pytest.approx(99, abs=1)


def test_the_box_grows_with_the_kinks(sweep):
    lattice = "t_max = 12000\nsample_interval = 3.2"
    (point,) = sweep("(1 - phi^2)^2 / 3200", [-1, 1], f"{PAIR}x0 = 400\nv0 = 0.9", lattice)
    assert float(point["energy_radiated"]) == pytest.approx(0.141, abs=1e-3)
    assert float(point["energy_internal"]) == pytest.approx(0.037, abs=1e-3)
    assert point["t_frozen"] == ""
    assert "neared the damping" not in sweep.printed


def test_a_run_says_when_values_were_frozen(sweep, kinksweep):
    (point,) = sweep("(1 - phi^2)^2 / 2", [-1, 1], f"{PAIR}v0 = 0.9", "half_width = 100")
    assert 60 < float(point["t_frozen"]) * float(point["v_out"]) < 100
    assert "At 1 point, an object neared the damping" in sweep.printed
    assert list(point)[-3:] == ["lattice_check", "t_frozen", "objects"]
    flags = [
        "--model",
        "phi4",
        "--pair",
        "kink-antikink",
        "--v0",
        0.9,
        "--set",
        "lattice.preset=draft",
    ]
    assert "neared the damping at t = 3" in kinksweep("collide", *flags).stdout


def test_lighter_kinks_are_not_as_fast_as_those_that_came(sweep, kinksweep):
    points = sweep(
        PHI12.format(0.25), [0.6, 1], f"{PAIR}x0 = 6\nv0 = [0.1, 0.2, 0.3]", "t_max = 150"
    )
    assert min(numbers(points, "v_out")) > 0.5
    assert "as fast as it came" not in kinksweep.export("job.h5", "fits")[0]["note"]


def test_a_logarithmic_well_runs(sweep):
    well = "phi^2 * (log(phi^2) - 1) / 2 + 1/2"
    slow, fast = sweep(well, [-1, 1], f"{PAIR}v0 = [0.75, 0.85]", "t_max = 100")
    assert slow["outcome"] == "bion"
    assert float(fast["v_out"]) == pytest.approx(0.429, abs=1e-3)
