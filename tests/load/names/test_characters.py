"""Character maps and names in older encodings, against Python's codecs and browsers' sanitizer."""
import struct

import pytest
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from fontTools.ttLib.tables._n_a_m_e import makeName
from support.command import run
from support.fonts import glyph, saved, set_raw_table, truetype
from support.opentype import convert, names, shape


def subtable(kind, platform, encoding, codes, language=0):
    made = CmapSubtable.newSubtable(kind)
    made.platformID, made.platEncID, made.language = platform, encoding, language
    made.cmap = dict(codes)
    return made


def font_with(*subtables, count=3):
    builder = truetype({f"g{i}": glyph() for i in range(1, count + 1)})
    builder.font["cmap"].tables = list(subtables)
    return builder


def numbered(codes):
    return {code: f"g{i}" for i, code in enumerate(codes, 1)}


@pytest.mark.parametrize("platform, encoding, codec, text", [
    (3, 2, "cp932", "A\\~中ｱ①"), (3, 3, "gbk", "A中们丂"), (3, 4, "cp950", "A中們"),
    (3, 5, "cp949", "A한똠"), (3, 6, "johab", "A\\한"), (1, 1, "shift_jis", "A中ア"),
    (1, 2, "big5", "A中們"), (1, 3, "euc_kr", "A한"), (1, 25, "gb2312", "A中们")])
def test_double_byte_maps(tmp_path, platform, encoding, codec, text):
    codes = numbered(int.from_bytes(letter.encode(codec), "big") for letter in text)
    made = convert(font_with(subtable(2, platform, encoding, codes), count=6), tmp_path)
    assert made.font.getBestCmap() == numbered(map(ord, text))
    assert "character map with Unicode" in made.notes


@pytest.mark.parametrize("script, language, codec", [
    (0, 0, "roman"), (0, 16, "iceland"), (0, 18, "turkish"), (0, 19, "croatian"),
    (0, 38, "romanian"), (4, 0, "arabic"), (4, 32, "farsi"), (6, 0, "greek"), (7, 0, "cyrillic"),
    (29, 0, "latin2")])
def test_mac_scripts(tmp_path, script, language, codec):
    codes = numbered(range(32, 256))
    made = convert(font_with(subtable(0, 1, script, codes, language), count=224), tmp_path)
    assert made.font.getBestCmap() == {
        ord(bytes([code]).decode(f"mac_{codec}")): codes[code] for code in reversed(codes)}


@pytest.mark.parametrize("script, language, code, letter", [
    (5, 0, 0xE0, "א"), (9, 0, 0xB3, "क"), (10, 0, 0xB3, "ਕ"), (11, 0, 0xB3, "ક"),
    (21, 0, 0xE8, "\u0e48"), (0, 129, 0xF9, "ŵ"), (0, 147, 0xB0, "Ḃ"), (28, 144, 0x80, "ᐃ"),
    (0, 30, 0xB1, "Ŋ"), (23, 0, 0x80, "Ⴀ"), (24, 0, 0x80, "Ա")])
def test_mac_scripts_that_python_lacks(tmp_path, script, language, code, letter):
    made = convert(font_with(subtable(6, 1, script, {code: "g1"}, language)), tmp_path)
    assert made.font.getBestCmap() == {ord(letter): "g1"}


@pytest.mark.parametrize("script, code, letter", [
    (1, 0x8540, "①"), (1, 0x8553, "⑳"), (3, 0x81, "₩"), (25, 0xA8BB, "ɑ"), (3, 0xA2E6, "")])
def test_what_apple_added_to_the_national_standards(tmp_path, script, code, letter):
    """The Korean standard has since put the euro sign where Apple has a boxed digit."""
    made = convert(font_with(subtable(2, 1, script, {code: "g1", 0xFEFE: "g2"})), tmp_path)
    assert (made.font.getBestCmap() or {}) == numbered(map(ord, letter))


def test_what_cannot_be_read_is_named(tmp_path):
    made = convert(font_with(subtable(6, 1, 20, {0xC0: "g1"})), tmp_path)
    assert "Mac OS Khmer" in made.notes and not made.font.getBestCmap()
    made = convert(font_with(subtable(2, 3, 2, {65: "g1", 0x8540: "g2"})), tmp_path)
    assert "Shift JIS character map that have no known Unicode character: 1" in made.notes


def test_a_whole_older_character_set_fits_format_4(tmp_path):
    text = "".join(map(chr, range(0x4E00, 0x4E00 + 9000)))
    codes = [int.from_bytes(letter.encode("gbk"), "big") for letter in text]
    glyphs = [f"g{i * 7 % 50 + 1}" for i in range(len(text))]
    made = convert(font_with(subtable(2, 3, 3, zip(codes, glyphs)), count=50), tmp_path)
    assert made.font["cmap"].getcmap(3, 1).cmap == dict(zip(map(ord, text), glyphs))


@pytest.mark.parametrize("kind, platform, encoding, language, last", [
    (12, 0, 1, 0, 0x20000), (12, 3, 1, 0, 0x20000), (6, 3, 1, 0, 70), (4, 2, 1, 0, 0x416),
    (4, 3, 1, 9, 0x416), (13, 0, 6, 0, 0x20000), (4, 3, 10, 0, 0x416)])
