"""What `recurve fit` says of the lines of a table, and the odd lines that it reads."""
import json

import pytest

from support.command import fails, run

POINTS = [[0, 0], [1, 2], [3, 1]]


def read(text, *options):
    """The points that were read, and the lines of notes."""
    done = run("fit", "-", "--json", "--method", "spline", "--degree", "1", *options,
               input=text.encode())
    report = json.loads(done.stdout)
    lines = [line.split(": ", 2)[2] for line in done.stderr.splitlines()]
    assert [line.split(": ", 1)[1] for line in lines] == report["notes"]
    segments = report["control_points"]
    return [segments[0][0]] + [segment[-1] for segment in segments], lines


@pytest.mark.parametrize("text, line, quoted", [
    ("id,x,y\n#1,0,0\na,0,0\nb,1,2\nc,3,1\n", 2, "#1,0,0"),
    ("id,x,y\na,0,0\n#one more,5,5\nb,1,2\nc,3,1\n", 3, "#one more,5,5"),
    ("0 0\n1 2\n3 1\n# 4 4\n", 4, "# 4 4"),
    ("10 mm,5 mm\n0,0\n1,2\n3,1\n", 1, "10 mm,5 mm"),
    ("x=4,y=4\n0,0\n1,2\n3,1\n", 1, "x=4,y=4"),
    ("7,7\nx,y\n0,0\n1,2\n3,1\n", 1, "7,7"),
    ("2024\nx,y\n0,0\n1,2\n3,1\n", 1, "2024")])
def test_a_row_that_is_passed_over_is_named(text, line, quoted):
    points, (note,) = read(text)
    assert points == POINTS and note.startswith(f"note: line {line}: '{quoted}' is passed over")


@pytest.mark.parametrize("text, options", [
    ("A wing\n# measured in 2024\nx (m2),y\n0,0\n1,2 # 5,5\n\n3,1\n", []),
    ("3\n0 0\n1 2\n3 1\n", []), ("3,\n0,0\n1,2\n3,1\n", []), ("Wing\n3\n0;0\n1;2\n3;1\n", []),
    ("3\nx,y\n0,0\n1,2\n3,1\n", []), ("x,y\n3\n0,0\n1,2\n3,1\n", []),
    ("id,x,y\na;b,0,0\nc,1,2\nd;e,3,1\n", []), ("x,y,id\n0,0,a;b\n1,2,c\n3,1,d\n", []),
    ("id;kind,x,y\na,0,0\nc,1,2\nd,3,1\n", []), ("id x y\na;b 0 0\nc 1 2\nd 3 1\n", []),
    ("id\tx\ty\na, b; c\t0\t0\nd\t1\t2\ne\t3\t1\n", []),
    ("a;b,0,0\nc,1,2\nd,3,1\n", ["--columns=-,x,y"]),
    ("id,x,y\nSummit,0,0\nTotality,1,2\nMeander,3,1\n", [])])
def test_counts_and_labels_are_read_without_a_note(text, options):
    assert read(text, *options) == (POINTS, [])


def test_a_wrong_count_is_an_error():
    message = fails("fit", "-", input=b"4\n0 0\n1 2\n3 1\n")
    assert "line 1: '4'" in message and "which is 3" in message


@pytest.mark.parametrize("label", ["Total", "TOTAL:", "Grand total", "Sum of all", "average"])
def test_a_row_of_totals_gets_a_warning(label):
    points, (note,) = read(f"id,x,y\na,0,0\nb,1,2\n{label},3,1\n")
    assert points == POINTS and note.startswith(f"warning: line 4: '{label}'")


def test_the_notes_have_a_limit():
    notes = read("#5,5\n" * 1003 + "0,0\n1,2\n")[1]
    assert len(notes) == 1001 and "3 more" in notes[-1]
