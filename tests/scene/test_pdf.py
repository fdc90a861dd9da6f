"""Pictures as PDF, read with poppler and Ghostscript."""
import io
import re
import subprocess

import pytest
from PIL import Image, ImageChops, ImageStat

from support import fonts
from support.color_fonts import opened
from support.command import FONTS, run

DEJAVU, CANTARELL = FONTS / "DejaVuSans.ttf", FONTS / "Cantarell-Regular.otf"


def poppler(*arguments):
    done = subprocess.run(list(map(str, arguments)), capture_output=True, check=True)
    assert not done.stderr
    return done.stdout


def assert_same_picture(pdf_path, png_path, page=1):
    """Poppler smooths edges coarsely, so it draws larger and the result is reduced."""
    drawn = poppler("pdftoppm", "-r", 4 * 72, "-aaVector", "no", "-f", page, "-l", page, pdf_path)
    theirs, ours = Image.open(io.BytesIO(drawn)).reduce(4), Image.open(png_path).convert("RGB")
    assert theirs.size == ours.size
    difference = ImageChops.difference(theirs, ours).convert("L")
    ink = ImageChops.invert(ours).convert("L")
    assert ImageStat.Stat(difference).sum[0] < 0.3 * ImageStat.Stat(ink).sum[0]
    assert difference.getextrema()[1] < 128


@pytest.mark.parametrize("command", [
    ["render", DEJAVU, "Hamburg\nسلام", "--waterfall=20,50", "--foreground=004080"],
    ["render", CANTARELL, "Oslo", "--font-size=80", "--foreground=ff000080", "--background=eee"],
    ["sheet", CANTARELL, "--text", "Rag&"],
    ["inspect", DEJAVU, "a"],
    ["diff", DEJAVU, DEJAVU],
    ["blend", f"{CANTARELL}@0", f"{CANTARELL}@1", "--at", "0.5", "--text", "ab"],
    ["fit", "points.txt"]], ids=lambda command: command[0])
def test_every_picture_can_be_a_pdf_of_curves(tmp_path, command):
    (tmp_path / "points.txt").write_text("".join(f"{x},{x * x % 7}\n" for x in range(9)))
    for name in "a.png", "a.PDF":
        run(*command, "-o", name, cwd=tmp_path)
    assert_same_picture(tmp_path / "a.PDF", tmp_path / "a.png")
    assert b"/Image" not in (tmp_path / "a.PDF").read_bytes()


def test_the_cross_reference_table_finds_every_object():
    """Readers mend a wrong table in silence."""
    file = run("render", DEJAVU, "abc", "--waterfall", "-O", "pdf").stdout
    table = file[int(file.split()[-2]):]
    offsets = re.findall(rb"(\d{10}) 00000 n \n", table)
    assert table.startswith(b"xref\n0 %d\n" % (len(offsets) + 1))
    for number, offset in enumerate(offsets, 1):
        assert file.startswith(b"%d 0 obj" % number, int(offset))
    for match in re.finditer(rb"/Length (\d+)>>\nstream\n", file):
        assert file.startswith(b"\nendstream", match.end() + int(match[1]))


def test_a_repeated_glyph_is_stored_once():
    file = run("render", DEJAVU, "@& " * 20, "--font-size=12", "-O", "pdf").stdout
    assert file.count(b"/Subtype/Form") == 2


def test_translucent_glyphs_do_not_darken_where_they_overlap(tmp_path):
    font = fonts.truetype({"A": fonts.glyph(fonts.rectangle(0, 0, 900, 700))})
    done = run("render", fonts.saved(font, tmp_path / "f.ttf"), "AA", "--font-size=100", "--ink",
               "--margin=0", "--foreground=00000066", "-O", "pdf")
    assert opened(done.stdout, "pdf").getcolors() == [(150 * 70, (153, 153, 153))]


def test_a_sheet_is_one_document(tmp_path):
    glyphs = {f"g{i}": fonts.glyph(fonts.circle(radius=50 + 40 * i)) for i in range(4)}
    font = fonts.saved(fonts.truetype(glyphs), tmp_path / "f.ttf")
    command = ["sheet", font, "--columns=2", "--rows=1"]
    assert not run(*command, "-o", tmp_path / "s.pdf").stderr
    run(*command, "-o", tmp_path / "s.png")
    assert re.search(rb"Pages: +3\n", poppler("pdfinfo", tmp_path / "s.pdf"))
    for page in 1, 2, 3:
        assert_same_picture(tmp_path / "s.pdf", tmp_path / f"s-{page}.png", page)
    run(*command, "--page=2", "-o", tmp_path / "second.pdf")
    assert_same_picture(tmp_path / "second.pdf", tmp_path / "s-2.png")


def test_a_fonts_name_stays_text_in_the_title(tmp_path):
    builder = fonts.truetype()
    name = "A) \\ >> (é"
    builder.setupNameTable({"familyName": name, "styleName": "Bold", "psName": "A"}, mac=False)
    run("sheet", fonts.saved(builder, tmp_path / "f.ttf"), "-o", tmp_path / "s.pdf")
    assert f" {name} Bold\n" in poppler("pdfinfo", tmp_path / "s.pdf").decode()
