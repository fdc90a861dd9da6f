"""Each type of lookup comes back from features.fea: ufo2ft builds it, and HarfBuzz shapes it."""
import pytest
from fontTools.otlLib import builder as otl
from support.command import fails
from support.fonts import saved, set_raw_table
from support.sources import ACUTE, BELOW, GRAVE, font_with, lookups, shaped, sources, words

GDEF = "table GDEF { GlyphClassDef [a b c d x], [a_b a_b_c], [acute grave below], ; } GDEF;"
MARKS = "markClass [acute grave] <anchor 10 500> @top; markClass below <anchor 20 -5> @bottom;"
CALLEES = """lookup single { sub [a b c] by [a.alt b.alt c.alt]; } single;
             lookup split { sub a by d x; sub b by x d; } split;
             lookup join { sub a b by a_b; sub b c by d; } join;"""
TEXT = words("abcd" + ACUTE + BELOW, 4)

RULES = {
    "single": "sub a by a.alt; subtable; sub [b c] by d;",
    "multiple": "sub a by b c; sub b by NULL; sub c by d;",
    "alternate": "sub a from [b.alt a.alt];",
    "ligature": "lookupflag IgnoreMarks; sub a b c by a_b_c; sub a b by a_b;",
    "context": "sub a' lookup single b' lookup single;",
    "chain": "ignore sub d a' b; sub c [a b] a' lookup single; sub [a b]' lookup split b [c d];",
    "reverse": "rsub [c d] [a b]' [b.alt a.alt c] by [b.alt a.alt];",
    "mark set": "lookupflag UseMarkFilteringSet [acute]; sub a b by a_b;",
    "mark type": "lookupflag MarkAttachmentType [below grave]; sub a b by a_b;",
    "over bases": "lookupflag IgnoreBaseGlyphs; sub acute acute by grave;",
    "adjust": "pos [a b] <1 2 3 0>; pos c 5; pos d 9;",
    "pair": "pos a b 7; pos [a b] [b c] -20; subtable; pos [c d] [a d] <4 5 6 0>;",
    "pair of two values": "pos a <0 0 9 0> a <3 0 0 0>; pos [b c] <0 0 5 0> [b d] <0 0 0 0>;",
    "cursive": "lookupflag RightToLeft IgnoreMarks; pos cursive a <anchor NULL> <anchor 400 30>;"
               "pos cursive b <anchor 10 0> <anchor 450 -20>;",
    "to base": "pos base a <anchor 250 700> mark @top <anchor 240 0> mark @bottom;",
    "to ligature": "lookup join; pos ligature a_b <anchor 1 700> mark @top ligComponent"
                   "<anchor NULL> ligComponent <anchor 400 9> mark @bottom <anchor 7 7> mark @top;",
    "to mark": "pos mark acute <anchor 15 800> mark @top;",
    "positioning chain": "pos [a b] c' <0 30 0 0> d; ignore pos a a'; pos a' 11 a' 12;",
}


@pytest.mark.parametrize("rules", RULES.values(), ids=RULES)
def test_lookup_types(tmp_path, rules):
    font = font_with(f"{MARKS} {CALLEES} feature calt {{ {rules} }} calt; {GDEF}")
    made = sources(font, tmp_path)
    assert shaped(made.source, TEXT) != shaped(made.source, TEXT, "--features=-calt")
    made.assert_same_shaping(TEXT, "--features=calt=2", "--features=-calt")
    assert "warning" not in made.notes


def contextual_font(rules):
    return font_with(f"{CALLEES} feature calt {{ {rules} }} calt; {GDEF}")


@pytest.mark.parametrize("wanted, sets", [(1, "abcd"), (2, ["[a b]", "[c d]", "x"])])
@pytest.mark.parametrize("before, after", [("", ""), ("{2} {1}", "{0}")])
def test_contexts_of_glyphs_and_of_classes(tmp_path, wanted, sets, before, after):
    font = contextual_font("".join(
        f"sub {before} {first}' lookup single {second}' {third}' {after};".format(*sets)
        for first in sets[:2] for second in sets for third in sets[1:]))
    assert [subtable.Format for subtable in lookups(font, "GSUB")[-1].SubTable] == [wanted]
    sources(font, tmp_path).assert_same_shaping(
        [start + word + end for word in words("abcdx") for start in ("cb", "xd") for end in "ac"])


