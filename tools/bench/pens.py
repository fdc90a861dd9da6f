#!/usr/bin/python3
"""Measures Recurve's pens beside fontTools' own, on every glyph of each font.

    PYTHONPATH=build/python tools/bench/pens.py [FONT...]

Qu2CuPen came with fontTools 4.39; with an older one its rows are left out.
"""
import argparse
import functools
import importlib
import io
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import fontTools
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import recurve

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = [ROOT / "fonts" / name for name in (
    "DejaVuSans.ttf", "NotoSerifDevanagari-Regular.ttf", "Cantarell-Regular.otf")]
RUNS = 5

Glyphs = dict[str, RecordingPen]
PenMaker = Callable[[RecordingPen, float], Any]


def read_contours(font: TTFont) -> Glyphs:
    """Composite glyphs are left out, because all pens pass components on."""
    glyphs = {name: RecordingPen() for name in font.getGlyphOrder()}
    for name, glyph in font.getGlyphSet().items():
        glyph.draw(glyphs[name])
    return {name: pen for name, pen in glyphs.items()
            if all(method != "addComponent" for method, _ in pen.value)}


def pens_for(is_truetype: bool) -> dict[str, PenMaker]:
    ours = recurve.CubicPen if is_truetype else recurve.QuadraticPen
    pens: dict[str, PenMaker] = {ours.__name__: ours,
                                 f"{ours.__name__}, fewest": functools.partial(ours, fit="fewest")}
    if not is_truetype:
        return pens | {"Cu2QuPen": Cu2QuPen}
    try:
        theirs = importlib.import_module("fontTools.pens.qu2cuPen").Qu2CuPen
    except ImportError:
        return pens
    return pens | {"Qu2CuPen": functools.partial(theirs, all_cubic=True)}


def has_on_curve_points(glyph: RecordingPen) -> bool:
    """Qu2CuPen cannot make cubics of a contour without any."""
    return all(None not in points for _, points in glyph.value)


def draw_all(glyphs: Glyphs, make_pen: PenMaker, tolerance: float) -> tuple[float, Glyphs]:
    """The processor time, in seconds, and what was drawn."""
    start, results = time.process_time(), {}
    for name, glyph in glyphs.items():
        results[name] = RecordingPen()
        glyph.replay(make_pen(results[name], tolerance))
    return time.process_time() - start, results


def draw_cold(glyphs: Glyphs, make_pen: PenMaker, tolerance: float) -> tuple[float, Glyphs]:
    """A new thread remembers no curves from the run before."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(draw_all, glyphs, make_pen, tolerance).result()


def count_curves(glyphs: Glyphs) -> int:
    return sum(len(points) - 1 if method == "qCurveTo" else method == "curveTo"
               for glyph in glyphs.values() for method, points in glyph.value)


def build_font(glyphs: Glyphs, em: int, is_truetype: bool) -> bytes:
    """Rounds the points, as any build does."""
    builder = FontBuilder(em, isTTF=is_truetype)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({})
    pens = {name: TTGlyphPen(None) if is_truetype else T2CharStringPen(0, None) for name in glyphs}
    for name, glyph in glyphs.items():
        glyph.replay(pens[name])
    if is_truetype:
        builder.setupGlyf({name: pen.glyph() for name, pen in pens.items()})
    else:
        charstrings = {name: pen.getCharString() for name, pen in pens.items()}
        builder.setupCFF("Sample", {}, charstrings, {})
    builder.setupHorizontalMetrics({
        name: (0, getattr(builder.font["glyf"][name], "xMin", 0) if is_truetype else 0)
        for name in glyphs})
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Sample", "styleName": "Regular"})
    builder.setupPost(keepGlyphNames=is_truetype)
    file = io.BytesIO()
    builder.save(file)
    return file.getvalue()


def measure(path: Path) -> None:
    font = TTFont(path)
    em, is_truetype = font["head"].unitsPerEm, "glyf" in font
    glyphs = {name: pen for name, pen in read_contours(font).items() if has_on_curve_points(pen)}
    source = build_font(glyphs, em, is_truetype)
    for name, make_pen in pens_for(is_truetype).items():
        seconds = min(draw_cold(glyphs, make_pen, em / 1000)[0] for _ in range(RUNS))
        results = draw_cold(glyphs, make_pen, em / 1000)[1]
        report = recurve.diff(source, build_font(results, em, not is_truetype)).report
        print(f"| {path.stem} | {name} | {count_curves(results):,} "
              f"| {report.largest_distance / report.tolerance:.2f} "
              f"| {report.outlines_differing:,} | {seconds * 1000:,.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("fonts", nargs="*", type=Path, default=SAMPLES)
    paths = parser.parse_args().fonts
    is_compiled = importlib.import_module("fontTools.cu2qu.cu2qu").COMPILED
    print(f"fontTools {fontTools.version}, {'compiled' if is_compiled else 'pure Python'}\n")
    print("| Font | Pen | Curves | Largest error ÷ tolerance | Glyphs over | ms |")
    print("|---|---|---|---|---|---|")
    for path in paths:
        measure(path)


if __name__ == "__main__":
    main()
