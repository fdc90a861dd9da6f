"""The font that ufo2ft builds from a designspace is the source, between the masters too."""
import itertools
import random

import pytest
import ufoLib2
from fontTools.misc.transform import Identity
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.instancer import instantiateVariableFont
from fontTools.varLib.models import VariationModel, supportScalar

from support.designspaces import BAR, STILL, designspace, variable_font, widened
from support.fonts import component, composite, glyph
from support.sources import shaped

UP = {"AAAA": (0, 1, 1)}


def interpolated_edge(made, name):
    """The glyph's right edge as a function of the position, by fontTools' variation model."""
    document, locations, widths = made.document, [], []
    document.loadSourceFonts(ufoLib2.Font.open)
    for source in document.sources:
        layer = source.font.layers[source.layerName or "public.default"]
        if name in layer:
            locations.append({axis.tag: source.location[axis.name] / 100 for axis in document.axes})
            widths.append(layer[name].getBounds(layer).xMax)
    model = VariationModel(locations, [axis.tag for axis in document.axes])
    return lambda position: model.interpolateFromMasters(position, widths)


def random_region(chance, tags):
    region = {}
    for tag in chance.sample(tags, chance.randint(1, len(tags))):
        start, peak, end = sorted(chance.sample([0, 0.25, 0.5, 0.75, 1, 1], 3))
        region[tag] = (start, peak, end) if chance.random() < 0.7 else (-end, -peak, -start)
    return region


@pytest.mark.parametrize("seed, axes", [(1, "A"), (2, "AB"), (3, "AB"), (4, "ABC"), (5, "ABC")])
def test_any_regions_interpolate_as_in_the_source(tmp_path, seed, axes):
    chance, tags = random.Random(seed), [4 * letter for letter in axes]
    deltas = {name: [(random_region(chance, tags), chance.randint(20, 300)) for _ in range(3)]
              for name in "AB"}
    made = designspace(variable_font({name: [widened(*delta) for delta in own]
                                      for name, own in deltas.items()}, axes), tmp_path)
    for name, own in deltas.items():
        edge_at = interpolated_edge(made, name)
        for _ in range(200):
            position = {tag: chance.uniform(-1, 1) for tag in tags}
            wanted = 200 + sum(amount * supportScalar(position, region) for region, amount in own)
            assert edge_at(position) == pytest.approx(wanted, abs=0.01), (name, position)


def test_regions_that_the_model_derives_need_no_further_masters(tmp_path):
    peaks = [{}, {"AAAA": 1}, {"AAAA": 0.5}, {"BBBB": -1}, {"AAAA": 1, "BBBB": -1},
             {"AAAA": 0.5, "BBBB": -1}, {"AAAA": 0.25, "BBBB": -0.5}]
    regions = VariationModel(peaks, ["AAAA", "BBBB"]).supports[1:]
    made = designspace(variable_font({"A": [widened(region, 40) for region in regions]}, "AB"),
                       tmp_path)
    assert len(made.document.sources) == len(peaks)


def test_a_jump_stays_a_jump(tmp_path):
    made = designspace(variable_font({"A": [widened({"AAAA": (0.5, 0.5, 1)}, 80)]}), tmp_path)
    rebuilt = made.build()
    widths = [shaped(rebuilt, ["A"], f"--variations=AAAA={at}")[0][-1] for at in (49.9, 50, 75)]
    assert widths == [600, 680, 640]


def bounds_at(path, name, position):
    font = instantiateVariableFont(TTFont(path), position)
    pen = BoundsPen(font.getGlyphSet())
    font.getGlyphSet()[name].draw(pen)
    return *pen.bounds, font["hmtx"][name][0]


def sparse_font():
    """Only A has a master halfway. D holds A and B, and moves B."""
    return variable_font({
        **{name: [widened(UP, 100)] for name in [".notdef", "B", "C"]},
        "A": [widened({"AAAA": (0, 0.5, 1)}, 90), widened({"AAAA": (0.5, 1, 1)}, 100)],
        "D": [TupleVariation(UP, [STILL, (40, 60), *[STILL] * 4])]}, glyphs={
            ".notdef": glyph(BAR), "D": composite(component("A"), component("B", 300))})


def test_a_sparse_master_is_a_layer_with_the_parts_of_its_composites(tmp_path):
    made = designspace(sparse_font(), tmp_path)
    sources = made.document.sources
    [sparse] = [source for source in sources if source.layerName]
    assert sparse.location == {"Axis A": 50} and sparse.filename == sources[0].filename
    layer = ufoLib2.Font.open(sparse.path).layers[sparse.layerName]
    assert set(layer.keys()) == {".notdef", "A", "B", "D"}
    assert [part.transformation for part in layer["D"].components] == [
        Identity, Identity.translate(320, 30)]
    rebuilt = made.build("TTF")
    for name, value in itertools.product([".notdef", *"ABCD"], [0, 30, 50, 80, 100]):
        position = {"AAAA": value}
        assert bounds_at(rebuilt, name, position) == bounds_at(made.source, name, position)


@pytest.mark.parametrize("kind", ["CFF2", "TTF"])
def test_lines_that_collapse_in_one_master_stay_compatible(tmp_path, kind):
    def closed(start, end):
        """The deltas that take point `start` of a bar to point `end`."""
        return [(BAR[end][0] - x, BAR[end][1] - y) if i == start else STILL
                for i, (x, y, _) in enumerate(BAR)]
    deltas = {**{f"side{i}": closed(i, i - 1) for i in range(4)},
              "whole": [(100 - x, -y) for x, y, _ in BAR]}
    made = designspace(variable_font(
        {name: [TupleVariation(UP, [*own, *[STILL] * 4])] for name, own in deltas.items()},
        glyphs={**{name: glyph(BAR) for name in deltas},
                **{f"{name}.mirror": composite(component(name, 500, 0, (-1, 0, 0, 1)))
                   for name in deltas}}), tmp_path)
    rebuilt, names = made.build(kind), [*deltas, *(f"{name}.mirror" for name in deltas)]
    assert set(names) < set(TTFont(rebuilt).getGlyphOrder())
    if kind == "TTF":  # where a glyph's masters do not match, it is built without variations
        assert all(TTFont(rebuilt)["gvar"].variations[name] for name in deltas)


def test_kerning_and_anchors_vary_as_in_the_source(tmp_path):
    builder = variable_font({"A": [widened(UP, 100)]})
    builder.setupCharacterMap({0x41: "A", 0x42: "B", 0x301: "C"})
    builder.addOpenTypeFeatures("""
        languagesystem DFLT dflt; languagesystem latn dflt;
        feature ss01 { featureNames { name "Other"; }; sub A by B; } ss01;
        markClass C <anchor 100 500> @top;
        feature kern { pos A B (AAAA=0:0 AAAA=50:-80 AAAA=100:-20); pos B A -30; } kern;
        feature mark { pos base A <anchor (AAAA=0:150 AAAA=100:210) 700> mark @top; } mark;""")
    made = designspace(builder, tmp_path)
    assert not any(source.layerName for source in made.document.sources)
    rebuilt, lines = made.build(), ["ABA", "A\u0301B"]
    for value in (0, 25, 50, 75, 100):
        option = f"--variations=AAAA={value}"
        assert shaped(rebuilt, lines, option) == shaped(made.source, lines, option)
    assert shaped(rebuilt, lines) != shaped(rebuilt, lines, "--variations=AAAA=50")
