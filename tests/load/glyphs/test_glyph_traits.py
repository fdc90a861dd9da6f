"""What TrueType glyphs may be like, and what must be true of them in any output."""
import re

import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont

from support.command import run
from support.fonts import (OFF, ON, circle, component, composite, drawn, glyph, rectangle, saved,
                           truetype)
from support.opentype import bounds, convert, names, refusal, with_table_changed


def area(font, name):
    glyphs = font.getGlyphSet()
    pen = AreaPen(glyphs)
    glyphs[name].draw(pen)
    return pen.value


def test_contours_may_start_anywhere_or_have_no_point_on_the_curve(tmp_path):
    corners = [(x, y, OFF) for x, y, _ in rectangle(0, 0, 601, 601)]
    glyphs = {f"turned{i}": glyph(circle()[i:] + circle()[:i]) for i in range(3)}
    made = convert(truetype({**glyphs, "allOff": glyph(corners)}), tmp_path, "--fit", "exact")
    assert area(made.font, "allOff") == pytest.approx(601 ** 2 * 5 / 6, abs=0.1)
    for name in glyphs:
        assert area(made.font, name) == pytest.approx(-area(TTFont(made.source), name), abs=0.1)


def test_lone_and_repeated_points_vanish_and_lines_stay_lines(tmp_path):
    doubled = [point for point in rectangle(0, 0, 300, 400) for _ in range(2)]
    made = convert(truetype({"A": glyph(doubled, [(50, 700, ON)])}), tmp_path)
    calls = drawn(made.font, "A")
    assert [call for call, _ in calls] == ["moveTo", "lineTo", "lineTo", "lineTo", "closePath"]
    assert area(made.font, "A") == 300 * 400


def test_components_keep_their_fractions_and_their_fill(tmp_path):
    made = convert(truetype({
        "bar": glyph(rectangle(1, 1, 101, 301)),
        "shrunk": composite(component("bar", 10, 0, (0.625, 0, 0, 0.375))),
        "mirrored": composite(component("bar", 500, 0, (-1, 0, 0, 1))),
        "nested": composite(component("shrunk", 0, 100, (0.5, 0, 0, 0.5))),
        "matched": composite(component("bar"), component("shrunk", match=(2, 0))),
    }), tmp_path, "--fit", "exact")
    left, bottom, right, top = bounds(made.font, "shrunk")
    assert (right - left, bottom, top) == pytest.approx((62.5, 0.375, 112.875), abs=0.002)
    assert bounds(made.font, "nested")[1] == pytest.approx(100.1875, abs=0.002)
    assert bounds(made.font, "matched")[2:] == pytest.approx((163.5, 413.5), abs=0.002)
    assert area(made.font, "mirrored") == area(made.font, "bar") == 100 * 300


