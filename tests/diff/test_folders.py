import json

from support.command import fails, run
from support.fonts import saved, truetype, variable


def test_folders_pair_as_convert_names_its_outputs(tmp_path):
    (tmp_path / "in" / "deep").mkdir(parents=True)
    saved(truetype(family="One"), tmp_path / "in" / "deep" / "one.ttf")
    saved(variable(), tmp_path / "in" / "varied.ttf")
    run("convert", "in", "-d", "out", "--instance", "all", cwd=tmp_path)
    run("convert", "in/deep/one.ttf", "-o", "out/deep/one.woff", cwd=tmp_path)
    report = json.loads(run("diff", "--full", "--json", "in", "out/", cwd=tmp_path).stdout)
    assert sorted(pair["first"]["file"] for pair in report["pairs"]) == (
        ["in/deep/one.ttf"] * 2 + ["in/varied.ttf"] * 4)

    saved(truetype(family="Two"), tmp_path / "in" / "two.ttf")
    saved(truetype(advances={"A": 9}), tmp_path / "out" / "deep" / "one.ttf")
    lines = run("diff", "in", "out", cwd=tmp_path, status=1).stdout.decode().splitlines()
    assert lines[0] == "in/deep/one.ttf against out/deep/one.ttf: different"
    assert lines[-1] == "in/two.ttf: no partner"

    (tmp_path / "out" / "two.otf").write_bytes(b"no font")
    done = run("diff", "in", "out", cwd=tmp_path, status=2)
    assert "out/two.otf" in done.stderr and b"Sample-Bold.otf: same" in done.stdout


def test_what_folders_cannot_do_is_refused(tmp_path):
    font = saved(truetype(), tmp_path / "a.ttf")
    (tmp_path / "empty").mkdir()
    assert "two fonts or two folders" in fails("diff", font, tmp_path)
    assert "picture" in fails("diff", tmp_path, tmp_path, "-o", tmp_path / "a.png")
    assert "no font files" in fails("diff", tmp_path, tmp_path / "empty")
