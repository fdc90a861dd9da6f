"""A family joins a TeX tree whole, and never at the cost of someone's work."""
from support.command import fails, run
from support.fonts import saved
from support.tex import Tree, text_font


def contents(root):
    return {path.relative_to(root): path.read_bytes() for path in root.rglob("*") if path.is_file()}


def regular_and_bold(folder):
    return Tree(folder, text_font(), text_font(style="Bold", weight=700))


def test_a_later_run_replaces_its_own_family_and_nothing_else(tmp_path):
    tree = regular_and_bold(tmp_path)
    other = saved(text_font(family="Other"), tmp_path / "other.ttf")
    newer = saved(text_font(advances={"a": 555}), tmp_path / "newer.ttf")
    edited, added = tree.file("Sample-b-n-t1.tfm"), tree.file("Sample.sty").with_name("mine.sty")
    for path in (edited, added):
        path.write_text("mine")
    for font in (other, newer):
        run("tex", font, "-d", tree.root)
        run("tex", font, "-d", tmp_path / "fresh")
    assert contents(tree.root) == {**contents(tmp_path / "fresh"), **{
        path.relative_to(tree.root): b"mine" for path in (edited, added)}}


def test_a_changed_or_foreign_file_stops_the_run_until_it_is_forced(tmp_path):
    tree = regular_and_bold(tmp_path)
    tree.file("t1sample.fd").write_text("mine")
    before, command = contents(tree.root), ["tex", tree.fonts[0], "-d", tree.root]
    assert "tex/latex/Sample/t1sample.fd was changed since it was written" in fails(*command)
    assert contents(tree.root) == before
    tree.file(".recurve-checksums").unlink()
    assert "is there, and Recurve did not write it" in fails(*command)
    run(*command, "--force")
    assert "DeclareFontShape" in tree.file("t1sample.fd").read_text()


def test_a_blocked_file_leaves_the_tree_as_it_was(tmp_path):
    tree = Tree(tmp_path, text_font())
    tree.file("Sample-m-n.pfb").with_name("Sample-b-n.pfb").mkdir()
    before = contents(tree.root)
    bold = saved(text_font(style="Bold", weight=700), tmp_path / "bold.ttf")
    assert "Sample-b-n.pfb" in fails("tex", bold, "-d", tree.root, "--force")
    assert contents(tree.root) == before


def test_the_checksums_cannot_name_files_outside_the_familys_folders(tmp_path):
    tree = Tree(tmp_path, text_font())
    outside = [tmp_path / "empty", tree.root / "tex" / "empty"]
    for path in outside:
        path.touch()
    with tree.file(".recurve-checksums").open("a") as checksums:
        for name in ("../empty", "tex/empty", "tex/latex/Sample/../../empty"):
            checksums.write(f"00000000 00000000 {name}\nnonsense\n")
    run("tex", tree.fonts[0], "-d", tree.root)
    assert all(path.exists() for path in outside)
