"""Measuring how two fonts differ. A pair has the first font's value and then the second's."""
import os
import threading
from dataclasses import dataclass
from typing import Any, Literal

from . import _native
from ._font import Font, Source, choose_font, open_font, path_of
from ._options import PictureFormat, Progress, options_from
from ._output import Output, with_optional_glyph

Pairing = Literal["name", "code_point", "id", "only_in_first", "only_in_second"]
Point = tuple[float, float]


@dataclass(frozen=True)
class DiffReport:
    """Lengths are in the first font's units. With `variable`, these are of the worst position."""

    units_per_em: int
    tolerance: float
    largest_distance: float
    paired: int
    only_in: tuple[int, int]
    outlines_differing: int
    fills_differing: int
    advances_differing: int
    glyphs_differing: int  # missing ones too
    aspects_differing: int
    is_full: bool
    is_cut_short: bool  # something was left unchecked; see the omissions
    position_count: int
    positions_differing: int


@dataclass(frozen=True)
class GlyphDiff:
    """A pair of glyphs. The id and the name are None in a font that lacks the glyph."""

    pairing: Pairing
    glyphs: tuple[int | None, int | None]
    names: tuple[str | None, str | None]
    advances: tuple[float, float]
    distance: float  # two-sided; infinite if only one glyph has an outline
    places: tuple[Point, Point]  # the two points that are that far apart
    fill_place: Point  # inked in one font alone, if `fill_differs`
    outline_differs: bool
    fill_differs: bool
    advance_differs: bool
    differs: bool


@dataclass(frozen=True)
class Finding:
    """An example of a difference in characters, metrics or layout."""

    aspect: str
    subject: str
    values: tuple[str, str]
    script_tag: str
    language_tag: str
    feature_tag: str
    text: str | None  # the fonts set this differently, under the next three fields
    features: str
    language: str
    is_vertical: bool


@dataclass(frozen=True)
class PositionDiff:
    """How two variable fonts compare at one position."""

    variations: str
    largest_difference: float
    glyph: int | None
    glyphs_differing: int
    aspects_differing: int


def _glyph_diff(fields: dict[str, Any], fonts: tuple[object, object]) -> GlyphDiff:
    is_missing = (fields["pairing"] == "only_in_second", fields["pairing"] == "only_in_first")
    glyphs = tuple(None if lacks else glyph for glyph, lacks in zip(fields["glyphs"], is_missing))
    names = tuple(None if glyph is None else _native.glyph_name(font, glyph)
                  for font, glyph in zip(fonts, glyphs))
    fields.update(glyphs=glyphs, names=names)
    return GlyphDiff(**fields)


class Diff:
    """How two fonts differ. Glyphs and positions come worst first."""

    def __init__(self, fields: dict[str, Any], fonts: tuple[object, object],
                 *sources: str | None) -> None:
        self._handle = fields["handle"]
        self._sources = [source and os.path.abspath(source) for source in sources]
        self._lock = threading.Lock()  # Drawing uses the fonts, which serve one thread at a time.
        self.report = DiffReport(**fields["report"])
        self.glyphs = tuple(_glyph_diff(glyph, fonts) for glyph in fields["glyphs"])
        self.aspects: dict[str, int] = fields["aspects"] if self.report.is_full else {}
        self.findings = tuple(Finding(**finding) for finding in fields["findings"])
        self.omissions: tuple[str, ...] = tuple(fields["omissions"])
        self.positions = tuple(PositionDiff(**with_optional_glyph(position))
                               for position in fields["positions"])

    @property
    def agrees(self) -> bool:
        """Whether all that was asked for was compared, and no difference was found."""
        report = self.report
        return not (report.glyphs_differing or report.aspects_differing
                    or report.positions_differing or report.is_cut_short)

    def draw(self, format: PictureFormat = "png", *, glyph_count: int = 12,
             labels: tuple[str | None, str | None] = (None, None)) -> Output:
        """Overlays the worst glyphs. A label of None stands for the font's name."""
        options = options_from(locals(), "self")
        with self._lock:
            return Output(_native.draw_diff(self._handle, options), *self._sources)


def diff(
    first: Font | Source,
    second: Font | Source,
    *,
    tolerance: float | None = None,
    full: bool = False,
    variable: bool = False,
    jobs: int = 0,
    progress: Progress | None = None,
) -> Diff:
    """Compares two fonts, as `recurve diff` does. Give a `Font` to choose a face or a position.

    The tolerance is in thousandths of an em. `full` also compares characters, metrics and layout.
    `variable` compares two variable fonts at their masters and between them.
    """
    options = options_from(locals(), "first", "second", "variable", "progress")
    chosen = choose_font(first), choose_font(second)
    fonts = open_font(chosen[0]), open_font(chosen[1])
    return Diff(_native.diff(fonts, options, variable, progress), fonts, *map(path_of, chosen))
