"""A composite comes out as it does when fontTools has flattened it beforehand."""
import json
import random

import pytest
from fontTools.ttLib import TTFont

from support.command import fails, run
from support.fonts import (ON, circle, component, composite, drawn, glyph, rectangle, saved,
                           truetype)

USE_MY_METRICS = 0x200
SIMPLE = {
    "ring": glyph(circle(), circle(radius=170)[::-1]),
    "dot": glyph(circle(50, 50, 47)),
    "backward": glyph(circle(60, 60, 55)[::-1]),
    "cross": glyph(rectangle(0, 40, 100, 60), rectangle(40, 0, 60, 100)),
    "bow": glyph([(0, 0, ON), (100, 100, ON), (100, 0, ON), (0, 100, ON)]),
    "blank": glyph()}
COMPOSITES = {
    "alone": [component("ring", 7, -3)],
    "apart": [component("ring"), component("dot", 250, 600), component("dot", 251, -201)],
    "touching": [component("cross"), component("cross", 100)],
    "crossing": [component("ring"), component("dot", 40, 250)],
    "inside": [component("ring"), component("dot", 250, 250)],
    "hole": [component("ring"), component("backward", 30, 240)],
    "turned": [component("ring"), component("backward", 250, 600)],
    "united": [component("ring"), component("cross", 250, 600)],
    "tied": [component("dot"), component("bow", 200)],
    "spaced": [component("blank"), component("dot", 200, 200)],
    "nested": [component("apart", 11, 13), component("dot", 900)],
    "mirrored": [component("ring"), component("dot", 800, 0, (-1, 0, 0, 1))],
    "matched": [component("ring"), component("dot", match=(6, 0))],
    "many": [component("dot", 120 * i) for i in range(20)]}


def flattened(path, to):
    font = TTFont(path)
    table = font["glyf"]
    simple = {}
    for name in font.getGlyphOrder():
        points, ends, flags = table[name].getCoordinates(table)
        points = [(x, y, flag & 1) for (x, y), flag in zip(points, flags)]
        starts = [0, *(end + 1 for end in ends)]
        simple[name] = glyph(*(points[a:b] for a, b in zip(starts, starts[1:])))
    for name, shape in simple.items():
        table[name] = shape
    return saved(font, to)


def converted(source, *options):
    """The CFF table, and what the report says of the outlines."""
    target = source.with_suffix(".otf")
    report = json.loads(run("convert", source, "-o", target, "--json", *options).stdout)["fonts"][0]
    del report["seconds"]
    figures = {key: value for key, value in report.items() if isinstance(value, (int, float))}
    assert figures["cubics"] > 0
    return TTFont(target).reader["CFF "], figures


@pytest.mark.parametrize("options", [[], ["--keep-overlaps"], ["--fit", "fewest"], ["-t", "0.1"]])
def test_each_kind_of_composite_matches_its_flat_copy(tmp_path, options):
    glyphs = {**SIMPLE, **{name: composite(*components) for name, components in COMPOSITES.items()}}
    source = saved(truetype(glyphs), tmp_path / "components.ttf")
    flat = flattened(source, tmp_path / "flat.ttf")
    assert converted(source, *options) == converted(flat, *options)


def test_more_components_than_are_remembered_on_any_number_of_threads(tmp_path):
    chance = random.Random(1)
    glyphs = {f"part{i}": glyph(circle(400, 400, 30 + i // 2)) for i in range(600)}
    for i in range(400):
        first = chance.randrange(300)
        glyphs[f"pair{i}"] = composite(component(f"part{first}"),
                                       component(f"part{first + 256}", chance.randrange(900)))
    source = saved(truetype(glyphs), tmp_path / "components.ttf")
    expected = converted(flattened(source, tmp_path / "flat.ttf"))
    assert converted(source, "-j1") == converted(source, "-j5") == expected


def test_side_bearings_place_the_whole_and_not_its_parts(tmp_path):
    builder = truetype({"A": glyph(rectangle(100, 0, 200, 100)),
                        "B": composite(component("A", 10)),
                        "C": composite(component("A", 10, flags=USE_MY_METRICS))})
    builder.font["hmtx"]["A"] = (600, 70)
    builder.font["hmtx"]["B"] = builder.font["hmtx"]["C"] = (600, 115)
    builder.font.recalcBBoxes = False
    run("convert", saved(builder, tmp_path / "in.ttf"), "-o", tmp_path / "out.otf")
    lefts = [min(x for _, points in drawn(tmp_path / "out.otf", name) for x, _ in points)
             for name in "ABC"]
    assert lefts == [70, 115, 80]


def test_the_limit_on_points_counts_all_parts(tmp_path):
    padded = glyph(rectangle(0, 0, 100, 100) + [(100, 0, ON)] * 17000)
    builder = truetype({"A": padded, "B": composite(component("A"), component("A", 200))})
    line = fails("convert", saved(builder, tmp_path / "in.ttf"))
    assert "glyph 'B': it has more than the limit of 32767 points" in line


def test_a_damaged_part_is_reported(tmp_path):
    source = saved(truetype({"A": composite(component("B")), "B": glyph(circle())}),
                   tmp_path / "in.ttf")
    font = TTFont(source)
    last_point = font.reader.tables["glyf"].offset + font["loca"][2] + 10
    data = bytearray(source.read_bytes())
    data[last_point:last_point + 2] = b"\x7F\x00"
    source.write_bytes(data)
    assert "glyph 'A': table 'glyf' is damaged" in fails("convert", source)
