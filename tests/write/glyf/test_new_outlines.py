"""Cubic sources as TrueType: the tables, components, overlaps, hints, wrappers and options."""
import json
import os
import string
import subprocess

import freetype
import pytest
from fontTools.ttLib import TTFont, woff2

from support.command import FONTS, fails, run
from support.distance import outline_distance
from support.fonts import opentype_cff, saved
from support.opentype import convert, shape

CANTARELL = FONTS / "Cantarell-Regular.otf"
CHARTER = FONTS / "c0648bt_.pfb"
OVERLAP_SIMPLE, OVERLAP_COMPOUND = 0x40, 0x400


def box(x, y, width, height):
    """The move is relative, and the pen ends at the top left corner."""
    return [x, y, "rmoveto", width, height, -width, "hlineto"]


def drop(x, y):
    return [x, y, "rmoveto", 120, 0, 90, 130, 0, 170, "rrcurveto", -210, 0, "rlineto"]


def truetype_of(source, folder, *options):
    return convert(source, folder, "--no-hints", *options, suffix=".ttf")


def points(font, name):
    coordinates, ends, flags = font["glyf"][name].getCoordinates(font["glyf"])
    return list(coordinates), list(ends), [flag & 1 for flag in flags]


def parts(font, name):
    return [(part.glyphName, part.x, part.y)
            for part in getattr(font["glyf"][name], "components", [])]


@pytest.fixture(scope="module")
def cantarell(tmp_path_factory):
    return truetype_of(CANTARELL, tmp_path_factory.mktemp("cantarell"), "--keep-overlaps")


@pytest.fixture(scope="module")
def charter(tmp_path_factory):
    return convert(CHARTER, tmp_path_factory.mktemp("charter"), suffix=".ttf")


def test_outlines_are_within_the_tolerance(cantarell):
    source = TTFont(CANTARELL)
    assert cantarell.font.sfntVersion == "\0\1\0\0" and "CFF " not in cantarell.font
    assert cantarell.font.getGlyphOrder() == source.getGlyphOrder()
    for name in ["S", "g", "ampersand", "aring", "Odieresis", "germandbls"]:
        assert outline_distance(source.getGlyphSet(), cantarell.font.getGlyphSet(), name) < 1.01
    text = "Office V\u00e4xj\u00f6 x\u0301"
    assert shape(cantarell.path, text) == shape(CANTARELL, text)


def test_boxes_bearings_and_maxima_are_those_that_fonttools_computes(cantarell, tmp_path):
    again = TTFont(cantarell.path)
    for name in again.getGlyphOrder():
        again["glyf"][name].recalcBounds(again["glyf"])
        assert again["hmtx"][name][1] == again["glyf"][name].xMin
    again["maxp"].recalc(again)
    again["hhea"].recalc(again)
    for tag in "maxp", "hhea":
        assert vars(again[tag]) == vars(cantarell.font[tag])
    for edge in "xMin", "yMin", "xMax", "yMax":
        assert getattr(again["head"], edge) == getattr(cantarell.font["head"], edge)
        for name in "aring", "S":
            assert getattr(again["glyf"][name], edge) == getattr(cantarell.font["glyf"][name], edge)
    assert cantarell.font["gasp"].gaspRange == {0xFFFF: 0xA}
    assert cantarell.font["head"].indexToLocFormat == 0


def test_outer_contours_run_clockwise(tmp_path):
    font = truetype_of(opentype_cff({"A": [*box(10, 0, 100, 200), "endchar"]}), tmp_path).font
    assert points(font, "A")[0] == [(10, 0), (10, 200), (110, 200), (110, 0)]


