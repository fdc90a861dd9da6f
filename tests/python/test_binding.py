"""The package has a counterpart for every field and value that the C headers declare."""
import dataclasses
import inspect
import re
import subprocess
import sys
import typing

import pytest

import recurve
from recurve import _diff, _options, _output, _pens, _proof
from support.command import ROOT, run

HEADERS = re.sub(r"/\*.*?\*/", "", "".join(
    path.read_text() for path in (ROOT / "include/recurve").glob("*.h")), flags=re.S)

# What only C needs: the struct's size, a callback's context and the lengths of lists.
PLUMBING = {"size", "progress_context", "coordinate_count", "waterfall_count"}

OPTIONS = {
    "rcv_convert_options": recurve.convert,
    "rcv_diff_options": recurve.diff,
    "rcv_diff_picture_options": recurve.Diff.draw,
    "rcv_font_options": recurve.Font,
    "rcv_proof_options": recurve.proof,
    "rcv_refit_options": recurve.refit_compatible,
    "rcv_render_options": recurve.render,
    "rcv_save_options": recurve.Output.save,
    "rcv_tailor_options": recurve.convert,
}
# Python reaches these jobs through the command.
UNBOUND = {f"rcv_{job}_options"
           for job in ("blend", "curve_fit", "inspect", "point_table", "sheet", "spline", "tex")}
RESULTS = {
    "rcv_convert_report": recurve.ConvertReport,
    "rcv_diff_report": recurve.DiffReport,
    "rcv_finding": recurve.Finding,
    "rcv_glyph_diff": recurve.GlyphDiff,
    "rcv_note": recurve.Note,
    "rcv_output_part": recurve.Part,
    "rcv_position_diff": recurve.PositionDiff,
}
CHOICES = {
    "rcv_fit": _options.Fit,
    "rcv_format": _options.Format,
    "rcv_overlap_result": _pens.OverlapResult,
    "rcv_pairing": _diff.Pairing,
    "rcv_paper": _proof.Paper,
    "rcv_part_role": _output.PartRole,
    "rcv_picture_format": _options.PictureFormat,
    "rcv_text_align": _options.Align,
}


def body(name):
    return re.search(r"\{([^{}]*)\} %s;" % name, HEADERS).group(1)


def fields(struct):
    names = re.findall(r"(\w+)(?:\[\d+\])?[,;]", body(struct))
    return {name for name in names if not name.startswith("reserved")} - PLUMBING


def test_every_struct_of_options_is_accounted_for():
    assert set(re.findall(r"\} (rcv_\w+_options);", HEADERS)) == set(OPTIONS) | UNBOUND


@pytest.mark.parametrize("struct", OPTIONS)
def test_every_option_has_a_keyword(struct):
    """The extension module in turn refuses a keyword that its table lacks, at every call."""
    set_by_the_job = {"allow_bitmaps"}
    assert fields(struct) - set(inspect.signature(OPTIONS[struct]).parameters) <= set_by_the_job


@pytest.mark.parametrize("struct", RESULTS)
def test_every_field_of_a_result_has_an_attribute(struct):
    attributes = {field.name for field in dataclasses.fields(RESULTS[struct])}
    assert fields(struct) == attributes - {"names"}


@pytest.mark.parametrize("enum", CHOICES)
def test_every_value_of_an_enum_has_a_name(enum):
    values, names = re.findall(r"(RCV_\w+) =", body(enum)), typing.get_args(CHOICES[enum])
    assert len(values) == len(names)
    assert all(value.endswith("_" + name.upper()) for value, name in zip(values, names))


def test_every_status_has_an_exception():
    statuses = set(re.findall(r"RCV_ERROR_(\w+) =", body("rcv_status")))
    classes = {error.__name__.removesuffix("Error").upper()
               for error in recurve.Error.__subclasses__()}
    assert statuses - {"MEMORY", "CANCELLED", "WARNING"} == classes - {"STRICT"}


@pytest.mark.parametrize("change", [{"hue": 1}, {"fit": ...}], ids=["extra", "missing"])
def test_the_extension_refuses_options_that_are_not_those_of_its_table(change):
    options = {"fit": None, "tolerance": None, "outlines": None} | change
    options = {name: value for name, value in options.items() if value is not ...}
    with pytest.raises(SystemError, match="not the options of the C library"):
        recurve._native.refit_compatible(([],), options, False)


def test_the_version_is_that_of_the_command():
    assert run("--version").stdout.decode().split() == ["recurve", recurve.__version__]


def test_importing_needs_only_the_standard_library():
    subprocess.run([sys.executable, "-B", "-S", "-c", "import recurve"], check=True)
