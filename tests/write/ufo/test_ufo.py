"""UFO output, read and validated by fontTools' ufoLib."""
from types import SimpleNamespace

import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPen, RecordingPointPen
from fontTools.ttLib import TTFont
from fontTools.ufoLib import UFOReader
from support.command import FONTS, run
from support.fonts import (OFF, ON, circle, drawn, glyph, opentype_cff, rectangle, saved, truetype,
                           variable)


def ufo(tmp_path, source, *options):
    if not hasattr(source, "suffix"):
        source = saved(source, tmp_path / "in.ttf")
    run("convert", source, "-o", tmp_path / "out.ufo", *options)
    return UFOReader(tmp_path / "out.ufo", validate=True)


def read_glyph(reader, name):
    attributes, pen = SimpleNamespace(unicodes=[], width=0), RecordingPointPen()
    reader.getGlyphSet().readGlyph(name, attributes, pen)
    attributes.points = [arguments[:3] for call, arguments, _ in pen.value if call == "addPoint"]
    return attributes


def read_info(reader):
    info = SimpleNamespace()
    reader.readInfo(info)
    return vars(info)


def test_a_real_font_keeps_order_characters_advances_and_outlines(tmp_path):
    source = TTFont(FONTS / "Cantarell-Regular.otf")
    reader = ufo(tmp_path, FONTS / "Cantarell-Regular.otf")
    assert reader.readLib()["public.glyphOrder"] == source.getGlyphOrder()
    glyphs, characters = reader.getGlyphSet(), {}
    for name in source.getGlyphOrder():
        read = glyphs[name]
        read.unicodes, read.width = [], 0
        read.draw(RecordingPen())
        characters.update(dict.fromkeys(read.unicodes, name))
        assert read.width == source["hmtx"][name][0]
    assert characters == source.getBestCmap()
    for name in "aoS":
        points = {point for _, arguments in drawn(source, name) for point in arguments}
        assert {point[0] for point in read_glyph(reader, name).points} == points


def test_smooth_points_and_corners(tmp_path):
    arch = [(0, 0, ON), (0, 300, ON), (0, 500, OFF), (200, 500, ON), (400, 470, OFF), (400, 0, ON),
            (200, 0, ON)]
    reader = ufo(tmp_path, truetype({"A": glyph(circle()), "B": glyph(arch)}))
    assert [point[1:] for point in read_glyph(reader, "A").points] == 4 * [
        ("curve", True), (None, False), (None, False)]
    assert [point for point, _, smooth in read_glyph(reader, "B").points if smooth] == [(0, 300)]
    pen = AreaPen()
    reader.getGlyphSet()["A"].draw(pen)
    assert pen.value == pytest.approx(3.1416 * 250 ** 2, rel=0.01)


def test_fractions_are_written_in_full(tmp_path):
    builder = truetype({"A": glyph([(0, 0, ON), (50, 100, OFF), (100, 0, ON)])})
    points = sorted(p[0] for p in read_glyph(ufo(tmp_path, builder, "--fit", "exact"), "A").points)
    assert sum(points, ()) == pytest.approx(
        [0, 0, 100 / 3, 200 / 3, 200 / 3, 200 / 3, 100, 0], abs=0.001)


def test_file_names_are_safe_without_case(tmp_path):
    names = ["A", "a_", "a", "_notdef", "con", "_con", "nul.alt", "alt.com1", "T_H", "W" * 63]
    reader = ufo(tmp_path, truetype({name: glyph(rectangle(0, 0, 9, 9)) for name in names},
                                    advances={name: i for i, name in enumerate(names)}))
    files = reader.getGlyphSet().contents
    assert len({file.lower() for file in files.values()}) == len(names) + 1
    assert [files[name] for name in (".notdef", "A", "con", "nul.alt", "alt.com1", "T_H")] == [
        "_notdef.glif", "A_.glif", "_con.glif", "_nul.alt.glif", "alt._com1.glif", "T__H_.glif"]
    assert [read_glyph(reader, name).width for name in names] == list(range(len(names)))


def test_font_info(tmp_path):
    builder = truetype(em=2000, style="Light Italic")
    builder.font["name"].setName("© <Zoë> & \"]]>", 0, 3, 1, 0x409)
    builder.font["name"].setName("Version 2.37; built", 5, 3, 1, 0x409)
    builder.font["post"].italicAngle = -9.5
    builder.font["head"].fontRevision = 2.37
    os2 = builder.font["OS/2"]
    os2.fsSelection, os2.fsType, os2.usWeightClass, os2.achVendID = 1, 0x108, 300, "TEST"
    info = read_info(ufo(tmp_path, builder))
    expected = {"familyName": "Sample", "styleName": "Light Italic", "unitsPerEm": 2000,
                "styleMapFamilyName": "Sample", "styleMapStyleName": "italic",
                "copyright": "© <Zoë> & \"]]>", "versionMajor": 2, "versionMinor": 370,
                "ascender": 1600, "descender": -400, "italicAngle": -9.5,
                "openTypeOS2Type": [3, 8], "openTypeOS2WeightClass": 300,
                "openTypeOS2VendorID": "TEST", "openTypeOS2WinDescent": 400,
                "postscriptFontName": "Sample-LightItalic", "postscriptUnderlinePosition": -250}
    assert {key: info[key] for key in expected} == expected


