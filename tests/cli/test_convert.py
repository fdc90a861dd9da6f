"""One font through `recurve convert`: where it goes, what is said, and what is refused."""
import json
import os
import shutil
import subprocess

import pytest
from fontTools.ttLib import TTFont

from support import fonts
from support.command import FONTS, RECURVE, fails, run


@pytest.fixture
def source(tmp_path):
    return fonts.saved(fonts.truetype(), tmp_path / "a.b.ttf")


@pytest.mark.parametrize("options, name, start", [
    ([], "a.b.otf", b"OTTO"),
    (["--format", "woff2"], "a.b.woff2", b"wOF2"),
    (["-o", "x.WOFF"], "x.WOFF", b"wOFF"),
    (["-o", "x.cff", "--format", "pfb"], "x.cff", b"\1\0\4"),
    (["-o", "x.bin", "--format", "pfa"], "x.bin", b"%!"),
    (["-o", "x"], "x", b"OTTO"),
    (["-o", "x.ufo/"], "x.ufo/metainfo.plist", b"<?xml"),
    (["-d", "new/folder"], "new/folder/a.b.otf", b"OTTO")])
def test_the_name_and_format_of_the_output(source, options, name, start):
    run("convert", source.name, *options, cwd=source.parent)
    assert (source.parent / name).read_bytes().startswith(start)


def test_pipes_carry_the_same_bytes_as_files(source, tmp_path):
    run("convert", source)
    expected = source.with_suffix(".otf").read_bytes()
    assert run("convert", "-", input=source.read_bytes()).stdout == expected
    assert run("convert", source, "-o", "-").stdout == expected
    run("convert", "-", "-d", tmp_path / "out", input=source.read_bytes())
    assert (tmp_path / "out" / "Sample-Regular.otf").read_bytes() == expected
    assert "--format afm" in run("convert", source, "--format", "pfb", "-o", "-").stderr


def test_the_report_and_the_summary_match_the_file(tmp_path):
    cross = fonts.glyph(fonts.rectangle(0, 40, 100, 60), fonts.rectangle(40, 0, 60, 100))
    builder = fonts.truetype({"o": fonts.glyph(fonts.circle()), "plus": cross}, em=2000)
    source, output = fonts.saved(builder, tmp_path / "a.ttf"), tmp_path / "a.otf"
    done = run("convert", source, "--json", "-t", "1.5")
    whole = json.loads(done.stdout)
    report, = whole["fonts"]
    assert (whole["converted"], whole["failed"]) == (1, 0)
    assert report.items() >= {
        "input": str(source), "output": str(output), "files": [str(output)], "format": "otf",
        "error": None, "glyphs": 3, "units_per_em": 2000, "source_quadratics": 8, "cubics": 4,
        "source_lines": 8, "lines": 12, "tolerance": 3, "error_bound_glyph": "o",
        "overlaps_removed": 1, "bytes": output.stat().st_size}.items()
    assert report["overlaps_kept"] == [] and 0 < report["error_bound"] <= 3
    assert f"{output}: 3 glyphs, 8 quadratics -> 4 cubics" in done.stderr
    kept = json.loads(run("convert", source, "--json", "--keep-overlaps").stdout)["fonts"][0]
    assert (kept["overlaps_removed"], kept["lines"]) == (0, 8)


def test_glyphs_that_keep_their_overlaps_are_named_and_the_job_goes_on(tmp_path):
    bars = [bar for at in range(0, 1200, 2) for bar in (fonts.rectangle(at, 0, at + 1, 1199),
                                                        fonts.rectangle(0, at, 1199, at + 1))]
    builder = fonts.truetype({"o": fonts.glyph(fonts.circle()), "mesh": fonts.glyph(*bars)})
    done = run("convert", fonts.saved(builder, tmp_path / "a.ttf"), "--json")
    assert "could not be removed safely, and stay, in: mesh\n" in done.stderr
    assert json.loads(done.stdout)["fonts"][0]["overlaps_kept"] == ["mesh"]
    calls = fonts.drawn(tmp_path / "a.otf", "mesh")
    assert sum(call == "moveTo" for call, _ in calls) == len(bars)


def test_quiet_prints_only_errors(tmp_path):
    source = fonts.saved(fonts.variable(), tmp_path / "a.ttf")
    assert "default instance" in run("convert", source).stderr
    assert "default instance" not in run("convert", source, "--instance", "Bold").stderr
    done = run("convert", source, "-q")
    assert (done.stdout, done.stderr) == (b"", "")
    assert "missing.ttf" in fails("convert", tmp_path / "missing.ttf", "-q")


def test_a_postscript_source_is_told_what_becomes_of_its_hints(tmp_path):
    source, output = FONTS / "c0648bt_.pfb", tmp_path / "a.otf"
    assert "kept the source's zones" in run("convert", source, "-o", output).stderr
    assert TTFont(output)["CFF "].cff[0].Private.BlueValues
    assert "are dropped" in run("convert", source, "-o", output, "--no-hints").stderr
    assert not hasattr(TTFont(output)["CFF "].cff[0].Private, "BlueValues")


def test_any_number_of_jobs_gives_the_same_bytes():
    source = FONTS / "NotoSerifDevanagari-Regular.ttf"
    assert len({run("convert", source, "-o", "-", "-j", jobs).stdout for jobs in (1, 2, 7)}) == 1


def test_no_input_is_overwritten(source, tmp_path):
    for name in "Cantarell-Regular.otf", "c0648bt_.pfb", "c0648bt_.afm":
        shutil.copy(FONTS / name, tmp_path)
    os.link(source, tmp_path / "hard.otf")
    os.symlink(source, tmp_path / "soft.otf")
    run("convert", source, "-o", tmp_path / "x.ufo")
    shutil.copy(source, tmp_path / "x.ufo" / "inside.ttf")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    for arguments in [["Cantarell-Regular.otf"], [source, "-o", "hard.otf"],
                      [source, "-o", "soft.otf"], ["c0648bt_.pfb", "--format", "pfa"],
                      ["c0648bt_.pfb", "--format", "afm"], ["x.ufo/inside.ttf", "-o", "x.ufo"]]:
        assert "overwrite an input" in fails("convert", *arguments, cwd=tmp_path)
    with source.open("rb") as stdin:
        assert "overwrite an input" in fails("convert", "-", "-o", source, stdin=stdin)
    assert before == {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}


@pytest.mark.parametrize("options, words", [
    (["-o", "missing/a.otf"], "missing/a.otf: cannot write: No such file"),
    (["-o", "."], "it is a folder"),
    (["-o", "a.otf", "-d", "out"], "not both"),
    (["other.ttf", "-o", "a.otf"], "several fonts"),
    (["-d", "a.b.ttf"], "cannot make the folder"),
    (["-d", "-"], "use -o -"),
    (["--instance", "all"], "with -d"),
    (["--face-index", "some"], "or all"),
    (["-o", "-", "--json"], "standard output"),
    (["-o", "-", "--format", "ufo"], "a folder to a pipe")])
def test_what_cannot_work_is_refused_in_one_line(source, options, words):
    assert words in fails("convert", source.name, *options, cwd=source.parent)
    assert list(source.parent.iterdir()) == [source]


def test_a_binary_font_is_not_written_to_a_terminal(source):
    near, far = os.openpty()
    done = subprocess.run([RECURVE, "convert", source, "-o", "-"], stdout=far, timeout=60,
                          stderr=subprocess.PIPE)
    os.close(near)
    os.close(far)
    assert done.returncode == 2 and b"terminal" in done.stderr
