"""The distance between two glyphs as fontTools draws them, by sampling."""
from fontTools.pens.basePen import BasePen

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


def outline_distance(first_glyphs, second_glyphs, name):
    first, second = (sampled(Segments(glyphs, name).all)
                     for glyphs in (first_glyphs, second_glyphs))
    return max(farthest(first, second), farthest(second, first))
