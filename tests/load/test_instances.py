"""What an instance keeps of its variable font, and a font that moves from one to the next."""
import plistlib

import pytest
from fontTools.colorLib.builder import buildCPAL
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.featureVars import addFeatureVariations

from support.command import fails, run
from support.fonts import glyph, rectangle, saved, set_raw_table, truetype
from support.opentype import convert

STYLES = {"Book": 400, "Dark": 900, "Demi": 600, "Plain": 400, "Heavy": 800}


def family(advance_change=100):
    bars = {name: glyph(rectangle(0, 0, width, 700)) for name, width in (("A", 100), ("B", 200))}
    builder = truetype(bars)
    builder.setupFvar([("wght", 400, 400, 900, "Axis of fvar")],
                      [{"stylename": name, "location": {"wght": weight}}
                       for name, weight in STYLES.items()])
    thirds = [(0, 0)] * 2 + [(10, 0)] * 2 + [(0, 0), (advance_change // 3, 0)] + [(0, 0)] * 2
    builder.setupGvar({".notdef": [], "B": [],
                       "A": [TupleVariation({"wght": (0, 1, 1)}, thirds)] * 3})
    buildStatTable(builder.font, [{"tag": "wght", "name": "Axis of STAT", "values": [
        {"value": 600, "name": "Six"}, {"value": 900, "name": "Nine"}]}], elidedFallbackName="Bare")
    return builder


def own_names(font):
    return {str(record) for record in font["name"].names if record.nameID >= 256}


def test_an_instance_drops_the_names_of_other_styles(tmp_path):
    font = convert(family(), tmp_path, "--instance", "Demi").font
    assert own_names(font) == {"Axis of STAT", "Six", "Bare"}
    assert "Heavy".encode("utf-16-be") not in font.reader["name"]


def test_a_ufo_drops_them_too(tmp_path):
    source = saved(family(), tmp_path / "family.ttf")
    run("convert", source, "--instance", "Demi", "-o", tmp_path / "demi.ufo")
    info = plistlib.loads((tmp_path / "demi.ufo/fontinfo.plist").read_bytes())
    assert {record["string"] for record in info["openTypeNameRecords"]} <= {
        "Axis of STAT", "Six", "Bare"}


def test_names_that_features_and_palettes_share_are_kept(tmp_path):
    source = family()
    font = source.font
    ids = {font["name"].getDebugName(i.subfamilyNameID): i.subfamilyNameID
           for i in font["fvar"].instances}
    addOpenTypeFeaturesFromString(font, """
        feature cv01 { cvParameters { ParamUILabelNameID { name "x"; }; };
                       sub A by B; } cv01;
        feature ss01 { featureNames { name "y"; }; sub A by B; } ss01;""", tables=["GSUB", "name"])
    variant, style_set = (r.Feature.FeatureParams
                          for r in font["GSUB"].table.FeatureList.FeatureRecord)
    variant.FirstParamUILabelNameID, style_set.UINameID = ids["Dark"], ids["Heavy"]
    font["CPAL"] = buildCPAL([[(0, 0, 0, 1)]], paletteLabels=["z"], nameTable=font["name"])
    font["CPAL"].paletteLabels = [ids["Plain"]]
    kept = own_names(convert(source, tmp_path, "--instance", "Demi").font)
    assert kept & set(STYLES) == {"Dark", "Heavy", "Plain"}


def test_a_table_that_is_copied_unread_keeps_all_names(tmp_path):
    source = family()
    set_raw_table(source.font, "feat", bytes([0, 1] + [0] * 10))
    assert set(STYLES) <= own_names(convert(source, tmp_path, "--instance", "Demi").font)


@pytest.mark.parametrize("suffix", ["otf", "afm"])
def test_all_instances_are_what_each_is_alone(tmp_path, suffix):
    source = family()
    addFeatureVariations(source.font, [([{"wght": (0.5, 1)}], {"A": "B"})])
    path = saved(source, tmp_path / "family.ttf")
    run("convert", path, "--instance", "all", "-j1", "--format", suffix, "-d", tmp_path / "all")
    for style in STYLES:
        alone = tmp_path / f"{style}.{suffix}"
        run("convert", path, "--instance", style, "-o", alone)
        together, = (tmp_path / "all").glob(f"*-{style}.{suffix}")
        assert together.read_bytes() == alone.read_bytes()


@pytest.mark.parametrize("change", [-900, -66000, -96000])
def test_an_advance_that_varies_below_zero_is_repaired(tmp_path, change):
    result = convert(family(change), tmp_path, "--instance", "Dark")
    assert result.font["hmtx"]["A"][0] == 0
    assert "no negative advance, so that of 'A' is now 0" in result.notes


@pytest.mark.parametrize("kind", ["cff", "pfb"])
def test_one_that_a_format_cannot_hold_is_refused_by_name(tmp_path, kind):
    source = saved(family(-96000), tmp_path / "family.ttf")
    line = fails("convert", source, "--instance", "Dark", "-o", tmp_path / f"dark.{kind}")
    assert "glyph 'A'" in line and "advance" in line
