"""Scripts, languages, names, GDEF and variations in features.fea, and whole fonts built again."""
import subprocess

import pytest
from fontTools.ttLib import TTFont
from fontTools.varLib.featureVars import addFeatureVariations
from support.command import FONTS, run
from support.fonts import variable
from support.sources import ACUTE, CHARACTERS, DEVANAGARI, font_with, shaped, sources, words

CYRILLIC = {**CHARACTERS, "be": "\u0431"}
LANGUAGES = [f"--language=x-hbot{tag}" for tag in ("TRK", "ROM", "SRB", "DEU")]


def scripts_of(table):
    return [record.ScriptTag for record in table.ScriptList.ScriptRecord]


def test_scripts_and_languages(tmp_path):
    made = sources(font_with("""
        languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;
        languagesystem latn ROM; languagesystem cyrl dflt; languagesystem cyrl SRB;
        feature locl { sub period by one;
            script latn; sub a by a.alt; language TRK; sub b by b.alt;
            language ROM exclude_dflt; sub c by c.alt;
            script cyrl; language SRB; sub be by d; } locl;
        feature ss01 { script latn; language TRK required; sub d by x; } ss01;
        feature aalt { feature locl; } aalt;""", CYRILLIC), tmp_path)
    made.assert_same_shaping(["abcd.", "\u0431.", "."], *LANGUAGES, "--features=aalt,ss01")


def test_a_required_feature_of_the_only_script_with_a_tag_that_cannot_be_spelt(tmp_path):
    font = font_with("""languagesystem DFLT dflt;
                        feature test { script latn; language dflt required; sub a by b; } test;""")
    font.font["GSUB"].table.FeatureList.FeatureRecord[0].FeatureTag = " R#;"
    made = sources(font, tmp_path)
    assert "_R__" in made.notes
    assert shaped(made.source, ["a"]) == shaped(made.source, ["b"])
    made.assert_same_shaping(["a"])


def test_each_table_keeps_what_shapers_fall_back_on(tmp_path):
    font = font_with("""
        feature liga { script DFLT; sub period period by one; script latn; sub a b by a_b; } liga;
        feature kern { script cyrl; pos be be -30; script latn; language DEU; pos a a -9; } kern;
        feature dist { script dev2; pos ka ka 5; } dist;""", {**CYRILLIC, **DEVANAGARI})
    made = sources(font, tmp_path)
    made.assert_same_shaping(["aab..", "\u0431\u0431..", "\u0915\u0915.."], *LANGUAGES)
    assert "dev2" not in scripts_of(made.built_table("GSUB"))


def test_a_script_without_features_does_not_get_the_default_ones(tmp_path):
    font = font_with("""languagesystem DFLT dflt; languagesystem latn dflt;
                        feature liga { sub period period by one; } liga;""")
    font.font["GSUB"].table.ScriptList.ScriptRecord[1].Script.DefaultLangSys.FeatureIndex = []
    sources(font, tmp_path).assert_same_shaping(["a..", ".."])


def test_an_empty_gpos_still_keeps_shapers_from_placing_marks(tmp_path):
    font = font_with("feature kern { pos a a 1; } kern;")
    font.font["GPOS"].table.ScriptList.ScriptRecord = []
    sources(font, tmp_path).assert_same_shaping(["x" + ACUTE])


def test_a_font_without_layout_has_no_feature_file(tmp_path):
    sources(font_with(""), tmp_path)
    assert not (tmp_path / "sources.ufo" / "features.fea").exists()


def test_names_of_sets_and_variants_and_the_optical_size(tmp_path):
    font = font_with(r"""
        feature ss01 { featureNames { name "x"; name 3 1 0x407 "Gro\00DF"; };
            sub a by a.alt; } ss01;
        feature cv07 { cvParameters { FeatUILabelNameID { name "Label"; };
            SampleTextNameID { name 1 "caf\8E"; }; ParamUILabelNameID { name "One"; };
            ParamUILabelNameID { name "Two"; }; Character 0x1F600; }; sub b by b.alt; } cv07;
        feature size { parameters 10.5 3 8.0 13.9; sizemenuname "Text"; } size;""")
    hostile = 'Round "a"; }; include(x); \\0041 \U0001F600\n#'
    font.font["name"].setName(hostile, 256, 3, 1, 0x409)
    made = sources(font, tmp_path)
    built = TTFont(made.build())
    parameters = {record.FeatureTag: record.Feature.FeatureParams for tag in ("GSUB", "GPOS")
                  for record in built[tag].table.FeatureList.FeatureRecord}

    def texts(name_id):
        return {str(record) for record in built["name"].names if record.nameID == name_id}
    assert texts(parameters["ss01"].UINameID) == {
        "Round 'a'; }; include(x); /0041 \U0001F600 #", "Groß"}
    assert "name 256" in made.notes
    variant, size = parameters["cv07"], parameters["size"]
    assert [texts(name_id) for name_id in (
        variant.FeatUILabelNameID, variant.SampleTextNameID, variant.FirstParamUILabelNameID + 1,
        size.SubfamilyNameID)] == [{"Label"}, {"café"}, {"Two"}, {"Text"}]
    assert (variant.NumNamedParameters, variant.Character) == (2, [0x1F600])
    assert (size.DesignSize, size.SubfamilyID, size.RangeStart, size.RangeEnd) == (10.5, 3, 8, 13.9)


