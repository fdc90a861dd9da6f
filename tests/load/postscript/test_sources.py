"""What a Type 1, CFF or CFF2 source holds: its outlines, hints and metrics files."""
import io
import struct
import subprocess

import pytest
from fontTools.cffLib import CFFFontSet, FDSelect, FontDict, PrivateDict, SubrsIndex
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont

from support.command import fails, run
from support.fonts import drawn, opentype_cff, saved
from support.opentype import bounds, convert, refusal, shape, with_table_changed
from support.type1 import charstrings, converted, ghostscript

BAR = "20 600 hsbw 0 hmoveto 500 hlineto 600 vlineto -500 hlineto closepath"
BOX = [500, 600, -500, "hlineto", "endchar"]
ZONES = [-13, 0, 611, 627]


def type1(folder, glyphs, top="/PaintType 0 def", private="/BlueValues [] def"):
    glyphs = {".notdef": "0 500 hsbw", **glyphs}
    programs = "".join(f"/{name} {{ {code} endchar }} ND\n" for name, code in glyphs.items())
    path = folder / "Source.pfb"
    subprocess.run(["t1asm", "-b", "-o", path], check=True, text=True, input=f"""\
%!PS-AdobeFont-1.0: Source 001.000
12 dict begin /FontName /Source def /FontType 1 def {top} /Encoding StandardEncoding def
/FontMatrix [0.001 0 0 0.001 0 0] def /FontBBox {{0 0 1000 1000}} def currentdict end
currentfile eexec
dup /Private 9 dict dup begin {private}
/RD {{string currentfile exch readstring pop}} executeonly def
/ND {{noaccess def}} executeonly def
2 index /CharStrings {len(glyphs)} dict dup begin
{programs}end end readonly put noaccess put dup /FontName get exch definefont pop
mark currentfile closefile
""" + ("0" * 64 + "\n") * 8 + "cleartomark\n")
    return path


def cff2(program, regions):
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder([".notdef", "A"])
    builder.setupCharacterMap({65: "A"})
    builder.setupNameTable({"familyName": "Sample", "styleName": "Regular"})
    builder.setupFvar([("wght", 0, 0, 1024, "Weight")], [])
    builder.setupCFF2({".notdef": T2CharString(program=[]), "A": T2CharString(program=program)},
                      regions=regions)
    builder.setupHorizontalMetrics({".notdef": (600, 0), "A": (600, 0)})
    builder.setupHorizontalHeader()
    builder.setupOS2()
    builder.setupPost(keepGlyphNames=True)
    builder.font.recalcBBoxes = False
    return builder


@pytest.mark.parametrize("width, at_middle, is_linear", [
    ("100 80 1 blend 40 1 blend", 160, True), ("100 0 80 1 blend 1 blend", 120, False),
    ("10 4 1 blend dup mul", 144, False)])
def test_a_glyph_stays_variable_only_if_it_is_a_sum_of_masters(tmp_path, width, at_middle,
                                                               is_linear):
    steps = f"0 hmoveto {width} 50 hlineto 0 0 rlineto 0 50 rlineto".split()
    builder = cff2([int(step) if step.isdigit() else step for step in steps], [{"wght": (0, 1, 1)}])
    source, target = saved(builder, tmp_path / "in.otf"), tmp_path / "out.otf"
    if is_linear:
        run("convert", source, "--variable", "--no-hints", "-o", tmp_path / "kept.otf")
        source = tmp_path / "kept.otf"
    else:
        line = fails("convert", source, "--variable", "--no-hints", "-o", target)
        assert "glyph 'A': its charstring calculates with the result of a blend" in line
        run("convert", source, "--variable", "-o", target)
        assert TTFont(target).reader["CFF2"] == TTFont(source).reader["CFF2"]
    for fit in "standard", "exact":
        run("convert", source, "--variations", "wght=512", "--fit", fit, "-o", target)
        assert max(x for _, points in drawn(target, "A") for x, _ in points) == at_middle


