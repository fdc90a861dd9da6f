"""The PNG glyphs of CBDT and sbix."""
import json

import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from support import fonts
from support.color_fonts import (RED, Line, blank_font, cbdt_font, fill, painted, png, sbix_table,
                                 solid)
from support.command import fails, run

WHITE, BLACK, GREEN = (255, 255, 255), (0, 0, 0), (0, 160, 0)


def plain(color, side=40):
    return Image.new("RGB", (side, side), color)


def quarters():
    """Red and blue above; green at 40% and nothing below."""
    image = Image.new("RGBA", (2, 2))
    image.putdata([(255, 0, 0, 255), (0, 0, 255, 255), (0, 255, 0, 102), (0, 0, 0, 0)])
    return image.resize((40, 40), Image.NEAREST)


def assert_quarters(line, name, left, bottom):
    points = [(105, 305), (305, 305), (105, 105), (305, 105), (-25, 305), (105, 425)]
    colors = [(255, 0, 0), (0, 0, 255), (153, 255, 153), WHITE, WHITE, WHITE]
    for (x, y), color in zip(points, colors):
        assert line.at(name, left + x, bottom + y) == pytest.approx(color, abs=2), (x, y)


def sbix_font(path, strikes, flags=1, **outlines):
    builder = blank_font("ABC", **outlines)
    table = sbix_table(len(builder.font.getGlyphOrder()), strikes, flags)
    fonts.set_raw_table(builder.font, "sbix", table)
    return fonts.saved(builder, path)


@pytest.mark.parametrize("index_format, image_format, kind", [
    (1, 17, "png"), (2, 19, "png"), (3, 18, "png"), (4, 17, "png"), (5, 19, "png"),
    (1, 17, "svg"), (1, 17, "pdf")])
def test_cbdt(tmp_path, index_format, image_format, kind):
    font = cbdt_font([plain(GREEN), quarters()], index_format, image_format)
    line = Line(fonts.saved(font, tmp_path / "f.ttf"), ["A", "B", "dot"], kind=kind)
    assert not line.notes and line.image.width == 300
    assert (line.at("A", 305, 405), line.at("dot", 305, 405)) == (GREEN, WHITE)
    assert_quarters(line, "B", 100, 200)


def test_images_are_exact_at_their_size_and_averaged_below_it(tmp_path):
    checks = Image.new("RGB", (40, 40))
    checks.putdata([(255 * ((x + y) % 2), 6 * x, 6 * y) for y in range(40) for x in range(40)])
    font = fonts.saved(cbdt_font([checks]), tmp_path / "f.ttf")
    assert Line(font, "A", "--ink").image.tobytes() == checks.tobytes()
    half = Line(font, "A", "--ink", "--font-size=50").image
    assert list(half.tobytes()) == pytest.approx(list(checks.reduce(2).tobytes()), abs=1)


def test_a_font_without_outlines(tmp_path):
    font = fonts.saved(cbdt_font([plain(GREEN), quarters()]), tmp_path / "f.ttf")
    facts = json.loads(run("info", font, "--json").stdout)
    assert (facts["outlines"], facts["units_per_em"]) == ("none", 1000)
    assert facts["color_glyphs"]["cbdt"] == 2
    assert b"2 CBDT glyphs" in run("info", font).stdout
    run("sheet", font, "--font-size=100", "-d", tmp_path)
    assert (1600, GREEN) in Image.open(tmp_path / "00001-A.png").getcolors()
    assert Line(font, [".notdef"]).at(".notdef", 95, 355) == BLACK
    for command in ["convert", font], ["inspect", font, "A", "-o", "-"], ["diff", font, font]:
        assert "no outlines, only bitmaps" in fails(*command)


def test_sbix_is_placed_from_the_corner_of_the_glyphs_box(tmp_path):
    image = (10, 5, b"png ", png(quarters()))
    font = sbix_font(tmp_path / "f.ttf", {100: {1: image, 2: image, 3: (0, 0, b"dupe", b"\0\1")}},
                     B=fonts.glyph([(200, 100, fonts.ON)], [(900, 700, fonts.ON)]))
    line = Line(font, "ABC")
    for name, corner in {"A": (100, 50), "B": (300, 150), "C": (100, 50)}.items():
        assert_quarters(line, name, *corner)


