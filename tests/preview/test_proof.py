"""`proof`, as Poppler draws it, against fonts of plain rectangles."""
import io
import re
import subprocess

import pytest
from PIL import Image, ImageChops, ImageOps

from support import fonts
from support.command import FONTS, fails, run

ARABIC = FONTS / "NotoNaskhArabic-Regular.ttf"
GUTTER_END = 132  # points from the left edge, where the first column starts
LETTERS = "abcdefghijklmnopqrstuvwxyz"


def proof(folder, *arguments):
    run("proof", *arguments, "-o", folder / "proof.pdf")
    return folder / "proof.pdf"


def facts(pdf):
    done = subprocess.run(["pdfinfo", pdf], capture_output=True, text=True, check=True)
    assert done.stderr == ""
    return dict(re.findall(r"(.*?): +(.*)", done.stdout))


def page(pdf, number, scale=2):
    png = subprocess.check_output(["pdftoppm", "-png", "-r", str(72 * scale), "-f", str(number),
                                   "-l", str(number), pdf])
    return Image.open(io.BytesIO(png)).convert("RGB")


def where(image, color):
    channels = ImageChops.difference(image, Image.new("RGB", image.size, color)).split()
    furthest = ImageChops.lighter(ImageChops.lighter(*channels[:2]), channels[2])
    return furthest.point(lambda value: 255 * (value < 3))


def heights(image, x):
    """The lengths of the black runs down one column of pixels. Captions are never black."""
    column = where(image, "black").crop((x, 0, x + 1, image.height)).tobytes()
    return [len(found) for found in re.findall(b"\xff+", column)]


def blocks(path, tall=500, features=""):
    """Each letter is a block of half an em, and `a` is `tall`."""
    def block(height):
        return fonts.glyph(fonts.rectangle(0, 0, 500, height))
    glyphs = {name: block(tall if name == "a" else 500) for name in LETTERS}
    font = fonts.truetype(glyphs | {"space": fonts.glyph(), "a.alt": block(1000)})
    font.setupCharacterMap({ord(c): c for c in LETTERS} | {0x20: "space"})
    if features:
        font.addOpenTypeFeatures(features)
    return fonts.saved(font, path)


def test_the_waterfall_has_true_sizes(tmp_path):
    pdf = proof(tmp_path, blocks(tmp_path / "a.ttf"), "--text=abc")
    assert facts(pdf)["Page size"].startswith("595 x 842")
    assert facts(pdf)["Pages"] == "4"
    sizes = [72, 60, 48, 36, 30, 24, 20, 18, 16, 14, 12, 11, 10, 9, 8, 7, 6]
    assert heights(page(pdf, 2), 2 * GUTTER_END + 2) == pytest.approx(
        [size for size in sizes], abs=1)


def test_a_feature_is_shown_off_and_on(tmp_path):
    font = blocks(tmp_path / "a.ttf", features="feature ss01 { sub a by a.alt; } ss01;")
    features = page(proof(tmp_path, font, "--text=b"), 4, 4)
    assert heights(features, 4 * GUTTER_END + 8) == pytest.approx([4 * 17], abs=1)
    grey = where(features, (140, 140, 140)).crop((4 * GUTTER_END + 8, 0, 4 * GUTTER_END + 9, 900))
    assert grey.histogram()[255] == pytest.approx(2 * 17, abs=2)


def test_joining_forms_are_not_forced_on_every_letter(tmp_path):
    """A lone letter has no final form, so `fina` changes nothing and gets no sample."""
    font = fonts.truetype({"beh": fonts.glyph(fonts.rectangle(0, 0, 500, 200)),
                           "beh.fina": fonts.glyph(fonts.rectangle(0, 0, 500, 1000))})
    font.setupCharacterMap({0x628: "beh"})
    font.addOpenTypeFeatures("""languagesystem arab dflt;
                                feature fina { sub beh by beh.fina; } fina;""")
    features = page(proof(tmp_path, fonts.saved(font, tmp_path / "a.ttf"), "--text=ب"), 4)
    assert where(features, "black").getbbox() is None


def test_two_fonts_stand_side_by_side(tmp_path):
    pdf = proof(tmp_path, blocks(tmp_path / "a.ttf"), blocks(tmp_path / "b.ttf", tall=750),
                "--text=a", "--paper=letter")
    assert facts(pdf)["Page size"].startswith("792 x 612")
    pages = [page(pdf, number + 1) for number in range(int(facts(pdf)["Pages"]))]
    waterfall, grid = pages[-3], pages[-1]
    assert heights(waterfall, 2 * GUTTER_END + 4)[0] == pytest.approx(48, abs=1)
    assert heights(waterfall, 2 * (GUTTER_END + 319) + 4)[0] == pytest.approx(72, abs=1)
    # Only the cell of `a`, the first in each column, is tinted.
    left, _, right, _ = where(grid, (252, 232, 238)).getbbox()
    assert (left / 2, right / 2) == pytest.approx((GUTTER_END, GUTTER_END + 319 + 293 / 9), abs=1)


def test_instances_grow_bolder(tmp_path):
    pdf = proof(tmp_path, FONTS / "Inter-roman.var.ttf", "--text=l")
    ink = ImageOps.invert(page(pdf, 4, 4).convert("L")).crop((4 * GUTTER_END, 540, 600, 1700))
    rows = [sum(ink.crop((0, y, ink.width, y + 1)).getdata()) / 255 for y in range(ink.height)]
    stems = [rows[(found.start() + found.end()) // 2]
             for found in re.finditer(b"\1{40,}", bytes(row > 0.5 for row in rows))]
    assert len(stems) >= 8 and all(a < b for a, b in zip(stems, stems[1:]))


def test_right_to_left_text_is_flush_right(tmp_path):
    left, _, right, _ = where(page(proof(tmp_path, ARABIC, "--text=باب"), 2), "black").getbbox()
    assert right / 2 == pytest.approx(595 - 48, abs=6) and left / 2 > 400


def test_several_fonts_follow_a_page_of_styles(tmp_path):
    font = blocks(tmp_path / "a.ttf")
    assert facts(proof(tmp_path, font, font, font, "--text=a"))["Pages"] == "13"
    assert facts(proof(tmp_path, font, font, "--separate", "--text=a"))["Pages"] == "9"


def test_fonts_with_little_in_them(tmp_path):
    empty = fonts.truetype({"blank": fonts.glyph()})
    empty.setupCharacterMap({})
    assert facts(proof(tmp_path, fonts.saved(empty, tmp_path / "a.ttf")))["Pages"] == "4"
    assert int(facts(proof(tmp_path, FONTS / "c0648bt_.pfb"))["Pages"]) > 4


def test_errors_and_notes(tmp_path):
    font = blocks(tmp_path / "a.ttf")
    assert ".pdf" in fails("proof", font, "-o", tmp_path / "a.png")
    assert "-o" in fails("proof", font)
    assert "20000" in fails("proof", font, "--text", "a" * 20001, "-o", "-")
    assert "U+0416" in run("proof", font, "--text=aЖ", "-o", "-").stderr
    assert run("proof", font, "-o", "-").stdout == run("proof", font, "-o", "-").stdout
