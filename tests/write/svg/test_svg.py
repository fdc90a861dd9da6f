"""The SVG drawing of a whole font, parsed by fontTools."""
import itertools
from xml.etree import ElementTree

import pytest
from fontTools.misc.arrayTools import sectRect
from fontTools.misc.transform import Transform
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.svgLib.path import parse_path
from support.command import FONTS, fails, run
from support.fonts import OFF, ON, circle, glyph, rectangle, saved, truetype

SVG = "{http://www.w3.org/2000/svg}"


def drawing(tmp_path, source):
    run("convert", source, "-o", tmp_path / "out.svg")
    return ElementTree.parse(tmp_path / "out.svg").getroot()


def box_on_page(path):
    pen = BoundsPen(None)
    matrix = Transform(*map(float, path.get("transform")[len("matrix("):-1].split()))
    assert matrix[:4] == (1, 0, 0, -1)
    parse_path(path.get("d"), TransformPen(pen, matrix))
    return pen.bounds


def test_paths_are_named_cubics_in_font_units(tmp_path):
    builder = truetype({".notdef": glyph(rectangle(0, 0, 9, 9)), "O": glyph(circle()),
                        "space": glyph()}, advances={"O": 654})
    builder.font["name"].setName("</desc> & ©", 0, 3, 1, 0x409)
    root = drawing(tmp_path, saved(builder, tmp_path / "in.ttf"))
    assert [child.tag[len(SVG):] for child in root] == ["title", "desc", "path", "path"]
    assert root[1].text == "</desc> & ©"
    assert [path.get("id") for path in root[2:]] == ["glyph-.notdef", "O"]
    assert root[3].get("data-advance") == "654"
    pen = RecordingPen()
    parse_path(root[3].get("d"), pen)
    assert [call for call, _ in pen.value] == ["moveTo", *["curveTo"] * 4, "closePath"]
    assert {points[-1] for _, points in pen.value[:-1]} == {(50, 300), (300, 50), (550, 300),
                                                            (300, 550)}


def test_glyphs_lie_apart_on_a_page_of_known_size(tmp_path):
    root = drawing(tmp_path, FONTS / "NotoSerifDevanagari-Regular.ttf")
    _, _, width, height = map(float, root.get("viewBox").split())
    boxes = [box_on_page(path) for path in root.iter(SVG + "path")]
    assert len(boxes) > 500 and 0.5 < width / height < 2
    assert all(0 < box[0] and 0 < box[1] and box[2] < width and box[3] < height for box in boxes)
    assert not any(sectRect(*pair)[0] for pair in itertools.combinations(boxes, 2))
    assert float(root.get("width").removesuffix("mm")) == pytest.approx(15 * width / 1000)


def test_a_font_without_ink_is_an_empty_page(tmp_path):
    root = drawing(tmp_path, saved(truetype({"space": glyph()}), tmp_path / "in.ttf"))
    assert root.get("viewBox") == "0 0 200 200" and not list(root.iter(SVG + "path"))


def lines(*points):
    return [(x, y, ON) for x, y in points]


STROKES = {"l": glyph(lines((100, 0), (100, 700))),
           "C": glyph([(400, 0, ON), (0, 350, OFF), (400, 700, ON), (0, 350, OFF)])}


def converted(tmp_path, glyphs, *options):
    source = saved(truetype(glyphs), tmp_path / "in.ttf")
    notes = run("convert", source, "-o", tmp_path / "out.svg", *options).stderr
    return ElementTree.parse(tmp_path / "out.svg").getroot(), notes


def test_a_single_line_font_is_stroked_if_its_overlaps_are_kept(tmp_path):
    root, notes = converted(tmp_path, STROKES, "--keep-overlaps", "--strict")
    assert (root.get("fill"), root.get("stroke")) == ("none", "black") and "closed" not in notes
    assert [path.get("id") for path in root[2:]] == ["l", "C"]
    assert root[2].get("d") == "M100 0L100 700Z"
    open_v = glyph(lines((0, 700), (200, 0), (400, 700)))
    _, notes = converted(tmp_path, {**STROKES, "V": open_v}, "--keep-overlaps")
    assert "every contour is closed" in notes


def test_strokes_that_overlap_removal_drops_get_a_warning(tmp_path):
    _, notes = converted(tmp_path, STROKES)
    assert "removing overlaps dropped the open contours" in notes
    assert "2 glyphs, first 'l'" in notes
    assert "open contours" in fails("convert", tmp_path / "in.ttf", "-o", tmp_path / "strict.svg",
                                    "--strict")


def test_a_stray_stroke_in_an_outline_font_gets_only_a_note(tmp_path):
    glyphs = {f"O{i}": glyph(circle()) for i in range(12)}
    glyphs["Q"] = glyph(circle(), lines((300, 100), (600, -50)))
    assert "1 glyph, first 'Q'" in converted(tmp_path, glyphs, "--strict")[1]


@pytest.mark.parametrize("options", [[], ["--keep-overlaps"]])
def test_bow_ties_and_specks_are_no_strokes(tmp_path, options):
    root, notes = converted(tmp_path, {
        "bow": glyph(lines((0, 0), (500, 500), (500, 0), (0, 500))),
        "O": glyph(circle(), lines((0, 0), (3, 3)))}, *options)
    assert root.get("fill") is None and "single-line" not in notes
