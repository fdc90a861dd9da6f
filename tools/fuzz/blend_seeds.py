"""A variable CFF2 font that blends the operands of every path operator.

Real fonts use few of these operators, and a mutation seldom makes a valid one.
"""
import io

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString

OPERAND_COUNTS = {"rlineto": 4, "hlineto": 3, "vlineto": 3, "rrcurveto": 6, "hhcurveto": 5,
                  "vvcurveto": 5, "hvcurveto": 9, "vhcurveto": 8, "rcurveline": 8, "rlinecurve": 8,
                  "flex": 13, "hflex": 7, "hflex1": 9, "flex1": 11}
REGIONS = [{"wght": (0, 1, 1)}, {"wght": (-1, -1, 0)}, {"wght": (0, 0.5, 1), "wdth": (0, 1, 1)}]


def charstring(operator: str, count: int) -> T2CharString:
    defaults = [20 + i if i % 2 else 70 - i for i in range(count)]
    deltas = [i * 7 % 11 - 5 for i in range(count * len(REGIONS))]
    return T2CharString(program=[10, "hmoveto", *defaults, *deltas, count, "blend", operator,
                                 -100, 100, "rlineto"])


def blended_font() -> bytes:
    glyphs = {".notdef": T2CharString(program=[]),
              **{name: charstring(name, count) for name, count in OPERAND_COUNTS.items()}}
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(dict(enumerate(OPERAND_COUNTS, ord("A"))))
    builder.setupNameTable({"familyName": "Seed", "styleName": "Regular"})
    builder.setupFvar([("wght", 100, 400, 900, "Weight"), ("wdth", 100, 100, 200, "Width")], [])
    builder.setupCFF2(glyphs, regions=REGIONS)
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (600, 0)))
    builder.setupHorizontalHeader()
    builder.setupOS2()
    builder.setupPost(keepGlyphNames=False)
    file = io.BytesIO()
    builder.save(file)
    return file.getvalue()
