"""Judges a list of trees by weight: each must be an answer, and light enough for its place."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from math import ceil
from typing import Literal, NamedTuple

from gtf_invariants import definitions
from gtf_invariants.definitions import Edge, Flaw, Spend, Tree, is_close
from gtf_invariants.judge import FindingKind, Listed, misreports
from gtf_invariants.steiner.definitions import (
    Problem,
    as_answer,
    as_minimal_answer,
    excess,
    identity,
    show_tree,
)
from gtf_invariants.steiner.existence import any_answer, light_answer
from gtf_invariants.steiner.ranking import Ranking

WeightFindingKind = Literal[FindingKind, "too-heavy"]


class Entry(NamedTuple):
    """An entry of the list, in the graph's scaled units. A bare one gives only its weight."""

    edges: Sequence[Edge]
    root: int | None = None
    height: Fraction | None = None
    weight: Fraction | None = None
    nodes: Sequence[int] = ()
    is_bare: bool = False


class Finding(NamedTuple):
    """A fault. `position` is that of the entry at fault. A witness is its edges, or one node."""

    kind: WeightFindingKind
    message: str
    position: int | None
    witness: Sequence[Edge] = ()
    node: int | None = None


class Owed(NamedTuple):
    """What the list must hold: some answer, all, or all that are lighter than `below`.

    `remark` ends the message about a missing answer.
    """

    any: bool = False
    all: bool = False
    below: Fraction = Fraction(0)
    remark: str = ""


