"""Finds the delimiter and the header of a table, and yields the rows below it."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from io import StringIO
from itertools import islice

from gtf_ref.errors import InputError
from gtf_ref.text import brief

DELIMITERS = ("\t", ";", ",", "|", " ")
MAX_LINES_ABOVE_HEADER = 100
_UNIT = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


def header_key(name: str) -> str:
    """A header without its letter case, punctuation and unit.

    >>> header_key("Source_ID"), header_key("Distance (km)")
    ('sourceid', 'distance')
    """
    return "".join(filter(str.isalnum, _UNIT.sub("", name).casefold())) or name


def first_lines(text: str) -> list[str]:
    return list(islice(StringIO(text, newline=""), MAX_LINES_ABOVE_HEADER + 1))


def split_line(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    return _trimmed(cells)


def _trimmed(cells: list[str]) -> list[str]:
    """The cells without the space around them, and without empty ones at the end."""
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_comment(line: str) -> bool:
    return line.startswith(("#", "%"))


@dataclass(frozen=True)
class Sheet:
    """The rows begin after the first `start` lines of `text`."""

    text: str
    delimiter: str
    header: Sequence[str]
    start: int
    has_header: bool = True

    @staticmethod
    def find(text: str, is_header: Callable[[list[str]], bool]) -> "Sheet | None":
        """The table under the first line whose header keys pass the test."""
        lines = first_lines(text)
        # Spaces come last, or a title such as "Flights from A to B" could pass for the header.
        for delimiters in (DELIMITERS[:-1], DELIMITERS[-1:]):
            for number, line in enumerate(lines, 1):
                for delimiter in delimiters:
                    cells = split_line(line.lstrip("#% ") if delimiter == " " else line, delimiter)
                    if is_header(list(map(header_key, cells))) and (
                        delimiter != " " or _is_as_wide(lines[number:], len(cells))
                    ):
                        return Sheet(text, delimiter, cells, number)
        return None

    def column(self, names: Sequence[str]) -> int | None:
        """The position of the first of these header keys that the header has."""
        keys = list(map(header_key, self.header))
        for name in names:
            if keys.count(name) > 1:
                raise InputError(f"line {self.start}: two columns are called {brief(name)}")
            if name in keys:
                return keys.index(name)
        return None

    def rows_above(self) -> Iterator[str]:
        """The lines above the header that have its width, and so may not be a title."""
        for line in first_lines(self.text)[: self.start - 1]:
            if not is_comment(line) and len(split_line(line, self.delimiter)) == len(self.header):
                yield line.strip()

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row with its line number, as wide as the header."""
        lines = StringIO(self._body, newline="")
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        line, width = self.start + 1, len(self.header)
        try:
            for cells in map(_trimmed, reader):
                if self._is_data(cells, line):
                    yield line, cells + [""] * (width - len(cells))
                line = self.start + reader.line_num + 1
        except csv.Error as error:
            raise InputError(f"line {line}: not valid CSV; check its quotes ({error})") from None

    @cached_property
    def _body(self) -> str:
        lines = islice(StringIO(self.text, newline=""), self.start, None)
        if self.delimiter == " ":
            return "".join("\n" if is_comment(line) else line for line in lines)
        # A strict reader refuses the spaces that align a column after a closing quote.
        edge = rf"[^{self.delimiter}\r\n]"
        padded_cell = rf'(?<!{edge})( *+"(?:[^"]|"")*+")(?: +(?!{edge}))?'
        body = "".join(lines)
        return re.sub(padded_cell, r"\1", body) if '" ' in body else body

    def _is_data(self, cells: list[str], line: int) -> bool:
        if len(cells) > len(self.header):
            raise InputError(
                f"line {line}: there are {len(cells)} cells, but {len(self.header)} columns;"
                f" put quotes around a value that holds {brief(self.delimiter)}"
            )
        is_remark = len(cells) == 1 < len(self.header) and is_comment(cells[0])
        # Files that were joined repeat their header.
        return bool(cells) and not is_remark and not (self.has_header and cells == self.header)


def _is_as_wide(lines: Sequence[str], width: int) -> bool:
    rows = (split_line(line, " ") for line in lines if line.strip() and not is_comment(line))
    return len(next(rows, [])) == width


def clean(text: str) -> str:
    """Text without the marks of joined files and of the end of file, in one spelling of accents."""
    if "\0" in text:
        raise InputError("this is not text: it holds NUL characters")
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))
