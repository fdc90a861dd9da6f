"""The pens, judged by how fontTools reads what they were given and what they drew."""
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import recurve
from recurve import CubicPen, QuadraticPen
from support.command import FONTS
from support.pens import Drawing, box, distance, methods

PENS = [(CubicPen, "qCurveTo"), (QuadraticPen, "curveTo")]
ARCH = [("moveTo", [(0, 0)]), ("curveTo", [(0, 200), (300, 300), (500, 0)])]
CLOSE, END = ("closePath", []), ("endPath", [])
SHAPES = {
    "open": [*ARCH, END],
    "open, ending at its start": [*ARCH, ("qCurveTo", [(400, -200), (0, -200), (0, 0)]), END],
    "open, one line": [("moveTo", [(0, 0)]), ("lineTo", [(10, 20)]), END],
    "super-Bézier": [("moveTo", [(0, 0)]), ("curveTo", [(0, 300), (200, 500), (400, 100),
                                                        (600, 400), (700, 200), (700, 0)]), CLOSE],
    "short super-Bézier": [("moveTo", [(0, 0)]),
                           ("curveTo", [(0, 300), (200, 500), (400, 300), (400, 0)]), CLOSE],
    "off-curve only": [("qCurveTo", [(0, 0), (0, 301), (401, 301), (401, 0), None]), CLOSE],
    "short calls": [("moveTo", [(0, 0)]), ("curveTo", [(0, 300), (300, 300)]),
                    ("curveTo", [(300, 100)]), ("qCurveTo", [(200, -50)]), CLOSE],
    "fractions": [("moveTo", [[0.3, 0.6]]),
                  ("curveTo", [(0.3, 200.5), (300.2, 300.9), (500.5, 0.1)]), CLOSE],
}


def through(pen_class, drawing, *arguments, **options):
    result = Drawing()
    pen = pen_class(result, *arguments, **options)
    drawing.draw(pen)
    return result, pen


def letters(file):
    glyphs = TTFont(FONTS / file).getGlyphSet()
    for name in ("a", "g", "S", "ampersand", "eacute"):
        pen = DecomposingRecordingPen(glyphs)
        glyphs[name].draw(pen)
        yield Drawing(pen.value)


def area(drawing):
    pen = AreaPen()
    drawing.draw(pen)
    return pen.value


@pytest.mark.parametrize("pen_class, foreign", PENS)
@pytest.mark.parametrize("tolerance", [0.05, 1])
@pytest.mark.parametrize("shape", SHAPES)
def test_every_form_of_the_protocol_stays_within_the_bound(pen_class, foreign, tolerance, shape):
    source = Drawing(SHAPES[shape])
    result, pen = through(pen_class, source, tolerance)
    assert foreign not in methods(result) and methods(result)[-1] == methods(source)[-1]
    assert distance(source, result) - 1e-6 <= pen.error_bound <= tolerance


@pytest.mark.parametrize("pen_class, foreign", PENS)
@pytest.mark.parametrize("fit", ["standard", "fewest", "exact"])
def test_open_contours_keep_their_ends(pen_class, foreign, fit):
    numbers = random.Random(7)

    def point():
        return numbers.randint(-500, 500), numbers.randint(-500, 500)

    for _ in range(60):
        calls = [("moveTo", [point()])]
        for count in numbers.choices([1, 2, 3, 4], k=numbers.randint(1, 3)):
            calls.append((numbers.choice(["curveTo", "qCurveTo"]), [point() for _ in range(count)]))
        ends = [calls[0][1][0], calls[-1][1][-1]]
        for reverses in (False, True):
            result, _ = through(pen_class, Drawing([*calls, END]), fit=fit,
                                reverse_direction=reverses)
            assert [result.value[0][1][0], result.value[-2][1][-1]] == ends[::-1 if reverses else 1]
            assert methods(result)[-1] == "endPath" and foreign not in methods(result)


def test_a_truetype_font_gets_fewer_cubics_than_it_had_quadratics():
    for source in letters("DejaVuSans.ttf"):
        result, pen = through(CubicPen, source, tolerance=2)
        quadratics = sum(len(points) - 1 for method, points in source.value if method == "qCurveTo")
        assert 0 < methods(result).count("curveTo") < quadratics
        assert distance(source, result) - 1e-6 <= pen.error_bound <= 2