def test_glyphs_that_repeat_others_become_components(tmp_path):
    font = truetype_of(opentype_cff({
        ".notdef": [*drop(0, 0), "endchar"],
        "both": [*box(300, 500, 40, 50), *drop(-280, -550), "endchar"],
        "drop": [*drop(0, 0), "endchar"],
        "dot": [*box(0, 0, 40, 50), "endchar"],
        "twice": [*box(0, 0, 40, 50), *box(0, 250, 40, 50), "endchar"],
        "nearly": [*drop(0, 0), *box(0, 100, 41, 50), "endchar"]}), tmp_path).font
    assert parts(font, "both") == [("drop", 20, 0), ("dot", 300, 500)]
    assert parts(font, "twice") == [("dot", 0, 0), ("dot", 0, 300)]
    assert not any(parts(font, name) for name in [".notdef", "drop", "dot", "nearly"])


def test_accented_letters_of_real_fonts_become_components(cantarell, charter):
    for font in cantarell.font, charter.font:
        assert parts(font, "Aacute")[0] == ("A", 0, 0)


@pytest.mark.parametrize("suffix", [".ttf", ".woff2"])
def test_overlaps_are_removed_or_flagged(tmp_path, suffix):
    source = opentype_cff({"cross": [*box(0, 100, 300, 50), *box(100, -150, 60, 300), "endchar"],
                           "moved": [*box(5, 100, 300, 50), *box(100, -150, 60, 300), "endchar"],
                           "apart": [*box(0, 0, 70, 50), *box(100, 0, 30, 300), "endchar"]})
    options = ["--outlines", "quadratic", "--no-hints"]
    glyphs = convert(source, tmp_path, *options, suffix=suffix).font["glyf"]
    assert glyphs["cross"].numberOfContours == 1
    assert not glyphs["cross"].flags[0] & OVERLAP_SIMPLE
    kept = convert(source, tmp_path, *options, "--keep-overlaps", suffix=suffix)
    # fontTools 4.38 refuses WOFF2's bitmap of these flags, so it is read back here.
    run("convert", kept.path, "-o", tmp_path / "back.ttf")
    glyphs = TTFont(tmp_path / "back.ttf")["glyf"]
    assert glyphs["cross"].flags[0] & OVERLAP_SIMPLE
    assert glyphs["moved"].components[0].flags & OVERLAP_COMPOUND
    assert not glyphs["apart"].flags[0] & OVERLAP_SIMPLE


def test_vertical_origins_move_into_vmtx(tmp_path):
    source = opentype_cff({"A": [*box(0, 0, 100, 700), "endchar"]})
    source.setupVerticalMetrics({".notdef": (1000, 0), "A": (900, 1)})
    source.setupVerticalHeader()
    source.setupVerticalOrigins({"A": 850}, 880)
    font = truetype_of(source, tmp_path).font
    assert "VORG" not in font
    assert font["vmtx"].metrics == {".notdef": (1000, 880), "A": (900, 150)}


def hinted_heights(path, letter, size):
    face = freetype.Face(str(path))
    face.set_pixel_sizes(size, size)
    face.load_char(letter, freetype.FT_LOAD_NO_AUTOHINT | freetype.FT_LOAD_PEDANTIC)
    heights = [y / 64 for _, y in face.glyph.outline.points]
    return min(heights), max(heights)


def test_hints_put_letters_on_the_pixel_grid(charter, tmp_path):
    plain = truetype_of(CHARTER, tmp_path)
    assert "unhinted" not in charter.notes + plain.notes
    for size in range(10, 17):
        assert hinted_heights(charter.path, "o", size) == hinted_heights(charter.path, "z", size)
        assert hinted_heights(charter.path, "o", size)[1] % 1 == 0
        assert hinted_heights(plain.path, "o", size) != hinted_heights(plain.path, "z", size)
    for name in [*string.ascii_letters, "Aacute"]:
        assert points(charter.font, name) == points(plain.font, name)
    assert charter.font["head"].modified == plain.font["head"].modified


def test_the_bytes_do_not_depend_on_the_threads(charter):
    assert run("convert", CHARTER, "--format", "ttf", "-o", "-", "-j1").stdout == \
        charter.path.read_bytes()


def test_a_font_without_letters_is_hinted_too(tmp_path):
    source = opentype_cff({"bar": [*box(0, 100, 300, 50), "endchar"]})
    assert "fpgm" in convert(source, tmp_path, suffix=".ttf").font


