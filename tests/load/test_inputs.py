"""PostScript fonts, collections and files that are not whole."""
import os
import shutil
import struct
import subprocess

import pytest
from fontTools.cffLib import FDArrayIndex, FDSelect, FontDict
from fontTools.misc.timeTools import epoch_diff
from fontTools.ttLib import TTCollection, TTFont

from support.command import FONTS, fails, run
from support.fonts import drawn, glyph, opentype_cff, rectangle, saved, set_raw_table, truetype
from support.opentype import (bounds, convert, names, overwritten, refusal, sanitize, shape,
                              with_table_changed)

CHARTER = FONTS / "c0648bt_.pfb"
TYPE1 = r"""%!PS-AdobeFont-1.0: Sample-Demi 002.500
12 dict begin
/FontInfo 9 dict dup begin
/version (002.500) readonly def
/Notice (Sample is a \(made-up\) mark) readonly def
/Copyright (\251 Nobody) readonly def
/FullName (Sample Demi Italic) readonly def
/FamilyName (Sample) readonly def
/Weight (Demi) readonly def
/ItalicAngle -12.5 def
/UnderlinePosition -100 def
/UnderlineThickness 50 def
end readonly def
/FontName /Sample-DemiItalic def
/Encoding ENCODING def
/PaintType 0 def
/FontType 1 def
/FontMatrix [MATRIX] readonly def
/FontBBox {0 -200 1000 800} readonly def
currentdict end
currentfile eexec
dup /Private 8 dict dup begin
/RD {string currentfile exch readstring pop} executeonly def
/ND {noaccess def} executeonly def
/NP {noaccess put} executeonly def
/BlueValues [] def
/Subrs 3 array
dup 0 { 3 0 callothersubr pop pop setcurrentpoint return } NP
dup 1 { 0 1 callothersubr return } NP
dup 2 { 0 2 callothersubr return } NP
ND
2 index /CharStrings 9 dict dup begin
/.notdef { 0 500 hsbw endchar } ND
GLYPHS
end end readonly put noaccess put
dup /FontName get exch definefont pop
mark currentfile closefile
"""
BOX = "10 600 hsbw 0 20 hstem 1 4 div vmoveto 403 4 div hlineto 700 vlineto -403 4 div hlineto " \
      "closepath endchar"


def type1(folder, glyphs, matrix="0.001 0 0 0.001 0 0", encoding="StandardEncoding"):
    programs = "\n".join(f"/{name} {{ {code} }} ND" for name, code in glyphs.items())
    text = TYPE1.replace("GLYPHS", programs).replace("MATRIX", matrix).replace("ENCODING", encoding)
    subprocess.run(["t1asm", "-b", "-o", folder / "sample.pfb"], check=True,
                   input=(text + "cleartomark\n").encode())
    return folder / "sample.pfb"


def test_type1_keeps_its_fractions_through_accents_and_flex(tmp_path):
    steps = ["100 0", "-70 0", "30 21 2 div", "40 0", "40 0", "30 -21 2 div", "30 0"]
    flex = "1 callsubr " + " ".join(f"{step} rmoveto 2 callsubr" for step in steps)
    font = convert(type1(tmp_path, {
        "A": BOX, "acute": BOX, "Aacute": "10 600 hsbw 10 200 50 65 194 seac",
        "B": f"0 600 hsbw 0 hmoveto {flex} 50 200 0 0 callsubr 99 vlineto closepath endchar",
    }), tmp_path, "--fit", "exact").font
    assert bounds(font, "A") == (10, 0.25, 110.75, 700.25)
    assert bounds(font, "Aacute") == (10, 0.25, 310.75, 750.25)
    assert [points for call, points in drawn(font, "B") if call == "curveTo"] == [
        ((30, 0), (60, 10.5), (100, 10.5)), ((140, 10.5), (170, 0), (200, 0))]


