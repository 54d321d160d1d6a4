"""The one place that opens and decodes users' files."""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike, fspath

from gtf_ref.errors import InputError
from gtf_ref.text import printable

FilePath = str | PathLike[str]


@contextmanager
def blaming(path: FilePath) -> Iterator[None]:
    """Put the file's name before any input error, and report a system error as one."""
    name = printable(fspath(path))
    try:
        yield
    except InputError as error:
        raise type(error)(f"{name}: {error}") from None
    except OSError as error:
        raise InputError(f"{name}: {error.strerror or error}") from None


def decode(data: bytes) -> str:
    """Text in UTF-8, or in the encoding that its byte-order mark names."""
    marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if marked else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start} is not valid {error.encoding}") from None


def read_text(path: FilePath) -> str:
    with open(path, "rb") as file:
        return decode(file.read())
