"""A lower bound on the height at a root that comes from the need for a second child.

An answer has two paths that share only the root, so for any other node x one of them avoids x.
Without this bound, every K-root that reaches the keywords through one node would look promising.
"""

from collections.abc import Generator
from heapq import heapify, heappop, heappush

from gtf_invariants.enumeration.region import Region

# Each further node tried as x costs up to one more pass over the region.
_MAX_HOPS_FROM_KEYWORD = 8


class Bottlenecks:
    """Tries as x the last nodes of a minimal path from the root to its nearest keyword."""

    def __init__(self, region: Region) -> None:
        self._region = region
        self._next: dict[int, int] = {}
        self._previous: dict[int, list[int]] = {}
        self._last_nodes: dict[int, tuple[int, ...]] = dict.fromkeys(region.keywords, ())
        self._detours: dict[int, dict[int, int]] = {}

    def prepare(self) -> Generator[int, None, None]:
        """Choose one minimal path for each node, so that together they form a forest."""
        region = self._region
        nearest, node_weights = region.nearest, region.graph.node_weights
        edge_weight = region.edge_weight
        for node, distance in nearest.items():
            children = region.children.get(node, ())
            for child in children:
                if node_weights[node] + edge_weight(node, child) + nearest[child] == distance:
                    self._next[node] = child
                    self._previous.setdefault(child, []).append(node)
                    break
            yield 1 + len(children) // 4

    def least_height(self, root: int) -> Generator[int, None, int | None]:
        """Return the bound, or None if some node cannot be avoided within the region."""
        bound = 0
        for x in self._last_nodes_from(self._next[root]):
            if x not in self._detours:
                self._detours[x] = yield from self._detours_around(x)
            if root not in self._detours[x]:
                return None
            bound = max(bound, self._detours[x][root])
        return bound

    def _last_nodes_from(self, node: int) -> tuple[int, ...]:
        """The last few nodes before the keyword on the chosen path from `node`, backwards."""
        unknown = []
        while node not in self._last_nodes:
            unknown.append(node)
            node = self._next[node]
        last_nodes = self._last_nodes[node]
        for node in reversed(unknown):
            if len(last_nodes) < _MAX_HOPS_FROM_KEYWORD:
                last_nodes = (*last_nodes, node)
            self._last_nodes[node] = last_nodes
        return last_nodes

    def _detours_around(self, x: int) -> Generator[int, None, dict[int, int]]:
        """For the nodes whose minimal path passes x, the distance to a keyword without x."""
        region = self._region
        node_weights = region.graph.node_weights
        behind = [x]
        for node in behind:
            behind += self._previous.get(node, ())
        cut_off = set(behind)
        heap = []
        for node in behind[1:]:
            children = region.children[node]
            exits = [
                region.edge_weight(node, child) + region.nearest[child]
                for child in children
                if child not in cut_off
            ]
            if exits:
                heap.append((node_weights[node] + min(exits), node))
            yield 1 + len(children) // 4
        heapify(heap)
        cut_off.remove(x)
        detours = {}
        while heap:
            distance, node = heappop(heap)
            if node in cut_off:
                cut_off.remove(node)
                detours[node] = distance
                steps = 1
                for parent, edge_weight in region.graph.parents(node):
                    steps += 1
                    if parent in cut_off:
                        heappush(heap, (node_weights[parent] + edge_weight + distance, parent))
                yield steps
        return detours
