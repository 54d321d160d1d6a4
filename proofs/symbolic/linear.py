"""Linear forms over the unknown weights, and objects that let them pass for integers."""

from collections.abc import Callable
from typing import Literal

Form = int
"""The coefficients, as the signed digits of one integer. Adding the integers adds the forms."""

# A coefficient counts how often a path repeats a node or an edge, so a digit never overflows.
_DIGIT_BITS = 32
_HALF_DIGIT = 1 << (_DIGIT_BITS - 1)


Comparison = tuple[Form, Literal["<", "="]]
"""Of a form with zero."""

Decision = tuple[Comparison, bool]
"""A comparison and its outcome."""

Outcomes = dict[Comparison, bool]


def unknown(index: int) -> Form:
    return 1 << (_DIGIT_BITS * index)


def terms(form: Form) -> list[tuple[int, int]]:
    """The index and coefficient of each unknown that occurs.

    >>> terms(2 * unknown(0) - unknown(2))
    [(0, 2), (2, -1)]
    """
    coefficients = []
    while form:
        coefficients.append((form + _HALF_DIGIT) % (1 << _DIGIT_BITS) - _HALF_DIGIT)
        form = (form - coefficients[-1]) >> _DIGIT_BITS
    return [(index, coefficient) for index, coefficient in enumerate(coefficients) if coefficient]


class Symbolic:
    """A weight that can be added, subtracted, compared and hashed. Anything else raises."""

    __slots__ = ("_holds", "form")

    def __init__(self, form: Form, holds: Callable[[Comparison], bool]) -> None:
        self.form = form
        self._holds = holds

    def __add__(self, other: object) -> "Symbolic":
        return Symbolic(self.form + _form_of(other), self._holds)

    __radd__ = __add__

    def __sub__(self, other: object) -> "Symbolic":
        return Symbolic(self.form - _form_of(other), self._holds)

    def __eq__(self, other: object) -> bool:
        if other is None:
            return False
        difference = self.form - _form_of(other)
        return difference == 0 or self._holds((abs(difference), "="))

    def __lt__(self, other: object) -> bool:
        return self._holds((self.form - _form_of(other), "<"))

    def __gt__(self, other: object) -> bool:
        return self._holds((_form_of(other) - self.form, "<"))

    def __le__(self, other: object) -> bool:
        return not self > other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __bool__(self) -> bool:
        return self != 0

    def __hash__(self) -> int:
        # Any two weights may be equal, so a dictionary must ask.
        return hash(0)

    def __repr__(self) -> str:
        return " ".join(f"{coefficient:+}*w{index}" for index, coefficient in terms(self.form))


def _form_of(value: object) -> Form:
    if type(value) is Symbolic:
        return value.form
    # With no other constant, what holds of a weighting holds of its multiples.
    if value == 0:
        return 0
    raise TypeError(f"a weight is combined with the constant {value!r}")
