"""Converts fonts to OpenType, and reads them with tools that share no code with the project."""
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont

from support.command import fails, run
from support.fonts import saved, set_raw_table


@dataclass
class Converted:
    source: Path
    path: Path
    font: TTFont
    notes: str


def as_file(source, folder):
    return source if isinstance(source, Path) else saved(source, folder / "source.ttf")


def convert(source, folder, *options, suffix=".otf"):
    """Converts a path or a built font; the result has passed browsers' sanitizer."""
    source, path = as_file(source, folder), folder / f"converted{suffix}"
    notes = run("convert", source, "-o", path, *options).stderr
    sanitize(path)
    return Converted(source, path, TTFont(path, checkChecksums=2), notes)


def refusal(source, folder, *options):
    """The error for a font that must not convert."""
    line = fails("convert", as_file(source, folder), "-o", folder / "refused.otf", *options)
    assert not (folder / "refused.otf").exists()
    return line


def sanitize(path):
    """Returns the path of what a browser would be given."""
    clean = path.with_name(f"clean-{path.stem}.otf")
    done = subprocess.run(["ots-sanitize", path, clean], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return clean


def shape(path, text, *options):
    return json.loads(subprocess.run(
        ["hb-shape", "--no-glyph-names", "--font-funcs=ot", "-O", "json", *options, path,
         f"--text={text}"], capture_output=True, check=True).stdout)


def bounds(font, name):
    glyphs = font.getGlyphSet()
    pen = BoundsPen(glyphs)
    glyphs[name].draw(pen)
    return pen.bounds


def names(font, *ids):
    return [font["name"].getDebugName(number) for number in ids]


def with_table_changed(source, folder, tag, change):
    """A copy of the font in which `change` has made new bytes of a table, or None to drop it."""
    font = TTFont(as_file(source, folder), recalcBBoxes=False)
    data = change(font.reader[tag])
    if data is None:
        del font[tag]
    else:
        set_raw_table(font, tag, data)
    return saved(font, folder / "changed.ttf")


def overwritten(offset, new):
    """A change for `with_table_changed`."""
    return lambda data: data[:offset] + new + data[offset + len(new):]
