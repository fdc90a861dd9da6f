"""Metrics and their headers: vertical origins, and tables that need repair."""
import struct

import pytest
from fontTools.misc.psCharStrings import T2CharString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.otBase import OTTableWriter
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.builder import buildVarData, buildVarRegionList, buildVarStore

from support.fonts import (OFF, ON, component, composite, glyph, rectangle, set_raw_table, truetype,
                           variable)
from support.opentype import bounds, convert, overwritten, refusal, shape, with_table_changed

ARCH = [(100, 0, ON), (300, 1001, OFF), (500, 0, ON)]  # its points reach twice as high as its curve
USE_MY_METRICS = 0x200


def vertical(builder, **metrics):
    builder.setupVerticalMetrics({name: metrics.get(name, (1000, 100))
                                  for name in builder.font.getGlyphOrder()})
    builder.setupVerticalHeader(ascent=500, descent=-500)
    return builder


def variation_table(font, deltas, mappings):
    """HVAR or VVAR with a delta for each row; `mappings` has a row for all glyphs, or None."""
    writer = OTTableWriter()
    regions = buildVarRegionList([{"wght": (0, 1, 1)}], ["wght", "wdth"])
    buildVarStore(regions, [buildVarData([0], [[delta] for delta in deltas], optimize=False)]
                  ).compile(writer, font)
    start = 8 + 4 * len(mappings)
    maps = b"".join(struct.pack(">2BHB", 0, 7, 1, row or 0) for row in mappings)
    offsets = [0 if row is None else start + 5 * i for i, row in enumerate(mappings)]
    return (struct.pack(f">2HL{len(offsets)}L", 1, 0, start + len(maps), *offsets) + maps
            + writer.getAllData())


def test_a_composite_glyph_has_its_own_vertical_origin(tmp_path):
    source = truetype({"A": glyph(rectangle(0, 0, 100, 700)),
                       "B": composite(component("A", 0, 50, flags=USE_MY_METRICS))})
    font = convert(vertical(source, B=(900, 20)), tmp_path).font
    assert (font["VORG"]["A"], font["VORG"]["B"], font["vmtx"]["B"]) == (800, 770, (900, 20))


def test_vorg_is_ignored_in_a_truetype_font(tmp_path):
    source = vertical(truetype())
    set_raw_table(source.font, "VORG", struct.pack(">2HhH", 1, 0, 123, 0))
    made = convert(source, tmp_path)
    assert made.font["VORG"]["B"] == 800 and "VORG does not count" in made.notes


def test_phantom_points_vary_the_metrics_unless_hvar_and_vvar_do(tmp_path):
    source = vertical(variable())
    source.font["gvar"].variations["B"] = [TupleVariation(
        {"wght": (0, 1, 1)}, [(0, 0)] * 4 + [(-30, 0), (50, 0), (0, 40), (0, -20)])]
    font = convert(source, tmp_path, "--variations", "wght=650").font
    assert (font["hmtx"]["B"], font["vmtx"]["B"]) == ((640, 115), (1030, 120))
    set_raw_table(source.font, "HVAR", variation_table(source.font, [0, 0, 15], [None] * 3))
    set_raw_table(source.font, "VVAR", variation_table(source.font, [0, -200], [1, None, None, 0]))
    font = convert(source, tmp_path, "--variations", "wght=650").font
    assert (font["hmtx"]["B"], font["vmtx"]["B"]) == ((608, 115), (900, 120))
    set_raw_table(source.font, "HVAR", struct.pack(">2H4L", 1, 0, 999, 0, 0, 0))
    assert "table 'HVAR'" in refusal(source, tmp_path, "--variations", "wght=650")


@pytest.mark.parametrize("has_vorg, origin", [(True, 850 + 30), (False, 700 + 100 - 4)])
def test_vvar_moves_the_origins_of_a_cff2_font(tmp_path, has_vorg, origin):
    source = variable()
    for tag in "glyf", "loca", "gvar":
        del source.font[tag]
    bar = [0, "hmoveto", 100, 700, -100, "hlineto"]
    source.isTTF = False
    source.setupCFF2({name: T2CharString(program=list(bar)) for name in (".notdef", "A", "B")},
                     regions=[{"wght": (0, 1, 1)}])
    source.setupMaxp()
    set_raw_table(source.font, "VVAR", variation_table(source.font, [20, -8, 60], [0, 1, None, 2]))
    if has_vorg:
        set_raw_table(source.font, "VORG", struct.pack(">2HhH2H", 1, 0, 123, 1, 2, 850))
    font = convert(vertical(source), tmp_path, "--variations", "wght=650").font
    assert (font["vmtx"]["B"][0], font["VORG"]["B"]) == (1010, origin)


