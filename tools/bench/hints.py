#!/usr/bin/python3
"""Compares Recurve's hints with psautohint's, on the same outlines and zones.

    tools/bench/hints.py [FONT...]                    how many stems of letters and digits agree
    tools/bench/hints.py --picture hints.png FONT     text at 10 to 16 px, through FreeType
"""
import argparse
import string
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import freetype
from fontTools.misc.psCharStrings import SimpleT2Decompiler
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw

ROOT = Path(__file__).resolve().parents[2]
SYSTEM_FONTS = Path("/usr/share/fonts/truetype")
SERIF_SANS_ITALIC = ["liberation2/LiberationSerif-Regular.ttf", "dejavu/DejaVuSans.ttf",
                     "noto/NotoSerif-Italic.ttf"]
LETTERS_AND_DIGITS = string.ascii_letters + string.digits
MIN_FOUND = 0.9
PIXEL_SIZES = range(10, 17)
GHOST_WIDTHS = (-20, -21)
LABEL_WIDTH = 86  # pixels


class Stem(NamedTuple):
    glyph: str
    axis: str
    edge: float
    width: float

    def matches(self, other: "Stem", slack: float) -> bool:
        if (self.glyph, self.axis) != (other.glyph, other.axis):
            return False
        if self.width in GHOST_WIDTHS or other.width in GHOST_WIDTHS:
            return self.width == other.width and abs(self.edge - other.edge) <= slack
        far_sides = self.edge + self.width - other.edge - other.width
        return abs(self.edge - other.edge) <= slack and abs(far_sides) <= slack


class StemReader(SimpleT2Decompiler):  # type: ignore[misc]
    """Collects the stems of a Type 2 charstring."""

    def __init__(self, font: TTFont, glyph: str) -> None:
        charstring = font["CFF "].cff.topDictIndex[0].CharStrings[glyph]
        super().__init__(getattr(charstring.private, "Subrs", []), charstring.globalSubrs)
        self.glyph, self.axis = glyph, "v"
        self.stems: list[Stem] = []
        self.execute(charstring)

    def op_hstem(self, index: int) -> None:
        self.axis = "h"
        self.countHints()
        self.axis = "v"

    op_hstemhm = op_hstem

    def countHints(self) -> None:
        operands = self.operandStack[len(self.operandStack) % 2:]  # an odd one is the advance
        position = 0
        for gap, width in zip(operands[::2], operands[1::2]):
            self.stems.append(Stem(self.glyph, self.axis, position + gap, width))
            position += gap + width
        super().countHints()


def run(*command: object) -> None:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command[0]} failed: {done.stderr.strip()}")


def convert(recurve: Path, font: Path, output: Path, *flags: str) -> Path:
    run(recurve, "convert", font, "-o", output, *flags)
    return output


def glyphs_of(path: Path, text: str) -> list[str]:
    names = TTFont(path).getBestCmap()
    return [names[ord(letter)] for letter in text if ord(letter) in names]


def rehint(ours: Path, glyphs: list[str]) -> Path:
    """psautohint needs zones to be given, so it gets ours; it replaces the glyphs' own hints."""
    theirs = ours.with_name("psautohint.otf")
    run("psautohint", "--no-flex", "-g", ",".join(sorted(set(glyphs))), "-o", theirs, ours)
    return theirs


def stems_of(path: Path, glyphs: list[str]) -> list[Stem]:
    font = TTFont(path)
    return [stem for glyph in glyphs for stem in StemReader(font, glyph).stems]


def lacking(wanted: list[Stem], offered: list[Stem], slack: float) -> list[Stem]:
    return [stem for stem in wanted if not any(stem.matches(other, slack) for other in offered)]


