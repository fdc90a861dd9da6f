import math
import re
from xml.etree import ElementTree

import pytest
from fontTools.misc.bezierTools import segmentPointAtT
from fontTools.pens.basePen import decomposeQuadraticSegment
from fontTools.ttLib import TTFont
from PIL import Image
from support import figures, fonts
from support.command import FONTS, fails, run

DEJAVU = FONTS / "DejaVuSans.ttf"
ORANGE, BLUE, RED, INK = "#d96810", "#1862d0", "#cc185c", "#1c1c1c"
WASH = "0.094"


@pytest.fixture
def picture(tmp_path):
    return tmp_path / "inspect.svg"


def points_of(calls):
    return [point for _, points in calls for point in points]


def centre_of(calls):
    xs, ys = zip(*points_of(calls))
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def in_font_units(picture, color, calls):
    """For a picture at a pixel to the unit, whose origins lie amid the first grey rules."""
    uprights = figures.shapes(picture, fill="#dadada")
    x = centre_of(uprights[0 if color == ORANGE else 2])[0]
    y = centre_of(figures.shapes(picture, fill="#b0b0b0")[0])[1]
    return [(verb, tuple((round(p[0] - x, 2), round(y - p[1], 2)) for p in points))
            for verb, points in calls]


def outline_in(picture, color):
    return in_font_units(picture, color, figures.shapes(picture, fill=color, fill_opacity=WASH)[0])


def cubics_of(calls):
    return [points for verb, points in calls if verb == "curveTo"]


def samples(calls, count):
    """Points along the curves."""
    for (_, before), (verb, points) in zip(calls, calls[1:]):
        if verb in ("curveTo", "qCurveTo"):
            for step in range(count + 1):
                yield complex(*segmentPointAtT([before[-1], *points], step / count))


def test_counts_and_metrics_are_the_font_s(picture):
    run("inspect", DEJAVU, "g", "-o", picture)
    quadratics = sum(len(decomposeQuadraticSegment(points))
                     for verb, points in fonts.drawn(DEJAVU, "g") if verb == "qCurveTo")
    words = figures.labels(picture)
    stored = len(TTFont(DEJAVU)["glyf"]["g"].coordinates)
    assert {"DejaVu Sans Book", f"{quadratics} quadratics", f"5 lines, 2 contours, {stored} points",
            "advance 1300", "baseline", "tolerance 2.05 units"} <= set(words)
    assert words[1].startswith("g  ·  U+0067  ·  glyph 74")
    assert words[words.index("x-height") + 1] == "1120"
    assert words[words.index("descender") + 1] == "−483"


@pytest.mark.parametrize("options", [[], ["--fit", "fewest"], ["--fit", "exact"], ["-t", 8],
                                     ["--keep-overlaps"]])
def test_the_cubics_are_those_that_convert_writes(tmp_path, picture, options):
    rings = fonts.glyph(fonts.circle(), fonts.circle(520, 410, 190))
    font = fonts.saved(fonts.truetype({"A": rings}), tmp_path / "f.ttf")
    run("convert", font, *options, "-o", tmp_path / "f.otf")
    run("inspect", font, "A", *options, "--font-size", 1000, "-o", picture)
    written = cubics_of(fonts.drawn(tmp_path / "f.otf", "A"))
    shown = cubics_of(outline_in(picture, BLUE))
    assert len(shown) == len(written)
    for ours, theirs in zip(shown, written):
        assert max(map(math.dist, ours, theirs)) < 0.01
    words = figures.labels(picture)
    assert f"{len(written)} cubics" in words
    assert ("--keep-overlaps" in options) != any("overlaps removed" in word for word in words)


def test_the_error_and_its_place_are_true(tmp_path, picture):
    lens = [(0, 0, fonts.ON), (40, 260, fonts.OFF), (330, 380, fonts.OFF), (600, 0, fonts.ON)]
    font = fonts.saved(fonts.truetype({"A": fonts.glyph(lens)}), tmp_path / "f.ttf")
    run("inspect", font, "A", "--fit", "fewest", "-t", 30, "--font-size", 1000, "-o", picture)
    source = list(samples(outline_in(picture, ORANGE), 1500))

    def error_at(point):
        return min(abs(point - other) for other in source)

    largest = max(map(error_at, samples(outline_in(picture, BLUE), 200)))
    words = figures.labels(picture)
    stated = float(re.match(r"[\d.]+", words[words.index("Largest error") + 1])[0])
    assert largest > 1 and stated == pytest.approx(largest, abs=0.05)
    ring = in_font_units(picture, BLUE, figures.shapes(picture, stroke=RED)[0])
    assert error_at(complex(*centre_of(ring))) == pytest.approx(largest, abs=0.05)


