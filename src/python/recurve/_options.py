"""The values that options take, and their way to the extension module."""
from collections.abc import Callable
from typing import Any, Literal

Format = Literal["otf", "cff", "woff", "woff2", "pfb", "pfa", "afm", "ufo", "svg",
                 "designspace", "ttf"]
PictureFormat = Literal["png", "svg", "pdf"]
Fit = Literal["standard", "fewest", "exact"]
Outlines = Literal["cubic", "quadratic"]
Align = Literal["start", "end", "left", "center", "right", "justify"]
Progress = Callable[[int, int], object]


def options_from(arguments: dict[str, Any], *others: str) -> dict[str, Any]:
    """The fields of a C struct: a function's `locals()`, less the arguments that are no fields.

    The extension module refuses a dict that lacks a field or has one too many.
    """
    return {name: value for name, value in arguments.items() if name not in others}
