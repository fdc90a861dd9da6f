"""The keywords that tailor a font."""
import io

from fontTools.ttLib import TTFont

import recurve
from support.command import FONTS


def test_a_renamed_subset_with_a_frozen_feature():
    source = FONTS / "Inter-roman.var.ttf"
    result = recurve.convert(source, unicodes="30", text="a", freeze="zero", family="Ledger")
    font = TTFont(io.BytesIO(result.data))
    assert set(font.getBestCmap()) == {0x30, 0x61}
    assert font.getBestCmap()[0x30] != TTFont(source).getBestCmap()[0x30]
    assert font["name"].getDebugName(1) == "Ledger"


def test_a_list_of_glyphs_may_hold_separators():
    result = recurve.convert(FONTS / "Cantarell-Regular.otf", glyphs=["a", ",", " "])
    assert set(TTFont(io.BytesIO(result.data)).getBestCmap()) >= set(map(ord, "a, "))


def test_a_font_from_a_binary_file_serves_several_jobs():
    with open(FONTS / "Cantarell-Regular.otf", "rb") as file:
        font = recurve.Font(file)
        assert font.source is file
        assert recurve.convert(font, text="a").data == recurve.convert(font, text="a").data


def test_lists_may_be_python_collections():
    source = FONTS / "Cantarell-Regular.otf"
    spelled = recurve.convert(source, unicodes="30-39", glyphs="a,b", freeze="tnum,zero")
    listed = recurve.convert(source, unicodes=range(0x30, 0x3A), glyphs=["a", "b"],
                             freeze=("tnum", "zero"))
    assert listed.data == spelled.data
