"""Recurve converts, compares and draws fonts, and refits outlines within a proven distance."""
from . import _native
from ._convert import Conversion, ConvertReport, convert
from ._diff import Diff, DiffReport, Finding, GlyphDiff, PositionDiff, diff
from ._font import Font
from ._output import Note, Output, Part
from ._pens import CubicPen, QuadraticPen, refit_compatible, remove_overlaps
from ._proof import proof
from ._render import render
from .errors import (ArgumentError, DamagedError, Error, FileError, LimitError, OverlapWarning,
                     StrictError, UnsupportedError)

__version__: str = _native.version

__all__ = [
    "convert", "diff", "proof", "render", "Font",
    "CubicPen", "QuadraticPen", "refit_compatible", "remove_overlaps",
    "Conversion", "ConvertReport", "Note", "Output", "Part",
    "Diff", "DiffReport", "Finding", "GlyphDiff", "PositionDiff",
    "Error", "ArgumentError", "DamagedError", "FileError", "LimitError", "StrictError",
    "UnsupportedError", "OverlapWarning",
]
