"""Chooses the text that a node is shown with."""

from collections.abc import Iterable
from functools import lru_cache

_MOST_VALUES = 3
_LONGEST_VALUE = 200
_NAMES = ("name", "title", "label")


@lru_cache(maxsize=4096)
def name_rank(field: str) -> int:
    """A sort key for columns and attributes that puts names first and surrogate keys last.

    >>> sorted(["id", "city", "LastName"], key=name_rank)
    ['LastName', 'city', 'id']
    """
    lower = field.lower()
    if lower.endswith("name") and lower != "name":
        return 1
    if lower in _NAMES:
        return 0 if lower == "name" else 2
    if lower.endswith(_NAMES):
        return 3
    is_key = lower == "id" or lower.endswith(("_id", "uuid", "guid")) or field.endswith("Id")
    return 5 if is_key else 4


def label_of(values: Iterable[str]) -> str:
    """The first few different values.

    >>> label_of(["Berlin", "", "Berlin", "capital"])
    'Berlin, capital'
    """
    shown: list[str] = []
    for value in values:
        text = value.strip()[:_LONGEST_VALUE]
        if text and text not in shown:
            shown.append(text)
            if len(shown) == _MOST_VALUES:
                break
    return ", ".join(shown)
