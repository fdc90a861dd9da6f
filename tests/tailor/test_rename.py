"""A renamed font shows its old family nowhere but in its credits."""
import plistlib

import pytest
from fontTools.ttLib import TTFont

from support.command import FONTS, run
from support.fonts import saved, truetype, variable
from support.opentype import convert, names, refusal

INTER = FONTS / "Inter-roman.var.ttf"
CREDITS = {0, *range(7, 15)}


def with_names(**texts):
    font = truetype()
    for key, text in texts.items():
        font.font["name"].removeNames(nameID=int(key[1:]))
        font.font["name"].setName(text, int(key[1:]), 3, 1, 0x409)
        font.font["name"].setName(text, int(key[1:]), 1, 0, 0)
    return font


@pytest.mark.parametrize("options", [["--variable"], ["--instance", "Semi Bold"]])
def test_every_record_of_a_variable_font(options, tmp_path):
    font = convert(INTER, tmp_path, "--family", "Trial Sans", "--text", "a", *options).font
    assert not [record.nameID for record in font["name"].names
                if record.nameID not in CREDITS and "Inter" in record.toUnicode()]
    assert names(font, 0) == names(TTFont(INTER), 0)
    if "--instance" in options:
        assert names(font, 16, 6) == ["Trial Sans", "TrialSans-SemiBold"]
        top = font["CFF "].cff
        assert (top.fontNames, top[0].FamilyName) == (["TrialSans-SemiBold"], "Trial Sans")


def test_instances_are_named_and_saved_after_the_new_family(tmp_path):
    font = variable()
    for instance in font.font["fvar"].instances:
        style = names(font.font, instance.subfamilyNameID)[0].replace(" ", "")
        instance.postscriptNameID = font.font["name"].addName(f"Smpl-{style}")
    done = convert(font, tmp_path, "--family", "New", "--variable")
    wanted = {"New-" + names(done.font, one.subfamilyNameID)[0].replace(" ", "")
              for one in done.font["fvar"].instances}
    assert {names(done.font, one.postscriptNameID)[0]
            for one in done.font["fvar"].instances} == wanted
    run("convert", done.source, "--family", "New", "--instance", "all", "-d", tmp_path / "all")
    assert wanted <= {path.stem for path in (tmp_path / "all").iterdir()}


def test_abbreviations_and_other_languages(tmp_path):
    font = with_names(n1="LM Roman 10", n2="Bold", n3="1.0;LMRoman10-Bold", n4="LMRoman10-Bold",
                      n6="LMRoman10-Bold", n16="Latin Modern", n17="10 Bold")
    for number, text in (1, "\u660e\u671d 10"), (4, "\u660e\u671d \u592a"), (16, "\u660e\u671d"):
        font.font["name"].setName(text, number, 3, 1, 0x411)
    done = convert(font, tmp_path, "--family", "Caf\u00e9")
    assert names(done.font, 1, 2, 3, 4, 6, 16) == [
        "Caf\u00e9 10", "Bold", "1.0;Cafe-10Bold", "Caf\u00e9 10 Bold", "Cafe-10Bold", "Caf\u00e9"]
    assert done.font["name"].getName(4, 3, 1, 0x411).toUnicode() == "Caf\u00e9 \u592a"
    assert b"LMRoman" not in done.path.read_bytes().replace(b"\0", b"")


def test_type1_its_afm_and_a_ufo(tmp_path):
    for suffix in "pfa", "ufo":
        run("convert", FONTS / "c0648bt_.pfb", "--family", "Deed", "-o", tmp_path / f"a.{suffix}")
    afm = (tmp_path / "a.afm").read_text().splitlines()
    assert {"FontName Deed-Regular", "FamilyName Deed", "FullName Deed"} <= set(afm)
    assert "/FontName /Deed-Regular def" in (tmp_path / "a.pfa").read_text()
    info = plistlib.loads((tmp_path / "a.ufo/fontinfo.plist").read_bytes())
    assert (info["familyName"], info["postscriptFontName"]) == ("Deed", "Deed-Regular")


def test_a_tex_family(tmp_path):
    run("tex", FONTS / "c0648bt_.pfb", "--family", "Deed", "-d", tmp_path)
    fonts = list(tmp_path.rglob("*.pfb"))
    assert fonts and all(b"/FamilyName (Deed)" in path.read_bytes() for path in fonts)


@pytest.mark.parametrize("family, note", [
    (None, "the licence reserves the name 'Plex and Sample'; before"),
    ("Other", "which the new family name avoids"), ("My plex", "still holds it")])
def test_a_reserved_name(family, note, tmp_path):
    font = with_names(n0="Copyright X, with Reserved Font Names \u201cPlex\u201d and 'Sample'.")
    source = saved(font, tmp_path / "source.ttf")
    options = ["--family", family] if family else []
    assert note in convert(source, tmp_path, *options).notes
    run("convert", source, "-o", tmp_path / "strict.otf", "--strict", *options,
        status=2 if family == "My plex" else 0)


def test_the_licences_definition_reserves_nothing(tmp_path):
    font = with_names(n13='"Reserved Font Name" refers to any names specified as such.')
    assert "reserves" not in convert(font, tmp_path).notes


@pytest.mark.parametrize("family, reason", [("", "needs a letter"), ("a\nb", "one line"),
                                            (" a", "space"), ("N" * 60, "63 characters")])
def test_a_name_that_cannot_be_written(family, reason, tmp_path):
    assert reason in refusal(truetype(), tmp_path, "--family", family)
