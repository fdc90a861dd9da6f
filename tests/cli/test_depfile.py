"""`recurve convert --depfile`, as Make and Ninja read it."""
import os
import subprocess
import time

import pytest

from support import fonts
from support.command import RECURVE, fails, run

ENCODING = "/Test [ /B /A " + "/.notdef " * 254 + "] def\n"
# Neither build file names an input, so each learns them from the depfile alone.
BUILD_FILES = {
    "make": ("Makefile", "{output}:\n\t@sh step.sh\n-include out.d\n"),
    "ninja": ("build.ninja",
              "rule step\n  command = sh step.sh\n  depfile = out.d\nbuild {output}: step\n"),
}


class Project:
    def __init__(self, tool, folder, output, *arguments):
        self.tool, self.folder = tool, folder
        name, text = BUILD_FILES[tool]
        escape = {"make": "\\ ", "ninja": "$ "}[tool]
        (folder / name).write_text(text.format(output=output.replace(" ", escape)))
        words = " ".join(f"'{word}'" for word in (RECURVE, "convert", *arguments, "-o", output))
        (folder / "step.sh").write_text(f"{words} -q --depfile out.d && touch ran\n")

    def builds(self):
        (self.folder / "ran").unlink(missing_ok=True)
        subprocess.run([self.tool], cwd=self.folder, check=True,
                       env={**os.environ, "MAKEFLAGS": ""})
        return (self.folder / "ran").exists()

    def follows(self, name):
        """Whether the step is at rest, and runs when this file is newer than its output."""
        path, at_rest = self.folder / name, not self.builds()
        os.utime(path, (time.time() + 100,) * 2)
        ran = self.builds()
        os.utime(path, (1000, 1000))
        return at_rest and ran


@pytest.fixture
def folder(tmp_path):
    run("convert", fonts.saved(fonts.truetype(), tmp_path / "a.ttf"), "--format", "pfb")
    (tmp_path / "codes.enc").write_text(ENCODING)
    for name in "one.txt", "two.txt":
        (tmp_path / name).write_text("AB")
    return tmp_path


@pytest.mark.parametrize("tool", BUILD_FILES)
def test_each_file_that_was_read_starts_the_step_again(folder, tool):
    project = Project(tool, folder, "new font.cff", "a.pfb", "--encoding", "codes.enc",
                      "--text-file", "one.txt", "--text-file", "two.txt")
    assert project.builds()
    for name in "a.pfb", "a.afm", "codes.enc", "one.txt", "two.txt":
        assert project.follows(name), name
    assert not project.follows("a.ttf")
    (folder / "a.afm").unlink()
    assert project.builds() and not project.builds()


@pytest.mark.parametrize("tool", BUILD_FILES)
def test_awkward_names_are_escaped(folder, tool):
    names = ["a b.txt", "#1.txt", "$x.txt", "c:d.txt", "50%.txt", "e[wght,opsz].txt", "f (2).txt",
             "g\\h.txt", "é.txt"]
    for name in names:
        (folder / name).write_text("A")
    project = Project(tool, folder, "b.otf", "a.ttf", *(f"--text-file={name}" for name in names))
    assert project.builds()
    assert [name for name in names if not project.follows(name)] == []


def rules(folder, *arguments, **options):
    lines = run("convert", *arguments, "--depfile", "-", cwd=folder, **options).stdout.decode()
    return [line for line in lines.splitlines() if not line.endswith(":")]


def test_only_files_that_were_read_are_listed(folder):
    (folder / "a.PFM").write_bytes(b"")
    assert rules(folder, "a.pfb", "--encoding", "codes.enc") == ["a.otf: a.pfb a.afm"]
    (folder / "a.afm").unlink()
    assert rules(folder, "a.pfb", "-o", "5%.cff", "--encoding", "T1") == ["5\\%.cff: a.pfb a.PFM"]
    assert rules(folder, "a.ttf", "--text-file", "-", input=b"A") == ["a.otf: a.ttf"]


def test_each_output_of_a_batch_has_its_rule(folder):
    fonts.saved(fonts.variable(), folder / "v.ttf")
    found = rules(folder, "a.pfb", "v.ttf", "--instance", "all", "-d", "out")
    assert len(found) == 5 and found[0] == "out/a.otf: a.pfb a.afm"
    assert found[2] == "out/Sample-Bold.otf: v.ttf"


@pytest.mark.parametrize("name", ["a.pfb", "a.afm", "codes.enc", "one.txt", "link", "./b.pfa",
                                  "b.afm"])
def test_it_replaces_no_input_and_no_output(folder, name):
    (folder / "link").symlink_to("a.pfb")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert "depfile" in fails("convert", "a.pfb", "-o", "b.pfa", "--encoding", "codes.enc",
                              "--text-file", "one.txt", "--depfile", name, cwd=folder)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize("option", ["-o", "--depfile"])
def test_a_pfm_and_an_encoding_are_inputs(folder, option):
    (folder / "a.afm").rename(folder / "a.pfm")
    for name in "a.pfm", "codes.enc":
        assert "overwrite an input" in fails("convert", "a.pfb", "--format", "cff", "--encoding",
                                             "codes.enc", option, name, cwd=folder)


@pytest.mark.parametrize("name", ["a;b.otf", "a=b.otf", "a\nb.otf", "~a.otf", "a\\ b.otf", "a(b)"])
def test_a_name_that_make_cannot_hold_is_refused_before_any_work(folder, name):
    assert "cannot hold" in fails("convert", "a.ttf", "-o", name, "--depfile", "d", cwd=folder)
    assert not (folder / name).exists()


def test_it_replaces_no_output_in_a_new_folder(folder):
    assert "depfile" in fails("convert", "-q", "a.ttf", "-d", "new", "--depfile", "./new/a.otf",
                              cwd=folder)
    assert (folder / "new" / "a.otf").read_bytes().startswith(b"OTTO")


def test_a_failure_leaves_the_old_depfile(folder):
    (folder / "d").write_text("old")
    run("convert", "a.ttf", "missing.ttf", "--depfile", "d", cwd=folder, status=2)
    assert (folder / "d").read_text() == "old"
    assert "files" in fails("convert", "a.ttf", "-o", "-", "--depfile", "d", cwd=folder)
    assert "share" in fails("convert", "a.ttf", "--json", "--depfile", "-", cwd=folder)
