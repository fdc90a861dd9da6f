"""Reads the figures that the command draws."""
import io
import subprocess
from xml.etree import ElementTree

from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path
from PIL import Image, ImageChops, ImageStat

SVG = "{http://www.w3.org/2000/svg}"


def labels(path):
    """The words of an SVG figure, in the order drawn."""
    return [group.get("aria-label") for group in ElementTree.parse(path).iter(SVG + "g")]


def shapes(path, **attributes):
    """The pen calls of each path that has these attributes."""
    found = []
    for element in ElementTree.parse(path).getroot().findall(SVG + "path"):
        if all(element.get(name.replace("_", "-")) == value for name, value in attributes.items()):
            pen = RecordingPen()
            parse_path(element.get("d"), pen)
            found.append(pen.value)
    return found


def assert_same_picture(svg_path, png_path):
    """As librsvg draws the SVG. Its edges are smoothed a little differently."""
    drawn = subprocess.run(["rsvg-convert", svg_path], capture_output=True, check=True).stdout
    theirs, ours = (Image.open(file).convert("RGB") for file in (io.BytesIO(drawn), png_path))
    assert theirs.size == ours.size
    difference = ImageChops.difference(theirs, ours).convert("L")
    assert ImageStat.Stat(difference).mean[0] < 0.3
    assert difference.getextrema()[1] < 80