def test_rounding_does_not_drift_along_a_contour(tmp_path):
    stairs = [(3 * (i // 2), 3 * ((i + 1) // 2), ON) for i in range(401)] + [(600, 0, ON)]
    made = convert(truetype({"stairs": glyph(stairs),
                             "half": composite(component("stairs", matrix=(0.5, 0, 0, 0.5)))}),
                   tmp_path)
    assert bounds(made.font, "half") == (0, 0, 300, 300)


def test_a_side_bearing_moves_the_outline_once(tmp_path):
    source = truetype()
    source.font["hmtx"]["B"] = (600, 137)
    made = convert(source, tmp_path)
    assert bounds(made.font, "B") == (137, 0, 237, 700)
    assert made.font["hmtx"]["B"] == (600, 137)


def test_names_are_repaired_without_displacing_sound_ones(tmp_path):
    given = ["a b", "a_b", "9lives", "x" * 80, "twin", "other", "é"]
    source = truetype({name: glyph(rectangle(0, 0, 10 + i, 10)) for i, name in enumerate(given)})
    source.font["post"].mapping = {"other": "twin"}
    font = convert(source, tmp_path).font
    order = font["CFF "].cff[0].charset
    assert order == [".notdef", "a_b.1", "a_b", "_9lives", "x" * 63, "twin", "twin.6", "_"]
    assert [bounds(font, name)[2] for name in order[1:]] == list(range(10, 17))


def test_missing_names_come_from_the_characters(tmp_path):
    characters = {0xE9: "g1", 0x4E00: "g2", 0x1F600: "g3"}
    source = truetype({f"g{i}": glyph() for i in range(1, 5)}, characters=characters,
                      keep_names=False)
    assert convert(source, tmp_path).font["CFF "].cff[0].charset == [
        ".notdef", "eacute", "uni4E00", "u1F600", "glyph00004"]


def test_the_postscript_name_is_valid_and_the_same_everywhere(tmp_path):
    made = convert(truetype(family="明朝 (Odd) 100%"), tmp_path)
    assert made.font["CFF "].cff.fontNames == names(made.font, 6) == ["Odd100-Regular"]
    assert names(made.font, 1) == ["明朝 (Odd) 100%"]
    assert "Odd100-Regular" in made.notes


@pytest.mark.parametrize("em", [16, 1000, 2048, 16383, 16384])
def test_every_em_keeps_its_units(tmp_path, em):
    made = convert(truetype({"A": glyph(rectangle(1, -3, em - 1, 2 * em - 5))}, em=em), tmp_path)
    assert bounds(made.font, "A") == (1, -3, em - 1, 2 * em - 5)
    assert made.font["head"].unitsPerEm == em
    assert 1 / made.font["CFF "].cff[0].FontMatrix[0] == pytest.approx(em, rel=1e-8)


@pytest.mark.parametrize("em", [15, 16385])
def test_other_ems_are_refused(tmp_path, em):
    assert "16 to 16384" in refusal(truetype(em=em), tmp_path)


@pytest.mark.parametrize("family, right", [("MingLiU", 264), ("Ordinary", 200)])
def test_bytecode_runs_only_where_it_assembles_the_strokes(tmp_path, family, right):
    move_right_side = "SVTCA[1] PUSHW[] 2 4096 3 4096 SHPIX[] SHPIX[]"
    source = truetype({"A": glyph(rectangle(100, 0, 200, 700), instructions=move_right_side)},
                      family=family)
    source.font["maxp"].maxStackElements = 8
    assert bounds(convert(source, tmp_path).font, "A") == (100, 0, right, 700)


def test_a_glyph_that_cannot_be_read_is_named(tmp_path):
    def endless_contour(glyf):
        return glyf[:10] + b"\x7f\x00" + glyf[12:]
    assert "glyph 'A'" in refusal(with_table_changed(truetype(), tmp_path, "glyf", endless_contour),
                                  tmp_path)


def test_a_glyph_outside_its_table_is_not_taken_for_blank(tmp_path):
    line = refusal(with_table_changed(truetype(), tmp_path, "glyf", lambda glyf: glyf[:12]),
                   tmp_path)
    assert re.search("glyph 'A'.*'loca'.*'glyf'", line)


def test_too_many_points_are_refused(tmp_path):
    saw = [(i, i % 2 * 9, ON) for i in range(4000)]
    source = truetype({"saw": glyph(saw), "many": composite(*[component("saw")] * 9)})
    assert re.search("glyph 'many'.*limit of 32767 points", refusal(source, tmp_path))


def test_a_glyph_beyond_16_bits_is_named(tmp_path):
    source = truetype({"A": glyph(rectangle(0, 0, 30000, 9)), "far": composite(component("A"))})
    source.font["glyf"]["far"].components[0].x = 9000
    source.font.recalcBBoxes = False
    assert "glyph 'far'" in refusal(source, tmp_path)


def test_the_sources_dates_stay(tmp_path):
    source = truetype()
    source.font.recalcTimestamp = False
    source.font["head"].created, source.font["head"].modified = 3_000_000_000, 3_100_000_000
    head = convert(source, tmp_path).font["head"]
    assert (head.created, head.modified) == (3_000_000_000, 3_100_000_000)


@pytest.mark.parametrize("flags", [0, 0x2, 0x4, 0x8, 0x100, 0x200])
def test_fs_type_is_carried_over_with_a_warning_in_every_format(tmp_path, flags):
    source = truetype()
    source.font["OS/2"].fsType = flags
    made = convert(source, tmp_path)
    assert made.font["OS/2"].fsType == flags
    bare = run("convert", saved(source, tmp_path / "a.ttf"), "-o", tmp_path / "a.cff").stderr
    assert ("fsType" in made.notes) == ("fsType" in bare) == (flags not in (0, 0x8))
