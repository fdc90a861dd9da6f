"""A frozen font shapes by default as its source does with the features on."""
import pytest
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.varLib.featureVars import addFeatureVariations

from support import type1
from support.command import FONTS, run
from support.fonts import glyph, rectangle, saved, truetype
from support.opentype import convert, refusal, shape
from support.variable import varied

NAMES = "a b c f i a.sc b.sc c.sc i.sc i.TRK i.dot f_i beh beh.init beh.alt beh.init.alt".split()
CHARACTERS = {**{ord(name): name for name in "abcfi"}, 0x628: "beh"}
RULES = """
languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;
languagesystem arab dflt;
feature locl { script latn; language TRK; sub i by i.TRK; } locl;
feature init { sub beh by beh.init; } init;
feature calt { sub c c' a by b; } calt;
feature smcp { sub [a b c i i.TRK] by [a.sc b.sc c.sc i.sc i.dot]; } smcp;
feature liga { sub f i by f_i; } liga;
feature ss01 { featureNames { name "Swapped"; }; sub a by b; sub b by a; } ss01;
feature ss02 { sub [beh beh.init] by [beh.alt beh.init.alt]; } ss02;
feature dlig { sub a b by f_i; } dlig;
feature cpsp { pos [a a.sc] <5 0 10 0>; } cpsp;
"""


def bars():
    return {name: glyph(rectangle(50, 0, 100 + 10 * i, 500)) for i, name in enumerate(NAMES)}


def featured():
    font = truetype(bars(), characters=CHARACTERS)
    addOpenTypeFeaturesFromString(font.font, RULES)
    return font


@pytest.mark.parametrize("tags, changes", [
    ("smcp", {"a": "a.sc", "b": "b.sc", "c": "c.sc", "i": "i.sc"}), ("ss01", {"a": "b", "b": "a"}),
    ("ss02", {"beh": "beh.alt"}), ("dlig,cpsp", {})])
def test_the_character_map_changes_and_the_shaping_is_exact(tags, changes, tmp_path):
    done = convert(featured(), tmp_path, "--freeze", tags)
    assert done.font.getBestCmap() == {c: changes.get(g, g) for c, g in CHARACTERS.items()}
    for text, language in ("abccafi", "en"), ("fia", "tr"), ("\u0628\u0628", "ar"):
        wanted = shape(done.source, text, f"--language={language}", f"--features={tags}")
        assert shape(done.path, text, f"--language={language}") == wanted
        assert shape(done.path, text, f"--language={language}", f"--features={tags}") == wanted
    assert ("replace no character" in done.notes) == (not changes)


def test_the_other_features_stay(tmp_path):
    done = convert(featured(), tmp_path, "--freeze", "ss01")
    assert shape(done.path, "abc", "--features=smcp") == \
        shape(done.source, "abc", "--features=smcp,ss01")
    records = convert(featured(), tmp_path, "--freeze", "smcp").font["GSUB"].table.FeatureList
    assert [record.Feature.FeatureParams.UINameID for record in records.FeatureRecord
            if record.FeatureTag == "ss01"] == [256]


def with_rules(rules, characters=CHARACTERS):
    font = truetype(bars(), characters=characters)
    addOpenTypeFeaturesFromString(font.font, rules)
    return font


def assert_shapes_as_turned_on(done, tags, text, *options):
    wanted = shape(done.source, text, f"--features={tags}", *options)
    assert shape(done.path, text, *options) == wanted != shape(done.source, text, *options)


def test_a_private_code_point_of_a_frozen_glyph_hides_no_earlier_rule(tmp_path):
    done = convert(with_rules(RULES, {**CHARACTERS, 0xF769: "i.sc"}), tmp_path, "--freeze", "smcp")
    assert_shapes_as_turned_on(done, "smcp", "ai", "--language=tr")


def test_a_character_that_had_the_frozen_glyph_keeps_it_in_every_script(tmp_path):
    font = with_rules("""languagesystem latn dflt; languagesystem arab dflt;
        feature smcp { script latn; sub i by i.sc; script arab; sub beh by beh.alt; } smcp;""",
                      {**CHARACTERS, 0x26A: "i.sc"})
    done = convert(font, tmp_path, "--freeze", "smcp")
    assert_shapes_as_turned_on(done, "smcp", "\u0628\u026a", "--script=arab")


@pytest.mark.parametrize("script, required, rules, text", [
    ("latn", "RQD1", "sub i by i.TRK;", "ai"), ("arab", "RQD1", "sub beh by c;", "\u0628a"),
    ("arab", "rlig", "sub beh.alt beh by c;", "\u0628\u0628a")])
