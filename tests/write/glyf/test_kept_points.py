"""TrueType sources as TrueType: whole, variable, or as an instance."""
import array

import pytest
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.instancer import instantiateVariableFont

from support.command import FONTS, fails
from support.fonts import (ON, add_kern_table, circle, component, composite, glyph, rectangle,
                           saved, truetype)
from support.opentype import convert, with_table_changed
from support.variable import HEAVY, MEDIUM, STILL, contours_at, shaped_at, tuple_of, varied

CODE = "PUSHB[ ] 0 MDAP[1]"
SCALED_COMPONENT_OFFSET = 0x800
POINT_FEATURES = """
markClass B <anchor 100 0 contourpoint 0> @TOP;
feature mark { pos base A <anchor 300 550 contourpoint 3> mark @TOP; } mark;
table GDEF { Attach A 3 6; LigatureCaretByIndex C 2; } GDEF;
"""


def kept(source, folder, *options):
    return convert(source, folder, *options, suffix=".ttf")


def description(font, name):
    return font["glyf"][name].compile(font["glyf"], False)


def hinted_sample():
    accented = composite(component("A", 5, 0), component("B", 200, -3, matrix=(0.5, 0.25, 0, 1)),
                         component("B", match=(3, 1)))
    accented.program = glyph(circle(), instructions=CODE).program
    glyphs = {"A": glyph(circle(), rectangle(0, 0, 90, 400), instructions=CODE),
              "B": glyph(rectangle(100, 0, 200, 700)), "C": accented}
    builder = varied(glyphs, {
        "B": [tuple_of(HEAVY, [STILL, (0, 33), (101, 33), (101, 0)], right=101)],
        "C": [tuple_of(MEDIUM, [(7, 0), (-150, 9), STILL], right=20)]})
    builder.font["cvt "] = newTable("cvt ")
    builder.font["cvt "].values = array.array("h", [10, 20, -30])
    builder.font["cvar"] = newTable("cvar")
    builder.font["cvar"].variations = [TupleVariation(HEAVY, [100, None, -300])]
    builder.addOpenTypeFeatures(POINT_FEATURES)
    return builder


@pytest.mark.parametrize("name, options", [("DejaVuSans.ttf", []),
                                           ("Inter-roman.var.ttf", ["--variable"])])
def test_a_font_passes_through(tmp_path, name, options):
    source, result = TTFont(FONTS / name), kept(FONTS / name, tmp_path, *options)
    assert set(result.font.keys()) == set(source.keys()) - {"DSIG"}
    for tag in {"cvt ", "fpgm", "prep", "gasp", "gvar", "HVAR", "GPOS", "GDEF", "GSUB",
                "kern"} & set(source.keys()):
        assert result.font.reader[tag] == source.reader[tag]
    assert result.font["hmtx"].metrics == source["hmtx"].metrics
    for each in source.getGlyphOrder()[::7]:
        assert description(result.font, each) == description(source, each)
    assert "error within 0 units" in result.notes


@pytest.mark.parametrize("suffix", [".ttf", ".woff2"])
def test_every_kind_of_component_and_step_stays(tmp_path, suffix):
    source = hinted_sample()
    sizes = [0, 1, 16, 17, 64, 65, 255, 256, 768, 769, 1279, 1280, 4095, 4096]
    source.font["glyf"]["B"] = glyph(*([(0, 0, ON), (x, y, ON), (0, 0, ON), (x, -y, ON)]
                                       for x in sizes for y in sizes), [(0, 0, ON)] * 600)
    source.font["gvar"].variations["B"] = []
    result = convert(source, tmp_path, "--variable", "--outlines", "quadratic", suffix=suffix)
    source = TTFont(result.source)
    for name in "ABC":
        assert description(result.font, name) == description(source, name)
        assert result.font["hmtx"][name] == source["hmtx"][name]
    assert result.font.reader["cvar"] == source.reader["cvar"]


def test_an_instance_is_that_of_fonttools(tmp_path):
    result = kept(hinted_sample(), tmp_path, "--variations", "wght=700")
    peer = instantiateVariableFont(TTFont(result.source), {"wght": 700, "wdth": 100})
    peer = TTFont(saved(peer, tmp_path / "peer.ttf"))
    for name in "ABC":
        ours, theirs = result.font["glyf"][name], peer["glyf"][name]
        assert ours.isComposite() == theirs.isComposite()
        assert list(ours.getCoordinates(result.font["glyf"])[0]) == \
            list(theirs.getCoordinates(peer["glyf"])[0])
        assert ours.program == theirs.program
        assert result.font["hmtx"][name][0] == peer["hmtx"][name][0]
    assert list(result.font["cvt "].values) == list(peer["cvt "].values) == [70, 20, -210]
    assert not {"gvar", "cvar", "fvar"} & set(result.font.keys())
    assert [result.font["glyf"][name].flags[0] & 0x40 for name in "AB"] == [0x40, 0]


