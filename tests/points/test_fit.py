import json
import math
import random

import pytest
from fontTools.misc.bezierTools import cubicPointAtT
from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path
from support import figures
from support.command import fails, run

TEXTBOOK = "-1,0\n0,1\n0,-1\n1,0\n"
ARCH = "t,x,y\n-1,-1,1\n0,0,2\n1,1,-1\n"
DIAMOND = "1 0\n0 1\n-1 0\n0 -1\n"


def table(points):
    return "".join(" ".join(map(repr, point)) + "\n" for point in points)


def report(text, *options):
    return json.loads(run("fit", "-", "--json", *options, input=text.encode()).stdout)


def path_of(text, *options):
    pen = RecordingPen()
    parse_path(run("fit", "-", *options, input=text.encode()).stdout.decode(), pen)
    return pen.value


def flattened(path, steps):
    points = [path[0][1][0]]
    for operator, arguments in path[1:]:
        assert operator in ("curveTo", "closePath", "endPath")
        if arguments:
            start = points[-1]
            points += [cubicPointAtT(start, *arguments, i / steps) for i in range(1, steps + 1)]
    return points


def near(points, tolerance=1e-13):
    return [pytest.approx(list(point), abs=tolerance) for point in points]


def test_textbook_interpolation():
    found = report(TEXTBOOK, "--method", "interpolate", "--parameters", "uniform", "--at", "0.5,1")
    assert found["control_points"] == [near([(-1, 0), (7 / 6, 4.5), (-7 / 6, -4.5), (1, 0)])]
    assert found["at"] == near([(0, 0), (1, 0)])
    assert found["segments"] == 1 and found["max_error"] < 1e-14


def test_textbook_spline_by_its_t_column():
    assert report(ARCH, "--method", "spline", "--at", "-0.5")["at"] == near([(-0.5, 1.875)])
    printed = run("fit", "-", "--method", "spline", "--at=-0.5", input=ARCH.encode()).stdout
    assert printed.decode().splitlines()[1:] == ["-0.5 1.875"]


@pytest.mark.parametrize("spacing, middle", [("chord", 0.2), ("uniform", 0.5),
                                             ("centripetal", 1 / 3)])
def test_parameters_replace_a_t_column(spacing, middle):
    found = report("t,x,y\n0,0,0\n1,1,0\n9,1,4\n", "--method", "spline", "--degree", 1,
                   "--parameters", spacing, "--at", middle)
    assert found["at"] == near([(1, 0)])


@pytest.mark.parametrize("options", [
    ["spline", "--degree", 2], ["spline", "--degree", 2, "--start-slope", "1,0"],
    ["spline", "--ends", "clamped"], ["spline", "--ends", "not-a-knot"],
    ["spline", "--ends", "clamped", "--start-slope", "1,0", "--end-slope", "1,8"],
    ["interpolate"], ["least-squares", "--degree", 2]])
def test_a_parabola_is_reproduced(options):
    text = "t x y\n" + table((t, t, t * t) for t in (0, 0.5, 2, 3, 4))
    assert report(text, "--method", *options, "--at", 2.5)["at"] == near([(2.5, 6.25)])


def test_given_slopes_count():
    found = report("0 0\n3 0\n", "--method", "spline", "--ends", "clamped", "--start-slope", "0,3",
                   "--end-slope", "0,-6")
    assert found["control_points"] == [[[0, 0], [0, 1], [3, 2], [3, 0]]]


@pytest.mark.parametrize("header", ["", "x,y,dx,dy\n"])
def test_hermite(header):
    found = report(header + "0,0,0,3\n3,0,0,-6\n", "--method", "hermite")
    assert found["control_points"] == [[[0, 0], [0, 1], [3, 2], [3, 0]]]


@pytest.mark.parametrize("text", [DIAMOND, DIAMOND + "1 0\n", DIAMOND + "1 -2.4e-16\n"])
@pytest.mark.parametrize("options", [["--ends", "periodic"], ["--closed"]])
def test_periodic(text, options):
    found = report(text, "--method", "spline", *options, "--at", "0.125,1.125")
    assert found["segments"] == 4 and found["at"] == near([(0.6875, 0.6875)] * 2)


def test_least_squares_line():
    found = report(ARCH, "--method", "least-squares", "--degree", 1)
    assert found["control_points"] == [near([(-1, 5 / 3), (1, -1 / 3)])]
    assert found["max_error"] == pytest.approx(4 / 3)


def test_a_high_degree_is_printed_as_close_cubics():
    text = "t x y\n" + table((i / 7, i / 7, (i / 7) ** 7) for i in range(8))
    points = flattened(path_of(text, "--method", "interpolate"), 5)
    assert points[-1] == (1, 1) and max(abs(y - x ** 7) for x, y in points) < 1e-6


