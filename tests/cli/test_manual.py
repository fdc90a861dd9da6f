"""The manual's example runs, and its links lead somewhere."""
import re
import subprocess
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont

from support.command import FONTS, RECURVE, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_library_example_converts_a_font(tmp_path):
    source, output = FONTS / "Cantarell-Regular.otf", tmp_path / "out.woff2"
    example = Path(RECURVE).with_name("library_example")
    said = subprocess.run([example, source, output], check=True, capture_output=True).stdout
    assert said.startswith(b"%d glyphs, within " % len(TTFont(source).getGlyphOrder()))
    assert TTFont(output).flavor == "woff2"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), (path, anchor)
