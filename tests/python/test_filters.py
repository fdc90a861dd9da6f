"""The filters, in real builds with ufo2ft and fontmake."""
import re
import shlex
import subprocess

import pytest
import ufo2ft
import ufoLib2
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont

import recurve
from recurve.filters import CubicFilter, QuadraticFilter
from support import fonts
from support.command import ROOT
from support.distance import outline_distance
from support.pens import Drawing, box

DROP = [("moveTo", [(0, 0)]), ("curveTo", [(700, 0), (900, 800), (0, 700)]), ("closePath", [])]


def source(em=1000):
    """O is one cubic; A is a square that overlaps a component; B is a component alone."""
    font = ufoLib2.Font()
    font.info.unitsPerEm = em
    square = ("addComponent", ["square", (1, 0, 0, 1, 50, 50)])
    for name, calls in {"O": DROP, "square": box(0, 0, 100, 100), "B": [square],
                        "A": [*box(0, 0, 100, 100), square]}.items():
        Drawing(calls).draw(font.newGlyph(name).getPen())
    return font


def area(font, name):
    pen = AreaPen()
    Drawing(fonts.drawn(font, name)).draw(pen)
    return pen.value


def test_the_recipe_builds_a_truetype_font(tmp_path):
    command = re.search(r"^fontmake .*?[^\\]$", (ROOT / "docs/recipes.md").read_text(), re.M | re.S)
    arguments = shlex.split(command.group().replace("\\\n", ""))
    source().save(tmp_path / arguments[arguments.index("-u") + 1])
    subprocess.run(arguments, cwd=tmp_path, check=True, capture_output=True)
    font = TTFont(next(tmp_path.rglob("*.ttf")))
    assert area(font, "A") == -(2 * 100 ** 2 - 50 ** 2) and font["glyf"]["B"].isComposite()
    assert outline_distance({"O": Drawing(DROP)}, {"O": Drawing(fonts.drawn(font, "O"))}, "O") <= 1
    plain = ufo2ft.compileTTF(source())
    assert len(font["glyf"]["O"].coordinates) < len(plain["glyf"]["O"].coordinates)


def test_the_tolerance_follows_the_em():
    built = [ufo2ft.compileTTF(source(em), filters=[QuadraticFilter(tolerance=tolerance)])
             for em, tolerance in [(1000, 8), (8000, None), (1000, None)]]
    loose, large, tight = (fonts.drawn(font, "O") for font in built)
    assert loose == large != tight


def test_the_cubic_filter_unites_components():
    font = ufo2ft.compileOTF(source(), filters=[CubicFilter(remove_overlaps=True)], optimizeCFF=0)
    assert (area(font, "A"), area(font, "B")) == (2 * 100 ** 2 - 50 ** 2, 100 ** 2)


def test_a_glyph_that_is_left_out_is_not_touched():
    font = source()
    assert QuadraticFilter(exclude=["A"])(font) == {"O", "square"}
    assert len(font["A"].components) == 1


def test_an_error_names_the_glyph_and_leaves_it_whole():
    font = source()
    Drawing(box(0, 0, 5e6, 1)).draw(font["O"].getPen())
    with pytest.raises(recurve.LimitError, match="^glyph O: "):
        QuadraticFilter()(font)
    assert len(font["O"]) == 2
