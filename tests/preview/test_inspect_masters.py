from support import figures, fonts
from support.command import fails, run
from support.fonts import glyph, rectangle, saved
from support.variable import HEAVY, LIGHT, MEDIUM, NARROW, tuple_of, varied


def test_each_master_shows_the_same_numbered_points(tmp_path):
    tuples = [tuple_of(region, [(10, 0)] * 4)
              for region in ({**HEAVY, **NARROW}, NARROW, HEAVY, MEDIUM, LIGHT)]
    source = varied({"A": glyph(rectangle(100, 0, 200, 700))}, {"A": tuples})
    font = saved(source, tmp_path / "a.ttf")
    run("inspect", font, "A", "--variable", "-o", tmp_path / "masters.svg")
    labels = figures.labels(tmp_path / "masters.svg")
    assert [label for label in labels if label == "default" or "=" in label] == [
        "default", "wght=100", "wght=650", "wght=900", "wdth=50", "wght=900,wdth=50"]
    assert [label for label in labels if label.isdigit()] == list("0123") * 6
    assert any(label.startswith("0 cubics and 4 lines in 6 masters") for label in labels)


def test_a_static_font_or_a_position_is_refused(tmp_path):
    request = "A", "--variable", "-o", tmp_path / "masters.png"
    assert "not variable" in fails("inspect", saved(fonts.truetype(), tmp_path / "a.ttf"), *request)
    assert "every master" in fails("inspect", saved(fonts.variable(), tmp_path / "b.ttf"), *request,
                                   "--instance", "Bold")
