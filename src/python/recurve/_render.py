"""A picture of shaped text."""
import re
from collections.abc import Sequence
from typing import Literal

from . import _native
from ._font import Font, Source, Variations, choose_font, open_font, path_of
from ._options import Align, PictureFormat, options_from
from ._output import Output
from .errors import ArgumentError, _about

Color = str | tuple[int, int, int] | tuple[int, int, int, int]


def _channels(color: Color) -> tuple[int, ...]:
    if not isinstance(color, str):
        return color
    if color == "transparent":
        return (255, 255, 255, 0)
    if not re.fullmatch(r"#?([0-9A-Fa-f]{2}){3,4}", color):
        raise ArgumentError(f"a colour must be #RRGGBB, #RRGGBBAA or transparent, not {color!r}")
    return tuple(bytes.fromhex(color.removeprefix("#")))


def render(
    font: Font | Source,
    text: str,
    format: PictureFormat = "png",
    *,
    font_size: float = 256,
    stretch: float = 1,
    margin: float | tuple[float, float, float, float] = 16,
    line_space: float = 0,
    width: float | None = None,
    align: Align = "start",
    hinting: bool = False,
    zoom: int = 1,
    foreground: Color = "#000000",
    background: Color = "#ffffff",
    palette: int = 0,
    ink: bool = False,
    glyphs: bool = False,
    features: str | None = None,
    direction: Literal["ltr", "rtl", "ttb", "btt"] | None = None,
    script: str | None = None,
    language: str | None = None,
    waterfall: Sequence[float] | None = None,
    face_index: int | None = None,
    variations: Variations | None = None,
    instance: str | None = None,
) -> Output:
    """Draws text, as `recurve render` does. Lengths are in pixels.

    Four margins are the top, right, bottom and left ones. The notes name what the font lacks.
    """
    options = options_from(locals(), "font", "text", "face_index", "variations", "instance")
    options.update(foreground=_channels(foreground), background=_channels(background))
    if isinstance(margin, (int, float)):
        options["margin"] = [margin] * 4
    chosen = choose_font(font, face_index=face_index, variations=variations, instance=instance)
    handle, path = open_font(chosen, allow_bitmaps=True), path_of(chosen)
    with _about(path):
        return Output(_native.render(handle, text, options), path)
