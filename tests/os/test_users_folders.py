"""A UFO replaces only an untouched output, of this release or of 1.0, unless it is forced."""
import os
import shutil
import time
import zlib

import pytest

from support import fonts
from support.command import fails, run

CHECKSUMS = ".recurve-checksums"
STYLE = "<key>styleName</key><string>"


def snapshot(folder):
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes()
            for path in folder.rglob("*")}


def add(name):
    def edit(ufo):
        (ufo / name).parent.mkdir(exist_ok=True)
        (ufo / name).write_text("work")
    return edit


def change(name, old, new):
    def edit(ufo):
        text = (ufo / name).read_text()
        assert old in text
        (ufo / name).write_text(text.replace(old, new, 1))
    return edit


def move_point_and_restore_time(ufo):
    before = (ufo / "glyphs/A_.glif").stat()
    change("glyphs/A_.glif", 'x="50"', 'x="51"')(ufo)
    os.utime(ufo / "glyphs/A_.glif", ns=(before.st_atime_ns, before.st_mtime_ns))


EDITS = [
    ("glyphs/A_.glif", change("glyphs/A_.glif", 'x="50"', 'x="51"')),
    ("glyphs/A_.glif", change("glyphs/A_.glif", ' smooth="yes"', "")),
    ("glyphs/A_.glif", move_point_and_restore_time),
    ("glyphs/contents.plist", change("glyphs/contents.plist", "<key>B<", "<key>C<")),
    ("fontinfo.plist", change("fontinfo.plist", "Sample", "Simple")),
    ("fontinfo.plist",
     change("fontinfo.plist", "\t<key>familyName</key><string>Sample</string>\n", "")),
    ("fontinfo.plist", change("fontinfo.plist", STYLE, STYLE + "My ")),
    ("kerning.plist", lambda ufo: (ufo / "kerning.plist").unlink()),
    ("glyphs/B_.glif", lambda ufo: (ufo / "glyphs/B_.glif").unlink()),
    ("features.fea", add("features.fea")),
    ("glyphs.sketch/A_.glif", add("glyphs.sketch/A_.glif")),
    ("data/notes.txt", add("data/notes.txt")),
    (".git", add(".git/HEAD")),
    ("images", lambda ufo: (ufo / "images").mkdir()),
    ("link", lambda ufo: (ufo / "link").symlink_to("lib.plist")),
]


@pytest.fixture
def source(tmp_path):
    builder = fonts.truetype()
    fonts.add_kern_table(builder, {("A", "B"): -30})
    return fonts.saved(builder, tmp_path / "a.ttf")


@pytest.fixture
def other_source(tmp_path):
    return fonts.saved(fonts.truetype({"Z": fonts.glyph(fonts.rectangle(0, 0, 9, 9))}),
                       tmp_path / "z.ttf")


def converted(source):
    run("convert", source, "--format", "ufo")
    return source.with_suffix(".ufo")


def as_first_release(source, style="Regular"):
    """Writes the UFO as 1.0 did: no checksums, fewer keys and smooth flags, its order, and a
    renaming at the end. The pauses stand for the time that a real font takes."""
    ufo = converted(source)
    change("fontinfo.plist", "\t<key>unitsPerEm</key><integer>1000</integer>\n", "")(ufo)
    change("glyphs/A_.glif", ' smooth="yes"', "")(ufo)
    change("fontinfo.plist", STYLE + "Regular", STYLE + style)(ufo)
    files, staged = snapshot(ufo), ufo.with_name("staged")
    shutil.rmtree(ufo)
    staged.mkdir(mode=0o755)
    for name in ["metainfo.plist", "layercontents.plist", "lib.plist", "fontinfo.plist",
                 "kerning.plist", "glyphs/_notdef.glif", "glyphs/A_.glif", "glyphs/B_.glif",
                 "glyphs/contents.plist"]:
        (staged / name).parent.mkdir(exist_ok=True)
        (staged / name).write_bytes(files[name])
    time.sleep(0.02)
    staged.rename(ufo)
    time.sleep(0.02)
    return ufo


