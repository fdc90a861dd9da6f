"""The exact fit gives every instance of a variable font the same points."""
import xml.etree.ElementTree as ElementTree

import pytest
from fontTools import t1Lib
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from support.command import run
from support.fonts import OFF, ON, drawn, glyph, saved, truetype

AXES = [("wght", 400, 400, 900, "Weight")]


def truetype_source():
    """A line, a curve and the closing line have no length until the weight grows."""
    light = [(0, 0, ON), (0, 600, ON), (0, 600, ON), (300, 600, ON), (300, 600, OFF),
             (300, 600, ON), (300, 0, OFF), (0, 0, ON)]
    deltas = [(0, 30), (0, -30), (30, 0), (-30, 0), (0, 0), (0, -30), (0, 0), (30, 0)]
    builder = truetype({"A": glyph(light)})
    builder.setupFvar(AXES, [])
    builder.setupGvar({"A": [TupleVariation({"wght": (0, 1, 1)}, deltas + [(0, 0)] * 4)]})
    return builder


def cff2_source():
    """The same segments, in the other direction."""
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder([".notdef", "A"])
    builder.setupCharacterMap({65: "A"})
    builder.setupNameTable({"familyName": "Sample", "styleName": "Regular"})
    builder.setupFvar(AXES, [])
    grows, shrinks = [0, 30, 1, "blend"], [0, -30, 1, "blend"]
    program = [0, 0, "rmoveto", 200, 0, 100, 200, 0, 400, "rrcurveto",
               0, *grows, 0, 0, *shrinks, 0, "rrcurveto", -300, 0, *shrinks, *shrinks, 0, -600,
               "rlineto"]
    builder.setupCFF2({".notdef": T2CharString(program=[]), "A": T2CharString(program=program)},
                      regions=[{"wght": (0, 1, 1)}])
    builder.setupHorizontalMetrics({".notdef": (600, 0), "A": (600, 0)})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupOS2()
    builder.setupPost()
    return builder


def point_types(path):
    if path.suffix == ".ufo":
        points = ElementTree.parse(path / "glyphs" / "A_.glif").iter("point")
        return [point.get("type") for point in points]
    if path.suffix == ".otf":
        return [verb for verb, _ in drawn(path, "A")]
    pen = RecordingPen()
    t1Lib.T1Font(str(path)).getGlyphSet()["A"].draw(pen)
    return [verb for verb, _ in pen.value]


@pytest.mark.parametrize("source", [truetype_source, cff2_source])
@pytest.mark.parametrize("suffix", [".otf", ".ufo", ".pfb"])
@pytest.mark.parametrize("flags", [[], ["--keep-overlaps"]])
def test_a_segment_of_no_length_stays(tmp_path, source, suffix, flags):
    font = saved(source(), tmp_path / "source.font")
    types = []
    for weight in 400, 900:
        output = tmp_path / f"{weight}{suffix}"
        position = f"--variations=wght={weight}"
        run("convert", font, position, "--fit", "exact", *flags, "-o", output)
        types.append(point_types(output))
    assert types[0] == types[1]
    if suffix == ".ufo":
        assert (types[0].count("line"), types[0].count("curve")) == (4, 2)
