"""--keep-components, read back with ufoLib2 and drawn as a UFO's compiler draws it."""
import json
import math

import pytest
import ufoLib2
from fontTools.misc.transform import Transform
from fontTools.pens.basePen import BasePen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from support.command import run
from support.fonts import (OFF, ON, circle, component, composite, glyph, opentype_cff, rectangle,
                           saved, truetype)

SQUARE = rectangle(0, 0, 100, 100)


def convert(builder, folder, *options):
    """The UFO, and the command's report."""
    source, path = saved(builder.font, folder / "source.ttf"), folder / "out.ufo"
    report = run("convert", source, "-o", path, "--keep-components", "--json", *options).stdout
    return ufoLib2.Font.open(path), json.loads(report)["fonts"][0]


def parts(ufo, name):
    return [(part.baseGlyph, tuple(part.transformation)) for part in ufo[name].components]


def test_nested_transformed_and_mirrored_components_stay(tmp_path):
    ufo, _ = convert(truetype({
        "A": glyph(SQUARE),
        "B": composite(component("A"), component("A", 400, 30, (-1, 0, 0, 1))),
        "C": composite(component("B", 10, 20, (0.5, 0.25, -0.125, 1.5)))}), tmp_path)
    assert parts(ufo, "B") == [("A", (1, 0, 0, 1, 0, 0)), ("A", (-1, 0, 0, 1, 400, 30))]
    assert parts(ufo, "C") == [("B", (0.5, 0.25, -0.125, 1.5, 10, 20))]
    assert [len(ufo[name].contours) for name in "ABC"] == [1, 0, 0]


def test_matched_points_become_an_offset(tmp_path):
    ufo, _ = convert(truetype({
        "A": glyph(SQUARE), "B": glyph(rectangle(10, 20, 40, 60)),
        "C": composite(component("A"), component("B", match=(2, 0)))}), tmp_path, "--keep-overlaps")
    assert parts(ufo, "C")[1] == ("B", (1, 0, 0, 1, 90, 80))


def test_a_seac_becomes_two_components(tmp_path):
    box = [100, "hlineto", 100, "vlineto", -100, "hlineto", "endchar"]
    ufo, _ = convert(opentype_cff({"A": [0, "hmoveto", *box], "acute": [20, "hmoveto", *box],
                                   "Aacute": [30, 200, 65, 194, "endchar"]}), tmp_path)
    assert parts(ufo, "Aacute") == [("A", (1, 0, 0, 1, 0, 0)), ("acute", (1, 0, 0, 1, 30, 200))]


def test_only_composites_whose_parts_overlap_are_flattened(tmp_path):
    builder = truetype({
        "A": glyph(SQUARE, rectangle(50, 50, 150, 150)),
        "B": composite(component("A"), component("A", 300)),
        "C": composite(component("A"), component("A", 120)),
        "D": composite(component("C"), component("A", 0, 400))})
    ufo, report = convert(builder, tmp_path)
    assert [len(ufo[name].components) for name in "ABCD"] == [0, 2, 0, 2]
    assert [len(ufo[name].contours) for name in "ABCD"] == [1, 0, 1, 0]
    assert any("'C' is flattened (1 in all)" in note for note in report["notes"])
    ufo, _ = convert(builder, tmp_path, "--keep-overlaps")
    assert [len(ufo[name].components) for name in "ABCD"] == [0, 2, 2, 2]


@pytest.mark.parametrize("hole", [component("B", 50, 50), component("A", 150, 50, (-1, 0, 0, 1))])
def test_a_part_that_cuts_a_hole_is_flattened(tmp_path, hole):
    ufo, report = convert(truetype({
        "A": glyph(SQUARE), "B": glyph(SQUARE[::-1]), "C": glyph(rectangle(0, 0, 300, 300)),
        "D": composite(component("C"), hole)}), tmp_path, "--keep-overlaps")
    assert not ufo["D"].components and len(ufo["D"].contours) == 2
    assert any("cuts a hole" in note for note in report["notes"])


class Samples(BasePen):
    def __init__(self, glyphs):
        super().__init__(glyphs)
        self.points = []

    def _moveTo(self, point):
        self.points.append(complex(*point))

    def _lineTo(self, point):
        self._curveToOne(self._getCurrentPoint(), point, point)

    def _curveToOne(self, *points):
        a, b, c, d = (complex(*point) for point in (self._getCurrentPoint(), *points))
        self.points += [(1 - t)**3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d
                        for t in (step / 40 for step in range(1, 41))]


def distance_to_line(point, start, end):
    along = ((point - start) / (end - start)).real if end != start else 0
    return abs(point - start - min(1, max(0, along)) * (end - start))


def test_an_enlarged_base_is_fitted_more_tightly(tmp_path):
    wavy = [(round(r * math.cos(-i * math.pi / 12)), round(r * math.sin(-i * math.pi / 12)), OFF)
            for i in range(24) for r in [200 + 12 * math.sin(i * math.pi / 4)]]
    wavy[0] = (*wavy[0][:2], ON)
    double = (1.9375, 0, 0, 1.9375)
    builder = truetype({"A": glyph(wavy), "B": composite(component("A", matrix=double)),
                        "C": composite(component("B", matrix=double)), "D": glyph(wavy)})
    ufo, report = convert(builder, tmp_path, "-t", "4")
    source = Samples(None)
    enlarge = Transform().scale(1.9375**2)
    builder.font["glyf"]["A"].draw(TransformPen(source, enlarge), builder.font["glyf"])

    def error(name):
        written = Samples(None)
        ufo[name].draw(TransformPen(written, enlarge))
        lines = list(zip(source.points, source.points[1:]))
        return max(min(distance_to_line(point, *line) for line in lines)
                   for point in written.points[::4])
    assert error("A") <= report["error_bound"] <= 4 < error("D")


def test_the_bound_covers_the_enlarged_use(tmp_path):
    glyphs = {"A": glyph(circle()), "B": composite(component("A", matrix=(1.5, 0, 0, 1)))}
    _, alone = convert(truetype({"A": glyphs["A"]}), tmp_path, "-t", "2")
    _, report = convert(truetype(glyphs), tmp_path, "-t", "3")
    assert report["error_bound_glyph"] == "B"
    assert report["error_bound"] == pytest.approx(1.5 * alone["error_bound"], rel=1e-3)


def test_an_instance_has_its_own_offsets(tmp_path):
    builder = truetype({"A": glyph(SQUARE), "B": composite(component("A", 10, 0))})
    builder.setupFvar([("wght", 400, 400, 900, "Weight")], [])
    builder.setupGvar({"B": [TupleVariation({"wght": (0, 1, 1)}, [(5, 40), *[(0, 0)] * 4])]})
    ufo, _ = convert(builder, tmp_path, "--variations", "wght=650")
    assert parts(ufo, "B") == [("A", (1, 0, 0, 1, 12.5, 20))]


def test_a_format_without_components_says_so(tmp_path):
    source = saved(truetype().font, tmp_path / "source.ttf")
    done = run("convert", source, "-o", tmp_path / "out.otf", "--keep-components", "--strict")
    assert "holds no components" in done.stderr
