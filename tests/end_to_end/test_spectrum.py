"""`kinksweep spectrum`: its flags, its tables and its refusals."""

import csv
import io
import json
import math

import numpy as np
import pytest

MASSES = ["--a2", "3", "--c2", "6"]


@pytest.fixture
def spectrum(kinksweep):
    return lambda *flags: json.loads(kinksweep("spectrum", "--json", *flags).stdout)


@pytest.fixture
def table(kinksweep):
    return lambda *flags: list(csv.DictReader(io.StringIO(kinksweep("spectrum", *flags).stdout)))


def test_localized_modes_include_one_just_below_the_threshold(spectrum):
    result = spectrum("--a2", "6.05", "--c2", "6.05")
    assert result["localized"] == pytest.approx([1.678567, 2.459654], abs=5e-7)
    assert result["kink_mass"] == pytest.approx(1.365504, abs=5e-7)
    assert "delocalized" not in result


def test_only_the_pair_with_the_heavier_vacuum_outside_has_delocalized_modes(spectrum):
    modes = spectrum(*MASSES, "--separation", "6")["delocalized"]
    squares = [mode["omega"] ** 2 for mode in modes]
    assert squares == pytest.approx([3.36635, 4.15918, 5.16751], abs=2e-5)
    assert [mode["parity"] for mode in modes] == ["even", "odd", "even"]
    other_pair = ["--separation", "6", "--pair", "kink-antikink"]
    assert spectrum(*MASSES, *other_pair)["delocalized"] == []
    assert spectrum("--a2", "6", "--c2", "3", *other_pair)["delocalized"] == [
        {**mode, "omega": pytest.approx(mode["omega"], abs=1e-12)} for mode in modes
    ]


def test_text_says_why_a_pair_has_no_modes(kinksweep):
    text = kinksweep("spectrum", "--a2", "6", "--c2", "3", "--separation", "6").stdout
    assert "omega = 1.613146" in text
    assert "antikink-kink pair at separation 6: none (the outer vacuum is not heavier)" in text


def test_a_table_over_separations_is_the_same_in_csv_and_json(spectrum, table):
    flags = [*MASSES, "--separation", "0:12:7"]
    cells = spectrum(*flags)
    assert [cell["separation"] for cell in cells] == [0, 2, 4, 6, 8, 10, 12]
    assert cells[3] == spectrum(*MASSES, "--separation", "6")
    assert [
        (float(row["separation"]), float(row["omega"]), row["parity"])
        for row in table(*flags, "--csv")
        if row["kind"] == "delocalized"
    ] == [(cell["separation"], *mode.values()) for cell in cells for mode in cell["delocalized"]]
    assert spectrum(*MASSES, "--separation", "6:6:1") == [cells[3]]


def test_counts_over_a_grid_follow_the_phase_at_the_threshold(table):
    rows = table("--a2", "0.5:15:30", "--c2", "0.5:15:30", "--csv", "counts")
    assert len(rows) == 900
    for row in rows:
        light, heavy = sorted([float(row["a2"]), float(row["c2"])])
        width = math.atan(math.sqrt(light)) + math.atan(math.sqrt(heavy))
        k = math.sqrt(1 + light)
        phase = k * width - math.atan(math.sqrt(heavy - light) / k)
        assert int(row["localized"]) == math.floor(phase / math.pi), row


def test_a_parameter_never_shadows_a_column(table):
    formula = ["--model", "custom", "--potential", "omega^2 * (1 - phi^2)^2 / 2", "--vacua=-1,1"]
    (row,) = table(*formula, "--param", "omega=2", "--csv")
    assert row["parameters.omega"] == "2"
    assert float(row["omega"]) == pytest.approx(2 * math.sqrt(3), abs=1e-8)


