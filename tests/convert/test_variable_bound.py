"""The bounds of a font that stays variable, held against fontTools' readings of the source and of
the result at seeded positions."""
import json
import random
import struct

import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from support.command import run
from support.distance import outline_distance
from support.fonts import circle, component, composite, glyph, saved, set_raw_table, truetype

UP, DOWN = (0, 1, 1), (-1, -1, 0)


def varied_font(tags, regions):
    """`regions` maps each glyph to its own. The circle's deltas are partly inferred."""
    rng = random.Random(1)
    builder = truetype({
        "O": glyph(circle()),
        "turned": composite(component("O", 130, -40, (0.8125, 0.5, -0.5, 0.8125))),
        "nested": composite(component("turned", 700, 20, (-1.3125, 0, 0.2578125, 0.625)))})
    builder.setupFvar([(tag, -1, 0, 1, tag) for tag in tags], [])

    def deltas(count):
        return [(rng.randint(-25, 25), rng.randint(-25, 25))
                if i == 0 or rng.random() < 0.5 else None for i in range(count)] + [(0, 0)] * 4
    builder.setupGvar({name: [TupleVariation(region, deltas(12 if name == "O" else 1))
                              for region in own] for name, own in regions.items()})
    return builder.font


def converted(tmp_path, font, *options):
    """The report, and a function that measures the distance at a normalised position."""
    paths = [saved(font, tmp_path / "in.ttf"), tmp_path / "out.otf"]
    done = run("convert", paths[0], "--variable", "--json", "-o", paths[1], *options)
    fonts = [TTFont(path) for path in paths]

    def distance_at(position):
        sets = [each.getGlyphSet(location=position, normalized=True) for each in fonts]
        return max(outline_distance(*sets, name) for name in ("O", "turned", "nested"))
    return json.loads(done.stdout)["fonts"][0], distance_at


@pytest.mark.parametrize("fit", ["standard", "fewest", "exact"])
def test_sparse_masters_shared_peaks_and_varied_components_keep_the_tolerance(tmp_path, fit):
    tags = ["wght", "wdth", "opsz"]
    font = varied_font(tags, {
        "O": [{"wght": UP}, {"wght": (0.5, 1, 1)}, {"wdth": DOWN}, {"wght": (0, 0.25, 1)}],
        "turned": [{"opsz": UP}, {"wght": UP}],
        "nested": [{"opsz": (0, 0.5, 1), "wdth": DOWN}]})
    report, distance_at = converted(tmp_path, font, "--fit", fit)
    assert report["error_bound"] <= report["tolerance"]
    rng = random.Random(2)
    positions = [{tag: rng.randint(-8, 16) / 16 for tag in tags} for _ in range(3)]
    for position in [*positions, {"wght": 1, "wdth": -1, "opsz": 1}]:
        assert 0 < distance_at(position) <= report["error_bound"]


def avar_that_moves_all_axes_with_the_first(count):
    """Version 2: at the first axis's maximum, every axis is at its own."""
    header = struct.pack(f">4H{count}H2I", 2, 0, 0, count, *[0] * count, 0, 16 + 2 * count)
    regions = struct.pack(f">2H{3 * count}h", count, 1, 0, 16384, 16384, *[0] * (3 * count - 3))
    data = struct.pack(f">4H{count}h", count, 1, 1, 0, 0, *[16384] * (count - 1))
    return header + struct.pack(">HIHI", 1, 12, 1, 12 + len(regions)) + regions + data


@pytest.mark.parametrize("has_avar", [False, True])
def test_with_many_axes_an_axis_end_is_where_avar_takes_it(tmp_path, has_avar):
    tags = [f"AX{i:02}" for i in range(12)]
    font = varied_font(tags, {"O": [{tag: UP} for tag in tags]})
    if has_avar:
        set_raw_table(font, "avar", avar_that_moves_all_axes_with_the_first(len(tags)))
    report, distance_at = converted(tmp_path, font)
    assert distance_at({tags[1]: 1}) <= report["error_bound"] <= report["tolerance"]
    at_corner = distance_at(dict.fromkeys(tags, 1))
    assert at_corner <= report["whole_space_bound"]
    assert (at_corner <= report["tolerance"]) == has_avar
