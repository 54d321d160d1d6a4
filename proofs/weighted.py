"""A shape with weights, which may be numbers or stand-ins for numbers."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from proofs.shapes import Shape


class Weighted:
    """The specification's `Graph`."""

    def __init__(self, shape: Shape, weights: Sequence[int]) -> None:
        self.shape = shape
        self.node_weights = weights[: len(shape.names)]
        self._edge_weights = dict(zip(shape.edges, weights[len(shape.names) :], strict=True))
        self._parents: list[list[tuple[int, int]]] = [[] for _ in shape.names]
        for source, target in sorted(shape.edges):
            self._parents[target].append((source, self._edge_weights[source, target]))

    def parents(self, node: int) -> Iterable[tuple[int, int]]:
        return self._parents[node]

    def edge_weight(self, source: int, target: int) -> int | None:
        return self._edge_weights.get((source, target))

    def show_node(self, node: int) -> str:
        return self.shape.names[node]

    def show_weight(self, weight: int | Fraction) -> str:
        return str(weight)

    def as_case(self) -> dict[str, object]:
        names = self.shape.names
        return {
            "nodes": [{"id": names[v], "weight": w} for v, w in enumerate(self.node_weights)],
            "edges": [
                {"source": names[u], "target": names[v], "weight": w}
                for (u, v), w in self._edge_weights.items()
            ],
            "query": [names[k] for k in self.shape.keywords],
        }
