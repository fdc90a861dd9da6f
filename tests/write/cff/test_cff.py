"""The CFF table and bare CFF, as fontTools reads them."""
import io
import random
import subprocess

import pytest
from fontTools.cffLib import CFFFontSet, cffStandardStrings
from fontTools.cffLib.specializer import specializeProgram
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont

from support import fonts
from support.command import FONTS, fails, run

BARE = ["--keep-overlaps", "--no-hints", "--no-subroutines"]
BOX = fonts.rectangle(0, 0, 10, 10)


def top_dict(source, *options):
    data = run("convert", source, "--format", "cff", "-o", "-", *options).stdout
    cff = CFFFontSet()
    cff.decompile(io.BytesIO(data), None)
    return cff.topDictIndex[0]


def pen_calls(charstring):
    pen = RecordingPen()
    charstring.draw(pen)
    return pen.value


def boxes(names, **options):
    return fonts.truetype({name: fonts.glyph(BOX) for name in names}, **options)


def random_staircase(rng, steps, kinds):
    """Climbs to the left and closes round the lower right, so it runs counter-clockwise."""
    def step(kind):
        return [0 if kind == "v" else -rng.randint(3, 40), 0 if kind == "h" else rng.randint(3, 40)]

    program = [9000, 0, "rmoveto"]
    for _ in range(steps):
        kind = rng.choice(kinds)
        if len(kind) == 1:
            program += step(kind) + ["rlineto"]
        else:
            program += step(kind[0]) + step("r") + step(kind[1]) + ["rrcurveto"]
    return program + [-1, -8000, "rlineto", "endchar"]


def test_operators_draw_the_outline_in_no_more_bytes_than_fonttools(tmp_path):
    rng = random.Random(1)
    kinds = ["h", "v", "r"] + [start + end for start in "hvr" for end in "hvr"]
    programs = {
        f"g{i}": random_staircase(rng, rng.choice([3, 8, 20, 70]), rng.sample(kinds, i % 5 + 1))
        for i in range(300)}
    programs["long"] = random_staircase(rng, 300, ["h", "v", "r", "h", "v", "r", "hv"])
    source = fonts.saved(fonts.opentype_cff(programs), tmp_path / "stairs.otf")
    charstrings, original = top_dict(source, *BARE).CharStrings, TTFont(source)
    ours = theirs = 0
    for name, program in programs.items():
        written = charstrings[name]
        size = len(written.bytecode)
        assert pen_calls(written) == fonts.drawn(original, name)
        operands = 0
        for token in written.program:
            operands = 0 if isinstance(token, str) else operands + 1
            assert operands <= 48
        peer = T2CharString(program=specializeProgram(program, preserveTopology=True))
        peer.compile()
        assert size <= len(peer.bytecode) or len(program) > 48
        ours, theirs = ours + size, theirs + len(peer.bytecode)
    assert ours <= theirs


def expanded(top, charstring):
    program = []
    for token in charstring.program:
        if token in ("callsubr", "callgsubr"):
            subroutines = top.Private.Subrs if token == "callsubr" else top.GlobalSubrs
            bias = 107 if len(subroutines) < 1240 else 1131
            program += expanded(top, subroutines[program.pop() + bias])
        elif token != "return":
            program.append(token)
    return program


def test_subroutines_change_neither_hints_nor_outlines():
    source = FONTS / "NotoSerifDevanagari-Regular.ttf"
    shared, flat = top_dict(source), top_dict(source, "--no-subroutines")
    assert len(flat.GlobalSubrs) == 0 and not hasattr(flat.Private, "Subrs")
    for name in flat.charset:
        shared.CharStrings[name].decompile()
        flat.CharStrings[name].decompile()
        assert expanded(shared, shared.CharStrings[name]) == flat.CharStrings[name].program
    assert any("hintmask" in subroutine.program for subroutine in shared.Private.Subrs)


@pytest.mark.parametrize("widths", [[600, 600], [0, 600, 600, 600, 1900, 1950], [0, 65535, 5, 5]])
def test_widths_come_back(tmp_path, widths):
    advances = {f"g{i}": width for i, width in enumerate(widths)}
    top = top_dict(fonts.saved(boxes(advances, advances=advances), tmp_path / "a.ttf"))
    for name, width in advances.items():
        pen_calls(top.CharStrings[name])
        assert top.CharStrings[name].width == width
    assert top.Private.defaultWidthX == 600 or 600 not in widths


