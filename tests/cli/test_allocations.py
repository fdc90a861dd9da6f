"""Each place that allocates fails in turn. A job either says so and leaves nothing behind, or
does without the memory and writes the same bytes. Under the sanitizers, it must not leak either."""
import itertools
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from support import color_fonts, fonts
from support.command import RECURVE, run

# A sanitized process is ten times slower to start, so there every third place fails by default.
IS_SANITIZED = b"__asan_init" in Path(RECURVE).read_bytes()
STEP = int(os.environ.get("STARVE_STEP", 3 if IS_SANITIZED else 1))

JOBS = [
    "convert plain.ttf -j1 -o out/a.otf",
    "convert plain.ttf -j1 -o out/a.woff --fit fewest -t 0.2",
    "convert plain.ttf -j1 -o out/a.pfb",
    "convert plain.ttf -j1 -o out/a.cff --encoding latin1",
    "convert plain.ttf -j1 -o out/a.ufo",
    "convert features.ttf -j1 -o out/a.ufo --keep-overlaps --no-hints",
    "convert plain.ttf -j1 -o out/a.svg",
    "convert variable.ttf -j1 --variations wght=700 -o out/a.woff2",
    "convert plain.pfb -j1 -d out",
    "tex plain.ttf -j1 -d out",
    "render plain.ttf ABz --font-size 20 -o out/a.png",
    "render plain.ttf AAA --font-size 9 --width 44 --align justify --hinting --zoom 2 -o out/a.png",
    "sheet plain.ttf -j1 --font-size 16 -o out/a.png",
    "sheet plain.ttf -j1 --columns 2 --rows 1 -o out/a.pdf",
    *(f"render color.ttf ABC --font-size 8 -o out/a.{kind}" for kind in ("png", "svg", "pdf")),
    "inspect plain.ttf A -o out/a.svg",
    "diff plain.ttf plain.pfb -j1 -o out/a.svg",
    "info variable.ttf --json",
    "fit points.txt -o out/a.svg",
    "fit points.txt --method spline --json",
    "blend plain.ttf@0 plain.ttf@1 --at 0.5 --text AB -o out/a.svg",
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("starved")
    featured = fonts.truetype({name: fonts.glyph() for name in "ABCDEM"})
    featured.addOpenTypeFeatures("""markClass M <anchor 0 0> @top;
        feature ss01 { featureNames { name "Set"; }; sub [A B C D E] A' B' by C; } ss01;
        feature kern { pos [A B] [C D] -9; } kern;
        feature mark { pos base A <anchor 0 500> mark @top; } mark;
        feature mkmk { pos mark M <anchor 0 99> mark @top; } mkmk;
        feature dist { pos base B <anchor 0 500> mark @top; } dist;""")
    fonts.saved(featured, made / "features.ttf")
    crossed = fonts.glyph(fonts.circle(), fonts.rectangle(250, 0, 350, 700))
    plain = fonts.truetype({"A": crossed, "B": fonts.glyph(fonts.circle())})
    fonts.add_kern_table(plain, {("A", "B"): -40})
    run("convert", fonts.saved(plain, made / "plain.ttf"), "--format", "pfb")
    fonts.saved(fonts.variable(), made / "variable.ttf")
    fonts.saved(color_fonts.one_of_each(), made / "color.ttf")
    (made / "points.txt").write_text("".join(f"{x},{x * x % 7}\n" for x in range(9)))
    return made


def attempt(folder, job, starve_at):
    out = folder / "out"
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir()
    done = subprocess.run([RECURVE + "_starved", *job.split()], cwd=folder, capture_output=True,
                          env={**os.environ, "STARVE_AT": str(starve_at)}, timeout=60)
    return done, {path: path.is_file() and path.read_bytes() for path in out.rglob("*")}


@pytest.mark.parametrize("job", JOBS)
def test_a_failed_allocation_is_reported_or_harmless(folder, job):
    fed, written = attempt(folder, job, 0)
    assert fed.returncode == 0, fed.stderr
    for count in itertools.count(1, STEP):
        done, files = attempt(folder, job, count)
        said = done.stderr.decode()
        if "starved\n" not in said:
            break
        if done.returncode == 0:
            assert (done.stdout, files) == (fed.stdout, written), count
        else:
            assert (done.returncode, files) == (2, {}), (count, said)
            assert "memory" in said.splitlines()[-1], (count, said)
    assert count > 5


def test_of_several_outputs_each_is_whole_or_missing(folder):
    job = "convert plain.pfb -j1 --format otf,cff -d out --depfile out/list"
    written = attempt(folder, job, 0)[1]
    for count in itertools.count(1, STEP):
        done, files = attempt(folder, job, count)
        if b"starved\n" not in done.stderr:
            break
        assert files.items() <= written.items(), count
        assert done.returncode == (0 if files == written else 2), (count, done.stderr)
    assert count > 5
