"""The tables of a written OpenType font, and its wrappers for the web."""
import struct

import pytest
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.sfnt import WOFFFlavorData, calcChecksum
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

from support.command import FONTS, run
from support.fonts import (OFF, ON, add_kern_table, glyph, opentype_cff, rectangle, saved,
                           set_raw_table, truetype)
from support.opentype import (convert, names, overwritten, refusal, sanitize, shape,
                              with_table_changed)

ARCH = [(100, 0, ON), (300, 1000, OFF), (500, 0, ON)]  # 500 high, and its points twice that


def test_the_container_adds_up(tmp_path):
    data = convert(truetype(), tmp_path).path.read_bytes()
    flavor, count, search_range, power, rest = struct.unpack(">4s4H", data[:12])
    assert (flavor, count, search_range, power, rest) == (b"OTTO", 10, 128, 3, 32)
    records = list(struct.iter_unpack(">4s3L", data[12:12 + 16 * count]))
    assert records == sorted(records)
    assert all(offset % 4 == 0 for _, _, offset, _ in records) and len(data) % 4 == 0
    assert calcChecksum(data) == 0xB1B0AFBA


def test_tables_are_dropped_or_copied_with_notes(tmp_path):
    source = truetype()
    dropped = ["cvt ", "fpgm", "prep", "gasp", "hdmx", "LTSH", "VDMX", "TTFA", "DSIG"]
    for tag in [*dropped, "meta", "Zzzz"]:
        set_raw_table(source.font, tag, bytes(16))
    made = convert(source, tmp_path)
    assert not {"glyf", "loca", *dropped} & set(made.font.keys())
    assert all(tag.strip() in made.notes for tag in dropped)
    assert "unknown tables as they are: Zzzz\n" in made.notes
    before = TTFont(made.source).reader
    assert all(made.font.reader[tag] == before[tag]
               for tag in ["cmap", "name", "OS/2", "meta", "Zzzz"])
    assert (made.font["maxp"].tableVersion, made.font["post"].formatType) == (0x5000, 3)
    assert "Graphite" not in made.notes


def test_the_loss_of_graphite_shaping_is_noted(tmp_path):
    source = truetype()
    set_raw_table(source.font, "Silf", bytes(16))
    assert "Graphite" in run("convert", saved(source, tmp_path / "a.ttf")).stderr


def test_colour_tables_are_copied(tmp_path):
    source = truetype()
    source.setupCOLR({"A": [("A", 0), ("B", 1)]})
    source.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
    source.font["SVG "] = newTable("SVG ")
    source.font["SVG "].docList = [('<svg id="glyph1"/>', 1, 1)]
    set_raw_table(source.font, "sbix", struct.pack(">2H2L2H4L", 1, 1, 1, 12, 20, 72, *[20] * 4))
    for tag in "CBDT", "CBLC":
        set_raw_table(source.font, tag, struct.pack(">2L", 0x30000, 0))
    made = convert(source, tmp_path)
    before = TTFont(made.source).reader
    assert all(made.font.reader[tag] == before[tag]
               for tag in ["COLR", "CPAL", "SVG ", "sbix", "CBDT", "CBLC"])
    assert made.font["head"].yMax == 700
    assert "note" not in made.notes


def test_metrics_follow_the_curves_and_not_their_points(tmp_path):
    source = truetype({"A": glyph(ARCH), "B": glyph(rectangle(-40, -30, 50, 9)), "C": glyph(),
                       "D": glyph()}, advances={"A": 450, "C": 900, "D": 900})
    font = convert(source, tmp_path).font
    head, hhea, programs = font["head"], font["hhea"], font["CFF "].cff[0].CharStrings
    assert (head.xMin, head.yMin, head.xMax) == (-40, -30, 500) and 499 <= head.yMax <= 501
    assert (hhea.advanceWidthMax, hhea.minLeftSideBearing, hhea.minRightSideBearing,
            hhea.xMaxExtent, hhea.numberOfHMetrics) == (900, -40, -50, 500, 4)
    for name in font.getGlyphOrder():
        programs[name].calcBounds(None)
        assert programs[name].width == font["hmtx"][name][0]


def add_vertical_metrics(builder, metrics):
    builder.setupVerticalMetrics({".notdef": (1000, 880), **metrics})
    builder.setupVerticalHeader(ascent=500, descent=-500)
    return builder


def test_vertical_origins_stay(tmp_path):
    source = truetype({"A": glyph(ARCH), "B": glyph(rectangle(0, 0, 100, 700))})
    made = convert(add_vertical_metrics(source, {"A": (1000, -120), "B": (800, 50)}), tmp_path,
                   "--fit", "exact")
    vorg, vmtx = made.font["VORG"], made.font["vmtx"]
    assert (vorg.defaultVertOriginY, vorg.VOriginRecords) == (880, {"B": 750})
    assert vmtx["A"] == pytest.approx((1000, 380), abs=1) and vmtx["B"] == (800, 50)
    assert made.font["vhea"].minTopSideBearing == 50
    assert shape(made.path, "AB", "--direction=ttb") == shape(made.source, "AB", "--direction=ttb")


