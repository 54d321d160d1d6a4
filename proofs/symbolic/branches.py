"""Splits the weight space wherever a comparison can go more than one way."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import cast

from proofs.shapes import Shape
from proofs.subject import NotProved
from proofs.symbolic.cover import covers
from proofs.symbolic.linear import Comparison, Decision, Outcomes, Symbolic, terms, unknown
from proofs.symbolic.space import Domain, Point, WeightSpace

_cached_terms = cache(terms)


def holds_at(point: Sequence[int], comparison: Comparison) -> bool:
    form, relation = comparison
    value = sum(coefficient * point[index] for index, coefficient in _cached_terms(form))
    return value < 0 if relation == "<" else value == 0


@dataclass
class Branch:
    """The weightings under which comparisons have these `outcomes`. One of them is `point`.

    A new comparison of its `weights` goes as it does at `point`. If it can also go the other way,
    it joins `splits`, and the weightings given up join `pending` as a branch of their own.
    """

    space: WeightSpace
    pending: list["Branch"]
    point: Point
    splits: frozenset[Decision]
    outcomes: Outcomes

    def weights(self) -> list[int]:
        forms = map(unknown, range(len(self.point)))
        return cast("list[int]", [Symbolic(form, self._holds) for form in forms])

    def _holds(self, comparison: Comparison) -> bool:
        if (outcome := self.outcomes.get(comparison)) is not None:
            return outcome
        outcome = holds_at(self.point, comparison)
        opposite = comparison, not outcome
        if (point := self.space.point_where(self.splits, opposite)) is not None:
            outcomes = self.outcomes | {comparison: not outcome}
            other = Branch(self.space, self.pending, point, self.splits | {opposite}, outcomes)
            self.pending.append(other)
            self.splits |= {(comparison, outcome)}
        self.outcomes[comparison] = outcome
        return outcome


def explore(
    shape: Shape, domain: Domain, run: Callable[[Sequence[int], Point], None]
) -> list[Outcomes]:
    """Call `run` with the unknown weights and a point of each branch, and return the branches.

    Raises `NotProved` unless they cover the domain.
    """
    space = WeightSpace(shape, domain)
    pending: list[Branch] = []
    pending.append(Branch(space, pending, space.any_point(), frozenset(), {}))
    explored = []
    while pending:
        branch = pending.pop()
        run(branch.weights(), branch.point)
        explored.append(branch.outcomes)
    if not covers(shape, domain, explored):
        raise NotProved(f"the branches do not cover the weightings of {shape}")
    return explored
