"""Every fuzz target passes on its seeds, on inputs that once failed, and on changed copies."""
import subprocess
import sys
from pathlib import Path

import pytest

from support.command import RECURVE, ROOT

FUZZ = ROOT / "tools" / "fuzz"
CHANGED_COPIES = 16


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    subprocess.run([sys.executable, "-B", FUZZ / "seeds.py", RECURVE, folder], check=True)
    return folder


@pytest.mark.parametrize("target", sorted(path.stem for path in FUZZ.glob("*.c")))
def test_the_target_passes(corpus, target):
    inputs = sorted(map(str, (corpus / target).iterdir()))
    program = Path(RECURVE).parent / "tools" / "fuzz" / f"replay_{target}"
    done = subprocess.run([program, str(CHANGED_COPIES), *inputs], capture_output=True, text=True,
                          errors="replace", timeout=300)
    assert (done.returncode, done.stderr.splitlines()) == (0, inputs)
