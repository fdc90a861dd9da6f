"""From a user's coordinates to one position, and the names and glyphs that follow from it."""
import copy
import random
import re
import struct

import pytest
from fontTools.cffLib import CFFFontSet
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.otBase import OTTableWriter
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.builder import buildVarData, buildVarRegionList, buildVarStore
from fontTools.varLib.featureVars import addFeatureVariations
from fontTools.varLib.models import normalizeValue, piecewiseLinearMap

from support.command import run
from support.fonts import glyph, rectangle, saved, set_raw_table, truetype, variable
from support.opentype import (bounds, convert, names, overwritten, refusal, shape,
                              with_table_changed)

WEIGHT, UP, DOWN = ("wght", 400, 400, 900, "Weight"), (0, 1, 1), (-1, -1, 0)


def bar(width):
    return glyph(rectangle(0, 0, width, 700))


def widening(axes, regions, instances=(), width=100):
    """A bar A, which each of `regions`, a pair of support and amount, makes wider."""
    builder = truetype({"A": bar(width)})
    builder.setupFvar(list(axes), [{"stylename": name, "location": place}
                                   for name, place in instances])
    builder.setupGvar({".notdef": [], "A": [
        TupleVariation(support, [(0, 0)] * 2 + [(amount, 0)] * 2 + [(0, 0)] * 4)
        for support, amount in regions]})
    return builder


def width_at(source, folder, *choice):
    return bounds(convert(source, folder, "--fit", "exact", *choice).font, "A")[2]


def test_an_instance_may_stand_at_a_negative_coordinate(tmp_path):
    source = widening([("slnt", -10, 0, 0, "Slant")], [({"slnt": DOWN}, 200)],
                      [("Italic", {"slnt": -10})])
    font = convert(source, tmp_path, "--instance", "Italic").font
    assert (bounds(font, "A")[2], font["post"].italicAngle) == (300, -10)


def test_segment_maps_agree_with_fonttools(tmp_path):
    """The bar grows by one unit for each step of the normalised coordinate."""
    source = widening([("wght", 100, 400, 900, "Weight")],
                      [({"wght": UP}, 16384), ({"wght": DOWN}, 16384)])
    points = {-1: -1, -0.25: -0.625, 0: 0, 0.125: 0.5, 0.75: 0.5625, 1: 1}
    source.font["avar"] = newTable("avar")
    source.font["avar"].segments = {"wght": points}
    path, chance = saved(source, tmp_path / "mapped.ttf"), random.Random(1)
    for weight in [100, 325, 900, *(round(chance.uniform(100, 900), 1) for _ in range(6))]:
        steps = 16384 * abs(piecewiseLinearMap(normalizeValue(weight, (100, 400, 900)), points))
        assert width_at(path, tmp_path, "--variations", f"wght={weight}") == pytest.approx(
            100 + steps, abs=1)


def with_avar_2():
    """Half of wght maps to a quarter, and wght then drives XOPQ, which alone moves the outline."""
    source = widening([WEIGHT, ("XOPQ", 100, 100, 300, "Stem")], [({"XOPQ": UP}, 200)])
    writer = OTTableWriter()
    buildVarStore(buildVarRegionList([{"wght": UP}], ["wght", "XOPQ"]),
                  [buildVarData([0], [[0], [16384]], optimize=False)]).compile(writer, source.font)
    maps = struct.pack(">4H H8h H", 2, 0, 0, 2,
                       4, -16384, -16384, 0, 0, 8192, 4096, 16384, 16384, 0)
    set_raw_table(source.font, "avar",
                  maps + struct.pack(">II", 0, len(maps) + 8) + writer.getAllData())
    return source


@pytest.mark.parametrize("position, width", [
    ("wght=900", 300), ("wght=650", 150), ("wght=650,XOPQ=200", 250), ("wght=900,XOPQ=200", 300)])
def test_avar_2_drives_another_axis(tmp_path, position, width):
    assert width_at(with_avar_2(), tmp_path, "--variations", position) == width


@pytest.mark.parametrize("tag, change, message", [
    ("avar", lambda data: data[:14], "table 'avar' is damaged"),
    ("avar", overwritten(0, b"\0\3"), "version 3 of table 'avar'"),
    ("avar", overwritten(6, b"\0\1"), "axisCount"),
    ("fvar", lambda data: data[:30], "table 'fvar' is damaged")])
