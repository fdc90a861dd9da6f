"""Builds small fonts for tests, with fontTools.

A contour is a list of (x, y, ON or OFF). `truetype`, `opentype_cff` and `variable` return a
FontBuilder, whose `.font` may be changed further; `saved` writes either and returns the path.
"""
from array import array

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._g_l_y_f import Glyph, GlyphComponent, GlyphCoordinates
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.ttProgram import Program
from fontTools.ttLib.tables.TupleVariation import TupleVariation

ON, OFF = 1, 0


def rectangle(left, bottom, right, top):
    """Clockwise, as TrueType draws an outer contour."""
    return [(left, bottom, ON), (left, top, ON), (right, top, ON), (right, bottom, ON)]


def circle(x=300, y=300, radius=250):
    """Eight quadratics, clockwise from the left; points 0, 3, 6 and 9 are the extrema."""
    near = round(radius * 0.4142)
    quarter = [(-radius, 0, ON), (-radius, near, OFF), (-near, radius, OFF)]
    points = []
    for _ in range(4):
        points += [(x + dx, y + dy, kind) for dx, dy, kind in quarter]
        quarter = [(dy, -dx, kind) for dx, dy, kind in quarter]
    return points


def glyph(*contours, instructions=""):
    """A simple glyph with exactly these points; `instructions` is TrueType assembly."""
    made = Glyph()
    made.numberOfContours = len(contours)
    if not contours:
        return made
    made.coordinates, made.flags, made.endPtsOfContours = GlyphCoordinates(), array("B"), []
    for contour in contours:
        for x, y, kind in contour:
            made.coordinates.append((x, y))
            made.flags.append(kind)
        made.endPtsOfContours.append(len(made.flags) - 1)
    made.program = Program()
    made.program.fromAssembly(instructions)
    return made


def component(name, x=0, y=0, matrix=None, match=None, flags=0):
    """`matrix` is (xx, xy, yx, yy); `match` is (a point so far, a point of this component)."""
    made = GlyphComponent()
    made.glyphName, made.flags = name, flags
    if match:
        made.firstPt, made.secondPt = match
    else:
        made.x, made.y = x, y
    if matrix:
        made.transform = [list(matrix[:2]), list(matrix[2:])]
    return made


def composite(*components):
    made = Glyph()
    made.numberOfContours = -1
    made.components = list(components)
    return made


def _start(names, em, characters, is_truetype):
    builder = FontBuilder(em, isTTF=is_truetype)
    builder.setupGlyphOrder(names)
    if characters is None:
        characters = {ord("A") + i: name for i, name in enumerate(names[1:27])}
    builder.setupCharacterMap(characters)
    return builder


def _finish(builder, family, style, keep_names=True):
    em = builder.font["head"].unitsPerEm
    ascent, descent = round(0.8 * em), round(0.2 * em)
    builder.setupHorizontalHeader(ascent=ascent, descent=-descent)
    builder.setupNameTable({"familyName": family, "styleName": style, "version": "Version 1.000",
                            "psName": f"{family}-{style}".replace(" ", "")}, mac=False)
    builder.setupOS2(fsType=0, fsSelection=0x40, sTypoAscender=ascent, sTypoDescender=-descent,
                     usWinAscent=ascent, usWinDescent=descent)
    builder.setupPost(keepGlyphNames=keep_names, underlinePosition=-descent // 2,
                      underlineThickness=descent // 4)
    return builder


def truetype(glyphs=None, em=1000, characters=None, advances=None, family="Sample",
             style="Regular", keep_names=True):
    """Unless told otherwise: a circle A and a bar B, mapped to A, B, C…, 0.6 em wide."""
    if glyphs is None:
        glyphs = {"A": glyph(circle()), "B": glyph(rectangle(100, 0, 200, 700))}
    glyphs = {".notdef": glyph(), **glyphs}
    builder = _start(list(glyphs), em, characters, True)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({
        name: ((advances or {}).get(name, round(0.6 * em)), getattr(shape, "xMin", 0))
        for name, shape in glyphs.items()})
    return _finish(builder, family, style, keep_names)


def opentype_cff(programs, private=None, top=None, family="Sample", style="Regular"):
    """Glyphs from Type 2 programs that have no width, such as [0, 0, "rmoveto", …, "endchar"]."""
    programs = {".notdef": ["endchar"], **programs}
    builder = _start(list(programs), 1000, None, False)
    builder.setupCFF(f"{family}-{style}", top or {},
                     {name: T2CharString(program=list(code)) for name, code in programs.items()},
                     {"defaultWidthX": 600, **(private or {})})
    builder.setupHorizontalMetrics({name: (600, 0) for name in programs})
    return _finish(builder, family, style, keep_names=False)


def variable():
    """wght 400 to 900, wdth 100 down to 50. At 900, B's right edge and advance grow by 101."""
    builder = truetype()
    builder.setupFvar([("wght", 400, 400, 900, "Weight"), ("wdth", 50, 100, 100, "Width")], [
        {"stylename": name, "location": {"wght": weight, "wdth": width}}
        for name, weight, width in [("Regular", 400, 100), ("Bold", 700, 100),
                                    ("Semi Bold", 600, 100), ("Condensed Bold", 700, 75)]])
    still, moved = (0, 0), (101, 0)
    builder.setupGvar({".notdef": [], "A": [], "B": [TupleVariation(
        {"wght": (0, 1, 1)}, [still, still, moved, moved, still, moved, still, still])]})
    return builder


def add_kern_table(builder, pairs):
    """`pairs` maps (left, right) to an amount."""
    subtable = KernTable_format_0()
    subtable.coverage, subtable.kernTable = 1, dict(pairs)
    table = builder.font["kern"] = newTable("kern")
    table.version, table.kernTables = 0, [subtable]
    return builder


def set_raw_table(font, tag, data):
    font[tag] = DefaultTable(tag)
    font[tag].data = data


def saved(font, path):
    """Writes a FontBuilder or a TTFont."""
    font.save(str(path))
    return path


def drawn(font, name):
    """The pen calls that draw a glyph of a TTFont, or of the font at a path."""
    glyphs = (font if isinstance(font, TTFont) else TTFont(font)).getGlyphSet()
    pen = DecomposingRecordingPen(glyphs)
    glyphs[name].draw(pen)
    return pen.value


def colour_font(path, layers):
    """A is blank but for these layers, of three bars in red and in translucent blue."""
    builder = truetype({"A": glyph(), **{
        name: glyph(rectangle(left, 0, 600, 500))
        for name, left in [("wide", 0), ("half", 200), ("thin", 400)]}})
    builder.setupCOLR({"A": layers})
    builder.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 0.4)]])
    return saved(builder, path)
