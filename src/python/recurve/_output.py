"""What a job made, held in memory."""
import os
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _native
from .errors import FileError, UnsupportedError, _about

PartRole = Literal["main", "companion", "member", "sibling_member", "tree_file"]

_NO_GLYPH = 0xFFFFFFFF


def with_optional_glyph(fields: dict[str, Any]) -> dict[str, Any]:
    return fields | {"glyph": None} if fields["glyph"] == _NO_GLYPH else fields


def _is_same_file(first: str, second: str | os.PathLike[str]) -> bool:
    try:
        return os.path.samefile(first, second)
    except OSError:
        return False


@dataclass(frozen=True)
class Note:
    """One line on something that a job dropped, repaired or found worth knowing."""

    code: str  # a lasting name, such as "data-lost"
    is_warning: bool
    text: str
    glyph: int | None  # the first glyph concerned
    table: str  # the tag of the first table concerned, or ""

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Part:
    """One file. A companion is named by its extension, and a member by its path in the folder."""

    role: PartRole
    name: str
    data: bytes = field(repr=False)


class Output:
    """One or more files, and notes for the user."""

    def __init__(self, fields: dict[str, Any], *sources: str | None) -> None:
        self._handle = fields["handle"]
        self._sources = [os.path.abspath(source) for source in sources if source is not None]
        self.parts = tuple(Part(**part) for part in fields["parts"])
        self.notes = tuple(Note(**with_optional_glyph(note)) for note in fields["notes"])

    @property
    def data(self) -> bytes:
        """The file that was asked for."""
        if self.parts[0].role != "main":
            raise UnsupportedError("this output is a folder; use its parts, or save it")
        return self.parts[0].data

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Writes every part, at or beside `path`. A failure leaves what was there as it was.

        Only `force` replaces the source font, or a UFO that someone has worked on.
        """
        with _about(path):
            if not force and any(_is_same_file(source, path) for source in self._sources):
                raise FileError("this is the source font; force=True replaces it")
            _native.save(self._handle, os.fsencode(path), {"force": force})
