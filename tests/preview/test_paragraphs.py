"""`render --width`, against lines broken by hand, hb-shape and fonts of plain rectangles."""
import io
import json
import subprocess

import pytest
from PIL import Image, ImageOps

from support import fonts
from support.command import FONTS, fails, run

DEJAVU = FONTS / "DejaVuSans.ttf"
ARABIC = FONTS / "NotoNaskhArabic-Regular.ttf"


def picture(font, text, *arguments):
    done = run("render", font, text, "--font-size=20", "-o", "-", *arguments)
    return Image.open(io.BytesIO(done.stdout))


@pytest.fixture(name="squares", scope="module")
def squares_fixture(tmp_path_factory):
    """Every character is 10 pixels wide at 20, and has ink in the first 8 but for the space."""
    characters = {ord(c): "box" for c in "A-漢「。\U0001F9E0"} | {0x20: "space", 0xA0: "space"}
    font = fonts.truetype({"box": fonts.glyph(fonts.rectangle(0, 0, 400, 400)),
                           "space": fonts.glyph()}, advances={"box": 500, "space": 500})
    font.setupCharacterMap(characters)
    return fonts.saved(font, tmp_path_factory.mktemp("fonts") / "squares.ttf")


def runs(values):
    """Where each run of values that are not 0 starts."""
    return [i for i, value in enumerate(values) if value and not (i and values[i - 1])]


def starts(font, text, width, *arguments):
    """For each line, the columns at which its boxes start."""
    ink = ImageOps.invert(picture(font, text, f"--width={width}", "--margin=0", *arguments))
    assert ink.width == width
    rows = [list(ink.crop((0, y, width, y + 1)).getdata()) for y in range(ink.height)]
    return [runs(rows[y]) for y in runs([any(row) for row in rows])]


@pytest.mark.parametrize("text, lines", [
    ("AA AA AA", [[0, 10, 30, 40], [0, 10]]),
    ("AAAAA    A", [[0, 10, 20, 30, 40], [0]]),
    ("AA-AAA", [[0, 10, 20], [0, 10, 20]]),
    ("A AA\u00a0AA", [[0], [0, 10, 30, 40]]),
    ("AAA\u00adAAA", [[0, 10, 20, 30], [0, 10, 20]]),
    ("A AAA\u00adAA", [[0], [0, 10, 20, 30, 40]]),
    ("AAAAAAA", [[0, 10, 20, 30, 40], [0, 10]]),
    ("  AA AA", [[20, 30], [0, 10]]),
    ("A\nAAA AAA", [[0], [0, 10, 20], [0, 10, 20]]),
    ("漢漢漢漢漢漢", [[0, 10, 20, 30, 40], [0]]),
    ("漢漢漢漢漢。", [[0, 10, 20, 30], [0, 10]]),
    ("漢漢漢漢「漢", [[0, 10, 20, 30], [0, 10]]),
    ("AA " + "\U0001F9E0" * 3, [[0, 10, 30, 40], [0]]),
])
def test_lines_break_where_unicode_allows(squares, text, lines):
    assert starts(squares, text, 50) == lines


@pytest.mark.parametrize("align, lines", [
    ("start", [[0, 20, 40], [0, 10]]), ("left", [[0, 20, 40], [0, 10]]),
    ("end", [[12, 32, 52], [42, 52]]), ("right", [[12, 32, 52], [42, 52]]),
    ("center", [[6, 26, 46], [21, 31]]), ("justify", [[0, 26, 52], [0, 10]]),
])
def test_alignment(squares, align, lines):
    assert starts(squares, "A A A AA", 62, "--align", align) == lines


def test_ideographs_are_justified_between_them(squares):
    assert starts(squares, "漢" * 5, 46, "--align=justify") == [[0, 12, 24, 36], [0]]


def test_a_cluster_wider_than_the_line_stands_alone(squares):
    assert starts(squares, "AA", 9) == [[0], [0]]


@pytest.mark.parametrize("font, lines, width", [
    (DEJAVU, ["שלום עולם abc", "def שלום עולם"], 190),
    (DEJAVU, ["one two שלום", "עולם three four"], 190),
    (ARABIC, ["الحرف الجميل يخدم", "القارئ ولا يشغله"], 190),
])
def test_each_line_is_in_visual_order(font, lines, width):
    direction = "--direction=ltr" if lines[0].startswith("one") else "--direction=rtl"
    wrapped = picture(font, " ".join(lines), f"--width={width}")
    assert wrapped.tobytes() == picture(font, "\n".join(lines), "--width=190", direction).tobytes()
    assert wrapped.height == picture(font, "\n".join(lines)).height


def test_a_line_fits_exactly_when_hb_shape_says_so():
    text = "AVATAR office Wäffle"
    shaped = json.loads(subprocess.check_output(["hb-shape", "-O", "json", DEJAVU, text]))
    length = sum(glyph["ax"] for glyph in shaped) * 20 / 2048 + 32
    one_line = picture(DEJAVU, text).height
    assert picture(DEJAVU, text, f"--width={length + 0.01}").height == one_line
    assert picture(DEJAVU, text, f"--width={length - 0.01}").height > one_line


def test_vertical_text_and_waterfalls_keep_the_width(squares):
    columns = picture(squares, "漢" * 9, "--width=132", "--direction=ttb")
    assert columns.height == 132
    assert columns.width > picture(squares, "漢" * 9, "--direction=ttb").width
    assert picture(squares, "AAA " * 20, "--width=300", "--waterfall=10,20,30").width == 300


def test_what_cannot_be_wrapped_is_refused():
    assert "no room" in fails("render", DEJAVU, "a", "--width=30", "-o", "-")
    assert "list of glyphs" in fails("render", DEJAVU, "a", "--width=99", "--glyphs", "-o", "-")
    assert "width" in fails("render", DEJAVU, "a", "--align=justify", "-o", "-")
