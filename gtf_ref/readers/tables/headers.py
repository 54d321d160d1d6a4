"""Tells which columns of an edge list hold what."""

from collections.abc import Sequence

from gtf_ref.errors import InputError
from gtf_ref.readers.tables.numbers import is_number
from gtf_ref.readers.tables.sheet import (
    DELIMITERS,
    Sheet,
    first_lines,
    header_key,
    is_comment,
    split_line,
)
from gtf_ref.text import brief

_PAIRS = (
    "source target, from to, src dst, src dest, src tgt, src trg, source destination, source dest,"
    " origin destination, origin dest, start end, parent child, subject object, node1 node2,"
    " nodea nodeb, vertex1 vertex2, id1 id2, u v"
)
END_HEADERS = [
    (source + suffix, target + suffix)
    for suffix in ("", "id", "node", "nodeid", "name")
    for source, target in map(str.split, _PAIRS.split(","))
]
WEIGHT_HEADERS = ("weight", "weights", "edgeweight", "cost", "distance", "length")
ID_HEADERS = ("id", "nodeid", "node", "key", "name", "label")


def find_edge_list(text: str, columns: tuple[str, str] | None) -> tuple[Sheet, int, int]:
    """The table, and the positions of its source and target."""
    pairs = [(header_key(columns[0]), header_key(columns[1]))] if columns else END_HEADERS

    def is_header(keys: list[str]) -> bool:
        is_weighted_edge = len(keys) == 3 and is_number(keys[2]) and not columns
        return not is_weighted_edge and any(u in keys and v in keys for u, v in pairs)

    sheet = Sheet.find(text, is_header)
    if sheet is None and columns:
        raise InputError(f"no header has the columns {brief(columns[0])} and {brief(columns[1])}")
    if sheet is None:
        return _without_header(text), 0, 1
    for pair in pairs:
        source, target = (sheet.column([name]) for name in pair)
        if source is not None and target is not None and source != target:
            return sheet, source, target
    raise InputError("the source and the target must be different columns")


def _without_header(text: str) -> Sheet:
    """Two or three columns, whose first line is surely an edge."""
    lines = [
        (number, line)
        for number, line in enumerate(first_lines(text))
        if line.strip(" \t\r\n,;") and not is_comment(line)
    ]
    for delimiter in DELIMITERS if lines else ():
        first, *others = (split_line(line, delimiter) for _, line in lines)
        if len(first) in (2, 3) and _is_edge(first, others):
            start, line = lines[0]
            if delimiter == " " and any(mark in line for mark in DELIMITERS[:-1]):
                break
            header = ("source", "target", "weight")[: len(first)]
            return Sheet(text, delimiter, header, start, has_header=False)
    shown = f" (the first line is {brief(lines[0][1].strip())})" if lines else ""
    raise InputError(
        f"as an edge list, it has no header with source and target{shown}; add one, or name"
        " the two with --columns, or name another format with --input-format"
    )


def _is_edge(first: Sequence[str], others: Sequence[Sequence[str]]) -> bool:
    """A header would be no number, and would not come again as a node."""
    if len(first) == 3:
        return is_number(first[2])
    nodes = {cell for row in others for cell in row}
    return all(map(is_number, first)) or any(cell in nodes for cell in first)