def test_class_zero_matches_all_other_glyphs(tmp_path):
    font = contextual_font("".join(f"sub {first}' lookup single {second}' {third}';"
                                   for first in ("[a b]", "[c d]") for second in ("[a b]", "x")
                                   for third in ("[c d]", "x")))
    subtable, = lookups(font, "GSUB")[-1].SubTable
    subtable.SubClassSet[subtable.ClassDef.classDefs["a"]].SubClassRule[0].Class[0] = 0
    made = sources(font, tmp_path)
    assert "@group_of_others" in made.fea
    made.assert_same_shaping(words("acx.1"))


def calls_of(font):
    subtable = lookups(font, "GSUB")[-1].SubTable[0]
    return subtable.SubstLookupRecord


def test_calls_from_the_last_glyph_to_the_first(tmp_path):
    font = contextual_font("sub [a b]' lookup split [a b]' lookup single [a c]' lookup split;")
    calls_of(font).reverse()
    sources(font, tmp_path).assert_same_shaping(words("abc", 4))


def test_a_call_to_a_glyph_that_an_earlier_call_made(tmp_path):
    font = font_with("""lookup split { sub a by d b; } split; lookup alt { sub b by b.alt; } alt;
                        feature calt { sub [a c]' lookup split lookup alt [x d]; } calt;""")
    calls_of(font)[1].SequenceIndex = 1
    made = sources(font, tmp_path)
    assert shaped(made.source, ["ax"])[0][1][0] == font.font.getGlyphID("b.alt")
    made.assert_same_shaping(words("abcx"))


def test_a_lookup_that_is_called_before_its_own_turn(tmp_path):
    font = font_with("""lookup early { sub x by x; } early;
                        feature calt { sub [a b]' lookup early [c d]; } calt;
                        feature calt { sub a by b; sub b by c; } calt;""")
    lookups(font, "GSUB")[1].SubTable[0].SubstLookupRecord[0].LookupListIndex = 2
    made = sources(font, tmp_path)
    assert "sub x by x" not in made.fea
    made.assert_same_shaping(words("abcd"))


def test_recursion_is_cut_with_a_warning(tmp_path):
    font = contextual_font("sub [a b]' lookup single [a b]' lookup single;")
    calls_of(font)[1].LookupListIndex = 3
    made = sources(font, tmp_path)
    assert "warning" in made.notes and "reach themselves" in made.notes
    made.assert_same_shaping(["a", "ac"])


@pytest.mark.parametrize("first, second", [
    ("sub a by b;", "sub a by c; sub b by c;"),
    ("sub a b by a_b;", "sub a b c by a_b_c; sub a c by d;"),
    ("pos [a b] [c] 10;", "pos a b 20; pos c a 30; pos [b d] [a b] 40;"),
    ("pos a 10;", "pos [a b] <5 0 0 0>;"),
    ("pos cursive a <anchor 5 5> <anchor 400 30>;",
     "pos cursive [a b] <anchor 9 0> <anchor 300 9>;"),
    ("pos base a <anchor 1 2> mark @top;", "pos base [a b] <anchor 3 4> mark @top;"),
    ("pos mark acute <anchor 1 2> mark @top;", "pos mark [acute grave] <anchor 3 4> mark @top;"),
])
@pytest.mark.parametrize("tag", ["calt", "mark"])
def test_the_first_subtable_that_matches_wins(tmp_path, first, second, tag):
    font = font_with(f"""{MARKS} feature {tag} {{ lookup one {{ {first} }} one; }} {tag};
                         lookup two {{ {second} }} two; {GDEF}""")
    one, two = lookups(font, "GSUB" if first.startswith("sub") else "GPOS")
    one.SubTable += two.SubTable
    sources(font, tmp_path).assert_same_shaping(words("abcd" + ACUTE + GRAVE))


