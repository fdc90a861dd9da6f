"""What calls raise. Each class stands for a status of the C library, and has its message."""
import os
from collections.abc import Iterator
from contextlib import contextmanager


class Error(Exception):
    """The base of all of Recurve's exceptions."""


class ArgumentError(Error, ValueError):
    """The caller's value makes no sense."""


class FileError(Error, OSError):
    """A file cannot be read or written."""


class DamagedError(Error):
    """The input is not what it should be."""


class UnsupportedError(Error):
    """The input is sound, but this job or format cannot take it."""


class LimitError(Error):
    """The input is past one of the documented limits."""


class StrictError(Error):
    """There was a warning, and `strict` makes that an error."""


class OverlapWarning(UserWarning):
    """A glyph's overlaps could not be removed, so it was drawn as it was."""


@contextmanager
def _about(subject: str | os.PathLike[str] | None) -> Iterator[None]:
    """Puts a file's or a glyph's name before the message of an error."""
    try:
        yield
    except Error as error:
        if subject is not None:
            error.args = (f"{os.fspath(subject)}: {error}",)
        raise
