"""`render`, against hb-view, hb-shape, librsvg and fonts of plain rectangles."""
import io
import os
import subprocess

import pytest
from PIL import Image, ImageChops, ImageFilter, ImageOps, ImageStat

from support import fonts
from support.command import FONTS, fails, run

DEJAVU = FONTS / "DejaVuSans.ttf"
ARABIC = FONTS / "NotoNaskhArabic-Regular.ttf"
DEVANAGARI = FONTS / "NotoSerifDevanagari-Regular.ttf"


def opened(png):
    return Image.open(io.BytesIO(png))


def file_of(font, *arguments, **options):
    return run("render", font, "--font-size=100", "-o", "-", *arguments, **options).stdout


def picture(font, *arguments):
    return opened(file_of(font, *arguments))


def ink(image):
    return ImageOps.invert(image.convert("L"))


def cropped_ink(image):
    return ink(image).crop(ink(image).getbbox())


def area(image):
    return ImageStat.Stat(ink(image)).sum[0] / 255


def tool(*command, **options):
    return subprocess.run(list(map(str, command)), capture_output=True, check=True,
                          **options).stdout


def assert_alike(ours, theirs):
    """Equal but for the pixel or so by which another renderer's rounding moves things."""
    assert abs(ours.width - theirs.width) <= 2 and abs(ours.height - theirs.height) <= 2
    assert area(ours) == pytest.approx(area(theirs), rel=0.02)
    for one, other in (ours, theirs), (theirs, ours):
        near = ink(other).crop((0, 0, *one.size)).filter(ImageFilter.MaxFilter(5))
        assert ImageChops.subtract(ink(one), near).getextrema()[1] < 128


@pytest.fixture(name="blocks")
def blocks_fixture(tmp_path):
    """A fills its advance, B is A mirrored and overhangs, and C reaches far out of its line."""
    block = fonts.rectangle(0, 0, 605, 500)
    return fonts.saved(fonts.truetype({
        "A": fonts.glyph(block), "B": fonts.glyph(fonts.rectangle(-200, 0, 600, 500)[::-1]),
        "C": fonts.glyph(fonts.rectangle(-1000, -900, 2000, 1600))},
        advances={"A": 605}), tmp_path / "blocks.ttf")


@pytest.mark.parametrize("font, text, options", [
    (DEJAVU, "AVATAR office Wäffle", []),
    (DEJAVU, "AVATAR office", ["--features=-kern,-liga"]),
    (DEJAVU, "AVAVAV", ["--features=kern[0:3]=0"]),
    (DEJAVU, "one\n\nthree", ["--line-space=30", "--margin=5,10,40"]),
    (DEJAVU, "бб", ["--language=sr"]),
    (DEJAVU, "abc", ["--direction=rtl"]),
    (DEJAVU, "abc\nde", ["--direction=ttb"]),
    (DEJAVU, "abc", ["--direction=btt"]),
    (DEJAVU, "wide", ["--font-size=150,60"]),
    (ARABIC, "مرحبا بالعالم", []),
    (ARABIC, "مرحبا", ["--script=Latn", "--direction=rtl"]),
    (ARABIC, "مرحبا", ["--script=arabic"]),
    (DEVANAGARI, " हिन्दी क्षत्रिय ", []),
    (FONTS / "Cantarell-Regular.otf", "Hamburg", []),
    (FONTS / "Inter-roman.var.ttf", "Hamburg", ["--variations=wght=850"]),
])
def test_matches_hb_view(font, text, options):
    theirs = tool("hb-view", "--font-size=100", "-O", "png", *options, font, text)
    assert_alike(picture(font, text, *options), opened(theirs))


def test_defaults_are_hb_views(blocks):
    image = opened(run("render", blocks, "A").stdout)
    assert image.size == (155 + 32, 256 + 32)
    assert ink(image).getextrema() == (0, 255)
    assert picture(blocks, "A", "--font-size=upem", "--margin=0").size == (605, 1000)


@pytest.mark.parametrize("margin, size", [
    ("1", (63, 102)), ("1,2", (65, 102)), ("1 2 3", (65, 104)), ("1,2,3,4", (67, 104))])
def test_margins_follow_css(blocks, margin, size):
    assert picture(blocks, "A", "--margin", margin).size == size


def test_ink_is_never_clipped(blocks):
    assert area(picture(blocks, "C", "--margin=0")) == 300 * 250
    assert area(picture(blocks, "C", "--margin=0", "--direction=ttb")) == 300 * 250
    assert picture(blocks, "A", "--margin=0", "--ink").size == (61, 50)


