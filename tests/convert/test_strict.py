"""Which notes are warnings, and what --strict makes of them."""
import json

import pytest

from support import fonts
from support.command import FONTS, fails, run


def restricted():
    builder = fonts.truetype()
    builder.font["OS/2"].fsType = 2
    return builder


def with_features(text="feature liga { sub A A by B; } liga;"):
    builder = fonts.truetype()
    builder.addOpenTypeFeatures(text)
    return builder


def kerned():
    return with_features("feature kern { pos A B -20; } kern;")


@pytest.mark.parametrize("make, extension, code", [
    (restricted, "otf", "license"), (fonts.variable, "woff2", "made-static"),
    (with_features, "pfb", "data-lost"), (with_features, "cff", "data-lost"),
    (kerned, "cff", "data-lost")])
def test_a_warning_stops_a_strict_conversion(make, extension, code, tmp_path):
    source, output = fonts.saved(make(), tmp_path / "a.ttf"), tmp_path / f"a.{extension}"
    output.write_text("earlier")
    assert f"[{code}]" in fails("convert", source, "-o", output, "--strict", "-q")
    assert output.read_text() == "earlier" and len(list(tmp_path.iterdir())) == 2

    done = run("convert", source, "-o", output, "--json")
    font = json.loads(done.stdout)["fonts"][0]
    assert [note["text"] for note in font["note_details"]] == font["notes"]
    warning, = (note for note in font["note_details"] if note["warning"])
    assert warning["code"] == code and f": warning: {warning['text']}\n" in done.stderr
    assert done.stderr.count(": warning: ") == 1


@pytest.mark.parametrize("make, options", [
    (fonts.variable, ["--variations", "wght=400"]), (fonts.variable, ["--instance", "all"]),
    (with_features, []), (kerned, ["--format", "pfb"]), (kerned, ["--format", "ufo"]),
    (fonts.truetype, ["--format", "cff"]), (with_features, ["--format", "svg"])])
def test_a_conversion_that_loses_nothing_passes(make, options, tmp_path):
    run("convert", fonts.saved(make(), tmp_path / "a.ttf"), "-d", tmp_path / "out", "--strict",
        *options)
    assert list((tmp_path / "out").iterdir())


def test_dropped_hints_are_no_warning(tmp_path):
    done = run("convert", FONTS / "DejaVuSans.ttf", "-d", tmp_path, "--strict", "--json", "--fit",
               "exact", "--no-subroutines", "--no-hints")
    notes = json.loads(done.stdout)["fonts"][0]["note_details"]
    assert any(note["code"] == "superseded" and note["table"] in ("cvt", "fpgm", "gasp", "prep")
               and note["glyph"] is None for note in notes)


def test_a_batch_writes_only_the_fonts_without_warnings(tmp_path):
    sources = [fonts.saved(restricted(), tmp_path / "a.ttf"),
               fonts.saved(fonts.truetype(), tmp_path / "b.ttf")]
    done = run("convert", *sources, "-d", tmp_path / "out", "--strict", "--json", status=2)
    first, second = json.loads(done.stdout)["fonts"]
    assert "[license]" in first["error"] and second["error"] is None
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["b.otf"]
