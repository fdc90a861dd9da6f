"""Static instances of variable fonts: their outlines, metrics, names and style."""
import pytest
from fontTools.misc.psCharStrings import T2CharString
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables import otTables
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.builder import (buildDeltaSetIndexMap, buildVarData, buildVarRegionList,
                                      buildVarStore)

from support.command import FONTS
from support.fonts import circle, component, composite, glyph, opentype_cff, truetype, variable
from support.opentype import bounds, convert, names, refusal, shape

ITALIC, BOLD, REGULAR = 0x01, 0x20, 0x40


def test_outlines_keep_the_fractions_of_their_deltas(tmp_path):
    font = convert(variable(), tmp_path, "--variations", "wght=525", "--fit", "exact").font
    assert bounds(font, "B") == pytest.approx((100, 0, 225.25, 700), abs=0.02)
    assert font["hmtx"]["B"] == (625, 100)
    assert not {"fvar", "gvar"} & set(font.keys())


def test_component_offsets_keep_them_too(tmp_path):
    source = truetype({"A": glyph(circle()), "B": composite(component("A", 10, 10))})
    source.setupFvar([("wght", 400, 400, 900, "Weight")], [])
    source.setupGvar({".notdef": [], "A": [], "B": [
        TupleVariation({"wght": (0, 1, 1)}, [(101, 102), *[(0, 0)] * 4])]})
    font = convert(source, tmp_path, "--variations", "wght=525", "--fit", "exact").font
    assert bounds(font, "B") == pytest.approx((85.25, 85.5, 585.25, 585.5), abs=0.002)


def test_cff2_blends_are_applied(tmp_path):
    source = opentype_cff({"A": ["endchar"]})
    del source.font["CFF "]
    source.setupFvar([("wght", 400, 400, 900, "Weight")], [])
    wedge = [10, 0, "rmoveto", 100, 101, 1, "blend", 700, "hlineto"]
    source.setupCFF2({".notdef": T2CharString(program=[]), "A": T2CharString(program=wedge)},
                     regions=[{"wght": (0, 1, 1)}])
    source.setupPost()
    font = convert(source, tmp_path, "--variations", "wght=525", "--fit", "exact").font
    assert bounds(font, "A") == (10, 0, 135.25, 700) and "CFF2" not in font


@pytest.mark.parametrize("choice, expected, weight, width, selection", [
    (["--instance", "Regular"],
     ["Sample", "Regular", "Sample-Regular", None, None], 400, 5, REGULAR),
    (["--instance", "bold"], ["Sample", "Bold", "Sample-Bold", None, None], 700, 5, BOLD),
    (["--variations", "wght=600"],
     ["Sample Semi Bold", "Regular", "Sample-SemiBold", "Sample", "Semi Bold"], 600, 5, REGULAR),
    (["--instance", "Bold", "--variations", "wdth=75"],
     ["Sample Condensed", "Bold", "Sample-CondensedBold", "Sample", "Condensed Bold"],
     700, 3, BOLD),
    (["--variations", "wght=650.5"],
     ["Sample wght650.5", "Regular", "Sample_650.5wght", "Sample", "wght650.5"], 651, 5, REGULAR)])
def test_names_and_style_agree(tmp_path, choice, expected, weight, width, selection):
    font = convert(variable(), tmp_path, *choice).font
    os2 = font["OS/2"]
    assert names(font, 1, 2, 6, 16, 17) == expected
    assert font["CFF "].cff.fontNames == names(font, 6)
    assert (os2.usWeightClass, os2.usWidthClass, os2.fsSelection) == (weight, width, selection)
    assert font["head"].macStyle == (selection == BOLD)
    assert names(font, 5) == ["Version 1.000"]


def test_a_slant_makes_an_italic(tmp_path):
    source = truetype()
    source.setupFvar([("slnt", -10, 0, 0, "Slant")], [])
    source.setupGvar({name: [] for name in source.font.getGlyphOrder()})
    font = convert(source, tmp_path, "--variations", "slnt=-10").font
    assert (font["post"].italicAngle, font["head"].macStyle) == (-10, 2)
    assert (font["OS/2"].fsSelection, names(font, 2)) == (ITALIC, ["Italic"])
    assert (font["hhea"].caretSlopeRise, font["hhea"].caretSlopeRun) == (1000, 176)


def with_styles():
    builder = variable()
    buildStatTable(builder.font, [
        {"tag": "wdth", "name": "Width", "values": [
            {"value": 100, "name": "Normal", "flags": 2}, {"value": 50, "name": "Narrow"}]},
        {"tag": "wght", "name": "Weight", "values": [
            {"value": 400, "name": "Regular", "flags": 2, "linkedValue": 700},
            {"nominalValue": 900, "rangeMinValue": 800, "rangeMaxValue": 900, "name": "Black"}]},
        {"tag": "ital", "name": "Italic", "values": [{"value": 0, "name": "Upright", "flags": 2}]}],
        locations=[{"name": "Special", "location": {"wght": 500, "wdth": 60}}])
    return builder


@pytest.mark.parametrize("position, style, kept", [
    ("wght=900,wdth=50", "Narrow Black", {"Narrow", "Black", "Upright"}),
    ("wght=850", "wght850", {"Normal", "Black", "Upright"}),
    ("wght=500,wdth=60", "Special", {"Special", "Upright"})])
