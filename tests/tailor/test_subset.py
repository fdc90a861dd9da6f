"""A subset sets its text as the whole font does, and holds what fontTools' subsetter keeps."""
import itertools
import json
import struct

import pytest
from fontTools import subset
from fontTools.ttLib import TTFont

from support import type1
from support.command import FONTS, fails, run
from support.fonts import (add_kern_table, drawn, glyph, rectangle, saved, set_raw_table, truetype,
                           variable)
from support.opentype import convert, refusal, shape
from support.variable import contours_at, shaped_at

DEJAVU, CANTARELL = FONTS / "DejaVuSans.ttf", FONTS / "Cantarell-Regular.otf"
INTER, CHARTER = FONTS / "Inter-roman.var.ttf", FONTS / "c0648bt_.pfb"


def named(path, text, *options):
    order = TTFont(path, lazy=True).getGlyphOrder()
    return [dict(item, g=order[item["g"]]) for item in shape(path, text, *options)]


def letters():
    """Bars of different widths for a to f."""
    bars = {name: glyph(rectangle(50, 0, 100 + 10 * i, 500)) for i, name in enumerate("abcdef")}
    return truetype(bars, characters={ord(name): name for name in bars})


@pytest.mark.parametrize("source, text", [
    (DEJAVU, "Office AVATAR x\u0301"), (CANTARELL, "Toffee 1/2"),
    (FONTS / "NotoNaskhArabic-Regular.ttf", "\u0644\u0627 \u0628\u0650\u0633\u0645"),
    (FONTS / "NotoSerifDevanagari-Regular.ttf", "\u0915\u094d\u0937\u093f \u0930\u094d\u0915")])
def test_the_glyphs_and_the_shaping_are_those_of_fonttools(source, text, tmp_path):
    ours = convert(source, tmp_path, "--text", text)
    peer = TTFont(source)
    subsetter = subset.Subsetter(subset.Options(layout_features=["*"], glyph_names=True))
    subsetter.populate(text=text)
    subsetter.subset(peer)
    assert ours.font.getGlyphOrder() == peer.getGlyphOrder()
    assert ours.font.getBestCmap() == peer.getBestCmap()
    assert ours.font["OS/2"].getUnicodeRanges() == peer["OS/2"].getUnicodeRanges()
    assert named(ours.path, text) == named(saved(peer, tmp_path / "peer.ttf"), text)


@pytest.mark.parametrize("source, options", [(CANTARELL, []), (CHARTER, []),
                                             (INTER, ["--instance", "Black"])])
def test_outlines_and_hints_are_those_of_the_whole_font(source, options, tmp_path):
    def programs(*more):
        font = convert(source, tmp_path, "--no-subroutines", *options, *more).font
        top = font["CFF "].cff[0]
        kept = {}
        for name in font.getBestCmap().get(ord("&")), font.getBestCmap().get(0xE9):
            top.CharStrings[name].decompile()
            words = top.CharStrings[name].program
            has_width = next(i for i, word in enumerate(words) if isinstance(word, str)) % 2
            kept[name] = words[has_width:], font["hmtx"][name]
        return kept, top.Private.BlueValues, top.Private.StdVW
    assert programs("--text", "&\u00e9") == programs()


def test_the_ways_to_choose_add_up(tmp_path):
    (tmp_path / "text").write_text("\u03a9\r\n", encoding="utf-16")
    done = convert(DEJAVU, tmp_path, "--unicodes", "U+004?, 30-32", "--unicodes", "0x7a",
                   "--text", "\u00df", "--text-file", tmp_path / "text", "--glyphs", "Euro,gid4-5")
    others = map(ord, '012z\xdf\u03a9\u20ac!"')
    assert set(done.font.getBestCmap()) == {*range(0x40, 0x50), *others}
    assert "lacks" not in done.notes


def test_what_the_font_lacks_is_a_warning(tmp_path):
    done = convert(letters(), tmp_path, "--unicodes", "0-1F,65-68", "--glyphs", "nothing")
    assert "lacks 2 of the characters to keep: U+0067 U+0068" in done.notes
    assert "lacks 1 of the glyphs to keep: nothing" in done.notes
    assert "missing-glyphs" in refusal(letters(), tmp_path, "--text", "az", "--strict")
    assert "would be empty" in refusal(letters(), tmp_path, "--text", "z")


