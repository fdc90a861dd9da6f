import json
import struct
from xml.etree import ElementTree

import pytest
from fontTools.ttLib import TTCollection
from PIL import Image

from support.command import FONTS, fails, run
from support.figures import labels
from support.fonts import ON, circle, glyph, rectangle, saved, truetype, variable

BAR = rectangle(100, 0, 200, 700)
INTER = FONTS / "Inter-roman.var.ttf"


@pytest.fixture
def pair(tmp_path):
    def save(first, second):
        return saved(first, tmp_path / "first.ttf"), saved(second, tmp_path / "second.ttf")
    return save


def shape(*contours, **options):
    return truetype({"A": glyph(*contours)}, **options)


def report(*arguments, status):
    return json.loads(run("diff", *arguments, "--json", status=status).stdout)


def test_a_font_equals_itself():
    done = run("diff", INTER, INTER)
    assert done.stdout == b""
    assert done.stderr.startswith("no difference in 2548 glyphs; largest distance 0.000")


def test_a_moved_corner_is_measured_and_placed(pair):
    fonts = pair(shape(BAR), shape([*BAR[:2], (203, 704, ON), BAR[3]]))
    found = report(*fonts, status=1)
    worst = found["glyphs"][0]
    assert (worst["name"], worst["distance"], worst["outline_differs"]) == ("A", 5, True)
    assert (worst["first"]["place"], worst["second"]["place"]) == ([200, 700], [203, 704])
    assert (found["largest_distance"], found["glyphs_differing"], found["paired"]) == (5, 1, 2)
    assert run("diff", *fonts, status=1).stdout == b"A  distance 5.000 at (200, 700)\n"
    run("diff", *fonts, "-t", 5)
    done = run("diff", *fonts, "-t", 4.99, "-q", status=1)
    assert (done.stdout, done.stderr) == (b"", "")


def test_lengths_are_in_the_first_fonts_units(pair):
    small, large = pair(shape(BAR), shape(rectangle(200, 0, 406, 1400), em=2000))
    assert report(small, large, status=1)["largest_distance"] == 3
    found = report(large, small, status=1)
    assert (found["largest_distance"], found["tolerance"]) == (6, 2)
    assert found["advances_differing"] == 0


def test_the_default_tolerance_allows_a_unit_of_the_coarser_font(pair):
    fonts = pair(shape(BAR), shape(rectangle(25, 0, 51, 175), em=250))
    assert report(*fonts, status=0)["tolerance"] == 4
    run("diff", *fonts, "-t", 1, status=1)


def test_buried_edges_and_direction_are_no_difference(pair):
    halves = rectangle(100, 0, 200, 400)[::-1], rectangle(100, 300, 200, 700)[::-1]
    assert report(*pair(shape(BAR), shape(*halves)), status=0)["largest_distance"] == 0


def test_a_counter_that_fills_in_is_a_difference(pair):
    ring = shape(circle(), circle(radius=100)[::-1])
    worst = report(*pair(ring, shape(circle(), circle(radius=100))), status=1)["glyphs"][0]
    assert worst["fill_differs"] and worst["distance"] == pytest.approx(150, abs=1)
    assert abs(complex(*worst["fill_place"]) - (300 + 300j)) < 100


def test_a_blank_glyph_has_no_distance_to_give(pair):
    fonts = pair(shape(BAR), shape())
    worst = report(*fonts, status=1)["glyphs"][0]
    assert worst["distance"] is None and worst["outline_differs"]
    assert run("diff", *fonts, status=1).stdout == b"A  blank in one font\n"


def test_a_hairline_of_ink_counts(pair):
    rule = rectangle(500, 0, 501, 700)
    assert report(*pair(shape(BAR, rule), shape(BAR)), status=1)["largest_distance"] == 301
    moved = rectangle(600, 0, 601, 700)
    assert report(*pair(shape(rule), shape(moved)), status=1)["largest_distance"] == 100


def test_small_differences_are_given_enough_digits(pair, tmp_path):
    wider = shape(rectangle(0, 0, 4097, 4096), em=16384, advances={"A": 9831})
    fonts = pair(shape(rectangle(0, 0, 250, 250)), wider)
    done = run("diff", *fonts, "-t", 0.005, "-o", tmp_path / "d.svg", status=1)
    assert b"distance 0.06104 at" in done.stdout and "largest distance 0.06104" in done.stderr
    assert "distance 0.06104  ·  advance 600 against 600.03662" in labels(tmp_path / "d.svg")


def test_advances_are_held_to_the_tolerance(pair):
    run("diff", *pair(shape(BAR), shape(BAR, advances={"A": 601})))
    done = run("diff", *pair(shape(BAR), shape(BAR, advances={"A": 602})), status=1)
    assert done.stdout == b"A  distance 0.000, advance 600 against 602\n"


def bars(*names, **options):
    """Each glyph's width is told by the last letter of its name."""
    return truetype({name: glyph(rectangle(0, 0, 10 * ord(name[-1]), 500)) for name in names},
                    **options)


def pairings(found):
    return {entry["name"]: entry["paired_by"] for entry in found["glyphs"]}


def test_names_pair_glyphs_in_any_order(pair):
    found = report(*pair(bars("a", "b"), bars("b", "a")), status=0)
    assert set(pairings(found).values()) == {"name"}


def test_code_points_and_then_ids_pair_what_names_cannot(pair):
    named = bars("first_a", "second_b", "third_c", characters={0x3B1: "first_a", 0x3B2: "second_b"})
    bare = bars("b", "a", "c", characters={0x3B1: "a", 0x3B2: "b"}, keep_names=False)
    assert pairings(report(*pair(named, bare), status=0)) == {
        ".notdef": "name", "first_a": "code_point", "second_b": "code_point", "third_c": "id"}


