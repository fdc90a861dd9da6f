"""`diff --full` on small fonts whose features differ in one known way, or only in their bytes."""
import copy
import json

import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.scaleUpem import scale_upem

from support.command import FONTS, run
from support.fonts import add_kern_table, glyph, rectangle, saved, truetype

CHARACTERS = {**{ord(name): name for name in "abcdefi"}, 0x301: "acute", 0x300: "grave"}
NAMES = [*CHARACTERS.values(), "f_i", "a.sc", "b.sc", "a.one", "a.two", "i.dot"]
FEATURES = """
languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;
markClass acute <anchor 10 500> @TOP; markClass grave <anchor 20 500> @TOP;
@ATTACHED = [acute grave];
table GDEF { GlyphClassDef [a b c d e f i], [f_i], [acute grave], ; } GDEF;
feature locl { script latn; language TRK; sub i by i.dot; } locl;
feature smcp { sub a by a.sc; sub b by b.sc; } smcp;
feature salt { sub a from [a.one a.two]; } salt;
feature liga { lookupflag IgnoreMarks; sub f i by f_i; } liga;
feature ss01 { sub e by c d; } ss01;
feature ss02 { rsub [c d] b' e by b.sc; } ss02;
feature calt { ignore sub e [c d] a'; sub [c d] a' [b e f] by a.one; } calt;
feature kern { pos a b -31; pos [c d e] [a b f] -50; pos a.sc b.sc -7; } kern;
feature dist { pos f b' 25 [c d]; } dist;
feature cpsp { pos d <5 0 10 0>; } cpsp;
feature vpal { pos c <0 0 0 -90>; } vpal;
feature curs { pos cursive i <anchor 0 11> <anchor 500 77>; } curs;
feature mark {
  pos base [a b] <anchor 300 700> mark @TOP; pos base c <anchor 310 710> mark @TOP;
  pos ligature f_i <anchor 100 720> mark @TOP ligComponent <anchor 400 730> mark @TOP;
} mark;
feature mkmk { lookupflag UseMarkFilteringSet @ATTACHED;
  pos mark acute <anchor 15 800> mark @TOP; } mkmk;
"""


def font(features=FEATURES, names=NAMES, characters=CHARACTERS):
    shapes = {name: glyph(rectangle(0, 0, 100 + 10 * NAMES.index(name), 500)) for name in names}
    builder = truetype(shapes, characters=characters, advances={"acute": 0, "grave": 0})
    if features:
        builder.addOpenTypeFeatures(features)
    return builder


@pytest.fixture
def compare(tmp_path):
    def report(first, second, status):
        paths = saved(first, tmp_path / "first.ttf"), saved(second, tmp_path / "second.ttf")
        return json.loads(run("diff", "--full", "--json", *paths, status=status).stdout)
    return report


def aspects(report):
    return {aspect for aspect, count in report["differences"].items() if count}


def shown(report):
    return {(entry["text"], entry["features"], entry["language"]) for entry in report["findings"]}


@pytest.mark.parametrize("old, new, aspect, text, features, language", [
    ("sub b by b.sc;", "", "substitutions", "b", "smcp", None),
    ("[a.one a.two]", "[a.one a.sc]", "substitutions", "a", "salt=2", None),
    ("language TRK;", "language AZE;", "substitutions", "i", None, "tr"),
    ("lookupflag IgnoreMarks;", "", "substitutions", "f\u0301i", None, None),
    ("by c d", "by c c", "substitutions", "e", "ss01", None),
    ("rsub [c d]", "rsub [c]", "substitutions", "dbe", "ss02", None),
    ("a' [b e f]", "a' [b f]", "substitutions", "cae", None, None),
    ("ignore sub e [c d] a';", "", "substitutions", "ecab", None, None),
    ("-31", "-32", "kerning", "ab", None, None),
    ("pos a b", "pos e f 0; pos a b", "kerning", "ef", None, None),
    ("pos a.sc b.sc -7;", "", "kerning", "ab", "smcp", None),
    ("25 [c d]", "25 [c]", "positions", "fbd", None, None),
    ("<5 0 10 0>", "<6 0 10 0>", "positions", "d", "cpsp", None),
    ("0 -90>", "0 -80>", "positions", "c", "vpal", None),
    ("500 77", "500 78", "cursive", "ii", None, None),
    ("310 710", "310 711", "marks", "c\u0301", None, None),
    ("100 720", "101 720", "marks", "f\u0301i", None, None),
    ("400 730", "400 731", "marks", "fi\u0301", None, None),
    ("15 800", "15 801", "marks", "\u0301\u0300", None, None)])
def test_one_changed_rule_is_found_from_either_side(compare, old, new, aspect, text, features,
                                                    language):
    assert FEATURES.count(old) == 1
    fonts = font(), font(FEATURES.replace(old, new))
    report = compare(*fonts, status=1)
    assert aspect in aspects(report) and (text, features, language) in shown(report)
    assert aspect in aspects(compare(*fonts[::-1], status=1))


def test_one_pair_missing_from_flattened_classes(compare):
    flat = "".join(f"pos {left} {right} -50;" for left in "cde" for right in "abf")
    rebuilt = FEATURES.replace("pos [c d e] [a b f] -50;", flat)
    compare(font(), font(rebuilt), status=0)
    for lost in ("pos c b -50;", "pos d b -50;", "pos e b -50;"):
        finding, = compare(font(), font(rebuilt.replace(lost, "")), status=1)["findings"]
        assert (finding["first"], finding["second"]) == ("advance -50", "advance +0")