def test_it_stands_in_for_cu2qu_in_building_a_truetype_glyph():
    ours, theirs = {}, {}
    for source in letters("Cantarell-Regular.otf"):
        reference, _ = through(Cu2QuPen, source, 1, True, theirs)
        builder = TTGlyphPen(None)
        source.draw(QuadraticPen(builder, max_err=1, reverse_direction=True, stats=ours))
        stored = Drawing()
        builder.glyph().draw(stored, None)
        assert distance(source, stored) <= 1
        assert area(stored) == pytest.approx(area(reference), rel=0.01) and area(stored) < 0
    ours, theirs = (sum(int(size) * count for size, count in stats.items())
                    for stats in (ours, theirs))
    assert 0.5 * theirs < ours < theirs


@pytest.mark.parametrize("calls", [
    SHAPES["off-curve only"],
    [("moveTo", [(0, 0)]), ("qCurveTo", [(0, 101), (100, 200), (201, 101), (200, 0)]), CLOSE],
    box(0, 0, 10, 10)])
def test_truetype_outlines_keep_their_points(calls):
    assert through(QuadraticPen, Drawing(calls))[0].value == Drawing(calls).value


@pytest.mark.parametrize("pen_class", [CubicPen, QuadraticPen])
def test_components_and_single_points_pass_in_their_order(pen_class):
    source = Drawing([("addComponent", ["acute", (1, 0, 0, 1, 0.5, 0)]), *box(0, 0, 10, 10),
                      ("moveTo", [(1.5, 2.5)]), END, ("moveTo", [(3, 4)]), CLOSE,
                      ("qCurveTo", [(3, 4), None]), CLOSE])
    assert through(pen_class, source)[0].value == source.value


def test_a_variable_component_passes():
    class Listener(RecordingPen):
        def addVarComponent(self, *arguments):
            self.value.append(arguments)

    listener = Listener()
    CubicPen(listener).addVarComponent("a", "transformation", {"wght": 1})
    assert listener.value == [("a", "transformation", {"wght": 1})]


def test_a_contour_of_no_size_stays_as_a_point():
    source = Drawing([("moveTo", [(5, 5)]), ("curveTo", [(5, 5)] * 3), CLOSE])
    assert through(QuadraticPen, source)[0].value == Drawing([("moveTo", [(5, 5)]), CLOSE]).value


@pytest.mark.parametrize("calls, error, words", [
    ([("lineTo", [(1, 1)])], recurve.ArgumentError, "moveTo must come before lineTo"),
    ([CLOSE], recurve.ArgumentError, "moveTo must come before closePath"),
    ([*ARCH, *ARCH], recurve.ArgumentError, "must come before moveTo"),
    ([*ARCH, ("addComponent", ["a", ()])], recurve.ArgumentError, "must come before addComponent"),
    ([*ARCH, ("curveTo", [])], recurve.ArgumentError, "needs a point"),
    ([*ARCH, ("lineTo", [(1, 2, 3)]), CLOSE], recurve.ArgumentError, "pair of numbers"),
    ([*ARCH, ("lineTo", [None]), CLOSE], recurve.ArgumentError, "pair of numbers"),
    ([*ARCH, ("lineTo", [(float("nan"), 0)]), CLOSE], recurve.ArgumentError, "not finite"),
    ([*ARCH, ("lineTo", [(2e6, 0)]), CLOSE], recurve.LimitError, "a million units"),
])
def test_misuse_is_refused(calls, error, words):
    with pytest.raises(error, match=words):
        through(QuadraticPen, Drawing(calls))


def test_a_tolerance_of_zero_is_refused_in_the_words_of_the_library():
    with pytest.raises(ValueError, match="the tolerance must be above 0"):
        through(CubicPen, Drawing([*ARCH, CLOSE]), 0)


def test_threads_get_the_same_results():
    sources = list(letters("DejaVuSans.ttf")) * 20

    def refit(source):
        return through(CubicPen, source)[0].value

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(refit, sources)) == list(map(refit, sources))
