"""Variable output, read with fontTools, HarfBuzz and OTS."""
import json
import random

import pytest
from fontTools.designspaceLib import AxisDescriptor
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables import otTables
from fontTools.varLib import builder as variations
from fontTools.varLib.featureVars import addFeatureVariations
from support import fonts
from support.command import FONTS, fails, run
from support.fonts import component, composite, glyph, rectangle
from support.opentype import convert, refusal, shape, with_table_changed
from support.variable import (HEAVY, LIGHT, MEDIUM, NARROW, STILL, contours_at, shaped_at, tuple_of,
                              varied)

INTER = FONTS / "Inter-roman.var.ttf"
BAR = rectangle(100, 0, 200, 700)


def wider(amount):
    return [(amount, 0) if x == 200 else STILL for x, _, _ in BAR]


def box(left, bottom, right, top):
    return {(left, bottom), (left, top), (right, top), (right, bottom)}


def bars():
    """Each glyph has its own regions, and D moves a component along a second axis."""
    return varied(
        {"A": glyph(BAR), "B": glyph(BAR), "C": glyph(BAR), "D": composite(component("A", 10)),
         "E": glyph(BAR), "F": glyph()},
        {"A": [tuple_of(HEAVY, wider(100), right=100), tuple_of(LIGHT, wider(-60), right=-60)],
         "B": [tuple_of(MEDIUM, wider(40), right=300), tuple_of(HEAVY, wider(80))],
         "D": [tuple_of(NARROW, [(-50, 20)], right=-200)],
         "E": [tuple_of(HEAVY, wider(0), left=-30)],
         "F": [tuple_of(HEAVY, [], right=7)]})


@pytest.mark.parametrize("suffix", [".otf", ".woff", ".woff2"])
def test_outlines_and_advances_vary(tmp_path, suffix):
    done = convert(bars(), tmp_path, "--variable", suffix=suffix)
    assert "warning" not in done.notes
    assert {"CFF2", "fvar", "HVAR"} <= set(done.font.keys())
    assert not {"CFF ", "glyf", "gvar"} & set(done.font.keys())
    assert done.font["post"].formatType == 2
    assert done.font.getGlyphOrder() == [".notdef", *"ABCDEF"]
    for name, position, expected, advance in [
            ("A", {"wght": 900}, box(100, 0, 300, 700), 700),
            ("A", {"wght": 250}, box(100, 0, 170, 700), 570),
            ("B", {"wght": 650}, box(100, 0, 280, 700), 900),
            ("C", {"wght": 900, "wdth": 50}, box(100, 0, 200, 700), 600),
            ("D", {"wght": 900, "wdth": 75}, box(85, 10, 285, 710), 500),
            ("E", {"wght": 900}, box(130, 0, 230, 700), 630)]:
        assert contours_at(done.path, name, **position) == [expected]
        assert done.font.getGlyphSet(location=position)[name].width == advance


def test_built_advances_match_harfbuzz_on_the_source(tmp_path):
    done = convert(bars(), tmp_path, "--variable")
    for position in "wght=900", "wght=100,wdth=50", "wght=650,wdth=75":
        assert shaped_at(done.path, "ABCDF", position) == shaped_at(done.source, "ABCDF", position)


def test_vertical_advances_and_origins_come_from_the_phantom_points(tmp_path):
    source = varied({"A": glyph(BAR)}, {"A": [tuple_of(HEAVY, wider(0), top=40, bottom=-300)]})
    source.setupVerticalMetrics({".notdef": (1000, 0), "A": (1000, 100)})
    source.setupVerticalHeader()
    done = convert(source, tmp_path, "--variable")
    placed, = shape(done.path, "A", "--direction=ttb", "--font-funcs=ot", "--variations=wght=900")
    assert placed["ay"] == -1340
    table = done.font["VVAR"].table
    index = table.VOrgMap.mapping["A"]
    assert table.VarStore.VarData[index >> 16].Item[index & 0xFFFF] == [40]
    assert done.font["VORG"]["A"] == 800