def test_damage_bars_other_positions_but_not_the_default(tmp_path, tag, change, message):
    source = with_table_changed(with_avar_2(), tmp_path, tag, change)
    assert message in refusal(source, tmp_path, "--variations", "wght=900")
    assert width_at(source, tmp_path) == 100


@pytest.mark.parametrize("value", ["450.6", "400.1", "899.99", "433.3333"])
def test_names_have_no_rounding_noise(tmp_path, value):
    font = convert(variable(), tmp_path, "--variations", f"wght={value}").font
    assert names(font, 6, 17) == [f"Sample_{value}wght", f"wght{value}"]


def test_all_instances_get_names_of_their_own(tmp_path):
    styles = ["Regular", "Bold", "Bold", "Semi Bold", "SemiBold", "Тонкий Alt", "Жирный Alt"]
    source = widening([WEIGHT], [({"wght": UP}, 500)],
                      [(style, {"wght": 400 + 50 * i}) for i, style in enumerate(styles)])
    given = source.font["name"].addName("Sample-Given")
    for instance in source.font["fvar"].instances[:2]:
        instance.postscriptNameID = given
    run("convert", saved(source, tmp_path / "source.ttf"), "--instance", "all", "-d", tmp_path)
    fonts = [TTFont(path) for path in tmp_path.glob("*.otf")]
    assert {names(font, 6)[0]: bounds(font, "A")[2] for font in fonts} == {
        "Sample-Given": 100, "Sample-Bold": 150, "Sample-Boldwght500": 200, "Sample-SemiBold": 250,
        "Sample_600wght": 300, "Sample-Alt": 350, "Sample_700wght": 400}


def test_postscript_names_that_are_too_long_stay_distinct(tmp_path):
    source = variable()
    for instance in source.font["fvar"].instances:
        style = names(source.font, instance.subfamilyNameID)[0].replace(" ", "")
        instance.postscriptNameID = source.font["name"].addName("Long" * 16 + "-" + style)
    assert names(convert(source, tmp_path, "--instance", "Bold").font, 6) == ["Sample-Bold"]


@pytest.mark.parametrize("length, is_noted", [(31, False), (32, True)])
def test_a_long_family_name_gets_a_note(tmp_path, length, is_noted):
    style = "é" * (length - len("Sample "))
    made = convert(widening([WEIGHT], [], [(style, {"wght": 500})]), tmp_path, "--instance", style)
    assert len(names(made.font, 1)[0]) == length
    assert ("31 characters" in made.notes) == is_noted


@pytest.mark.parametrize("kind, weight, digit", [
    (2, 400, 6), (2, 700, 8), (2, 900, 10), (3, 600, 7), (5, 700, 6), (0, 700, 6)])
def test_panose_follows_the_weight(tmp_path, kind, weight, digit):
    source = variable()
    source.font["OS/2"].panose = dict(source.font["OS/2"].panose, bFamilyType=kind, bWeight=6,
                                      bProportion=3)
    panose = convert(source, tmp_path, "--variations", f"wght={weight},wdth=90").font["OS/2"].panose
    assert (panose.bFamilyType, panose.bWeight, panose.bProportion) == (kind, digit, 3)


def swapping(feature="rvrn", swaps=None, features=""):
    """From wght 650, the narrow A gives way to a wide one."""
    source = truetype({"A": bar(100), "B": bar(200), "A.heavy": bar(400)},
                      characters={65: "A", 66: "B"})
    source.setupFvar([WEIGHT], [])
    source.setupGvar({name: [] for name in source.font.getGlyphOrder()})
    if features:
        addOpenTypeFeaturesFromString(source.font, features)
    addFeatureVariations(source.font, [([{"wght": (0.5, 1)}], swaps or {"A": "A.heavy"})], feature)
    return source


