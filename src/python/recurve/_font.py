"""Where a font comes from, and which face and position of it are meant."""
import dataclasses
import io
import os
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, runtime_checkable

from . import _native
from ._options import options_from
from .errors import _about


@runtime_checkable
class BinaryFile(Protocol):
    def read(self) -> bytes: ...


@runtime_checkable
class FontToolsFont(Protocol):
    """A TTFont."""

    def getGlyphOrder(self) -> Any: ...

    def save(self, file: Any) -> Any: ...


Source = str | os.PathLike[str] | bytes | bytearray | memoryview | BinaryFile | FontToolsFont
Variations = str | Mapping[str, float]


@dataclasses.dataclass(frozen=True)
class Font:
    """A font with a choice of face and position. Each job that takes it opens it anew.

    `coordinates` has a value for each axis, in place of an `instance`. `variations`, such as
    {"wght": 700} or "wght=700", apply on top of either.
    """

    source: Source = dataclasses.field(repr=False)
    _: dataclasses.KW_ONLY
    face_index: int = 0
    variations: Variations | None = None
    instance: str | None = None
    coordinates: Sequence[float] | None = None


def choose_font(font: Font | Source, **choices: Any) -> Font:
    """Those choices that are not None take the place of the font's own."""
    given = {name: value for name, value in choices.items() if value is not None}
    return dataclasses.replace(font if isinstance(font, Font) else Font(font), **given)


def path_of(font: Font) -> str | None:
    return os.fsdecode(font.source) if isinstance(font.source, (str, os.PathLike)) else None


def _read_in_place(file: BinaryFile) -> bytes:
    """Seeks back if it can, since the next job would find the file at its end."""
    if not isinstance(file, io.IOBase) or not file.seekable():
        return file.read()
    start = file.tell()
    data: bytes = file.read()
    file.seek(start)
    return data


def _read(source: Source) -> bytes:
    if isinstance(source, (bytes, bytearray, memoryview)):
        return bytes(source)
    if isinstance(source, FontToolsFont):
        file = io.BytesIO()
        source.save(file)
        return file.getvalue()
    if isinstance(source, BinaryFile):
        return _read_in_place(source)
    raise TypeError("a font must be a path, bytes, a binary file or a TTFont, "
                    f"not {type(source).__name__}")


def open_font(font: Font, allow_bitmaps: bool = False) -> object:
    """The handle of an rcv_font, which serves one thread at a time."""
    options = options_from(vars(font), "source") | {"allow_bitmaps": allow_bitmaps}
    if isinstance(font.variations, Mapping):
        settings = [f"{tag}={value}" for tag, value in font.variations.items()]
        options["variations"] = ",".join(settings) or None
    path = path_of(font)
    with _about(path):
        source = _read(font.source) if path is None else os.fsencode(path)
        return _native.open_font(source, path is not None, options)
