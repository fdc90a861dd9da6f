"""The size of a WOFF2 file, and CID-keyed CFF on request."""
import pytest
from fontTools.ttLib import TTFont

from support.command import FONTS, fails, run
from support.fonts import drawn, glyph, rectangle, truetype
from support.opentype import convert

DEJAVU = FONTS / "DejaVuSans.ttf"


@pytest.mark.parametrize("source, options", [
    (DEJAVU, ["--unicodes", "20-17F"]), (FONTS / "Cantarell-Regular.otf", ["--text", "abc"]),
    (FONTS / "Inter-roman.var.ttf", ["--variable", "--unicodes", "41-5A"])])
def test_woff2_is_never_larger_than_without_subroutines(source, options, tmp_path):
    def size(*more):
        return convert(source, tmp_path, *options, *more, suffix=".woff2").path.stat().st_size
    assert size() <= size("--no-subroutines") < size("--quick-compression")


def test_quick_compression_packs_the_same_glyphs(tmp_path):
    fonts = [TTFont(convert(DEJAVU, tmp_path, "--text", "a&", *more, suffix=".woff2").path)
             for more in ([], ["--quick-compression"])]
    assert drawn(fonts[0], "ampersand") == drawn(fonts[1], "ampersand")


def test_ideographs_and_latin_get_their_own_private_dicts(tmp_path):
    latin = {name: glyph(rectangle(100, 0, 180, 700)) for name in "HEFTLZ"}
    han = {f"uni{code:X}": glyph(rectangle(450, -80, 500, 850)) for code in range(0x4E00, 0x4E10)}
    characters = {int(name[3:], 16) if name in han else ord(name): name for name in latin | han}
    font = convert(truetype(latin | han, characters=characters), tmp_path, "--cid").font
    top = font["CFF "].cff[0]
    ids = [font.getGlyphID(font.getBestCmap()[code]) for code in (ord("H"), 0x4E05)]
    letter, ideograph = (top.FDArray[top.FDSelect[one]].Private for one in ids)
    assert top.ROS == ("Adobe", "Identity", 0)
    assert (letter.LanguageGroup, letter.StdVW) == (0, 80) and 700 in letter.BlueValues
    assert (ideograph.LanguageGroup, ideograph.StdVW) == (1, 50)
    assert not {0, 700, 850} & set(getattr(ideograph, "BlueValues", None) or [])


@pytest.mark.parametrize("options", [[], ["--no-hints"]])
def test_a_font_without_ideographs_has_one(options, tmp_path):
    top = convert(DEJAVU, tmp_path, "--cid", "--text", "ab", *options).font["CFF "].cff[0]
    assert top.ROS == ("Adobe", "Identity", 0) and len(top.FDArray) == 1


def test_cid_needs_cff(tmp_path):
    assert "--cid needs" in fails("convert", DEJAVU, "--cid", "-o", tmp_path / "a.pfb")
    run("convert", DEJAVU, "--cid", "--text", "ab", "-o", tmp_path / "a.cff")
    assert b"Identity" in (tmp_path / "a.cff").read_bytes()
