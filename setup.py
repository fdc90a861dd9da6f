"""Has CMake build the extension module and the command. $CMAKE_ARGS adds options for CMake."""
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

from setuptools import Command, Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def read_version() -> str:
    header = (ROOT / "include/recurve/version.h").read_text()
    return ".".join(re.findall(r"^#define RCV_VERSION_[A-Z]+ (\d+)$", header, re.M))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        self.spawn(["cmake", "-S", str(ROOT), "-B", self.build_temp, "-DRECURVE_PYTHON_MODULE=ON",
                    "-DRECURVE_INSTALL=OFF", "-DBUILD_SHARED_LIBS=OFF",
                    f"-DPython3_EXECUTABLE={sys.executable}",
                    *shlex.split(os.environ.get("CMAKE_ARGS", ""))])
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        self.spawn(["cmake", "--build", self.build_temp, "--parallel", jobs])
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(Path(self.build_temp, "python/recurve/_native.abi3.so"), target)


class CopyCommand(Command):  # type: ignore[misc]
    """Installs the program itself, which starts far sooner than a script that calls it."""

    user_options: list[tuple[str, str, str]] = []

    def initialize_options(self) -> None:
        self.build_dir = ""

    def finalize_options(self) -> None:
        self.build_dir = self.get_finalized_command("build").build_scripts

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        self.run_command("build_ext")
        os.makedirs(self.build_dir, exist_ok=True)
        built = Path(self.get_finalized_command("build_ext").build_temp, "recurve")
        shutil.copy(built, self.build_dir)


setup(
    version=read_version(),
    ext_modules=[Extension("recurve._native", [], py_limited_api=True)],
    scripts=["recurve"],
    cmdclass={"build_ext": BuildWithCMake, "build_scripts": CopyCommand},
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
