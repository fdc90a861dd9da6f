"""Reads the hints of written fonts with fontTools, and holds them to the formats' rules."""
from dataclasses import dataclass
from itertools import combinations

from fontTools import t1Lib
from fontTools.misc.psCharStrings import SimpleT2Decompiler, T1OutlineExtractor
from fontTools.pens.basePen import NullPen
from fontTools.ttLib import TTFont

GHOST_WIDTHS = (-20, -21)


@dataclass
class Hints:
    private: dict
    glyphs: dict  # for each name, the sets of (axis, edge, width) that are in force in turn

    def zones(self):
        values = self.private["BlueValues"] + self.private.get("OtherBlues", [])
        return list(zip(values[::2], values[1::2]))

    def stems(self, name):
        return set().union(*self.glyphs[name])


class Type2Reader(SimpleT2Decompiler):
    def __init__(self, charstring):
        super().__init__(getattr(charstring.private, "Subrs", []), charstring.globalSubrs)
        self.axis, self.stems, self.sets = "v", [], []
        self.execute(charstring)
        assert len(self.stems) <= 96 and self.stems == sorted(self.stems)
        self.sets = self.sets or [set(self.stems)]
        assert set().union(*self.sets) == set(self.stems)

    def op_hstem(self, index):
        self.axis = "h"
        self.countHints()
        self.axis = "v"

    op_hstemhm = op_hstem

    def countHints(self):
        operands, position = self.operandStack[len(self.operandStack) % 2:], 0
        for gap, width in zip(operands[::2], operands[1::2]):
            self.stems.append((self.axis, position + gap, width))
            position += gap + width
        super().countHints()

    def op_hintmask(self, index):
        mask, index = super().op_hintmask(index)
        self.sets.append({stem for i, stem in enumerate(self.stems) if mask[i // 8] << i % 8 & 128})
        return mask, index

    def clear(self, index):
        self.popall()

    op_rmoveto = op_hmoveto = op_vmoveto = clear


class Type1Reader(T1OutlineExtractor):
    def __init__(self, charstring):
        super().__init__(NullPen(), charstring.subrs)
        self.sets = [set()]
        self.execute(charstring)

    def op_hstem(self, index):
        self.sets[-1].add(("h", *self.popall()))

    def op_vstem(self, index):
        edge, width = self.popall()
        self.sets[-1].add(("v", self.sbx + edge, width))

    def op_callothersubr(self, index):
        if self.operandStack[-1] == 3:
            self.sets.append(set())
        super().op_callothersubr(index)


def read_hints(path):
    """Of an .otf or a .pfb file; they have passed the checks below."""
    if path.suffix == ".otf":
        top = TTFont(path)["CFF "].cff.topDictIndex[0]
        private = {"BlueScale": 0.039625, "BlueFuzz": 1, **top.Private.rawDict}
        glyphs = {name: Type2Reader(top.CharStrings[name]).sets for name in top.charset}
    else:
        font = t1Lib.T1Font(str(path))
        private = {"BlueScale": 0.039625, "BlueFuzz": 1, **font["Private"]}
        private.update({key: private[key][0] for key in ("StdHW", "StdVW") if key in private})
        glyphs = {name: Type1Reader(code).sets for name, code in font["CharStrings"].items()}
    hints = Hints(private, glyphs)
    if "BlueValues" in private and private["BlueValues"]:
        check_zones(hints)
    check_widths(private)
    for name, sets in glyphs.items():
        for stems in sets:
            check_apart(name, stems)
    return hints


def check_zones(hints):
    for key, most in ("BlueValues", 14), ("OtherBlues", 10):
        values = hints.private.get(key, [])
        assert values == sorted(values) and len(values) <= most and len(values) % 2 == 0
    for (_, below), (above, _) in combinations(sorted(hints.zones()), 2):
        assert above - below >= 2 * hints.private["BlueFuzz"] + 1
    assert 0.5 <= max(high - low for low, high in hints.zones()) * hints.private["BlueScale"] < 1


def check_widths(private):
    for standard, key in ("StdHW", "StemSnapH"), ("StdVW", "StemSnapV"):
        if snaps := private.get(key):
            assert snaps == sorted(set(snaps)) and len(snaps) <= 12 and private[standard] in snaps


def check_apart(name, stems):
    assert all(width > 0 or (axis == "h" and width in GHOST_WIDTHS) for axis, _, width in stems)
    spans = sorted((axis, *sorted((edge, edge + width))) for axis, edge, width in stems)
    for below, above in zip(spans, spans[1:]):
        assert below[0] != above[0] or below[2] < above[1], (name, below, above)
