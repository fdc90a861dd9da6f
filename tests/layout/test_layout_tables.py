"""Layout tables lose their references to TrueType points, and an instance's their variations."""
import re
import struct

import pytest
from fontTools.misc.testTools import getXML
from fontTools.otlLib.builder import buildAnchor, buildCoverage, buildDevice
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables import otTables

from support.fonts import circle, glyph, rectangle, set_raw_table, truetype, variable
from support.opentype import convert, overwritten, refusal, shape, with_table_changed

BOLDEST = "wght=900"


def xml(font, tag):
    return "\n".join(getXML(font[tag].toXML, font))


def made_of(kind, **fields):
    table = getattr(otTables, kind)()
    vars(table).update(fields)
    return table


def add_table(builder, tag, version, **fields):
    builder.font[tag] = newTable(tag)
    builder.font[tag].table = made_of(tag, Version=version, **fields)


def with_marks():
    builder = truetype({"A": glyph(circle()), "B": glyph(rectangle(0, 600, 50, 700)),
                        "C": glyph(circle(400)), "D": glyph(circle(500))})
    builder.addOpenTypeFeatures("""
        markClass B <anchor 25 600 contourpoint 0> @TOP;
        lookup far useExtension { pos base A <anchor 300 550 contourpoint 3> mark @TOP; } far;
        feature mark {
            lookup far;
            pos ligature C <anchor 1 2 contourpoint 1> mark @TOP
                ligComponent <anchor 3 4 contourpoint 2> mark @TOP;
        } mark;
        feature mkmk {
            lookupflag UseMarkFilteringSet [B];
            pos mark B <anchor 25 700 contourpoint 1> mark @TOP;
        } mkmk;
        feature curs {
            pos cursive D <anchor 5 6 contourpoint 0> <anchor 7 8 <device 11 1> <device NULL>>;
        } curs;
        table GDEF {
            GlyphClassDef [A], [C D], [B], ;
            LigatureCaretByIndex [C D] 3;
            LigatureCaretByPos A 123;
            Attach A 3;
        } GDEF;""")
    return builder


def test_anchors_of_every_kind_become_plain(tmp_path):
    made = convert(with_marks(), tmp_path)
    assert xml(TTFont(made.source), "GPOS").count("<AnchorPoint") == 8
    assert "<AnchorPoint" not in xml(made.font, "GPOS")
    assert "<XDeviceTable>" in xml(made.font, "GPOS")
    assert shape(made.path, "ABBCBDD") == shape(made.source, "ABBCBDD")


def test_ligatures_that_share_a_caret_each_get_their_own_place(tmp_path):
    source = with_marks()
    source.font["GDEF"].table.LigCaretList.LigGlyph[0].CaretValue.append(
        made_of("CaretValue", Format=3, Coordinate=200, DeviceTable=buildDevice({9: 1, 20: -3})))
    made = convert(source, tmp_path)
    gdef = made.font["GDEF"].table
    carets = [ligature.CaretValue for ligature in gdef.LigCaretList.LigGlyph]
    assert [[caret.Coordinate for caret in own] for own in carets] == [[123, 200], [400], [500]]
    assert carets[0][1].DeviceTable.DeltaValue == [1] + [0] * 10 + [-3]
    assert gdef.AttachList is None and "attachment points" in made.notes
    assert gdef.GlyphClassDef.classDefs == {"A": 1, "B": 3, "C": 2, "D": 2}
    assert gdef.MarkGlyphSetsDef.Coverage[0].glyphs == ["B"]


def with_baselines(builder, coordinate):
    builder.addOpenTypeFeatures("""table BASE {
        HorizAxis.BaseTagList romn; HorizAxis.BaseScriptList latn romn 0; } BASE;""")
    script = builder.font["BASE"].table.HorizAxis.BaseScriptList.BaseScriptRecord[0].BaseScript
    script.BaseValues.BaseCoord = [coordinate(-10)]
    feature = made_of("FeatMinMaxRecord", FeatureTableTag="smcp", MinCoord=coordinate(-40),
                      MaxCoord=coordinate(50))
    script.DefaultMinMax = made_of("MinMax", MinCoord=coordinate(-20), MaxCoord=coordinate(30),
                                   FeatMinMaxRecord=[feature])
    return builder


def baselines(font):
    return re.findall(r'Coord[^>]*Format="(\d)">\s*<Coordinate value="(-?\d+)"', xml(font, "BASE"))


def test_baselines_become_plain(tmp_path):
    source = with_baselines(truetype(), lambda value: made_of(
        "BaseCoord", Format=2, Coordinate=value, ReferenceGlyph="A", BaseCoordPoint=3))
    assert baselines(convert(source, tmp_path).font) == [
        ("1", value) for value in ["-10", "-20", "30", "-40", "50"]]


def test_justification_anchors_become_plain(tmp_path):
    source = truetype()
    ends = made_of("EntryExitRecord", EntryAnchor=buildAnchor(11, 12, point=3), ExitAnchor=None)
    cursive = made_of("CursivePos", Format=1, EntryExitRecord=[ends],
                      Coverage=buildCoverage(["A"], source.font.getReverseGlyphMap()))
    lookup = made_of("Lookup", LookupType=3, LookupFlag=0, SubTable=[cursive])
    priority = made_of("JstfPriority", ExtensionJstfMax=made_of("JstfMax", Lookup=[lookup]))
    script = made_of("JstfScript", DefJstfLangSys=made_of("JstfLangSys", JstfPriority=[priority]),
                     JstfLangSysRecord=[])
    add_table(source, "JSTF", 0x10000, JstfScriptRecord=[
        made_of("JstfScriptRecord", JstfScriptTag="latn", JstfScript=script)])
    made = convert(source, tmp_path)
    before = TTFont(made.source).reader["JSTF"]
    plain = before.replace(b"\0\2\0\x0b\0\x0c", b"\0\1\0\x0b\0\x0c")
    assert made.font.reader["JSTF"] == plain != before


