"""The reported error bound, held against a distance measured between fontTools' readings of the
source and of the result. fontTools does not round a position, so this tests the allowance for
loading too."""
import json
import random

import pytest
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from support.command import FONTS, run
from support.fonts import OFF, ON, circle, component, composite, glyph, saved, truetype

SAMPLES = 12  # along each segment


class Segments(BasePen):
    """Collects the control points of each segment as complex numbers."""

    def __init__(self, glyphs, name):
        super().__init__(glyphs)
        self.all = []
        glyphs[name].draw(self)

    def _moveTo(self, point):
        self.start = point

    def _lineTo(self, *points):
        self.all.append([complex(*point) for point in (self._getCurrentPoint(), *points)])

    _qCurveToOne = _curveToOne = _lineTo

    def _closePath(self):
        self._lineTo(self.start)


def point_at(points, t):
    while len(points) > 1:
        points = [a + (b - a) * t for a, b in zip(points, points[1:])]
    return points[0]


def sampled(segments):
    return [(point_at(segment, i / SAMPLES), segment, i / SAMPLES)
            for segment in segments for i in range(SAMPLES + 1)]


def distance_to_segment(point, segment, t):
    """Slides from `t` along the tangent to the foot of the perpendicular."""
    derivative = [(b - a) * (len(segment) - 1) for a, b in zip(segment, segment[1:])]
    for _ in range(4):
        tangent = point_at(derivative, t)
        if tangent:
            t = min(1, max(0, t + ((point - point_at(segment, t)) / tangent).real))
    return abs(point - point_at(segment, t))


def farthest(samples, others):
    """The largest distance from a sample to the other outline."""
    worst = 0
    for point, _, _ in samples:
        nearest = float("inf")
        for _, segment, t in sorted(others, key=lambda other: abs(other[0] - point))[:8]:
            nearest = min(nearest, distance_to_segment(point, segment, t))
            if nearest <= worst:
                break
        worst = max(worst, nearest)
    return worst


def measure(tmp_path, source, location, names, *options):
    """The distance between source and result, and the report."""
    position = ",".join(f"{tag}={value}" for tag, value in location.items())
    report = json.loads(run("convert", source, "-o", tmp_path / "out.otf", "--json",
                            "--keep-overlaps", *(["--variations", position] if position else []),
                            *options).stdout)["fonts"][0]
    fonts = [TTFont(source).getGlyphSet(location=location or None),
             TTFont(tmp_path / "out.otf").getGlyphSet()]
    pairs = [[sampled(Segments(glyphs, name).all) for glyphs in fonts] for name in names]
    return max(max(farthest(a, b), farthest(b, a)) for a, b in pairs), report


def varied_font(path, seed):
    """Two axes, corner and intermediate regions, inferred deltas and nested matrices."""
    rng = random.Random(seed)
    leaf = [(0, 0, ON), (-90, 410, OFF), (250, 630, OFF), (520, 600, ON), (480, 70, OFF)]
    builder = truetype({
        "O": glyph(circle()), "leaf": glyph(leaf),
        "turned": composite(component("leaf", 130, -40, (0.8125, 0.5, -0.5, 0.8125))),
        "nested": composite(component("turned", 700, 20, (-1.3125, 0, 0.2578125, 0.625)))})
    builder.setupFvar([("wght", 100, 400, 900, "Weight"), ("wdth", 50, 100, 200, "Width")], [])
    regions = [{"wght": (0, 1, 1)}, {"wght": (-1, -1, 0)}, {"wdth": (0, 1, 1)},
               {"wght": (0, 0.5, 1)}, {"wght": (0, 1, 1), "wdth": (0, 1, 1)}]

    def deltas(count):
        x, y = rng.randint(100, 250), rng.randint(-100, 100)
        return [(x + rng.randint(-40, 40), y + rng.randint(-40, 40))
                if i == 0 or rng.random() < 0.6 else None for i in range(count)] + [(0, 0)] * 4
    builder.setupGvar({name: [TupleVariation(region, deltas(count)) for region in regions]
                       for name, count in {"O": 12, "leaf": 5, "turned": 1, "nested": 1}.items()})
    return saved(builder, path)


# The first two lie almost halfway between neighbouring F2DOT14 values on each axis.
@pytest.mark.parametrize("location", [{"wght": 525.015, "wdth": 150.003}, {"wght": 249.991},
                                      {"wght": 900, "wdth": 200}, {}], ids=str)
@pytest.mark.parametrize("options", [[], ["-t", "0.2"], ["--fit", "exact"]], ids=str)
def test_the_bound_holds_and_is_close_on_varied_and_transformed_glyphs(tmp_path, location, options):
    source = varied_font(tmp_path / "in.ttf", seed=len(options))
    distance, report = measure(tmp_path, source, location, ["O", "leaf", "turned", "nested"],
                               *options)
    assert distance <= report["error_bound"] <= report["tolerance"]
    assert report["error_bound"] <= 1.25 * distance + (0.125 if location else 0.01)


def test_the_bound_holds_on_a_real_font_between_its_masters(tmp_path):
    distance, report = measure(tmp_path, FONTS / "Inter-roman.var.ttf", {"wght": 633.3},
                               ["uni0053", "uni00E9", "uni0040"], "--fit", "exact")
    assert 0 < distance <= report["error_bound"] < 0.1