def test_the_order_of_features_counts(compare):
    liga, smcp = "feature liga { sub f i by f_i; } liga;", "feature smcp { sub f by a.sc; } smcp;"
    assert ("fi", "smcp", None) in shown(compare(font(liga + smcp), font(smcp + liga), status=1))


def test_reordered_glyphs_and_another_em_agree(compare, tmp_path):
    compare(font(), font(names=NAMES[::-1]), status=0)
    scaled = TTFont(saved(font(), tmp_path / "scaled.ttf"))
    scale_upem(scaled, 2048)
    assert not compare(font(), scaled, status=0)["cut_short"]
    compare(scaled, font(), status=0)
    assert aspects(compare(scaled, font(FEATURES.replace("-31", "-36")), status=1)) == {"kerning"}


def test_a_kern_table_equals_gpos(compare):
    legacy = add_kern_table(font(None), {("a", "b"): -31})
    compare(legacy, font("feature kern { pos a b -31; } kern;"), status=0)
    assert aspects(compare(legacy, font(None), status=1)) == {"kerning"}


def test_characters_and_variation_sequences(compare):
    swapped = font(characters={**CHARACTERS, ord("a"): "b", ord("b"): "a"})
    findings = compare(font(), swapped, status=1)["findings"]
    assert [(entry["subject"], entry["first"], entry["second"]) for entry in findings] == [
        ("U+0061", "a", "b"), ("U+0062", "b", "a")]
    varied = font()
    varied.setupCharacterMap(CHARACTERS, uvs=[(ord("a"), 0xFE00, "a.one"),
                                              (ord("b"), 0xFE00, None)])
    assert shown(compare(varied, font(), status=1)) == {("a\ufe00", None, None)}


def test_line_and_vertical_metrics(compare):
    def upright(advance):
        builder = font()
        builder.setupVerticalMetrics({name: (advance if name == "c" else 1000, 100)
                                      for name in [".notdef", *NAMES]})
        builder.setupVerticalHeader(ascent=500, descent=-500)
        return builder
    changed = upright(900)
    changed.font["OS/2"].usWinDescent += 1
    findings = compare(upright(1000), changed, status=1)["findings"]
    assert [(entry["subject"], entry["second"]) for entry in findings] == [
        ("OS/2.usWinDescent", "201"), ("c", "advance 900")]
    assert aspects(compare(upright(1000), font(), status=1)) == {"vertical_metrics"}


def test_the_text_report(tmp_path):
    paths = (saved(font(), tmp_path / "a.ttf"),
             saved(font(FEATURES.replace("sub b by b.sc;", "")), tmp_path / "b.ttf"))
    run("diff", *paths)
    done = run("diff", "--full", *paths, status=1)
    assert done.stdout == b'substitutions: b: b.sc against b [smcp]; see "b", features smcp\n'
    assert done.stderr.endswith("differences in substitutions (1)\n")


def test_a_limit_is_reported_even_when_quiet_and_does_not_pass(tmp_path):
    long_rule = font("feature calt { sub " + "b " * 70 + "a' by c; } calt;")
    paths = saved(long_rule, tmp_path / "a.ttf"), saved(font(None), tmp_path / "b.ttf")
    assert "limits of 64 glyphs" in run("diff", "--full", "-q", *paths, status=2).stderr


def test_type1_is_held_to_its_afm(tmp_path):
    source, target = saved(font(), tmp_path / "a.ttf"), tmp_path / "a.pfb"
    run("convert", source, "-o", target)
    assert "cannot hold" in run("diff", "--full", source, target).stderr
    afm = tmp_path / "a.afm"
    afm.write_text(afm.read_text().replace("KPX a b -31", "KPX a b -35"))
    assert b"a b: advance -31 against advance -35" in run("diff", "--full", source, target,
                                                          status=1).stdout


def test_a_wrapped_advance_equals_the_negative_one(tmp_path):
    source = saved(truetype(advances={"A": 65536 - 20}), tmp_path / "a.ttf")
    run("convert", source, "-o", tmp_path / "a.pfb")
    run("diff", source, tmp_path / "a.pfb")
    other = saved(truetype(advances={"A": 65536 - 30}), tmp_path / "b.ttf")
    run("diff", other, tmp_path / "a.pfb", status=1)


@pytest.mark.parametrize("name, options", [("Inter-roman.var.ttf", ["--instance", "Bold"]),
                                           ("c0648bt_.pfb", [])])
def test_a_conversion_passes(tmp_path, name, options):
    run("convert", FONTS / name, "-o", tmp_path / "out.otf", *options)
    report = json.loads(run("diff", "--full", "--json", FONTS / name, tmp_path / "out.otf",
                            *options).stdout)
    assert not report["cut_short"]


def test_an_arabic_font_with_its_lookups_repeated_passes_and_without_one_fails(compare):
    source = TTFont(FONTS / "NotoNaskhArabic-Regular.ttf")
    changed = TTFont(FONTS / "NotoNaskhArabic-Regular.ttf")
    for tag in ("GSUB", "GPOS"):
        lookups = changed[tag].table.LookupList.Lookup
        lookups.append(copy.deepcopy(lookups[0]))
    compare(source, changed, status=0)
    for record in changed["GSUB"].table.FeatureList.FeatureRecord:
        if record.FeatureTag == "init":
            record.Feature.LookupListIndex = []
    finding = compare(source, changed, status=1)["findings"][0]
    assert finding["feature_tag"] == "init" and finding["text"].endswith("\u200d")
