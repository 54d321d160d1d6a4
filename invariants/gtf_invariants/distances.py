"""Minimal path weights, computed only as far as they are asked for.

networkx cannot pause a search, and a check must cost no more than the run that it checks.
"""

from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush

from gtf_invariants.definitions import Graph


class Distances:
    """Dijkstra's algorithm, backwards from a set of targets.

    `settled` maps a node to the weight of a minimal path from it to a target, both ends included.
    Its keys come in order of that weight.
    """

    def __init__(self, graph: Graph, targets: Iterable[int]) -> None:
        self._graph = graph
        self._tentative = {target: graph.node_weights[target] for target in targets}
        self._heap = [(weight, target) for target, weight in self._tentative.items()]
        heapify(self._heap)
        self.settled: dict[int, int] = {}
        self.edges_scanned = 0

    @property
    def horizon(self) -> int | None:
        """A weight below which every node is settled, or None once all are."""
        return self._heap[0][0] if self._heap else None

    def settle(self, up_to: int | None) -> Iterator[int]:
        """Settle and yield each node within `up_to` of a target."""
        heap, tentative, settled = self._heap, self._tentative, self.settled
        parents, node_weights = self._graph.parents, self._graph.node_weights
        while heap and (up_to is None or heap[0][0] <= up_to):
            distance, node = heappop(heap)
            if node in settled:
                continue
            settled[node] = distance
            scanned = 0
            for parent, edge_weight in parents(node):
                scanned += 1
                if parent not in settled:
                    through = distance + edge_weight + node_weights[parent]
                    known = tentative.get(parent)
                    if known is None or through < known:
                        tentative[parent] = through
                        heappush(heap, (through, parent))
            del tentative[node]
            self.edges_scanned += scanned
            yield node

    def settle_counting(self, up_to: int | None) -> Iterator[int]:
        """Settle the same nodes as `settle`, yielding the steps that each takes."""
        scanned = self.edges_scanned
        for _ in self.settle(up_to):
            yield 1 + self.edges_scanned - scanned
            scanned = self.edges_scanned