def compare_stems(recurve: Path, font: Path, folder: Path, verbose: bool) -> float:
    """Prints a row, and returns the share of psautohint's stems that Recurve has."""
    converted = convert(recurve, font, folder / "recurve.otf")
    glyphs = glyphs_of(converted, LETTERS_AND_DIGITS)
    if not glyphs:
        sys.exit(f"{font} has no Latin letters or digits")
    ours, theirs = stems_of(converted, glyphs), stems_of(rehint(converted, glyphs), glyphs)
    slack = max(1, round(TTFont(converted)["head"].unitsPerEm / 1000))
    missed, extra = lacking(theirs, ours, slack), lacking(ours, theirs, slack)
    found = 1 - len(missed) / len(theirs)
    print(f"| {font.stem} | {len(theirs)} | {found:.1%} | {len(ours)} | "
          f"{len(extra) / len(ours):.1%} |")
    for owner, stems in (("psautohint", missed), ("Recurve", extra)) if verbose else ():
        for stem in stems:
            print(f"  only {owner}: {stem.glyph} {stem.axis} {stem.edge} {stem.edge + stem.width}")
    return found


def draw_text(picture: Image.Image, path: Path, glyphs: list[int], size: int, y: int) -> int:
    """Draws on the baseline `y` with the font's own hints, and returns where the line ends."""
    face = freetype.Face(str(path))
    face.set_pixel_sizes(0, size)
    pen = LABEL_WIDTH
    for index in glyphs:
        face.load_glyph(index, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_AUTOHINT)
        glyph, bitmap = face.glyph, face.glyph.bitmap
        if bitmap.rows:
            ink = Image.frombytes("L", (bitmap.pitch, bitmap.rows), bytes(bitmap.buffer))
            picture.paste(0, (pen + glyph.bitmap_left, y - glyph.bitmap_top), ink)
        pen += round(glyph.advance.x / 64)
    return pen


def draw_picture(recurve: Path, font: Path, folder: Path, text: str) -> Image.Image:
    ours = convert(recurve, font, folder / "recurve.otf")
    glyphs = glyphs_of(ours, text)
    indexes = TTFont(ours).getGlyphIDMany(glyphs)
    rows = {"unhinted": convert(recurve, font, folder / "unhinted.otf", "--no-hints"),
            "psautohint": rehint(ours, glyphs),
            "OpenType": ours,
            "Type 1": convert(recurve, font, folder / "recurve.pfb")}
    largest = max(PIXEL_SIZES)
    picture = Image.new("L", (LABEL_WIDTH + 2 * largest * len(text),
                              2 * largest * len(rows) * len(PIXEL_SIZES)), 255)
    baseline = right = 0
    for size in PIXEL_SIZES:
        for label, path in rows.items():
            baseline += size * 5 // 4
            ImageDraw.Draw(picture).text((1, baseline - 9), f"{size} {label}", fill=128)
            right = max(right, draw_text(picture, path, indexes, size, baseline))
        baseline += size // 2
    return picture.crop((0, 0, right + 2, baseline))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("fonts", nargs="*", type=Path,
                        default=[SYSTEM_FONTS / name for name in SERIF_SANS_ITALIC])
    parser.add_argument("--recurve", type=Path, default=ROOT / "build" / "recurve")
    parser.add_argument("--verbose", action="store_true", help="list the stems that differ")
    parser.add_argument("--picture", type=Path, help="draw the first font into this PNG file")
    parser.add_argument("--text", default="Hamburgefonstiv EQZ xyzkjp âéñ 0123458 &@?")
    parser.add_argument("--zoom", type=int, default=3, help="how much to enlarge the picture")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if options.picture:
            picture = draw_picture(options.recurve, options.fonts[0], folder, options.text)
            size = (picture.width * options.zoom, picture.height * options.zoom)
            picture.resize(size, Image.Resampling.NEAREST).save(options.picture)
            return
        print("| Font | psautohint's stems | Recurve has | Recurve's stems | psautohint lacks |")
        print("|---|---|---|---|---|")
        shares = [compare_stems(options.recurve, font, folder, options.verbose)
                  for font in options.fonts]
    if min(shares) < MIN_FOUND:
        sys.exit(f"Under {MIN_FOUND:.0%} of psautohint's stems were found in some font")


if __name__ == "__main__":
    main()
