"""The sample fonts must not get more cubics or bytes. Any fit holds the tolerance, however poor it
is, so no test of the bound would notice a weaker one."""
import json

import pytest
from fontTools.ttLib import TTFont

from support.command import FONTS, run

# What the default options give: cubics, and bytes of the CFF table. Lower them after a gain.
MEASURED = [
    ("DejaVuSans.ttf", "standard", 40902, 454426),
    ("DejaVuSans.ttf", "fewest", 32320, 445397),
    ("Inter-roman.var.ttf", "standard", 15997, 157147),
    ("Inter-roman.var.ttf", "fewest", 12182, 153179),
    ("NotoNaskhArabic-Regular.ttf", "standard", 37068, 89565),
    ("NotoNaskhArabic-Regular.ttf", "fewest", 31389, 86838),
    ("NotoSerifDevanagari-Regular.ttf", "standard", 10388, 71319),
    ("NotoSerifDevanagari-Regular.ttf", "fewest", 7182, 68815),
    ("Cantarell-Regular.otf", "fewest", 5996, 66125),
    ("c0648bt_.pfb", "fewest", 1009, 14806),
]

# Room for a change of rounding, and for a change of hints or subroutines.
CUBICS_MARGIN, BYTES_MARGIN = 1.002, 1.02


@pytest.mark.parametrize("name, fit, cubics, size", MEASURED)
def test_counts_and_sizes_stay_under_their_ceilings(tmp_path, name, fit, cubics, size):
    done = run("convert", FONTS / name, "--fit", fit, "--json", "-o", tmp_path / "out.otf")
    assert json.loads(done.stdout)["fonts"][0]["cubics"] <= cubics * CUBICS_MARGIN
    assert len(TTFont(tmp_path / "out.otf").reader["CFF "]) <= size * BYTES_MARGIN