def test_a_note_says_why_a_font_is_unhinted(tmp_path):
    (tmp_path / "libttfautohint.so.1").touch()  # hides the installed one
    done = run("convert", CHARTER, "-o", tmp_path / "out.ttf",
               env={**os.environ, "LD_LIBRARY_PATH": str(tmp_path)})
    assert "unhinted: libttfautohint is not installed" in done.stderr
    assert "fpgm" not in TTFont(tmp_path / "out.ttf")
    restricted = opentype_cff({"A": [*drop(0, 0), "endchar"]})
    restricted.font["OS/2"].fsType = 2
    assert "unhinted: ttfautohint refused it" in convert(restricted, tmp_path, suffix=".ttf").notes


@pytest.mark.parametrize("suffix", [".woff", ".woff2"])
def test_web_fonts_hold_the_same_glyphs(charter, tmp_path, suffix):
    web = convert(CHARTER, tmp_path, "--outlines", "quadratic", suffix=suffix)
    assert web.font.sfntVersion == "\0\1\0\0"
    for name in charter.font.getGlyphOrder():
        assert web.font["glyf"][name].compile(web.font["glyf"], False) == \
            charter.font["glyf"][name].compile(charter.font["glyf"], False)
    if suffix == ".woff2":
        woff2.compress(charter.path, tmp_path / "peer.woff2")
        assert web.path.stat().st_size <= 1.01 * (tmp_path / "peer.woff2").stat().st_size


def test_quadratic_outlines_alone_choose_truetype(tmp_path):
    source = saved(opentype_cff({"A": [*drop(0, 0), "endchar"]}), tmp_path / "a.otf")
    report = json.loads(run("convert", source, "--outlines", "quadratic", "--json").stdout)
    report = report["fonts"][0]
    off_curve = points(TTFont(tmp_path / "a.ttf"), "A")[2].count(0)
    assert (report["format"], report["cubics"], report["quadratics"]) == ("ttf", 0, off_curve)


@pytest.mark.parametrize("name, kind", [("a.ttf", "cubic"), ("a.otf", "quadratic"),
                                        ("a.pfb", "quadratic")])
def test_contradictory_options_are_refused(tmp_path, name, kind):
    line = fails("convert", CHARTER, "-o", tmp_path / name, "--outlines", kind)
    assert f"cannot hold {kind} outlines" in line
    assert not list(tmp_path.iterdir())


def test_a_tolerance_finer_than_the_grid_is_never_passed_in_silence(tmp_path):
    source = opentype_cff({"A": [*box(0.5, 0.5, 100, 100), "endchar"]})
    notes = truetype_of(source, tmp_path, "-t", "0.3").notes
    assert "warning: TrueType has only whole numbers" in notes


def test_points_too_far_apart_are_refused(tmp_path):
    wide = [*box(-20000, 0, 9, 9), 20000, 0, "rmoveto", *box(20000, 0, 9, 9), "endchar"]
    source = opentype_cff({"A": wide})
    source.font.recalcBBoxes = False
    source = saved(source, tmp_path / "a.otf")
    assert "glyph 'A': its points lie too far" in fails("convert", source, "-o", tmp_path / "a.ttf")


@pytest.mark.parametrize("suffix", [".ttf", ".woff2"])
def test_a_font_of_blank_glyphs(suffix, tmp_path):
    source = tmp_path / "blank.otf"
    blank = TTFont(CANTARELL)
    for charstring in blank["CFF "].cff[0].CharStrings.values():
        charstring.setProgram(["endchar"])
    output = tmp_path / f"out{suffix}"
    run("convert", saved(blank, source), "-o", output, "--outlines", "quadratic")
    subprocess.run(["ots-sanitize", output], check=True, capture_output=True)
    assert TTFont(output)["hmtx"]["A"][0] == blank["hmtx"]["A"][0]
    run("diff", source, output)