def test_a_cff_font_gains_its_vertical_origins(tmp_path):
    source = opentype_cff({"A": [0, "hmoveto", 100, 700, -100, "hlineto", "endchar"]})
    font = convert(add_vertical_metrics(source, {"A": (1000, 60)}), tmp_path).font
    assert (font["VORG"]["A"], font["vmtx"]["A"]) == (760, (1000, 60))


def test_a_lone_kern_table_also_kerns_in_browsers(tmp_path):
    made = convert(add_kern_table(truetype(), {("A", "B"): -85}), tmp_path)
    assert made.font["kern"].kernTables[0].kernTable == {("A", "B"): -85}
    assert sum(place["ax"] for place in shape(sanitize(made.path), "AB")) == 1200 - 85


def test_missing_tables_are_built(tmp_path):
    source = truetype(characters={0x41: "A", 0x10400: "B"})
    for tag in "OS/2", "name", "post":
        del source.font[tag]
    font = convert(source, tmp_path).font
    assert names(font, 1, 2, 6) == ["Untitled", "Regular", "Untitled-Regular"]
    assert font["OS/2"].getUnicodeRanges() == {0, 57, 87}
    assert (font["OS/2"].usFirstCharIndex, font["OS/2"].usLastCharIndex) == (0x41, 0xFFFF)
    assert (font["OS/2"].usWinAscent, font["OS/2"].xAvgCharWidth) == (700, 600)


def with_only_cmap(platform, encoding, mapping):
    source, subtable = truetype(), CmapSubtable.newSubtable(6 if platform == 1 else 4)
    subtable.platformID, subtable.platEncID, subtable.language = platform, encoding, 0
    subtable.cmap = mapping
    source.font["cmap"].tables = [subtable]
    return source


def test_a_classic_mac_character_map_becomes_unicode(tmp_path):
    made = convert(with_only_cmap(1, 0, {0x41: "A", 0x8E: "B"}), tmp_path)
    assert made.font.getBestCmap() == {0x41: "A", ord("é"): "B"}
    assert "Mac OS" in made.notes


def test_a_symbol_font_stays_one(tmp_path):
    made = convert(with_only_cmap(3, 0, {0xF041: "A"}), tmp_path)
    assert made.font["cmap"].getcmap(3, 0).cmap == {0xF041: "A"}
    assert shape(made.path, "A")[0]["g"] == 1


@pytest.mark.parametrize("tag, change", [
    ("head", lambda data: data[:20]), ("maxp", lambda data: None), ("hhea", lambda data: None),
    ("hhea", overwritten(34, bytes(2))), ("hmtx", lambda data: data[:2]),
    ("loca", lambda data: data[:-2]), ("loca", lambda data: None),
    ("cmap", lambda data: data[:24]), ("cmap", overwritten(8, b"\0\0\xff\0")),
    ("name", lambda data: data[:-2]), ("OS/2", lambda data: data[:40]),
    ("vmtx", lambda data: data[:-2]), ("vhea", lambda data: data[:30])])
def test_a_damaged_table_is_named(tmp_path, tag, change):
    source = add_vertical_metrics(truetype(), {"A": (1000, 0), "B": (1000, 0)})
    assert f"table '{tag}'" in refusal(with_table_changed(source, tmp_path, tag, change), tmp_path)


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
def test_web_fonts_hold_the_same_tables(tmp_path, flavor):
    source = TTFont(FONTS / "NotoNaskhArabic-Regular.ttf")
    set_raw_table(source, "Zzzz", b"odd")
    plain = convert(saved(source, tmp_path / "a.ttf"), tmp_path, "--no-subroutines")
    packed = convert(plain.source, tmp_path, "--no-subroutines", suffix=f".{flavor}")
    assert packed.font.flavor == flavor and packed.font.keys() == plain.font.keys()
    assert all(packed.font.reader[tag] == plain.font.reader[tag]
               for tag in plain.font.reader.keys() if tag != "head")
    assert packed.path.stat().st_size < 0.7 * plain.path.stat().st_size


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
def test_web_fonts_are_read_by_their_content(tmp_path, flavor):
    source = add_kern_table(truetype(), {("A", "B"): -85})
    plain = convert(source, tmp_path).font.reader
    source.font.flavor, source.font.flavorData = flavor, WOFFFlavorData()
    source.font.flavorData.metaData = b"<metadata/>"
    made = convert(saved(source, tmp_path / "misnamed.pfb"), tmp_path)
    assert all(made.font.reader[tag] == plain[tag] for tag in ["CFF ", "GPOS", "hmtx"])
    assert "metadata" in made.notes
