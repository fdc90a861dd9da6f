"""`inspect --hints`, `--coordinates` and `--json`, against fontTools' reading of a conversion."""
import io
import json

import pytest
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from PIL import Image, ImageChops

from support import fonts
from support.command import FONTS, fails, run

DEJAVU = FONTS / "DejaVuSans.ttf"


def report(*arguments):
    return json.loads(run("inspect", *arguments, "--json").stdout)


def picture(*arguments):
    return Image.open(io.BytesIO(run("inspect", *arguments, "-o", "-").stdout)).convert("RGB")


def spans(items, kind):
    return [(item["low"], item["high"]) for item in items if item["kind"] == kind]


@pytest.fixture(name="tee")
def tee_fixture(tmp_path):
    corners = [(260, 0), (260, 630), (50, 630), (50, 700), (550, 700), (550, 630), (340, 630),
               (340, 0)]
    tee = fonts.glyph([(x, y, fonts.ON) for x, y in corners])
    return fonts.saved(fonts.truetype({"T": tee}), tmp_path / "tee.ttf")


def test_the_stems_and_points_of_a_plain_letter(tee):
    found = report(tee, "T")
    assert spans(found["stems"], "horizontal") == [(630, 700)]
    assert (260, 340) in spans(found["stems"], "vertical")
    assert found["source"][0][0] == [[260, 0], [260, 630]]
    assert (found["glyph"], found["error"], len(found["refit"][0])) == ("T", 0, 8)
    assert report(tee, "T", "--outlines=quadratic")["stems"] == []


@pytest.mark.parametrize("name", ["DejaVuSans.ttf", "Cantarell-Regular.otf"])
def test_zones_and_points_are_those_that_convert_writes(name, tmp_path):
    run("convert", FONTS / name, "-o", tmp_path / "out.otf")
    top = TTFont(tmp_path / "out.otf")["CFF "].cff[0]
    found = report(FONTS / name, "o")
    edges = [zone[end] for zone in found["zones"] for end in ("low", "high")]
    assert edges == getattr(top.Private, "OtherBlues", []) + top.Private.BlueValues
    pen = RecordingPen()
    top.CharStrings["o"].draw(pen)
    assert [segment[1:] for contour in found["refit"] for segment in contour] == [
        [list(point) for point in points] for verb, points in pen.value if verb == "curveTo"]


def test_a_stem_is_drawn_at_its_width(tee):
    image = picture(tee, "T", "--hints", "--font-size=1000")
    red, green, blue = image.split()
    is_green = ImageChops.darker(ImageChops.subtract(green, red), ImageChops.subtract(green, blue))
    # This row passes above the letter, where only vertical stems reach.
    _, top, _, _ = is_green.point(lambda value: 255 * (value > 3)).getbbox()
    row = is_green.crop((0, top + 2, image.width, top + 3)).getdata()
    widths = sum(high - low for low, high in spans(report(tee, "T")["stems"], "vertical"))
    assert sum(value > 3 for value in row) == pytest.approx(widths, abs=3)


def test_every_corner_gets_its_coordinates(tee):
    svg = run("inspect", tee, "T", "--coordinates", "-o", tee.with_suffix(".svg"))
    assert svg.stderr == ""
    text = tee.with_suffix(".svg").read_text()
    assert text.count('aria-label="260, 630"') == text.count('aria-label="550, 700"') == 2


def test_options_that_do_not_go_together():
    assert "cubic" in fails("inspect", DEJAVU, "a", "--hints", "--outlines=quadratic", "-o", "-")
    assert "both" in fails("inspect", DEJAVU, "a", "--json", "-o", "-")
    assert "position" in fails("inspect", FONTS / "Inter-roman.var.ttf", "a", "--json",
                               "--variable")