def test_each_value_comes_from_its_own_table(tmp_path):
    builder = truetype()
    builder.setupOS2(version=4, achVendID="AB\0\0", yStrikeoutSize=55, ySubscriptYOffset=-7,
                     ulCodePageRange1=1, ulCodePageRange2=2, fsSelection=128 | 64,
                     sTypoAscender=750, sFamilyClass=0x0801)
    builder.font["OS/2"].ulUnicodeRange4 = 4
    builder.setupVerticalHeader(ascent=500, descent=-500)
    builder.setupVerticalMetrics({name: (1100, 50) for name in builder.font.getGlyphOrder()})
    builder.font["head"].created, builder.font["head"].lowestRecPPEM = 3029529600, 9
    builder.font["hhea"].caretOffset = -12
    builder.font["name"].setName("A description", 10, 3, 1, 0x409)
    builder.font["name"].setName("Probe", 1, 3, 1, 0x407)
    reader = ufo(tmp_path, builder)
    expected = {"OS2StrikeoutSize": 55, "OS2SubscriptYOffset": -7, "OS2CodePageRanges": [0, 33],
                "OS2UnicodeRanges": [0, 98], "OS2FamilyClass": [8, 1], "OS2VendorID": "AB",
                "OS2TypoAscender": 750, "HheaAscender": 800, "HheaCaretOffset": -12,
                "VheaVertTypoAscender": 500, "HeadCreated": "2000/01/01 00:00:00",
                "HeadLowestRecPPEM": 9, "NameDescription": "A description",
                "NameRecords": [{"nameID": 1, "platformID": 3, "encodingID": 1,
                                 "languageID": 0x407, "string": "Probe"}]}
    info = read_info(reader)
    assert {key: info["openType" + key] for key in expected} == expected
    bar = read_glyph(reader, "B")
    assert (bar.height, bar.lib) == (1100, {"public.verticalOrigin": 750})


def test_vertical_origins_without_vmtx_get_a_note(tmp_path):
    source = tmp_path / "source.otf"
    run("convert", saved(truetype(), tmp_path / "source.ttf"), "-o", source)
    assert "VORG" in TTFont(source) and "vmtx" not in TTFont(source)
    assert "dropped table VORG" in run("convert", source, "-o", tmp_path / "out.ufo").stderr


def test_variation_sequences(tmp_path):
    builder = truetype()
    builder.setupCharacterMap({65: "A"}, uvs=[(65, 0xFE00, "B"), (65, 0xE0100, None)])
    assert ufo(tmp_path, builder).readLib()["public.unicodeVariationSequences"] == {
        "FE00": {"0041": "B"}, "E0100": {"0041": "A"}}


def test_zones_follow_the_hint_option(tmp_path):
    info = read_info(ufo(tmp_path, FONTS / "c0648bt_.pfb"))
    blues = info["postscriptBlueValues"]
    assert any(low <= info["xHeight"] <= high for low, high in zip(blues[::2], blues[1::2]))
    assert "postscriptBlueValues" not in read_info(
        ufo(tmp_path, FONTS / "c0648bt_.pfb", "--no-hints"))


def test_a_postscript_source_gives_its_own_hinting_entries(tmp_path):
    private = {"BlueValues": [-13.5, 0, 611, 627], "OtherBlues": [-210, -201],
               "FamilyBlues": [-11, 0, 610, 622], "FamilyOtherBlues": [-209, -200],
               "StemSnapH": [40, 52], "StemSnapV": [80, 91], "BlueScale": 0.03, "BlueShift": 5,
               "BlueFuzz": 0, "ForceBold": True}
    source = opentype_cff({"A": [0, "hmoveto", 500, 611, -500, "hlineto", "endchar"]}, private)
    info = read_info(ufo(tmp_path, source))
    assert {key: info.get(f"postscript{key}") for key in private} == private


def test_an_instance_has_the_panose_of_its_weight(tmp_path):
    source = variable()
    source.font["OS/2"].panose = dict(source.font["OS/2"].panose, bFamilyType=2, bWeight=5)
    info = read_info(ufo(tmp_path, source, "--instance", "Bold"))
    assert info["openTypeOS2Panose"][:3] == [2, 0, 8]


def test_classes_become_groups(tmp_path):
    builder = truetype({name: glyph() for name in "ABCDE"})
    builder.addOpenTypeFeatures("feature kern { pos B D 0; pos [A B] [C D E] -40; } kern;")
    reader = ufo(tmp_path, builder)
    assert reader.readGroups() == {"public.kern1.A": ["A", "B"], "public.kern2.C": ["C", "D", "E"]}
    assert reader.readKerning() == {("public.kern1.A", "public.kern2.C"): -40, ("B", "D"): 0}
