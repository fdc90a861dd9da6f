"""The examples on the manual's page run, one after the other."""
import re

from fontTools.ttLib import TTFont
from PIL import Image

from support.command import FONTS, ROOT


def test_the_examples_run(tmp_path, monkeypatch):
    (tmp_path / "fonts").symlink_to(FONTS)
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S):
        exec(example, names)
    assert TTFont("Inter-Bold.otf")["OS/2"].usWeightClass == 700
    assert Image.open("preview.png").width > 400
    assert 0 < names["bound"] <= 2
