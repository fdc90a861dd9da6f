"""What becomes a UFO's own kerning and anchors, and that it compiles as the font was."""
import random

import pytest
from support.fonts import add_kern_table
from support.sources import (ACUTE, BELOW, CHARACTERS, DEVANAGARI, GRAVE, HEBREW, font_with, shaped,
                             sources, words)

GDEF = "table GDEF { GlyphClassDef [a b c d x], [a_b a_b_c], [acute grave below], ; } GDEF;"
MARKS = "markClass [acute grave] <anchor 10 500> @top; markClass below <anchor 20 -5> @bottom;"
ATTACHING = MARKS + """
    feature liga { lookupflag IgnoreMarks; sub a b c by a_b_c; sub a b by a_b; } liga;
    feature mark {
        pos base [x c] <anchor 250 700> mark @top <anchor 240 0> mark @bottom;
        pos ligature a_b <anchor 100 700> mark @top ligComponent <anchor 400 710> mark @top;
        pos ligature a_b_c <anchor 90 0> mark @bottom ligComponent <anchor NULL>
            ligComponent <anchor NULL>; } mark;
    feature mkmk { lookupflag UseMarkFilteringSet [acute grave];
        pos mark acute <anchor 15 800> mark @top; } mkmk;"""
MARKED = words("abcx" + ACUTE + GRAVE + BELOW, 4)
ALEF, BET, QAMATS = HEBREW.values()


def test_attachments_become_anchors_with_conventional_names(tmp_path):
    made = sources(font_with(ATTACHING + GDEF), tmp_path)
    assert "pos " not in made.fea
    assert made.anchors("x") == {"top": (250, 700), "bottom": (240, 0)}
    assert made.anchors("acute") == {"_top": (10, 500), "top": (15, 800)}
    assert made.anchors("a_b") == {"top_1": (100, 700), "top_2": (400, 710)}
    assert made.anchors("a_b_c") == {"bottom_1": (90, 0), "_3": (0, 0)}
    made.assert_same_shaping(MARKED)


def test_moving_an_anchor_moves_the_mark(tmp_path):
    made = sources(font_with(ATTACHING + GDEF), tmp_path)
    next(anchor for anchor in made.ufo["x"].anchors if anchor.name == "top").y += 50
    assert shaped(made.build(), ["x" + ACUTE + GRAVE])[0][1:3] == [
        (made.ufo.glyphOrder.index("acute"), 240, 250),
        (made.ufo.glyphOrder.index("grave"), 245, 550)]


@pytest.mark.parametrize("classes", [None, ", , [acute grave below],"])
def test_bases_without_a_glyph_class(tmp_path, classes):
    font = font_with(ATTACHING + f"table GDEF {{ GlyphClassDef {classes or '[a],,,'}; }} GDEF;")
    if not classes:
        del font.font["GDEF"]
    made = sources(font, tmp_path)
    assert made.anchors("x")["top"] == (250, 700)
    assert ("no glyph classes" in made.notes) == (not classes)
    made.assert_same_shaping(words("cx" + ACUTE + BELOW, 2))


def test_an_attachment_that_the_compiler_would_change_stays_a_rule(tmp_path):
    made = sources(font_with(ATTACHING.replace("UseMarkFilteringSet [acute grave]", "0") + GDEF),
                   tmp_path)
    assert "pos mark acute" in made.fea and "pos base" not in made.fea
    assert "1 of the 7 places" in made.notes
    made.assert_same_shaping(MARKED)


def test_indic_marks_go_to_abvm_and_blwm(tmp_path):
    made = sources(font_with("""languagesystem DFLT dflt; languagesystem dev2 dflt;
        markClass [anusvara esign] <anchor 0 600> @above; markClass usign <anchor 0 0> @under;
        feature abvm { pos base [ka ga] <anchor 300 620> mark @above; } abvm;
        feature abvm { lookupflag UseMarkFilteringSet [anusvara esign];
                       pos mark esign <anchor 40 700> mark @above; } abvm;
        feature blwm { pos base ka <anchor 300 400> mark @under; } blwm;""", DEVANAGARI), tmp_path)
    assert "pos " not in made.fea
    assert made.anchors("ka") == {"top": (300, 620), "bottom": (300, 400)}
    made.assert_same_shaping(words("".join(DEVANAGARI.values())), "--features=-abvm")


@pytest.mark.parametrize("features", [
    "feature kern { lookupflag IgnoreMarks; pos a b 0; pos [a c] [b d] -40; } kern;",
    "feature kern { pos a b 10; pos [a acute] [b d] -40; } kern;",
    "feature kern { lookupflag IgnoreMarks; pos a b 9; lookupflag 0; pos acute b -40; } kern;",
    "feature kern { lookup one { pos [a c] [b d] 5; } one; lookup two { pos a b 7; } two; } kern;",
    "languagesystem dev2 dflt; feature dist { pos ka ka -9; } dist;",
    "languagesystem DFLT dflt; languagesystem dev2 dflt; feature kern { pos ka ka -9; } kern;",
    """languagesystem DFLT dflt; languagesystem hebr dflt; languagesystem latn dflt;
       feature kern { pos period period 3; script latn; pos [a b] [b period] -20;
                      script hebr; pos [alef bet] [bet period] <-30 0 -30 0>; } kern;"""])
def test_kerning_is_in_the_plist(tmp_path, features):
    made = sources(font_with(features + GDEF, {**CHARACTERS, **HEBREW, **DEVANAGARI}), tmp_path)
    assert made.ufo.kerning and "pos " not in made.fea
    made.assert_same_shaping(words("abd." + ACUTE) + words(ALEF + BET + ".") + ["\u0915\u0915"])


