"""Whole fonts: the package gives the bytes and figures that the command gives."""
import gc
import io
import json
import os
import signal
import sys
import threading
import time

import pytest
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from PIL import Image

import recurve
from support import fonts
from support.command import FONTS, run

ARABIC, INTER = FONTS / "NotoNaskhArabic-Regular.ttf", FONTS / "Inter-roman.var.ttf"
CHARTER, DEJAVU = FONTS / "c0648bt_.pfb", FONTS / "DejaVuSans.ttf"


@pytest.fixture
def small(tmp_path):
    return fonts.saved(fonts.variable(), tmp_path / "small.ttf")


@pytest.mark.parametrize("font, options, flags", [
    (ARABIC, {}, ""),
    (ARABIC, dict(tolerance=3, fit="fewest", jobs=1), "--tolerance 3 --fit fewest"),
    (ARABIC, dict(hints=False, subroutines=False, remove_overlaps=False),
     "--no-hints --no-subroutines --keep-overlaps"),
    (CHARTER, dict(format="afm", encoding="t1", all_kerning=True),
     "--format afm --encoding t1 --all-kerning"),
    (None, dict(format="woff2", variations={"wght": 650.5, "wdth": 80}),
     "--format woff2 --variations wght=650.5,wdth=80"),
    (None, dict(instance="Bold"), "--instance Bold"),
    (None, dict(variable=True), "--variable"),
    (CHARTER, dict(format="ttf"), "--format ttf"),
    (CHARTER, dict(format="woff2", outlines="quadratic", quick_compression=True),
     "--format woff2 --outlines quadratic --quick-compression"),
    (CHARTER, dict(cid=True), "--cid"),
    (ARABIC, dict(format="ttf", keep_components=True), "--format ttf --keep-components"),
])
def test_convert_gives_the_bytes_of_the_command(small, font, options, flags):
    font = font or small
    expected = run("convert", font, "-o", "-", *flags.split()).stdout
    assert recurve.convert(font, **options).data == expected


@pytest.mark.parametrize("options, flags", [
    ({}, ""),
    (dict(format="svg", font_size=30, margin=(1, 2, 3, 4), foreground="#12345678", line_space=5,
          background=(9, 8, 7)),
     "--output-format svg --font-size 30 --margin 1,2,3,4 --foreground 12345678 --line-space 5 "
     "--background 090807"),
    (dict(waterfall=[9, 20], features="-kern", direction="rtl", margin=0, ink=True,
          background="transparent"),
     "--waterfall=9,20 --features=-kern --direction rtl --margin 0 --ink --background transparent"),
    (dict(font_size=12, width=70, align="center", hinting=True, zoom=2),
     "--font-size 12 --width 70 --align center --hinting --zoom 2"),
])
def test_render_gives_the_bytes_of_the_command(options, flags):
    text = "AVA To\nfine days"
    expected = run("render", DEJAVU, text, "-o", "-", *flags.split()).stdout
    assert recurve.render(DEJAVU, text, **options).data == expected


def test_proof_gives_the_bytes_of_the_command(small, tmp_path):
    other = fonts.saved(fonts.truetype(), tmp_path / "other.ttf")
    expected = run("proof", small, other, "--paper", "letter", "--text", "AB", "-o", "-").stdout
    result = recurve.proof(small, other, labels=[small.name, other.name], paper="letter", text="AB")
    assert result.data == expected
    for output in (result, recurve.diff(small, other).draw()):
        with pytest.raises(recurve.FileError, match="this is the source font"):
            output.save(other)


def test_every_kind_of_source_gives_the_same_font(small):
    data = small.read_bytes()
    odd = small.rename(small.with_name(os.fsdecode(b"\xff.ttf")))
    sources = [odd, str(odd), data, bytearray(data), memoryview(data), io.BytesIO(data),
               TTFont(io.BytesIO(data), recalcTimestamp=False), recurve.Font(data)]
    assert len({recurve.convert(source).data for source in sources}) == 1


def test_coordinates_choose_a_position(small):
    data = recurve.convert(recurve.Font(small, coordinates=[900, 100])).data
    assert TTFont(io.BytesIO(data))["hmtx"]["B"][0] == 701


def test_the_report_and_the_notes_describe_the_font(small):
    result = recurve.convert(small)
    report = result.report
    assert (report.glyph_count, report.source_quadratics, report.cubics) == (3, 8, 4)
    assert 0 < report.error_bound <= report.tolerance == 1 and report.error_bound_glyph == 1
    assert [(note.code, note.glyph) for note in result.notes if note.is_warning] == [
        ("made-static", None)]
    with pytest.raises(recurve.StrictError):
        recurve.convert(small, strict=True)


def test_saving_writes_companions_and_folders(small, tmp_path):
    type1 = recurve.convert(small, "pfb")
    type1.save(tmp_path / "out.pfb")
    assert [part.data for part in type1.parts] == [
        (tmp_path / name).read_bytes() for name in ("out.pfb", "out.afm")]
    ufo = recurve.convert(small, "ufo")
    ufo.save(tmp_path / "out.ufo")
    assert all((tmp_path / "out.ufo" / part.name).read_bytes() == part.data for part in ufo.parts)
    with pytest.raises(recurve.UnsupportedError, match="folder"):
        ufo.data


def test_a_designspace_is_saved_with_its_masters(small, tmp_path):
    recurve.convert(small, "designspace", file_stem="Out").save(tmp_path / "Out.designspace")
    masters = DesignSpaceDocument.fromfile(tmp_path / "Out.designspace").sources
    assert len(masters) > 1
    assert all(master.filename.startswith("Out-") and os.path.isdir(master.path)
               for master in masters)


