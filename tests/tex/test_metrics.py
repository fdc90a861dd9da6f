"""The glyphs and TFM files of a TeX tree, as tftopl, fontTools and FreeType read them."""
import random

import freetype
import pytest
from fontTools import agl
from support.command import FONTS, fails
from support.fonts import add_kern_table, glyph, rectangle, saved
from support.tex import TEXT, Tree, name_of, tex_program, text_font, thousandths
from support.type1 import Afm, charstrings, converted, encoding

FF, FI, FL, FFI, FFL = range(27, 32)
F, I, L = b"fil"
BAR = glyph(rectangle(0, 0, 100, 500))


def names_in(path):
    lines = [line.split("%")[0] for line in path.read_text().splitlines()]
    return "".join(lines).split("[")[1].split("]")[0].replace("/", " ").split()


def ec_names(folder):
    return names_in(folder / tex_program(folder, "kpsewhich", "ec.enc").stdout.strip())


def ink(tree, name, font="Sample-m-n.pfb"):
    """The box of each contour."""
    face = freetype.Face(str(tree.file(font)))
    face.load_glyph(face.get_name_index(name.encode()), freetype.FT_LOAD_NO_SCALE)
    outline, boxes, start = face.glyph.outline, [], 0
    for end in outline.contours:
        xs, ys = zip(*outline.points[start:end + 1])
        boxes.append((min(xs), min(ys), max(xs), max(ys)))
        start = end + 1
    return sorted(boxes)


def ligatures(metrics):
    return {(first, second): result for first, steps in metrics.ligatures.items()
            for second, (_, result) in steps.items()}


def kerning(metrics):
    return {(first, second): thousandths(amount) for first, steps in metrics.kerning.items()
            for second, amount in steps.items()}


def test_a_real_font_has_the_layout_of_ec_enc_and_no_other_glyphs(tmp_path):
    tree = Tree(tmp_path, FONTS / "DejaVuSans.ttf")
    expected = ec_names(tmp_path)
    expected[expected.index("perthousandzero")] = ".notdef"
    assert names_in(tree.file("DejaVuSans-m-n-t1.enc")) == expected
    encoded = {name for path in tree.root.rglob("*.enc") for name in names_in(path)}
    assert set(charstrings(tree.file("*.pfb"))) == encoded
    for path in tree.root.rglob("*.tfm"):
        assert tree.metrics(path.stem).chars


def test_convert_has_t1_and_ts1(tmp_path):
    font = FONTS / "DejaVuSans.ttf"
    found = encoding(converted(font, tmp_path / "t1.pfb", "--encoding", "t1"), "DejaVuSans")
    assert found == {code: name for code, name in enumerate(ec_names(tmp_path))
                     if name != "perthousandzero"}
    symbols = Afm(converted(font, tmp_path / "ts1.afm", "--encoding", "TS1")).encoding
    assert [agl.toUnicode(symbols[code]) for code in (36, 61, 132, 155, 176, 191, 246)] == \
        list("$−†№°€÷")


def test_dimensions_and_parameters_are_in_ems(tmp_path):
    font = text_font(extra={"f": glyph(rectangle(100, -400, 700, 1400)), " ": glyph()}, em=2000,
                     advances={"space": 600, "f": 500})
    font.font["post"].italicAngle = -45
    metrics = Tree(tmp_path, font).metrics("Sample-m-n-t1")
    assert {key: thousandths(value) for key, value in metrics.chars[F].items()} == \
        {"width": 250, "height": 700, "depth": 200, "italic": 100}
    assert [thousandths(value) for value in metrics.fontdimens.values()] == \
        [1000, 300, 150, 100, 250, 1000, 100]


