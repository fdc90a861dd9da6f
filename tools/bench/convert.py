#!/usr/bin/python3
"""Measures conversion beside AFDKO's tx and FontForge, as Markdown tables.

    tools/bench/convert.py [fits|full|scaling|variable...] [--font FILE]... [--runs N]

fits: cubics, error, time and memory, without hints, subroutines or overlap removal.
full: size, time and memory with all three. scaling: ten times the glyphs, or the contour.
variable: --variable beside the source and a static conversion.
"""
import argparse
import copy
import json
import math
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Iterable, NamedTuple, Sequence, Union

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

Command = Sequence[Union[str, Path]]

ROOT = Path(__file__).resolve().parents[2]
RECURVE = ROOT / "build" / "recurve"
TX = Path("/usr/libexec/afdko/tx")
CORPUS = [Path("/usr/share/fonts", name) for name in (
    "truetype/dejavu/DejaVuSans.ttf", "truetype/liberation2/LiberationSerif-Regular.ttf",
    "truetype/noto/NotoSerif-Italic.ttf", "truetype/noto/NotoNastaliqUrdu-Regular.ttf",
    "truetype/lato/Lato-Regular.ttf", "opentype/ipafont-mincho/ipam.ttf")]
INTER = Path("/usr/share/fonts/truetype/inter-vf/Inter.var.ttf")
BARE = ["--keep-overlaps", "--no-hints", "--no-subroutines"]
FONTFORGE_SCRIPT = ("Open($1); SelectAll(); UnlinkReference(); SetFontOrder(3); "
                    "units = $em / 1000.0; if (units < 1) units = 1; endif; "
                    "Simplify(0, units); RoundToInt(); DontAutoHint(); Generate($2)")
OUTPUT = "recurve-bench-output"  # the stem of each file that a timed command writes
SLOW_SECONDS = 2  # a command that takes longer is run once


class Cost(NamedTuple):
    milliseconds: float
    megabytes: float


def run(command: Command) -> str:
    return subprocess.run(command, check=True, capture_output=True, errors="replace").stderr


def seconds(command: Command) -> float:
    """Replacing a file can wait 10 ms for the disk, so the last run's output is removed first."""
    for word in command:
        if isinstance(word, Path) and word.stem == OUTPUT:
            word.unlink(missing_ok=True)
    start = time.perf_counter()
    run(command)
    return time.perf_counter() - start


def cost(command: Command, runs: int) -> Cost:
    """The median time of the whole process, and its peak resident memory."""
    start = time.perf_counter()
    kilobytes = int(run(["/usr/bin/time", "-f", "\n%M", *command]).split()[-1])
    first = time.perf_counter() - start
    times = [first] if first > SLOW_SECONDS else [seconds(command) for _ in range(runs)]
    return Cost(1000 * statistics.median(times), kilobytes / 1024)


def errors(font: Path, output: Path) -> tuple[str, str]:
    """The largest distance in tolerances, and the glyphs over one."""
    done = subprocess.run([RECURVE, "diff", font, output, "--json"], capture_output=True)
    if done.returncode > 1:
        raise SystemExit(done.stderr.decode())
    diff = json.loads(done.stdout)
    if diff["only_in_first"]:  # renamed and reordered, so other pairs may be wrong too
        return "–", "–"
    distance = math.inf if diff["largest_distance"] is None else diff["largest_distance"]
    return f"{distance / diff['tolerance']:,.2f}", f"{diff['outlines_differing']:,}"


def count_cubics(font: Path, scratch: Path) -> int:
    """By tx, so that every converter's output has the same reader."""
    run([TX, "-dump", "-6", font, scratch / "dump.txt"])
    return (scratch / "dump.txt").read_bytes().count(b" curve\n")


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(*cells)
    print("|---" * len(cells) + "|")


