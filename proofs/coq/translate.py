"""Writes a case and a trace as a call of the checker in theories/Checker.v.

This file is trusted. It judges nothing: it numbers the nodes, scales the weights to whole
numbers and sorts the events into iterations. It reads the case itself and imports nothing from
gtf_ref, so a mistake in how gtf_ref reads or scales a case shows as a rejected trace.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import Any

Json = Mapping[str, Any]

# The arguments of `Report` that follow the exposed path and its weight.
_FIELDS = (
    *("freeze", "discard", "construct", "unfreeze"),
    *("visited", "in-answer", "root", "answer", "height", "weight"),
)


class Malformed(Exception):
    """The trace cannot be written as a Coq term."""


def call_of_checker(case: Json, events: Sequence[Json]) -> str:
    """A Coq term of type `verdict`, to be read in `N_scope`."""
    terms = _Terms(case)
    try:
        return f"check ({terms.graph()})\n  {terms.path(case['query'])}\n  ({terms.trace(events)})"
    except KeyError as error:
        raise Malformed(f"unknown or missing: {error}") from None


def _list(items: Iterable[str], separator: str = ";") -> str:
    return f"[{separator.join(items)}]"


def _exact(number: object) -> Fraction:
    return Fraction(str(number))


class _Terms:
    def __init__(self, case: Json) -> None:
        self._numbers = {node["id"]: number for number, node in enumerate(case["nodes"])}
        self._nodes = [_exact(node.get("weight", 1)) for node in case["nodes"]]
        self._edges: dict[tuple[object, object], Fraction] = {}
        for edge in case["edges"]:
            ends, weight = (edge["source"], edge["target"]), _exact(edge.get("weight", 1))
            self._edges[ends] = min(weight, self._edges.get(ends, weight))
        self._scale = lcm(*(w.denominator for w in (*self._nodes, *self._edges.values())))

    def node(self, node: object) -> str:
        return str(self._numbers[node])

    def path(self, nodes: Iterable[object]) -> str:
        return _list(map(self.node, nodes))

    def pair(self, nodes: Iterable[object]) -> str:
        return f"({','.join(map(self.node, nodes))})"

    def weight(self, number: object) -> str:
        scaled = _exact(number) * self._scale
        if scaled < 0 or scaled.denominator != 1:
            raise Malformed(f"no path can weigh {number}")
        return str(scaled)

    def graph(self) -> str:
        arcs = (f"({self.pair(ends)},{self.weight(w)})" for ends, w in self._edges.items())
        nodes = (f"({number},{self.weight(w)})" for number, w in enumerate(self._nodes))
        return f"graph_of {_list(nodes)} {_list(arcs)}"

    def trace(self, events: Sequence[Json]) -> str:
        seeds: list[str] = []
        iterations: list[list[Json]] = []
        for event in events:
            if event["event"] == "expose":
                iterations.append([event])
            elif event["event"] in ("start", "end"):
                continue
            elif iterations:
                iterations[-1].append(event)
            elif event["event"] == "construct":
                seeds.append(self.path(event["path"]))
            else:
                raise Malformed(f"{event['event']} comes before the first iteration")
        finished = bool(events) and events[-1].get("status") == "complete"
        reports = _list(map(self.report, iterations), ";\n    ")
        return f"Trace {_list(seeds)}\n   {reports} {str(finished).lower()}"

    def report(self, iteration: Sequence[Json]) -> str:
        exposure, *events = iteration
        fields: dict[str, list[str]] = {name: [] for name in _FIELDS}
        for event in events:
            match event["event"]:
                case "mark":
                    fields[event["mark"]].append(self.pair([event["node"], event["keyword"]]))
                case "root":
                    fields["root"].append(self.node(event["node"]))
                case "answer":
                    edges = _list(map(self.pair, event["edges"]))
                    fields["answer"].append(f"Build_tree {self.node(event['root'])} {edges}")
                    fields["height"].append(self.weight(event["height"]))
                    fields["weight"].append(self.weight(event["weight"]))
                case kind:
                    fields[kind].append(self.path(event["path"]))
        arguments = " ".join(map(_list, fields.values()))
        return f"Report {self.path(exposure['path'])} {self.weight(exposure['weight'])} {arguments}"
