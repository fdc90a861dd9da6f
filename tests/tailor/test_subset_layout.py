"""HarfBuzz shapes a subset as it does the whole font, in every language and at every position."""
import copy
import itertools
import random

import pytest
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import newTable
from fontTools.ttLib.tables import otTables
from fontTools.varLib import builder as variations
from fontTools.varLib import featureVars

from support.fonts import glyph, rectangle
from support.opentype import convert, refusal
from support.variable import HEAVY, NARROW, shaped_at, varied

NAMES = "a b c d e f acute a.x a.y b.x".split()
SYSTEMS = "languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;"
NO_VARIATION_INDEX = 0xFFFFFFFF


def letters(rules=""):
    bars = {name: glyph(rectangle(50, 0, 100 + 10 * i, 500)) for i, name in enumerate(NAMES)}
    font = varied(bars, {}, characters={0x301: "acute", **{ord(name): name for name in "abcdef"}})
    addOpenTypeFeaturesFromString(font.font, rules)
    return font


def cut(font, folder, text):
    return convert(font, folder, "--variable", "--text", text, suffix=".ttf")


def assert_same_shaping(done, text, *options):
    for position, language in itertools.product(["wght=400", "wght=900,wdth=75"], ["en", "tr"]):
        assert shaped_at(done.path, text, position, f"--language={language}", *options) == \
            shaped_at(done.source, text, position, f"--language={language}", *options)


@pytest.mark.parametrize("rules", [
    "feature liga { script latn; sub a b by c; language TRK exclude_dflt; sub e f by d; } liga;",
    "feature liga { script latn; sub e f by d; language TRK exclude_dflt; sub a b by c; } liga;",
    "feature liga { script DFLT; sub a b by c; script latn; sub e f by d; } liga;",
    "feature kern { script DFLT; pos a b -50; script latn; pos e f -10; } kern;"])
def test_a_language_or_script_without_rules_does_not_get_the_defaults(rules, tmp_path):
    assert_same_shaping(cut(letters(SYSTEMS + rules), tmp_path, "ab"), "ab")


@pytest.mark.parametrize("seed", range(4))
def test_random_languages_keep_their_rules(seed, tmp_path):
    chance, rules = random.Random(seed), SYSTEMS
    for tag in "liga", "calt", "kern":
        rules += f"feature {tag} {{"
        for system in "script DFLT;", "script latn;", "language TRK exclude_dflt;":
            pair = " ".join(chance.sample("abe", 2))
            rules += system + (f"pos {pair} {chance.randint(1, 99)};" if tag == "kern"
                               else f"sub {pair} by {chance.choice(NAMES[-3:])};")
        rules += f"}} {tag};"
    done = cut(letters(rules), tmp_path, "ab")
    for script in "latn", "grek":
        assert_same_shaping(done, "abba", f"--script={script}")
    assert {record.FeatureTag for record in done.font["GSUB"].table.FeatureList.FeatureRecord} <= \
        {"liga", "calt"}


def test_features_that_differ_only_in_their_variations_stay_apart(tmp_path):
    font = letters(SYSTEMS + """lookup X { sub a by a.x; } X; lookup Y { sub a by a.y; } Y;
                                feature rlig { sub b by b.x; } rlig;""")
    table = font.font["GSUB"].table
    table.FeatureList.FeatureRecord.append(copy.deepcopy(table.FeatureList.FeatureRecord[0]))
    table.ScriptList.ScriptRecord[1].Script.LangSysRecord[0].LangSys.FeatureIndex = [1]
    table.Version = 0x10001
    table.FeatureVariations = featureVars.buildFeatureVariations([
        featureVars.buildFeatureVariationRecord(
            [featureVars.buildConditionTable(0, 0.5, 1)],
            [featureVars.buildFeatureTableSubstitutionRecord(i, [i, 2]) for i in (0, 1)])])
    done = cut(font, tmp_path, "ab")
    assert "a.y" in shaped_at(done.path, "a", "wght=900", "--language=tr")
    assert_same_shaping(done, "ab")


def test_glyphs_without_a_class_are_not_taken_for_marks(tmp_path):
    font = letters("""feature kern { lookupflag IgnoreMarks; pos b b -50; } kern;
                      table GDEF { GlyphClassDef [e],,[f],; } GDEF;""")
    assert_same_shaping(cut(font, tmp_path, "b\u0301"), "b\u0301b")


@pytest.mark.parametrize("text, is_noted", [("ab", True), ("abe", False), ("bc", False)])
def test_pairs_that_a_dropped_subtable_hid_get_a_note(text, is_noted, tmp_path):
    font = letters("feature kern { pos [a] [e] -50; subtable; pos [a c] [b d] -70; } kern;")
    done = cut(font, tmp_path, text)
    assert ("may kern pairs" in done.notes) == is_noted
    if not is_noted:
        assert_same_shaping(done, text)


@pytest.mark.parametrize("indexes", [
    None, [0, 1, 0x10001, 0, NO_VARIATION_INDEX, 0x10000], [NO_VARIATION_INDEX, 1, 0x10001, 0, 1]])
def test_advances_keep_their_deltas(indexes, tmp_path):
    font = letters()
    order = font.font.getGlyphOrder()
    font.setupVerticalMetrics(dict.fromkeys(order, (1000, 100)))
    font.setupVerticalHeader()
    mapping = indexes and variations.buildVarIdxMap(
        indexes + [0] * (len(order) - len(indexes)), order)
    for tag, maps in ("HVAR", "AdvWidthMap LsbMap RsbMap"), \
                     ("VVAR", "AdvHeightMap TsbMap BsbMap VOrgMap"):
        font.font[tag] = newTable(tag)
        table = font.font[tag].table = getattr(otTables, tag)()
        table.Version = 0x10000
        table.VarStore = variations.buildVarStore(
            variations.buildVarRegionList([HEAVY, NARROW], ["wght", "wdth"]),
            [variations.buildVarData([0], [[10 + i] for i in range(len(order))], optimize=False),
             variations.buildVarData([1, 0], [[200, 3], [-4, 400]], optimize=False)])
        for i, name in enumerate(maps.split()):
            setattr(table, name, None if i else mapping)
    done = cut(font, tmp_path, "bde")
    assert shaped_at(done.path, "bde", "wght=900") != shaped_at(done.path, "bde", "wght=400")
    for direction in "ltr", "ttb":
        assert_same_shaping(done, "bde", f"--direction={direction}")


def test_damaged_advance_deltas_are_refused(tmp_path):
    font = letters()
    font.font["HVAR"] = newTable("none")
    font.font["HVAR"].data = bytes.fromhex("00010000 000000FF") + bytes(12)
    assert "table 'HVAR' is damaged" in refusal(font, tmp_path, "--text", "a")


@pytest.mark.parametrize("varies", [True, False])
def test_math_that_loses_its_deltas_gets_a_warning(varies, tmp_path):
    font = letters("feature kern { pos a b (wght=400:0 wght=900:-50); } kern;")
    font.font["MATH"] = newTable("MATH")
    table = font.font["MATH"].table = otTables.MATH()
    table.Version, table.MathGlyphInfo, table.MathVariants = 0x10000, None, None
    table.MathConstants = otTables.MathConstants()
    for field in table.MathConstants.getConverters():
        record = otTables.MathValueRecord()
        record.Value, record.DeviceTable = 100, None
        setattr(table.MathConstants, field.name, record if field.tableClass else 50)
    if varies:
        table.MathConstants.AxisHeight.DeviceTable = variations.buildVarDevTable(0)
    assert ("math layout does not vary" in cut(font, tmp_path, "ab").notes) == varies
