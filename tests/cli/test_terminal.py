"""No command lets a font or a file name put control or direction characters on the terminal."""
import json
import os
import subprocess
import unicodedata

import pytest

from support import fonts
from support.command import RECURVE

ODD = "é\x1b[31m\x07\r\x7f\x85\x9b\u061c\u200e\u200f\u2028\u202a\u202e\u2066\u2069z"


def output_of(*arguments):
    done = subprocess.run([RECURVE, *arguments], capture_output=True, timeout=60)
    text = (done.stdout + done.stderr).decode()
    assert text and done.returncode in (0, 1, 2)
    assert not [c for c in text.replace("\n", "").replace("\t", "")
                if unicodedata.category(c) in ("Cc", "Cf", "Zl", "Zp")]
    return done.stdout.decode()


@pytest.fixture(scope="module")
def font(tmp_path_factory):
    builder = fonts.variable()
    for record in builder.font["name"].names:
        record.string = record.toUnicode() + ODD
    builder.font["name"].removeNames(platformID=1)
    fonts.set_raw_table(builder.font, "\x1b[2J", b"data")
    name = ODD + os.fsdecode(b"\x9b\xff.ttf")
    return fonts.saved(builder, tmp_path_factory.mktemp("odd") / name)


@pytest.mark.parametrize("line", [
    "info FONT", "info FONT --json", "info FONT --instance ODD", "info ODD", "ODD",
    "convert FONT", "convert FONT --json --instance all -d FONT.d", "convert FONT --strict",
    "convert FONT --format svg -o -", "convert FONT --format afm -o -",
    "convert FONT --format pfa -o -", "diff FONT FONT", "diff FONT FONT --json",
    "render FONT --text ODD -o FONT.png",
    "sheet FONT -o FONT.none", "inspect FONT ODD -o FONT.svg",
    "blend FONT@1 FONT@2 --at 3 --text ODD -o FONT.svg", "fit FONT", "fit FONT --ODD"])
def test_every_command(font, line):
    output_of(*(word.replace("ODD", ODD).replace("FONT", str(font)) for word in line.split()))


def test_folders_with_odd_file_names(font, tmp_path):
    (tmp_path / font.name).write_bytes(font.read_bytes())
    assert "<U+001B>" in output_of("diff", tmp_path, tmp_path, "--full")


def test_a_table_of_points(tmp_path):
    (tmp_path / "points").write_text(f"run 2 {ODD.replace(chr(13), '')} of many\n0,0\n1,1\n")
    assert json.loads(output_of("fit", tmp_path / "points", "--json"))["notes"]


def test_json_keeps_the_text_by_escaping_it(font):
    assert json.loads(output_of("info", font, "--json"))["file"].endswith(ODD + "\ufffd\ufffd.ttf")
