"""The hints in written fonts: their validity, their values, and what FreeType makes of them."""
import freetype
import pytest
from fontTools import subset
from fontTools.ttLib import TTFont

from support.command import FONTS
from support.fonts import glyph, rectangle, saved, truetype
from support.hints import read_hints
from support.type1 import converted

both_formats = pytest.mark.parametrize("suffix", [".otf", ".pfb"])

HEBREW, THAI = "בדהחכםרת", "".join(map(chr, range(0x0E01, 0x0E11)))
HAN = "".join(map(chr, range(0x4E00, 0x4E20)))


@pytest.fixture(scope="module")
def dejavu(tmp_path_factory):
    """Its Latin, Greek, Cyrillic and Hebrew letters, and some dingbats."""
    font = TTFont(FONTS / "DejaVuSans.ttf")
    cutter = subset.Subsetter(subset.Options(layout_features=[], glyph_names=True))
    cutter.populate(unicodes=[*range(0x180), *range(0x384, 0x460), *range(0x5D0, 0x5EB),
                              *range(0x2740, 0x2760)])
    cutter.subset(font)
    return saved(font, tmp_path_factory.mktemp("hints") / "letters.ttf")


def bars(folder, heights, em=1000, width=80):
    """A font of upright bars; `heights` maps letters to their bottom and top, in thousandths."""
    glyphs = {f"uni{ord(letter):04X}": glyph(rectangle(*(
        round(value * em / 1000) for value in (100, bottom, 100 + width, top))))
        for letters, (bottom, top) in heights.items() for letter in letters}
    characters = {int(name[3:], 16): name for name in glyphs}
    return saved(truetype(glyphs, em, characters), folder / "bars.ttf")


def hints_of(source, folder, suffix=".otf", *options):
    return read_hints(converted(source, folder / f"hinted{suffix}", *options))


def hinted_boxes(path, text, size):
    face = freetype.Face(str(path))
    face.set_pixel_sizes(0, size)
    for letter in text:
        assert face.get_char_index(letter), letter
        face.load_char(letter, freetype.FT_LOAD_NO_AUTOHINT)
        yield face.glyph.outline.get_bbox()


@both_formats
@pytest.mark.parametrize("name", ["NotoSerifDevanagari-Regular.ttf", "c0648bt_.pfb"])
def test_whole_fonts_get_valid_hints_with_replacement(name, suffix, tmp_path):
    hints = hints_of(FONTS / name, tmp_path, suffix)
    assert len(hints.zones()) >= 3 and hints.private["StdHW"] and hints.private["StdVW"]
    assert sum(bool(hints.stems(name)) for name in hints.glyphs) > 0.9 * len(hints.glyphs)
    assert sum(len(sets) > 1 for sets in hints.glyphs.values()) > 20


@both_formats
@pytest.mark.parametrize("options", [(), ("--fit", "exact"), ("--keep-overlaps", "-t", "5")])
def test_every_fit_gets_valid_hints(dejavu, options, suffix, tmp_path):
    stems = hints_of(dejavu, tmp_path, suffix, *options).stems("H")
    assert sorted(axis for axis, _, _ in stems) == list("hhhvv")


@both_formats
def test_no_hints_leaves_none(dejavu, suffix, tmp_path):
    hints = hints_of(dejavu, tmp_path, suffix, "--no-hints")
    assert not hints.private.get("BlueValues") and not any(map(hints.stems, hints.glyphs))


def test_zones_are_those_that_a_designer_chose(tmp_path):
    source = FONTS / "Cantarell-Regular.otf"
    design = TTFont(source)["CFF "].cff.topDictIndex[0].Private
    ours = hints_of(source, tmp_path).private
    assert ours["BlueValues"][1:] == design.BlueValues[1:]
    assert ours["OtherBlues"] == design.OtherBlues


@pytest.mark.parametrize("em", [250, 1000, 2000, 16000])
def test_zones_and_stems_follow_the_em(em, tmp_path):
    source = bars(tmp_path, {"xzvw": (0, 500), "oecs": (-16, 516), "HEFT": (0, 700),
                             "pq": (-200, 500)}, em)
    for suffix, scale in (".otf", em / 1000), (".pfb", 1):
        hints = hints_of(source, tmp_path, suffix)
        assert hints.zones() == [(low * scale, high * scale) for low, high in
                                 [(-16, 0), (500, 516), (700, 700), (-200, -200)]]
        assert hints.private["StdVW"] == 80 * scale
        assert {("h", 21, -21), ("h", 700 * scale, -20), ("v", 100 * scale, 80 * scale)} in [
            hints.stems(name) for name in hints.glyphs]


@both_formats
def test_the_smallest_em_gets_valid_hints(suffix, tmp_path):
    hints = hints_of(bars(tmp_path, {"xzvw": (0, 500), "HEFT": (0, 750)}, 16), tmp_path, suffix)
    assert len(hints.zones()) == 3


@pytest.mark.parametrize("letters", [HEBREW, THAI, "\ue000\ue001\ue002", "\uf041\uf042\uf043"])
def test_other_scripts_and_symbols_get_their_own_zones(letters, tmp_path):
    hints = hints_of(bars(tmp_path, {letters: (0, 620)}, width=66), tmp_path)
    assert hints.zones() == [(-13, 0), (620, 620)]
    assert hints.private["StdVW"] == 66 and not hints.private.get("LanguageGroup")


@both_formats
def test_ideographs_get_stems_but_no_zones(suffix, tmp_path):
    hints = hints_of(bars(tmp_path, {HAN: (-80, 820), "xzvw": (0, 500)}), tmp_path, suffix)
    assert hints.private["LanguageGroup"] == 1 and hints.zones() == [(-13, 0), (500, 500)]
    assert hints.stems("uni4E00") == {("v", 100, 80)}


@both_formats
@pytest.mark.parametrize("text", ["acemnorsuvwxzαεκπажмя", "ABCGMOSVWZΔΣΩБЖЭ", "bdhkl", "אבטמסש"])
def test_freetype_gives_letters_one_height_in_whole_pixels(dejavu, text, suffix, tmp_path):
    path = converted(dejavu, tmp_path / f"hinted{suffix}")
    for size in range(10, 17):
        boxes = list(hinted_boxes(path, text, size))
        height = round(boxes[0].yMax / 64) * 64
        assert all(abs(box.yMax - height) <= 1 and abs(box.yMin) <= 1 for box in boxes), size


@both_formats
def test_freetype_does_not_stretch_a_tilde(dejavu, suffix, tmp_path):
    hinted = converted(dejavu, tmp_path / f"hinted{suffix}")
    plain = converted(dejavu, tmp_path / f"plain{suffix}", "--no-hints")
    for size in range(10, 17):
        ours, true = (next(hinted_boxes(path, "~", size)) for path in (hinted, plain))
        assert abs((ours.yMax - ours.yMin) - (true.yMax - true.yMin)) < 32, size