@pytest.mark.parametrize("em", [16, 1000, 1001, 2048, 16383])
def test_the_matrix_gives_the_em_back(tmp_path, em):
    matrix = top_dict(fonts.saved(boxes("A", em=em), tmp_path / "a.ttf")).FontMatrix
    assert matrix == pytest.approx([1 / em, 0, 0, 1 / em, 0, 0], rel=1e-9, abs=0)


@pytest.mark.parametrize("names", [
    [], ["Z", "own", "A"], cffStandardStrings[1:379], [f"own{i}" for i in range(200)],
    cffStandardStrings[1:379:2] + [f"own{i}" for i in range(700)]], ids=len)
def test_glyph_names_come_back(tmp_path, names):
    top = top_dict(fonts.saved(boxes(names, characters={}), tmp_path / "a.ttf"))
    assert top.charset == [".notdef", *names]
    assert not set(top.strings.getStrings()) & set(names) & set(cffStandardStrings)


def test_the_top_dictionary_describes_the_font(tmp_path):
    builder = fonts.truetype()
    builder.font["name"].setName("\xa9 2026\n\xc5\u2019s 明", 0, 3, 1, 0x409)
    builder.font["name"].setName("明朝", 4, 3, 1, 0x409)
    builder.font["OS/2"].fsType = 4
    post = builder.font["post"]
    post.italicAngle, post.underlinePosition, post.underlineThickness = -11.25, -80, 45
    post.isFixedPitch = 1
    top = top_dict(fonts.saved(builder, tmp_path / "a.ttf"))
    assert (top.FamilyName, top.FullName) == ("Sample", "Sample-Regular")
    assert top.Copyright == "(c) 2026 A's ?"
    assert (top.ItalicAngle, top.UnderlinePosition, top.UnderlineThickness) == (-11.25, -102.5, 45)
    assert top.isFixedPitch and top.FontBBox == [50, 0, 550, 700]
    assert top.PostScript == "/FSType 4 def"


def test_a_font_that_states_no_underline_gets_a_visible_one(tmp_path):
    builder = fonts.truetype(em=2000)
    del builder.font["post"]
    run("convert", fonts.saved(builder, tmp_path / "a.ttf"))
    font = TTFont(tmp_path / "a.otf")
    assert (font["post"].underlinePosition, font["post"].underlineThickness) == (-100, 100)
    assert font["CFF "].cff[0].UnderlineThickness == 100


def test_too_many_names_make_a_cid_keyed_font(tmp_path):
    builder = boxes("AB", em=2048, keep_names=False)
    font = TTFont(fonts.saved(builder, tmp_path / "few.ttf"), recalcBBoxes=False)
    tables = {tag: font.getTableData(tag) for tag in ("loca", "hmtx", "maxp")}
    added = 65535 - 3
    fonts.set_raw_table(font, "loca", tables["loca"] + tables["loca"][-2:] * added)
    fonts.set_raw_table(font, "hmtx", tables["hmtx"] + bytes(2 * added))
    fonts.set_raw_table(font, "maxp", tables["maxp"][:4] + b"\xff\xff" + tables["maxp"][6:])
    source = fonts.saved(font, tmp_path / "many.ttf")
    top = top_dict(source)
    assert top.ROS == ("Adobe", "Identity", 0) and top.CIDCount == 65535
    assert top.charset[1::65533] == ["cid00001", "cid65534"]
    assert top.FontMatrix[0] * top.FDArray[0].FontMatrix[0] == 1 / 2048
    assert len(pen_calls(top.CharStrings["cid00002"])) == 5
    assert "CID-keyed" in run("convert", source).stderr


def test_a_glyph_that_cff_cannot_hold_is_named(tmp_path):
    zigzag = [(i % 2 * 2000 + i % 7, i % 2 * 2000 + i // 2, fonts.ON) for i in range(12000)]
    source = fonts.saved(fonts.truetype({"huge": fonts.glyph(zigzag)}), tmp_path / "a.ttf")
    line = fails("convert", source, *BARE)
    assert "glyph 'huge'" in line and "CFF holds" in line
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("names, is_refused", [("", True), ("A", False)])
def test_a_note_warns_of_a_font_that_browsers_refuse(tmp_path, names, is_refused):
    source = fonts.saved(boxes(names), tmp_path / "a.ttf")
    assert ("browsers refuse" in run("convert", source).stderr) == is_refused
    checked = subprocess.run(["ots-sanitize", tmp_path / "a.otf"], capture_output=True)
    assert (checked.returncode != 0) == is_refused
