import pytest
from fontTools import subset
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib import instancer
from support import figures, fonts
from support.command import FONTS, fails, run

TEXT = "HamburgAV"
EM = 2816


def drawn(folder, masters, at, text, size=1000):
    """Each glyph's points, from the first point drawn."""
    run("blend", *masters, "--at", at, "--text", text, "--font-size", size, "-o", folder / "b.svg")
    glyphs = [[point for _, points in shape for point in points]
              for shape in figures.shapes(folder / "b.svg")]
    left, top = glyphs[0][0]
    return [[(x - left, top - y) for x, y in glyph] for glyph in glyphs]


def extent(glyph):
    xs, ys = zip(*glyph)
    return pytest.approx((max(xs) - min(xs), max(ys) - min(ys)), abs=0.02)


def master(folder, name, position, *contours, **options):
    made = fonts.truetype({"A": fonts.glyph(*contours)}, **options)
    return f"{fonts.saved(made, folder / name)}@{position}"


def bar(folder, position, width, height=700, **options):
    return master(folder, f"{width}@{height}.ttf", position, fonts.rectangle(0, 0, width, height),
                  **options)


@pytest.fixture(scope="module")
def inter(tmp_path_factory):
    """Static instances, made by fontTools."""
    folder = tmp_path_factory.mktemp("inter")
    font = TTFont(FONTS / "Inter-roman.var.ttf")
    subsetter = subset.Subsetter(subset.Options(layout_features=["kern"]))
    subsetter.populate(text=TEXT)
    subsetter.subset(font)
    font.save(folder / "small.ttf")
    for weight in (100, 400, 550, 700, 900):
        instance = instancer.instantiateVariableFont(TTFont(folder / "small.ttf"), {"wght": weight})
        instance.save(folder / f"{weight}.ttf")
    return lambda *weights: [f"{folder}/{weight}.ttf@{weight}" for weight in weights]


@pytest.mark.parametrize("weights", [(400, 700), (900, 400, 700)])
def test_a_blend_is_the_true_instance(tmp_path, inter, weights):
    blend = drawn(tmp_path, inter(*weights), 550, TEXT, EM)
    truth = drawn(tmp_path, inter(550, 900), 550, TEXT, EM)
    assert len(blend) == len(TEXT)
    for place, (glyph, true_glyph) in enumerate(zip(blend, truth)):
        # Rounded advances add up along the line.
        assert glyph == [pytest.approx(point, abs=2 + place) for point in true_glyph]


def test_a_master_comes_back_whatever_the_others(tmp_path, inter):
    for name, weights in (("a.png", (100, 400, 900)), ("b.png", (700, 400))):
        run("blend", *inter(*weights), "--at", 400, "--text", TEXT, "-o", tmp_path / name)
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


def test_rows_and_formats(tmp_path, inter):
    for name in ("b.svg", "b.png"):
        done = run("blend", *inter(400, 700), "--at", "450.5,800", "--text", "Ham\nburg", "-o",
                   tmp_path / name)
        assert "800 lies outside" in done.stderr and "450" not in done.stderr
    assert figures.labels(tmp_path / "b.svg") == ["450.5", "800"]
    figures.assert_same_picture(tmp_path / "b.svg", tmp_path / "b.png")


def test_three_masters_give_a_parabola(tmp_path):
    masters = [bar(tmp_path, at, 10 * at * at) for at in (1, 5, 2)]
    assert (90, 700) == extent(drawn(tmp_path, masters, 3, "A")[0])


def test_a_grid_gives_the_tensor_product(tmp_path):
    masters = [bar(tmp_path, f"{u}:{v}", u * u * v, 100 + v) for u in (1, 2, 4) for v in (30, 10)]
    assert (9 * 15, 115) == extent(drawn(tmp_path, masters, "3:15", "A")[0])
    arguments = ["--at", "3:15", "--text", "A", "-o", tmp_path / "b.png"]
    assert "no master is at 4:10" in fails("blend", *masters[:-1], *arguments)


def test_advances_kerning_and_ems_blend(tmp_path):
    wide = fonts.truetype({"A": fonts.glyph(fonts.rectangle(0, 0, 600, 1400))}, em=2000,
                          advances={"A": 1800})
    addOpenTypeFeaturesFromString(wide.font, "feature kern { pos A A -200; } kern;")
    masters = [bar(tmp_path, 0, 100), f"{fonts.saved(wide, tmp_path / 'wide.ttf')}@1"]
    first, second = drawn(tmp_path, masters, 0.5, "AA")
    assert (200, 700) == extent(first)
    assert second[0] == pytest.approx((700, 0), abs=0.02)


