"""Kerning in AFM, UFO and built GPOS, against what hb-shape makes of the source."""
import itertools
import json
import random
import struct
import subprocess

import pytest
from fontTools.ttLib import TTFont
from fontTools.ufoLib import UFOReader
from fontTools.ufoLib.kerning import lookupKerningValue
from support.command import FONTS, fails, run
from support.fonts import add_kern_table, glyph, rectangle, saved, set_raw_table, truetype
from support.type1 import Afm, converted

LETTERS = "ABCDEFGH"
PAIRS = [left + right for left, right in itertools.product(LETTERS, repeat=2)]


def sample(**more):
    characters = {ord(letter): letter for letter in LETTERS} | {c: n for n, c in more.items()}
    return truetype({name: glyph(rectangle(0, 0, 100, 100)) for name in characters.values()},
                    characters=characters)


def shaped(font, texts, *options):
    """For each text, where its glyphs stand from left to right, and where it ends."""
    lines = subprocess.run(["hb-shape", "-O", "json", "--text-file=-", *options, font],
                           input="\n".join(texts).encode(), capture_output=True, check=True).stdout
    results = []
    for line in lines.splitlines():
        pen, places = 0, []
        for item in json.loads(line):
            places.append((pen + item["dx"], item["dy"]))
            pen += item["ax"]
        results.append((places, pen))
    assert len(results) == len(texts)
    return results


def shaper_kerning(font, pairs, *options):
    on, off = (shaped(font, pairs, f"--features=-liga,-calt,-ccmp,{sign}kern", *options)
               for sign in "+-")
    return {tuple(pair): a[1] - b[1] for pair, a, b in zip(pairs, on, off) if a[1] != b[1]}


def ufo_kerning(path, pairs):
    reader = UFOReader(path, validate=True)
    kerning, groups = reader.readKerning(), reader.readGroups()
    amounts = {tuple(pair): lookupKerningValue(tuple(pair), kerning, groups) for pair in pairs}
    return {pair: amount for pair, amount in amounts.items() if amount}


def check_text_formats(tmp_path, builder):
    source = saved(builder, tmp_path / "in.ttf")
    expected = shaper_kerning(source, PAIRS)
    assert expected
    assert Afm(converted(source, tmp_path / "out.afm")).kerning == expected
    assert ufo_kerning(converted(source, tmp_path / "out.ufo"), PAIRS) == expected


def random_lookup(chance, name):
    rules = [f"pos {pair[0]} {pair[1]} {chance.randint(-3, 3) * 10};"
             for pair in chance.sample(PAIRS, 6)]
    for _ in range(2):
        lefts, rights = (chance.sample(LETTERS, 5) for _ in range(2))
        rules += [f"pos [{' '.join(left)}] [{' '.join(right)}] {chance.randint(-99, 99)};"
                  for left in (lefts[:1], lefts[1:4]) for right in (rights[:1], rights[1:])]
        rules.append("subtable;")
    extension = chance.choice(["", "useExtension"])
    return f"lookup {name} {extension} {{ {' '.join(rules[:-1])} }} {name};"


@pytest.mark.parametrize("seed", range(6))
def test_gpos_pairs_classes_and_exceptions(tmp_path, seed):
    chance, builder = random.Random(seed), sample()
    lookups = " ".join(random_lookup(chance, f"n{i}") for i in range(1 + seed % 3))
    builder.addOpenTypeFeatures(f"feature kern {{ {lookups} }} kern;")
    check_text_formats(tmp_path, add_kern_table(builder, {("H", "H"): 777}))


def test_scripts_do_not_add_up(tmp_path):
    builder = sample()
    builder.addOpenTypeFeatures("""languagesystem cyrl dflt; languagesystem latn dflt;
        feature kern { script cyrl; pos A B -11; script latn; pos A B -50; } kern;""")
    check_text_formats(tmp_path, builder)


def words(*values):
    return struct.pack(f">{len(values)}h", *values)


def apple_kern(table_format, body):
    return words(1, 0, 0, 1, 0, 8 + len(body), table_format, 0) + body


PAIR_LIST = words(2, 12, 1, 0, 1, 2, -30, 3, 1, 25)
KERN_TABLES = {
    "two subtables": words(0, 2) + 2 * (words(0, 6 + len(PAIR_LIST), 1) + PAIR_LIST),
    "apple pairs": apple_kern(0, PAIR_LIST),
    "offset classes": apple_kern(2, words(4, 16, 24, 34, 1, 2, 38, 42, 2, 3, 2, 0, 2,
                                          0, 0, 0, -40, 0, 15)),
    "indexed classes": apple_kern(3, words(9) + bytes([3, 2, 2, 0]) + words(0, -20, 35)
                                  + bytes(3 * [0, 1, 0] + 3 * [0, 1, 1] + [0, 0, 2, 1]))}


@pytest.mark.parametrize("name", KERN_TABLES)
def test_kern_table_formats(tmp_path, name):
    builder = sample()
    set_raw_table(builder.font, "kern", KERN_TABLES[name])
    check_text_formats(tmp_path, builder)


@pytest.mark.parametrize("name, options", [
    ("DejaVuSans.ttf", []), ("Inter-roman.var.ttf", ["--variations=wght=730"])])
def test_real_fonts(tmp_path, name, options):
    pairs = [left + right for left, right in itertools.product("AFLPTVWYacfortvy", repeat=2)]
    expected, em = shaper_kerning(FONTS / name, pairs, *options), TTFont(FONTS / name)["head"]
    kerning = Afm(converted(FONTS / name, tmp_path / "out.afm", "--no-hints", *options)).kerning
    assert len(expected) > 40
    for pair in map(tuple, pairs):
        assert abs(kerning.get(pair, 0) - expected.get(pair, 0) * 1000 / em.unitsPerEm) <= 0.5, pair


