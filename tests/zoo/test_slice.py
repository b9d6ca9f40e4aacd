"""A slice of the zoo, which scripts/zoo runs whole, and a proof that its judge can find fault."""

import random

import pytest

from census import trial_of
from collisions import Collision, collisions_of, film, read
from judge import faults, judge
from potentials import FAMILIES


def slice_of(family):
    """Three collisions at middle speeds, which are the quickest."""
    every = [one for potential in FAMILIES[family] for one in collisions_of(potential)]
    return random.Random(family).sample([one for one in every if 0.1 < one.v0 < 0.7], 3)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_readings_agree_with_the_films(family):
    trials = [trial_of(collision) for collision in slice_of(family)]
    assert [fault for trial in trials for fault in trial.faults] == []
    assert sum(trial.state in ("undecided", "failed") for trial in trials) <= 1


@pytest.mark.parametrize(
    ("v0", "forgeries"),
    [
        (0.2, [{"bounces": 1}, {"kinks_out": 4}, {"outcome": "bion"}, {"energy_radiated": 0.02}]),
        (0.15, [{"final_state": "radiation"}, {"energy_radiated": 0.5}, {"energy_radiated": 0}]),
    ],
)
def test_the_judge_sees_a_wrong_reading(v0, forgeries):
    collision = Collision(FAMILIES["polynomial"][0], "kink-antikink", v0)
    reading = read(collision)
    findings = judge(collision, film(collision, reading))
    assert faults(reading, findings) == []
    for forgery in forgeries:
        assert len(faults(reading | forgery, findings)) == 1, forgery
