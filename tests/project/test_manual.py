"""The manual's examples run, and its links lead somewhere."""
import math
import re
import subprocess
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from support.command import FONTS, RECURVE, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_library_example_converts_a_font(tmp_path):
    source, output = FONTS / "Cantarell-Regular.otf", tmp_path / "out.woff2"
    example = Path(RECURVE).with_name("library_example")
    said = subprocess.run([example, source, output], check=True, capture_output=True).stdout
    assert said.startswith(b"%d glyphs, within " % len(TTFont(source).getGlyphOrder()))
    assert TTFont(output).flavor == "woff2"


def test_the_outline_example_unites_refits_and_draws_two_discs(tmp_path):
    example = Path(RECURVE).with_name("outline_example")
    said = subprocess.run([example, tmp_path / "out.png"], check=True, capture_output=True).stdout
    distance, bound = map(float, re.findall(rb"\d\.\d+", said))
    assert 0 < distance <= bound <= 1
    ink = sum(255 - grey for grey in Image.open(tmp_path / "out.png").tobytes()) / 255
    radius, apart = 60, 80  # in pixels
    lens = (2 * radius ** 2 * math.acos(apart / 2 / radius)
            - apart / 2 * math.sqrt(4 * radius ** 2 - apart ** 2))
    assert ink == pytest.approx(2 * math.pi * radius ** 2 - lens, rel=0.005)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), (path, anchor)