def test_an_instance_follows_the_left_phantom_point_and_scaled_offsets(tmp_path):
    scaled = component("A", 100, 40, matrix=(0.5, 0, 0, 0.5), flags=SCALED_COMPONENT_OFFSET)
    source = varied({"A": glyph(rectangle(100, 0, 200, 700)), "B": composite(scaled)},
                    {"A": [tuple_of(HEAVY, [STILL] * 4, left=20)],
                     "B": [tuple_of(HEAVY, [(40, 0)], left=-8)]})
    result = kept(source, tmp_path, "--variations", "wght=900")
    assert contours_at(result.path, "A") == [{(80, 0), (80, 700), (180, 700), (180, 0)}]
    assert sorted(result.font["glyf"]["B"].getCoordinates(result.font["glyf"])[0]) == \
        [(128, 20), (128, 370), (178, 20), (178, 370)]
    assert shaped_at(result.path, "A", "", "--show-extents") == \
        shaped_at(result.source, "A", "wght=900", "--show-extents")


def test_roundings_that_add_up_are_reported(tmp_path):
    source = varied({"A": glyph(rectangle(0, 0, 100, 100)), "B": composite(component("A"))},
                    {"A": [tuple_of(HEAVY, [(1, 1)] * 4)], "B": [tuple_of(HEAVY, [(1, 1)])]})
    notes = kept(source, tmp_path, "--variations", "wght=650").notes
    assert "error within 1.41" in notes and "warning: the roundings" in notes
    assert "warning" not in kept(source, tmp_path, "--variations", "wght=650", "--fit",
                                 "fewest").notes


@pytest.mark.parametrize("options, stay", [(["--variations", "wght=700"], True),
                                           (["--variable"], True), (["--fit", "fewest"], False)])
def test_references_to_points_stay_with_the_points(tmp_path, options, stay):
    source = hinted_sample()
    source.font["GDEF"].table.Version, source.font["GDEF"].table.VarStore = 0x10003, None
    source.font["GDEF"].table.MarkGlyphSetsDef = None
    font = kept(source, tmp_path, *options).font
    gdef, marks = font["GDEF"].table, font["GPOS"].table.LookupList.Lookup[0].SubTable[0]
    formats = [gdef.LigCaretList.LigGlyph[0].CaretValue[0].Format,
               marks.BaseArray.BaseRecord[0].BaseAnchor[0].Format]
    assert formats == ([2, 2] if stay else [1, 1])
    assert (gdef.AttachList and gdef.AttachList.AttachPoint[0].PointIndex) == \
        ([3, 6] if stay else None)


def test_no_hints_drops_only_the_bytecode(tmp_path):
    font = kept(hinted_sample(), tmp_path, "--variable", "--no-hints").font
    assert not {"cvt ", "cvar"} & set(font.keys())
    assert not font["glyf"]["A"].program.getBytecode()
    assert len(font["glyf"]["C"].components) == 3 and not hasattr(font["glyf"]["C"], "program")


def test_bearings_kerning_and_the_lack_of_names_stay(tmp_path):
    source = truetype(keep_names=False)
    source.font["hmtx"]["B"] = (600, 37)
    add_kern_table(source, {("A", "B"): -50})
    font = kept(source, tmp_path).font
    assert font["hmtx"]["B"] == (600, 37)
    assert font["post"].formatType == 3 and "kern" in font and "GPOS" not in font


@pytest.mark.parametrize("tag, options", [("gvar", ["--variable"]),
                                          ("cvar", ["--variations", "wght=700"])])
def test_damaged_deltas_are_refused(tmp_path, tag, options):
    source = with_table_changed(hinted_sample(), tmp_path, tag, lambda table: table[:-4])
    assert f"'{tag}' is damaged" in fails("convert", source, "-o", tmp_path / "o.ttf", *options)


def test_the_source_is_not_replaced(tmp_path):
    source = saved(truetype(), tmp_path / "a.ttf")
    before = source.read_bytes()
    fails("convert", source, "--format", "ttf")
    assert source.read_bytes() == before
