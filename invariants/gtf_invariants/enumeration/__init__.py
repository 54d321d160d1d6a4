"""Lists answers by increasing height from the definitions alone, on graphs of any size.

Two enumerators take turns. The ranked one is quick in practice but has no bound. The unranked one
has polynomial delay, so if the query has N answers the pair ends in time polynomial in the graph
and N. Both are generators that also yield the steps they take, so a caller can pause or stop them.
"""

from collections.abc import Iterator, Sequence

from gtf_invariants.definitions import Edge, Graph, Spend, Tree
from gtf_invariants.enumeration.ranked import RankedSearch
from gtf_invariants.enumeration.unranked import unranked_answers

# On a small graph the ranked enumerator ends within this many steps, and runs alone.
_HEAD_START = 40_000
# Rounds repeat work in order to read less of the graph, which gains nothing on so few nodes.
_MAX_NODES_FOR_ONE_ROUND = 200


class Enumeration:
    """The answers no higher than `up_to`. It first looks as far as the height `expected`."""

    def __init__(
        self, graph: Graph, keywords: Sequence[int], up_to: int | None = None, expected: int = 0
    ) -> None:
        is_small = len(graph.node_weights) <= _MAX_NODES_FOR_ONE_ROUND
        self._ranked = RankedSearch(graph, keywords, up_to, up_to if is_small else expected)
        self._unranked = unranked_answers(graph, keywords)
        self._up_to = up_to

    @property
    def complete_below(self) -> int:
        """Every answer lower than this has been yielded."""
        return self._ranked.complete_below

    def answers(self, spend: Spend) -> Iterator[Tree]:
        for item in self.answers_and_steps():
            if isinstance(item, Tree):
                yield item
            else:
                spend(item)

    def answers_and_steps(self) -> Iterator[Tree | int]:
        yielded: set[frozenset[Edge]] = set()
        collected: list[Tree] = []
        lead = -_HEAD_START
        for item in self._ranked.answers_and_steps():
            yield item
            if isinstance(item, Tree):
                yielded.add(item.identity())
                continue
            lead += item
            while lead > 0:
                other = next(self._unranked, None)
                if other is None:
                    rest = (answer for answer in collected if answer.identity() not in yielded)
                    yield from sorted(rest, key=lambda answer: answer.height)
                    return
                if not isinstance(other, Tree):
                    lead -= other
                    yield other
                elif self._up_to is None or other.height <= self._up_to:
                    collected.append(other)