@pytest.mark.parametrize("make", [converted, as_first_release])
def test_an_untouched_ufo_is_replaced_by_any_font(make, source, other_source):
    ufo = make(source)
    run("convert", other_source, "-o", ufo)
    assert snapshot(ufo) == snapshot(converted(other_source))


@pytest.mark.parametrize("make", [converted, as_first_release])
@pytest.mark.parametrize("name, edit", EDITS)
def test_a_touched_ufo_is_kept_unless_forced(make, name, edit, source):
    ufo = make(source)
    edit(ufo)
    before = snapshot(ufo)
    message = fails("convert", source, "-o", ufo, "-q")
    assert name in message and "--force" in message
    assert snapshot(ufo) == before
    run("convert", source, "-o", ufo, "--force")
    run("convert", source, "-o", ufo.with_name("fresh.ufo"))
    assert snapshot(ufo) == snapshot(ufo.with_name("fresh.ufo"))
    assert not list(ufo.parent.glob(".*"))


def test_a_copy_with_checksums_is_replaced(source, other_source, tmp_path):
    copy = shutil.copytree(converted(source), tmp_path / "copy.ufo", copy_function=shutil.copy)
    run("convert", other_source, "-o", copy)
    assert (copy / "glyphs/Z_.glif").exists()


def test_a_copy_without_checksums_is_replaced_only_by_its_like(source, other_source, tmp_path):
    copy = shutil.copytree(as_first_release(source), tmp_path / "copy.ufo")
    assert "no checksums" in fails("convert", other_source, "-o", copy)
    run("convert", source, "-o", copy)
    assert (copy / CHECKSUMS).exists()


def test_a_value_that_was_corrected_since_passes_if_the_dates_are_in_order(source, tmp_path):
    ufo = as_first_release(source, style="Medium")
    run("convert", source, "-o", shutil.copytree(ufo, tmp_path / "dated.ufo"))
    shuffled = shutil.copytree(ufo, tmp_path / "shuffled.ufo")
    os.utime(shuffled / "metainfo.plist")
    assert "fontinfo.plist" in fails("convert", source, "-o", shuffled)


def test_kerning_that_was_not_read_then_passes_if_the_dates_are_in_order(source):
    ufo = as_first_release(source)
    before = ufo.stat()
    (ufo / "kerning.plist").unlink()
    os.utime(ufo, ns=(before.st_atime_ns, before.st_mtime_ns))
    run("convert", source, "-o", shutil.copytree(ufo, ufo.with_name("copy.ufo")))
    assert (ufo.with_name("copy.ufo") / "kerning.plist").exists()


def test_a_copy_made_in_any_order_is_replaced(source):
    ufo = as_first_release(source)
    for second, name in enumerate(["metainfo.plist", "glyphs/contents.plist", "fontinfo.plist",
                                   "glyphs/A_.glif", "glyphs/B_.glif"]):
        os.utime(ufo / name, (0, time.time() + second))
    run("convert", source, "-o", ufo)
    assert (ufo / CHECKSUMS).exists()


def test_another_programs_ufo_is_kept(source):
    ufo = as_first_release(source)
    change("metainfo.plist", "recurve", "org.example.editor")(ufo)
    assert "another program" in fails("convert", source, "-o", ufo)


def test_force_spares_a_folder_of_other_things(source, tmp_path):
    add("letters/dear")(tmp_path)
    assert "other files" in fails("convert", source, "--format", "ufo", "-o", tmp_path / "letters",
                                  "--force")
    assert snapshot(tmp_path / "letters") == {"dear": b"work"}


def test_a_batch_goes_on_past_a_touched_ufo(source, other_source, tmp_path):
    add("features.fea")(converted(source))
    run("convert", source, other_source, "--format", "ufo", "-d", tmp_path, status=2)
    assert (tmp_path / "a.ufo/features.fea").exists() and (tmp_path / "z.ufo").exists()


def test_the_checksums_are_those_of_the_files(source):
    files = snapshot(converted(source))
    listed = files.pop(CHECKSUMS).decode().splitlines()[1:]
    assert listed == [f"{zlib.crc32(data):08x} {len(data):08x} {name}"
                      for name, data in sorted(files.items()) if data]