def test_feature_substitutions_may_come_in_any_order(tmp_path):
    source = swapping("rlig", features="""
        feature calt { sub B B by B; } calt; feature liga { sub B A by B; } liga;""")
    table = source.font["GSUB"].table.FeatureVariations.FeatureVariationRecord[0]
    records = table.FeatureTableSubstitution.SubstitutionRecord
    for index in range(2):
        records.append(copy.deepcopy(records[0]))
        records[-1].FeatureIndex, records[-1].Feature.LookupListIndex = index, []
    made = convert(source, tmp_path, "--variations", "wght=900")
    assert [item["g"] for item in shape(made.path, "ABB")] == [3, 2, 2]
    assert afm_glyph(written(source, tmp_path, ".pfb", 900), 65) == ("A", 400)


def written(source, folder, suffix, weight, *options):
    path = folder / f"at{weight}{suffix}"
    run("convert", saved(source, folder / "source.ttf"), "-o", path, "--variations",
        f"wght={weight}", *options)
    return path


def afm_glyph(path, code):
    name, right = re.search(rf"^C {code} ;.* N (\S+) ; B \S+ \S+ (\S+)",
                            path.with_suffix(".afm").read_text(), re.M).groups()
    return name, int(right)


@pytest.mark.parametrize("feature", ["rvrn", "rclt"])
@pytest.mark.parametrize("weight, width", [(600, 100), (900, 400)])
def test_a_swapped_glyph_takes_the_code_and_name_in_postscript(tmp_path, feature, weight, width):
    assert afm_glyph(written(swapping(feature), tmp_path, ".pfb", weight), 65) == ("A", width)
    fonts = CFFFontSet()
    with written(swapping(feature), tmp_path, ".cff", weight).open("rb") as file:
        fonts.decompile(file, TTFont())
        pen = BoundsPen(None)
        fonts[0].CharStrings["A"].draw(pen)
    assert pen.bounds[2] == width


def test_an_encoding_file_selects_the_swapped_glyph(tmp_path):
    (tmp_path / "own.enc").write_text("/Own [ /.notdef /A " + "/.notdef " * 254 + "] def\n")
    path = written(swapping(), tmp_path, ".pfb", 900, "--encoding", tmp_path / "own.enc")
    assert afm_glyph(path, 1) == ("A", 400)


def test_a_swapped_glyph_takes_the_character_in_ufo_and_the_id_in_svg(tmp_path):
    glyphs = written(swapping(), tmp_path, ".ufo", 900) / "glyphs"
    assert [path.name for path in glyphs.glob("*.glif") if 'hex="0041"' in path.read_text()] == [
        "A_.heavy.glif"]
    svg = written(swapping(), tmp_path, ".svg", 900).read_text()
    assert "400" in re.search(r'<path id="A" .* d="([^"]*)"', svg)[1]


TURKISH = "languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;"


@pytest.mark.parametrize("source, mapped", [
    (swapping, "A.heavy"),
    (lambda: swapping(features=TURKISH + "feature smcp { sub B by A; } smcp;"), "A.heavy"),
    (lambda: swapping("rclt"), "A"),
    (lambda: swapping(swaps={"A": "B", "B": "A"}), "A")])
def test_cmap_is_swapped_only_where_text_shapes_the_same(tmp_path, source, mapped):
    made = convert(source(), tmp_path, "--variations", "wght=900")
    assert made.font.getBestCmap()[65] == mapped
    assert shape(made.path, "AB") == shape(made.source, "AB", "--variations=wght=900")
    assert shape(made.path, "A") != shape(made.source, "A")


def test_two_characters_may_exchange_their_glyphs(tmp_path):
    path = written(swapping(swaps={"A": "B", "B": "A"}), tmp_path, ".pfb", 900)
    assert (afm_glyph(path, 65), afm_glyph(path, 66)) == (("A", 200), ("B", 100))


def test_a_feature_that_is_off_swaps_nothing(tmp_path):
    assert afm_glyph(written(swapping("ss01"), tmp_path, ".pfb", 900), 65) == ("A", 100)


@pytest.mark.parametrize("feature", ["rvrn", "rclt"])
@pytest.mark.parametrize("suffix", [".otf", ".pfb", ".cff"])
def test_diff_accepts_the_swaps_that_convert_makes(tmp_path, feature, suffix):
    path = written(swapping(feature), tmp_path, suffix, 900)
    done = run("diff", tmp_path / "source.ttf", path, "--variations", "wght=900", "--full")
    assert done.returncode == 0
