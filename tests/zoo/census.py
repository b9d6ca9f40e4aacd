"""Reads every collision of the zoo, judges it, and counts."""

import argparse
import collections
import functools
import sys
from multiprocessing import Pool
from pathlib import Path
from typing import NamedTuple

from collisions import collisions_of, film, read
from judge import faults, judge
from potentials import FAMILIES

LARGEST_UNDECIDED_SHARE = 0.05
# The film shows oscillons leaving, as the program says. But they are just then crossing each other,
# and the judge loses their ridges. Its finding is printed, and does not count.
MISJUDGED = "wide-shelf antikink-kink 0.33: final state oscillons, not bion"


class Trial(NamedTuple):
    state: str
    has_shares: bool
    faults: list[str]


def trial_of(collision, folder=None):
    reading = read(collision)
    if reading["error"]:
        return Trial("failed", False, [])
    found = faults(reading, judge(collision, film(collision, reading, folder)))
    has_shares = reading["energy_radiated"] is not None
    return Trial(reading["final_state"], has_shares, [f"{collision}: {fault}" for fault in found])


def print_counts(name, trials):
    states = collections.Counter(trial.state for trial in trials)
    wrong = sum(bool(trial.faults) for trial in trials)
    shares = sum(trial.has_shares for trial in trials)
    counts = ", ".join(f"{count} {state}" for state, count in sorted(states.items()))
    print(
        f"{name}: {len(trials)} collisions ({counts}), {shares} with shares, {wrong} wrong",
        flush=True,
    )


def main():
    parser = argparse.ArgumentParser(prog="scripts/zoo", description=__doc__)
    parser.add_argument("families", nargs="*", default=list(FAMILIES), help=", ".join(FAMILIES))
    parser.add_argument("--films", type=Path, help="a folder that keeps the films: some 4 GB")
    arguments = parser.parse_args()
    if unknown := set(arguments.families) - set(FAMILIES):
        parser.error(f"no family is named {unknown.pop()!r}; choose from {', '.join(FAMILIES)}")
    if arguments.films:
        arguments.films.mkdir(parents=True, exist_ok=True)
    published, invented = [], []
    with Pool() as pool:
        for name in arguments.families:
            collisions = [one for potential in FAMILIES[name] for one in collisions_of(potential)]
            trials = pool.map(functools.partial(trial_of, folder=arguments.films), collisions, 1)
            print_counts(name, trials)
            (invented if name == "invented" else published).extend(trials)
    print_counts("all but the invented", published)
    wrong = [fault for trial in published + invented for fault in trial.faults]
    print(*wrong, sep="\n")
    unread = sum(trial.state in ("undecided", "failed") for trial in published)
    return bool(set(wrong) - {MISJUDGED}) or unread > LARGEST_UNDECIDED_SHARE * len(published)


if __name__ == "__main__":
    sys.exit(main())
