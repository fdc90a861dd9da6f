"""CFF2 sources as variable TrueType. Each source is made from a TrueType design, which then gives
the expected outlines and metrics."""
import random

import pytest
from fontTools.ttLib import TTFont

from support.command import run
from support.distance import outline_distance
from support.fonts import ON, circle, glyph, rectangle
from support.opentype import as_file, convert
from support.variable import (HEAVY, LIGHT, MEDIUM, NARROW, STILL, contours_at, shaped_at,
                              tuple_of, varied)

POSITIONS = [{}, {"wght": 900}, {"wght": 650, "wdth": 75}, {"wght": 100, "wdth": 50}]


def by_way_of_cff2(design, folder, *options):
    run("convert", as_file(design, folder), "-o", folder / "cff2.otf", "--variable", "--no-hints")
    return convert(folder / "cff2.otf", folder, "--variable", *options, suffix=".ttf")


def assert_same_polygons(folder, result, names):
    for name in names:
        for position in POSITIONS:
            assert sorted(map(sorted, contours_at(result.path, name, **position))) == \
                sorted(map(sorted, contours_at(folder / "source.ttf", name, **position)))


def test_curves_are_within_the_tolerance_between_the_masters(tmp_path):
    def towards(other):
        return [(b[0] - a[0], b[1] - a[1]) for a, b in zip(circle(), other)]
    design = varied({"A": glyph(circle())},
                    {"A": [tuple_of(HEAVY, towards(circle(330, 310, 300)), right=80),
                           tuple_of(NARROW, towards(circle(200, 300, 170)), right=-150)]})
    result = by_way_of_cff2(design, tmp_path)
    assert "CFF2" not in result.font and "only static fonts" in result.notes
    for position in POSITIONS:
        glyphs = [TTFont(path).getGlyphSet(location=position)
                  for path in (result.source, result.path)]
        assert outline_distance(*glyphs, "A") < 1.01


@pytest.mark.parametrize("seed", range(3))
def test_every_packing_of_points_and_deltas_reads_back(tmp_path, seed):
    chance = random.Random(seed)
    teeth = [(10 * i, 1000 + 400 * (i % 2), ON) for i in range(400)]
    comb = [*teeth, (3990, -900, ON), (0, -900, ON)]

    def deltas(share, sizes):
        return [(chance.randint(-2, 2), chance.choice(sizes)) if chance.random() < share else STILL
                for _ in comb]
    design = varied({"A": glyph(comb)}, {"A": [
        tuple_of(HEAVY, deltas(1, [0, 1, -128, 127, 128, -129])),
        tuple_of(LIGHT, deltas(0.004, [50])), tuple_of(MEDIUM, deltas(0.2, [-150, 150])),
        tuple_of(NARROW, [(-x // 2, 0) for x, _, _ in comb])]})
    assert_same_polygons(tmp_path, by_way_of_cff2(design, tmp_path), "A")


def test_only_points_that_are_inferred_exactly_are_left_out(tmp_path):
    steps = [(0, 0, ON), *((30 * i, 100 + 50 * (i % 2), ON) for i in range(21)), (600, 0, ON)]
    design = varied({"A": glyph(steps), "B": glyph(steps, rectangle(0, 300, 9, 400))}, {
        "A": [tuple_of(HEAVY, [(x // 3, 0) for x, _, _ in steps])],
        "B": [tuple_of(HEAVY, [(x // 7, 0) for x, _, _ in steps] + [STILL] * 4)]})
    result = by_way_of_cff2(design, tmp_path)
    assert_same_polygons(tmp_path, result, "AB")
    listed = [delta for delta in result.font["gvar"].variations["A"][0].coordinates if delta]
    assert len(listed) <= 3
    assert result.font["gvar"].sharedTupleCount == 1


def test_components_must_match_in_every_master(tmp_path):
    stem, dot, wider = rectangle(0, 0, 80, 500), rectangle(0, 600, 70, 660), [(0, 0)] * 2 + \
        [(40, 0)] * 2
    design = varied({"A": glyph(stem), "B": glyph(dot), "C": glyph(stem, dot),
                     "D": glyph(stem, dot)},
                    {"A": [tuple_of(HEAVY, wider)], "B": [tuple_of(LIGHT, [(5, 5)] * 4)],
                     "C": [tuple_of(HEAVY, wider + [(20, 9)] * 4)],
                     "D": [tuple_of(HEAVY, wider + wider)]})
    result = by_way_of_cff2(design, tmp_path)
    assert sorted(part.glyphName for part in result.font["glyf"]["C"].components) == ["A", "B"]
    assert not result.font["glyf"]["D"].isComposite()
    for position in "wght=900", "wght=100":
        assert shaped_at(result.path, "ABCD", position, "--show-extents") == \
            shaped_at(tmp_path / "source.ttf", "ABCD", position, "--show-extents")


def test_the_phantom_points_carry_advances_and_vertical_origins(tmp_path):
    design = varied({"A": glyph(rectangle(0, 0, 80, 500))},
                    {"A": [tuple_of(HEAVY, [(0, 7)] * 4, right=101, top=30, bottom=-12)]})
    design.setupVerticalMetrics({".notdef": (1000, 0), "A": (1000, 300)})
    design.setupVerticalHeader()
    font = by_way_of_cff2(design, tmp_path).font
    phantoms = font["gvar"].variations["A"][0].coordinates[-4:]
    assert [delta or STILL for delta in phantoms] == [STILL, (101, 0), (0, 30), (0, -12)]
    assert font["vmtx"]["A"] == (1000, 300) and font["VVAR"].table.VOrgMap is None


def test_overlaps_in_any_master_are_flagged(tmp_path):
    pair = glyph(rectangle(0, 0, 80, 500), rectangle(100, 100, 300, 200))
    design = varied({"A": pair, "B": pair},
                    {"A": [tuple_of(HEAVY, [STILL] * 4 + [(-50, 0)] * 4)]})
    glyphs = by_way_of_cff2(design, tmp_path).font["glyf"]
    assert [glyphs[name].flags[0] & 0x40 for name in "AB"] == [0x40, 0]
    web = convert(tmp_path / "cff2.otf", tmp_path, "--variable", "--outlines", "quadratic",
                  suffix=".woff2")
    assert not web.font["glyf"]["A"].flags[0] & 0x40 and "left out the overlap flags" in web.notes
