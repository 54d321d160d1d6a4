"""Writes cases and replies: the JSON that other implementations exchange with this one."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import chain
from typing import cast

from gtf_invariants.definitions import Tree
from gtf_ref.answers import Answer
from gtf_ref.exact_json import dumps, loads
from gtf_ref.graph import DataGraph, node_table, numbered
from gtf_ref.query import Query, keyword_nodes
from gtf_ref.readers.case import WireId
from gtf_ref.result import SearchResult, found_trees
from gtf_ref.words import Keyword

Json = dict[str, object]


class WireIds:
    """Gives each node a distinct JSON id: its own, if that is a string or an integer."""

    def __init__(self, graph: DataGraph) -> None:
        self._table = node_table(graph)

    def __call__(self, node: Hashable) -> WireId:
        if type(node) is str or type(node) is int:
            return node
        if isinstance(node, Keyword) and node.word in self._table.word_numbers:
            return self._table.unused_prefix("keyword:") + node.word
        return self._table.unused_prefix("node:") + str(self._table.numbers[node])

    def of_number(self, number: int) -> WireId:
        return self(self._table.id_of(number))


def case_json(
    graph: DataGraph, query: Query, limit: int | None = None, case_id: WireId | None = None
) -> Json:
    """A graph and a query as a case. Of the words' nodes, only the query's are included."""
    adjacency, table, wire_id = numbered(graph), node_table(graph), WireIds(graph)
    keywords = keyword_nodes(graph, query)
    numbers = [*range(graph.node_count), *(k for k in keywords if k >= graph.node_count)]
    ids = {number: wire_id.of_number(number) for number in numbers}
    nodes: list[Json] = []
    for v in numbers:
        nodes.append({"id": ids[v], "weight": adjacency.unscaled(adjacency.node_weights[v])})
        if v < graph.node_count and table.labels[v]:
            nodes[-1]["label"] = table.labels[v]
    edges = [
        {"source": ids[u], "target": ids[v], "weight": adjacency.unscaled(weight)}
        for v in numbers
        for u, weight in adjacency.parents(v)
    ]
    fields = {"id": case_id, "nodes": nodes, "edges": edges, "query": [ids[k] for k in keywords]}
    return {name: value for name, value in (fields | {"limit": limit}).items() if value is not None}


def answer_json(answer: Answer, wire_id: WireIds) -> Json:
    return {
        "root": wire_id(answer.root),
        "edges": [[wire_id(source), wire_id(target)] for source, target in answer.edges],
        "height": answer.height,
        "weight": answer.weight,
    }


def reply_line(graph: DataGraph, result: SearchResult, case_id: WireId | None) -> str:
    """What a search has found so far, as a reply. One cut short has the status "budget"."""
    status = "budget" if result.status == "running" else result.status
    fields = f'"id": {dumps(case_id)}, "status": "{status}"'
    if status in ("budget", "max_height"):
        fields += f', "complete_below": {dumps(result.complete_below)}'
    return f'{{{fields}, "answers": [{", ".join(_answer_texts(graph, found_trees(result)))}]}}'


def _answer_texts(graph: DataGraph, trees: Sequence[Tree]) -> Iterator[str]:
    """The JSON of `answer_json`. Answers share most edges and weights, so each is written once."""
    wire_id, show_weight = WireIds(graph).of_number, numbered(graph).show_weight
    edges = set(chain.from_iterable([tree.edges for tree in trees]))
    node_text = {node: dumps(wire_id(node)) for node in set(chain.from_iterable(edges))}
    edge_text = {(u, v): f"[{node_text[u]}, {node_text[v]}]" for u, v in edges}
    weights = {tree.height for tree in trees} | {tree.weight for tree in trees}
    weight_text = {weight: show_weight(weight) for weight in weights}
    for root, tree_edges, height, weight in trees:
        yield (
            f'{{"root": {node_text[root]}, '
            f'"edges": [{", ".join(map(edge_text.__getitem__, tree_edges))}], '
            f'"height": {weight_text[height]}, "weight": {weight_text[weight]}}}'
        )


def reply_json(graph: DataGraph, result: SearchResult, case_id: WireId | None) -> Json:
    """The reply as its reader gets it."""
    return cast("Json", loads(reply_line(graph, result, case_id)))
