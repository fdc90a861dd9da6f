"""Runs the built command, which CTest names in $RECURVE."""
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FONTS = ROOT / "fonts"
RECURVE = os.environ.get("RECURVE", str(ROOT / "build" / "recurve"))


def run(*arguments, status=0, **options):
    """The finished process, with stdout as bytes and stderr as text."""
    done = subprocess.run([RECURVE, *map(str, arguments)], capture_output=True, timeout=300,
                          **options)
    done.stderr = done.stderr.decode(errors="replace")
    assert done.returncode == status, done.stderr
    return done


def fails(*arguments, **options):
    """The one line of a command that must exit with status 2."""
    lines = run(*arguments, status=2, **options).stderr.splitlines()
    assert len(lines) == 1, lines
    return lines[0]