def print_ratios(ours: str, peer: str, ratios: list[float], single_ratios: list[float]) -> None:
    print(f"\n{ours} takes {statistics.geometric_mean(ratios):.2f} of the time of {peer} "
          f"(at worst {max(ratios):.2f}), and {statistics.geometric_mean(single_ratios):.2f} "
          f"on one thread (at worst {max(single_ratios):.2f}).")


def fits(fonts: Iterable[Path], scratch: Path, runs: int) -> None:
    print_header("Font", "Converter", "Cubics", "Largest error ÷ tolerance", "Glyphs over", "ms",
                 "one thread", "MB")
    ratios, single_ratios = [], []
    for font in fonts:
        otf, cff = scratch / f"{OUTPUT}.otf", scratch / f"{OUTPUT}.cff"
        ours: Command = [RECURVE, "convert", font, "-o", otf, *BARE]
        converters: dict[str, tuple[Path, Command]] = {
            "standard": (otf, ours),
            "fewest": (otf, [*ours, "--fit", "fewest"]),
            "tx": (cff, [TX, "-cff", font, cff]),
            "FontForge": (otf, ["fontforge", "-lang=ff", "-c", FONTFORGE_SCRIPT, font, otf])}
        costs, singles = {}, {}
        for name, (output, command) in converters.items():
            costs[name] = singles[name] = cost(command, runs)
            if command[0] == RECURVE:
                singles[name] = cost([*command, "-j1"], runs)
            print_row(font.stem if name == "standard" else "", name,
                      f"{count_cubics(output, scratch):,}", *errors(font, output),
                      f"{costs[name].milliseconds:,.0f}", f"{singles[name].milliseconds:,.0f}",
                      f"{costs[name].megabytes:.0f}")
        ratios.append(costs["standard"].milliseconds / costs["tx"].milliseconds)
        single_ratios.append(singles["standard"].milliseconds / costs["tx"].milliseconds)
    print_ratios("standard", "tx", ratios, single_ratios)


def full(fonts: Iterable[Path], scratch: Path, runs: int) -> None:
    print_header("Font", "CFF bytes, unhinted", "hinted", "tx", "ms", "one thread", "tx", "MB",
                 "tx", "Type 1 ms")
    ratios, single_ratios = [], []
    for font in fonts:
        otf, cff = scratch / f"{OUTPUT}.otf", scratch / f"{OUTPUT}.cff"
        convert: Command = [RECURVE, "convert", font, "-o", otf]
        run([*convert, "--no-hints", "--keep-overlaps"])
        unhinted = len(TTFont(otf).reader["CFF "])
        ours, peer = cost(convert, runs), cost([TX, "-cff", "+S", "+V", font, cff], runs)
        single = cost([*convert, "-j1"], runs)
        type1 = cost([RECURVE, "convert", font, "-o", scratch / f"{OUTPUT}.pfb"], runs)
        figures = (unhinted, len(TTFont(otf).reader["CFF "]), cff.stat().st_size,
                   ours.milliseconds, single.milliseconds, peer.milliseconds, ours.megabytes,
                   peer.megabytes, type1.milliseconds)
        print_row(font.stem, *(f"{figure:,.0f}" for figure in figures))
        ratios.append(ours.milliseconds / peer.milliseconds)
        single_ratios.append(single.milliseconds / peer.milliseconds)
    print_ratios("Recurve", "tx +S +V", ratios, single_ratios)


def save_flowers(path: Path, glyph_count: int, curve_count: int) -> None:
    """Each glyph is one smooth contour, unlike any other, so that no fit is reused."""
    glyphs = {}
    for index in range(glyph_count):
        points = []
        for i in range(curve_count):
            turn = -2 * math.pi * i / curve_count
            radius = 7000 + 3 * index + (300 + index % 97) * math.sin(i * 0.45 + index)
            points.append((round(radius * math.cos(turn)), round(radius * math.sin(turn))))
        pen = TTGlyphPen(None)
        pen.qCurveTo(*points, None)
        pen.closePath()
        glyphs[f"flower{index}"] = pen.glyph()
    builder = FontBuilder(16384)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (1, each.xMin) for name, each in glyphs.items()})
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Flowers", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)


