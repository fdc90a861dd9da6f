"""Many fonts in one `recurve convert`."""
import json
import os
import resource
import signal
import subprocess
import time

import pytest
from fontTools.ttLib import TTCollection, TTFont

from support import fonts
from support.command import FONTS, RECURVE, fails, run


def put_fonts(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        fonts.saved(fonts.truetype(), folder / name)


def listing(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def collection(path, *builders):
    whole = TTCollection()
    whole.fonts = [builder.font for builder in builders]
    whole.save(str(path))
    return path


def test_a_folder_is_mirrored_without_its_other_files(tmp_path):
    put_fonts(tmp_path, "a.ttf", "B.TTF", "sub/a.ttf", ".hidden.ttf", "font.txt")
    os.symlink(tmp_path, tmp_path / "sub" / "loop")
    for _ in range(2):
        done = run("convert", tmp_path, "-d", tmp_path / "out")
        assert listing(tmp_path / "out") == ["B.otf", "a.otf", "sub/a.otf"]
        assert done.stderr.splitlines()[-1] == "recurve: 3 of 3 fonts converted"
    assert "with -d" in fails("convert", tmp_path)
    (tmp_path / "empty").mkdir()
    assert "no font files" in fails("convert", tmp_path / "empty", "-d", tmp_path / "out")


def test_without_a_folder_each_goes_beside_its_input(tmp_path):
    put_fonts(tmp_path, "x/a.ttf", "y/a.ttf")
    run("convert", "x/a.ttf", "y/a.ttf", cwd=tmp_path)
    assert listing(tmp_path) == ["x/a.otf", "x/a.ttf", "y/a.otf", "y/a.ttf"]


@pytest.mark.parametrize("jobs", [1, 5])
def test_a_bad_font_is_reported_in_order_and_the_rest_go_on(tmp_path, jobs):
    put_fonts(tmp_path, "a.ttf", "z.ttf")
    (tmp_path / "bad.ttf").write_text("not a font")
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "bad.otf").write_text("earlier")
    inputs = [str(FONTS / "NotoNaskhArabic-Regular.ttf"), "a.ttf", "bad.ttf", "gone.ttf", "z.ttf"]
    done = run("convert", *inputs, "-d", "out", "-q", "--json", "-j", jobs, cwd=tmp_path, status=2)
    report = json.loads(done.stdout)
    assert [font["input"] for font in report["fonts"]] == inputs
    assert [font["input"] for font in report["fonts"] if font["error"]] == ["bad.ttf", "gone.ttf"]
    assert (report["converted"], report["failed"]) == (3, 2)
    assert [line.split(": ")[1] for line in done.stderr.splitlines()] == ["bad.ttf", "gone.ttf"]
    assert (tmp_path / "out" / "bad.otf").read_text() == "earlier"
    assert (tmp_path / "out" / "z.otf").read_bytes() == run(
        "convert", tmp_path / "z.ttf", "-o", "-").stdout


@pytest.mark.parametrize("arguments, words", [
    (["ok.ttf", "x/a.ttf", "y/a.ttf", "-d", "out"], "both x/a.ttf and y/a.ttf"),
    (["ok.ttf", "x/a.ttf", "./y/../x/a.woff"], "both x/a.ttf and ./y/../x/a.woff"),
    (["ok.ttf", "x", "-d", "out"], "both x/a.ttf and x/a.woff"),
    (["ok.ttf", "y/a.ttf", "x/a.woff", "--format", "woff", "-d", "x"], "overwrite an input")])
def test_clashes_are_found_before_anything_is_written(tmp_path, arguments, words):
    put_fonts(tmp_path, "ok.ttf", "x/a.ttf", "x/a.woff", "y/a.ttf")
    before = sorted(tmp_path.rglob("*"))
    assert words in fails("convert", *arguments, cwd=tmp_path)
    assert sorted(tmp_path.rglob("*")) == before


def test_all_faces_and_instances_are_named_after_the_fonts(tmp_path):
    source = collection(tmp_path / "both.ttc", fonts.truetype(family="Plain"), fonts.variable())
    put_fonts(tmp_path, "static.ttf")
    assert "face 0 of 2" in run("convert", source).stderr
    assert "face 0 of 2" not in run("convert", source, "--face-index", 0).stderr
    run("convert", source, tmp_path / "static.ttf", "--face-index", "all", "--instance", "all",
        "-d", tmp_path / "out")
    weights = {name: TTFont(tmp_path / "out" / name)["OS/2"].usWeightClass
               for name in listing(tmp_path / "out")}
    assert weights == {"Plain-Regular.otf": 400, "Sample-Regular.otf": 400, "static.otf": 400,
                       "Sample-Bold.otf": 700, "Sample-SemiBold.otf": 600,
                       "Sample-CondensedBold.otf": 700}


def test_names_from_fonts_are_made_safe_and_distinct(tmp_path):
    families = ["../up", "-rf $*", "Twin", "twin"]
    source = collection(tmp_path / "a.ttc", *(fonts.truetype(family=name) for name in families))
    run("convert", source, "--face-index", "all", "-d", tmp_path / "out")
    assert listing(tmp_path) == [
        "a.ttc", "out/Twin-Regular.otf", "out/_.up-Regular.otf", "out/_rf__-Regular.otf",
        "out/twin-Regular-2.otf"]


@pytest.mark.parametrize("kind", ["otf", "pfb", "ufo"])
def test_a_disk_that_fills_leaves_earlier_outputs_and_nothing_else(tmp_path, kind):
    put_fonts(tmp_path, "a.ttf", "b.ttf")
    arguments = ["convert", tmp_path / "a.ttf", tmp_path / "b.ttf", "--format", kind]
    run(*arguments, "--no-hints")
    before = {name: (tmp_path / name).read_bytes() for name in listing(tmp_path)}
    done = run(*arguments, status=2,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)))
    assert done.stderr.count("cannot write") == 2
    assert before == {name: (tmp_path / name).read_bytes() for name in listing(tmp_path)}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_while_saving_leaves_no_temporary_or_partial_file(tmp_path, number):
    shapes = {f"g{i}": fonts.glyph(fonts.circle()) for i in range(300)}
    source = fonts.saved(fonts.truetype(shapes), tmp_path / "many.ttf")
    links = [tmp_path / f"{i}.ttf" for i in range(200)]
    for link in links:
        os.symlink(source, link)
    out = tmp_path / "out"
    out.mkdir()
    job = subprocess.Popen([RECURVE, "convert", *links, "-d", out, "--format", "ufo", "-q", "-j3"],
                           preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
    while job.poll() is None and not any(name.endswith(".tmp") for name in os.listdir(out)):
        pass
    job.send_signal(number)
    assert job.wait(60) == -number
    assert os.listdir(out)
    for folder in out.iterdir():
        assert folder.suffix == ".ufo" and len(list(folder.glob("glyphs/*.glif"))) == 301


@pytest.mark.parametrize("options, has_bar", [([], True), (["-q"], False)])
def test_a_slow_job_shows_a_bar_on_a_terminal(tmp_path, options, has_bar):
    put_fonts(tmp_path, "a.ttf", "b.ttf")
    os.mkfifo(tmp_path / "b.otf")
    near, far = os.openpty()
    job = subprocess.Popen([RECURVE, "convert", "a.ttf", "b.ttf", "-j1", *options], cwd=tmp_path,
                           stderr=far, env={**os.environ, "TERM": "xterm"})
    while job.poll() is None and not (tmp_path / "a.otf").exists():
        time.sleep(0.01)
    time.sleep(0.6)  # The job waits for a reader of its second output.
    (tmp_path / "b.otf").read_bytes()
    assert job.wait(60) == 0
    os.write(far, b"end")
    shown = b""
    while not shown.endswith(b"end"):
        shown += os.read(near, 4096)
    os.close(near)
    os.close(far)
    assert (b"100%  2 of 2 fonts\x1b[K\r\x1b[K" in shown) == has_bar
