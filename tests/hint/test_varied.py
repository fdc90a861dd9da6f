"""The hints of variable output, blended here from what fontTools reads."""
from itertools import accumulate

import pytest
from fontTools.varLib.varStore import VarStoreInstancer
from support.command import FONTS
from support.fonts import glyph, rectangle
from support.hints import Hints, Type2Reader, check_apart, check_widths, check_zones
from support.opentype import convert
from support.variable import HEAVY, tuple_of, varied


class BlendingReader(Type2Reader):
    def __init__(self, charstring, instancer):
        self.instancer, self.vsindex = instancer, 0
        self.count_regions = charstring.private.getNumRegions
        super().__init__(charstring)

    def op_vsindex(self, index):
        self.vsindex = self.pop()

    def op_blend(self, index):
        count, regions = self.pop(), self.count_regions(self.vsindex)
        deltas = [[self.pop() for _ in range(regions)][::-1] for _ in range(count)]
        for i, own in enumerate(deltas, 1):
            self.operandStack[-i] += self.instancer.interpolateFromDeltas(self.vsindex, own)


def hints_at(font, weight, names):
    """`weight` is normalized, and is taken for every axis."""
    top = font["CFF2"].cff.topDictIndex[0]
    axes = font["fvar"].axes
    instancer = VarStoreInstancer(top.VarStore.otVarStore, axes,
                                  {axis.axisTag: weight for axis in axes})

    def blend(value):
        """fontTools sums a list's defaults, and leaves its deltas as differences."""
        if not (isinstance(value, list) and isinstance(value[0], list)):
            return value
        deltas = accumulate(instancer.interpolateFromDeltas(0, each[1:]) for each in value)
        return [each[0] + delta for each, delta in zip(value, deltas)]

    source = top.FDArray[0].Private
    private = {key: blend(getattr(source, key))
               for key in [*source.rawDict, "BlueFuzz", "BlueScale"]}
    for key in {"StdHW", "StdVW"} & set(private):
        if isinstance(private[key], list):
            private[key] = blend([private[key]])[0]
    return Hints(private, {name: BlendingReader(top.CharStrings[name], instancer).sets
                           for name in names})


def moved(contour, ys):
    return [(0, ys.get(y, 0)) for _, y, _ in contour]


def two_bars(tmp_path, low, high):
    """Bars from 100 to 160 and from 400 to 460, whose edges move as the two maps say."""
    bars = rectangle(0, 100, 500, 160), rectangle(600, 400, 900, 460)
    source = varied({"bars": glyph(*bars)},
                    {"bars": [tuple_of(HEAVY, moved(bars[0], low) + moved(bars[1], high))]})
    font = convert(source, tmp_path, "--variable").font
    return [{(edge, width) for axis, edge, width in stems if axis == "h" and width > 0}
            for stems in hints_at(font, 1, ["bars"]).glyphs["bars"]]


def test_stems_move_with_their_edges(tmp_path):
    assert two_bars(tmp_path, {160: 50}, {400: -30, 460: 20}) == [{(100, 110), (370, 110)}]


def test_stems_that_come_to_overlap_are_never_in_force_together(tmp_path):
    assert two_bars(tmp_path, {160: 150}, {400: -150}) == [{(100, 210)}, {(250, 210)}]


def test_of_stems_that_change_places_one_stays(tmp_path):
    assert two_bars(tmp_path, {100: 500, 160: 500}, {}) in ([{(600, 60)}], [{(400, 60)}])


def test_a_stem_that_turns_inside_out_goes(tmp_path):
    assert two_bars(tmp_path, {}, {460: -90}) == [{(100, 60)}]


@pytest.mark.parametrize("rise, zones", [(40, [(540, 540), (700, 700)]), (250, [(750, 750)])])
def test_zones_and_widths_vary_unless_they_cross(tmp_path, rise, zones):
    heights = {**dict.fromkeys("xzvwnmur", 500), **dict.fromkeys("HEFT", 700)}
    shapes = {name: rectangle(100, 0, 180, height) for name, height in heights.items()}
    tuples = {name: [tuple_of(HEAVY, [(70 * (x == 180), rise * (y == 500))
                                      for x, y, _ in points])] for name, points in shapes.items()}
    source = varied({name: glyph(points) for name, points in shapes.items()}, tuples,
                    characters={ord(name): name for name in shapes})
    hints = hints_at(convert(source, tmp_path, "--variable").font, 1, [])
    assert hints.zones()[1:] == zones
    assert hints.private["StdVW"] == 150


def along_four_axes(tmp_path, shapes, ys):
    """Each axis alone moves the edges as `ys` says, and no master has two axes."""
    tags = "AXS1", "AXS2", "AXS3", "AXS4"
    source = varied({name: glyph(*contours) for name, contours in shapes.items()},
                    {name: [tuple_of({tag: (0, 1, 1)}, moved(sum(contours, []), ys))
                            for tag in tags] for name, contours in shapes.items()},
                    axes=[(tag, 0, 0, 1, tag) for tag in tags],
                    characters={ord(name): name for name in shapes if len(name) == 1})
    return hints_at(convert(source, tmp_path, "--variable").font, 1, list(shapes))


@pytest.mark.parametrize("ys, sets", [
    ({460: -20}, [{(100, 60)}]),
    ({160: 40, 400: -40}, [{(100, 220)}, {(240, 220)}]),
    ({160: 10}, [{(100, 100), (400, 60)}])])
def test_stems_keep_the_rules_where_many_axes_add_up(tmp_path, ys, sets):
    bars = rectangle(0, 100, 500, 160), rectangle(600, 400, 900, 460)
    assert [{(edge, width) for axis, edge, width in stems if axis == "h"}
            for stems in along_four_axes(tmp_path, {"bars": bars}, ys).glyphs["bars"]] == sets


@pytest.mark.parametrize("rise, zones", [(10, [(540, 540), (700, 700)]), (60, [(740, 740)])])
def test_zones_keep_their_order_where_many_axes_add_up(tmp_path, rise, zones):
    heights = {**dict.fromkeys("xzvwnmur", 500), **dict.fromkeys("HEFT", 700)}
    shapes = {name: [rectangle(100, 0, 180, height)] for name, height in heights.items()}
    assert along_four_axes(tmp_path, shapes, {500: rise}).zones()[1:] == zones


def test_a_real_font_keeps_the_rules_at_every_weight(tmp_path):
    font = convert(FONTS / "Inter-roman.var.ttf", tmp_path, "--variable").font
    e = font.getBestCmap()[ord("E")]
    for weight in -1, 0.375, 1:
        hints = hints_at(font, weight, font.getGlyphOrder()[2::16] + [e])
        check_zones(hints)
        check_widths(hints.private)
        for name, sets in hints.glyphs.items():
            for stems in sets:
                check_apart(name, stems)
        assert sum(axis == "h" for axis, _, _ in hints.stems(e)) == 3
