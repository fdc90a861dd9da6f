"""The source tree keeps the order that the architecture page gives it."""
import collections
import graphlib
import re

from support.command import ROOT

SOURCE = ROOT / "src"
FILES = sorted(path.relative_to(SOURCE) for path in SOURCE.rglob("*.[ch]"))
FOLDERS = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs/architecture.md").read_text(), re.M)


def includes(file):
    names = re.findall(r'^#include "(.+)"', (SOURCE / file).read_text(), re.M)
    assert all((SOURCE / name).is_file() for name in names), f"{file} must name paths from src/"
    return [type(file)(name) for name in names]


def test_the_page_lists_every_folder():
    assert sorted(FOLDERS) == sorted(path.name for path in SOURCE.iterdir() if path.is_dir())


def test_a_folder_includes_only_those_above_it():
    assert [f"{file} includes {header}" for file in FILES for header in includes(file)
            if FOLDERS.index(header.parts[0]) > FOLDERS.index(file.parts[0])] == []


def test_the_command_and_the_python_package_include_only_the_public_api():
    assert [f"{file} includes {header}" for file in FILES if file.parts[0] in ("cli", "python")
            for header in includes(file) if header.parts[0] != file.parts[0]
            and (file.parts[0], str(header.parent)) != ("cli", "os/process")] == []


def test_files_form_no_circle():
    """A file depends on the headers that it includes, and on the files whose functions it calls."""
    texts = {file: re.sub(r"/\*.*?\*/", "", (SOURCE / file).read_text(), flags=re.S)
             for file in FILES}
    definition = re.compile(
        r"^(?!static|typedef)\w[^;(){}=]*?\b((?:rcv|cli)_\w+)\([^;{}]*\) \{", re.M)
    homes = {name: file for file in FILES for name in definition.findall(texts[file])}
    assert len(homes) > 300
    needs = collections.defaultdict(set)
    for file in FILES:
        used = re.findall(r"\w+", texts[file]) if file.suffix == ".c" else []
        others = includes(file) + [homes[name] for name in used if name in homes]
        unit = file.with_suffix("")
        needs[unit] |= {other.with_suffix("") for other in others} - {unit}
    graphlib.TopologicalSorter(needs).prepare()


def test_no_folder_is_crowded():
    sizes = collections.Counter(file.parent for file in FILES)
    assert [str(folder) for folder, size in sizes.items() if size > 30] == []


def test_the_tests_mirror_the_source():
    tested = {path.parts[len(ROOT.parts) + 1] for path in ROOT.glob("tests/*/**/test_*")}
    assert tested - {"project", "packaging"} <= set(FOLDERS)
