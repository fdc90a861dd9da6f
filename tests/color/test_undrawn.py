"""A colour glyph that cannot be drawn shows as its outline or a box, with a warning."""
import struct

import pytest

from support import fonts
from support.color_fonts import (BLUE, RED, Line, blank_font, composite, fill, layers, paint,
                                 painted, solid)
from support.command import fails, run

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
DOT = fill("dot", solid(RED))


def call(name):
    return paint("ColrGlyph", Glyph=name)


def nest(count, wrap, inner=DOT):
    for _ in range(count):
        inner = wrap(inner)
    return inner


def doubling(depth, inner=DOT):
    """A small graph that has 2 ** depth leaves when it is unrolled."""
    names = ["A", *(f"g{i}" for i in range(depth))]
    return {**{name: composite("src_over", call(after), call(after))
               for name, after in zip(names, names[1:])}, names[-1]: inner}


def assert_box(line, name):
    assert (line.at(name, 95, 355), line.at(name, 505, 355)) == (BLACK, WHITE)


@pytest.mark.parametrize("paints, cause", [
    ({"A": call("A")}, "cycle"),
    ({"A": layers(DOT, call("B")), "B": layers(call("A"), DOT)}, "cycle"),
    ({"A": nest(63, lambda inner: fill("full", inner))}, "64 paints deep"),
    (doubling(28), "100000 steps"),
    ({"A": solid(RED)}, "no clip box"),
    ({"A": call("dot")}, "lacks"),
    ({"A": nest(3, lambda inner: paint("Transform", Transform=(9999, 0, 0, 9999, 0, 0),
                                       Paint=inner))}, "scales or moves")])
def test_bad_graphs(tmp_path, paints, cause):
    line = Line(fonts.saved(painted(paints), tmp_path / "f.ttf"), ["A"])
    assert "warning: glyph 'A' of the COLR table" in line.notes and cause in line.notes
    assert_box(line, "A")


def test_graphs_within_the_limits_are_drawn(tmp_path):
    paints = {**doubling(8), "deep": nest(62, lambda inner: fill("full", inner))}
    line = Line(fonts.saved(painted(paints), tmp_path / "f.ttf"), ["A", "deep"])
    assert not line.notes and line.at("A", 205, 205) == line.at("deep", 205, 205) == (255, 0, 0)


def test_the_work_of_a_whole_picture_is_limited(tmp_path):
    font = fonts.saved(painted(doubling(13, fill("full", solid(BLUE)))), tmp_path / "f.ttf")
    assert "painted pixels" in fails("render", font, "A", "--font-size=2000")
    assert "colour layers" in fails("render", font, "A" * 300, "--font-size=4")


def test_a_table_that_is_cut_short_gets_a_warning(tmp_path):
    builder = painted({"A": DOT})
    whole = builder.font["COLR"].compile(builder.font)
    for size in 20, 40, len(whole) - 8, len(whole) - 1:
        fonts.set_raw_table(builder.font, "COLR", whole[:size])
        assert "warning" in Line(fonts.saved(builder, tmp_path / "f.ttf"), ["A"]).notes, size


def svg_font(path, count):
    """A has an outline, and B has a contour of no area."""
    builder = blank_font(["A", "B", *(f"g{i}" for i in range(count - 2))],
                         A=fonts.glyph(fonts.rectangle(400, 0, 600, 800)),
                         B=fonts.glyph([(0, 0, fonts.ON), (1000, 800, fonts.ON)]))
    table = struct.pack(">H2IH2H2I", 0, 10, 0, 1, 1, count, 14, 6) + b"<svg/>"
    fonts.set_raw_table(builder.font, "SVG ", table)
    return fonts.saved(builder, path)


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
def test_svg_glyphs_are_never_blank(tmp_path, kind):
    line = Line(svg_font(tmp_path / "f.ttf", 3), ["A", "B", "g0", "dot"], kind=kind)
    assert "3 glyphs of the SVG table" in line.notes
    assert (line.at("A", 95, 355), line.at("A", 505, 355)) == (WHITE, BLACK)
    assert_box(line, "B")
    assert_box(line, "g0")


def test_a_sheet_has_one_warning_for_any_number_of_threads(tmp_path):
    font = svg_font(tmp_path / "f.ttf", 300)
    notes = {run("sheet", font, "--font-size=8", "-j", jobs, "-d", tmp_path).stderr
             for jobs in (1, 3)}
    assert len(notes) == 1 and notes.pop().count("300 glyphs of the SVG table") == 1
    assert not run("render", font, "--glyphs", "dot").stderr
