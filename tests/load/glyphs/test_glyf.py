"""The less common parts of glyf and gvar, with values worked out from the specification."""
import struct
import subprocess

import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from support.command import FONTS, RECURVE, run
from support.fonts import (OFF, ON, component, composite, drawn, glyph, rectangle, saved,
                           set_raw_table, truetype, variable)
from support.opentype import bounds, convert, overwritten, refusal, with_table_changed

USE_MY_METRICS, SCALED_OFFSET, UNSCALED_OFFSET = 0x200, 0x800, 0x1000
CUBIC = 0x80
BAR = rectangle(0, 0, 400, 700)
HEAVY = {"wght": (0, 1, 1)}


def exact(source, tmp_path, *options):
    return convert(source, tmp_path, "--fit", "exact", "--keep-overlaps", *options).font


@pytest.mark.parametrize("matrix, flags, box", [
    ((-1, 0, 0, 1), SCALED_OFFSET, (100, 100, 500, 800)),
    ((0, 0.5, -0.5, 0), SCALED_OFFSET, (-400, -250, -50, -50)),
    ((-1, 0, 0, 1), 0, (-900, 100, -500, 800)),
    ((-1, 0, 0, 1), SCALED_OFFSET | UNSCALED_OFFSET, (-900, 100, -500, 800))])
def test_a_scaled_offset_goes_through_the_whole_matrix(tmp_path, matrix, flags, box):
    source = truetype({"A": glyph(BAR), "B": composite(component("A", -500, 100, matrix))})
    source.font["glyf"]["B"].components[0].flags = flags
    source.font.recalcBBoxes = False
    assert bounds(exact(source, tmp_path), "B") == box


def test_use_my_metrics_brings_the_components_side_bearing(tmp_path):
    source = truetype({"A": glyph(BAR), "B": composite(component("A", flags=USE_MY_METRICS)),
                       "C": composite(component("A"))})
    source.font["hmtx"]["A"] = (600, 30)
    font = exact(source, tmp_path)
    assert [bounds(font, name)[0] for name in "ABC"] == [30, 30, 0]


def with_raw_glyph(tmp_path, data, source=None, glyph_data_format=0):
    """The font's last glyph becomes `data`, and the others blank."""
    font = TTFont(saved(source or truetype({"A": glyph(BAR)}), tmp_path / "in.ttf"),
                  recalcBBoxes=False)
    count, head = font["maxp"].numGlyphs, font.reader["head"]
    set_raw_table(font, "head", head[:50] + struct.pack(">2H", 1, glyph_data_format))
    set_raw_table(font, "loca", bytes(4 * count) + struct.pack(">L", len(data)))
    set_raw_table(font, "glyf", data)
    return saved(font, tmp_path / "raw.ttf")


def contour_bytes(points):
    xs, ys, flags = zip(*points)
    steps = [b - a for values in (xs, ys) for a, b in zip((0, *values), values)]
    return struct.pack(f">h8x2H{len(flags)}B{len(steps)}h", 1, len(flags) - 1, 0, *flags, *steps)


def curves(font):
    return {points for call, points in drawn(font, "A") if call == "curveTo"}


@pytest.mark.parametrize("glyph_data_format", [0, 1])
@pytest.mark.parametrize("turn", range(6))
def test_cubic_points_are_read_wherever_the_contour_starts(tmp_path, turn, glyph_data_format):
    arch = [(600, 0, ON), (600, 200, CUBIC), (500, 400, CUBIC), (100, 400, CUBIC), (0, 200, CUBIC),
            (0, 0, ON)]
    source = with_raw_glyph(tmp_path, contour_bytes(arch[turn:] + arch[:turn]),
                            glyph_data_format=glyph_data_format)
    assert curves(exact(source, tmp_path)) == {((600, 200), (500, 400), (300, 400)),
                                               ((100, 400), (0, 200), (0, 0))}


def test_a_cubic_contour_needs_no_point_on_the_curve(tmp_path):
    ring = [(300, 100), (100, 300), (-100, 300), (-300, 100), (-300, -100), (-100, -300),
            (100, -300), (300, -100)]
    source = with_raw_glyph(tmp_path, contour_bytes([(x, y, CUBIC) for x, y in ring]))
    assert {curve[2] for curve in curves(exact(source, tmp_path))} == {
        (0, 300), (-300, 0), (0, -300), (300, 0)}


def test_a_lone_cubic_flag_is_a_stray_bit_unless_head_declares_cubics(tmp_path):
    data = contour_bytes([(0, 0, ON), (300, 600, CUBIC), (600, 0, ON)])
    assert bounds(exact(with_raw_glyph(tmp_path, data), tmp_path), "A") == (0, 0, 600, 300)
    assert "not in pairs" in refusal(with_raw_glyph(tmp_path, data, glyph_data_format=1), tmp_path)


def test_variable_composites_are_refused_by_name(tmp_path):
    source = variable()
    set_raw_table(source.font, "VARC",
                  struct.pack(">2H5L3HL3BBH", 1, 0, 24, 0, 0, 0, 30, 1, 1, 1, 1, 1, 1, 4, 0, 2))
    line = refusal(source, tmp_path)
    assert "table 'VARC'" in line and "damaged" not in line