@pytest.mark.parametrize("radius", [0.002, 500])
def test_the_printed_outline_holds_the_default_tolerance(radius):
    angles = [i * math.tau / 90 for i in range(90)]
    points = [(radius * math.cos(a), radius * math.sin(a) / 2) for a in angles]
    path = path_of(table(points), "--closed")
    assert path[-1][0] == "closePath" and len(path) <= 6
    curve = flattened(path, 4000)
    assert max(min(math.dist(p, q) for q in curve) for p in points) <= radius * 0.002 * 1.02


@pytest.mark.parametrize("method", ["outline", "interpolate"])
def test_small_points_keep_their_digits(method):
    assert path_of("0,0\n1.25e-10,3e-10\n", "--method", method)[1][1] == ((1.25e-10, 3e-10),)
    found = report("0,0\n1e-20,3e-20\n", "--method", method)
    assert found["control_points"] == [[[0, 0], [1e-20, 3e-20]]]


def test_numbers_come_back_exactly():
    chance = random.Random(1)
    points = [[chance.uniform(-1, 1) * 10 ** chance.randint(-6, 17), round(chance.random(), i % 17)]
              for i in range(3000)]
    found = report(table(points), "--method", "spline", "--degree", 1, "--parameters", "uniform")
    assert [[float(v) for v in line[0]] for line in found["control_points"]] == points[:-1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_spreadsheet_export(tmp_path, encoding):
    saved = tmp_path / "points.csv"
    saved.write_bytes("Flügel\r\nx;y\r\n0;0\r\n;\r\n1,5;2,25\r\n".encode(encoding))
    assert run("fit", saved).stdout == b"M0 0L1.5 2.25\n"


def test_pictures(tmp_path):
    for name in ("fit.svg", "fit.png"):
        done = run("fit", "-", "--method", "spline", "-o", tmp_path / name, input=ARCH.encode())
        assert done.stdout.startswith(b"M-1 1C")
    assert figures.labels(tmp_path / "fit.svg") == ["3 points", "2 segments", "largest error 0"]
    figures.assert_same_picture(tmp_path / "fit.svg", tmp_path / "fit.png")


def test_the_table_is_never_overwritten(tmp_path):
    saved = tmp_path / "points.svg"
    saved.write_text(TEXTBOOK)
    fails("fit", saved, "-o", saved)
    assert saved.read_text() == TEXTBOOK


@pytest.mark.parametrize("text, options, words", [
    ("1,2\n", [], "too few points"),
    ("1,2\n1,2\n", [], "too few distinct"),
    ("1,2\n3,4\n", ["--closed"], "too few distinct"),
    ("1,2\n3,inf\n", [], "line 2"),
    ("1,2\n3,1e200\n", [], "limit"),
    (TEXTBOOK, ["-t", "1e-30"], "limit"),
    ("x,y\n1,2\n\n1,2\n3,4\n", ["--method", "spline"], "line 4"),
    ("t,x,y\n0,1,2\n0,3,4\n", ["--method", "interpolate"], "line 3: t is a repeated"),
    ("t,x,y\n1,1,2\n0,3,4\n", ["--method", "spline"], "line 3: t falls"),
    (table((i, i % 3) for i in range(32)), ["--method", "interpolate"], "limit of 30"),
    (TEXTBOOK, ["--method", "least-squares", "--degree", 4], "too few points"),
    (TEXTBOOK, ["--method", "least-squares", "--closed"], "cannot be closed"),
    (TEXTBOOK, ["--method", "spline", "--degree", 4], "1, 2 or 3"),
    (TEXTBOOK, ["--method", "spline", "--degree", 2, "--ends", "periodic"], "degree 3"),
    (TEXTBOOK, ["--method", "hermite"], "tangent"),
    ("0,0\n1e-20,1e-20\n", [], "17 decimal places"),
    ("0,0\n1e-20,1e-20\n", ["--method", "spline"], "17 decimal places"),
    (TEXTBOOK, ["--degree", 2], "--degree needs"),
    (TEXTBOOK, ["--at", "2"], "from 0 to 1"),
    (TEXTBOOK, ["--at", "0,"], "expected numbers"),
    (TEXTBOOK, ["--columns", "x,w"], "must name x and y"),
])
def test_refusals(text, options, words):
    assert words in fails("fit", "-", *options, input=text.encode())


def test_a_long_scribble_is_drawn(tmp_path):
    chance = random.Random(2)
    points = [(i / 30 + chance.random(), chance.random()) for i in range(30000)]
    done = run("fit", "-", "--method", "spline", "-o", tmp_path / "fit.png",
               input=table(points).encode())
    assert "control polygon is left out" in done.stderr
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")