def test_sbix_needs_no_outlines(tmp_path):
    path = sbix_font(tmp_path / "f.ttf", {100: {1: (10, 5, b"png ", png(quarters()))}})
    font = TTFont(path, recalcBBoxes=False)
    del font["glyf"], font["loca"]
    assert_quarters(Line(fonts.saved(font, tmp_path / "bare.ttf"), "A"), "A", 100, 50)


@pytest.mark.parametrize("flags, color", [(1, GREEN), (3, BLACK)])
def test_sbix_may_ask_for_the_outline_too(tmp_path, flags, color):
    font = sbix_font(tmp_path / "f.ttf", {100: {1: (0, 0, b"png ", png(plain(GREEN)))}}, flags,
                     A=fonts.glyph(fonts.rectangle(0, 0, 200, 200)))
    line = Line(font, "A")
    assert (line.at("A", 105, 105), line.at("A", 305, 305)) == (color, GREEN)


def test_each_size_takes_the_next_strike_up(tmp_path):
    colors = {60: (0, 0, 255), 20: (255, 0, 0), 40: GREEN}
    font = sbix_font(tmp_path / "f.ttf", {ppem: {1: (0, 0, b"png ", png(plain(color, ppem // 2)))}
                                          for ppem, color in colors.items()})

    def shown(*options, **named):
        found = {color for _, color in Line(font, "A", *options, **named).image.getcolors(9999)}
        return {ppem for ppem, color in colors.items() if color in found}
    assert [shown(f"--font-size={size}") for size in (20, 21, 99)] == [{20}, {40}, {60}]
    assert shown("--waterfall=12,50") == {20, 60}
    assert shown("--font-size=20", kind="pdf") == {60}


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "I;16"])
def test_every_kind_of_png(tmp_path, mode):
    color, expected = {"1": (0, BLACK), "L": (90, (90,) * 3), "LA": ((0, 51), (204,) * 3),
                       "P": (GREEN, GREEN), "I;16": (90 * 257, (90,) * 3)}[mode]
    image = png(Image.new(mode, (40, 40), color))
    assert Line(sbix_font(tmp_path / "f.ttf", {100: {1: (0, 0, b"png ", image)}}), "A").at(
        "A", 205, 205) == expected


@pytest.mark.parametrize("kind, data, cause", [
    (b"jpg ", b"\xff\xd8", "not a PNG"), (b"png ", png(quarters())[:60], "PNG is damaged"),
    (b"png ", png(Image.new("1", (2049, 1))), "limit is 2048"), (b"dupe", b"\0\1", "damaged"),
    (b"dupe", b"\x70\0", "damaged")], ids=range(5))
def test_other_images_show_as_boxes(tmp_path, kind, data, cause):
    line = Line(sbix_font(tmp_path / "f.ttf", {100: {1: (0, 0, kind, data)}}), "A")
    assert cause in line.notes and line.at("A", 95, 355) == BLACK


def test_info_counts_the_glyphs_of_each_format(tmp_path):
    dot = fill("dot", solid(RED))
    builder = painted({"A": [("dot", RED)], "B": fill("left", dot), "C": fill("low", dot)})
    fonts.set_raw_table(builder.font, "sbix", sbix_table(9, {20: {1: (0, 0, b"png ", b"?")}}))
    font = fonts.saved(builder, tmp_path / "f.ttf")
    facts = json.loads(run("info", font, "--json").stdout)
    assert facts["color_glyphs"] == {"colr_v0": 1, "colr_v1": 2, "cbdt": 0, "sbix": 1, "svg": 0}
    assert facts["palettes"] == 2
    text = run("info", font).stdout
    assert b"1 COLRv0 glyph, 2 COLRv1 glyphs, 1 sbix glyph, 2 palettes\n" in text
