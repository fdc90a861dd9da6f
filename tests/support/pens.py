"""Glyphs as lists of pen calls."""
from fontTools.pens.recordingPen import RecordingPen

from support.distance import outline_distance


class Drawing(RecordingPen):
    """A pen that can be drawn again, like a glyph."""

    def __init__(self, calls=()):
        self.value = [(method, tuple(arguments)) for method, arguments in calls]

    draw = RecordingPen.replay


def box(left, bottom, right, top):
    """Counter-clockwise, as PostScript draws an outer contour."""
    return [("moveTo", [(left, bottom)]), ("lineTo", [(right, bottom)]), ("lineTo", [(right, top)]),
            ("lineTo", [(left, top)]), ("closePath", [])]


def methods(drawing):
    return [method for method, _ in drawing.value]


def distance(first, second):
    return outline_distance({"": first}, {"": second}, "")
