"""What a designspace says besides its masters, what it cannot say, and how it is saved."""
import itertools
import shutil

import pytest
import ufoLib2
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import TTFont, newTable
from fontTools.varLib.featureVars import addFeatureVariations

from support.command import fails, run
from support.designspaces import designspace, variable_font, widened
from support.fonts import saved, truetype, variable
from support.sources import shaped


def with_avar(builder, points):
    avar = builder.font["avar"] = newTable("avar")
    avar.segments = {axis.axisTag: {-1: -1, 0: 0, 1: 1} for axis in builder.font["fvar"].axes}
    avar.segments["wght"].update(points)
    return builder


def test_axes_maps_and_instances_come_back(tmp_path):
    made = designspace(with_avar(variable(), {0.2: 0.1, 0.6: 0.7}), tmp_path)
    source, rebuilt = TTFont(made.source), made.rebuilt()

    def facts(font):
        name = font["name"].getDebugName
        return ([(axis.axisTag, axis.minValue, axis.defaultValue, axis.maxValue,
                  name(axis.axisNameID)) for axis in font["fvar"].axes],
                [(name(one.subfamilyNameID), one.coordinates) for one in font["fvar"].instances],
                font["avar"].segments)
    assert facts(rebuilt) == facts(source)
    bold = made.document.instances[1]
    assert bold.designLocation == {"Weight": 750, "Width": 100}
    assert (bold.name, bold.filename) == ("Sample Bold", "instances/Sample-Bold-2.ufo")


def test_style_labels_come_back(tmp_path):
    builder = variable()
    buildStatTable(builder.font, [
        {"tag": "wdth", "name": "Width", "values": [
            {"name": "Narrow & <Tall>", "nominalValue": 75, "rangeMaxValue": 87.5}]},
        {"tag": "wght", "name": "Weight", "values": [
            {"name": "Regular", "value": 400, "linkedValue": 700, "flags": 2},
            {"name": "Bold", "value": 700}]},
        {"tag": "ital", "name": "Italic", "values": [
            {"name": "Roman", "value": 0, "linkedValue": 1, "flags": 2}]}],
        [{"name": "Poster", "location": {"wght": 900, "wdth": 50, "ital": 0}}], "Plain")
    made = designspace(builder, tmp_path)

    def labels(font):
        stat, name = font["STAT"].table, font["name"].getDebugName
        axes = stat.DesignAxisRecord.Axis
        fields = ["Format", "Flags", "Value", "LinkedValue", "NominalValue", "RangeMinValue",
                  "RangeMaxValue"]
        return (name(stat.ElidedFallbackNameID),
                {axis.AxisTag: (name(axis.AxisNameID), axis.AxisOrdering) for axis in axes},
                {name(value.ValueNameID): (
                    [getattr(value, field, None) for field in fields],
                    {axes[record.AxisIndex].AxisTag: getattr(record, "Value", None)
                     for record in getattr(value, "AxisValueRecord", [value])})
                 for value in stat.AxisValueArray.AxisValue})
    assert labels(made.rebuilt()) == labels(TTFont(made.source))


def font_with_swaps(feature):
    builder = variable_font({"A": [widened({"AAAA": (0, 1, 1)}, 100)]}, "AB")
    builder.addOpenTypeFeatures("languagesystem DFLT dflt; feature ss01 { sub C by A; } ss01;")
    addFeatureVariations(builder.font, [([{"AAAA": (0.25, 1)}], {"A": "C"}),
                                        ([{"BBBB": (-1, -0.5)}], {"B": "C"})], feature)
    return builder


def records(builder):
    return builder.font["GSUB"].table.FeatureVariations.FeatureVariationRecord


@pytest.mark.parametrize("feature", ["rvrn", "rclt", "rlig"])
@pytest.mark.parametrize("first_wins", [False, True])
def test_feature_variations_become_rules(tmp_path, feature, first_wins):
    builder = font_with_swaps(feature)
    if first_wins:
        del records(builder)[0]  # where both conditions hold, only one swap is then made
        builder.font["GSUB"].table.FeatureVariations.FeatureVariationCount -= 1
    made = designspace(builder, tmp_path, "--strict")
    rebuilt, seen = made.build(), set()
    assert feature in {record.FeatureTag
                       for record in TTFont(rebuilt)["GSUB"].table.FeatureList.FeatureRecord}
    for a, b in itertools.product([24.9, 25], [-50, -49.9]):
        option = f"--variations=AAAA={a},BBBB={b}"
        wanted = shaped(made.source, ["AB"], option)
        assert shaped(rebuilt, ["AB"], option) == wanted
        seen.add(tuple(placed[0] for placed in wanted[0][:2]))
    assert len(seen) == (3 if first_wins else 4)