@pytest.mark.parametrize("matrix, box, advance", [
    ([0.0005, 0, 0.00025, 0.001, 0, 0], (5.0625, 0.25, 230.4375, 700.25), 300),
    ([0.001, 0, 0, 0.001, 0.0505, -0.1], (60.5, -99.75, 161.25, 600.25), 600),
    ([0.001, 0.00005, 0, 0.001, 0, 0], (10, 0.75, 110.75, 705.7875), 600)],
    ids=["narrow and slanted", "shifted", "rising"])
@pytest.mark.parametrize("kind", ["Type 1", "CFF", "OpenType"])
def test_a_postscript_matrix_is_applied_exactly(tmp_path, kind, matrix, box, advance):
    if kind == "Type 1":
        source = type1(tmp_path, {"A": BOX}, matrix=" ".join(map(str, matrix)))
    else:
        program = [10, 0.25, "rmoveto", 100.75, 700, -100.75, "hlineto", "endchar"]
        source = opentype_cff({"A": program}, top={"FontMatrix": matrix})
        source = bare_cff(source, tmp_path) if kind == "CFF" else source
    font = convert(source, tmp_path, "--fit", "exact").font
    assert bounds(font, "A") == pytest.approx(box, abs=1e-4)
    assert font["hmtx"]["A"][0] == (600 if kind == "OpenType" else advance)  # as shapers read it


def test_type1_dictionaries_become_tables(tmp_path):
    font = convert(type1(tmp_path, {"x": BOX, "eacute": BOX, "u1D400": BOX}), tmp_path).font
    assert names(font, 0, 7, 5) == ["© Nobody", "Sample is a (made-up) mark", "Version 002.500"]
    assert names(font, 1, 2, 16, 17) == ["Sample Demi", "Italic", "Sample", "Demi Italic"]
    assert font.getBestCmap() == {ord("x"): "x", ord("é"): "eacute", 0x1D400: "u1D400"}
    post, os2 = font["post"], font["OS/2"]
    assert (post.italicAngle, post.underlinePosition, post.underlineThickness) == (-12.5, -75, 50)
    assert (os2.usWeightClass, os2.fsSelection, os2.sxHeight) == (600, 1, 700)
    assert (font["head"].fontRevision, font["head"].macStyle) == (2.5, 2)


def test_a_type1_font_of_pictures_keeps_its_codes(tmp_path):
    encoding = "256 array 0 1 255 {1 index exch /.notdef put} for dup 65 /spiral put readonly"
    font = convert(type1(tmp_path, {"spiral": BOX}, encoding=encoding), tmp_path).font
    assert font["cmap"].getcmap(3, 0).cmap == {0xF041: "spiral"}
    assert font["OS/2"].ulCodePageRange1 == 1 << 31


