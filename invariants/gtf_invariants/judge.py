"""Judges a list of answers from the definitions alone. It never runs GTF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import Literal, NamedTuple

from gtf_invariants.definitions import (
    Edge,
    Flaw,
    Graph,
    Spend,
    Tree,
    answer_of,
    as_answer,
    is_close,
    show_edges,
)
from gtf_invariants.profiles import Profile, first_owed

FindingKind = Literal[
    "unknown-edge",
    "not-a-tree",
    "wrong-leaves",
    "redundant",
    "wrong-height",
    "wrong-weight",
    "duplicate",
    "out-of-order",
    "missing",
    "over-limit",
]


class Listed(NamedTuple):
    """An entry of the list, with whatever else it says of itself, in the graph's scaled units."""

    edges: Sequence[Edge]
    root: int | None = None
    height: Fraction | None = None
    weight: Fraction | None = None


class Finding(NamedTuple):
    """A fault. `position` is that of the entry at fault; `witness` is a tree's edges."""

    kind: FindingKind
    message: str
    position: int | None
    witness: Sequence[Edge]


@dataclass(frozen=True)
class Judge:
    """The judge of one query. Two numbers are equal if within the relative `tolerance`."""

    graph: Graph
    keywords: Sequence[int]
    profile: Profile
    tolerance: Fraction
    spend: Spend
    max_height: Fraction | int | None = None

    def findings(self, entries: Sequence[Listed | Flaw], up_to: int | None) -> Iterator[Finding]:
        """Every fault of the entries, and then the lowest answer that they wrongly omit.

        The list must hold every answer below its highest one, and every answer no higher than
        `up_to`, where None means all answers.
        """
        answers: dict[int, Tree] = {}
        for index, entry in enumerate(entries):
            if isinstance(entry, Flaw):
                yield _finding(entry.kind, index, entry.reason, ())
            elif isinstance(answer := as_answer(self.graph, self.keywords, entry.edges), Flaw):
                yield _finding(answer.kind, index, answer.reason, entry.edges)
            else:
                answers[index] = answer
                for kind, reason in misreports(self.graph, entry, answer, self.tolerance):
                    yield _finding(kind, index, reason, answer.edges)
        yield from self._repeats(answers)
        yield from self._too_high(answers)
        if self.profile != "unordered":
            yield from self._disorders(answers)
        yield from self._omission(list(answers.values()), up_to)

    def _repeats(self, answers: dict[int, Tree]) -> Iterator[Finding]:
        first_with: dict[frozenset[Edge] | int, int] = {}
        by_root = self.profile == "distinct-root"
        for index, answer in answers.items():
            first = first_with.setdefault(answer.root if by_root else answer.identity(), index)
            if first != index:
                reason = f"it repeats {'the root of ' if by_root else ''}answer {first + 1}"
                yield _finding("duplicate", index, reason, answer.edges)

    def _too_high(self, answers: dict[int, Tree]) -> Iterator[Finding]:
        for index, answer in answers.items():
            if (
                self.max_height is not None
                and answer.height * (1 - self.tolerance) > self.max_height
            ):
                reason = f"its height {self.graph.show_weight(answer.height)} is above the maximum"
                yield _finding("over-limit", index, reason, answer.edges)

    @property
    def _slack(self) -> int:
        """The factor by which an answer may be higher than one that comes after it."""
        return 2 if self.profile == "two-approximate" else 1

    def _disorders(self, answers: dict[int, Tree]) -> Iterator[Finding]:
        show = self.graph.show_weight
        highest = next(iter(answers), 0)
        for index, answer in answers.items():
            before, allowed = answers[highest].height, self._slack * answer.height
            if answer.height > before:
                highest = index
            elif before > allowed and not is_close(before, allowed, self.tolerance):
                reason = (
                    f"its height is {show(answer.height)}, "
                    f"but it follows answer {highest + 1} of height {show(before)}"
                )
                yield _finding("out-of-order", index, reason, answer.edges)

    def _omission(self, answers: list[Tree], up_to: int | None) -> Iterator[Finding]:
        highest = max((answer.height for answer in answers), default=0)
        if up_to is not None and self.profile != "unordered":
            up_to = max(up_to, ceil(highest * (1 - self.tolerance) / self._slack) - 1)
        if up_to is not None and up_to < 0:
            return
        owed = first_owed(
            self.graph, self.keywords, self.profile, answers, up_to, self.spend, self.tolerance
        )
        if owed is not None:
            owed = answer_of(self.graph, self.keywords, owed.edges)  # A witness must stand alone.
            message = (
                f"the answer {show_edges(self.graph, owed.edges)} "
                f"of height {self.graph.show_weight(owed.height)} is missing"
            )
            yield Finding("missing", message, None, owed.edges)


def misreports(
    graph: Graph, entry: Listed, tree: Tree, tolerance: Fraction
) -> Iterator[tuple[FindingKind, str]]:
    """What an entry says of itself that is not true of its tree, each with the reason."""
    name, show = graph.show_node, graph.show_weight
    if entry.root is not None and entry.root != tree.root:
        yield "not-a-tree", f"its root is {name(tree.root)}, not {name(entry.root)}"
    if entry.height is not None and not is_close(entry.height, tree.height, tolerance):
        yield "wrong-height", f"its height is {show(tree.height)}, not {show(entry.height)}"
    if entry.weight is not None and not is_close(entry.weight, tree.weight, tolerance):
        yield "wrong-weight", f"its weight is {show(tree.weight)}, not {show(entry.weight)}"


def _finding(kind: FindingKind, index: int, reason: str, witness: Sequence[Edge]) -> Finding:
    return Finding(kind, f"answer {index + 1}: {reason}", index, witness)
