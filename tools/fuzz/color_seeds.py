"""color_seeds.py FOLDER: write the fonts that the colour tests make, as seeds for the fuzzer."""
import subprocess
import sys
import tempfile
from pathlib import Path

TESTS = Path(__file__).resolve().parents[2] / "tests"
FORMAT_COUNT = 3


def main(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as made:
        subprocess.run([sys.executable, "-B", "-m", "pytest", "-q", "color", "--basetemp", made],
                       cwd=TESTS, check=True, stdout=subprocess.DEVNULL)
        for number, font in enumerate(sorted(Path(made).glob("*[0-9]/*.ttf"))):
            # The target chooses the picture format by the size of its input.
            for padding in range(FORMAT_COUNT):
                (folder / f"{number}-{padding}").write_bytes(font.read_bytes() + bytes(padding))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
