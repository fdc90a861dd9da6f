"""Converts fonts to UFO, builds them again as fontmake does, and compares their shaping."""
import itertools
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import ufo2ft
import ufoLib2
from fontTools.ttLib import TTFont

from support.command import run
from support.fonts import glyph, rectangle, truetype
from support.opentype import as_file

ACUTE, GRAVE, BELOW = "\u0301", "\u0300", "\u0323"
CHARACTERS = {**{letter: letter for letter in "abcdx"}, "period": ".", "one": "1",
              "acute": ACUTE, "grave": GRAVE, "below": BELOW}
HEBREW = {"alef": "\u05D0", "bet": "\u05D1", "qamats": "\u05B8"}
DEVANAGARI = {"ka": "\u0915", "ga": "\u0917", "anusvara": "\u0902", "esign": "\u0947",
              "usign": "\u0941"}
UNENCODED = ["a.alt", "b.alt", "c.alt", "a_b", "a_b_c"]


def font_with(features, characters=None, unencoded=UNENCODED):
    """A FontBuilder whose glyphs all differ in width."""
    characters = characters or CHARACTERS
    names = [*characters, *unencoded]
    builder = truetype({name: glyph(rectangle(0, 0, 100, 100)) for name in names},
                       characters={ord(character): name for name, character in characters.items()},
                       advances={name: 500 + 7 * i for i, name in enumerate(names)})
    if features:
        builder.addOpenTypeFeatures(features)
    return builder


def lookups(builder, tag):
    return builder.font[tag].table.LookupList.Lookup


def words(letters, longest=3):
    return ["".join(word) for length in range(1, longest + 1)
            for word in itertools.product(letters, repeat=length)]


def shaped(path, lines, *options):
    """For each line, its glyphs with their places on the page, and then its width."""
    output = subprocess.run(
        ["hb-shape", "--no-glyph-names", "--no-clusters", "--font-funcs=ot", "--text-file=-",
         *options, path], input="\n".join(lines), capture_output=True, text=True, check=True).stdout
    results = []
    for line in output.splitlines():
        pen, placed = 0, []
        for number, dx, dy, advance in re.findall(r"(\d+)(?:@(-?\d+),(-?\d+))?\+(-?\d+)", line):
            placed.append((int(number), pen + int(dx or 0), int(dy or 0)))
            pen += int(advance)
        results.append([*placed, pen])
    assert len(results) == len(lines)
    return results


@dataclass
class Sources:
    source: Path
    ufo: ufoLib2.Font
    notes: str

    @property
    def fea(self):
        return self.ufo.features.text

    def anchors(self, name):
        return {anchor.name: (anchor.x, anchor.y) for anchor in self.ufo[name].anchors}

    def build(self):
        path = Path(self.ufo.path).with_name("rebuilt.otf")
        ufo2ft.compileOTF(self.ufo, useProductionNames=False, optimizeCFF=0).save(path)
        return path

    def built_table(self, tag):
        return TTFont(self.build())[tag].table

    def assert_same_shaping(self, lines, *settings, source_options=()):
        """Each setting is one option of hb-shape; the defaults are always tried."""
        rebuilt = self.build()
        for options in [[], *([setting] for setting in settings)]:
            before = shaped(self.source, lines, *options, *source_options)
            after = shaped(rebuilt, lines, *options)
            wrong = [(line, a, b) for line, a, b in zip(lines, before, after) if a != b]
            assert not wrong, f"{options} {ascii(wrong[0])}\n{self.fea[:5000]}"


def sources(source, folder, *options):
    """Converts a path or a built font."""
    source, path = as_file(source, folder), folder / "sources.ufo"
    notes = run("convert", source, "-o", path, "--keep-overlaps", "--no-hints", *options).stderr
    return Sources(source, ufoLib2.Font.open(path), notes)
