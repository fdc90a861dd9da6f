#!/usr/bin/python3
"""Compares Recurve's colour glyphs with Chromium's, pixel by pixel.

Both draw every mapped colour glyph of each font, and a variable font also at seeded positions.
A glyph matches if at most 1% of its inked pixels differ by more than 16 of 255 in any channel.
Pixels are compared with the other picture's range over 3 x 3 pixels, since two rasterizers smooth
an edge differently.
"""
import argparse
import random
import subprocess
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont
from PIL import Image, ImageChops, ImageFilter

EM, CELL, COLUMNS = 100, 220, 16  # pixels, pixels and cells
MAX_LEVELS, MAX_SHARE = 16, 0.01
Position = dict[str, float]


def color_characters(font: TTFont, limit: int) -> dict[int, str]:
    """At most `limit` of them, evenly spread. A font without COLR gives all its characters."""
    characters = {code: name for code, name in font.getBestCmap().items() if code > 0xFF}
    if "COLR" in font and font["COLR"].version > 0:
        records = font["COLR"].table.BaseGlyphList.BaseGlyphPaintRecord
        painted = {record.BaseGlyph for record in records}
        characters = {code: name for code, name in characters.items() if name in painted}
    return dict(sorted(characters.items())[::-(-len(characters) // limit)])


def positions(font: TTFont, count: int) -> list[Position]:
    """The default, and then some with every axis up to half way to one of its ends."""
    chance = random.Random(1)
    axes = font["fvar"].axes if "fvar" in font else []
    return [{}] + [
        {axis.axisTag:
         round((axis.defaultValue + chance.uniform(axis.minValue, axis.maxValue)) / 2, 2)
         for axis in axes} for _ in range(count if axes else 0)]


def origin(index: int) -> tuple[int, int]:
    """Of a glyph, which stands in the middle of its cell."""
    return (index % COLUMNS * CELL + (CELL - EM) // 2, index // COLUMNS * CELL + (CELL + EM) // 2)


def draw_ours(recurve: str, path: Path, font: TTFont, names: list[str], position: Position,
              folder: Path) -> Image.Image:
    """The glyphs are all on one line, with offsets. Its baseline is known, and so is its corner."""
    unit = font["head"].unitsPerEm / EM
    os2 = font["OS/2"]
    ascender = os2.sTypoAscender if os2.fsSelection & 0x80 else font["hhea"].ascent
    baseline = int(ascender / unit + 0.5)
    glyphs = "|".join(
        f"{font.getGlyphID(name)}@{round(x * unit)},{round((baseline - y) * unit)}+0"
        for name, (x, y) in zip(names, map(origin, range(len(names)))))
    variations = ",".join(f"{tag}={value}" for tag, value in position.items())
    subprocess.run([recurve, "render", "-q", path, "--glyphs", f"[{glyphs}]", f"--font-size={EM}",
                    f"--margin=0,{COLUMNS * CELL},{CELL},0", "-o", folder / "ours.png",
                    *(["--variations", variations] if position else [])], check=True)
    return Image.open(folder / "ours.png").convert("RGB")


def draw_theirs(path: Path, codes: list[int], position: Position, folder: Path) -> Image.Image:
    settings = ",".join(f"'{tag}' {value}" for tag, value in position.items()) or "normal"
    width, height = COLUMNS * CELL, -(-len(codes) // COLUMNS) * CELL
    texts = "".join(f'<text x="{x}" y="{y}">&#{code};</text>'
                    for code, (x, y) in zip(codes, map(origin, range(len(codes)))))
    (folder / "page.html").write_text(
        f"<style>@font-face{{font-family:F;src:url({path.resolve().as_uri()})}}body{{margin:0}}"
        f"text{{font:{EM}px F;font-variation-settings:{settings}}}</style>"
        f'<svg width="{width}" height="{height}">{texts}</svg>')
    subprocess.run(["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--hide-scrollbars",
                    "--disable-background-networking", "--disable-component-update",
                    "--host-resolver-rules=MAP * ~NOTFOUND", "--font-render-hinting=none",
                    f"--user-data-dir={folder}/profile", f"--window-size={width},{height + CELL}",
                    f"--screenshot={folder}/theirs.png", (folder / "page.html").as_uri()],
                   check=True, capture_output=True)
    return Image.open(folder / "theirs.png").convert("RGB")


def count_over(difference: Image.Image, levels: int) -> int:
    red, green, blue = difference.split()
    largest = ImageChops.lighter(ImageChops.lighter(red, green), blue)
    return int(sum(largest.histogram()[levels + 1:]))


def outside_range(picture: Image.Image, other: Image.Image) -> Image.Image:
    return ImageChops.lighter(ImageChops.subtract(picture, other.filter(ImageFilter.MaxFilter(3))),
                              ImageChops.subtract(other.filter(ImageFilter.MinFilter(3)), picture))


def differing_share(ours: Image.Image, theirs: Image.Image) -> float:
    ink = ImageChops.invert(ImageChops.darker(ours, theirs))
    if not ink.getbbox():
        return 0
    left, top, right, bottom = ink.getbbox()
    ours, theirs = (picture.crop((max(left - 1, 0), max(top - 1, 0), min(right + 1, CELL),
                                  min(bottom + 1, CELL))) for picture in (ours, theirs))
    difference = ImageChops.lighter(outside_range(ours, theirs), outside_range(theirs, ours))
    return count_over(difference, MAX_LEVELS) / count_over(ink, 0)


def compare(options: argparse.Namespace, path: Path, folder: Path) -> None:
    font = TTFont(path)
    characters = color_characters(font, options.glyphs)
    for number, position in enumerate(positions(font, options.positions)):
        ours = draw_ours(options.recurve, path, font, list(characters.values()), position, folder)
        theirs = draw_theirs(path, list(characters), position, folder)
        misses = []
        for index, name in enumerate(characters.values()):
            left, top = index % COLUMNS * CELL, index // COLUMNS * CELL
            cell = (left, top, left + CELL, top + CELL)
            share = differing_share(ours.crop(cell), theirs.crop(cell))
            if share > MAX_SHARE:
                misses.append(f"{name} ({share:.1%})")
        print(f"{path.name}, position {number}: {len(characters) - len(misses)} of "
              f"{len(characters)} match", *misses, sep="\n  ", flush=True)
        for name, picture in [("ours", ours), ("theirs", theirs)] if options.save else []:
            picture.save(options.save / f"{path.stem}-{number}-{name}.png", compress_level=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fonts", nargs="+", type=Path)
    parser.add_argument("--recurve", default="build/recurve")
    parser.add_argument("--glyphs", type=int, default=256, help="at most so many of each font")
    parser.add_argument("--positions", type=int, default=3, help="besides the default")
    parser.add_argument("--save", type=Path, help="a folder for both pictures")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for path in options.fonts:
            compare(options, path, Path(folder))


if __name__ == "__main__":
    main()
