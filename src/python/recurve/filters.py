"""Filters for ufo2ft and fontmake. Only this module needs ufo2ft.

They refit one font at a time, so they are not for the masters of a variable font.
"""
from typing import Any

from fontTools.pens.recordingPen import RecordingPen
from ufo2ft.filters import BaseFilter, DecomposeComponentsFilter
from ufo2ft.fontInfoData import getAttrWithFallback

from ._pens import CubicPen, QuadraticPen, remove_overlaps
from .errors import _about


class _RefitFilter(BaseFilter):  # type: ignore[misc]
    """The tolerance is in thousandths of an em. None means 1, or one unit where that is more."""

    _kwargs = {"tolerance": None, "fit": "standard", "remove_overlaps": False}
    _pen: type[CubicPen | QuadraticPen]

    def set_context(self, font: Any, glyphSet: Any) -> Any:
        context = super().set_context(font, glyphSet)
        # ufo2ft would decompose these glyphs later, which is too late to unite their parts.
        mixed = DecomposeComponentsFilter(include=lambda glyph: len(glyph) and self.include(glyph))
        mixed(font, glyphSet)
        unit = getAttrWithFallback(font.info, "unitsPerEm") / 1000
        tolerance = self.options.tolerance
        context.tolerance = max(unit, 1) if tolerance is None else tolerance * unit
        return context

    def filter(self, glyph: Any) -> bool:
        if not len(glyph):
            return False
        result = RecordingPen()
        pen = self._pen(result, self.context.tolerance, fit=self.options.fit)
        with _about(f"glyph {glyph.name}"):
            if self.options.remove_overlaps:
                remove_overlaps(glyph, pen)
            else:
                glyph.draw(pen)
        glyph.clearContours()
        glyph.clearComponents()
        result.replay(glyph.getPen())
        return True


class QuadraticFilter(_RefitFilter):
    """Makes quadratics before ufo2ft's own filters run, which then only reverse the contours."""

    _pre = True
    _pen = QuadraticPen


class CubicFilter(_RefitFilter):
    """Makes cubics after ufo2ft's own filters have run, and so have decomposed every glyph."""

    _pen = CubicPen
