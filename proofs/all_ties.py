"""Explores every choice that the queue has among tied paths.

There are factorially many orders, but most differ only in steps that commute. So a run that comes
to a choice in a state that another run has had is not continued.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from gtf_invariants.events import Mark, Path, nodes_of
from gtf_invariants.monitors import InvariantViolation
from proofs.all_shapes import Weighting
from proofs.shapes import Shape
from proofs.subject import SHIPPED, History, Refuted, Subject
from proofs.weighted import Weighted

Choices = tuple[int, ...]


class TieOrders(NamedTuple):
    """How many orders there are, and how many runs it took to cover them."""

    orders: int
    runs: int


class ViolationUnderTies(Exception):
    def __init__(self, violation: InvariantViolation, choices: Choices) -> None:
        super().__init__(str(violation))
        self.choices = choices


class _Merged(Exception):
    """Stops a run at a state that is already explored."""


class _State(History):
    """All that the algorithm and the monitors remember, except the order of Q and frozen lists."""

    def __init__(self) -> None:
        super().__init__()
        self._path_events: list[tuple[str, Path]] = []
        self._marks: dict[tuple[int, int], Mark] = {}
        self._found_after: dict[int, int] = {}
        self._frozen_in: set[int] = set()

    def constructed(self, path: Path) -> None:
        self._path_events.append(("constructed", path))

    def frozen(self, path: Path) -> None:
        self._path_events.append(("frozen", path))
        self._frozen_in.add(len(self.exposures))

    def unfrozen(self, path: Path) -> None:
        self._path_events.append(("unfrozen", path))

    def marked(self, node: int, keyword: int, mark: Mark) -> None:
        self._marks[node, keyword] = mark

    def discovered(self, root: int) -> None:
        self._found_after[root] = len(self.exposures)

    def key(self) -> Hashable:
        events = Counter((event, *nodes_of(path)) for event, path in self._path_events)
        kept: dict[tuple[int, int], Hashable] = {}
        for iteration, path in enumerate(self.exposures, start=1):
            if iteration not in self._frozen_in:
                place = path.first, path.keyword
                kept[place] = kept.get(place), *nodes_of(path)
        # Lemma 7 speaks of the heaviest path since each root was found.
        heaviest = {
            root: max((path.weight for path in self.exposures[start:]), default=None)
            for root, start in self._found_after.items()
        }
        answers = {answer.identity(): answer.height for answer in self.answers}
        parts = events, kept, heaviest, answers, self._marks
        return tuple(frozenset(part.items()) for part in parts)


class _Exploration:
    def __init__(self, graph: Weighted, subject: Subject, merge: bool) -> None:
        self._graph, self._subject, self._merge = graph, subject, merge
        self._first_to_reach: dict[Hashable, Choices] = {}
        self._leads_to: dict[Choices, Sequence[Choices]] = {}
        self._pending: list[Choices] = [()]

    def finish(self) -> TieOrders:
        runs = 0
        while self._pending:
            self._run(self._pending.pop())
            runs += 1

        @cache
        def orders(choices: Choices) -> int:
            return sum(map(orders, self._leads_to[choices])) if choices in self._leads_to else 1

        return TieOrders(orders(()), runs)

    def _run(self, prefix: Choices) -> None:
        """Replay `prefix`, then take the first of each tie and leave the others for later."""
        state = _State()
        made: Choices = ()

        def choose(tied: int) -> int:
            nonlocal made
            if len(made) < len(prefix):
                made = prefix[: len(made) + 1]
            else:
                self._branch(made, tied, state.key() if self._merge else made)
                made = (*made, 0)
            return made[-1]

        try:
            self._subject.run(self._graph, choose, state)
        except _Merged:
            return
        except InvariantViolation as violation:
            raise ViolationUnderTies(violation, made) from None

    def _branch(self, made: Choices, tied: int, key: Hashable) -> None:
        first = self._first_to_reach.setdefault(key, made)
        if first != made:
            self._leads_to[made] = [first]
            raise _Merged
        self._leads_to[made] = options = [(*made, position) for position in range(tied)]
        self._pending += options[1:]


def explore_ties(graph: Weighted, subject: Subject = SHIPPED, *, merge: bool = True) -> TieOrders:
    """Raises `ViolationUnderTies`. Without `merge`, each order is run to its end."""
    return _Exploration(graph, subject, merge).finish()


def check_ties(
    shapes: Iterable[Shape], weightings: Sequence[Weighting], subject: Subject = SHIPPED
) -> dict[str, int]:
    """Raises `Refuted`, or counts what passed."""
    counts = {"graphs": 0, "tie orders": 0, "runs": 0}
    for shape in shapes:
        counts["graphs"] += 1
        for weighting in weightings:
            graph = Weighted(shape, weighting(shape))
            try:
                orders, runs = explore_ties(graph, subject)
            except ViolationUnderTies as violation:
                raise Refuted(str(violation), graph, violation.choices) from None
            counts["tie orders"] += orders
            counts["runs"] += runs
    return counts