@dataclass(frozen=True)
class WeightJudge:
    """A `ratio` of None bounds no weight. Two numbers are equal within the relative `tolerance`."""

    problem: Problem
    ratio: Fraction | None
    allows_excess: bool
    tolerance: Fraction
    spend: Spend

    def findings(self, entries: Sequence[Entry | Flaw], owed: Owed) -> Iterator[Finding]:
        """The faults of the entries themselves, and then those that take a search to find.

        Only these last can raise `TooManyGroups`.
        """
        trees: dict[int, Tree] = {}
        bare_weights: dict[int, Fraction] = {}
        for index, entry in enumerate(entries):
            if isinstance(entry, Flaw):
                yield _at(index, entry.kind, entry.reason)
            elif entry.is_bare:
                bare_weights[index] = entry.weight or Fraction(0)
            elif isinstance(tree := self._as_answer(entry), Flaw):
                yield _at(index, tree.kind, tree.reason, entry.edges)
            else:
                trees[index] = tree
                yield from self._misreports(index, entry, tree)
        yield from self._repeats(trees)
        if self.ratio == 1:
            yield from self._disorders(trees)
        for index, weight in bare_weights.items():
            yield from self._bare_weight(index, weight)
        yield from islice(self._too_heavy(trees), 1)
        for tree in islice(self._omissions(list(trees.values()), len(bare_weights), owed), 1):
            message = f"the answer {self._show(tree)} is missing{owed.remark}"
            yield Finding("missing", message, None, tree.edges, None if tree.edges else tree.root)

    def _as_answer(self, entry: Entry) -> Tree | Flaw:
        problem, edges = self.problem, entry.edges
        if problem.are_sinks:
            return definitions.as_answer(problem.graph, [min(g) for g in problem.groups], edges)
        nodes = entry.nodes or ([] if edges or entry.root is None else [entry.root])
        return (as_answer if self.allows_excess else as_minimal_answer)(problem, edges, nodes)

    def _misreports(self, index: int, entry: Entry, tree: Tree) -> Iterator[Finding]:
        said = Listed(entry.edges, entry.root, entry.height, entry.weight)
        if not self.problem.directed:  # Such a tree has no root, and so no height.
            said = said._replace(root=None, height=None)
        for kind, reason in misreports(self.problem.graph, said, tree, self.tolerance):
            yield _about(index, kind, reason, tree)

    def _repeats(self, trees: dict[int, Tree]) -> Iterator[Finding]:
        first_with: dict[Hashable, int] = {}
        for index, tree in trees.items():
            if (first := first_with.setdefault(identity(self.problem, tree), index)) != index:
                yield _about(index, "duplicate", f"it repeats answer {first + 1}", tree)

    def _disorders(self, trees: dict[int, Tree]) -> Iterator[Finding]:
        show, heaviest = self.problem.graph.show_weight, next(iter(trees), 0)
        for index, tree in trees.items():
            before = trees[heaviest].weight
            if tree.weight > before:
                heaviest = index
            elif self._exceeds(before, tree.weight):
                reason = (
                    f"its weight is {show(tree.weight)}, "
                    f"but it follows answer {heaviest + 1} of weight {show(before)}"
                )
                yield _about(index, "out-of-order", reason, tree)

    def _bare_weight(self, index: int, weight: Fraction) -> Iterator[Finding]:
        claim = f"it gives the weight {self.problem.graph.show_weight(weight)}"
        if any_answer(self.problem, self.spend) is None:
            yield _at(index, "wrong-weight", f"{claim}, but there is no answer")
            return
        lightest = next(self._answers())
        if self._exceeds(lightest.weight, weight):
            reason = f"{claim}, but the lightest answer is {self._show(lightest)}"
            yield _about(index, "wrong-weight", reason, lightest)
        elif self.ratio is not None and self._exceeds(weight, self.ratio * lightest.weight):
            yield self._heavier(index, weight, lightest.weight, lightest)

    def _too_heavy(self, trees: dict[int, Tree]) -> Iterator[Finding]:
        if self.ratio is None or not trees:
            return
        answers = self._answers(below=max(tree.weight for tree in trees.values()) / self.ratio)
        lightest: list[Tree] = []
        for index, answer in enumerate(islice(answers, max(trees) + 1)):
            lightest.append(answer)
            if index in trees and self._exceeds(trees[index].weight, self.ratio * answer.weight):
                earlier = [tree for before, tree in trees.items() if before < index]
                witness = next(self._unlisted(iter(lightest), earlier))
                yield self._heavier(index, trees[index].weight, answer.weight, witness)

    def _heavier(self, index: int, weight: Fraction | int, due: int, witness: Tree) -> Finding:
        show = self.problem.graph.show_weight
        times = "" if self.ratio == 1 else f"{float(self.ratio or 0):.6g} times "
        reason = (
            f"its weight {show(weight)} is more than {times}{show(due)}, the least for its place; "
            f"a lighter tree is {self._show(witness)}"
        )
        return _about(index, "too-heavy", reason, witness)

    def _omissions(self, trees: list[Tree], bare_weights: int, owed: Owed) -> Iterator[Tree]:
        if not trees and not bare_weights and (owed.any or owed.all):
            yield from filter(None, [light_answer(self.problem, self.spend)])
            return
        yield from self._unlisted(self._answers(owed.below * (1 - self.tolerance)), trees)
        if owed.all:
            # A bare weight, or a tree that is not minimal, stands for the lightest answer.
            stand_ins = bare_weights + sum(not self._is_minimal(tree) for tree in trees)
            yield from islice(self._unlisted(self._answers(), trees), stand_ins, None)

    def _is_minimal(self, tree: Tree) -> bool:
        return not self.allows_excess or excess(self.problem, tree) is None

    def _answers(self, below: Fraction | None = None) -> Iterator[Tree]:
        if below is not None and below <= 0:
            return iter(())
        up_to = None if below is None else ceil(below) - 1
        return Ranking(self.problem, self.spend).answers(up_to)

    def _unlisted(self, answers: Iterator[Tree], listed: Sequence[Tree]) -> Iterator[Tree]:
        identities = {identity(self.problem, tree) for tree in listed}
        return (answer for answer in answers if identity(self.problem, answer) not in identities)

    def _exceeds(self, weight: Fraction | int, bound: Fraction | int) -> bool:
        return weight > bound and not is_close(weight, bound, self.tolerance)

    def _show(self, tree: Tree) -> str:
        weight = self.problem.graph.show_weight(tree.weight)
        return f"{show_tree(self.problem, tree)} of weight {weight}"


def _at(index: int, kind: WeightFindingKind, reason: str, edges: Sequence[Edge] = ()) -> Finding:
    return Finding(kind, f"answer {index + 1}: {reason}", index, edges)


def _about(index: int, kind: WeightFindingKind, reason: str, witness: Tree) -> Finding:
    node = None if witness.edges else witness.root
    return _at(index, kind, reason, witness.edges)._replace(node=node)
