"""`render --hinting` and `--zoom`, against FreeType's own pixels."""
import io
import math

import freetype
import pytest
from PIL import Image, ImageChops, ImageOps

from support import fonts
from support.command import FONTS, fails, run

DEJAVU = FONTS / "DejaVuSans.ttf"
INTER = FONTS / "Inter-roman.var.ttf"
TEXT = "Hamburg 48"


def picture(font, text, *arguments):
    done = run("render", font, text, "--features=-kern,-calt", "-o", "-", *arguments)
    return Image.open(io.BytesIO(done.stdout))


def cropped(ink):
    return ink.crop(ink.point(lambda value: value > 24).getbbox())


def by_freetype(font, size, position):
    face = freetype.Face(str(font))
    if position:
        face.set_var_design_coords(position)
    face.set_pixel_sizes(size, size)
    line, pen = Image.new("L", (size * 12, size * 3)), size
    for character in TEXT:
        face.load_char(character, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_AUTOHINT)
        glyph, layer = face.glyph, Image.new("L", line.size)
        if character != " ":
            layer.paste(Image.frombytes("L", (glyph.bitmap.width, glyph.bitmap.rows),
                                        bytes(glyph.bitmap.buffer)),
                        (pen + glyph.bitmap_left, 2 * size - glyph.bitmap_top))
        line = ImageChops.add(line, layer)
        pen += round(glyph.advance.x / 64)
    return cropped(line)


def largest_difference(font, size, *arguments, position=None):
    ours = cropped(ImageOps.invert(picture(font, TEXT, f"--font-size={size}", *arguments)))
    theirs = by_freetype(font, size, position)
    return ImageChops.difference(ours.crop((0, 0, *theirs.size)), theirs).getextrema()[1]


# FreeType flattens curves more coarsely than we do, which moves an edge by about 1/6 pixel.
FLATTENING = 48


@pytest.mark.parametrize("size", [11, 16])
@pytest.mark.parametrize("name", ["DejaVuSans.ttf", "Cantarell-Regular.otf", "c0648bt_.pfb"])
def test_pixels_are_freetypes(name, size):
    assert largest_difference(FONTS / name, size, "--hinting") <= FLATTENING
    assert largest_difference(FONTS / name, size) > 2 * FLATTENING


def test_a_variable_font_is_hinted_at_its_position():
    for weight in 100, 900:
        face = freetype.Face(str(INTER))
        face.set_var_design_coords([weight])
        face.set_pixel_sizes(40, 40)
        face.load_char("l", freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_AUTOHINT)
        ours = picture(INTER, "l", "--font-size=40", "--hinting", f"--variations=wght={weight}")
        assert sum(ImageOps.invert(ours).getdata()) == pytest.approx(
            sum(face.glyph.bitmap.buffer), rel=0.01)


def test_our_own_hints_put_a_bar_on_whole_pixels(tmp_path):
    converted = tmp_path / "out.otf"
    run("convert", FONTS / "DejaVuSans.ttf", "-o", converted)

    def middle_column(*arguments):
        image = picture(converted, "E", "--font-size=13", *arguments)
        return {image.getpixel((16 + 5, y)) for y in range(image.height)}
    assert largest_difference(converted, 13, "--hinting") <= FLATTENING
    assert len(middle_column("--hinting")) < len(middle_column())


def test_each_size_of_a_waterfall_is_hinted_by_itself():
    whole = picture(DEJAVU, "Hag", "--waterfall=30,12", "--hinting", "--margin=0")
    alone = ImageOps.invert(picture(DEJAVU, "Hag", "--font-size=12", "--hinting"))
    last_row = ImageOps.invert(whole.crop((58, whole.height - 16, whole.width, whole.height)))
    assert cropped(last_row).tobytes() == cropped(alone).tobytes()


@pytest.mark.parametrize("colors", [[], ["--foreground=c02040", "--background=00ff0080"]])
def test_a_zoom_repeats_each_pixel(colors):
    small = picture(DEJAVU, TEXT, "--font-size=12", "--hinting", *colors)
    large = picture(DEJAVU, TEXT, "--font-size=12", "--hinting", "--zoom=5", *colors)
    assert large.size == (small.width * 5, small.height * 5)
    assert large.tobytes() == small.resize(large.size, Image.NEAREST).tobytes()


def test_limits():
    assert "2000" in fails("render", DEJAVU, "a", "--hinting", "--font-size=2001", "-o", "-")
    assert "pixels" in fails("render", DEJAVU, "a", "--zoom=4000000000", "-o", "-")


def test_a_repeated_glyph_of_many_contours_keeps_its_area(tmp_path):
    """Sixty squares in a stair, each over the last, are united once and then copied."""
    stair = fonts.glyph(*(fonts.rectangle(i * 8, i * 8, i * 8 + 100, i * 8 + 100)
                          for i in range(60)))
    font = fonts.saved(fonts.truetype({"A": stair}), tmp_path / "stair.ttf")
    area = 100 ** 2 + 59 * (100 ** 2 - 92 ** 2)
    ink = sum(ImageOps.invert(picture(font, "AAA", "--font-size=200")).getdata()) / 255
    assert math.isclose(ink, 3 * area * 0.2 ** 2, rel_tol=0.002)


def test_a_glyph_too_tangled_to_unite_is_rasterized_once(tmp_path):
    """Release 1.0 gave up on these forty, which touch. A star of 400 bars is nearly a disc."""
    def bar(angle):
        c, s = math.cos(angle), math.sin(angle)
        return [(round(500 + x * c - y * s), round(500 + x * s + y * c), *rest)
                for x, y, *rest in fonts.rectangle(-500, -40, 500, 40)]
    star = fonts.glyph(*(bar(i * math.pi / 400) for i in range(400)))
    font = fonts.saved(fonts.truetype({"A": star}, advances={"A": 1003}), tmp_path / "star.ttf")
    ink = sum(ImageOps.invert(picture(font, "A" * 40, "--font-size=50")).getdata()) / 255
    assert math.isclose(ink, 40 * math.pi * 25.06 ** 2, rel_tol=0.005)


def test_varied_stems_are_hinted_where_they_stand(tmp_path):
    converted = tmp_path / "variable.otf"
    run("convert", INTER, "--variable", "--text", TEXT, "-o", converted)
    for weight in 100, 650:
        ours = picture(converted, "H", "--font-size=15", "--hinting", f"--variations=wght={weight}")
        face = freetype.Face(str(converted))
        face.set_var_design_coords([weight])
        face.set_pixel_sizes(15, 15)
        face.load_char("H", freetype.FT_LOAD_NO_AUTOHINT)
        heights = [y / 64 for _, y in face.glyph.outline.points]
        _, top, _, bottom = ImageOps.invert(ours).getbbox()
        assert bottom - top == max(heights) - min(heights)