def drawn_with_scalars(path, scalars):
    pen = RecordingPen()
    TTFont(path)["CFF2"].cff[0].CharStrings["A"].draw(
        pen, lambda _, deltas: sum(s * delta for s, delta in zip(scalars, deltas)))
    return {point for _, points in pen.value for point in points}


# The first five steps add up to (200, 10), and each region moves that by (x, y).
@pytest.mark.parametrize("x, y, turns", [
    ((0, 0), (90, 90), False), ((-90, 300), (0, 0), False), ((0, 0), (200, 0), True),
    ((0, 0), (0, -220), True), ((0, 0), (100, 100), True), ((-400, 0), (0, 0), True)])
def test_a_flex1_stays_variable_only_if_it_keeps_its_direction(tmp_path, x, y, turns):
    program = [0, "hmoveto", 40, 0, 40, 10, *x, *y, 2, "blend", 40, 0, 40, 0, 40, 0, 100, "flex1",
               300, "vlineto", 0, 0, "rlineto"]
    builder = cff2(program, [{"wght": (0, 0.5, 1)}, {"wght": (0, 0.25, 1)}])
    source, target = saved(builder, tmp_path / "in.otf"), tmp_path / "out.otf"
    if turns:
        line = fails("convert", source, "--variable", "--no-hints", "-o", target)
        assert "glyph 'A': its charstring has a flex1 that may turn" in line
        run("convert", source, "--variable", "-o", target)
        assert TTFont(target).reader["CFF2"] == TTFont(source).reader["CFF2"]
    else:
        run("convert", source, "--variable", "--no-hints", "-o", target)
        assert drawn_with_scalars(target, (0.5, 0.5)) == drawn_with_scalars(source, (0.5, 0.5))
    for fit in "standard", "exact":
        run("convert", source, "--variations", "wght=256", "--fit", fit, "--keep-overlaps",
            "-o", target)
        assert ({point for _, points in drawn(target, "A") for point in points}
                == drawn_with_scalars(source, (0.5, 1)))


def test_a_blend_may_choose_a_subroutine_but_not_in_a_subset(tmp_path):
    builder = cff2([100, "hmoveto", -107, 1, 1, "blend", "callgsubr"], [{"wght": (0, 1, 1)}])
    for steps in [300, 300, -300, "hlineto"], [200, 300, "hlineto"]:
        builder.font["CFF2"].cff.GlobalSubrs.append(T2CharString(program=steps))
    source, target = saved(builder, tmp_path / "in.otf"), tmp_path / "out.otf"
    run("convert", source, "--variable", "-o", target)
    assert TTFont(target).reader["CFF2"] == TTFont(source).reader["CFF2"]
    run("convert", source, "--variations", "wght=1024", "--fit", "exact", "-o", target)
    assert bounds(TTFont(target), "A") == (100, 0, 300, 300)
    line = fails("convert", source, "--variable", "--text", "A", "-o", tmp_path / "cut.otf")
    assert "glyph 'A': a blend chooses its subroutine" in line


@pytest.mark.parametrize("fit", ["standard", "exact"])
def test_a_region_of_no_axis_applies_everywhere_but_at_the_default(tmp_path, fit):
    program = [0, "hmoveto", 300, 50, 1, "blend", 300, "hlineto", 0, 0, "rlineto"]
    source, target = saved(cff2(program, [{}]), tmp_path / "in.otf"), tmp_path / "out.otf"
    for weight, width in (0, 300), (1, 350):
        run("convert", source, "--variations", f"wght={weight}", "--fit", fit, "-o", target)
        assert bounds(TTFont(target), "A") == (0, 0, width, 300)


