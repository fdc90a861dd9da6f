"""Several formats from one `recurve convert`, each just as a run by itself gives it."""
import json
import shutil

import pytest

from support import fonts
from support.command import FONTS, fails, run

STATIC = "otf,cff,woff,woff2,afm,pfb,pfa,ttf,ufo,svg"
WORD = ["--text", "Hamburgé 1"]
CASES = {
    "truetype": ("DejaVuSans.ttf", STATIC, *WORD),
    "cff": ("Cantarell-Regular.otf", ",".join(reversed(STATIC.split(","))), *WORD),
    "type1": ("c0648bt_.pfb", "cff,otf,pfa,pfb,afm", "--encoding", "t1", *WORD),
    "quadratic": ("Cantarell-Regular.otf", "ttf,woff2,woff", "--outlines", "quadratic", *WORD),
    "kept points": ("DejaVuSans.ttf", "woff2,ttf", "--outlines", "quadratic", *WORD),
    "variable": ("variable.ttf", "otf,ttf,designspace,woff2", "--variable"),
    "moved to its masters": ("variable.ttf", "woff,designspace,otf,ufo,pfb"),
    "instances": ("variable.ttf", "woff2,cff,pfb", "--instance", "all"),
    "nameless glyphs": ("nameless.ttf", "otf,cff,woff"),
    "negative advance": ("negative.otf", "otf,cff,woff"),
    "negative advance, bare first": ("negative.otf", "cff,otf"),
}


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    made = tmp_path_factory.mktemp("sources")
    fonts.saved(fonts.variable(), made / "variable.ttf")
    fonts.saved(fonts.truetype(keep_names=False), made / "nameless.ttf")
    backward = fonts.opentype_cff({"A": [-50, 0, "hmoveto", 90, 90, -90, "hlineto", "endchar"]})
    (made / "negative.otf").write_bytes(backward.font["CFF "].compile(backward.font))
    return made


def entries(folder, *arguments, status=0):
    folder.mkdir(exist_ok=True)
    done = run("convert", *arguments, "-d", "out", "--json", cwd=folder, status=status)
    return [{**entry, "seconds": 0} for entry in json.loads(done.stdout)["fonts"]]


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("case", CASES)
def test_bytes_notes_and_reports_are_those_of_separate_runs(tmp_path, sources, case):
    name, formats, *options = CASES[case]
    source = FONTS / name if (FONTS / name).exists() else sources / name
    together = entries(tmp_path / "together", source, "--format", formats, *options)
    written, apart = contents(tmp_path / "together"), []
    for format in formats.split(","):
        apart.append(entries(tmp_path / format, source, "--format", format, *options))
        assert contents(tmp_path / format).items() <= written.items(), format
    assert together == [entry for font in zip(*apart) for entry in font]


def test_outputs_go_beside_the_input_and_each_has_a_rule(tmp_path):
    fonts.saved(fonts.truetype(), tmp_path / "a.ttf")
    done = run("convert", "a.ttf", "--format", "svg", "--format", "woff,otf,woff", "--depfile", "-",
               cwd=tmp_path)
    assert sorted(contents(tmp_path)) == ["a.otf", "a.ttf", "a.woff"]
    assert done.stdout == b"a.woff: a.ttf\na.ttf:\na.otf: a.ttf\na.ttf:\n"


def test_a_piped_font_is_read_once(tmp_path, sources):
    run("convert", "-", "--format", "otf,woff", "-d", tmp_path,
        input=(sources / "nameless.ttf").read_bytes())
    assert sorted(contents(tmp_path)) == ["Sample-Regular.otf", "Sample-Regular.woff"]


def test_a_format_or_a_font_fails_by_itself(tmp_path, sources):
    arguments = "missing.ttf", sources / "variable.ttf", "--variable", "--format", "pfb,otf"
    found = entries(tmp_path, *arguments, status=2)
    assert [(entry["format"], entry["error"] is None) for entry in found] == [
        ("pfb", False), ("otf", False), ("pfb", False), ("otf", True)]
    assert list(contents(tmp_path)) == ["out/variable.otf"]
    assert "variable.ttf: pfb: " in run("convert", *arguments, "-d", tmp_path, status=2).stderr


@pytest.mark.parametrize("arguments, message", [
    ("a.ttf --format otf,woff -o b.otf", "-d FOLDER"),
    ("a.ttf --format otf,ttf", "overwrite an input"),
    ("a.ttf b/a.ttf --format pfb,pfa -d .", "both a.ttf and b/a.ttf"),
    ("a.ttf --format woff,otf --outlines quadratic", "cannot hold quadratic"),
    ("a.ttf --format otf,designspace --instance Bold", "every position"),
    ("- --format otf,woff", "one font"),
    *((f"a.ttf --format {text}", "expected otf, cff") for text in ("otf,", ",otf", "otf,wof")),
])
def test_what_cannot_be_done_is_refused_before_any_work(tmp_path, sources, arguments, message):
    (tmp_path / "b").mkdir()
    for name in "a.ttf", "b/a.ttf":
        shutil.copy(sources / "variable.ttf", tmp_path / name)
    assert message in fails("convert", *arguments.split(), cwd=tmp_path, input=b"")
    assert sorted(contents(tmp_path)) == ["a.ttf", "b/a.ttf"]