@pytest.mark.parametrize("text, width", [("AA", 121), ("AB", 120.5)])
def test_neighbours_are_neither_seamed_nor_darkened(blocks, text, width):
    image = picture(blocks, text, "--ink", "--margin=0", "--foreground=00000066")
    assert image.crop((0, 0, int(width), 50)).getextrema() == (153, 153)


def test_touching_lines_are_one_shape(blocks):
    image = picture(blocks, "A\nA", "--ink", "--margin=0", "--line-space=-70",
                    "--foreground=0006")
    assert image.crop((0, 0, 60, 80)).getextrema() == (153, 153)


def test_colours(blocks):
    image = picture(blocks, "A", "--foreground=#f80", "--background=102030")
    assert image.getpixel((0, 0)) == (16, 32, 48) and image.getpixel((30, 80)) == (255, 136, 0)
    for clear in "transparent", "00000000":
        image = picture(blocks, "A", "--foreground=ff8800", "--background", clear)
        assert image.getpixel((0, 0))[3] == 0 and image.getpixel((76, 80)) == (255, 136, 0, 128)


def test_mixed_directions_are_in_visual_order():
    expected = "a,space,parenleft,uni05D3,uni05D2,space,one,two,space,uni05D1,uni05D0,parenright"
    assert file_of(DEJAVU, "a (אב 12 גד)", "--features=-kern") == file_of(DEJAVU, "--glyphs",
                                                                          expected)


def test_each_script_of_a_line_is_shaped_as_itself():
    alone, mixed = (cropped_ink(picture(DEJAVU, text)) for text in ("سلام", "سلام    i"))
    assert_alike(ImageOps.invert(mixed.crop((mixed.width - alone.width, 0, *mixed.size))),
                 ImageOps.invert(alone))


