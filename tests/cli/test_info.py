import json

from fontTools.ttLib import TTCollection, TTFont

from support.command import FONTS, fails, run
from support.fonts import saved, truetype, variable


def info(*arguments, **options):
    return json.loads(run("info", "--json", *arguments, **options).stdout)


def test_a_real_font_is_described_as_fonttools_reads_it():
    path = FONTS / "DejaVuSans.ttf"
    found, font = info(path), TTFont(path)
    layout = [font[tag].table for tag in ("GSUB", "GPOS")]
    assert found["tables"] == sorted(tag.rstrip() for tag in font.reader.keys())
    assert found["features"] == sorted({record.FeatureTag.rstrip() for table in layout
                                        for record in table.FeatureList.FeatureRecord})
    assert found["scripts"] == sorted({record.ScriptTag.rstrip() for table in layout
                                       for record in table.ScriptList.ScriptRecord})
    assert (found["glyphs"], found["characters"]) == (font["maxp"].numGlyphs,
                                                      len(font.getBestCmap()))
    assert found["copyright"] == font["name"].getDebugName(0)


def test_segments_axes_and_instances_are_listed(tmp_path):
    found = info(saved(variable(), tmp_path / "a.ttf"), "--instance", "Bold")
    assert [found[key] for key in ("contours", "lines", "quadratics", "cubics")] == [2, 4, 8, 0]
    assert found["axes"][0] == {"tag": "wght", "name": "Weight", "minimum": 400, "default": 400,
                                "maximum": 900, "value": 700}
    assert found["instances"] == ["Regular", "Bold", "Semi Bold", "Condensed Bold"]
    assert (found["style"], found["weight_class"]) == ("Bold", 700)


def test_the_faces_of_a_collection_are_named_where_the_file_can_be_read_again(tmp_path):
    faces = TTCollection()
    faces.fonts = [truetype(family="One").font, truetype(family="Two").font]
    path = saved(faces, tmp_path / "a.ttc")
    assert info(path)["faces"] == ["One-Regular", "Two-Regular"]
    assert info("-", input=path.read_bytes())["faces"] == ["One-Regular", None]
    assert "1 Two-Regular (this one)" in run("info", path, "--face-index", "1").stdout.decode()


def test_the_format_is_told_by_content():
    found = info("-", input=(FONTS / "c0648bt_.pfb").read_bytes())
    assert (found["container"], found["outlines"], found["tables"]) == ("pfb", "type1", [])
    assert "not a font" in fails("info", FONTS / "README.md")


def test_a_fonts_text_cannot_drive_the_terminal(tmp_path):
    path = saved(truetype(family="One\x1b[2J\nTwo\x9b"), tmp_path / "a.ttf")
    assert run("info", path).stdout.decode().splitlines()[0] == "Family          One [2J Two"


def test_several_fonts_are_each_described_as_alone():
    paths = [FONTS / "c0648bt_.pfb", FONTS / "NotoNaskhArabic-Regular.ttf"]
    lines = run("info", "--json", *paths).stdout.splitlines()
    assert [json.loads(line) for line in lines] == [info(path) for path in paths]
    assert run("info", *paths).stdout.decode() == "\n".join(
        f"File            {path}\n" + run("info", path).stdout.decode() for path in paths)


def test_a_font_that_fails_does_not_stop_the_others(tmp_path):
    good = saved(truetype(), tmp_path / "a.ttf")
    done = run("info", "--json", FONTS / "README.md", good, tmp_path / "missing", good, status=2)
    assert [json.loads(line) for line in done.stdout.splitlines()] == [info(good)] * 2
    assert len(done.stderr.splitlines()) == 2