def varying(default, boldest):
    return f"(wght=400:{default} wght=900:{boldest})"


def with_varied_layout():
    builder = variable()
    builder.addOpenTypeFeatures(f"""
        feature kern {{
            pos A B {varying(-20, -120)};
            pos [A B] [A] <{varying(0, 30)} 0 {varying(10, 60)} 0>;
        }} kern;
        feature ss01 {{ pos B <0 {varying(5, 55)} 0 0>; }} ss01;
        feature ss02 {{
            pos cursive A <anchor 0 {varying(0, 40)}> <anchor {varying(600, 700)} 90>;
        }} ss02;""")
    return builder


@pytest.mark.parametrize("position", ["wght=400", "wght=650", BOLDEST])
@pytest.mark.parametrize("features", ["kern", "ss01", "ss02"])
def test_an_instance_positions_glyphs_as_the_variable_font_does(tmp_path, position, features):
    made = convert(with_varied_layout(), tmp_path, "--variations", position)
    assert shape(made.path, "ABAAB", f"--features={features}") == shape(
        made.source, "ABAAB", f"--features={features}", f"--variations={position}")
    assert "<DeltaFormat" not in xml(made.font, "GPOS")
    assert "VarStore" not in xml(made.font, "GDEF")


def test_a_value_that_has_only_a_delta_gains_a_field(tmp_path):
    source = variable()
    source.addOpenTypeFeatures(f"feature kern {{ pos A B {varying(0, -100)}; }} kern;")
    pairs = source.font["GPOS"].table.LookupList.Lookup[0].SubTable[0]
    pairs.ValueFormat1 = 0x40
    made = convert(source, tmp_path, "--variations", BOLDEST)
    assert shape(made.path, "AB")[0]["ax"] == 500


def test_carets_baselines_and_mathematics_take_their_deltas(tmp_path):
    source = variable()
    source.addOpenTypeFeatures(f"feature kern {{ pos A B {varying(0, 7)}; }} kern;")
    gdef = source.font["GDEF"].table
    delta = made_of("Device", StartSize=0, EndSize=0, DeltaFormat=0x8000)
    covered = buildCoverage(["A"], source.font.getReverseGlyphMap())
    gdef.LigCaretList = made_of("LigCaretList", Coverage=covered, LigGlyph=[made_of(
        "LigGlyph", CaretValue=[made_of("CaretValue", Format=3, Coordinate=1, DeviceTable=delta)])])
    baseline_font = with_baselines(truetype(), lambda value: made_of(
        "BaseCoord", Format=3, Coordinate=value, DeviceTable=delta)).font
    source.font["BASE"] = baseline_font["BASE"]
    vars(source.font["BASE"].table).update(Version=0x10001, VarStore=gdef.VarStore)
    italics = made_of("MathItalicsCorrectionInfo", Coverage=covered, ItalicsCorrection=[
        made_of("MathValueRecord", Value=100, DeviceTable=delta)])
    add_table(source, "MATH", 0x10000,
              MathGlyphInfo=made_of("MathGlyphInfo", MathItalicsCorrectionInfo=italics))
    font = convert(source, tmp_path, "--variations", BOLDEST).font
    assert font["GDEF"].table.LigCaretList.LigGlyph[0].CaretValue[0].Coordinate == 8
    assert baselines(font) == [("1", value) for value in ["-3", "-13", "37", "-33", "57"]]
    assert '<Value value="107"/>' in xml(font, "MATH") and "Device" not in xml(font, "MATH")


@pytest.mark.parametrize("position, glyph_id", [("wght=400", 1), ("wght=600", 1), (BOLDEST, 2)])
def test_feature_variations_are_settled(tmp_path, position, glyph_id):
    source = variable()
    source.addOpenTypeFeatures("feature ss01 { sub B by A; } ss01;")
    source.addFeatureVariations([([{"wght": (0.5, 1)}], {"A": "B"})])
    made = convert(source, tmp_path, "--variations", position)
    assert shape(made.path, "A")[0]["g"] == glyph_id
    assert shape(made.path, "B", "--features=ss01")[0]["g"] == 1
    assert made.font["GSUB"].table.Version == 0x10000


@pytest.mark.parametrize("tag", ["GDEF", "GSUB", "GPOS", "BASE"])
@pytest.mark.parametrize("change", [lambda data: data[:len(data) // 2],
                                    overwritten(4, b"\xff\xf0")])
def test_a_damaged_table_is_named(tmp_path, tag, change):
    source = truetype()
    source.addOpenTypeFeatures("""
        feature liga { sub A A by B; } liga;
        feature kern { pos A B -50; } kern;
        table GDEF { GlyphClassDef [A], [B], , ; } GDEF;
        table BASE { HorizAxis.BaseTagList romn; HorizAxis.BaseScriptList latn romn 0; } BASE;""")
    assert tag in refusal(with_table_changed(source, tmp_path, tag, change), tmp_path)


def test_an_early_gdef_header_is_completed(tmp_path):
    """It has three offsets, not four: the glyph classes start at byte 10."""
    early = struct.pack(">5H", 1, 0, 10, 0, 0) + struct.pack(">5H", 2, 1, 2, 2, 3)
    source = truetype()
    set_raw_table(source.font, "GDEF", early)
    gdef = convert(source, tmp_path).font["GDEF"].table
    assert (gdef.GlyphClassDef.classDefs, gdef.MarkAttachClassDef) == ({"B": 3}, None)