def test_a_ligature_of_one_glyph(tmp_path):
    font = font_with("feature liga { sub a b by a_b; sub a c by a.alt; } liga;")
    lookups(font, "GSUB")[0].SubTable[0].ligatures["a"][1].Component = []
    sources(font, tmp_path).assert_same_shaping(words("abc"))


def test_corrections_for_pixel_sizes(tmp_path):
    made = sources(font_with(f"""{MARKS} feature kern {{
        pos a b <0 0 -20 0 <device NULL> <device NULL> <device 11 -1, 13 1> <device NULL>>; }} kern;
        feature mark {{ pos base a <anchor 5 600 <device 11 -100> <device 12 7, 13 -8>> mark @top;
        }} mark; {GDEF}"""), tmp_path)
    made.assert_same_shaping(["ab", "a" + ACUTE], *(f"--font-ppem={size}" for size in (11, 12, 13)))


def test_an_anchor_at_a_point_keeps_its_coordinates(tmp_path):
    font = font_with(f"{MARKS} feature calt {{ pos base a <anchor 0 0> mark @top; }} calt; {GDEF}")
    lookups(font, "GPOS")[0].SubTable[0].BaseArray.BaseRecord[0].BaseAnchor = [
        otl.buildAnchor(100, 90, point=2)]
    assert "pos base a <anchor 100 90> mark" in sources(font, tmp_path).fea


def test_classes_stay_classes(tmp_path):
    names = [f"g{i}" for i in range(400)]
    half, rest = " ".join(names[:200]), " ".join(names[200:])
    made = sources(font_with(f"""@half = [{half}]; @rest = [{rest}]; {CALLEES}
        feature calt {{ sub @half @rest a' lookup single @half; sub @rest b' lookup single @rest;
                        pos @half @rest <1 2 3 0>; pos @rest <5 0 0 0>; }} calt;""",
                             unencoded=names + ["a.alt", "b.alt", "c.alt", "a_b"]), tmp_path)
    assert made.fea.count("g199") == made.fea.count("g399") == 1
    assert max(map(len, made.fea.splitlines())) <= 100


def test_glyphs_named_as_keywords_or_at_full_length(tmp_path):
    long = "g" * 63
    made = sources(font_with(rf"""feature calt {{ sub a by \by; sub b by \NULL; }} calt;
        feature liga {{ sub [{long} \by \sub \mark \NULL] c' by {long}; }} liga;
        feature kern {{ pos [{long} \by] [{long} \sub] -9; }} kern;""",
                             unencoded=[long, "by", "sub", "mark", "NULL"]), tmp_path)
    made.assert_same_shaping(words("abc"))


def test_a_damaged_table_is_refused(tmp_path):
    font = font_with("feature liga { sub a b by a_b; } liga;").font
    set_raw_table(font, "GSUB", font["GSUB"].compile(font)[:-6])
    line = fails("convert", saved(font, tmp_path / "in.ttf"), "-o", tmp_path / "out.ufo")
    assert "GSUB" in line and "damaged" in line and not (tmp_path / "out.ufo").exists()


def test_offsets_that_repeat_cannot_ask_for_endless_work(tmp_path):
    def offsets(count, target):
        return count.to_bytes(2, "big") + count * target.to_bytes(2, "big")
    font = font_with("feature calt { sub a by b; } calt;").font
    table = font["GSUB"].compile(font)
    # 9,000 times one subtable, with 9,000 times one rule for glyph 1.
    rule_set = offsets(9000, 18002) + bytes.fromhex("0002 0000 0001")
    subtable = bytes.fromhex("0001 0008 0001 000E  0001 0001 0001") + rule_set
    lookup = bytes.fromhex("0005 0000") + offsets(9000, 18006) + subtable
    set_raw_table(font, "GSUB",
                  table[:8] + len(table).to_bytes(2, "big") + table[10:] + offsets(1, 4) + lookup)
    assert "steps" in fails("convert", saved(font, tmp_path / "in.ttf"), "-o", tmp_path / "out.ufo")
