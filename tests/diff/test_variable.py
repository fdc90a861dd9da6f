"""Comparing two variable fonts across their design space."""
import json

import pytest
from support import fonts
from support.command import fails, run
from support.fonts import glyph, rectangle, saved
from support.variable import AXES, HEAVY, NARROW, tuple_of, varied

BAR = rectangle(100, 0, 200, 700)


def bar_font(path, *extra, axes=AXES):
    """Each of `extra` is a region, and how far it moves B."""
    tuples = [tuple_of(region, [(shift, 0)] * 4) for region, shift in [(HEAVY, 50), *extra]]
    return saved(varied({"A": glyph(fonts.circle()), "B": glyph(BAR)}, {"B": tuples}, axes), path)


@pytest.fixture
def first(tmp_path):
    return bar_font(tmp_path / "first.ttf")


def test_a_conversion_agrees_everywhere(first, tmp_path):
    run("convert", first, "--variable", "-o", tmp_path / "out.otf")
    done = run("diff", first, tmp_path / "out.otf", "--variable", "--full", "--json")
    found = json.loads(done.stdout)
    places = {each["variations"] for each in found["positions"]}
    assert {"", "wght=100", "wght=900", "wdth=50", "wght=900,wdth=50"} < places
    assert len(places) == 6 + 8 and found["positions_differing"] == 0


def test_a_fault_at_an_intermediate_master_is_named(first, tmp_path):
    second = bar_font(tmp_path / "second.ttf", ({"wght": (0.49, 0.5, 0.51)}, 9))
    assert "--variable" in run("diff", first, second).stderr
    done = run("diff", first, second, "--variable", "-o", tmp_path / "worst.svg", status=1)
    assert done.stdout.decode().startswith(
        "at wght=650: 1 differing, largest difference 9.000 (B)\n")
    assert "1 of 15 positions differ; at the worst, wght=650: 1 of 3 glyphs" in done.stderr


def test_the_worst_of_several_positions_comes_first(first, tmp_path):
    second = bar_font(tmp_path / "second.ttf", (NARROW, 4), ({**HEAVY, **NARROW}, 16))
    found = json.loads(run("diff", first, second, "--variable", "--json", status=1).stdout)
    assert found["worst_position"] == "wght=900,wdth=50"
    assert found["largest_distance"] == pytest.approx(20, abs=0.01)
    sizes = [each["largest_difference"] for each in found["positions"]]
    assert sizes == sorted(sizes, reverse=True)


def test_fonts_that_share_no_design_space(first, tmp_path):
    static = saved(fonts.truetype(), tmp_path / "static.ttf")
    other = bar_font(tmp_path / "other.ttf", axes=[("wght", 100, 400, 800, "Weight"), AXES[1]])
    assert "second font is not variable" in fails("diff", first, static, "--variable")
    assert "differ in axis 'wght'" in fails("diff", first, other, "--variable")
    assert "chooses the positions" in fails("diff", first, first, "--variable",
                                            "--variations=wght=500")
