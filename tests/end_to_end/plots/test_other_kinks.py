"""Python and the figures for wobbling, uneven and many kinks, and for long tails."""

import h5py
import numpy as np
import pytest

from kinksweep import Archive, Spacetime

pytestmark = pytest.mark.usefixtures("notebook")


def test_a_scan_knows_how_it_starts(other_kinks):
    with Archive(other_kinks) as archive:
        wobbling, three = archive.scan(wobble=0.1), archive.scan(model="sine-gordon")
        assert wobbling.mirror_pair and "wobble=0.1" in str(wobbling)
        assert (three.start, three.pair, three.mirror_pair) == ("3 kinks", "", False)
        assert len(three.objects) == 6 and "x0" not in three.parameters
        assert three.to_xarray()["kinks_out"].values.tolist() == [3, 3]
        assert set(archive.to_pandas("scans")["kinks"]) >= {"", three.kinks}


def test_the_report_has_every_figure_of_each(plot, undrawn, other_kinks, tmp_path):
    plot("report", other_kinks, "-o", "a.html")
    page = (tmp_path / "a.html").read_text()
    assert page.count("not drawn") == page.count("The figure energy is not drawn") <= 1
    assert len(undrawn) >= 4 * 4


@pytest.mark.parametrize("figure", ["potential", "wells"])
def test_the_model_of_long_tails(plot, undrawn, other_kinks, figure):
    plot(figure, other_kinks, "--param", "h=0.5", "-o", "a.png", warnings=int(figure == "wells"))
    assert undrawn[0].axes[0].has_data()


def test_an_uneven_collision_is_drawn_on_both_sides(plot, drawn, kinksweep, tmp_path):
    kinks = "from=0 to=2*pi x=-15 v=v0; to=0 x=0 v=0"
    lattice = ["--set", "lattice.preset=draft", "--set", "lattice.t_max=80"]
    point = ["--model", "sine-gordon", "--kinks", kinks, "--v0", 0.6]
    kinksweep("collide", *point, *lattice, "-o", "one.h5")
    picture = Spacetime.read("one.h5")
    gamma = 1.25
    exact = 4 * (np.arctan(np.exp(gamma * (picture.x + 15))) - np.arctan(np.exp(picture.x)))
    np.testing.assert_allclose(picture.field[0], exact, atol=1e-4)
    with h5py.File(tmp_path / "one.h5") as file:
        assert file.attrs["format_version"] == 2

    plot("collision", "one.h5", "--dpi", 40, "-o", "a.png")
    marks = drawn[0].axes[0].lines
    assert [mark.get_label().split(",")[0] for mark in marks] == ["antikink", "kink"]
    assert [float(m.get_label()[-5:]) for m in marks] == pytest.approx([0, 0.6], abs=2e-3)
    for mark in marks:
        near = np.abs(picture.x - mark.get_xdata()[0]) < 5
        peak = picture.x[near][picture.energy_density[-1, near].argmax()]
        assert mark.get_xdata()[0] == pytest.approx(peak, abs=0.2)

    # The moving one leaves a narrower view through its side.
    plot("collision", "one.h5", "--x-max", 20, "--dpi", 40, "-o", "a.png")
    x, t = drawn[1].axes[0].lines[1].get_xydata()[0]
    crossing = picture.energy_density[:, np.abs(picture.x - x).argmin()].argmax()
    assert t == pytest.approx(picture.t[crossing], abs=0.3) and x == pytest.approx(20, abs=0.1)
