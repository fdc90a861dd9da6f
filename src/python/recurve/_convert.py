"""Converting a whole font."""
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._font import Font, Source, Variations, choose_font, open_font, path_of
from ._options import Fit, Format, Outlines, Progress, options_from
from ._output import Output
from .errors import _about


@dataclass(frozen=True)
class ConvertReport:
    """Lengths are in the units of the written font, and glyphs are given by their ids."""

    glyph_count: int
    units_per_em: int
    source_lines: int
    source_quadratics: int
    source_cubics: int
    lines: int
    cubics: int
    quadratics: int
    tolerance: float
    error_bound: float  # no written outline is farther than this from its source, either way
    error_bound_glyph: int
    whole_space_bound: float  # the same at every position; larger only with over three axes
    whole_space_bound_glyph: int
    overlaps_removed: int
    overlaps_kept: int  # glyphs where removal was asked for and failed its check
    overlaps_kept_glyphs: tuple[int, ...]


class Conversion(Output):
    """A converted font."""

    def __init__(self, fields: dict[str, Any], source: str | None) -> None:
        super().__init__(fields, source)
        self.report = ConvertReport(**fields["report"],
                                    overlaps_kept_glyphs=tuple(fields["overlaps_kept_glyphs"]))


def _glyph_word(glyph: str) -> str:
    """A comma or white space would be taken for a separator."""
    return f"U+{ord(glyph):04X}" if glyph == "," or (len(glyph) == 1 and glyph.isspace()) else glyph


def _listed(items: str | Iterable[Any] | None, word_for: Callable[[Any], str]) -> str | None:
    """A list as the library takes it."""
    if items is None or isinstance(items, str):
        return items
    return ",".join(map(word_for, items))


def convert(
    font: Font | Source,
    format: Format = "otf",
    *,
    outlines: Outlines | None = None,
    tolerance: float | None = None,
    fit: Fit = "standard",
    remove_overlaps: bool = True,
    hints: bool = True,
    subroutines: bool = True,
    variable: bool = False,
    keep_components: bool = False,
    cid: bool = False,
    quick_compression: bool = False,
    file_stem: str | None = None,
    encoding: str | os.PathLike[str] | None = None,
    all_kerning: bool = False,
    strict: bool = False,
    face_index: int | None = None,
    variations: Variations | None = None,
    instance: str | None = None,
    unicodes: str | Iterable[int] | None = None,
    text: str | None = None,
    glyphs: str | Iterable[str] | None = None,
    freeze: str | Iterable[str] | None = None,
    family: str | None = None,
    jobs: int = 0,
    progress: Progress | None = None,
) -> Conversion:
    """Converts a font in memory, as `recurve convert` does.

    The tolerance is in thousandths of an em. By default it is 1, or one font unit where that is
    more. `progress(done, total)` is called on this thread; what it raises ends the job.
    A designspace's masters are named STEM-STYLE.ufo, after `file_stem` or else the font.
    """
    options = options_from(locals(), "font", "face_index", "variations", "instance", "progress")
    tailoring = {name: options.pop(name)
                 for name in ("unicodes", "text", "glyphs", "freeze", "family")}
    tailoring.update(unicodes=_listed(unicodes, "{:X}".format),
                     glyphs=_listed(glyphs, _glyph_word), freeze=_listed(freeze, "{:s}".format))
    if isinstance(encoding, os.PathLike):
        options["encoding"] = os.fsdecode(encoding)
    chosen = choose_font(font, face_index=face_index, variations=variations, instance=instance)
    handle, path = open_font(chosen), path_of(chosen)
    with _about(path):
        _native.tailor(handle, tailoring)
        return Conversion(_native.convert(handle, options, progress), path)