def test_only_force_replaces_the_source_or_an_edited_ufo(small, tmp_path):
    before, result = small.read_bytes(), recurve.convert(small)
    with pytest.raises(OSError, match="this is the source font"):
        result.save(small)
    assert small.read_bytes() == before
    ufo, work = recurve.convert(small, "ufo"), tmp_path / "out.ufo" / "work.txt"
    ufo.save(work.parent)
    work.write_text("mine")
    with pytest.raises(recurve.Error, match="out.ufo: "):
        ufo.save(work.parent)
    assert work.exists()
    ufo.save(work.parent, force=True)
    result.save(small, force=True)
    assert not work.exists() and small.read_bytes() == result.data


def test_diff_finds_what_a_position_changes(small):
    result = recurve.diff(small.read_bytes(), recurve.Font(small, variations="wght=900"))
    gc.collect()
    worst = result.glyphs[0]
    assert (worst.names, worst.advances) == (("B", "B"), (600, 701))
    assert worst.distance == pytest.approx(101, abs=0.05)
    assert result.report.glyphs_differing == 1 and not result.agrees
    assert Image.open(io.BytesIO(result.draw().data)).width > 100
    assert result.draw("svg", labels=("Thin", None)).data != result.draw("svg").data


def test_diff_names_missing_glyphs_and_other_differences():
    first = fonts.truetype({"A": fonts.glyph(fonts.circle())}).font
    result = recurve.diff(first, fonts.truetype().font, full=True)
    assert [(glyph.pairing, glyph.glyphs, glyph.names) for glyph in result.glyphs
            if glyph.differs] == [("only_in_second", (None, 2), (None, "B"))]
    assert result.aspects["characters"] == 1 and result.findings[0].aspect == "characters"


def test_diff_travels_through_variable_fonts(small, tmp_path):
    recurve.convert(small, variable=True).save(tmp_path / "out.otf")
    result = recurve.diff(small, tmp_path / "out.otf", variable=True)
    said = json.loads(run("diff", small, tmp_path / "out.otf", "--variable", "--json").stdout)
    assert result.agrees and len(result.positions) == len(said["positions"]) > 4


@pytest.mark.parametrize("call, error, words", [
    (lambda: recurve.convert("absent.ttf"), recurve.FileError, "^absent.ttf: "),
    (lambda: recurve.convert(ARABIC.read_bytes()[:200]), recurve.DamagedError, "table"),
    (lambda: recurve.convert(3), TypeError, "a font must be a path"),
    (lambda: recurve.convert("a\0b"), ValueError, "null"),
    (lambda: recurve.convert(ARABIC, "doc"), ValueError, "format must be one of otf, cff, "),
    (lambda: recurve.convert(ARABIC, jobs=-1), ValueError, "jobs must be a whole number"),
    (lambda: recurve.convert(ARABIC, jobs=2 ** 32), ValueError, "jobs must be a whole number"),
    (lambda: recurve.convert(ARABIC, tolerance="1"), ValueError, "tolerance must be a number"),
    (lambda: recurve.convert(ARABIC, tolerance=-1), recurve.ArgumentError, "tolerance"),
    (lambda: recurve.convert(ARABIC, hints="no"), ValueError, "hints must be True or False"),
    (lambda: recurve.convert(INTER, instance="Bold\0"), ValueError, "without null characters"),
    (lambda: recurve.proof(), recurve.ArgumentError, "font"),
    (lambda: recurve.proof(ARABIC, ARABIC, labels=["a"]), ValueError, "one name for each font"),
    (lambda: recurve.render(ARABIC, "a", margin=(1, 2)), ValueError, "margin must be 4 values"),
    (lambda: recurve.render(ARABIC, "a", waterfall="12"), ValueError, "must be a sequence"),
    (lambda: recurve.render(ARABIC, "a", foreground=(256, 0, 0)), ValueError, "0 to 255"),
    (lambda: recurve.render(ARABIC, "a", foreground="red"), ValueError, "#RRGGBB"),
    (lambda: recurve.render(DEJAVU, "W" * 900), recurve.LimitError, "pixels"),
])
def test_errors_say_what_is_wrong(call, error, words):
    with pytest.raises(error, match=words):
        call()


JOBS = [lambda **options: recurve.convert(DEJAVU, jobs=1, **options),
        lambda **options: recurve.diff(ARABIC, ARABIC, jobs=1, **options)]


@pytest.mark.parametrize("job", JOBS, ids=["convert", "diff"])
def test_progress_is_reported_and_its_exception_ends_the_job(job):
    calls = []
    job(progress=lambda *call: calls.append(call))
    assert calls == sorted(calls) and calls[0][0] < calls[-1][0] == calls[-1][1]
    calls.clear()
    with pytest.raises(ZeroDivisionError):
        job(progress=lambda *call: calls.append(call) or 1 / 0)
    assert len(calls) == 1


def test_another_thread_runs_during_a_job_and_can_interrupt_it():
    """Python switches no threads by itself here, and a callback in C runs no signal handlers."""
    seen = {}

    def interrupt():
        while not seen:
            time.sleep(0.001)
        signal.raise_signal(signal.SIGINT)

    interval, thread = sys.getswitchinterval(), threading.Thread(target=interrupt, daemon=True)
    sys.setswitchinterval(100)
    try:
        thread.start()
        with pytest.raises(KeyboardInterrupt):
            recurve.convert(INTER, variable=True, tolerance=0.05, jobs=1, progress=seen.__setitem__)
    finally:
        sys.setswitchinterval(interval)
    assert seen and all(done < total for done, total in seen.items())
