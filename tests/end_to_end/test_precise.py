"""The precise preset, as a job sees it."""

import json

from archives import column, datasets

HEAD = '[lattice]\npreset = "precise"\nt_max = 60\n'


def phi4(v0):
    return f'[[sweep]]\nmodel = "phi4"\npair = "kink-antikink"\nv0 = {v0}\n'


def points_by_velocity(archive):
    data = datasets(archive)
    names = ["center/field", "points/dx", "points/dt", "points/half_width", "points/energy_error"]
    return {
        v0: [data[name][row].tobytes() for name in names]
        for row, v0 in enumerate(data["points/v0"])
    }


def test_a_point_depends_on_neither_its_neighbours_nor_the_threads(kinksweep, write_job, tmp_path):
    many = write_job(phi4([0.2, 0.3, 0.5, 0.7, 0.9]), "many.toml", HEAD)
    few = write_job(phi4([0.7, 0.3]), "few.toml", HEAD)
    kinksweep("run", many, "-o", "many.h5", "--threads=2")
    kinksweep("run", few, "-o", "few.h5", "--threads=1")
    among_many = points_by_velocity(tmp_path / "many.h5")
    assert points_by_velocity(tmp_path / "few.h5") == {v0: among_many[v0] for v0 in (0.3, 0.7)}

    # Faster kinks are narrower, and each point records its own lattice.
    spacings = list(column(tmp_path / "many.h5", "points/dx"))
    assert spacings == sorted(spacings, reverse=True)
    assert spacings[0] > 2 * spacings[-1]
    # That record does not make the job look changed.
    kinksweep("run", many, "-o", "many.h5")
    assert points_by_velocity(tmp_path / "many.h5") == among_many


def test_a_key_that_the_user_sets_wins(kinksweep):
    flags = ["--model=phi4", "--pair=kink-antikink", "--v0=0.4", "--json"]
    flags += ["--set=lattice.preset=precise", "--set=lattice.t_max=40"]
    for key, value in {"dx": 0.07, "dt": 0.05, "half_width": 300}.items():
        result = json.loads(kinksweep("collide", *flags, f"--set=lattice.{key}={value}").stdout)
        assert (result["scheme"], result[key]) == ("high-order", value)
    too_long = ["--set=lattice.dx=0.1", "--set=lattice.dt=0.3"]
    assert "is unstable" in kinksweep("collide", *flags, *too_long, code=2).stderr


def test_a_dry_run_offers_it_only_where_it_helps(kinksweep, write_job, tiny_job):
    smooth = write_job(phi4([0.2, 0.3]), "smooth.toml", head="")
    assert 'with preset = "precise"' in kinksweep("run", smooth, "--dry-run").stdout
    chosen = kinksweep("run", smooth, "--dry-run", "--set=lattice.preset=precise")
    assert "precise" not in chosen.stdout
    assert "precise" not in kinksweep("run", tiny_job, "--dry-run").stdout
