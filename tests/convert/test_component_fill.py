"""A composite that ufo2ft builds again has ink where its source has, as fontTools draws both."""
import itertools
import random

import pytest
import ufo2ft
import ufoLib2
from fontTools.pens.pointInsidePen import PointInsidePen
from fontTools.ttLib import TTFont

from support.command import run
from support.designspaces import designspace, variable_font
from support.fonts import ON, component, composite, glyph, rectangle, saved, truetype
from support.variable import STILL, tuple_of

FIRST, SECOND = {"AAAA": (0, 1, 1)}, {"BBBB": (0, 1, 1)}
MIRROR = (-1, 0, 0, 1)
SMALL = rectangle(0, 0, 100, 100)
OUTLINES = {"large": glyph(rectangle(0, 0, 400, 400)), "small": glyph(SMALL),
            "backward": glyph(SMALL[::-1]), "shut": glyph(rectangle(50, 0, 50, 100)[::-1]),
            "eight": glyph([(0, 0, ON), (100, 100, ON), (100, 0, ON), (0, 100, ON)])}
OPENING = tuple_of(FIRST, [(50 if x else -50, 0) for x, _, _ in SMALL[::-1]])

# These lie on no edge and no diagonal, since all corners are multiples of 5.
PROBES = list(itertools.product(range(-99, 600, 50), range(-98, 600, 50)))


def ink(glyphs, name):
    def is_inked(point):
        pen = PointInsidePen(glyphs, point)
        glyphs[name].draw(pen)
        return pen.getResult()
    return set(filter(is_inked, PROBES))


def on_large(*others):
    return composite(component("large"), *others)


def assert_same_ink(made, names, positions):
    fonts = [TTFont(path) for path in (made.source, made.build("TTF"), made.build("CFF2"))]
    for name, (a, b) in itertools.product(names, positions):
        source, *built = (ink(font.getGlyphSet(location={"AAAA": a, "BBBB": b}), name)
                          for font in fonts)
        assert built == [source, source], (name, a, b)


def kept(made, names):
    ufo = ufoLib2.Font.open(made.document.findDefault().path)
    return {name for name in names if ufo[name].components}


def test_a_hole_that_opens_at_some_position_stays_a_hole(tmp_path):
    composites = {
        "opens": on_large(component("shut", 150, 150)),
        "corner": on_large(component("backward", 500, 500)),
        "passes": on_large(component("backward", 500, 150)),
        "mirrored": on_large(component("backward", 250, 150, MIRROR)),
        "clear": on_large(component("backward", 500, 150), component("small", -50, 0, MIRROR)),
        "alike": on_large(component("small", 500, 150))}
    across = [tuple_of(FIRST, [STILL, (-700, 0)])]
    made = designspace(variable_font({
        "shut": [OPENING], "passes": across, "alike": across,
        "corner": [tuple_of(FIRST, [STILL, (-350, 0)]), tuple_of(SECOND, [STILL, (0, -350)])],
        "clear": [tuple_of(FIRST, [STILL, (-90, 0), STILL])]},
        "AB", {**OUTLINES, **composites}), tmp_path)
    assert_same_ink(made, composites, [(0, 0), (50, 0), (100, 100)])
    assert kept(made, composites) == {"clear", "alike"}
    assert any("'opens' is flattened (4 in all), since at some position" in note
               for note in made.report["notes"])


def random_composites(chance, count):
    """The later ones may hold earlier ones."""
    composites = {}
    for i in range(count):
        choices = [*OUTLINES, *list(composites)[:4]]
        composites[f"c{i}"] = composite(*(
            component(chance.choice(choices), chance.randrange(0, 400, 20),
                      chance.randrange(0, 400, 20), chance.choice([None, None, MIRROR]))
            for _ in range(2)))
    return composites


def test_random_variable_composites_keep_their_ink(tmp_path):
    chance = random.Random(1)
    composites = random_composites(chance, 12)
    moves = {name: [tuple_of(region, [STILL, [chance.randrange(-200, 200, 20) for _ in "xy"]])
                    for region in (FIRST, SECOND)] for name in composites}
    made = designspace(variable_font({"shut": [OPENING], **moves}, "AB",
                                     {**OUTLINES, **composites}), tmp_path)
    assert_same_ink(made, composites, [(50, 0), (100, 100)])
    assert set() < kept(made, composites) < set(composites)


@pytest.mark.parametrize("options", [[], ["--keep-overlaps"]])
def test_static_composites_keep_their_ink(tmp_path, options):
    composites = {**random_composites(random.Random(2), 20),
                  "mirrored": on_large(component("backward", 250, 150, MIRROR)),
                  "twisted": on_large(component("eight", 160, 160))}
    source = saved(truetype({**OUTLINES, **composites}), tmp_path / "source.ttf")
    run("convert", source, "-o", tmp_path / "out.ufo", "--keep-components", *options)
    ufo = ufoLib2.Font.open(tmp_path / "out.ufo")
    assert 0 < sum(bool(ufo[name].components) for name in composites) < len(composites)
    for built in ufo2ft.compileTTF(ufo), ufo2ft.compileOTF(ufo, optimizeCFF=0):
        for name in composites:
            assert ink(built.getGlyphSet(), name) == ink(TTFont(source).getGlyphSet(), name), name
