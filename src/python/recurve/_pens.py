"""Pens that refit what is drawn with them, and calls that need a whole glyph."""
import threading
import warnings
from collections.abc import Iterable
from typing import Literal

from . import _native
from ._options import Fit, Outlines
from ._pen_protocol import ContourPen, Glyph, GlyphRecording, Pen, Recording, Replayable, replay
from .errors import ArgumentError, OverlapWarning

OverlapResult = Literal["none", "removed", "kept"]


class _Scratch(threading.local):
    """A pen lives for one glyph, but a refitter gains from remembering the curves of many."""

    def __init__(self) -> None:
        self.refitter = _native.create_refitter()


_scratch = _Scratch()


class _RefitPen(ContourPen):
    def __init__(self, out_pen: Pen, outlines: Outlines, tolerance: float, fit: Fit,
                 reverse_direction: bool, stats: dict[str, int] | None) -> None:
        super().__init__()
        self._out_pen = out_pen
        self._options = {"outlines": outlines, "tolerance": tolerance, "fit": fit}
        self._reverse_direction = reverse_direction
        self.stats = stats
        self.error_bound = 0.0

    def _take_contour(self, calls: Recording) -> None:
        (result,), bound = _native.refit(_scratch.refitter, calls, self._options,
                                         self._reverse_direction)
        self.error_bound = max(self.error_bound, bound)
        if self.stats is not None:
            for key in (str(len(points) - 1) for _, points in result if len(points) > 1):
                self.stats[key] = self.stats.get(key, 0) + 1
        # A contour of no size comes back empty, and stays as a point.
        replay(result or [("moveTo", calls[0][1][:1]), calls[-1]], self._out_pen)

    def _take_other(self, calls: Recording) -> None:
        replay(calls, self._out_pen)


class CubicPen(_RefitPen):
    """Draws lines and cubics on `out_pen`, within `tolerance` font units of what it is given.

    It takes the place of Qu2CuPen, whose name for the tolerance is `max_err`. All curves become
    cubics, whatever `all_cubic` says. `error_bound` holds for all that has been drawn so far.
    """

    def __init__(self, out_pen: Pen, tolerance: float = 2, all_cubic: bool = True,
                 reverse_direction: bool = False, stats: dict[str, int] | None = None, *,
                 fit: Fit = "standard", max_err: float | None = None) -> None:
        super().__init__(out_pen, "cubic", tolerance if max_err is None else max_err, fit,
                         reverse_direction, stats)


class QuadraticPen(_RefitPen):
    """Draws lines and quadratics on `out_pen`, within `tolerance` font units of what it is given.

    It takes the place of Cu2QuPen, whose name for the tolerance is `max_err`. All curves become
    quadratics, whatever `all_quadratic` says. `error_bound` holds for all that has been drawn so
    far. `stats` counts the splines by their number of off-curve points.
    """

    def __init__(self, out_pen: Pen, tolerance: float = 1, reverse_direction: bool = False,
                 stats: dict[str, int] | None = None, all_quadratic: bool = True, *,
                 fit: Fit = "standard", max_err: float | None = None) -> None:
        super().__init__(out_pen, "quadratic", tolerance if max_err is None else max_err, fit,
                         reverse_direction, stats)


def _contour_ends(recording: Recording) -> list[str]:
    return [method for method, points in recording if not points]


def refit_compatible(masters: Iterable[Glyph | Replayable], out_pens: Iterable[Pen],
                     outlines: Outlines = "quadratic", *, tolerance: float = 1,
                     fit: Fit = "standard", reverse_direction: bool = False) -> float:
    """Draws each master of a glyph on its pen, so that the results can be interpolated.

    Returns the error bound, in font units, which holds for any weighted mean of the masters too.
    Components and single points follow the contours, unchanged. Nothing is drawn after an error.
    """
    glyphs, pens = [GlyphRecording(master) for master in masters], list(out_pens)
    if len(glyphs) != len(pens):
        raise ArgumentError(f"there are {len(glyphs)} masters, but {len(pens)} pens")
    for index, glyph in enumerate(glyphs):
        ends = zip(_contour_ends(glyphs[0].contours), _contour_ends(glyph.contours))
        for contour, (first, other) in enumerate(ends):
            if first != other:
                raise ArgumentError(
                    f"contour {contour} is open in only one of outlines 0 and {index}")
    options = {"outlines": outlines, "tolerance": tolerance, "fit": fit}
    results, bound = _native.refit_compatible(tuple(glyph.contours for glyph in glyphs), options,
                                              reverse_direction)
    for result, glyph, pen in zip(results, glyphs, pens):
        replay(result + glyph.others, pen)
    return bound


class _ClosedRecording(GlyphRecording):
    """An open contour has no fill, so it takes no part in a union."""

    def _take_contour(self, calls: Recording) -> None:
        (self.contours if calls[-1][0] == "closePath" else self.others).extend(calls)


def remove_overlaps(glyph: Glyph | Replayable, out_pen: Pen, *,
                    reverse_direction: bool = False) -> OverlapResult:
    """Draws the boundary of a glyph's non-zero fill. Curves keep their degree.

    Outer contours run counter-clockwise, or clockwise with `reverse_direction`. Components, open
    contours and single points follow unchanged. The result says whether there were overlaps;
    "kept" means that they could not be removed, and comes with an OverlapWarning.
    """
    recording = _ClosedRecording(glyph)
    (result,), outcome = _native.remove_overlaps(recording.contours, reverse_direction)
    if outcome == "kept":
        name = getattr(glyph, "name", None) or "a glyph"
        warnings.warn(f"the overlaps of {name} could not be removed", OverlapWarning, stacklevel=2)
    replay(result + recording.others, out_pen)
    return outcome