def test_a_required_feature_sees_the_same_glyphs(script, required, rules, text, tmp_path):
    font = with_rules(f"""languagesystem {script} dflt;
        feature {required} {{ {rules} }} {required}; feature init {{ sub beh by beh.alt; }} init;
        feature smcp {{ sub [a i beh] by [a.sc i.sc beh.alt]; }} smcp;""")
    table = font.font["GSUB"].table
    language = table.ScriptList.ScriptRecord[0].Script.DefaultLangSys
    tags = [record.FeatureTag for record in table.FeatureList.FeatureRecord]
    language.ReqFeatureIndex = tags.index(required)
    language.FeatureIndex.remove(language.ReqFeatureIndex)
    assert_shapes_as_turned_on(convert(font, tmp_path, "--freeze", "smcp"), "smcp", text)


@pytest.mark.parametrize("tag, reaches", [("ss01", "ltr ttb"), ("vpal", "ltr ttb"), ("palt", "ltr"),
                                          ("cpsp", "ltr ttb")])
def test_each_feature_reaches_its_directions_of_writing(tag, reaches, tmp_path):
    rule = "sub a by b;" if tag == "ss01" else "pos a <10 20 30 40>;"
    font = with_rules(f"languagesystem hang dflt; feature {tag} {{ {rule} }} {tag};", {0xAC00: "a"})
    font.setupVerticalMetrics(dict.fromkeys(font.font.getGlyphOrder(), (1000, 100)))
    font.setupVerticalHeader()
    done = convert(font, tmp_path, "--freeze", tag)
    for direction in "ltr", "ttb":
        option = f"--direction={direction}"
        if direction in reaches:
            assert_shapes_as_turned_on(done, tag, "\uac00", option)
        else:
            assert shape(done.path, "\uac00", option) == shape(done.source, "\uac00", option)


def test_vertical_positioning_stays_in_its_language(tmp_path):
    font = with_rules("""languagesystem latn dflt; languagesystem latn TRK;
        feature kern { pos a b -9; } kern;
        feature ss01 { script latn; language TRK; pos a <10 20 30 40>; } ss01;""")
    font.setupVerticalMetrics(dict.fromkeys(font.font.getGlyphOrder(), (1000, 100)))
    font.setupVerticalHeader()
    done = convert(font, tmp_path, "--freeze", "ss01")
    assert_shapes_as_turned_on(done, "ss01", "a", "--direction=ttb", "--language=tr")
    assert shape(done.path, "a", "--direction=ttb") == shape(done.source, "a", "--direction=ttb")


def test_it_reaches_type1(tmp_path):
    source = saved(featured(), tmp_path / "source.ttf")
    plain = type1.charstrings(type1.converted(source, tmp_path / "plain.pfb"))
    frozen = type1.converted(source, tmp_path / "frozen.pfb", "--freeze", "smcp", "--text", "af")
    assert type1.encoding(frozen).items() >= {97: "a", 102: "f"}.items()
    assert type1.charstrings(frozen)["a"] == plain["a.sc"] != plain["a"]


@pytest.mark.parametrize("options", [["--variable"], ["--variations", "wght=900"]])
def test_feature_variations_still_apply(options, tmp_path):
    font = varied(bars(), {}, characters=CHARACTERS)
    addOpenTypeFeaturesFromString(font.font, RULES)
    addFeatureVariations(font.font, [([{"wght": (0.5, 1)}], {"a": "c", "f": "f_i"})])
    done = convert(font, tmp_path, "--freeze", "smcp", *options)
    assert done.font.getBestCmap()[ord("a")] == "a.sc"
    for weight in [900] + [400] * ("--variable" in options):
        at = f"--variations=wght={weight}"
        assert shape(done.path, "abfi", at) == shape(done.source, "abfi", at, "--features=smcp")


def test_a_real_font_in_a_subset(tmp_path):
    source, text = FONTS / "Inter-roman.var.ttf", "a1/2 (H-0) ->"
    done = convert(source, tmp_path, "--text", text, "--freeze", "ss01,zero,cv11,frac,cpsp")

    def places(path, *options):
        return [(item["ax"], item["dx"]) for item in shape(path, text, *options)]
    assert places(done.path) == places(source, "--features=ss01,zero,cv11,frac,cpsp")
    assert places(done.path) != places(source)


def test_an_unknown_tag_lists_the_real_ones(tmp_path):
    assert refusal(featured(), tmp_path, "--freeze", "smcp,onum").endswith(
        "no feature 'onum'; it has calt cpsp dlig init liga locl smcp ss01 ss02")
    assert refusal(FONTS / "c0648bt_.pfb", tmp_path, "--freeze", "smcp").endswith("it has none")
    assert "'small' is not" in refusal(featured(), tmp_path, "--freeze", "small")


def test_render_only_warns_of_one(tmp_path):
    source = saved(featured(), tmp_path / "source.ttf")
    notes = run("render", source, "a", "--features", "smcp,onum,-tnum", "-o", tmp_path / "a.svg")
    assert notes.stderr.count("no feature") == 1
    assert "warning: the font has no feature 'onum'" in notes.stderr
