"""Specimen pages."""
from collections.abc import Sequence
from typing import Literal

from . import _native
from ._font import Font, Source, choose_font, open_font, path_of
from ._options import options_from
from ._output import Output
from .errors import ArgumentError

Paper = Literal["a4", "letter"]


def proof(
    *fonts: Font | Source,
    text: str | None = None,
    labels: Sequence[str] | None = None,
    paper: Paper = "a4",
    palette: int = 0,
    separate: bool = False,
) -> Output:
    """Makes a PDF, as `recurve proof` does. Two fonts stand side by side, unless `separate` is set.

    `labels` has a name for each font.
    """
    options = options_from(locals(), "fonts")
    chosen = [choose_font(font) for font in fonts]
    if labels is not None:
        options["labels"] = tuple(labels)
        if isinstance(labels, str) or len(options["labels"]) != len(fonts):
            raise ArgumentError("labels must have one name for each font")
    handles = tuple(open_font(font, allow_bitmaps=True) for font in chosen)
    return Output(_native.proof(handles, options), *map(path_of, chosen))