def test_right_to_left_lines_end_at_the_right():
    image = ink(picture(DEJAVU, "א\nאאאאא"))
    assert image.crop((0, 0, image.width, image.height // 2)).getbbox()[0] > image.width * 0.7


@pytest.mark.parametrize("flags", [[], ["--no-glyph-names"], ["--ned"],
                                   ["--show-extents", "--show-flags"]])
def test_glyphs_take_hb_shapes_output(flags):
    text = "हिन्दी कुर्क"
    listed = tool("hb-shape", *flags, DEVANAGARI, text)
    assert file_of(DEVANAGARI, "--glyphs", "--ink", input=listed) == file_of(DEVANAGARI, text,
                                                                             "--ink")


def test_all_ways_to_give_text_agree(tmp_path):
    text = "Aé\n€😀"
    expected = file_of(DEJAVU, text)
    assert file_of(DEJAVU, "--text", text) == expected
    assert file_of(DEJAVU, "-u", "U+41,e9 0A \\u20AC;0x1F600") == expected
    assert file_of(DEJAVU, input=text.encode()) == expected
    assert file_of(DEJAVU, text.replace("\n", "\u2028")) == expected
    for encoding in "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32":
        (tmp_path / "text").write_bytes((text + "\n").replace("\n", "\r\n").encode(encoding))
        assert file_of(DEJAVU, "--text-file", tmp_path / "text") == expected


def test_waterfall_repeats_the_text(blocks):
    image = picture(blocks, "A", "--waterfall", "20,40,100", "--margin=0")
    text = image.crop((image.width - 61, 0, *image.size))
    assert area(text) == pytest.approx(0.605 * 0.5 * (20 ** 2 + 40 ** 2 + 100 ** 2), abs=1)
    assert area(image) > area(text) + 20, "the sizes are labelled"
    assert file_of(blocks, "--waterfall", "A") == file_of(
        blocks, "A", "--waterfall=8,9,10,11,12,14,16,18,24,36,48,72")


def test_a_right_to_left_waterfall_is_flush_right(blocks):
    image = picture(blocks, "A", "--waterfall=20,40,100", "--margin=0", "--direction=rtl")
    text = ink(image.crop((0, 0, 61, image.height)))
    rows = [text.crop((0, y, 61, y + 1)).getbbox() for y in range(text.height)]
    assert {(row[0], row[2]) for row in rows if row} == {(48, 61), (36, 61), (0, 61)}
    assert ink(image).getbbox()[2] > 71, "the labels are on the right"


def test_a_column_is_centred_whatever_vhea_says(tmp_path):
    font = fonts.truetype({"A": fonts.glyph(fonts.rectangle(0, 0, 1000, 800))},
                          advances={"A": 1000})
    font.setupVerticalMetrics(dict.fromkeys(font.font.getGlyphOrder(), (1000, 0)))
    font.setupVerticalHeader(ascent=880, descent=-120)
    image = picture(fonts.saved(font, tmp_path / "f.ttf"), "A", "--direction=ttb")
    assert (image.width, ink(image).getbbox()[::2]) == (132, (16, 116))


def test_colour_layers_stack(tmp_path):
    font = fonts.colour_font(tmp_path / "v0.ttf", [("wide", 0), ("half", 1), ("thin", 0xFFFF)])
    done = run("render", font, "A", "--font-size=100", "--ink", "--margin=0")
    assert [opened(done.stdout).getpixel((x, 25)) for x in (10, 30, 50)] == [
        (255, 0, 0), (153, 0, 102), (0, 0, 0)]
    assert done.stderr == ""


def test_missing_characters_are_named_once():
    note = run("render", DEJAVU, "a明\u200d明\t\u2003b\ufe0f\x1b", "--font-size=9").stderr
    assert note.endswith("no glyph for U+001B, U+660E (明)\n")
    many = "".join(map(chr, range(0x4E00, 0x4E20)))
    assert run("render", DEJAVU, many, "--font-size=9").stderr.endswith("and 12 more\n")
    assert not run("render", DEJAVU, many, "--font-size=9", "-q").stderr


def test_type_1_is_kerned():
    font = FONTS / "c0648bt_.pfb"
    metrics = font.with_suffix(".afm").read_text(encoding="latin-1")
    amount = int(metrics.split("KPX A V ")[1].split()[0])
    kerned, plain = (picture(font, "AV", "--font-size=1000", *options)
                     for options in ([], ["--features=-kern"]))
    assert kerned.width - plain.width == amount < 0


def test_svg_shows_the_same(tmp_path):
    arguments = [ARABIC, "مرحبا\nبالعالم", "--waterfall=30,80", "--foreground=004080"]
    run("render", *arguments, "-o", tmp_path / "text.SVG")
    assert_alike(picture(*arguments), opened(tool("rsvg-convert", tmp_path / "text.SVG")))
    assert file_of(*arguments, "-O", "svg") == (tmp_path / "text.SVG").read_bytes()


def test_vector_unit_and_locale_change_nothing():
    plain = {**os.environ, "RECURVE_VECTOR": "portable", "LANG": "sr_RS.UTF-8"}
    assert file_of(DEJAVU, "б@ç&", env=plain) == file_of(DEJAVU, "б@ç&")


def test_blank_text_gives_a_blank_line(blocks):
    assert "the text is empty" in run("render", blocks, input=b"\n").stderr
    assert picture(blocks, "").size == (32, 132)
    assert picture(blocks, "", "--ink", "--margin=0").size == (1, 1)


@pytest.mark.parametrize("arguments, words", [
    (["A", "--font-size=20000"], "100 million"),
    (["A" * 500], "65535 a side"),
    (["A", "--font-size=1e8", "--ink"], "limit"),
    (["A", "--margin=1e300"], "limit"),
    (["A", "--font-size=0"], "above 0"),
    (["A", "--margin=-1"], "--margin"),
    (["A", "--foreground=red"], "RRGGBB"),
    (["A", "--features=kern,=3"], "'=3'"),
    (["A", "--direction=banana"], "ltr, rtl"),
    (["A", "--script=?"], "four-letter"),
    (["A", "--script=Latin"], "four-letter"),
    (["A", "--language=?"], "language"),
    (["A", "-O", "eps"], "png or svg"),
    (["A", "--text=B"], "only once"),
    ([os.fsdecode(b"caf\xe9")], "UTF-8"),
    (["--unicodes=D800"], "D800"),
    (["--unicodes=41,zz"], "zz"),
    (["--glyphs", "A,nonesuch"], "nonesuch"),
    (["--glyphs", "70000"], "glyphs 0 to"),
    (["--glyphs", "A+x"], "A+x"),
    (["--text-file=/nonexistent"], "/nonexistent"),
])
def test_bad_input_leaves_the_old_picture(tmp_path, arguments, words):
    output = tmp_path / "old.png"
    output.write_bytes(b"old")
    assert words in fails("render", DEJAVU, *arguments, "-o", output)
    assert output.read_bytes() == b"old"


def test_the_text_file_is_never_overwritten(tmp_path):
    text = tmp_path / "text.png"
    text.write_text("A")
    assert "overwrite" in fails("render", DEJAVU, "--text-file", text, "-o", text)