@pytest.mark.parametrize("options", [[], ["--no-hints"]])
def test_variable_origins_still_hang_from_the_top_without_vorg(tmp_path, options):
    builder = cff2([0, "hmoveto", 300, 500, 200, 1, "blend", "hlineto"], [{"wght": (0, 1, 1)}])
    builder.setupVerticalMetrics({".notdef": (1000, 0), "A": (1000, 100)})
    builder.setupVerticalHeader()
    kept = convert(builder, tmp_path, "--variable", *options)
    assert "VORG" not in kept.font and kept.font["vmtx"]["A"] == (1000, 100)
    run("convert", kept.path, "--variations", "wght=1024", "-o", tmp_path / "heavy.otf")
    assert TTFont(tmp_path / "heavy.otf")["VORG"]["A"] == 500 + 200 + 100


def unchecked(programs, **options):
    """fontTools cannot measure these glyphs."""
    builder = opentype_cff({name: ["endchar"] for name in programs}, **options)
    builder.font.recalcBBoxes = False
    for name, program in programs.items():
        builder.font["CFF "].cff[0].CharStrings[name].program = program
    return builder


def program_of(font, name):
    code = font["CFF "].cff[0].CharStrings[name]
    code.decompile()
    return code.program


@pytest.mark.parametrize("steps, value", [
    ("7 2 div", 3.5), ("3 4 add 5 mul 1 sub", 34), ("-9 abs sqrt neg", -3), ("6 dup mul", 36),
    ("1 2 exch sub", 1), ("8 9 drop", 8), ("7 3 put 3 get", 7), ("5 6 1 2 ifelse", 5),
    ("5 6 2 1 ifelse", 6), ("1 0 and 1 0 or 2 2 eq 0 not add add add", 3),
    ("10 3 1 index sub sub", 17), ("1 10 100 3 1 roll sub sub", 109),
    ("1 10 100 3 -1 roll sub sub", -89)])
def test_arithmetic(tmp_path, steps, value):
    program = [word if word.isalpha() else int(word) for word in steps.split()]
    result = convert(unchecked({"A": [*program, "hmoveto", *BOX]}), tmp_path)
    assert bounds(result.font, "A")[0] == value


@pytest.mark.parametrize("program, cause", [
    ([1, 0, "div", "hmoveto"], "no result"), (["rmoveto"], "lacks operands"),
    ([0, "hmoveto", 1, 2, 3, "rlineto"], "left over"), ([5, "callgsubr"], "subroutine"),
    ([0, 0, 66, 194], "seac"), ([1] * 514, "overflows")])
def test_damage_is_named(tmp_path, program, cause):
    line = refusal(unchecked({"A": [*program, "endchar"]}), tmp_path)
    assert "glyph 'A'" in line and cause in line


def test_work_is_capped(tmp_path):
    source = unchecked({"A": [-107, "callsubr", "endchar"]})
    subroutines = source.font["CFF "].cff[0].Private.Subrs = SubrsIndex()
    for level in range(10):
        subroutines.append(T2CharString(program=[level - 106, "callsubr"] * 30 * (level < 9)
                                        + ["return"]))
    assert "limit of 1048576 steps" in refusal(source, tmp_path)


def test_blends_keep_their_fractions(tmp_path):
    source = cff2([10, 101, 64, 1, "blend", "hmoveto", *BOX[:-1]],
                  [{"wght": (0, 1, 1)}, {"wght": (0, 0.5, 1)}])
    result = convert(source, tmp_path, "--variations", "wght=256", "--fit", "exact")
    assert bounds(result.font, "A")[0] == 10 + 101 / 4 + 64 / 2


def test_blended_stems_follow_the_rounded_outline(tmp_path):
    rise = [10, 101, 1, "blend"]
    source = cff2([*rise, 600, "hstem", *rise, "vmoveto", *BOX[:-1]], [{"wght": (0, 1, 1)}])
    result = convert(source, tmp_path, "--variations", "wght=256")
    assert program_of(result.font, "A")[:5] == [35, 600, "hstem", 35, "vmoveto"]


def test_type1_masters_are_blended(tmp_path):
    glyph = BAR.replace("0 hmoveto", "10 50 2 14 callothersubr pop hmoveto")
    source = type1(tmp_path, {"A": glyph}, "/PaintType 0 def /WeightVector [0.75 0.25] def")
    assert bounds(convert(source, tmp_path).font, "A")[0] == 20 + 10 + 50 / 4


