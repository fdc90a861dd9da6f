"""CFF glyph programs keep their fractions, whatever their operators and however long they are."""
import random

import pytest
from fontTools.cffLib import SubrsIndex
from fontTools.misc.psCharStrings import T2CharString
from fontTools.ttLib import TTFont

from support.fonts import drawn, opentype_cff
from support.opentype import bounds, convert, shape

AS_DRAWN = ["--fit", "exact", "--keep-overlaps"]

# How many operands each form of each operator takes.
FORMS = {"rlineto": [2, 6], "hlineto": [1, 4], "vlineto": [2, 3], "rrcurveto": [6, 12],
         "rcurveline": [8, 14], "rlinecurve": [8, 12], "hhcurveto": [4, 5, 9],
         "vvcurveto": [5, 8], "hvcurveto": [4, 5, 8, 13], "vhcurveto": [4, 9, 12],
         "flex": [13], "hflex": [7], "hflex1": [9], "flex1": [11] * 4}


def points(font, name):
    return {point for _, given in drawn(font, name) for point in given}


def assert_same_points(result, *names):
    for name in names:
        assert points(result.font, name) == points(TTFont(result.source), name), name


@pytest.mark.parametrize("operator", FORMS)
def test_each_operator_draws_as_in_fonttools(tmp_path, operator):
    rng = random.Random(operator)
    programs = {}
    for i, count in enumerate(FORMS[operator]):
        operands = [rng.randint(5, 1500) + rng.choice([0, 0.25]) for _ in range(count)]
        programs[f"g{i}"] = [0.5, 0.5, "rmoveto", *operands, operator, -9, 70, "rlineto", "endchar"]
    assert_same_points(convert(opentype_cff(programs), tmp_path, *AS_DRAWN), *programs)


@pytest.mark.parametrize("count, bias", [(3, 107), (1240, 1131)])
def test_calls_and_masks_are_followed(tmp_path, count, bias):
    """Nine stems make masks of two bytes, here those of operators; a width comes first."""
    stems = [55, *[5] * 10, "hstemhm", *[5] * 8, "cntrmask", b"\x0e\x00", "hintmask", b"\x15\x80"]
    source = opentype_cff({"A": ["endchar"], "B": [55, 0.5, "vmoveto", 9.5, 9, "hlineto",
                                                   "endchar"]})
    top = source.font["CFF "].cff[0]
    top.Private.Subrs = SubrsIndex()
    for subroutines, last in (top.GlobalSubrs, [80.25, "return"]), (top.Private.Subrs, [
            count - 1 - bias, "callgsubr", 30.5, "hlineto", "return"]):
        for program in [["return"]] * (count - 1) + [last]:
            subroutines.append(T2CharString(program=program))
    top.CharStrings["A"].program = [*stems, 0.5, "hmoveto", count - 1 - bias, "callsubr", "endchar"]
    assert_same_points(convert(source, tmp_path, *AS_DRAWN), "A", "B")


def test_an_accented_letter_keeps_its_fractions_and_its_order(tmp_path):
    source = opentype_cff({"A": [10.75, 0.25, "rmoveto", 99.5, 99, "hlineto", "endchar"],
                           "acute": [0.5, 700, "rmoveto", 9, 9, "hlineto", "endchar"],
                           "Aacute": [20.5, 0, 65, 194, "endchar"]})
    result = convert(source, tmp_path, *AS_DRAWN)
    assert [given for call, given in drawn(result.font, "Aacute") if call == "moveTo"] == [
        ((10.75, 0.25),), ((21, 700),)]


def mosaic(count, sides):
    """A frame with triangles inside, each of six steps."""
    program = [0, 0, "rmoveto", 900, 900, -900, "hlineto", 10, -880, "rmoveto"]
    for i in range(count):
        program += [*sides[i % len(sides)], "vlineto"]
        program += [*((-780, 20) if i % 40 == 39 else (20, 0)), "rmoveto"]
        program[-3] -= sum(sides[i % len(sides)][1::2])
        program[-2] -= sum(sides[i % len(sides)][::2])
    return program + [5, 5, "hlineto", "endchar"]


def test_a_long_glyph_is_read_to_its_end(tmp_path):
    source = opentype_cff({"A": mosaic(1700, [(5.25, 5.5)])})
    assert_same_points(convert(source, tmp_path, *AS_DRAWN), "A")


def test_a_long_accented_letter_loses_no_contour(tmp_path):
    source = opentype_cff({"A": mosaic(1700, [(5, 5)]), "Aacute": [0, 0, 65, 194, "endchar"],
                           "acute": [0, 950, "rmoveto", 9, 9, "hlineto", "endchar"]})
    assert_same_points(convert(source, tmp_path, *AS_DRAWN), "Aacute")


def test_subroutines_leave_a_glyph_that_harfbuzz_can_draw(tmp_path):
    rng = random.Random(1)
    shapes = [(2.5 + i % 8, 2.5 + i // 8) for i in range(64)]
    last = [0, 1000, "rmoveto", 9, 9, "hlineto", "endchar"]
    source = opentype_cff({"A": mosaic(1600, rng.choices(shapes, k=1600))[:-1] + last})
    result = convert(source, tmp_path, "--no-hints")
    assert shape(result.path, "A", "--show-extents")[0]["yb"] == bounds(result.font, "A")[3] > 900


def test_full_stacks_count_in_full_against_harfbuzzs_limit(tmp_path):
    """A zigzag just under the limit, with one stretch that repeats."""
    rng = random.Random(2)
    steps = [(rng.uniform(1, 5), rng.uniform(1, 49)) for _ in range(4884)]
    for start in range(150, 1200, 150):
        steps[start:start + 6] = steps[:6]
    program = [0, 100, "rmoveto"]
    for i, (x, y) in enumerate(steps):
        program += [x, y if i % 2 else -y, "rlineto"]
    program += [-6000, -14000, "vlineto", 0, 14000, "rmoveto", 9, 9, "hlineto", "endchar"]
    result = convert(opentype_cff({"A": program}), tmp_path, "--no-hints", *AS_DRAWN)
    top = shape(result.path, "A", "--show-extents")[0]["yb"]
    assert top == pytest.approx(bounds(result.font, "A")[3], abs=1)
