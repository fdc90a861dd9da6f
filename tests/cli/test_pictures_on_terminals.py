"""With no -o, `render` shows its picture on a terminal."""
import base64
import contextlib
import fcntl
import os
import pty
import re
import struct
import subprocess
import termios

import pytest

from support import fonts
from support.command import FONTS, RECURVE, run

LONG = [FONTS / "DejaVuSans.ttf", "Hamburg"]


def shown(*arguments, status=0, columns=10, **variables):
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
    sanitizers = {name: value for name, value in os.environ.items() if "SAN_OPTIONS" in name}
    with subprocess.Popen([RECURVE, "render", *map(str, arguments)], stdout=terminal,
                          stderr=terminal, env={**sanitizers, **variables}) as process:
        os.close(terminal)
        text = b""
        with contextlib.suppress(OSError):
            while more := os.read(screen, 65536):
                text += more
    os.close(screen)
    assert process.returncode == status, text
    return text.decode()


@pytest.fixture
def corner(tmp_path):
    """A picture of 100 x 100 pixels, blue in its top left 50 x 30 and red elsewhere."""
    font = fonts.truetype({"A": fonts.glyph(fonts.rectangle(0, 500, 500, 800))},
                          advances={"A": 1000})
    return [fonts.saved(font, tmp_path / "f.ttf"), "A", "--font-size=100", "--margin=0",
            "--foreground=00f", "--background=f00"]


def test_half_blocks_fit_the_terminals_width(corner):
    def cells(upper, lower):
        return f"\x1b[38;2;{upper}m\x1b[48;2;{lower}m▀" * 5
    red, blue = "255;0;0", "0;0;255"
    lefts = [cells(blue, blue), cells(blue, red), *[cells(red, red)] * 3]
    assert shown(*corner, TERM="xterm", COLORTERM="truecolor", LANG="C.UTF-8") == "".join(
        left + cells(red, red) + "\x1b[0m\r\n" for left in lefts)


def test_a_plain_terminal_gets_spaces_in_256_colours(corner):
    first = shown(*corner, TERM="xterm").splitlines()[0]
    assert first == "\x1b[48;5;21m " * 5 + "\x1b[48;5;196m " * 5 + "\x1b[0m"


def test_kitty_gets_the_png_in_chunks():
    chunks = re.findall(r"\x1b_G([^;]*);([^\x1b]*)\x1b\\", shown(*LONG, TERM="xterm-kitty"))
    keys, data = zip(*chunks)
    assert keys == ("a=T,f=100,q=2,c=10,m=1", *["m=1"] * (len(keys) - 2), "m=0")
    assert max(map(len, data)) == 4096
    assert base64.b64decode("".join(data), validate=True) == run("render", *LONG).stdout


def test_iterm_gets_the_png_unless_tmux_is_between():
    variables = {"TERM": "xterm", "TERM_PROGRAM": "iTerm.app"}
    size, data = re.fullmatch(r"\x1b]1337;File=inline=1;size=(\d+):(.*)\a\r\n",
                              shown(*LONG, **variables)).groups()
    file = run("render", *LONG).stdout
    assert (int(size), base64.b64decode(data, validate=True)) == (len(file), file)
    assert shown(*LONG, TMUX="1", **variables).startswith("\x1b[48;5;")


@pytest.mark.parametrize("options, term", [(["-o", "-"], "xterm"), (["-O", "svg"], "xterm"),
                                           ([], "dumb")])
def test_a_file_never_goes_to_a_terminal(options, term):
    assert "name a file with -o" in shown(*LONG, *options, status=2, TERM=term)