@pytest.mark.parametrize("ranges", ["7E-20", "110000", "U+4?1", "U+???????", "A-Z"])
def test_a_misspelt_range_is_refused(ranges, tmp_path):
    assert f"'{ranges}' is not" in refusal(letters(), tmp_path, "--unicodes", ranges)


def test_the_text_file_is_neither_guessed_at_nor_overwritten(tmp_path):
    (tmp_path / "text").write_bytes(b"caf\xe9")
    assert "UTF-8" in refusal(letters(), tmp_path, "--text-file", tmp_path / "text")
    (tmp_path / "text").write_text("abc")
    fails("convert", DEJAVU, "-o", tmp_path / "text", "--text-file", tmp_path / "text")
    assert (tmp_path / "text").read_text() == "abc"


def test_the_parts_of_a_character_and_the_partner_of_a_bracket_stay(tmp_path):
    characters = {0x61: "a", 0x301: "b", 0x28: "c", 0x29: "d", 0x5D0: "e"}
    font = letters()
    font.setupCharacterMap(characters)
    done = convert(font, tmp_path, "--text", "\u00e1(\u05d0", "--strict")
    assert done.font.getBestCmap() == characters


def test_decomposed_text_keeps_the_composed_letters(tmp_path):
    text = "e\u0301 a\u0323\u0302"
    assert named(convert(DEJAVU, tmp_path, "--text", text).path, text) == named(DEJAVU, text)


@pytest.mark.parametrize("source, text", [
    (DEJAVU, "\u00e9\u0323"), (DEJAVU, "\ufb39\u05b8"),
    (FONTS / "NotoSerifDevanagari-Regular.ttf", "\u095b\u094d\u092f\u093e"),
    (FONTS / "NotoSerifDevanagari-Regular.ttf", "\u0915 \u093f")])
def test_a_text_keeps_what_a_shaper_splits_or_adds(source, text, tmp_path):
    assert named(convert(source, tmp_path, "--text", text).path, text) == named(source, text)


def test_kern_is_cut_and_what_cannot_be_is_named(tmp_path):
    font = letters()
    add_kern_table(font, {("a", "b"): -10, ("c", "f"): -30, ("f", "e"): 20})
    set_raw_table(font.font, "Zzzz", b"\0\3")
    font.font["OS/2"].fsType = 0x100
    done = convert(font, tmp_path, "--text", "acf")
    assert "kern" not in done.font and "table kern in GPOS instead" in done.notes
    run("convert", done.source, "-o", tmp_path / "cut.ttf", "--text", "acf")
    assert TTFont(tmp_path / "cut.ttf")["kern"].kernTables[0].kernTable == {("c", "f"): -30}
    assert [item["ax"] for item in shape(done.path, "cfa")] == [570, 600, 600]
    assert "cannot be subset: Zzzz" in done.notes and "Zzzz" not in done.font
    assert "forbids embedding it as a subset" in done.notes


def test_names_for_mac_os_go_only_if_they_repeat_those_for_windows(tmp_path):
    font = letters()
    names = font.font["name"]
    for name_id, mac, windows in (13, "Libert\xe9", "Libert\xe9"), (9, "A", "B"), (8, "C", None):
        names.setName(mac, name_id, 1, 0, 0)
        if windows:
            names.setName(windows, name_id, 3, 1, 0x409)
    kept = convert(font, tmp_path, "--text", "a").font["name"]
    assert {name.nameID for name in kept.names if name.platformID == 1} == {8, 9}
    assert str(kept.getName(13, 3, 1)) == "Libert\xe9"