def test_unencoded_glyphs_are_kerned_on_request(tmp_path):
    builder = add_kern_table(sample(zhe=0x436), {("A", "B"): -5, ("A", "zhe"): -7})
    source = saved(builder, tmp_path / "in.ttf")
    assert list(Afm(converted(source, tmp_path / "a.afm")).kerning) == [("A", "B")]
    assert len(Afm(converted(source, tmp_path / "b.afm", "--all-kerning")).kerning) == 2


def test_right_to_left_pairs_are_in_page_order_in_afm_only(tmp_path):
    builder = sample(alef=0x5D0, bet=0x5D1)
    builder.addOpenTypeFeatures("feature kern { pos alef bet <-30 0 -30 0>; } kern;")
    source = saved(builder, tmp_path / "in.ttf")
    metrics = Afm(converted(source, tmp_path / "out.afm", "--all-kerning"))
    assert metrics.kerning == {("bet", "alef"): -30}
    assert UFOReader(converted(source, tmp_path / "o.ufo")).readKerning() == {("alef", "bet"): -30}


def sanitized(source, tmp_path):
    """As a browser sees the OpenType font: without its kern table."""
    clean = tmp_path / "clean.otf"
    subprocess.run(["ots-sanitize", converted(source, tmp_path / "out.otf"), clean], check=True)
    assert "kern" not in TTFont(clean)
    return clean


MARKS = """markClass acute <anchor 50 0> @top;
    feature cpsp { pos A 17; } cpsp;
    feature mark { pos base A <anchor 300 700> mark @top; } mark;"""


@pytest.mark.parametrize("features", ["", MARKS, "languagesystem hebr dflt;"
                                      "languagesystem latn dflt; languagesystem latn TRK;" + MARKS],
                         ids=["no GPOS", "default script", "languages"])
def test_gpos_is_built_from_a_lone_kern_table(tmp_path, features):
    builder = sample(acute=0x301, alef=0x5D0, bet=0x5D1)
    if features:
        builder.addOpenTypeFeatures(features)
    add_kern_table(builder, {("A", "B"): -80, ("H", "A"): 30, ("bet", "alef"): -44})
    source = saved(builder, tmp_path / "in.ttf")
    clean = sanitized(source, tmp_path)
    assert shaped(clean, ["אב"]) == [([(0, 0), (556, 0)], 1156)]
    for options in [], ["--language=tr"], ["--features=cpsp"]:
        assert shaped(clean, PAIRS, *options) == shaped(source, PAIRS, *options)
    if features:
        assert shaped(clean, ["A\u0301B"]) == [([(0, 0), (250, 700), (520, 0)], 1120)]


@pytest.mark.parametrize("marks, features, is_noted", [
    ({"acute": 0x301}, "", True), ({"acute": 0x301}, MARKS, False), ({}, "", False)],
    ids=["marks", "placed marks", "no marks"])
def test_a_first_gpos_table_ends_the_centring_of_marks_with_a_note(tmp_path, marks, features,
                                                                   is_noted):
    builder = sample(**marks)
    if features:
        builder.addOpenTypeFeatures(features)
    source = saved(add_kern_table(builder, {("A", "B"): -80}), tmp_path / "in.ttf")
    assert ("combining marks" in run("convert", source).stderr) == is_noted


def test_a_kern_table_too_long_for_its_length_field(tmp_path):
    count = 120
    builder = truetype({f"g{i}": glyph() for i in range(count)},
                       characters={0x100 + i: f"g{i}" for i in range(count)})
    amounts = {(i, j): 1 + (7 * i + j) % 90 for i in range(count) for j in range(count)}
    body = b"".join(words(i + 1, j + 1, amount) for (i, j), amount in amounts.items())
    header = struct.pack(">9H", 0, 1, 0, (14 + len(body)) % 65536, 1, len(amounts), 49152, 13,
                         6 * len(amounts) - 49152)
    set_raw_table(builder.font, "kern", header + body)
    clean = sanitized(saved(builder, tmp_path / "in.ttf"), tmp_path)
    expected = {(chr(0x100 + i), chr(0x100 + j)): amount for (i, j), amount in amounts.items()}
    assert shaper_kerning(clean, ["".join(pair) for pair in expected]) == expected


def test_gpos_is_built_from_an_afm(tmp_path):
    rows = [line.split() for line in (FONTS / "c0648bt_.afm").read_text("latin-1").splitlines()]
    expected = {(row[1], row[2]): int(row[3]) for row in rows
                if row[:1] == ["KPX"] and len(row[1] + row[2]) == 2}
    clean = sanitized(FONTS / "c0648bt_.pfb", tmp_path)
    assert shaper_kerning(clean, ["".join(pair) for pair in expected]) == expected != {}


@pytest.mark.parametrize("tag", ["GPOS", "GSUB", "kern"])
def test_a_table_that_is_cut_short_is_named(tmp_path, tag):
    builder = add_kern_table(sample(), {("A", "B"): -5, ("B", "A"): 5})
    if tag != "kern":
        builder.addOpenTypeFeatures("feature kern { pos A B 9; } kern;"
                                    "feature liga { sub A B by C; } liga;")
    whole = builder.font[tag].compile(builder.font)
    for length in range(2, len(whole), 14):
        set_raw_table(builder.font, tag, whole[:length])
        source = saved(builder, tmp_path / "in.ttf")
        assert f"{tag} table is damaged" in fails("convert", source, "-o", tmp_path / "out.pfb")
