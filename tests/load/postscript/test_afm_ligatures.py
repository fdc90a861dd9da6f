"""The ligatures that the AFM beside a Type 1 font states."""
import re
import shutil
import string

import pytest

from support.command import FONTS, run
from support.opentype import convert, refusal, sanitize, shape
from support.type1 import Afm, converted

CHARTER = FONTS / "c0648bt_.pfb"
RULES = {"f": "L i fi ; L l fl ; L f missing ;", "hyphen": "L hyphen endash ;",
         "endash": "L hyphen emdash ;"}


def charter_with(rules, folder, is_monospaced=False):
    program = CHARTER.read_bytes()
    if is_monospaced:
        program = program.replace(b"/isFixedPitch false", b"/isFixedPitch true ")
    (folder / "a.pfb").write_bytes(program)
    metrics = CHARTER.with_suffix(".afm").read_text("latin-1")
    for name, fields in rules.items():
        metrics = re.sub(rf"(; N {name} .*)", rf"\1 {fields}", metrics)
    (folder / "a.afm").write_text(metrics, "latin-1")
    return folder / "a.pfb"


def shaped(result, text, *options):
    order = result.font.getGlyphOrder()
    return " ".join(order[place["g"]] for place in shape(sanitize(result.path), text, *options))


@pytest.mark.parametrize("text, glyphs", [
    ("ffifl", "f fi fl"), ("--", "endash"), ("---", "emdash"), ("----", "emdash hyphen"),
    ("–-", "emdash"), ("Äfi", "Adieresis fi")])
def test_they_form_from_left_to_right_as_in_tex(tmp_path, text, glyphs):
    result = convert(charter_with(RULES, tmp_path), tmp_path)
    assert shaped(result, text, "--features=dlig") == glyphs
    assert result.font["OS/2"].usMaxContext == 3


@pytest.mark.parametrize("rules, features", [
    ({"f": RULES["f"]}, ["liga"]), (RULES | {"T": "L M trademark ;"}, ["dlig", "liga"])])
def test_only_the_f_ligatures_are_on_unasked(tmp_path, rules, features):
    result = convert(charter_with(rules, tmp_path), tmp_path)
    assert shaped(result, "TMfi--") == "T M fi hyphen hyphen"
    records = result.font["GSUB"].table.FeatureList.FeatureRecord
    assert [record.FeatureTag for record in records] == features


def test_a_font_without_any_gets_no_table(tmp_path):
    assert "GSUB" not in convert(CHARTER, tmp_path).font


def test_a_monospaced_font_forms_them_only_when_asked(tmp_path):
    result = convert(charter_with(RULES, tmp_path, is_monospaced=True), tmp_path)
    assert (shaped(result, "fi"), shaped(result, "fi", "--features=dlig")) == ("f i", "fi")


@pytest.mark.parametrize("is_monospaced", [False, True])
def test_a_new_afm_keeps_them(tmp_path, is_monospaced):
    source = charter_with(RULES, tmp_path, is_monospaced)
    assert Afm(converted(source, tmp_path / "new.afm")).ligatures == {
        ("f", "i"): "fi", ("f", "l"): "fl", ("hyphen", "hyphen"): "endash",
        ("endash", "hyphen"): "emdash"}


def test_a_preview_shows_them(tmp_path):
    source = charter_with(RULES, tmp_path)
    alone = shutil.copy(source, tmp_path / "alone.pfb")
    assert run("render", source, "fi").stdout == run("render", alone, "\ufb01").stdout


def test_a_circle_of_them_ends(tmp_path):
    result = convert(charter_with({"a": "L b a ; L c a ; L d a ;"}, tmp_path), tmp_path)
    assert shaped(result, "abc", "--features=dlig") == "a c"


def test_too_many_are_refused(tmp_path):
    fields = " ".join(f"L {letter} A ;" for letter in string.ascii_letters)
    rules = dict.fromkeys(string.ascii_lowercase, fields)
    convert(charter_with(rules, tmp_path), tmp_path)
    line = refusal(charter_with(rules | {"A": fields}, tmp_path), tmp_path)
    assert "a.afm" in line and "limit of 2000 sequences" in line