def test_glyphs_that_type1_renames_are_still_paired(tmp_path):
    source = saved(bars("f", "i", "f_i", characters={0x66: "f", 0x69: "i"}), tmp_path / "f.ttf")
    run("convert", source, "-o", tmp_path / "f.pfb")
    found = report(source, tmp_path / "f.pfb", status=0)
    assert {entry["name"]: entry["second"]["name"] for entry in found["glyphs"]}["f_i"] == "fi"


def test_missing_glyphs_are_listed_from_both_sides(pair):
    fonts = pair(bars("a", "b", "c", characters={}), bars("a", "d", characters={}))
    found = report(*fonts, status=1)
    assert (found["only_in_first"], found["only_in_second"], found["paired"]) == (2, 1, 2)
    assert [(entry["name"], entry["first"] is None) for entry in found["glyphs"][:3]] == [
        ("b", False), ("c", False), ("d", True)]
    assert run("diff", *fonts, "--worst", 1, status=1).stdout.decode().splitlines() == [
        "only in the first font: b and 1 more", "only in the second font: d"]


def test_the_worst_come_first(pair):
    def font(**growth):
        return truetype({name: glyph(rectangle(0, 0, 100 + more, 500))
                         for name, more in growth.items()})
    fonts = pair(font(a=0, b=0, c=0, d=0), font(a=7, b=1, c=30, d=12))
    lines = run("diff", *fonts, status=1).stdout.decode().splitlines()
    assert [line.split()[:3:2] for line in lines] == [["c", "30.000"], ["d", "12.000"],
                                                      ["a", "7.000"]]


def test_an_instance_is_chosen_in_the_font_that_has_one(pair):
    heavy = truetype({"A": glyph(circle()), "B": glyph(rectangle(100, 0, 301, 700))},
                     advances={"B": 701})
    varied, plain = pair(variable(), heavy)
    run("diff", varied, plain, status=1)
    run("diff", varied, plain, "--variations", "wght=900")
    run("diff", plain, "-", "--variations", "wght=900", input=varied.read_bytes())
    assert "second.ttf" in fails("diff", plain, plain, "--variations", "wght=900")


def test_a_face_is_chosen_in_the_collection(tmp_path):
    collection = TTCollection()
    collection.fonts = [shape(circle()).font, shape(BAR).font]
    both, plain = saved(collection, tmp_path / "both.ttc"), saved(shape(BAR), tmp_path / "bar.ttf")
    run("diff", plain, both, status=1)
    run("diff", plain, both, "--face-index", 1)


@pytest.mark.parametrize("extension", ["otf", "cff", "woff", "woff2", "pfb", "pfa"])
@pytest.mark.parametrize("name", ["Inter-roman.var.ttf", "c0648bt_.pfb"])
def test_a_font_agrees_with_its_conversion(tmp_path, name, extension):
    converted = tmp_path / f"converted.{extension}"
    run("convert", FONTS / name, "-o", converted)
    found = report(FONTS / name, converted, status=0)
    assert found["paired"] == found["first"]["glyph_count"]


def test_a_loose_conversion_is_caught_whatever_the_threads(tmp_path):
    source, converted = FONTS / "NotoNaskhArabic-Regular.ttf", tmp_path / "loose.otf"
    run("convert", source, "-o", converted, "-t", 4)
    run("diff", converted, source, "-t", 4)
    alone, shared = (report(source, converted, "-j", jobs, status=1) for jobs in (1, 5))
    assert alone == shared and 2 < alone["largest_distance"] <= 4.001


def test_the_picture_marks_the_place(pair, tmp_path):
    def mark_height(moved):
        run("diff", *pair(shape(BAR), shape(moved)), "-o", tmp_path / "diff.png", status=1)
        picture = Image.open(tmp_path / "diff.png").convert("RGB")
        glyph_area = picture.crop((0, 210, 330, picture.height))
        rows = [i // glyph_area.width for i, pixel in enumerate(glyph_area.getdata())
                if pixel == (204, 24, 92)]
        return sum(rows) / len(rows)
    top = mark_height([*BAR[:2], (203, 704, ON), BAR[3]])
    bottom = mark_height([*BAR[:3], (203, -4, ON)])
    assert top < 50 and bottom > 230


def test_pictures_of_every_kind_of_difference(pair, tmp_path):
    fonts = pair(truetype({"a": glyph(BAR), "b": glyph(BAR), "c": glyph()}, characters={}),
                 truetype({"a": glyph(), "b": glyph(circle()), "d": glyph(BAR)}, characters={}))
    run("diff", *fonts, "-o", tmp_path / "diff.svg", status=1)
    assert ElementTree.parse(tmp_path / "diff.svg").getroot().tag.endswith("svg")
    heights = [struct.unpack(">I", run("diff", fonts[0], other, "-o", "-", status=status)
                             .stdout[20:24])[0] for other, status in zip(fonts, (0, 1))]
    assert heights[0] < 200 < 800 < heights[1]


def test_errors_name_the_file_and_write_nothing(pair, tmp_path):
    first, second = pair(shape(BAR), shape(BAR))
    picture = tmp_path / "diff.png"
    assert "absent.ttf" in fails("diff", first, tmp_path / "absent.ttf", "-o", picture)
    assert "standard input" in fails("diff", "-", "-")
    assert "standard output" in fails("diff", first, second, "-o", "-", "--json")
    assert "overwrite" in fails("diff", first, second, "-o", second)
    assert ".png" in fails("diff", first, second, "-o", tmp_path / "diff.gif")
    assert "tolerance" in fails("diff", first, second, "-t", "1e300")
    second.write_bytes(first.read_bytes()[:400])
    assert "second.ttf" in fails("diff", first, second, "-o", picture)
    assert not picture.exists()
