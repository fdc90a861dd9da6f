"""Which glyphs a Type 1 font encodes, and the ligatures of its AFM."""
import pytest
from fontTools import agl
from fontTools.encodings.StandardEncoding import StandardEncoding
from support.command import FONTS, fails, run
from support.fonts import glyph, rectangle, saved, truetype
from support.type1 import Afm, converted, encoding, ghostscript

STANDARD = {code: name for code, name in enumerate(StandardEncoding) if name != ".notdef"}


def sample(characters, unmapped=(), **options):
    names = dict.fromkeys([*characters.values(), *unmapped])
    return truetype({name: glyph(rectangle(0, 0, 100, 100)) for name in names},
                    characters=characters, **options)


def encoded(tmp_path, builder, *options):
    """The AFM, with the encoding that Ghostscript finds, of which it lists the lowest codes."""
    output = converted(saved(builder, tmp_path / "in.ttf"), tmp_path / "out.pfb", *options)
    metrics = Afm(output)
    listed, metrics.encoding = metrics.encoding, encoding(output)
    lowest = {name: code for code, name in reversed(metrics.encoding.items())}
    assert listed == {code: name for name, code in lowest.items()}
    return metrics


def vector(*names):
    padded = [*names, *[".notdef"] * (256 - len(names))]
    return "% a /comment [\n/Mine[" + "".join(f"/{name} % {name}\n" for name in padded) + "] def\n"


def test_standard_names_use_standard_encoding(tmp_path):
    characters = {ord(agl.toUnicode(name)): name for name in STANDARD.values()}
    metrics = encoded(tmp_path, sample(characters, ["extra"]))
    assert metrics.encoding == STANDARD
    assert metrics.header["EncodingScheme"] == "AdobeStandardEncoding"
    assert metrics.names[-2:] == [".notdef", "extra"]


def test_glyphs_take_the_names_that_encodings_ask_for(tmp_path):
    characters = {ord(agl.toUnicode(name)): f"g{code}" for code, name in STANDARD.items()}
    metrics = encoded(tmp_path, sample(characters | {0xC1: "uni00C1", 0x416: "Zhe"}))
    assert metrics.encoding == STANDARD
    assert metrics.header["EncodingScheme"] == "AdobeStandardEncoding"
    assert metrics.names[-2:] == ["Aacute", "Zhe"]


def test_names_that_mislead_are_not_followed(tmp_path):
    metrics = encoded(tmp_path, sample({65: "B", 66: "A", 67: "other"}, ["C"]))
    assert metrics.encoding == {65: "B", 66: "A", 67: "other"}
    assert metrics.header["EncodingScheme"] == "FontSpecific"


def test_the_macron_accent_is_preferred_to_an_overscore(tmp_path):
    assert encoded(tmp_path, sample({0xAF: "overscore", 0x2C9: "macron"})).encoding == {
        197: "macron"}


def test_latin1(tmp_path):
    characters = {code: f"g{code}" for code in range(1, 300) if code != 0xAD}
    found = encoded(tmp_path, sample(characters), "--encoding", "latin1").encoding
    assert (found.pop(0xA0), found.pop(0xAD)) == ("g160", "hyphen")
    assert {code: ord(agl.toUnicode(name)) for code, name in found.items()} == {
        code: code for code in [*range(32, 127), *range(161, 256)] if code != 0xAD}


@pytest.mark.parametrize("declared", [True, False])
def test_a_symbol_font_keeps_its_codes(tmp_path, declared):
    builder = sample({0xF020: "space", 0xF041: "star", 0xF0FF: "A"})
    if declared:
        builder.font["cmap"].tables = builder.font["cmap"].tables[-1:]
        builder.font["cmap"].tables[0].platEncID = 0
    metrics = encoded(tmp_path, builder)
    assert metrics.encoding == {32: "space", 65: "star", 255: "A"}
    assert metrics.header["EncodingScheme"] == "FontSpecific"


@pytest.mark.parametrize("names, keeps", [(["alpha", "uni03B2", "one"], True),
                                          (["alpha", "two", "one"], False)])
def test_a_postscript_font_keeps_an_encoding_of_mostly_symbols(tmp_path, names, keeps):
    (tmp_path / "my.enc").write_text(vector(*names))
    builder = sample({ord(agl.toUnicode(name)): name for name in names})
    first = converted(saved(builder, tmp_path / "in.ttf"), tmp_path / "first.pfb",
                      "--encoding", tmp_path / "my.enc")
    expected = dict(enumerate(names)) if keeps else {49: "one", 50: "two"}
    assert encoding(converted(first, tmp_path / "second.pfb")) == expected