def test_unusual_unicode_maps_keep_their_sequences(tmp_path, kind, platform, encoding, language,
                                                   last):
    sequences = subtable(14, 0, 5, {})
    sequences.uvsDict = {0xFE00: [(65, None), (last, "g3")], 0xE0100: [(65, "g3")]}
    codes = numbered([65, last])
    made = convert(font_with(subtable(kind, platform, encoding, codes, language), sequences),
                   tmp_path)
    assert made.font.getBestCmap() == codes and "browsers accept" in made.notes
    assert made.font["cmap"].getcmap(0, 5).uvsDict == sequences.uvsDict
    assert [item["g"] for item in shape(made.path, "A\U000E0100A")] == [3, 1]


@pytest.mark.parametrize("search_range, delta_of_b", [(2, -64), (4, 900)])
def test_faults_that_browsers_refuse_are_mended(tmp_path, search_range, delta_of_b):
    builder = font_with()
    set_raw_table(builder.font, "cmap", struct.pack(
        ">4HI7H4H3H3h3H", 0, 1, 3, 1, 12, 4, 40, 0, 6, search_range, 1, 2,
        65, 66, 0xFFFF, 0, 65, 66, 0xFFFF, -64, delta_of_b, 1, 0, 0, 0))
    builder.font["OS/2"].updateFirstAndLastCharIndex = lambda font: None
    expected = numbered([65, 66] if delta_of_b < 0 else [65])
    assert convert(builder, tmp_path).font.getBestCmap() == expected


def with_raw_subtable(encoding, kind, body):
    """A Unicode subtable of a format that fontTools cannot write."""
    builder = font_with()
    header = struct.pack(">4HI2H2I", 0, 1, 0, encoding, 12, kind, 0, 12 + len(body), 0)
    set_raw_table(builder.font, "cmap", header + body)
    builder.font["OS/2"].updateFirstAndLastCharIndex = lambda font: None
    return builder


def test_a_trimmed_array(tmp_path):
    source = with_raw_subtable(4, 10, struct.pack(">2I4H", 0x1D400, 4, 3, 0, 1, 2))
    assert convert(source, tmp_path).font.getBestCmap() == {
        0x1D400: "g3", 0x1D402: "g1", 0x1D403: "g2"}


def test_groups_of_mixed_width(tmp_path):
    is_32 = bytearray(8192)
    is_32[0] = 0x40  # Codes whose upper half is 1 have 32 bits.
    source = with_raw_subtable(4, 8, is_32 + struct.pack(">7I", 2, 65, 66, 1, 0x1D400, 0x1D400, 3))
    assert convert(source, tmp_path).font.getBestCmap() == numbered([65, 66, 0x1D400])


def test_a_range_of_many_characters_with_one_glyph(tmp_path):
    source = with_raw_subtable(6, 13, struct.pack(">4I", 1, 0xFFF0, 0xFFFD, 2))
    expected = dict.fromkeys(range(0xFFF0, 0xFFFE), "g2")
    assert convert(source, tmp_path).font.getBestCmap() == expected


BEST_FIRST = [(12, 3, 10), (12, 0, 4), (4, 3, 1), (4, 0, 3), (4, 3, 0), (2, 3, 2), (2, 1, 1),
              (6, 1, 7), (6, 1, 0)]


@pytest.mark.parametrize("best", range(len(BEST_FIRST) - 1))
def test_the_best_subtable_is_chosen(tmp_path, best):
    tables = [subtable(*ids, {65: "g2"}) for ids in BEST_FIRST[best:]]
    tables[0].cmap[65] = "g1"
    for table in tables:
        if table.format == 2:
            table.cmap[0x889F] = "g3"  # Without a code of two bytes, fontTools writes none.
    source = font_with(*tables)
    run("convert", saved(source, tmp_path / "a.ttf"), "-o", tmp_path / "a.ufo")
    assert "<unicode" in (tmp_path / "a.ufo/glyphs/g1.glif").read_text()


def padded(text, codec):
    return b"".join(letter.encode(codec).rjust(2, b"\0") for letter in text)


@pytest.mark.parametrize("ids, data, text, language", [
    ((1, 0, 17), "Ğüneş".encode("mac_turkish"), "Ğüneş", 0x41F),
    ((1, 7, 32), "Шрифт".encode("mac_cyrillic"), "Шрифт", 0x419),
    ((1, 1, 11), "明朝".encode("shift_jis") + b"\xfd", "明朝©", 0x411),
    ((3, 2, 0x411), "明朝 A".encode("cp932"), "明朝 A", 0x411),
    ((3, 2, 0x411), "ゴシック".encode("utf-16-be"), "ゴシック", 0x411),
    ((3, 3, 0x804), padded("宋体 A", "gbk"), "宋体 A", 0x804),
    ((3, 4, 0x404), "明體".encode("cp950"), "明體", 0x404),
    ((3, 5, 0x412), "바탕".encode("cp949"), "바탕", 0x412)])
def test_names_become_unicode(tmp_path, ids, data, text, language):
    builder = truetype()
    builder.font["name"].names = [makeName(data, 1, *ids), makeName(b"Old-Regular", 6, 1, 0, 0)]
    font = convert(builder, tmp_path).font
    assert font["name"].getName(1, 3, 1, language).toUnicode() == text
    assert font["name"].getName(6, 3, 1, 0x409).toUnicode() == "Old-Regular"
    assert not [name for name in font["name"].names if name.platformID == 3 and name.platEncID > 1]


def test_names_that_cannot_be_read_are_noted(tmp_path):
    builder = truetype()
    builder.font["name"].names.append(makeName(b"\xc0\xc1", 9, 1, 26, 63))
    made = convert(builder, tmp_path)
    assert "names in the Mac OS Tibetan encoding" in made.notes
    assert names(made.font, 1) == ["Sample"]