def test_stat_names_the_position_and_keeps_only_its_values(tmp_path, position, style, kept):
    font = convert(with_styles(), tmp_path, "--variations", position).font
    values = font["STAT"].table.AxisValueArray.AxisValue
    assert set(names(font, *(value.ValueNameID for value in values))) == kept
    assert names(font, 17) == [style]


def store_of(deltas):
    return buildVarStore(buildVarRegionList([{"wght": (0, 1, 1)}], ["wght", "wdth"]),
                         [buildVarData([0], [[delta] for delta in deltas])])


def test_font_wide_metrics_take_their_deltas(tmp_path):
    source, deltas = variable(), {"hasc": 40, "stro": 12, "undo": -20, "xhgt": 30}
    mvar = otTables.MVAR()
    mvar.Version, mvar.Reserved, mvar.ValueRecordSize, mvar.ValueRecord = 0x10000, 0, 8, []
    mvar.VarStore = store_of(deltas.values())
    for index, tag in enumerate(deltas):
        mvar.ValueRecord.append(otTables.MetricsValueRecord())
        mvar.ValueRecord[-1].ValueTag, mvar.ValueRecord[-1].VarIdx = tag, index
    source.font["MVAR"] = newTable("MVAR")
    source.font["MVAR"].table = mvar
    font = convert(source, tmp_path, "--variations", "wght=650").font
    os2 = font["OS/2"]
    assert (os2.sTypoAscender, font["hhea"].ascent) == (820, 820)
    assert (os2.yStrikeoutPosition, os2.sxHeight, font["post"].underlinePosition) == (6, 15, -110)
    assert "MVAR" not in font


@pytest.mark.parametrize("is_mapped", [False, True])
def test_colour_paints_take_their_deltas(tmp_path, is_mapped):
    deltas = [10, 20, 30, 40, 50, 60, 0x1000, -0x1000]
    stop = {"StopOffset": 0, "PaletteIndex": 0, "Alpha": 1, "VarIndexBase": 6}
    sweep = {"Format": 9, "ColorLine": {"ColorStop": [stop]}, "centerX": 1, "centerY": 2,
             "startAngle": 0, "endAngle": 90, "VarIndexBase": 0}
    solid = {"Format": 3, "PaletteIndex": 0, "Alpha": 0.5, "VarIndexBase": 7}
    moved = {"Format": 15, "dx": 5, "dy": 6, "VarIndexBase": 2, "Paint": (10, solid, "B")}
    matrix = {"xx": 1, "yx": 0, "xy": 0, "yy": 1, "dx": 0, "dy": 0, "VarIndexBase": 1}
    source = variable()
    source.setupCPAL([[(1, 0, 0, 1)]])
    source.setupCOLR(
        {"A": (1, [(10, sweep, "A"), (32, moved, "multiply", (13, (10, solid, "A"), matrix))])},
        varStore=store_of(deltas[::-1] if is_mapped else deltas),
        varIndexMap=buildDeltaSetIndexMap(range(7, -1, -1)) if is_mapped else None,
        clipBoxes={"A": (0, 0, 100, 100, 0)})
    colr = convert(source, tmp_path, "--variations", "wght=900").font["COLR"].table
    first, second = colr.LayerList.Paint
    stop = first.Paint.ColorLine.ColorStop[0]
    assert (first.Paint.centerX, first.Paint.centerY, stop.StopOffset, stop.Alpha) == (
        11, 22, 0.25, 0.75)
    moved = second.SourcePaint
    assert (moved.dx, moved.dy, moved.Paint.Paint.Alpha) == (35, 46, 0.25)
    assert second.BackdropPaint.Transform.dy == 0x1000 / 0x10000
    assert colr.ClipList.clips["A"].as_tuple() == (10, 20, 130, 140, 0xFFFFFFFF)
    assert colr.VarStore is None


def test_the_default_instance_keeps_its_names(tmp_path):
    made = convert(variable(), tmp_path)
    assert made.font.reader["name"] == TTFont(made.source).reader["name"]
    assert "fvar" not in made.font and "default" in made.notes


@pytest.mark.parametrize("choice, listed", [
    (["--variations", "slnt=3"], "wght from 400 to 900, wdth from 50 to 100"),
    (["--variations", "wght=901"], "wght from 400 to 900"),
    (["--variations", "wght=heavy"], "AXIS=NUMBER"),
    (["--instance", "Heavy"], "Regular, Bold, Semi Bold, Condensed Bold")])
def test_a_wrong_choice_lists_the_right_ones(tmp_path, choice, listed):
    assert listed in refusal(variable(), tmp_path, *choice)


def test_a_static_font_has_no_instances(tmp_path):
    assert "not variable" in refusal(truetype(), tmp_path, "--variations", "wght=700")


def test_a_real_instance_shapes_as_the_variable_font_does(tmp_path):
    made = convert(FONTS / "Inter-roman.var.ttf", tmp_path, "--instance", "Black")
    text = "AVATAR To office x\u0301 1/2 -> Привет"
    assert shape(made.path, text) == shape(made.source, text, "--variations=wght=900")


@pytest.mark.parametrize("position", ["wght:700 wdth=75", "wght 700, wdth = 75",
                                      "\"wght\" 700, 'wdth' 75"])
def test_a_position_may_be_written_as_in_css(tmp_path, position):
    font = convert(variable(), tmp_path, "--variations", position).font
    assert font["name"].getDebugName(6) == "Sample-CondensedBold"
