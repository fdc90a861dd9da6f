"""Builds small variable fonts, and reads variable fonts at a position with other tools."""
import subprocess

from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from support.fonts import truetype

HEAVY, LIGHT, NARROW = {"wght": (0, 1, 1)}, {"wght": (-1, -1, 0)}, {"wdth": (-1, -1, 0)}
MEDIUM = {"wght": (0, 0.5, 1)}
AXES = [("wght", 100, 400, 900, "Weight"), ("wdth", 50, 100, 100, "Width")]
STILL = (0, 0)


def tuple_of(region, deltas, left=0, right=0, top=0, bottom=0):
    """The keywords move the phantom points."""
    return TupleVariation(region, [*deltas, (left, 0), (right, 0), (0, top), (0, bottom)])


def varied(glyphs, tuples, axes=AXES, **options):
    """A TrueType font with gvar, and no HVAR."""
    builder = truetype(glyphs, **options)
    builder.setupFvar(axes, [])
    builder.setupGvar({name: tuples.get(name, []) for name in builder.font.getGlyphOrder()})
    return builder


def contours_at(path, name, **position):
    """The points of each contour as fontTools draws it, in no order."""
    pen = RecordingPen()
    TTFont(path).getGlyphSet(location=position)[name].draw(pen)
    contours = []
    for call, points in pen.value:
        if call == "moveTo":
            contours.append(set())
        contours[-1].update((round(x, 3), round(y, 3)) for x, y in points)
    return contours


def shaped_at(path, text, position, *options):
    """HarfBuzz's glyph names, places and advances."""
    return subprocess.run(
        ["hb-shape", "--font-funcs=ot", f"--variations={position}", *options, path, text],
        check=True, capture_output=True, text=True).stdout
