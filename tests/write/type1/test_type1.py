"""PFB and PFA, read back by t1utils, fontTools and Ghostscript."""
import re
import string
import struct
import subprocess

import pytest
from fontTools.pens.recordingPen import RecordingPen
from fontTools.t1Lib import T1Font
from PIL import Image, ImageChops, ImageFont, ImageStat
from fontTools.ttLib import TTFont
from support.command import FONTS, fails, run
from support.fonts import OFF, ON, glyph, rectangle, saved, truetype
from support.type1 import Afm, charstrings, converted, disassembled, ghostscript

DEJAVU = FONTS / "DejaVuSans.ttf"


@pytest.fixture(scope="module")
def dejavu(tmp_path_factory):
    return converted(DEJAVU, tmp_path_factory.mktemp("type1") / "dejavu.pfb")


def small(tmp_path, builder, *options, suffix=".pfb"):
    return converted(saved(builder, tmp_path / "in.ttf"), tmp_path / f"out{suffix}", *options)


def points(path, name):
    pen = RecordingPen()
    T1Font(str(path)).getGlyphSet()[name].draw(pen)
    return {point for _, arguments in pen.value for point in arguments}


def test_pfb_has_three_segments_and_the_trailer(tmp_path):
    data, segments = small(tmp_path, truetype()).read_bytes(), []
    while data != b"\x80\x03":
        mark, kind, size = struct.unpack("<BBI", data[:6])
        segments.append((mark, kind, data[6:6 + size]))
        data = data[6 + size:]
    assert [segment[:2] for segment in segments] == [(128, 1), (128, 2), (128, 1)]
    assert segments[0][2].startswith(b"%!PS-AdobeFont-1.0: Sample-Regular 1.000\n")
    assert segments[0][2].endswith(b"currentfile eexec\n")
    assert segments[2][2].replace(b"\n", b"") == b"0" * 512 + b"cleartomark"


def test_pfa_is_the_pfb_in_hexadecimal_and_all_share_one_afm(tmp_path):
    source = saved(truetype(), tmp_path / "in.ttf")
    pfb, pfa, afm = (converted(source, tmp_path / name) for name in ("a.pfb", "b.pfa", "c.afm"))
    assert pfa.read_bytes() == subprocess.check_output(["t1ascii", "-l", "64", pfb])
    assert afm.read_text() == (tmp_path / "a.afm").read_text() == (tmp_path / "b.afm").read_text()
    assert [path.name for path in tmp_path.glob("c.*")] == ["c.afm"]


def test_output_is_the_same_on_any_number_of_threads(dejavu, tmp_path):
    assert converted(DEJAVU, tmp_path / "one.pfb", "-j", 1).read_bytes() == dejavu.read_bytes()