def test_many_heights_share_fifteen_with_the_smallest_error(tmp_path):
    letters = "abcdefghijklmnopqrstuvwxyzABCD"
    tops = {each: 400 + 50 * (i // 2) + 8 * (i % 2) for i, each in enumerate(letters)}
    font = text_font("", {each: glyph(rectangle(0, 0, 100, top)) for each, top in tops.items()})
    chars = Tree(tmp_path, font).metrics("Sample-m-n-ot1").chars
    assert {abs(thousandths(chars[ord(each)]["height"]) - top) for each, top in tops.items()} == {4}


def test_kerning_of_classes_reaches_small_capitals_and_made_letters(tmp_path):
    small = [each + ".sc" for each in TEXT[:26]]
    font = text_font(extra={"´": BAR, **dict.fromkeys(small, BAR)}, features=f"""
        feature smcp {{ sub [a-z] by [{" ".join(small)}]; }} smcp;
        feature kern {{ pos [T V] [a o] -70; pos T a.sc -30; }} kern;""")
    tree = Tree(tmp_path, font)
    assert kerning(tree.metrics("Sample-m-n-t1")) == \
        {(first, second): -70 for first in b"TV" for second in "aoáó".encode("latin1")}
    assert kerning(tree.metrics("Sample-m-sc-t1")) == {(84, 97): -30, (84, 0xE1): -30}


@pytest.mark.parametrize("count", [100, 200])
def test_kerning_is_whole_or_loses_its_smallest_pairs_with_a_warning(tmp_path, count):
    codes = {agl.toUnicode(name): code for code, name in enumerate(ec_names(tmp_path))
             if name in agl.AGL2UV and code > 32 and code not in b"!?,<>-'`\x7f"}
    letters, draw = list(codes)[:count], random.Random(1)
    pairs = {(a, b): draw.randint(1, 400) for a in letters for b in letters}
    font, subtables = text_font(letters), []
    named = [((name_of(a), name_of(b)), amount) for (a, b), amount in pairs.items()]
    for start in range(0, len(named), 10000):
        subtables += add_kern_table(font, named[start:start + 10000]).font["kern"].kernTables
    font.font["kern"].kernTables = subtables
    tree = Tree(tmp_path, font)
    own = {codes[each] for each in letters}
    found = {pair: amount for pair, amount in kerning(tree.metrics("Sample-m-n-t1")).items()
             if own.issuperset(pair)}
    smallest = min(found.values())
    assert found == {(codes[a], codes[b]): n for (a, b), n in pairs.items() if n >= smallest}
    assert (smallest > 1) == (count == 200) == \
        (f"warning: Sample Regular: a TFM has no room for all its kerning, so pairs of up to "
         f"{smallest - 1} " in tree.said)
    assert len(found) >= min(len(pairs), 25000)


@pytest.mark.parametrize("glyphs, rules, expected", [
    ([], None, {}),
    (["ﬁ", "ﬂ"], None, {(F, I): FI, (F, L): FL}),
    (["ﬂ", "one.x"], "sub f i by one.x;", {(F, I): FI}),
    (["f_i", "f_f_i"], "sub f f i by f_f_i; sub f i by f_i;",
     {(F, F): FF, (F, I): FI, (FF, I): FFI}),
    (["f_f", "f_l"], "sub f l by f_l; } liga; feature clig { sub f f by f_f;",
     {(F, F): FF, (F, L): FL, (FF, L): FFL}),
    (["f.short"], "sub f' i by f.short;", {(F, I): FI}),
])
def test_f_ligatures_follow_the_font(tmp_path, glyphs, rules, expected):
    last = "clig" if rules and "clig" in rules else "liga"
    font = text_font(extra=dict.fromkeys(glyphs, BAR),
                     features=rules and f"feature liga {{ {rules} }} {last};")
    found = ligatures(Tree(tmp_path, font).metrics("Sample-m-n-t1"))
    assert {pair: code for pair, code in found.items() if pair[0] in (F, FF)} == expected


def test_input_ligatures_are_those_of_computer_modern(tmp_path):
    tree = Tree(tmp_path, text_font(TEXT + "‹›ﬀﬁﬂﬃﬄ"))
    for ours, theirs in [("t1", "ecrm1000"), ("ot1", "cmr10")]:
        path = tex_program(tmp_path, "kpsewhich", theirs + ".tfm").stdout.strip()
        found = tree.metrics("Sample-m-n-" + ours)
        assert ligatures(found) == ligatures(type(found)(path))


def test_missing_characters_are_made_or_named(tmp_path):
    dotted = glyph(rectangle(100, 0, 200, 500), rectangle(100, 600, 200, 700))
    tree = Tree(tmp_path, text_font(extra={
        "i": dotted, "\u0301": glyph(rectangle(-340, 550, -260, 650)), "Þ": glyph(),
        "!": glyph(rectangle(100, 0, 200, 100), rectangle(100, 200, 200, 700))}))
    assert ink(tree, "iacute") == [(100, 0, 200, 500), (110, 550, 190, 650)]
    assert ink(tree, "Cacute") == [(100, 0, 200, 700), (110, 750, 190, 850)]
    assert ink(tree, "acute") == [(210, 550, 290, 650)]
    assert ink(tree, "exclamdown") == [(100, -200, 200, 300), (100, 400, 200, 500)]
    assert ink(tree, "ij") == [(100, 0, 200, 500), (100, 600, 200, 700), (400, 0, 500, 500)]
    made, = [line.split() for line in tree.said.splitlines() if "note: T1, made" in line]
    missing = " ".join(line for line in tree.said.splitlines() if "warning: T1, missing" in line)
    assert {"iacute", "acute", "ij"} <= set(made) and "a" not in made
    chars, named = tree.metrics("Sample-m-n-t1").chars, missing.split()
    assert "Thorn" in named
    for code, name in enumerate(ec_names(tmp_path)):
        assert (code in chars) != (name in named) or name == "perthousandzero", name


def test_small_capitals_leave_no_lower_case_letter(tmp_path):
    small = {each + ".sc": glyph(rectangle(0, 0, 300, 350)) for each in TEXT[:26]}
    accent = glyph(rectangle(0, 550, 100, 650))
    tree = Tree(tmp_path, text_font(TEXT + "éßþÞﬁ", {"´": accent, **small},
                                    f"feature smcp {{ sub [a-z] by [{' '.join(small)}]; }} smcp;"))
    assert ink(tree, "eacute.sc") == [(0, 0, 300, 350), (100, 550, 200, 650)]
    assert ink(tree, "germandbls.sc") == [(0, 0, 300, 350), (600, 0, 900, 350)]
    assert ink(tree, "thorn.sc") == [(50, 0, 100, 350)]
    assert (F, I) in ligatures(tree.metrics("Sample-m-n-t1"))
    assert (F, I) not in ligatures(tree.metrics("Sample-m-sc-t1"))


def test_a_type1_source_has_variants_by_name(tmp_path):
    names = [each + "small" for each in TEXT[26:52]] + \
        [name_of(each) + "oldstyle" for each in "0123456789"]
    font = text_font(extra=dict.fromkeys(names, BAR), advances=dict.fromkeys(names, 444))
    tree = Tree(tmp_path, converted(saved(font, tmp_path / "in.ttf"), tmp_path / "in.pfb"))
    chars = tree.metrics("Sample-OsF-m-sc-t1").chars
    assert [thousandths(chars[code]["width"]) for code in b"Aa1"] == [600, 444, 444]


@pytest.mark.parametrize("font, message", [
    (text_font("αβγ"), "Sample Regular: it has no Latin letters"),
    (text_font(advances={"W": 16000}), "W: a TFM holds no length of 16 ems")])
def test_what_tex_cannot_take_is_refused(tmp_path, font, message):
    assert message in fails("tex", saved(font, tmp_path / "in.ttf"), "-d", tmp_path / "texmf")
    assert not (tmp_path / "texmf").exists()