@pytest.mark.parametrize(
    "model", [MASSES, ["--model", "phi6"], ["--model", "double-sine-gordon", "--param", "r=2"]]
)
def test_bound_profiles_on_the_default_grid_are_normalized(spectrum, model):
    result = spectrum(*model, "--separation", "12", "--profiles")
    kink, pair = result["profiles"]["kink"], result["profiles"]["pair"]
    assert [m["omega"] for m in kink["modes"] if m["kind"] == "localized"] == result["localized"]
    assert [m["omega"] for m in pair["modes"]] == [m["omega"] for m in result["delocalized"]]
    for well in (kink, pair):
        for mode in well["modes"]:
            if mode["kind"] != "half-localized":
                # Past the grid's ends a mode falls exponentially.
                density = np.square(mode["profile"])
                decay = np.sqrt(np.array(well["well"])[[0, -1]] - mode["omega"] ** 2)
                beyond = np.sum(density[[0, -1]] / (2 * decay))
                within = np.sum((density[1:] + density[:-1]) / 2 * np.diff(well["x"]))
                assert within + beyond == pytest.approx(1, abs=1e-5)
    for sector in kink["sectors"]:
        ends = [sector["field"][0], sector["field"][-1]]
        assert ends == pytest.approx([sector["from"], sector["to"]], abs=2e-3)


def test_mirrored_sectors_are_listed_only_where_they_exist(spectrum):
    def sectors(*model):
        kink = spectrum("--model", *model, "--profiles")["profiles"]["kink"]
        return [(sector["from"], sector["to"]) for sector in kink["sectors"]]

    assert sectors("phi6") == [(0, 1), (1, 0), (0, -1), (-1, 0)]
    assert sectors("phi4") == [(-1, 1), (1, -1)]
    assert sectors("custom", "--potential=phi^2*(1-phi)^2", "--vacua=0,1") == [(0, 1), (1, 0)]


def test_profile_tables_hold_the_closed_forms_of_phi4(table):
    rows = table("--model", "phi4", "--csv", "kink", "--x=-3:3:13")
    assert len(rows) == 13
    for row in rows:
        t, s = math.tanh(float(row["x"])), 1 / math.cosh(float(row["x"]))
        exact = [t, 4 - 6 * s**2, 0.75**0.5 * s**2, 1.5**0.5 * t * s]
        found = [float(row[name]) for name in ("field", "well", "zero", "localized-1")]
        assert found == pytest.approx(exact, abs=1e-7)
    rows = table("--model", "phi4", "--csv", "potential")
    field, value = np.array([[row["field"], row["potential"]] for row in rows], dtype=float).T
    assert value == pytest.approx((1 - field**2) ** 2 / 2)


def test_profile_tables_have_a_column_for_each_mode(table):
    kink = table(*MASSES, "--csv", "kink", "--omega", "1.8,2.2")
    assert list(kink[0])[3:] == ["zero", "localized-1", "half-localized-1", "half-localized-2"]
    pair = table(*MASSES, "--csv", "pair", "--separation", "6")
    assert list(pair[0]) == ["x", "field", "well", "even-1", "odd-1", "even-2"]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--separation=-1"], "cannot be negative"),
        (["--separation", "1e50"], "smaller separation"),
        (["--separation", "3e4", "--csv", "pair"], "over the limit"),
        (["--separation", "1:2:3", "--json", "--profiles"], "one model at one separation"),
        (["--pair", "kink-kink"], "no pair"),
        (["--json", "--csv"], "keep one"),
        (["--csv", "count"], "did you mean counts?"),
        (["--csv", "pair"], "add --separation"),
        (["--profiles"], "goes with --json"),
        (["--x", "0:1:2"], "--x places the samples"),
        (["--omega", "2"], "--omega chooses"),
        (["--csv", "kink", "--omega", "1"], "between the masses 1.732051 and 2.44949"),
    ],
)
def test_bad_flags_are_refused_before_any_output(kinksweep, flags, words):
    result = kinksweep("spectrum", *MASSES, *flags, code=2)
    assert words in result.stderr
    assert result.stdout == ""


def test_a_bad_cell_of_a_table_is_named(kinksweep):
    result = kinksweep("spectrum", "--a2", "2:0:3", "--c2", "1", code=2)
    assert "at a2 = 0, c2 = 1" in result.stderr
    assert result.stdout == ""
