"""A cubic font is compiled to TrueType by fontTools; the refit must bring its cubics back."""
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from support.command import FONTS, run


def compile_to_truetype(design, names, path):
    glyphs = {}
    for name in names:
        pen = TTGlyphPen(None)
        design[name].draw(Cu2QuPen(pen, 1, reverse_direction=True))
        glyphs[name] = pen.glyph()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({n: (600, getattr(g, "xMin", 0)) for n, g in glyphs.items()})
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Compiled", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)


def cubics(glyphs, names):
    """The handles' coordinates, by glyph and ends."""
    found = {}
    for name in names:
        pen = RecordingPen()
        glyphs[name].draw(pen)
        for (_, before), (verb, points) in zip(pen.value, pen.value[1:]):
            if verb == "curveTo":
                found[name, before[-1], points[2]] = points[0] + points[1]
    return found


def test_the_designers_handles_come_back(tmp_path):
    font = TTFont(FONTS / "Cantarell-Regular.otf")
    names, glyphs = font.getGlyphOrder(), font.getGlyphSet()
    compile_to_truetype(glyphs, names, tmp_path / "compiled.ttf")
    run("convert", tmp_path / "compiled.ttf", "--keep-overlaps", "--no-hints")
    design = cubics(glyphs, names)
    ours = cubics(TTFont(tmp_path / "compiled.otf").getGlyphSet(), names)
    misses = [max(abs(a - b) for a, b in zip(design[ends], ours[ends]))
              for ends in design.keys() & ours.keys()]
    assert len(ours) <= len(design)
    assert len(misses) >= 0.95 * len(design)
    assert sum(miss <= 1 for miss in misses) >= 0.97 * len(misses)
