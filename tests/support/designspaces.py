"""Converts variable fonts to designspaces, and builds them again as fontmake does."""
import json
from dataclasses import dataclass
from pathlib import Path

import ufo2ft
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from support.command import run
from support.fonts import glyph, rectangle, saved, truetype

STILL = (0, 0)
BAR = rectangle(100, 0, 200, 700)


def widened(region, amount):
    """Moves the right edge of a rectangle, and the advance with it."""
    moved = (amount, 0)
    return TupleVariation(region, [STILL, STILL, moved, moved, STILL, moved, STILL, STILL])


def variable_font(variations, axes="A", glyphs=None):
    """Bars A, B and C, unless `glyphs` says otherwise. Axis A has the tag AAAA, and runs from -100
    to 100."""
    builder = truetype({**{name: glyph(BAR) for name in "ABC"}, **(glyphs or {})})
    builder.setupFvar([(4 * letter, -100, 0, 100, f"Axis {letter}") for letter in axes], [])
    builder.setupGvar(variations)
    return builder


@dataclass
class Designspace:
    source: Path
    path: Path
    report: dict

    @property
    def document(self):
        return DesignSpaceDocument.fromfile(self.path)

    def build(self, kind="CFF2"):
        """The path of the font, with CFF2 or TTF outlines."""
        document = self.document
        document.loadSourceFonts(ufoLib2.Font.open)
        options = {"optimizeCFF": 0} if kind == "CFF2" else {}
        [font] = getattr(ufo2ft, f"compileVariable{kind}s")(
            document, useProductionNames=False, **options).values()
        return saved(font, self.path.with_suffix(f".{kind}"))

    def rebuilt(self):
        return TTFont(self.build())


def designspace(builder, folder, *options):
    source, path = saved(builder.font, folder / "source.ttf"), folder / "Family.designspace"
    report = json.loads(run("convert", source, "-o", path, "--json", *options).stdout)
    return Designspace(source, path, report["fonts"][0])