def test_type1_and_bare_cff_sources(tmp_path):
    whole = tmp_path / "whole.otf"
    run("convert", CHARTER, "-o", whole)
    run("convert", CHARTER, "-o", tmp_path / "bare.cff")
    for source in tmp_path / "bare.cff", CHARTER:
        done = convert(source, tmp_path, "--text", "AV\u00e9fi")
        assert set(done.font.getGlyphOrder()) - {"fi"} == {".notdef", "A", "V", "eacute", "f", "i"}
        assert drawn(done.font, "eacute") == drawn(whole, "eacute")
    assert named(done.path, "AVfi") == named(whole, "AVfi")


def test_the_ligatures_of_an_afm_are_followed(tmp_path):
    source = type1.converted(DEJAVU, tmp_path / "source.pfb", "--unicodes", "20-7E")
    done = convert(source, tmp_path, "--text", "fi")
    assert [item["g"] for item in named(done.path, "fiif")] == ["fi", "i", "f"]
    assert "fl" not in done.font.getGlyphOrder()


@pytest.mark.parametrize("whole, parts", [(0x9CB, (0x9C7, 0x9BE)), (0xE33, (0xE4D, 0xE32))])
def test_a_vowel_that_shapers_split_keeps_its_parts(whole, parts, tmp_path):
    font = letters()
    font.setupCharacterMap({whole: "a", parts[0]: "b", parts[1]: "c", 0x41: "d"})
    done = convert(font, tmp_path, "--text", "A" + chr(whole))
    assert named(done.path, chr(whole)) == named(done.source, chr(whole))
    assert set(parts) < set(done.font.getBestCmap())


@pytest.mark.parametrize("suffix", ["cff", "woff", "woff2", "pfb", "afm", "ufo", "svg"])
def test_every_format(suffix, tmp_path):
    output = tmp_path / f"out.{suffix}"
    done = run("convert", DEJAVU, "-o", output, "--text", "AV", "--json")
    assert json.loads(done.stdout)["fonts"][0]["glyphs"] < 8
    if suffix == "pfb":
        assert type1.encoding(output, "DejaVuSans").items() >= {(65, "A"), (86, "V")}
        assert len(type1.charstrings(output)) < 8
        assert "KPX A V" in output.with_suffix(".afm").read_text()
    if suffix == "ufo":
        assert 3 <= len(list(output.glob("glyphs/*.glif"))) < 8


def test_a_variable_font_and_its_cff2_stay_variable(tmp_path):
    first = convert(INTER, tmp_path, "--variable", "--text", "AVATo.").path
    first = first.rename(tmp_path / "first.otf")
    second = convert(first, tmp_path, "--variable", "--text", "To").path
    assert shaped_at(first, "AVATo.", "wght=800") == shaped_at(INTER, "AVATo.", "wght=800")
    assert shaped_at(second, "To", "wght=200") == shaped_at(INTER, "To", "wght=200")
    assert contours_at(second, "uni006F", wght=900) == contours_at(first, "uni006F", wght=900)
    assert set(TTFont(second).getBestCmap()) == set(map(ord, "To"))


def test_variations_of_an_odd_length_are_cut_whole(tmp_path):
    def moved_by(x):
        """One tuple, at the end of the first axis, for four points and the phantoms: 21 bytes."""
        deltas = bytes([0, 3, x, x, x, x, 0x83, 0x83, 0x83])
        return struct.pack(">4H2h", 1, 12, len(deltas), 0xA000, 0x4000, 0) + deltas

    font = variable().font
    glyphs = [b"", moved_by(10), moved_by(20)]
    for name in "AB":
        font["glyf"][name] = glyph(rectangle(50, 0, 300, 500))
    offsets = struct.pack(">4I", 0, *itertools.accumulate(map(len, glyphs)))
    header = struct.pack(">4HI2HI", 1, 0, 2, 0, 36, 3, 1, 36)
    set_raw_table(font, "gvar", header + offsets + b"".join(glyphs))
    source = saved(font, tmp_path / "odd.ttf")
    run("convert", source, "-o", tmp_path / "cut.ttf", "--variable", "--text", "AB")
    cut = TTFont(tmp_path / "cut.ttf")["gvar"].variations
    assert [cut[name][0].coordinates[:4] for name in "AB"] == [[(10, 0)] * 4, [(20, 0)] * 4]
