"""The part of a graph that lies near the keywords, with its edges the right way round."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import cast

from gtf_invariants.definitions import Graph
from gtf_invariants.distances import Distances


class Region:
    """The nodes within some radius of a keyword. The radius can grow."""

    def __init__(self, graph: Graph, keywords: Sequence[int]) -> None:
        self.graph = graph
        self.keywords = keywords
        self._searches = {k: Distances(graph, [k]) for k in keywords}
        self.distances = {k: search.settled for k, search in self._searches.items()}
        self.nearest: dict[int, int] = {}
        """For each node of the region, the weight of a minimal path to any keyword."""
        self.children: dict[int, list[int]] = {}
        """Each edge into the region, by source. Its weight too would double the memory."""
        self.edge_weight = cast("Callable[[int, int], int]", graph.edge_weight)
        """The weight of an edge that exists."""

    @property
    def is_whole(self) -> bool:
        """Whether no larger radius would add anything."""
        return all(search.is_finished for search in self._searches.values())

    def grow(self, radius: int | None) -> Iterator[int]:
        """Extend the region, yielding the steps taken."""
        nearest, children = self.nearest, self.children
        for search in self._searches.values():
            known = len(search.settled)
            yield from search.settle_counting(radius)
            for node, distance in islice(search.settled.items(), known, None):
                if node in nearest:
                    nearest[node] = min(nearest[node], distance)
                    continue
                nearest[node] = distance
                steps = 1
                for parent, _ in self.graph.parents(node):
                    children.setdefault(parent, []).append(node)
                    steps += 1
                yield steps

    def best_heights(self) -> dict[int, int]:
        """The K-roots whose best height is within the radius, each with that height."""
        fewest, *others = sorted(self.distances.values(), key=len)
        return {
            node: max(distance, *(other[node] for other in others))
            for node, distance in fewest.items()
            if all(node in other for other in others)
        }