def test_a_source_hvar_wins_and_loses_its_bearing_maps(tmp_path):
    source = bars()
    order = source.font.getGlyphOrder()
    table = source.font["HVAR"] = newTable("HVAR")
    table.table = otTables.HVAR()
    table.table.Version = 0x10000
    table.table.VarStore = variations.buildVarStore(
        variations.buildVarRegionList([HEAVY], ["wght", "wdth"]),
        [variations.buildVarData([0], [[11]] * len(order), optimize=False)])
    table.table.AdvWidthMap = table.table.RsbMap = None
    table.table.LsbMap = variations.buildVarIdxMap(range(len(order)), order)
    done = convert(source, tmp_path, "--variable")
    assert done.font["HVAR"].table.LsbMap is None
    assert done.font.getGlyphSet(location={"wght": 900})["A"].width == 611


@pytest.mark.parametrize("region_count", [1, 9, 120, 463])
def test_long_blends_stay_within_the_stack(tmp_path, region_count):
    """OTS refuses a charstring that overflows it."""
    chance = random.Random(region_count)
    points = [(20 * i, 400 + 37 * (i % 2) + i, 1) for i in range(30)] + [(600, 0, 1), (0, 0, 1)]
    tags = "AXS1", "AXS2", "AXS3", "AXS4"
    peaks = [(tags[i % 4], i // 4 + 1) for i in range(region_count)]
    regions = [{tag: ((at - 1) / 128, at / 128, (at + 1) / 128)} for tag, at in peaks]
    deltas = [[(chance.randint(-5, 5), chance.randint(1, 5)) for _ in points] for _ in regions]
    source = varied({"A": glyph(points)}, {"A": list(map(tuple_of, regions, deltas))},
                    axes=[(tag, 0, 0, 128, tag) for tag in tags])
    done = convert(source, tmp_path, "--variable", "--fit", "exact")
    for i in {0, region_count // 2, region_count - 1}:
        assert contours_at(done.path, "A", **dict([peaks[i]])) == [
            {(x + dx, y + dy) for (x, y, _), (dx, dy) in zip(points, deltas[i])}]
    assert ("HarfBuzz before 10.1" in done.notes) == (region_count == 463)


@pytest.mark.parametrize("copies, reader", [(50, "before 10.1"), (110, "of any version")])
def test_a_glyph_too_long_for_harfbuzz_gets_a_warning(tmp_path, copies, reader):
    """A copy takes about 2,000 steps, and subroutines keep the glyph's bytes within the limit."""
    chance = random.Random(1)
    points = [(20 * i, 400 + 37 * (i % 2) + i, 1) for i in range(30)] + [(600, 0, 1), (0, 0, 1)]
    tuples = [tuple_of({"wght": ((at - 1) / 32, at / 32, (at + 1) / 32)},
                       [(chance.randint(-50, 50), chance.randint(-50, 50)) for _ in points])
              for at in range(1, 31)]
    many = composite(*(component("A", 10 * i) for i in range(copies)))
    done = convert(varied({"A": glyph(points), "B": many}, {"A": tuples}), tmp_path, "--variable")
    assert done.notes.count("HarfBuzz") == 1
    assert f"HarfBuzz {reader} draws only part of a glyph with as many deltas as 'B'" in done.notes


@pytest.mark.parametrize("point", ["", "contourpoint 1"])
def test_an_anchor_on_a_point_gets_a_warning(tmp_path, point):
    source = bars()
    source.addOpenTypeFeatures(f"""
        markClass C <anchor 0 0> @top;
        feature mark {{ pos base A <anchor 100 700 {point}> mark @top; }} mark;""")
    done = convert(source, tmp_path, "--variable")
    assert ("table GPOS that followed TrueType points" in done.notes) == bool(point)


def test_layout_keeps_its_deltas_and_feature_variations(tmp_path):
    source = bars()
    source.addOpenTypeFeatures("""
        feature kern { pos A B (wght=400:-10 wght=900:-90); } kern;
        table GDEF { Attach A 1; LigatureCaretByPos B 50; } GDEF;""")
    addFeatureVariations(source.font, [([{"wght": (-1, 0.25)}], {"C": "E"})])
    done = convert(source, tmp_path, "--variable")
    assert done.font["GDEF"].table.AttachList is None
    assert done.font.getBestCmap()[ord("C")] == "C"
    assert shaped_at(done.path, "ABC", "wght=400") == "[A=0+590|B=1+600|E=2+600]\n"
    assert shaped_at(done.path, "ABC", "wght=900") == "[A=0+610|B=1+600|C=2+600]\n"


def test_avar_is_kept_and_checked(tmp_path):
    source = bars()
    axes = {}
    for tag, low, default, high, _ in [("wght", 100, 400, 900, 0), ("wdth", 50, 100, 100, 0)]:
        axes[tag] = AxisDescriptor(tag=tag, name=tag, minimum=low, default=default, maximum=high)
    axes["wght"].map = [(100, 100), (400, 400), (500, 650), (900, 900)]
    source.setupAvar(list(axes.values()))
    done = convert(source, tmp_path, "--variable")
    assert shaped_at(done.path, "A", "wght=500") == "[A=0+650]\n"
    damaged = with_table_changed(done.source, tmp_path, "avar", lambda table: table[:12])
    assert "'avar' is damaged" in refusal(damaged, tmp_path, "--variable")


@pytest.fixture(scope="module")
def inter(tmp_path_factory):
    return convert(INTER, tmp_path_factory.mktemp("inter"), "--variable", "-j1")


def test_a_real_font_shapes_as_before(inter):
    source = TTFont(INTER)
    for tag in "fvar", "STAT", "GSUB", "GPOS", "GDEF", "cmap", "name":
        assert inter.font.reader[tag] == source.reader[tag]
    for position in "wght=100", "wght=567":
        assert shaped_at(inter.path, "AVATAR ȧ", position) == shaped_at(INTER, "AVATAR ȧ", position)


def test_subroutines_and_threads_change_no_outline(inter, tmp_path):
    plain = convert(INTER, tmp_path, "--variable", "--no-subroutines")
    assert len(inter.font.reader["CFF2"]) < 0.6 * len(plain.font.reader["CFF2"])
    for name in map(inter.font.getBestCmap().get, map(ord, "aÅ&")):
        assert contours_at(inter.path, name, wght=777) == contours_at(plain.path, name, wght=777)
    run("convert", INTER, "--variable", "-j3", "-o", tmp_path / "threads.otf")
    assert (tmp_path / "threads.otf").read_bytes() == inter.path.read_bytes()


def test_a_cff2_source_passes_through(inter, tmp_path):
    again = convert(inter.path, tmp_path, "--variable", suffix=".woff")
    assert again.font.reader["CFF2"] == inter.font.reader["CFF2"]
    assert "copied the source's CFF2 table" in again.notes and "within 0 units" in again.notes


def test_a_cff2_source_is_written_anew_without_hints(tmp_path):
    first = convert(bars(), tmp_path, "--variable", suffix=".woff")
    bare = convert(first.path, tmp_path, "--variable", "--no-hints")
    assert len(bare.font.reader["CFF2"]) < len(first.font.reader["CFF2"])
    assert contours_at(bare.path, "D", wght=900, wdth=75) == [box(85, 10, 285, 710)]


def test_a_font_whose_outlines_do_not_vary(tmp_path):
    done = convert(varied({"A": glyph(BAR)}, {}), tmp_path, "--variable", "--no-hints")
    assert contours_at(done.path, "A", wght=900) == [box(100, 0, 200, 700)]


def test_the_report(tmp_path):
    source = fonts.saved(fonts.variable(), tmp_path / "source.ttf")
    static, = json.loads(run("convert", source, "--json").stdout)["fonts"]
    kept, = json.loads(run("convert", source, "--variable", "--strict", "--json").stdout)["fonts"]
    assert not static["variable"] and "--variable" in static["notes"][-1]
    assert kept["variable"] and kept["notes"] == []
    assert 0 < kept["error_bound"] == kept["whole_space_bound"] <= kept["tolerance"]


def test_requests_that_cannot_be_met(tmp_path):
    assert "not variable" in refusal(fonts.truetype(), tmp_path, "--variable")
    for option in "--variations=wght=400", "--instance=Bold", "--instance=all":
        assert "keeps every position" in refusal(fonts.variable(), tmp_path, "--variable", option)
    for suffix in "cff", "pfb", "svg", "ufo":
        assert "cannot hold a variable font" in fails(
            "convert", tmp_path / "source.ttf", "--variable", "-o", tmp_path / f"out.{suffix}")
