"""consumer.py FONT OUTPUT: uses an installed package, and checks what came with it."""
import importlib.metadata
import sys
from pathlib import Path

import recurve

recurve.convert(sys.argv[1], fit="exact", strict=True).save(sys.argv[2])

package = Path(recurve.__file__).parent
assert package.is_relative_to(sys.prefix), package
assert (package / "py.typed").exists() and (package / "_native.pyi").exists()
assert importlib.metadata.version("recurve") == recurve.__version__
assert "fontTools" not in sys.modules