@pytest.mark.parametrize("codec, newline", [("ascii", "\n"), ("utf-8-sig", "\r\n"),
                                            ("utf-16", "\r")])
def test_encoding_file(tmp_path, codec, newline):
    text = vector("a.sc", "Aacute", "uni0416", "afii10024", "f_i", "absent")
    (tmp_path / "my.enc").write_bytes(text.replace("\n", newline).encode(codec))
    builder = sample({0xC1: "uni00C1", 0x416: "Zhe", 0xFB01: "fi"}, ["a.sc"])
    metrics = encoded(tmp_path, builder, "--encoding", tmp_path / "my.enc")
    assert metrics.encoding == {0: "a.sc", 1: "Aacute", 2: "uni0416", 3: "afii10024", 4: "f_i"}
    assert metrics.header["EncodingScheme"] == "Mine"


def test_the_names_of_an_encoding_file_reach_the_page(tmp_path):
    (tmp_path / "my.enc").write_text(vector("uni2020", "space", "uni00A0"))
    builder = sample({0x2020: "dagger", 0x20: "space"}, advances={"dagger": 444, "space": 250})
    builder.addOpenTypeFeatures("feature kern { pos dagger space -30; } kern;")
    metrics = encoded(tmp_path, builder, "--encoding", tmp_path / "my.enc")
    assert metrics.encoding == {0: "uni2020", 1: "space", 2: "uni00A0"}
    assert metrics.kerning == {(left, right): -30 for left in ("uni2020", "dagger")
                               for right in ("space", "uni00A0")}
    widths = ghostscript(tmp_path / "out.pfb", "Sample-Regular", """F 1000 scalefont setfont
        [/uni2020 /dagger /uni00A0] {0 0 moveto glyphshow currentpoint pop round cvi =} forall""")
    assert widths.split() == [b"444", b"444", b"250"]


def test_bare_cff_takes_the_names_of_an_encoding_file(tmp_path):
    (tmp_path / "my.enc").write_text(vector("uni2020"))
    codes, _ = bare_cff_encoding(tmp_path, sample({0x2020: "dagger"}), "--encoding",
                                 tmp_path / "my.enc")
    assert codes == {0: "uni2020"}


def test_glyphs_that_the_font_lacks_are_noted(tmp_path):
    (tmp_path / "my.enc").write_text(vector("A", "absent", "gone"))
    source = saved(truetype(), tmp_path / "in.ttf")
    done = run("convert", source, "-o", tmp_path / "out.afm", "--encoding", tmp_path / "my.enc")
    assert "lacks 2 of the glyphs of Mine: absent gone" in done.stderr


@pytest.mark.parametrize("text, cause", [
    ("", "ends where the encoding's /Name"), ("/Mine [\n/A /B ] def", "line 2: the list has 2"),
    (vector(*"A" * 257), "has 257 names"), (vector("A", "B C"), "line 3: expected a /glyphname"),
    (vector()[:-6], "ends where"), (vector("é"), "line 2"), (vector("n" * 128), "longer than"),
    (None, "not standard, latin1 or a readable")], ids=range(8))
def test_bad_encoding_files(tmp_path, text, cause):
    if text is not None:
        (tmp_path / "my.enc").write_text(text, "utf-8")
    message = fails("convert", saved(truetype(), tmp_path / "in.ttf"), "-o", tmp_path / "out.pfb",
                    "--encoding", tmp_path / "my.enc")
    assert "my.enc" in message and cause in message
    assert not list(tmp_path.glob("out*"))


def test_a_bad_encoding_is_reported_before_any_glyph_is_converted(tmp_path):
    source = saved(truetype({"far": glyph(rectangle(0, 0, 600, 8))}, em=16), tmp_path / "in.ttf")
    assert "glyph 'far'" in fails("convert", source, "--format", "pfb")
    assert "'latin2'" in fails("convert", source, "--format", "pfb", "--encoding", "latin2")


def bare_cff_encoding(tmp_path, builder, *options):
    """The codes that Ghostscript finds in the font, and the notes."""
    output = tmp_path / "out.cff"
    notes = run("convert", saved(builder, tmp_path / "in.ttf"), "-o", output, *options).stderr
    data = output.read_bytes()
    font_set = tmp_path / "set.ps"
    font_set.write_bytes(b"/FontSetInit /ProcSet findresource begin /Set %d StartData " % len(data)
                         + data + b"\n")
    return encoding(font_set), notes


