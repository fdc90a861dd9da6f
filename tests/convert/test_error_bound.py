"""The reported error bound, held against a distance measured between fontTools' readings of the
source and of the result. fontTools does not round a position, so this tests the allowance for
loading too."""
import json
import random

import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from support.command import FONTS, run
from support.distance import outline_distance
from support.fonts import OFF, ON, circle, component, composite, glyph, saved, truetype


def measure(tmp_path, source, location, names, *options):
    """The distance between source and result, and the report."""
    position = ",".join(f"{tag}={value}" for tag, value in location.items())
    report = json.loads(run("convert", source, "-o", tmp_path / "out.otf", "--json",
                            "--keep-overlaps", *(["--variations", position] if position else []),
                            *options).stdout)["fonts"][0]
    fonts = [TTFont(source).getGlyphSet(location=location or None),
             TTFont(tmp_path / "out.otf").getGlyphSet()]
    return max(outline_distance(*fonts, name) for name in names), report


def varied_font(path, seed):
    """Two axes, corner and intermediate regions, inferred deltas and nested matrices."""
    rng = random.Random(seed)
    leaf = [(0, 0, ON), (-90, 410, OFF), (250, 630, OFF), (520, 600, ON), (480, 70, OFF)]
    builder = truetype({
        "O": glyph(circle()), "leaf": glyph(leaf),
        "turned": composite(component("leaf", 130, -40, (0.8125, 0.5, -0.5, 0.8125))),
        "nested": composite(component("turned", 700, 20, (-1.3125, 0, 0.2578125, 0.625)))})
    builder.setupFvar([("wght", 100, 400, 900, "Weight"), ("wdth", 50, 100, 200, "Width")], [])
    regions = [{"wght": (0, 1, 1)}, {"wght": (-1, -1, 0)}, {"wdth": (0, 1, 1)},
               {"wght": (0, 0.5, 1)}, {"wght": (0, 1, 1), "wdth": (0, 1, 1)}]

    def deltas(count):
        x, y = rng.randint(100, 250), rng.randint(-100, 100)
        return [(x + rng.randint(-40, 40), y + rng.randint(-40, 40))
                if i == 0 or rng.random() < 0.6 else None for i in range(count)] + [(0, 0)] * 4
    builder.setupGvar({name: [TupleVariation(region, deltas(count)) for region in regions]
                       for name, count in {"O": 12, "leaf": 5, "turned": 1, "nested": 1}.items()})
    return saved(builder, path)


# The first two lie almost halfway between neighbouring F2DOT14 values on each axis.
@pytest.mark.parametrize("location", [{"wght": 525.015, "wdth": 150.003}, {"wght": 249.991},
                                      {"wght": 900, "wdth": 200}, {}], ids=str)
@pytest.mark.parametrize("options", [[], ["-t", "0.2"], ["--fit", "exact"]], ids=str)
def test_the_bound_holds_and_is_close_on_varied_and_transformed_glyphs(tmp_path, location, options):
    source = varied_font(tmp_path / "in.ttf", seed=len(options))
    distance, report = measure(tmp_path, source, location, ["O", "leaf", "turned", "nested"],
                               *options)
    assert distance <= report["error_bound"] <= report["tolerance"]
    assert report["error_bound"] <= 1.25 * distance + (0.125 if location else 0.01)


def test_the_bound_holds_on_a_real_font_between_its_masters(tmp_path):
    distance, report = measure(tmp_path, FONTS / "Inter-roman.var.ttf", {"wght": 633.3},
                               ["uni0053", "uni00E9", "uni0040"], "--fit", "exact")
    assert 0 < distance <= report["error_bound"] < 0.1
