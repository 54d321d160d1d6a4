"""Lets `gtf conform` test the BANKS solver of the PyPI package steiner-tree.

The package ranks by total weight, so run it with `--profile unordered`. Its beams are opened wide
enough for every case, and results that it does not mean as one branching tree are left out.
"""

import json
import sys
from collections.abc import Iterator
from operator import attrgetter
from typing import NotRequired, TypedDict

from steiner_tree.bank import BankSolver
from steiner_tree.bank.struct import BankEdge, BankGraph, BankNode

BEAM = 10_000

Id = str | int


class Node(TypedDict):
    id: Id
    weight: NotRequired[float]


class Edge(TypedDict):
    source: Id
    target: Id
    weight: NotRequired[float]


class Case(TypedDict):
    nodes: list[Node]
    edges: list[Edge]
    query: list[Id]


def trees(case: Case) -> Iterator[list[tuple[Id, Id]]]:
    # The package wants string ids, and weights on edges alone.
    names = {node["id"]: str(number) for number, node in enumerate(case["nodes"])}
    ids = {name: node for node, name in names.items()}
    node_weights = {node["id"]: node.get("weight", 1) for node in case["nodes"]}
    graph = BankGraph()
    for name in ids:
        graph.add_node(BankNode(name))
    for edge in sorted(case["edges"], key=lambda edge: edge.get("weight", 1)):
        source, target = names[edge["source"]], names[edge["target"]]
        if source != target and not graph.has_edges_between_nodes(source, target):
            weight = edge.get("weight", 1) + node_weights[edge["target"]]
            graph.add_edge(BankEdge(-1, source, target, "edge", weight, 1))
    keywords = {names[keyword] for keyword in case["query"]}
    solver = BankSolver(graph, keywords, attrgetter("weight"), top_k_st=BEAM, top_k_path=BEAM)
    for result in solver.run()[0]:
        edges = [(edge.source, edge.target) for edge in result.iter_edges()]
        targets = {target for _, target in edges}
        from_roots = [source for source, _ in edges if source not in targets]
        if keywords <= targets and len(from_roots) > 1 and len(set(from_roots)) == 1:
            yield [(ids[source], ids[target]) for source, target in edges]


def main() -> None:
    for line in sys.stdin:
        case = json.loads(line)
        try:
            answers = [{"edges": edges} for edges in trees(case)]
        except Exception as error:
            reply: dict[str, object] = {"error": repr(error)}
        else:
            listed = answers[: case.get("limit")]
            status = "complete" if len(listed) == len(answers) else "limit"
            reply = {"status": status, "answers": listed}
        print(json.dumps({"id": case["id"], **reply}), flush=True)


if __name__ == "__main__":
    main()