@pytest.mark.parametrize("uses_typo_metrics", [False, True])
def test_vertical_text_stays_in_place_without_vmtx(tmp_path, uses_typo_metrics):
    source = truetype({"A": glyph(ARCH), "B": glyph(rectangle(0, -451, 900, -300)), "C": glyph()},
                      characters={ord("一"): "A", ord("。"): "B", ord("　"): "C"})
    os2 = source.font["OS/2"]
    os2.version, os2.sTypoAscender = 4, 877
    os2.fsSelection |= uses_typo_metrics << 7
    made = convert(source, tmp_path)
    assert (shape(made.path, "一。　", "--direction=ttb")
            == shape(made.source, "一。　", "--direction=ttb"))
    assert "vmtx" not in made.font


def test_upright_latin_text_stays_in_place_too(tmp_path):
    made = convert(truetype({"A": glyph(ARCH), "B": glyph(rectangle(0, 0, 90, 90))}), tmp_path)
    assert shape(made.path, "AB", "--direction=ttb") == shape(made.source, "AB", "--direction=ttb")


def test_a_colour_font_gains_no_origins(tmp_path):
    source = truetype()
    source.setupCOLR({"A": [("B", 0)]})
    source.setupCPAL([[(1, 0, 0, 1)]])
    assert "VORG" not in convert(source, tmp_path).font


def test_vhea_without_vmtx_is_dropped(tmp_path):
    source = with_table_changed(vertical(truetype()), tmp_path, "vmtx", lambda data: None)
    made = convert(source, tmp_path)
    assert "vhea" not in made.font and "dropped table vhea" in made.notes
    assert shape(made.path, "AB", "--direction=ttb") == shape(source, "AB", "--direction=ttb")


@pytest.mark.parametrize("size, advances", [(14, [500, 700, 700]), (12, [500, 700, 700]),
                                            (9, [500, 500, 500]), (4, [600, 600, 600])])
def test_an_hmtx_cut_short_is_repaired(tmp_path, size, advances):
    glyphs = {name: glyph(rectangle(left, 0, 400, 700))
              for name, left in {"A": 10, "B": 20, "C": 30}.items()}
    source = with_table_changed(truetype(glyphs, advances={"A": 500, "B": 700, "C": 700}), tmp_path,
                                "hmtx", lambda data: data[:size])
    is_cut = len(TTFont(source).reader["hmtx"]) < 14
    made = convert(source, tmp_path)
    assert [made.font["hmtx"][name][0] for name in "ABC"] == advances
    assert [bounds(made.font, name)[0] for name in "ABC"] == [10, 20, 30]
    assert ("hmtx is cut short" in made.notes) == is_cut


@pytest.mark.parametrize("tag, offset, data, field", [
    ("head", 0, b"\0\2", "version"), ("head", 0, b"\0\0", "version"),
    ("head", 12, bytes(4), "magicNumber"), ("head", 52, b"\0\7", None),
    ("hhea", 0, b"\0\0", "version"), ("hhea", 32, b"\0\1", "metricDataFormat"),
    ("hhea", 34, b"\0\x09", None), ("vhea", 0, b"\0\1\0\1", "version"),
    ("vhea", 0, bytes(4), "version"), ("vhea", 32, b"\1\0", "metricDataFormat"),
    ("maxp", 0, b"\0\2", None), ("post", 0, b"\0\2\x50\0", None)])
def test_browsers_accept_the_headers_whatever_the_source_holds(tmp_path, tag, offset, data, field):
    source = vertical(truetype({"A": glyph(ARCH)}, advances={"A": 500}))
    made = convert(with_table_changed(source, tmp_path, tag, overwritten(offset, data)), tmp_path)
    assert (made.font["hmtx"]["A"][0], made.font["vmtx"]["A"][0]) == (500, 1000)
    assert f"the {field} of table {tag}" in made.notes if field else "corrected" not in made.notes