@pytest.mark.parametrize("em", [16, 1000, 2048, 16384])
def test_any_em_is_scaled_to_1000(tmp_path, em):
    shape = glyph(rectangle(em // 8, -em // 4, em // 2, em), rectangle(em * 5 // 8, 0, em, em // 4))
    output = small(tmp_path, truetype({"A": shape}, em, advances={"A": em * 5 // 4}))
    assert points(output, "A") == ({(x, y) for x in (125, 500) for y in (-250, 1000)}
                                   | {(x, y) for x in (625, 1000) for y in (0, 250)})
    assert (Afm(output).widths["A"], Afm(output).boxes["A"]) == (1250, (125, -250, 1000, 1000))
    assert T1Font(str(output))["FontMatrix"] == [0.001, 0, 0, 0.001, 0, 0]


def test_exact_fit_divides_and_readers_agree(tmp_path):
    arch = [(0, 0, ON), (1001, 2002, OFF), (2002, 0, ON)]
    builder = truetype({"A": glyph(arch)}, 2048, advances={"A": 2001})
    output = small(tmp_path, builder, "--fit", "exact")
    thirds = [(0, 0), (2002 / 3, 4004 / 3), (4004 / 3, 4004 / 3), (2002, 0)]
    expected = [value * 1000 / 2048 for point in thirds for value in point]
    assert "div" in charstrings(output)["A"]
    assert sum(sorted(points(output, "A")), ()) == pytest.approx(expected, abs=0.001)
    printed = ghostscript(output, "Sample-Regular",
                          "F 1000 scalefont setfont (A) stringwidth pop = 0 0 moveto "
                          "(A) false charpath flattenpath pathbbox = pop pop pop").split()
    assert Afm(output).widths["A"] == 2001 * 1000 / 2048
    assert [float(word) for word in printed] == pytest.approx([977.05, 488.77], abs=1)


def test_private_dictionary_is_within_the_limits(dejavu):
    text = disassembled(dejavu)
    for key, most in ("BlueValues", 14), ("OtherBlues", 10), ("StemSnapH", 12), ("StemSnapV", 12):
        assert 0 < len(re.search(rf"/{key} \[(.*)\]", text)[1].split()) <= most
    assert "/MinFeature {16 16} def" in text and "/password 5839 def" in text
    subroutines = [" ".join(body.split()) for body in re.findall(r"dup \d \{(.*?)\}", text, re.S)]
    assert subroutines[:4] == ["3 0 callothersubr pop pop setcurrentpoint return",
                               "0 1 callothersubr return", "0 2 callothersubr return", "return"]


def test_stems_in_force_never_overlap(dejavu):
    programs, replacements = charstrings(dejavu), 0
    for name, words in list(programs.items())[:1500]:
        stems = {"hstem": [], "vstem": []}
        for i, word in enumerate(words):
            if word == "callsubr":
                stems, replacements = {"hstem": [], "vstem": []}, replacements + 1
            elif word in stems:
                low, high = sorted((int(words[i - 2]), int(words[i - 2]) + int(words[i - 1])))
                assert all(high <= other[0] or low >= other[1] for other in stems[word]), name
                stems[word].append((low, high))
    assert replacements > 100
    assert " ".join(programs["I"][:6]) == "98 295 hsbw 21 -21 hstem"


def test_freetype_hints_it_as_it_does_the_source_and_the_cff(tmp_path):
    source = FONTS / "c0648bt_.pfb"

    def pixels(name=None, *options):
        path = converted(source, tmp_path / name, *options) if name else source
        font = ImageFont.truetype(str(path), 12, layout_engine=ImageFont.Layout.BASIC)
        return [bytes(font.getmask(letter)) for letter in string.ascii_letters + string.digits]

    hinted = pixels("hinted.pfb")
    assert hinted == pixels()
    # The first letter, a, has two stems on the baseline that replace each other. FreeType draws it
    # differently from CFF, though tx reads the same hints from both files.
    assert hinted[1:] == pixels("hinted.otf")[1:]
    assert sum(a != b for a, b in zip(hinted, pixels("bare.pfb", "--no-hints"))) > 50


def test_no_hints_leaves_an_empty_blue_values(tmp_path):
    text = disassembled(small(tmp_path, truetype(), "--no-hints"))
    assert "/BlueValues [] def" in text and not re.search("[hv]stem|Std[HV]W", text)


def test_ghostscript_sets_a_page_as_it_does_from_the_truetype(dejavu, tmp_path):
    lines = ["Sphinx of black quartz, judge my vow", "PACK MY BOX WITH 5 DOZEN JUGS &@8%"] * 12
    metrics, pages = Afm(dejavu), []
    page = "F 17 scalefont setfont " + " ".join(
        f"{20 + 16 * column} {760 - 31 * row} moveto ({letter}) show"
        for row, line in enumerate(lines) for column, letter in enumerate(line)) + " showpage"
    (tmp_path / "Fontmap").write_text(f"/Source ({DEJAVU}) ;")
    for load in "", "/F /Source findfont def":
        picture = tmp_path / f"{len(pages)}.png"
        ghostscript(dejavu, "DejaVuSans", f"{load} {page}", "-sDEVICE=pnggray", "-r300",
                    f"-sFONTMAP={tmp_path}/Fontmap", f"--permit-file-read={DEJAVU}",
                    f"-sOutputFile={picture}")
        pages.append(ImageChops.invert(Image.open(picture)).reduce(4))
    ink, source_ink, difference = (ImageStat.Stat(image).sum[0]
                                   for image in (*pages, ImageChops.difference(*pages)))
    assert ink == pytest.approx(source_ink, rel=0.05) and 0 < difference < 0.15 * ink
    width = ghostscript(dejavu, "DejaVuSans", "F 1000 scalefont setfont (Sphinx) stringwidth pop =")
    assert float(width) == pytest.approx(sum(metrics.widths[name] for name in "Sphinx"), abs=0.1)


@pytest.mark.parametrize("suffix", [".pfb", ".pfa"])
def test_glyphs_may_be_named_after_operators(tmp_path, suffix):
    names = ["def", "end", "pop", "string", "noaccess", "RD", "ND", "exch", "put", "last"]
    builder = truetype({name: glyph(rectangle(0, 0, 100, 100)) for name in names},
                       characters={0x4E00: "def"}, advances={"end": 321, "last": 123})
    output = small(tmp_path, builder, suffix=suffix)
    assert list(charstrings(output)) == [".notdef", *names]
    shown = ghostscript(output, "Sample-Regular", "F 1000 scalefont setfont 0 0 moveto "
                        "/end glyphshow /last glyphshow currentpoint pop =")
    assert float(shown) == pytest.approx(444, abs=1)
    assert Afm(converted(output, tmp_path / "again.afm")).names.count("last") == 1


@pytest.mark.parametrize("notice", [
    "a) def (b \\ ((c)) (d", "currentfile eexec /FontName /Other def cleartomark",
    "Zoë 明朝 %" * 60, "/%" * 400], ids=["parentheses", "keywords", "UTF-8", "long"])
def test_text_stays_text(tmp_path, notice):
    builder = truetype()
    builder.font["name"].setName(notice, 0, 3, 1, 0x409)
    output = small(tmp_path, builder, suffix=".pfa")
    assert ghostscript(output, "Sample-Regular",
                       "F /FontInfo get /Notice get print") == notice.encode()
    assert list(charstrings(output)) == [".notdef", "A", "B"]
    assert max(map(len, output.read_text("ascii").splitlines())) <= 255
    assert Afm(output).header["FontName"] == "Sample-Regular"


def test_afm_header(tmp_path):
    heights = {"H": (0, 1400), "x": (0, 1000), "d": (0, 1500), "p": (-400, 1000)}
    builder = truetype({name: glyph(rectangle(100, low, 300, high))
                        for name, (low, high) in heights.items()}, 2000,
                       {ord(name): name for name in heights})
    builder.font["name"].setName("© Zoë\nEndFontMetrics", 0, 3, 1, 0x409)
    builder.font["post"].italicAngle = -12.5
    header = Afm(small(tmp_path, builder)).header
    expected = {"FontName": "Sample-Regular", "Notice": "(c) Zoe EndFontMetrics",
                "Version": "1.000", "ItalicAngle": "-12.5", "FontBBox": "50 -200 150 750",
                "CapHeight": "700", "XHeight": "500", "Ascender": "750", "Descender": "-200",
                "UnderlinePosition": "-125", "UnderlineThickness": "50"}
    assert {key: header[key] for key in expected} == expected


def test_losses_are_said_once_and_only_when_there_are_some(tmp_path):
    notes = run("convert", DEJAVU, "-o", tmp_path / "a.afm").stderr
    assert notes.count("cannot carry") == 1 and "math layout" in notes
    for rule, is_lost in ("pos A B -10", False), ("pos A' -10 B", True):
        builder = truetype()
        builder.addOpenTypeFeatures(f"feature kern {{ {rule}; }} kern;")
        notes = run("convert", saved(builder, tmp_path / "in.ttf"), "--format", "pfb").stderr
        assert ("cannot carry" in notes) == is_lost


ZIGZAG = [(x, x % 2 * 2000, ON) for x in range(12000)] + [(12000, -10, ON), (0, -10, ON)]


@pytest.mark.parametrize("em, contour, cause", [(16, rectangle(0, 0, 600, 8), "32 ems"),
                                                (1000, ZIGZAG, "65535")], ids=["far", "long"])
def test_a_glyph_that_does_not_fit_is_named(tmp_path, em, contour, cause):
    source = saved(truetype({"huge": glyph(contour)}, em), tmp_path / "in.ttf")
    message = fails("convert", source, "-o", tmp_path / "out.pfb", "--keep-overlaps")
    assert "huge" in message and cause in message
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("em, stored, written", [
    (1000, 65528, -8), (2000, 65336, -100), (4000, 40000, 10000), (16000, 64000, 4000)])
def test_an_advance_that_wrapped_round_is_negative_again(tmp_path, em, stored, written):
    source = saved(truetype(em=em, advances={"B": stored}), tmp_path / "in.ttf")
    notes = run("convert", source, "--format", "pfb").stderr
    assert Afm(tmp_path / "in.afm").widths["B"] == written
    assert charstrings(tmp_path / "in.pfb")["B"][1:3] == [str(written), "hsbw"]
    assert ("negative" in notes) == (written < 0)


@pytest.mark.parametrize("font_name, full_name, weight, angle, expected", [
    ("CMBXTI10", "CMBXTI10", "Bold", -14, ["Sample CMBXTI10", "Bold Italic"]),
    ("CMR12", "CMR12", "Regular", 0, ["Sample CMR12", "Regular"]),
    ("Sample-It", "Sample", "Regular", -9, ["Sample", "Italic"]),
    ("Sample-Bd", "Sample", "Bold", 0, ["Sample", "Bold"]),
    ("Sample-BdOb", "Sample Bold Oblique", "Bold", -9, ["Sample", "Bold Oblique"])])
def test_type1_styles_get_distinct_names(tmp_path, font_name, full_name, weight, angle, expected):
    source = converted(saved(truetype(), tmp_path / "in.ttf"), tmp_path / "in.pfa")
    text = source.read_text().replace("Sample-Regular", font_name)
    for key, value in [("FullName", f"({full_name})"), ("Weight", f"({weight})"),
                       ("ItalicAngle", angle)]:
        text = re.sub(f"/{key} .* def", f"/{key} {value} def", text, count=1)
    source.write_text(text)
    name = TTFont(converted(source, tmp_path / "out.otf"))["name"].getDebugName
    assert [name(16) or name(1), name(17) or name(2)] == expected
