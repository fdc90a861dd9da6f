"""Small text fonts for `recurve tex`, and TeX's own programs as readers of what it writes."""
import os
import re
import string
import subprocess

from fontTools import agl
from fontTools.tfmLib import TFM

from support.command import run
from support.fonts import glyph, rectangle, saved, truetype

TEXT = string.ascii_letters + string.digits + ".,-!?<>‘’“”–—"


def name_of(character):
    return agl.UV2AGL.get(ord(character), f"uni{ord(character):04X}")


def text_font(text=TEXT, extra=None, features=None, weight=400, width=5, advances=None, **names):
    """Bars: capitals 700 high, the rest 500; i is 300 wide, the rest 600. `extra` replaces glyphs,
    and adds them under a character or a name."""
    shapes = {name_of(each): glyph(rectangle(100, 0, 200, 700 if each.isupper() else 500))
              for each in text}
    characters = {ord(each): name_of(each) for each in text}
    for key, shape in (extra or {}).items():
        if len(key) == 1:
            characters[ord(key)] = name_of(key)
        shapes[name_of(key) if len(key) == 1 else key] = shape
    builder = truetype(shapes, characters=characters, advances={"i": 300, **(advances or {})},
                       **names)
    builder.font["OS/2"].usWeightClass, builder.font["OS/2"].usWidthClass = weight, width
    if features:
        builder.addOpenTypeFeatures(features)
    return builder


def tex_program(folder, *command):
    """What a program prints, in a TeX that sees `folder`/texmf and nothing of the user's."""
    own = {"TEXMFHOME": str(folder / "texmf"), "TEXMFVAR": str(folder / "var"),
           "max_print_line": "10000"}
    done = subprocess.run(command, cwd=folder, env={**os.environ, **own}, capture_output=True,
                          stdin=subprocess.DEVNULL, errors="replace", timeout=120)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    return done


class Tree:
    """Runs the command on paths or FontBuilders."""

    def __init__(self, folder, *fonts, options=()):
        self.folder, self.root = folder, folder / "texmf"
        self.fonts = [font if isinstance(font, os.PathLike) else saved(font, folder / f"{i}.ttf")
                      for i, font in enumerate(fonts)]
        self.said = run("tex", *self.fonts, "-d", self.root, *options).stderr

    def file(self, name):
        found, = self.root.rglob(name)
        return found

    def metrics(self, name):
        """tftopl prints every fault that it finds."""
        path = self.file(name + ".tfm")
        assert tex_program(self.folder, "tftopl", path).stderr == ""
        return TFM(str(path))

    def latex(self, preamble, body):
        """Sets page.pdf and returns the log."""
        (self.folder / "page.tex").write_text(
            "\\documentclass{article}\\pagestyle{empty}" + preamble +
            "\\begin{document}" + body + "\\end{document}", "utf-8")
        tex_program(self.folder, "pdflatex", "-no-shell-escape", "-halt-on-error", "page.tex")
        return (self.folder / "page.log").read_text(errors="replace")

    def answers(self, preamble, pieces, question):
        """Sets each piece in box 0, and returns what `question` expands to at its end."""
        body = "".join(f"\\setbox0\\hbox{{{piece}\\xdef\\font@{{\\fontname\\font}}}}"
                       f"\\typeout{{ANSWER {question}.}}\\box0 " for piece in pieces)
        self.log = self.latex(preamble + "\\makeatletter", body)
        return re.findall(r"^ANSWER (.*)\.$", self.log, re.M)

    def fonts_of(self, preamble, pieces):
        return self.answers(preamble, pieces, "\\font@")

    def widths_of(self, preamble, pieces):
        """In thousandths of an em."""
        return [round(100 * float(width[:-2]))
                for width in self.answers(preamble, pieces, "\\the\\wd0")]


def thousandths(length):
    return round(1000 * length)