def test_stroked_fonts_are_refused(tmp_path):
    assert "stroked" in refusal(type1(tmp_path, {"A": BAR}, "/PaintType 2 def"), tmp_path)
    source = opentype_cff({"A": [0, "hmoveto", *BOX]}, top={"PaintType": 2})
    assert "stroked" in refusal(source, tmp_path)


def test_a_negative_advance_is_repaired(tmp_path):
    result = convert(type1(tmp_path, {"A": BAR, "acute": BAR.replace("600", "-12", 1)}), tmp_path)
    assert result.font["hmtx"]["acute"][0] == 0 and "negative advance" in result.notes


def test_kerning_comes_from_a_pfm(tmp_path):
    source = type1(tmp_path, {"A": BAR, "quoteright": BAR})
    pfm = bytearray(147) + struct.pack("<H2Bh", 1, 65, 0x92, -111)
    struct.pack_into("<HI", pfm, 0, 0x100, len(pfm))
    struct.pack_into("<H", pfm, 117, 30)
    struct.pack_into("<I", pfm, 131, 147)
    source.with_suffix(".pfm").write_bytes(pfm)
    assert sum(glyph["ax"] for glyph in shape(convert(source, tmp_path).path, "A’")) == 1200 - 111
    source.with_suffix(".pfm").write_bytes(pfm[:-1])
    assert "kerning is lost" in convert(source, tmp_path).notes


def test_type1_hints_survive(tmp_path):
    source = type1(tmp_path, {"A": BAR.replace("hsbw", "hsbw 3 77 hstem 5 40 vstem")},
                   private="/BlueValues [-13 0 611 627] def /BlueScale 0.04379 def")
    font = convert(source, tmp_path).font
    private = font["CFF "].cff[0].Private
    assert (private.BlueValues, private.BlueScale) == (ZONES, 0.04379)
    assert program_of(font, "A")[1:7] == [3, 77, "hstem", 25, 40, "vstem"]


HINTED = [0, 50, 200, 60, 100, 50, "hstemhm", 0, 40, 90, 40, 90, 40, "cntrmask", b"\xe0",
          "cntrmask", b"\x1c", "hintmask", b"\xdc", 0, "hmoveto", 50, 50, 4, 50, 50, 50, 50,
          "hflex", "hintmask", b"\x7c", 460, -300, "vlineto", "endchar"]


def test_masks_counters_and_flex_survive_in_cff_and_type1(tmp_path):
    source = saved(opentype_cff({"A": HINTED}, {"BlueValues": ZONES}), tmp_path / "a.otf")
    assert program_of(convert(source, tmp_path).font, "A") == HINTED
    pfb = converted(source, tmp_path / "a.pfb")
    words = " ".join(charstrings(pfb)["A"])
    assert "1 0 50 200 60 150 -50 0 8 13 callothersubr" in words
    assert "0 40 130 40 260 40 vstem3" in words and "50 300 0 0 callsubr" in words
    box = ghostscript(pfb, "Sample-Regular", "F 1000 scalefont setfont 0 0 moveto (A) false "
                                             "charpath pathbbox == pop pop pop")
    assert float(box) == pytest.approx(460, abs=2)
    back = convert(pfb, tmp_path).font
    assert program_of(back, "A") == HINTED and drawn(back, "A") == drawn(TTFont(source), "A")


def test_a_changed_outline_gets_derived_hints(tmp_path):
    crossed = [3, 77, "hstem", 0, "hmoveto", *BOX[:-1], 100, -300, "rmoveto", *BOX]
    result = convert(opentype_cff({"A": crossed}, {"BlueValues": ZONES}), tmp_path)
    assert program_of(result.font, "A")[:2] != [3, 77] and "derived hints" in result.notes
    assert result.font["CFF "].cff[0].Private.BlueValues == ZONES


