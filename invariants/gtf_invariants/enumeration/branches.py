"""Finds the lightest branch that joins one more keyword to a partial tree."""

from collections.abc import Collection, Mapping
from heapq import heappop, heappush
from typing import NamedTuple

from gtf_invariants.definitions import Edge
from gtf_invariants.enumeration.region import Region


class Step(NamedTuple):
    """An edge of a branch, with the weight of the path from the root to its target."""

    source: int
    target: int
    depth: int


Branch = tuple[Step, ...]


class BranchFinder:
    """A* search within a region, guided by each node's distance to the keyword."""

    def __init__(self, region: Region, ceiling: int | None) -> None:
        self._region = region
        self._ceiling = ceiling
        self._holders = {k: dict(region.graph.parents(k)) for k in region.keywords}
        self._options: dict[tuple[int, int], list[tuple[int, int, int]]] = {}
        self.steps = 0

    def options(self, node: int, keyword: int) -> list[tuple[int, int, int]]:
        """Each way on from a node as (weight to the keyword, child, edge weight), best first."""
        if (node, keyword) not in self._options:
            region = self._region
            distances, children = region.distances[keyword], region.children.get(node, ())
            self.steps += len(children)
            edges = [(v, region.edge_weight(node, v)) for v in children if v in distances]
            self._options[node, keyword] = sorted(
                (edge_weight + distances[child], child, edge_weight) for child, edge_weight in edges
            )
        return self._options[node, keyword]

    def lightest(
        self, starts: Mapping[int, int], keyword: int, used: set[int], banned: Collection[Edge]
    ) -> Branch | None:
        """The branch to `keyword` that ends lowest, or None if none ends within the ceiling.

        It leaves from one of `starts`, which gives their depths, takes no `banned` edge and
        enters no `used` node.
        """
        self.steps += len(used)
        holders = self._holders[keyword]
        if len(holders) <= len(used) and used.issuperset(holders):
            return self._single_edge(starts, keyword, banned)
        node_weights = self._region.graph.node_weights
        # Entries stand for one option of a node, and bring in the next when they are taken.
        heap: list[tuple[int, int, int, int, int]] = []

        def offer(node: int, depth: int, position: int) -> None:
            self.steps += 2
            options = self.options(node, keyword)
            if position < len(options) and self._is_low(total := depth + options[position][0]):
                heappush(heap, (total, -self.steps, node, depth, position))

        for node, depth in starts.items():
            offer(node, depth, 0)
        step_into: dict[int, Step] = {}
        while heap and keyword not in step_into:
            _, _, node, depth, position = heappop(heap)
            offer(node, depth, position + 1)
            _, child, edge_weight = self._options[node, keyword][position]
            if child not in used and child not in step_into and (node, child) not in banned:
                step_into[child] = Step(node, child, depth + edge_weight + node_weights[child])
                offer(child, step_into[child].depth, 0)
        branch = []
        node = keyword
        while node in step_into:
            branch.append(step_into[node])
            node = step_into[node].source
        return tuple(reversed(branch)) or None

    def _single_edge(
        self, starts: Mapping[int, int], keyword: int, banned: Collection[Edge]
    ) -> Branch | None:
        """With all its parents in the tree, a search for the keyword would comb the region."""
        keyword_weight = self._region.graph.node_weights[keyword]
        steps = [
            Step(holder, keyword, starts[holder] + edge_weight + keyword_weight)
            for holder, edge_weight in self._holders[keyword].items()
            if holder in starts and (holder, keyword) not in banned
        ]
        best = min(steps, key=lambda step: step.depth, default=None)
        return (best,) if best is not None and self._is_low(best.depth) else None

    def _is_low(self, depth: int) -> bool:
        return self._ceiling is None or depth <= self._ceiling