def test_each_kind_of_point_has_its_mark(tmp_path, picture):
    glyph = fonts.glyph(fonts.circle(), fonts.rectangle(700, 0, 800, 500))
    run("inspect", fonts.saved(fonts.truetype({"A": glyph}), tmp_path / "f.ttf"), "A",
        "--font-size", 1000, "-o", picture)
    discs, squares = {}, set()
    for mark in figures.shapes(picture, fill=ORANGE, fill_opacity=None)[1:]:
        mark = in_font_units(picture, ORANGE, mark)
        x, y = centre_of(mark)
        if cubics_of(mark):
            discs.setdefault(round(mark[0][1][0][0] - x, 1), set()).add((round(x), round(y)))
        else:
            squares.add((round(x), round(y)))
    implied, handles, smooth = (discs[radius] for radius in sorted(discs))
    assert handles == {(x, y) for x, y, kind in fonts.circle() if kind == fonts.OFF}
    assert smooth == {(300, 550), (550, 300), (300, 50)}
    assert implied == {(123, 477), (477, 477), (477, 123), (123, 123)}
    assert squares == {(700, 500), (800, 500), (800, 0)}

    # The circle starts at its left: upwards in TrueType, and downwards in PostScript.
    arrows = figures.shapes(picture, fill=INK)
    for color, arrow, way in (ORANGE, arrows[0], 1), (BLUE, arrows[2], -1):
        tip = points_of(in_font_units(picture, color, arrow))[0]
        assert tip[0] == pytest.approx(50, abs=0.01) and (tip[1] - 300) * way > 5


def test_any_way_of_naming_a_glyph_gives_one_picture():
    pictures = {run("inspect", DEJAVU, "-o", "-", "--", glyph).stdout
                for glyph in ("-", "hyphen", "U+002D", "gid16")}
    assert len(pictures) == 1 and pictures.pop().startswith(b"\x89PNG")


@pytest.mark.parametrize("name, glyph, heading", [
    ("NotoNaskhArabic-Regular.ttf", "ش", "TrueType source"),
    ("NotoSerifDevanagari-Regular.ttf", "U+0902", "TrueType source"),
    ("Cantarell-Regular.otf", "a", "CFF source"),
    ("c0648bt_.pfb", "g", "Type 1 source"),
    ("DejaVuSans.ttf", "space", "0 quadratics"),
])
def test_png_and_svg_show_the_same_within_their_margins(tmp_path, picture, name, glyph, heading):
    for output in picture, tmp_path / "inspect.png":
        run("inspect", FONTS / name, glyph, "-o", output)
    assert heading in figures.labels(picture)
    figures.assert_same_picture(picture, tmp_path / "inspect.png")
    image = Image.open(tmp_path / "inspect.png").convert("L")
    left, top, right, bottom = image.point(lambda grey: 255 - grey).getbbox()
    assert min(left, top, image.width - right, image.height - bottom) > 30


def test_a_variation_is_drawn_and_named(tmp_path, picture):
    font = fonts.saved(fonts.variable(), tmp_path / "f.ttf")
    run("inspect", font, "B", "--variations", "wght=900", "-o", picture)
    words = figures.labels(picture)
    assert "wght 900" in words[0] and "advance 701" in words and "0 units" in words


@pytest.mark.parametrize("arguments, cause", [
    (["a"], "-o"),
    (["一", "-o", "i.png"], "U+4E00"),
    (["gid9999", "-o", "i.png"], "9999"),
    (["a", "-o", "i.gif"], ".png or .svg"),
    (["a", "-o", "i.png", "--font-size", 40000], "limit"),
    (["a", "-o", "i.svg", "--font-size", "1e308"], "limit"),
])
def test_a_refusal_is_one_line_and_leaves_nothing(tmp_path, arguments, cause):
    assert cause in fails("inspect", DEJAVU, *arguments, cwd=tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_marks_advance_is_labelled_beside_it_and_not_in_the_key(tmp_path):
    run("inspect", DEJAVU, "acutecomb", "-o", tmp_path / "i.svg")
    groups = ElementTree.parse(tmp_path / "i.svg").iter(figures.SVG + "g")
    starts = [float(group.get("transform").split()[4]) for group in groups
              if group.get("aria-label") == "advance 0"]
    uprights = sorted({shape[0][1][0][0] for shape in figures.shapes(tmp_path / "i.svg",
                                                                     fill="#dadada")})[1:3]
    assert len(starts) == 2
    assert all(0 < upright - start < 120 for start, upright in zip(starts, uprights))


def test_quadratics_run_clockwise_and_their_implied_points_do_not_count(tmp_path, picture):
    font = tmp_path / "f.otf"
    run("convert", fonts.saved(fonts.truetype({"A": fonts.glyph(fonts.circle())}),
                               tmp_path / "f.ttf"), "-o", font)
    run("inspect", font, "A", "--outlines", "quadratic", "--font-size", 1000, "-o", picture)
    assert {"4 cubics", "8 quadratics"} <= set(figures.labels(picture))
    ends = [points[-1] for verb, points in outline_in(picture, BLUE) if verb == "qCurveTo"]
    assert sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(ends, ends[1:] + ends[:1])) < 0
    # The eight off-curve points are stored, and those extrema that are not midway between two.
    controls = [points[0] for verb, points in outline_in(picture, BLUE) if verb == "qCurveTo"]
    stored = 8 + sum((a[0] + b[0], a[1] + b[1]) != (2 * end[0], 2 * end[1])
                     for a, end, b in zip(controls, ends, controls[1:] + controls[:1]))
    assert stored <= 12 and f"0 lines, 1 contour, {stored} points" in figures.labels(picture)
    assert "cubic or quadratic" in fails("inspect", font, "A", "--outlines", "conic", "-o", picture)
