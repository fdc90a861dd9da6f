"""The calls that need a whole glyph: overlap removal, and the refit of several masters."""
import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen

import recurve
from support.pens import Drawing, box, distance, methods

COMPONENT = ("addComponent", ["acute", (1, 0, 0, 1, 0, 0)])
STROKE = [("moveTo", [(0, 0)]), ("lineTo", [(300, 300)]), ("endPath", [])]


@pytest.mark.parametrize("reverses, sign", [(False, 1), (True, -1)])
def test_two_squares_are_united(reverses, sign):
    result, pen = Drawing(), AreaPen()
    source = Drawing(box(0, 0, 100, 100) + box(50, 50, 150, 150))
    assert recurve.remove_overlaps(source, result, reverse_direction=reverses) == "removed"
    result.draw(pen)
    assert methods(result).count("moveTo") == 1 and pen.value == sign * (2 * 100 ** 2 - 50 ** 2)


def test_what_has_no_fill_follows_the_union_unchanged():
    source, result = RecordingPen(), Drawing()
    Drawing([COMPONENT, *STROKE, *box(0, 0, 100, 100)]).draw(source)
    assert recurve.remove_overlaps(source, result) == "none"
    assert result.value == Drawing([*box(0, 0, 100, 100), COMPONENT, *STROKE]).value


def test_overlaps_that_stay_give_a_warning():
    bars = [call for i in range(600) for call in box(0, 4 * i, 2400, 4 * i + 2)
            + box(4 * i, 0, 4 * i + 2, 2400)]
    result = Drawing()
    with pytest.warns(recurve.OverlapWarning):
        assert recurve.remove_overlaps(Drawing(bars), result) == "kept"
    assert methods(result).count("moveTo") == 1200


def master(weight):
    """At a weight of 0, the line and the closing line have no length."""
    return Drawing([
        ("moveTo", [(0, 0)]), ("curveTo", [(0, 100 + weight), (100, 200 + 3 * weight), (200, 200)]),
        ("lineTo", [(200 + weight, 200)]), ("qCurveTo", [(400, 100), (300, -weight), (weight, 0)]),
        ("lineTo", [(0, 0)]), ("closePath", []),
        ("moveTo", [(0, 900)]), ("curveTo", [(0, 999), (99 + weight, 999), (300, 900)]),
        ("endPath", [])])


def mean(first, second):
    return Drawing((method, [((a + c) / 2, (b + d) / 2) for (a, b), (c, d) in zip(ours, theirs)])
                   for (method, ours), (_, theirs) in zip(first.value, second.value))


@pytest.mark.parametrize("outlines, foreign", [("quadratic", "curveTo"), ("cubic", "qCurveTo")])
@pytest.mark.parametrize("reverses", [False, True])
def test_masters_stay_compatible_and_within_the_bound(outlines, foreign, reverses):
    sources, results = [master(0), master(40), master(150)], [Drawing(), Drawing(), Drawing()]
    bound = recurve.refit_compatible(sources, results, outlines, reverse_direction=reverses)
    assert len({tuple((method, len(points)) for method, points in result.value)
                for result in results}) == 1
    assert foreign not in methods(results[0]) and methods(results[0])[-1] == "endPath"
    for source, result in [*zip(sources, results), (mean(*sources[::2]), mean(*results[::2]))]:
        assert distance(source, result) - 1e-6 <= bound <= 1


@pytest.mark.parametrize("reverses", [False, True])
def test_truetype_glyphs_get_the_same_points(reverses):
    pens = [TTGlyphPen(None), TTGlyphPen(None)]
    recurve.refit_compatible([master(0), master(90)], pens, reverse_direction=reverses)
    light, bold = (pen.glyph() for pen in pens)
    assert (light.flags, light.endPtsOfContours) == (bold.flags, bold.endPtsOfContours)


def test_masters_pass_their_components_on():
    results = [Drawing(), Drawing()]
    assert recurve.refit_compatible([Drawing([COMPONENT])] * 2, results) == 0
    assert results[1].value == Drawing([COMPONENT]).value


@pytest.mark.parametrize("others, pen_count, words", [
    ([box(0, 0, 9, 9) * 2], 2, "outline 0 has 1 contours, but outline 1 has 2"),
    ([STROKE], 2, "contour 0 is open in only one"),
    ([STROKE[:2]], 2, "closePath or endPath must come before the glyph's end"),
    ([box(0, 0, 9, 9)], 1, "2 masters, but 1 pens"),
    ([box(0, 0, 9, 9)] * 128, 129, "from 1 to 128 outlines"),
])
def test_masters_that_do_not_match_are_refused_and_nothing_is_drawn(others, pen_count, words):
    result = Drawing()
    with pytest.raises(recurve.Error, match=words):
        recurve.refit_compatible(map(Drawing, [box(0, 0, 5, 5), *others]), [result] * pen_count)
    assert result.value == []
