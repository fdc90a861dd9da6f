#!/usr/bin/python3
"""Measures conversion to TrueType beside fontTools' cu2qu and FontForge, as a Markdown table.

    tools/bench/truetype.py [--font FILE]... [--runs N] [--processor-time]

No converter hints or removes overlaps, but for the last row of each font.
"""
import argparse
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont

from convert import OUTPUT, RECURVE, ROOT, Command, cost, errors, print_header, print_row, run

CORPUS = [Path("/usr/share", name) for name in (
    "fonts/opentype/urw-base35/NimbusRoman-Italic.otf",
    "fonts/opentype/cantarell/Cantarell-Regular.otf",
    "texmf/fonts/opentype/public/tex-gyre/texgyrepagella-regular.otf",
    "fonts/opentype/ebgaramond/EBGaramond12-Italic.otf")]
FONTFORGE_SCRIPT = "Open($1); SelectAll(); DontAutoHint(); Generate($2)"
CU2QU_SCRIPT = """
import sys
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
font = TTFont(sys.argv[1])
glyphs = {}
for name, glyph in font.getGlyphSet().items():
    pen = TTGlyphPen(None)
    glyph.draw(Cu2QuPen(pen, font["head"].unitsPerEm / 1000, reverse_direction=True))
    glyphs[name] = pen.glyph()
del font["CFF "]
font.sfntVersion = "\\0\\1\\0\\0"
builder = FontBuilder(font=font)
builder.isTTF = True
builder.setupGlyf(glyphs)
builder.setupMaxp()
builder.setupPost()
for name, glyph in glyphs.items():
    font["hmtx"][name] = font["hmtx"][name][0], getattr(glyph, "xMin", 0)
font.save(sys.argv[2])
"""


def processor_milliseconds(command: Command) -> float:
    """Of all threads together. Other jobs on the machine hardly change it."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run(command)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def count_quadratics(font: TTFont) -> int:
    """Each has one off-curve point. Components count wherever they are used."""
    glyphs = font["glyf"]
    return sum(not flag & 1 for name in glyphs.keys()
               for flag in glyphs[name].getCoordinates(glyphs)[2])


def measure(font: Path, output: Path, runs: int, uses_processor_time: bool) -> None:
    ours: Command = [RECURVE, "convert", font, "-o", output]
    converters: dict[str, Command] = {
        "Recurve": [*ours, "--keep-overlaps", "--no-hints"],
        "cu2qu": [sys.executable, "-c", CU2QU_SCRIPT, font, output],
        "FontForge": ["fontforge", "-lang=ff", "-c", FONTFORGE_SCRIPT, font, output],
        "Recurve, defaults": ours}
    for name, command in converters.items():
        if uses_processor_time:
            milliseconds = statistics.median(processor_milliseconds(command) for _ in range(runs))
        else:
            milliseconds = cost(command, runs).milliseconds
        written = TTFont(output)
        print_row(font.stem if name == "Recurve" else "", name, f"{count_quadratics(written):,}",
                  *errors(font, output), f"{len(written.reader['glyf']):,}",
                  f"{milliseconds:,.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--font", type=Path, action="append", help="in place of the corpus")
    parser.add_argument("--runs", type=int, default=15)
    parser.add_argument("--processor-time", action="store_true", help="in place of the clock's")
    arguments = parser.parse_args()
    subprocess.run([ROOT / "tools" / "packages", "build", "bench"], check=True)
    subprocess.run([ROOT / "tools" / "build", "build"], check=True)
    print_header("Font", "Converter", "Quadratics", "Largest error ÷ tolerance", "Glyphs over",
                 "glyf bytes", "ms")
    with tempfile.TemporaryDirectory() as scratch:
        for font in arguments.font or CORPUS:
            measure(font, Path(scratch, f"{OUTPUT}.ttf"), arguments.runs, arguments.processor_time)


if __name__ == "__main__":
    main()
