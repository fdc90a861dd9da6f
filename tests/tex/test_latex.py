"""A TeX tree under pdfLaTeX, with nothing but TEXMFHOME and \\usepackage."""
import json
import re
import subprocess

from support import fonts
from support.command import FONTS, fails
from support.fonts import glyph, rectangle, saved
from support.tex import TEXT, Tree, name_of, text_font

T1 = "\\usepackage[T1]{fontenc}"
BAR = glyph(rectangle(0, 0, 100, 500))


def shaped_width(font, text, *options):
    """In thousandths of an em, with each advance rounded as Type 1's are."""
    shaped = subprocess.check_output(["hb-shape", "--output-format=json", "--font-size=1000",
                                      *options, font, text])
    return sum(each["ax"] for each in json.loads(shaped))


def text_of(pdf):
    done = subprocess.run(["gs", "-q", "-sDEVICE=txtwrite", "-o", "-", pdf], capture_output=True,
                          check=True)
    assert not done.stderr
    return " ".join(done.stdout.decode().split())


def test_words_are_as_wide_as_harfbuzz_sets_them(tmp_path):
    font = FONTS / "Cantarell-Regular.otf"
    tree = Tree(tmp_path, font)
    typed = {"AVATAR": "AVATAR", "``Toffee''---fifty": "“Toffee”—fifty", "Wał\\L{}Y": "WałŁY",
             "!`Ya,7--1": "¡Ya,7–1"}
    for encoding in (T1, ""):
        pieces = [piece for piece in typed if encoding or "ł" not in piece]
        assert tree.widths_of(encoding + "\\usepackage{Cantarell}", pieces) == \
            [shaped_width(font, typed[piece]) for piece in pieces]
        assert not re.search("Warning|Missing character", tree.log)
        assert re.findall(r"([^/]*)\.pfb>", tree.log) == ["Cantarell-m-n"]


def test_a_page_of_a_type1_source_can_be_searched(tmp_path):
    tree = Tree(tmp_path, FONTS / "c0648bt_.pfb")
    log = tree.latex(T1 + "\\usepackage{BitstreamCharter}", "Łódź, Dvořák 5°")
    assert "Missing character" not in log
    assert text_of(tmp_path / "page.pdf").replace(" ", "") == "Łódź,Dvořák5°"


def test_styles_are_sorted_into_series_and_shapes(tmp_path):
    styles = [("Hairline", 60, 5), ("Thin", 100, 5), ("Book", 400, 5), ("Regular", 400, 5),
              ("Italic", 400, 5), ("Oblique", 400, 5), ("Bold", 700, 5), ("Bold Oblique", 700, 5),
              ("Narrow", 400, 3), ("Semibold Wide", 600, 7)]
    tree = Tree(tmp_path, *(text_font(style=style, weight=weight, width=width)
                            for style, weight, width in styles))
    expected = {"": "m-n", "\\itshape": "m-it", "\\slshape": "m-sl", "\\bfseries": "b-n",
                "\\bfseries\\itshape": "b-sl", "\\fontseries{bx}": "b-n", "\\fontseries{c}": "c-n",
                "\\fontseries{ul}": "ul-n", "\\fontseries{hairline}": "hairline-n",
                "\\fontseries{sbx}": "sbx-n", "\\fontseries{book}": "book-n"}
    assert tree.fonts_of("\\usepackage{Sample}", [key + "\\selectfont a" for key in expected]) == \
        [f"Sample-{name}-ot1" for name in expected.values()]
    assert "Warning" not in tree.log


def test_the_nearest_styles_stand_for_regular_and_bold(tmp_path):
    tree = Tree(tmp_path, text_font(style="Light Italic", weight=300, width=3),
                text_font(style="Black", weight=900, width=3))
    assert tree.fonts_of("\\usepackage{Sample}", ["a", "\\bfseries a"]) == \
        ["Sample-lc-it-ot1", "Sample-ubc-n-ot1"]


def test_named_instances_are_styles(tmp_path):
    tree = Tree(tmp_path, fonts.variable())
    assert tree.widths_of("\\usepackage{Sample}", [
        f"\\fontseries{{{series}}}\\selectfont B" for series in ("m", "sb", "b", "bc")]) == \
        [600, 640, 661, 661]
    alone = Tree(tmp_path, fonts.variable(), options=["--instance", "Bold"])
    assert [path.name for path in alone.root.rglob("*.pfb")] == ["Sample-b-n.pfb"]