@pytest.mark.parametrize("fd_select_format", [0, 3, 4])
def test_each_font_dict_keeps_its_zones(tmp_path, fd_select_format):
    source = cff2([0, "hmoveto", *BOX[:-1]], [{"wght": (0, 1, 1)}])
    source.setupPost(keepGlyphNames=False)
    top, other = source.font["CFF2"].cff.topDictIndex[0], FontDict()
    other.setCFF2(True)
    other.Private = PrivateDict()
    top.FDArray.append(other)
    top.FDSelect = FDSelect(format=fd_select_format)
    top.FDSelect.gidArray = [0, 1]
    top.FDArray[0].Private.BlueValues, other.Private.BlueValues = [-9, 0], ZONES
    written = convert(source, tmp_path).font["CFF "].cff[0]
    assert [written.FDArray[i].Private.BlueValues for i in written.FDSelect.gidArray] == [
        [-9, 0], ZONES]
    bare = converted(saved(source, tmp_path / "source.otf"), tmp_path / "bare.cff")
    fonts = CFFFontSet()
    fonts.decompile(io.BytesIO(bare.read_bytes()), TTFont())
    assert fonts[0].charset == [".notdef", "A"]


def test_cff2_may_have_more_font_dicts_than_cff(tmp_path):
    source = cff2([0, "hmoveto", *BOX[:-1], 7], [{"wght": (0, 1, 1)}])
    top = source.font["CFF2"].cff.topDictIndex[0]
    for _ in range(256):
        top.FDArray.append(FontDict())
        top.FDArray[-1].setCFF2(True)
        top.FDArray[-1].Private = PrivateDict()
    top.FDSelect = FDSelect(format=4)
    top.FDSelect.gidArray = [256, 256]
    top.FDArray[256].Private.BlueValues = ZONES
    assert convert(source, tmp_path).font["CFF "].cff[0].Private.BlueValues == ZONES


@pytest.mark.parametrize("kept", [[], ["cmap"]])
def test_an_opentype_file_with_little_but_its_cff_table(tmp_path, kept):
    font = TTFont(saved(opentype_cff({"A": [450, 20, "hmoveto", *BOX]}), tmp_path / "whole.otf"))
    for tag in set(font.reader.keys()) - {"CFF ", *kept}:
        del font[tag]
    made = convert(saved(font, tmp_path / "part.otf"), tmp_path).font
    assert (bounds(made, "A"), made["hmtx"]["A"][0]) == ((20, 0, 520, 600), 450)
    assert made.getBestCmap() == {65: "A"}


@pytest.mark.parametrize("is_hexadecimal", [False, True])
def test_type1_zones_keep_their_fractions(tmp_path, is_hexadecimal):
    source = type1(tmp_path, {"A": BAR}, private="""/BlueValues [-12.5 0 600 611.25] def
        /OtherBlues[-210.5 -200]def /StdVW [80.5] def /StemSnapV [80.5 92] def""")
    if is_hexadecimal:
        subprocess.run(["t1ascii", source, tmp_path / "Source.pfa"], check=True)
        source = tmp_path / "Source.pfa"
    private = convert(source, tmp_path).font["CFF "].cff[0].Private
    assert (private.BlueValues, private.OtherBlues) == ([-12.5, 0, 600, 611.25], [-210.5, -200])
    assert (private.StdVW, private.StemSnapV) == (80.5, [80.5, 92])


def test_charstrings_give_the_advances_that_hmtx_has_lost(tmp_path):
    source = opentype_cff({name: [width, 0, "hmoveto", *BOX]
                           for name, width in {"A": 510, "B": 520, "C": 530}.items()})
    source.setupHorizontalMetrics(
        {".notdef": (500, 0), "A": (511, 0), "B": (520, 0), "C": (530, 0)})
    made = convert(with_table_changed(source, tmp_path, "hmtx", lambda data: data[:8]), tmp_path)
    assert [made.font["hmtx"][name][0] for name in "ABC"] == [511, 520, 530]
    assert "hmtx is cut short" in made.notes