def test_glyph_classes_and_carets(tmp_path):
    font = font_with("""
        feature kern { lookupflag IgnoreMarks; pos a b -10; } kern;
        feature dist { pos acute b -20; } dist;
        table GDEF { GlyphClassDef [a b], [a_b a_b_c], [acute], [c]; Attach a 1;
                     LigatureCaretByPos a_b_c 200 410; LigatureCaretByIndex a_b 2; } GDEF;""")
    made = sources(font, tmp_path)
    assert made.ufo.lib["public.openTypeCategories"] == {
        "a": "base", "b": "base", "a_b": "ligature", "a_b_c": "ligature", "acute": "mark",
        "c": "component"}
    assert "attachment points" in made.notes
    gdef, source = made.built_table("GDEF"), TTFont(made.source)
    assert gdef.GlyphClassDef.classDefs == source["GDEF"].table.GlyphClassDef.classDefs
    assert [[caret.Coordinate for caret in ligature.CaretValue]
            for ligature in gdef.LigCaretList.LigGlyph] == [
        [source["glyf"]["a_b"].coordinates[2][0]], [200, 410]]
    made.assert_same_shaping(words("ab" + ACUTE))


@pytest.mark.parametrize("weight", [400, 650, 900])
def test_an_instance_has_the_features_of_its_position(tmp_path, weight):
    font = variable()
    font.addOpenTypeFeatures("""feature kern { pos A A (wght=400:0 wght=900:-80); } kern;
                                feature dist { pos A <0 (wght=400:10 wght=900:50) 0 0>; } dist;""")
    addFeatureVariations(font.font, [([{"wght": (0.8, 1)}], {"B": "A"})], featureTag="rclt")
    sources(font, tmp_path, "--variations", f"wght={weight}").assert_same_shaping(
        ["AA", "AB"], source_options=[f"--variations=wght={weight}"])


def test_ligatures_and_kerning_of_an_afm(tmp_path):
    made = sources(FONTS / "c0648bt_.pfb", tmp_path)
    assert made.ufo.kerning["A", "V"] < 0
    afm = tmp_path / "font.afm"
    afm.write_text((FONTS / "c0648bt_.afm").read_text("latin-1").replace(
        "; N f  ", "; N f ; L i fi "), "latin-1")
    (tmp_path / "font.pfb").write_bytes((FONTS / "c0648bt_.pfb").read_bytes())
    (tmp_path / "with").mkdir()
    made = sources(tmp_path / "font.pfb", tmp_path / "with")
    assert shaped(made.build(), ["fi"])[0][0][0] == made.ufo.glyphOrder.index("fi")


@pytest.mark.parametrize("name, text", [
    ("NotoNaskhArabic-Regular.ttf", "بِسْمِ ٱللَّٰهِ لأَنَّ مُحَمَّدٌ ۝١٢ پاکستان"),
    ("Cantarell-Regular.otf", "office AVATAR To. 1/2 x\u0301 q\u0323\u0302\u0301")])
def test_fontmake_builds_a_real_font_again(tmp_path, name, text):
    run("convert", FONTS / name, "-o", tmp_path / "font.ufo", "--keep-overlaps", "--no-hints")
    subprocess.run(["fontmake", "-u", tmp_path / "font.ufo", "-o", "otf", "--keep-overlaps",
                    "--no-production-names", "--optimize-cff", "0", "--verbose", "ERROR",
                    "--output-path", tmp_path / "font.otf"], check=True)
    for setting in "--features=", "--features=frac,dlig,ss01", "--language=ur":
        assert shaped(tmp_path / "font.otf", text.split(), setting) == shaped(
            FONTS / name, text.split(), setting)