@pytest.mark.parametrize("names", [["one", "two", "own"], ["own", ".notdef", "one", "own"],
                                   ["two", "own"]], ids=["list", "both", "supplement"])
def test_bare_cff_takes_an_encoding_file(tmp_path, names):
    (tmp_path / "my.enc").write_text(vector(*names))
    builder = sample({0x31: "one", 0x32: "two"}, ["own"])
    codes, _ = bare_cff_encoding(tmp_path, builder, "--encoding", tmp_path / "my.enc")
    assert codes == {code: name for code, name in enumerate(names) if name != ".notdef"}


def test_bare_cff_keeps_the_codes_of_a_symbol_font(tmp_path):
    codes, _ = bare_cff_encoding(tmp_path, sample({0xF041: "star", 0xF0FE: "moon"}))
    assert codes == {0x41: "star", 0xFE: "moon"}


@pytest.mark.parametrize("skipped", [0, 1])
def test_bare_cff_with_every_code_in_use(tmp_path, skipped):
    names = [f"g{i}" for i in range(257)]
    wanted = names[skipped:][:256]
    (tmp_path / "my.enc").write_text(vector(*wanted))
    codes, notes = bare_cff_encoding(tmp_path, sample({0x41: "g0"}, names), "--encoding",
                                     tmp_path / "my.enc")
    assert [codes[code] for code in range(skipped, 256)] == wanted[skipped:]
    assert ("code 0 is left out" in notes) == bool(skipped)


LETTERS = {ord(letter): letter for letter in "filT"}


def test_ligatures_come_from_gsub_in_steps(tmp_path):
    builder = sample(LETTERS, ["g1", "g2", "g3", "g4", "rare"])
    builder.addOpenTypeFeatures("""
        feature liga { sub f f i by g3; sub f f by g1; sub f i by g2; sub T l by g4; } liga;
        feature dlig { sub f l by rare; } dlig;""")
    metrics = encoded(tmp_path, builder)
    assert metrics.ligatures == {("f", "f"): "ff", ("f", "i"): "fi", ("ff", "i"): "ffi",
                                 ("T", "l"): "g4"}
    assert metrics.encoding[174] == "fi"


def test_a_full_line_keeps_the_encoded_ligature(tmp_path):
    rare = [f"a_rare_letter_{i}" for i in range(20)]
    builder = sample(LETTERS | {0xC6: "AE"}, rare)
    rules = "".join(f"sub T {name} by {name};" for name in rare)
    builder.addOpenTypeFeatures(
        f"feature liga {{ lookup a {{ {rules} }} a; sub T l by AE; }} liga;")
    ligatures = encoded(tmp_path, builder).ligatures
    assert ligatures["T", "l"] == "AE" and 3 < len(ligatures) < 20
    notes = run("convert", tmp_path / "in.ttf", "--format", "afm").stderr
    assert f"whose lines hold 255 characters: {21 - len(ligatures)}\n" in notes


def test_the_encoded_twin_of_a_ligature_is_preferred(tmp_path):
    builder = sample(LETTERS | {0xFB01: "fi"}, ["f_i"])
    builder.addOpenTypeFeatures("feature liga { sub f i by f_i; } liga;")
    assert encoded(tmp_path, builder).ligatures == {("f", "i"): "fi"}


@pytest.mark.parametrize("fixed_pitch", [False, True])
def test_without_gsub_the_glyphs_decide(tmp_path, fixed_pitch):
    builder = sample(LETTERS | {0xFB01: "fi"}, ["f_f", "ffl"])
    builder.font["post"].isFixedPitch = fixed_pitch
    expected = {("f", "i"): "fi", ("f", "f"): "ff", ("ff", "l"): "ffl"}
    assert encoded(tmp_path, builder).ligatures == ({} if fixed_pitch else expected)


def test_type1_input_keeps_its_metrics(tmp_path):
    metrics = Afm(converted(FONTS / "c0648bt_.pfb", tmp_path / "charter.afm"))
    rows = [line.split() for line in (FONTS / "c0648bt_.afm").read_text("latin-1").splitlines()]
    widths = {row[7]: int(row[4]) for row in rows if row[:1] == ["C"]}
    pairs = {(row[1], row[2]): int(row[3]) for row in rows if row[:1] == ["KPX"]}
    assert widths.items() <= metrics.widths.items()
    assert metrics.kerning == {pair: amount for pair, amount in pairs.items()
                               if set(pair) <= set(STANDARD.values())} != {}