def test_variations_that_rules_cannot_say_get_a_warning(tmp_path):
    made = designspace(font_with_swaps("ss02"), tmp_path)
    assert any("'ss02' will not vary" in note for note in made.report["notes"])
    assert not made.document.rules


def test_what_has_no_designspace_is_refused(tmp_path):
    def refusal(builder, *options):
        source = saved(builder.font, tmp_path / "source.ttf")
        return fails("convert", source, "--format", "designspace", *options)
    assert "not variable" in refusal(truetype())
    assert "leave out --instance" in refusal(variable(), "--instance", "Bold")
    assert "leave out --variations" in refusal(variable(), "--variations", "wght=500")
    assert "axis 'wght' in table 'avar'" in refusal(with_avar(variable(), {0.2: 0.8, 0.6: 0.3}))
    assert "pipe" in refusal(variable(), "-o", "-")
    assert [path.name for path in tmp_path.iterdir()] == ["source.ttf"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("edited", ["Family.designspace", "Family-*.ufo/glyphs/B_.glif"])
def test_edits_are_replaced_only_by_force(tmp_path, edited):
    made = designspace(variable(), tmp_path)
    assert sorted(made.report["files"]) == sorted(map(str, tmp_path.glob("Family*")))
    again = ["convert", made.source, "-o", made.path, "--fit", "exact"]
    run(*again)
    path = sorted(tmp_path.glob(edited))[-1]
    path.write_text(path.read_text().replace("00", "10", 1))
    before = contents(tmp_path)
    assert "someone's work" in fails(*again[:-2])
    assert contents(tmp_path) == before
    run(*again, "--force")
    assert path.read_bytes() != before[path]


def test_an_input_inside_a_master_is_safe_from_force(tmp_path):
    made = designspace(variable(), tmp_path)
    inside = shutil.copy(made.source, made.document.sources[1].path)
    assert "overwrite an input" in fails("convert", inside, "-o", made.path, "--force")


@pytest.mark.parametrize("command", [
    "info X", "convert X", "convert X -d out", "diff X X", "tex X -d out",
    "blend X@0 X@1 --at 0.5 --text A -o out.png",
    "render X text -o out.png", "sheet X -o out.png", "inspect X A -o out.png"])
def test_sources_as_input_name_what_reads_them(tmp_path, command):
    made = designspace(variable(), tmp_path)
    ufo = made.document.sources[0].filename
    zipped = shutil.make_archive(tmp_path / "zipped", "zip", tmp_path, ufo)
    for path, option in [(made.path, "-m"), (tmp_path / ufo, "-u"), (zipped, "-u")]:
        words = [word.replace("X", str(path)) for word in command.split()]
        assert f"does not read; build a font from it with fontmake (fontmake {option}" in fails(
            *words, cwd=tmp_path)


def test_a_subset_under_a_new_name_is_that_in_every_master(tmp_path):
    made = designspace(variable(), tmp_path, "--text", "B", "--family", "Other")
    assert {source.familyName for source in made.document.sources} == {"Other"}
    masters = [ufoLib2.Font.open(source.path) for source in made.document.sources]
    assert [(ufo.info.familyName, ufo.glyphOrder, ufo["B"].width) for ufo in masters] == [
        ("Other", [".notdef", "B"], width) for width in (600, 701)]


def test_an_axis_of_stat_whose_name_is_missing_can_be_read(tmp_path):
    builder = variable()
    buildStatTable(builder.font, [
        {"tag": "ital", "name": "Slope", "values": [{"value": 0, "name": "Upright"}]}])
    builder.font["name"].removeNames(builder.font["STAT"].table.DesignAxisRecord.Axis[0].AxisNameID)
    axis = designspace(builder, tmp_path).document.getAxis("ital")
    assert (axis.labelNames, axis.axisLabels[0].name) == ({}, "Upright")