def test_type1_is_kerned_from_the_afm_beside_it(tmp_path):
    def width(source):
        return sum(place["ax"] for place in shape(sanitize(convert(source, tmp_path).path), "AV"))
    alone = tmp_path / "alone.pfb"
    shutil.copy(CHARTER, alone)
    assert (width(CHARTER), width(alone)) == (639 + 618 - 56, 639 + 618)
    metrics = CHARTER.with_suffix(".afm").read_text("latin-1")
    alone.with_suffix(".afm").write_text(metrics, "utf-16", newline="\r\n")
    assert width(alone) == 639 + 618 - 56
    alone.with_suffix(".afm").write_text(metrics[:len(metrics) // 2], "latin-1")
    assert "alone.afm" in refusal(alone, tmp_path)


def test_a_built_date_is_the_source_date_epoch(tmp_path):
    run("convert", CHARTER, "-o", tmp_path / "a.otf",
        env={**os.environ, "SOURCE_DATE_EPOCH": "1700000000"})
    assert TTFont(tmp_path / "a.otf")["head"].modified + epoch_diff == 1700000000


def bare_cff(builder, folder):
    path = folder / "bare.cff"
    path.write_bytes(TTFont(saved(builder, folder / "whole.otf")).reader["CFF "])
    return path


HINTED_BOX = [0, 20, "hstem", 10.75, 0.25, "rmoveto", 100.5, 700, -100.5, "hlineto", "endchar"]


@pytest.mark.parametrize("is_bare", [False, True])
def test_cff_keeps_its_fractions_even_with_hints(tmp_path, is_bare):
    source = opentype_cff({"A": HINTED_BOX}, private={"BlueValues": [-10, 0, 700, 710]})
    given = bare_cff(source, tmp_path) if is_bare else source
    font = convert(given, tmp_path, "--fit", "exact").font
    assert bounds(font, "A") == (10.75, 0.25, 111.25, 700.25)


def test_bare_cff_becomes_a_complete_font_with_its_matrix_applied(tmp_path):
    source = opentype_cff({"A": HINTED_BOX}, top={
        "FamilyName": "Sample", "FullName": "Sample Bold", "Weight": "Bold", "ItalicAngle": -9.5,
        "FontMatrix": [0.0005, 0, 0, 0.001, 0, 0]}, style="Bold")
    font = convert(bare_cff(source, tmp_path), tmp_path).font
    assert bounds(font, "A") == pytest.approx((5.375, 0.25, 55.625, 700.25))
    assert (font.getBestCmap(), font["hmtx"]["A"][0]) == ({0x41: "A"}, 300)
    assert names(font, 1, 2, 6) == ["Sample", "Bold Italic", "Sample-Bold"]
    assert (font["OS/2"].usWeightClass, font["post"].italicAngle) == (700, -9.5)


def cid_keyed(programs, part_matrices=(None,), top_matrix=None, selector_format=0):
    """The glyphs take the parts in turn."""
    source = opentype_cff(programs)
    top = source.font["CFF "].cff[0]
    top.ROS, top.CIDCount = ("Adobe", "Identity", 0), 301
    top.FDArray, top.FDSelect = FDArrayIndex(), FDSelect(format=selector_format)
    for matrix in part_matrices:
        part = FontDict()
        part.Private = top.Private
        if matrix:
            part.FontMatrix = matrix
        top.FDArray.append(part)
    del top.Private
    if top_matrix:
        top.FontMatrix = top_matrix
    top.FDSelect.gidArray = [i % len(part_matrices) for i in range(len(programs) + 1)]
    return source


def test_a_bare_cid_font_may_skip_cids(tmp_path):
    source = cid_keyed({"cid00007": HINTED_BOX, "cid00300": ["endchar"]})
    font = convert(bare_cff(source, tmp_path), tmp_path, "--fit", "exact").font
    assert [bounds(font, name) for name in font.getGlyphOrder()] == [
        None, (10.75, 0.25, 111.25, 700.25), None]


@pytest.mark.parametrize("selector_format", [0, 3])
@pytest.mark.parametrize("is_bare", [False, True])
@pytest.mark.parametrize("top_matrix, unit, stretch", [
    (None, 0.001, 1), ([0.002, 0, 0, 0.001, 0, 0], 1, 2)])
def test_each_part_of_a_cid_font_has_its_matrix_applied_exactly(
        tmp_path, top_matrix, unit, stretch, is_bare, selector_format):
    parts = [None, [unit, 0, unit / 4, unit, 0, 0], [4 * unit, 0, 0, 4 * unit, 0, 0],
             [unit / 2, 0, 0, unit / 2, 0, 0]]
    source = cid_keyed({f"cid{i:05}": HINTED_BOX for i in range(1, 5)}, parts, top_matrix,
                       selector_format)
    given = bare_cff(source, tmp_path) if is_bare else source
    font = convert(given, tmp_path, "--fit", "exact").font
    boxes = [(10.8125, 0.25, 286.3125, 700.25), (43, 1, 445, 2801), (5.375, 0.125, 55.625, 350.125),
             (10.75, 0.25, 111.25, 700.25)]
    for name, (left, bottom, right, top) in zip(font.getGlyphOrder()[1:], boxes, strict=True):
        assert bounds(font, name) == pytest.approx((stretch * left, bottom, stretch * right, top))


def test_a_cid_font_may_leave_all_scaling_to_its_parts(tmp_path):
    source = cid_keyed({"cid00001": HINTED_BOX}, [[0.001, 0, 0, 0.001, 0, 0]], [1, 0, 0, 1, 0, 0])
    font = convert(source, tmp_path, "--fit", "exact").font
    assert bounds(font, font.getGlyphName(1)) == pytest.approx((10.75, 0.25, 111.25, 700.25))


def test_a_damaged_cff_table_is_named(tmp_path):
    source = with_table_changed(opentype_cff({"A": HINTED_BOX}), tmp_path, "CFF ",
                                overwritten(4, b"\xff" * 8))
    assert "table 'CFF'" in refusal(source, tmp_path)


def collection(folder):
    faces = TTCollection()
    faces.fonts = [truetype({"A": glyph(rectangle(0, 0, width, 9))}, family=f"Face{width}").font
                   for width in (10, 20)]
    return saved(faces, folder / "faces.ttc")


def test_a_collection_gives_the_face_asked_for(tmp_path):
    source = collection(tmp_path)
    assert bounds(convert(source, tmp_path).font, "A")[2] == 10
    second = convert(source, tmp_path, "--face-index", "1").font
    assert (bounds(second, "A")[2], names(second, 1)) == (20, ["Face20"])
    assert "faces 0 to 1" in refusal(source, tmp_path, "--face-index", "2")


def packed(flavor, folder):
    font = truetype().font
    font.flavor = flavor
    return saved(font, folder / "packed")


def pfa(folder):
    subprocess.run(["t1ascii", CHARTER, folder / "a.pfa"], check=True)
    return folder / "a.pfa"


@pytest.mark.parametrize("make", [
    lambda folder: saved(truetype(), folder / "a.ttf"), collection, lambda folder: CHARTER, pfa,
    lambda folder: bare_cff(opentype_cff({"A": HINTED_BOX}), folder),
    lambda folder: packed("woff", folder), lambda folder: packed("woff2", folder)])
def test_a_file_cut_anywhere_is_refused(tmp_path, make):
    whole = make(tmp_path)
    run("info", whole)
    data = whole.read_bytes()
    for length in [*range(0, len(data) - 4, len(data) // 12), len(data) - 4]:
        (tmp_path / "cut").write_bytes(data[:length])
        assert "cut: " in fails("info", tmp_path / "cut")


def test_a_font_of_bitmaps_is_refused(tmp_path):
    font = TTFont(saved(truetype(), tmp_path / "a.ttf"), recalcBBoxes=False)
    del font["glyf"], font["loca"]
    strike = struct.pack(">4L24x2H4B", 56, 0, 0, 0, 1, 2, 12, 12, 1, 1)
    set_raw_table(font, "EBLC", struct.pack(">2L", 0x20000, 1) + strike)
    set_raw_table(font, "EBDT", struct.pack(">2L", 0x20000, 0))
    assert "only bitmaps" in refusal(font, tmp_path)


@pytest.mark.parametrize("flavor", ["woff", "woff2"])
def test_a_web_font_that_claims_too_much_is_not_unpacked(tmp_path, flavor):
    source = packed(flavor, tmp_path)
    source.write_bytes(overwritten(16, struct.pack(">L", 1 << 29))(source.read_bytes()))
    assert "the limit is 268435456" in refusal(source, tmp_path)


def test_a_huge_file_is_not_read(tmp_path):
    with open(tmp_path / "huge.ttf", "wb") as file:
        file.truncate(2 ** 30 + 1)
    assert "limit" in refusal(tmp_path / "huge.ttf", tmp_path)