def test_a_glyph_may_have_more_contours_than_freetype_reads(tmp_path):
    dots = [[(x, y, ON), (x, y + 5, ON), (x + 5, y, ON)]
            for x in range(0, 700, 10) for y in range(0, 600, 10)]
    run("convert", saved(truetype({"A": glyph(*dots)}), tmp_path / "in.ttf"), "-o",
        tmp_path / "out.svg")
    assert (tmp_path / "out.svg").read_text().count("Z") == 4200
    # FreeType knows by this name that the bytecode must run. Its newer versions have no such limit.
    source = saved(truetype({"A": glyph(*dots)}, family="MingLiU"), tmp_path / "tricky.ttf")
    done = subprocess.run([RECURVE, "info", source], capture_output=True, text=True)
    assert done.returncode == 0 or "limit for that is 4094 contours" in done.stderr


def chain(depth, copies=1):
    glyphs = {"g0": glyph(BAR) if copies == 1 else glyph()}
    for i in range(depth):
        glyphs[f"g{i + 1}"] = composite(*[component(f"g{i}", 1)] * copies)
    return truetype(glyphs)


def test_limits_on_components_are_named(tmp_path):
    assert bounds(exact(chain(64), tmp_path), "g64")[0] == 64
    assert "'g65': its components nest deeper than the limit of 64" in refusal(chain(65), tmp_path)
    assert "'g2': it has more than the limit of 8192 components" in refusal(chain(2, 91), tmp_path)


@pytest.mark.parametrize("record, cause", [
    ((2, 1, 0, 0), "contain each other"), ((2, 9, 0, 0), "glyph that does not exist"),
    ((0, 0, 0, 0), "point that does not exist"), ((0x22, 0, 0, 0), "run past its end")])
def test_damaged_components_are_named(tmp_path, record, cause):
    source = with_raw_glyph(tmp_path, struct.pack(">h8x2H2B", -1, *record))
    assert cause in refusal(source, tmp_path)


def varied(glyphs, **deltas):
    """Each glyph's deltas apply in full at wght=900; phantom points that are left out stay."""
    builder = truetype(glyphs)
    builder.setupFvar([("wght", 400, 400, 900, "Weight")], [])
    builder.setupGvar({name: [TupleVariation(HEAVY, own) for own in tuples]
                       for name, tuples in deltas.items()})
    return builder


def corners(font, name):
    return {points[0] for _, points in drawn(font, name) if points}


def test_untouched_points_are_inferred_for_each_region(tmp_path):
    house = [(0, 0, ON), (-50, 300, ON), (100, 500, ON), (400, 300, ON), (400, 0, ON)]
    source = varied({"A": glyph(house, rectangle(600, 0, 700, 100))}, A=[
        [(10, 4), None, None, (50, 20), None] + [None] * 8,
        [None, None, (0, 100)] + [None] * 10])
    assert corners(exact(source, tmp_path, "--variations", "wght=650"), "A") == {
        (5, 52), (-45, 360), (110, 560), (425, 360), (425, 52),
        (600, 0), (600, 100), (700, 100), (700, 0)}


def test_components_follow_their_offsets_points_and_phantoms(tmp_path):
    still, off = [(0, 0)] * 4, [(0, 0, ON), (0, 8, OFF), (8, 0, ON)]
    source = varied(
        {"A": glyph(BAR), "dot": glyph(off),
         "scaled": composite(component("A", 100, 0, (0.5, 0, 0, 0.5), flags=SCALED_OFFSET)),
         "matched": composite(component("A", flags=USE_MY_METRICS),
                              component("dot", match=(2, 0)))},
        A=[[(0, 0), (0, 0), (101, 0), (101, 0), (-20, 0), (60, 0), (0, 0), (0, 0)]],
        scaled=[[(41, 8)] + still], matched=[[(0, 0), (999, 999)] + still])
    font = exact(source, tmp_path, "--variations", "wght=650")
    assert bounds(font, "A") == (10, 0, 460.5, 700)
    assert bounds(font, "scaled") == (60.25, 2, 285.5, 352)
    assert bounds(font, "matched") == pytest.approx((10, 0, 468.5, 704))
    assert [font["hmtx"][name][0] for name in ("A", "scaled", "matched")] == [640, 600, 640]


@pytest.mark.parametrize("change", [overwritten(4, b"\0\1"), lambda data: data[:-6],
                                    overwritten(16, b"\1\0\0\0")])
def test_a_damaged_gvar_is_named_where_it_is_needed(tmp_path, change):
    source = with_table_changed(variable(), tmp_path, "gvar", change)
    assert "table 'gvar'" in refusal(source, tmp_path, "--variations", "wght=500")


def test_the_limit_on_deltas_is_named(tmp_path):
    saw = [(i, i % 2 * 9, ON) for i in range(300)]
    source = varied({"many": composite(*[component("saw")] * 100), "saw": glyph(saw)},
                    saw=[[(1, 1)] + [None] * 303] * 140)
    assert "'many': it has more than the limit of 4194304 deltas" in refusal(
        source, tmp_path, "--variations", "wght=500")


def test_a_large_glyph_of_scaled_components_fits_a_type_1_charstring_exactly(tmp_path):
    run("convert", FONTS / "NotoNaskhArabic-Regular.ttf", "--fit", "exact",
        "-o", tmp_path / "a.pfb")
    assert b"N uniFDFD ;" in (tmp_path / "a.afm").read_bytes()
