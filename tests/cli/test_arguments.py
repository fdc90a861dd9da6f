"""What every command shares: help, and how a wrong command line is refused."""
import re

import pytest

from support.command import FONTS, fails, run

FONT = FONTS / "DejaVuSans.ttf"
COMMANDS = ["convert", "render", "proof", "sheet", "inspect", "diff", "info", "fit", "blend"]


def test_version_is_three_numbers():
    assert re.fullmatch(rb"recurve \d+\.\d+\.\d+\n", run("--version").stdout)


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help_and_needs_arguments(command):
    assert f"  {command} " in run("--help").stdout.decode()
    assert run(command, "--help").stdout.decode().startswith(f"Usage: recurve {command} ")
    assert "too few arguments" in fails(command)


@pytest.mark.parametrize("arguments, message", [
    ([], "no command given"),
    (["konvert"], "unknown command 'konvert'"),
    (["convert", FONT, "--tol", "2"], "unknown option '--tol'"),
    (["convert", FONT, "-t"], "-t needs a value"),
    (["convert", FONT, "-t", "0"], "expected a number above 0"),
    (["convert", FONT, "-t", "nan"], "expected a number above 0"),
    (["convert", FONT, "-j", "-1"], "expected a whole number from 1"),
    (["convert", FONT, "--fit", "best"], "standard, fewest or exact"),
    (["info", FONT, "--face-index", "4294967296"], "expected a whole number from 0"),
    (["info", "two\nlines.ttf"], "two?lines.ttf"),
])
def test_a_wrong_command_line_gets_one_line(arguments, message):
    assert message in fails(*arguments)