def test_a_segment_may_have_no_length_in_one_master(tmp_path):
    triangle = [(0, 0, 1), (0, 700, 1), (0, 700, 1), (200, 0, 1)]
    masters = [master(tmp_path, "t.ttf", 0, triangle), bar(tmp_path, 1, 200)]
    assert drawn(tmp_path, masters, 0.5, "A")[0][:4] == [(0, 0), (0, 700), (100, 700), (200, 0)]


def test_so_may_a_postscript_segment(tmp_path):
    masters = []
    for top in (0, 200):
        program = [0, 0, "rmoveto", 0, 700, top, 0, 200 - top, -700, "rlineto", "endchar"]
        saved = fonts.saved(fonts.opentype_cff({"A": program}), tmp_path / f"{top}.otf")
        masters.append(f"{saved}@{top}")
    assert drawn(tmp_path, masters, 100, "A")[0][:4] == [(0, 0), (0, 700), (100, 700), (200, 0)]


def test_and_a_postscript_closing_line(tmp_path):
    masters = []
    for gap in (0, 100):
        program = [0, 0, "rmoveto", 0, 700, "rlineto", 300, 0, 0, -700, gap - 300, 0, "rrcurveto",
                   "endchar"]
        saved = fonts.saved(fonts.opentype_cff({"A": program}), tmp_path / f"{gap}.otf")
        masters.append(f"{saved}@{gap}")
    assert drawn(tmp_path, masters, 50, "A")[0][4] == (50, 0)


@pytest.mark.parametrize("contours", [
    [fonts.circle()[1:] + fonts.circle()[:1]],
    [fonts.circle()[2:] + fonts.circle()[:2]],
    [[point for point in fonts.circle() if point[2] == fonts.OFF]],
    [[(300, 300, fonts.ON)], [(310, 300, fonts.OFF)], fonts.circle()[1:] + fonts.circle()[:1]],
])
def test_a_composite_keeps_its_order_when_it_is_varied(tmp_path, contours):
    made = fonts.truetype({"A": fonts.composite(fonts.component("B")), "B": fonts.glyph(*contours)})
    made.setupFvar([("wght", 400, 400, 900, "Weight")], [])
    made.setupGvar({"A": [TupleVariation({"wght": (0, 1, 1)}, [(0, 0)] * 2 + [(9, 0)] * 3)]})
    masters = [f"{fonts.saved(made, tmp_path / 'v.ttf')}@{at}" for at in (0, 1)]
    varied = drawn(tmp_path, [*masters, "--variations", "wght=900"], 0, "A")
    assert varied == drawn(tmp_path, masters, 0, "A")


BOX = fonts.rectangle(0, 0, 100, 100)


@pytest.mark.parametrize("contours, words", [
    ([BOX], "it has 2 contours in a.ttf but 1 in b.ttf"),
    ([BOX, BOX[:3]], "contour 2 has 4 segments in a.ttf but 3 in b.ttf"),
    ([BOX[:2] + [(50, 150, 0)] + BOX[2:], BOX],
     "contour 1, segment 2 is a line in a.ttf but a quadratic in b.ttf"),
])
def test_a_mismatch_is_named(tmp_path, contours, words):
    master(tmp_path, "a.ttf", 0, BOX, BOX)
    master(tmp_path, "b.ttf", 1, *contours)
    line = fails("blend", "a.ttf@0", "b.ttf@1", "--at", 0.5, "--text", "A", "-o", "b.png",
                 cwd=tmp_path)
    assert "glyph 'A'" in line and words in line
    assert not (tmp_path / "b.png").exists()


@pytest.mark.parametrize("arguments, words", [
    ("a.ttf@0 --at 0", "too few"),
    ("a.ttf@0 a.ttf --at 0", "expected FONT@400"),
    ("a.ttf@0 a.ttf@1:2 --at 0", "expected FONT@400"),
    ("a.ttf@0 a.ttf@0 --at 0", "two masters are at 0"),
    ("a.ttf@0 a.ttf@1 --at 0:1", "--at"),
    ("a.ttf@0:1 a.ttf@1:1 --at 0:2", "do not vary"),
    ("a.ttf@0 a.ttf@1", "--at is missing"),
    ("a.ttf@0 none.ttf@1 --at 0", "none.ttf"),
    ("a.ttf@0 b.ttf@1 --at 0", "b.ttf has no glyph for U+0041"),
    ("a.ttf@0 a.ttf@1 --at 0 --font-size 1e9", "limit"),
])
def test_refusals(tmp_path, arguments, words):
    master(tmp_path, "a.ttf", 0, BOX)
    master(tmp_path, "b.ttf", 0, BOX, characters={ord("B"): "A"})
    assert words in fails("blend", *arguments.split(), "--text", "A", "-o", "b.png", cwd=tmp_path)