@pytest.mark.parametrize("features", [
    "feature kern { pos a b <0 10 -40 0>; } kern;",
    "feature kern { lookupflag IgnoreLigatures; pos a b -40; } kern;",
    """languagesystem latn dflt; languagesystem latn TRK;
       feature kern { script latn; language TRK; pos a b -40; } kern;"""])
def test_other_kerning_is_in_the_feature_file_with_a_copy_for_editors(tmp_path, features):
    made = sources(font_with(features + GDEF), tmp_path)
    assert "pos a b" in made.fea and "is a copy" in made.notes
    made.assert_same_shaping(words("ab"), "--language=tr")


def test_a_kern_table_of_both_directions(tmp_path):
    font = font_with("", {"a": "a", "b": "b", "be": "\u0431", "alef": ALEF, "bet": BET})
    add_kern_table(font, {("a", "b"): -40, ("be", "be"): -10, ("alef", "bet"): -20})
    made = sources(font, tmp_path)
    assert made.ufo.kerning == {("a", "b"): -40, ("be", "be"): -10, ("bet", "alef"): -20}
    made.assert_same_shaping(["ab", "\u0431\u0431"] + words(ALEF + BET, 2))


def test_a_kern_table_is_not_used_for_a_script_that_gpos_kerns(tmp_path):
    font = font_with("""languagesystem DFLT dflt; feature dist { pos x 1; } dist;
                        feature kern { script cyrl; pos be be' 5; } kern;""",
                     {**CHARACTERS, "be": "\u0431"})
    made = sources(add_kern_table(font, {("a", "b"): -40, ("be", "be"): -10}), tmp_path)
    made.assert_same_shaping(["ab", "\u0431\u0431"])


SCRIPTS = {"latn": (["a", "b", "x", "a_b"], ["acute", "grave", "below"]),
           "hebr": (["alef", "bet"], ["qamats", "acute"]),
           "dev2": (["ka", "ga"], ["anusvara", "esign", "usign"])}


def random_rules(chance, number, tags):
    """One lookup's feature and statements."""
    def some(names):
        return chance.sample(names, chance.randint(1, len(names)))

    def anchor():
        return f"<anchor {chance.randint(0, 500)} {chance.choice([-20, 300, 700])}>"
    script = chance.choice(tags)
    bases, marks = SCRIPTS[script]
    bases, marks = bases + ["period", "one"], some(marks)
    kind = chance.choice(["kern"] * 3 + ["base"] * 3 + ["mark"] * 2 + ["ligature", "shift"])
    if kind == "kern":
        glyphs = bases + marks[:chance.randrange(2)]
        value = chance.choice(["<{0} 0 {0} 0>"] * (3 if script == "hebr" else 0) + ["{}"])
        return chance.choice(["kern", "kern", "dist"]), (
            f"lookupflag {chance.choice(['IgnoreMarks', 'IgnoreMarks', 0])};"
            f"pos {chance.choice(glyphs)} {chance.choice(glyphs)} {value.format(7 * number + 3)};"
            f"pos [{' '.join(some(glyphs))}] [{' '.join(some(glyphs))}]"
            f"{value.format(-number - 1)};")
    if kind == "shift":
        return "dist", f"pos {marks[0]} <0 33 0 0>;"
    rules = f"markClass [{' '.join(marks)}] <anchor 5 {chance.randrange(2)}> @class{number};"
    tag = chance.choice(["abvm", "blwm"]) if script == "dev2" else "mark"
    if kind == "ligature":
        return tag, rules + f"pos ligature a_b {anchor()} mark @class{number} ligComponent" + (
            chance.choice(["<anchor NULL>;", f"{anchor()} mark @class{number};"]))
    if kind == "mark":
        bases = some(SCRIPTS[script][1])
        rules += f"lookupflag UseMarkFilteringSet [{' '.join(marks + bases)}];"
    return tag if kind == "base" or script == "dev2" else "mkmk", rules + "".join(
        f"pos {kind} {base} {anchor()} mark @class{number};" for base in some(bases))


@pytest.mark.parametrize("seed", range(20))
def test_random_positioning(tmp_path, seed):
    chance = random.Random(seed)
    tags = chance.sample(sorted(SCRIPTS), chance.randint(1, 3))
    declared = ["DFLT"][:chance.randrange(4)] + tags
    features = "".join(f"languagesystem {tag} dflt;" for tag in declared)
    features += "feature liga { lookupflag IgnoreMarks; sub a b by a_b; } liga;"
    for number in range(chance.randint(2, 7)):
        tag, rules = random_rules(chance, number, tags)
        script = chance.choice(["", "", "", f"script {chance.choice(tags)};"][:len(declared) + 2])
        features += f"lookup l{number} {{ {rules} }} l{number};\n"
        features += f"feature {tag} {{ {script} lookup l{number}; }} {tag};\n"
    features += """table GDEF { GlyphClassDef [a b x alef bet ka ga period], [a_b],
                                [acute grave below qamats anusvara esign usign], ; } GDEF;"""
    characters = {**CHARACTERS, **HEBREW, **DEVANAGARI}
    lines = [word for bases, marks in SCRIPTS.values() for word in words(
        [characters[name] for name in bases + marks + ["period", "one"] if name != "a_b"])]
    sources(font_with(features, characters), tmp_path).assert_same_shaping(
        lines + [f"a{first}b{second}" for first in (ACUTE, BELOW) for second in (GRAVE, BELOW)])
