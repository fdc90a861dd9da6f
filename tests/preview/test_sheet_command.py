import io
import re
import struct

import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont
from PIL import Image, ImageOps, ImageStat
from support import figures, fonts
from support.command import FONTS, fails, run

DEJAVU = FONTS / "DejaVuSans.ttf"
NASKH = FONTS / "NotoNaskhArabic-Regular.ttf"
INK = "#1c1c1c"


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def ink_of(path):
    return ImageOps.invert(Image.open(path).convert("L"))


def bars(tmp_path, boxes, **options):
    glyphs = {name: fonts.glyph(fonts.rectangle(*box)) for name, box in boxes.items()}
    return fonts.saved(fonts.truetype(glyphs, **options), tmp_path / "bars.ttf")


def test_pages_hold_every_glyph_with_its_labels(tmp_path):
    font = TTFont(NASKH)
    order = font.getGlyphOrder()
    page_count = -(-len(order) // 256)
    done = run("sheet", NASKH, "-o", tmp_path / "s.svg")
    assert names_in(tmp_path) == [f"s-{page + 1}.svg" for page in range(page_count)]
    assert f"s-1.svg to {tmp_path}/s-{page_count}.svg" in done.stderr
    words = [word for name in names_in(tmp_path) for word in figures.labels(tmp_path / name)]
    assert f"Page 2 of {page_count}" in words
    places = [i for i, word in enumerate(words) if word.isdigit()]
    assert [int(words[i]) for i in places] == list(range(len(order)))
    code_points = font["cmap"].buildReversed()
    for name, place in zip(order, places):
        assert re.fullmatch(re.escape(words[place - 1]).replace("…", ".+"), name)
        if name in code_points:
            more = "*" * (len(code_points[name]) > 1)
            assert words[place + 1] == f"U+{min(code_points[name]):04X}{more}"


@pytest.mark.parametrize("name", ["DejaVuSans.ttf", "Cantarell-Regular.otf", "c0648bt_.pfb"])
def test_png_and_svg_show_the_same(tmp_path, name):
    for output in "s.png", "s.SVG":
        assert not run("sheet", FONTS / name, "-u", "20-46", "-o", tmp_path / output).stderr
    figures.assert_same_picture(tmp_path / "s.SVG", tmp_path / "s.png")


def test_outsize_glyphs_stay_in_their_cells(tmp_path):
    boxes = {"wide": (-9000, 0, 9000, 500), "tall": (0, -8000, 300, 9000),
             "high": (0, 20000, 300, 20300), "low": (-7000, -9000, -6700, -8700)}
    picture = tmp_path / "s.svg"
    run("sheet", bars(tmp_path, boxes), "--gids", "1-", "--columns", 2, "-o", picture)

    def corners(shape):
        return [point for _, points in shape for point in points]

    rules = [corners(shape) for shape in figures.shapes(picture, fill="#dadada")[:6]]
    tops, lefts = [rule[0][1] for rule in rules[:3]], [rule[0][0] for rule in rules[3:]]
    drawn = figures.shapes(picture, fill=INK)
    assert len(drawn) == len(boxes)
    for i, shape in enumerate(drawn):
        for x, y in corners(shape):
            assert lefts[i % 2] < x < lefts[i % 2 + 1] and tops[i // 2] < y < tops[i // 2 + 1] - 30
    assert sum(word.endswith("%") for word in figures.labels(picture)) == 2


def test_a_picture_of_a_glyph_has_its_true_area(tmp_path):
    run("sheet", DEJAVU, "--text", "gO&ĵ", "--font-size", 100, "-d", tmp_path / "made")
    font = TTFont(DEJAVU)
    assert len(names_in(tmp_path / "made")) == 4
    for name in "g", "O", "ampersand", "jcircumflex":
        pen = AreaPen(font.getGlyphSet())
        font.getGlyphSet()[name].draw(pen)
        ink = ink_of(tmp_path / "made" / f"{font.getGlyphID(name):05}-{name}.png")
        area = ImageStat.Stat(ink).sum[0] / 255
        assert area == pytest.approx(abs(pen.value) * (100 / 2048) ** 2, rel=0.003)


def test_a_picture_of_a_glyph_spans_its_metrics_and_its_ink(tmp_path):
    font = bars(tmp_path, {"plain": (100, 0, 200, 700), "beyond": (-500, -600, 900, 1200)})
    run("sheet", font, "--font-size", 80, "-d", tmp_path)
    plain, beyond = ink_of(tmp_path / "00001-plain.png"), ink_of(tmp_path / "00002-beyond.png")
    assert (plain.size, plain.getbbox()) == ((68, 100), (18, 18, 26, 74))
    assert (beyond.size, beyond.getbbox()) == ((132, 164), (10, 10, 122, 154))


def test_file_names_are_safe_and_distinct_in_any_case(tmp_path):
    names = ["a", "A", "../up", "a/b", "con", "..", "-rf", "x" * 60]
    run("sheet", bars(tmp_path, dict.fromkeys(names, (0, 0, 9, 9))), "-d", tmp_path / "made")
    made = names_in(tmp_path / "made")
    assert len({name.lower() for name in made}) == len(names) + 1
    assert all(re.fullmatch(r"\d{5}-[\w.]+\.png", name) for name in made)
    assert names_in(tmp_path) == ["bars.ttf", "made"]


def test_a_family_name_stays_text_and_legible(tmp_path):
    for family, title in ('A<b>&"c', 'A<b>&"c Regular'), ("明朝", "Mincho"):
        font = fonts.truetype(family=family)
        font.font["name"].setName("Mincho", 6, 3, 1, 0x409)
        run("sheet", fonts.saved(font, tmp_path / "f.ttf"), "-o", tmp_path / "s.svg")
        assert figures.labels(tmp_path / "s.svg")[0] == title


def test_threads_and_single_pages_give_the_same_bytes(tmp_path):
    small = ["--gids", "0-299", "--font-size", 20, "--columns", 10, "--rows", 10, "-q"]
    for jobs in 1, 3:
        assert not run("sheet", DEJAVU, *small, "-j", jobs, "-o", tmp_path / f"{jobs}.png").stderr
    for page in 1, 2, 3:
        alone = run("sheet", DEJAVU, *small, "--page", page, "-o", "-").stdout
        assert Image.open(io.BytesIO(alone)).format == "PNG"
        assert {(tmp_path / f"{jobs}-{page}.png").read_bytes() for jobs in (1, 3)} == {alone}


def test_a_missing_character_is_named(tmp_path):
    assert "U+4E00" in run("sheet", DEJAVU, "--text", "a一", "-o", tmp_path / "s.png").stderr


def test_colour_glyphs_are_measured_and_drawn_by_their_layers(tmp_path):
    font = fonts.colour_font(tmp_path / "f.ttf", [("wide", 0), ("half", 1), ("thin", 0xFFFF)])
    assert not run("sheet", font, "--font-size", 200, "-d", tmp_path).stderr
    alone = Image.open(tmp_path / "00001-A.png")
    assert [alone.getpixel((25 + x, 150)) for x in (20, 60, 100)] == [
        (255, 0, 0), (153, 0, 102), (0, 0, 0)]
    assert Image.open(tmp_path / "00002-wide.png").mode == "L"
    for output in "s.png", "s.svg":
        run("sheet", font, "--font-size", 200, "--text", "A", "-o", tmp_path / output)
    counts = {colour: count for count, colour in Image.open(tmp_path / "s.png").getcolors(9999)}
    assert counts[255, 0, 0] == counts[153, 0, 102] == 40 * 100
    figures.assert_same_picture(tmp_path / "s.svg", tmp_path / "s.png")


@pytest.mark.parametrize("layer, cause", [(1, "limit"), (999, "glyph 999")])
def test_bad_colour_layers_are_refused(tmp_path, layer, cause):
    glyph_count, layer_count = 40, 60000 if cause == "limit" else 1
    font = fonts.truetype({f"g{i}": fonts.glyph() for i in range(glyph_count)})
    bases = b"".join(struct.pack(">3H", i, 0, layer_count) for i in range(glyph_count))
    header = struct.pack(">2H2IH", 0, glyph_count, 14, 14 + len(bases), layer_count)
    layers = struct.pack(">2H", layer, 0) * layer_count
    fonts.set_raw_table(font.font, "COLR", header + bases + layers)
    assert cause in fails("sheet", fonts.saved(font, tmp_path / "f.ttf"), "-d", tmp_path / "made")
    assert names_in(tmp_path) == ["f.ttf"]


def test_a_damaged_glyph_is_found_before_any_page_is_written(tmp_path):
    font = TTFont(fonts.saved(fonts.truetype(), tmp_path / "f.ttf"))
    data = bytearray((tmp_path / "f.ttf").read_bytes())
    last_point = font.reader.tables["glyf"].offset + font["loca"][2] + 10
    data[last_point:last_point + 2] = b"\x70\x00"
    (tmp_path / "f.ttf").write_bytes(data)
    line = fails("sheet", "f.ttf", "--columns", 1, "--rows", 1, "-o", "s.png", cwd=tmp_path)
    assert "'B'" in line
    assert names_in(tmp_path) == ["f.ttf"]


@pytest.mark.parametrize("arguments, cause", [
    ([], "either -o"),
    (["-o", "s.png", "-d", "made"], "either -o"),
    (["-d", "made", "--page", 1], "--page"),
    (["-o", "s.jpg"], ".png or .svg"),
    (["-o", "-"], "--page"),
    (["-o", "s.png", "--page", 99], "no page 99"),
    (["-o", "s.png", "--glyphs", "nothing"], "nothing"),
    (["-d", "made", "--unicodes", "4E00-4EFF"], "none of the glyphs"),
    (["-o", "s.png", "--columns", 5000], "limit"),
    (["-o", "s.png", "--font-size", "1e300"], "limit"),
    (["-d", "made", "--font-size", 8000], "limit"),
    (["-o", "nowhere/s.png"], "cannot write"),
])
def test_a_refusal_is_one_line_and_leaves_nothing(tmp_path, arguments, cause):
    assert cause in fails("sheet", DEJAVU, *arguments, cwd=tmp_path)
    assert not names_in(tmp_path)


def test_a_numbered_page_never_replaces_the_font(tmp_path):
    font = fonts.saved(fonts.truetype(), tmp_path / "s-2.png")
    before = font.read_bytes()
    assert "input" in fails("sheet", font, "--columns", 1, "--rows", 1, "-o", tmp_path / "s.png")
    assert font.read_bytes() == before
