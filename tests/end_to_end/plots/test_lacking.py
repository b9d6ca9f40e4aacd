"""What each figure says of a format-1 archive, a single scan and an unfinished run."""

import gzip

import pytest

from conftest import ROOT

from .conftest import COARSE, sweep


@pytest.fixture
def format_1(tmp_path):
    def unpack(name):
        packed = ROOT / "tests" / "data" / "format_1" / f"{name}.h5.gz"
        (tmp_path / f"{name}.h5").write_bytes(gzip.decompress(packed.read_bytes()))
        return f"{name}.h5"

    return unpack


@pytest.fixture
def written(undrawn):
    """The note within the last figure, which stays with it when the terminal is long gone."""
    return lambda: " ".join(undrawn[-1].legends[0].get_title().get_text().split())


@pytest.mark.parametrize(
    ("figure", "lacking"),
    [
        ("map", "final state"),
        ("power", "final state"),
        ("velocities", "objects"),
    ],
)
def test_format_1_draws_what_it_has(plot, undrawn, format_1, figure, lacking):
    said = plot(figure, format_1("finished"), "--scan", 0, "-o", "a.png", warnings=1)
    assert f"format 1 have no {lacking}" in said and "run the job into a new archive" in said
    assert any(axes.has_data() for axes in undrawn[0].axes)


def test_format_1_has_no_energy(plot, format_1, tmp_path):
    said = plot("energy", format_1("finished"), "-o", "a.png", code=2)
    assert "no energy shares" in said and "format 1" in said
    assert not (tmp_path / "a.png").exists()


def test_a_single_scan_is_a_single_row(plot, written, format_1):
    said = plot("outcomes", format_1("finished"), "--scan", 0, "-o", "a.png", warnings=2)
    for note in ("sweep a parameter", "format 1 have no final state"):
        assert note in said and note in written()


@pytest.mark.parametrize("figure", ["map", "velocities", "outcomes", "energy", "power"])
def test_an_unfinished_run_says_how_much_is_pending(plot, written, unfinished, figure):
    said = plot(figure, unfinished, "-o", "a.png", warnings=1 + (figure == "outcomes"))
    note = "Unfinished: 1 of 4 points are pending; run the job to the end."
    assert note in said and note in written()


def test_odd_data_have_no_centre_field_to_draw(plot, written, tmp_path_factory):
    kinks = "from=-1 to=1 x=-12 v=v0; to=-1 x=0 v=0; to=1 x=12 v=-v0"
    job = f'{COARSE}[[sweep]]\nmodel = "phi4"\nv0 = [0.8, 0.85]\nkinks = "{kinks}"'
    plot("map", sweep(tmp_path_factory, "odd", job), "-o", "a.png", warnings=1)
    assert "mostly rounding" in written()


def test_a_report_of_an_unfinished_format_1_archive(plot, undrawn, format_1, tmp_path):
    plot("report", format_1("stopped"), "-o", "a.html")
    page = (tmp_path / "a.html").read_text()
    assert "The figure energy is not drawn" in page and "it is unfinished" in page
