"""`recurve_convert_font` where it writes a folder. tools/test-packaging tries the installed one."""
import os
import subprocess
import time

import pytest
from fontTools.ttLib import TTFont

from support import fonts
from support.command import RECURVE, ROOT, run

pytestmark = pytest.mark.parametrize("generator", ["Unix Makefiles", "Ninja"])


def configure(folder, generator, call):
    (folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.21)
        project(fonts NONE)
        include("{ROOT}/cmake/RecurveConvertFont.cmake")
        recurve_convert_font(fonts {call})""")
    subprocess.run(["cmake", "-S", folder, "-B", folder / "build", "-G", generator,
                    f"-DRECURVE_COMMAND={RECURVE}"], check=True)


def converts(folder, changed=None):
    if changed:
        os.utime(folder / changed, (time.time() + 100,) * 2)
    said = subprocess.run(["cmake", "--build", folder / "build"], check=True,
                          stdout=subprocess.PIPE).stdout
    if changed:
        os.utime(folder / changed, (1000, 1000))
    return b"Converting" in said


@pytest.mark.parametrize("option", ["--instance all", "--instance=all"])
def test_all_instances_go_into_a_folder_and_follow_their_inputs(tmp_path, generator, option):
    fonts.saved(fonts.variable(), tmp_path / "v.ttf")
    (tmp_path / "text").write_text("B")
    configure(tmp_path, generator,
              f'INPUT v.ttf OUTPUT "all styles" STRICT OPTIONS {option} --text-file text')
    assert converts(tmp_path) and not converts(tmp_path)
    made = {path.name: TTFont(path)["OS/2"].usWeightClass
            for path in (tmp_path / "build" / "all styles").glob("[!.]*")}
    assert made == {"Sample-Regular.otf": 400, "Sample-Bold.otf": 700, "Sample-SemiBold.otf": 600,
                    "Sample-CondensedBold.otf": 700}
    assert converts(tmp_path, "v.ttf") and converts(tmp_path, "text")


def test_several_formats_go_into_a_folder_and_follow_a_pfm(tmp_path, generator):
    run("convert", fonts.saved(fonts.truetype(), tmp_path / "a.ttf"), "--format", "pfb")
    (tmp_path / "a.afm").rename(tmp_path / "a.PFM")
    configure(tmp_path, generator, "INPUT a.pfb OUTPUT web OPTIONS -q --format otf,woff")
    assert converts(tmp_path) and not converts(tmp_path)
    made = {path.name for path in (tmp_path / "build" / "web").glob("[!.]*")}
    assert made == {"a.otf", "a.woff"}
    assert converts(tmp_path, "a.PFM")