def scaling(_fonts: Iterable[Path], scratch: Path, runs: int) -> None:
    print_header("Glyphs", "Quadratics in a contour", "standard, ms", "fewest, ms")
    for glyph_count, curve_count in (200, 300), (2000, 300), (200, 3000):
        save_flowers(scratch / "flowers.ttf", glyph_count, curve_count)
        convert: Command = [RECURVE, "convert", scratch / "flowers.ttf", "-o",
                            scratch / f"{OUTPUT}.otf", "-j1", *BARE, "--fit"]
        times = (cost([*convert, fit], runs).milliseconds for fit in ("standard", "fewest"))
        print_row(f"{glyph_count:,}", f"{curve_count:,}", *(f"{each:,.0f}" for each in times))


def save_tripled(source: Path, path: Path) -> None:
    """Adds two stretched copies of each glyph, so that they share no fit and no subroutine."""
    font = TTFont(source)
    glyphs, deltas, metrics = font["glyf"], font["gvar"].variations, font["hmtx"]
    del font["HVAR"]
    for name in list(font.getGlyphOrder()):
        for n, stretch in enumerate((1.07, 1.13)):
            twin, shape = f"{name}.{n}", copy.deepcopy(glyphs[name])
            for part in getattr(shape, "components", []):
                part.glyphName += f".{n}"
            if shape.numberOfContours > 0:
                shape.coordinates.scale((stretch, stretch))
                shape.coordinates.toInt()
            glyphs[twin], deltas[twin], metrics[twin] = shape, deltas[name], metrics[name]
    font.setGlyphOrder(glyphs.glyphOrder)
    font.save(path)


def variable(fonts: Iterable[Path], scratch: Path, runs: int) -> None:
    print_header("Font", "Glyphs", "Masters", "Quadratics", "Cubics", "glyf and gvar bytes",
                 "CFF2, unhinted", "hinted", "ms", "÷ static × masters", "MB")
    chosen = [font for font in fonts if "gvar" in TTFont(font)]
    if not chosen:
        chosen = [INTER, scratch / "Inter, tripled.ttf"]
        save_tripled(*chosen)
    for font in chosen:
        source, otf = TTFont(font), scratch / f"{OUTPUT}.otf"
        peaks = {frozenset((tag, axis[1]) for tag, axis in each.axes.items())
                 for tuples in source["gvar"].variations.values() for each in tuples}
        masters = len(peaks) + 1
        convert: Command = [RECURVE, "convert", font, "-o", otf]
        static = cost(convert, runs)
        done = subprocess.run([*convert, "--variable", "--no-hints", "--json"], check=True,
                              capture_output=True)
        report, unhinted = json.loads(done.stdout)["fonts"][0], len(TTFont(otf).reader["CFF2"])
        ours = cost([*convert, "--variable"], runs)
        figures = (report["glyphs"], masters, report["source_quadratics"], report["cubics"],
                   len(source.reader["glyf"]) + len(source.reader["gvar"]), unhinted,
                   len(TTFont(otf).reader["CFF2"]), ours.milliseconds)
        print_row(font.stem, *(f"{figure:,.0f}" for figure in figures),
                  f"{ours.milliseconds / static.milliseconds / masters:.2f}",
                  f"{ours.megabytes:.0f}")


def main() -> None:
    tables = {table.__name__: table for table in (fits, full, scaling, variable)}
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", default=list(tables))
    parser.add_argument("--font", type=Path, action="append", help="in place of the corpus")
    parser.add_argument("--runs", type=int, default=15)
    arguments = parser.parse_args()
    if not set(arguments.tables) <= set(tables):
        parser.error(f"the tables are {', '.join(tables)}")
    subprocess.run([ROOT / "tools" / "packages", "build", "bench"], check=True)
    subprocess.run([ROOT / "tools" / "build", "build"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.tables:
            tables[name](arguments.font or CORPUS, Path(scratch), arguments.runs)


if __name__ == "__main__":
    main()
