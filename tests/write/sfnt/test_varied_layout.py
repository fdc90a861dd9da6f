"""The positioning of a font that stays variable."""
import pytest
from fontTools.ttLib import TTFont

from support.command import run
from support.fonts import saved, variable
from support.opentype import shape

X_ADVANCE_DEVICE = 0x40


@pytest.mark.parametrize("suffix", ["otf", "ttf"])
def test_kerning_that_is_only_a_delta_stays(suffix, tmp_path):
    builder = variable()
    builder.addOpenTypeFeatures("feature kern { pos A A (wght=400:0 wght=900:-50); } kern;")
    font = TTFont(saved(builder, tmp_path / "built.ttf"))
    pairs = font["GPOS"].table.LookupList.Lookup[0].SubTable[0]
    pairs.ValueFormat1 = X_ADVANCE_DEVICE
    output = tmp_path / f"out.{suffix}"
    run("convert", saved(font, tmp_path / "source.ttf"), "--variable", "-o", output)
    first, second = shape(output, "AA", "--variations=wght=900")
    assert first["ax"] == second["ax"] - 50