def test_small_capitals_figures_and_options(tmp_path):
    small = [each + ".sc" for each in TEXT[:26]]
    digits = [name_of(each) for each in "0123456789"]
    old = [each + ".old" for each in digits]
    rich = text_font(extra=dict.fromkeys(small + old, BAR),
                     advances={**dict.fromkeys(small, 40), **dict.fromkeys(old, 7)}, features=f"""
        feature smcp {{ sub [a-z] by [{" ".join(small)}]; }} smcp;
        feature onum {{ sub [{" ".join(digits)}] by [{" ".join(old)}]; }} onum;""")
    tree = Tree(tmp_path, rich, text_font(style="Bold", weight=700))
    pieces = ["a1", "\\scshape a1", "\\oldstylenums{1}", "\\bfseries a1\\oldstylenums{1}"]
    assert tree.widths_of(T1 + "\\usepackage[lining]{Sample}", pieces) == [1200, 640, 7, 1800]
    assert tree.widths_of("\\usepackage[oldstyle,scale=2]{Sample}", pieces) == [1214, 94, 14, 3600]
    assert tree.fonts_of("\\usepackage[sf]{Sample}", ["a", "\\sffamily a"]) == \
        ["cmr10", "Sample-m-n-ot1"]


def test_a_missing_symbol_comes_from_computer_modern(tmp_path):
    tree = Tree(tmp_path, text_font(TEXT + "→"), text_font(style="Bold", weight=700))
    assert "TS1 in Sample Bold, missing, so LaTeX takes Computer Modern's: \\textrightarrow\n" \
        in tree.said
    # Draft mode, since Computer Modern's symbols would have to be made into bitmaps.
    log = tree.latex("\\pdfdraftmode1 \\usepackage{Sample}\\usepackage[TS1,T1]{fontenc}"
                     "\\showoutput", "→\\bfseries→")
    assert re.findall(r"TS1/(\w+/[mb])x?/n/10 \^\^Y", log) == ["Sample/m", "cmr/b"]


def test_verbatim_in_a_monospaced_font_shows_ascii(tmp_path):
    ascii_text = "".join(map(chr, range(33, 127)))
    tree = Tree(tmp_path, text_font(ascii_text + "ﬁ", advances={"i": 600}))
    tree.latex("\\usepackage[tt]{Sample}", '\\verb/{a_b}\\<|>"fi--/')
    assert text_of(tmp_path / "page.pdf").replace(" ", "") == '{a_b}\\<|>"fi--'
    assert tree.metrics("Sample-m-n-t1").fontdimens["STRETCH"] == 0


def test_a_fonts_text_stays_text(tmp_path):
    wild = '../3 é}\\input{x}%\n"<a.pfb (#'
    plain, odd = text_font(family=wild), text_font(family=wild, style="}\\bye ^^M")
    for font in (plain, odd):
        font.font["name"].setName('7"#~&', 6, 3, 1, 0x409)
        font.font["name"].setName(") quit (\\", 0, 3, 1, 0x409)
    tree = Tree(tmp_path, plain, odd)
    assert tree.fonts_of("\\usepackage[scale=1]{3einputxapfb}",
                         ["a", "\\fontseries{byem}\\selectfont a"]) == \
        ["3einputxapfb-m-n-ot1", "3einputxapfb-byem-n-ot1"]
    assert "arning" not in tree.log
    assert text_of(tmp_path / "page.pdf").replace(" ", "") == "aa"


def test_fonts_that_make_no_family_are_refused(tmp_path):
    one, other, foreign = (saved(text_font(family=family), tmp_path / f"{i}.ttf")
                           for i, family in enumerate(["One", "Other", "明朝"]))
    folder = tmp_path / "texmf"
    assert "'One' and 'Other' are two families" in fails("tex", one, other, "-d", folder)
    assert "are the same style" in fails("tex", one, one, "-d", folder)
    assert "give one with --family" in fails("tex", foreign, "-d", folder)
    assert "[missing-glyphs] T1, missing: grave" in fails("tex", one, "-d", folder, "--strict")
    assert "-d is missing" in fails("tex", one)
    assert not folder.exists()
