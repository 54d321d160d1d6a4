"""Reads a reply, which may come from any implementation."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from gtf_invariants.definitions import Flaw
from gtf_invariants.judge import Listed
from gtf_ref.errors import InputError
from gtf_ref.graph import DataGraph, node_table, numbered
from gtf_ref.readers.case import WireId, check_version, wire_id
from gtf_ref.text import brief
from gtf_ref.weights import exact

STATUSES = ("complete", "limit", "max_height", "budget")


@dataclass(frozen=True)
class Reply:
    """A reply in the graph's numbering and scale. One that refuses its case has an `error`."""

    id: WireId | None
    error: str | None = None
    status: str = ""
    entries: tuple[Listed | Flaw, ...] = ()
    complete_below: Fraction | None = None


def read_reply(data: object, graph: DataGraph) -> Reply:
    """Check the form of a parsed reply. What it claims is left to the judge."""
    if not isinstance(data, Mapping):
        raise InputError("a reply must be a JSON object")
    check_version(data)
    reply_id = None if data.get("id") is None else wire_id(data["id"], '"id"')
    if data.get("error") not in (None, ""):  # Some languages write every field of a record.
        return Reply(reply_id, error=str(data["error"]))
    status, answers = read_status(data), data.get("answers")
    if not isinstance(answers, list | tuple):
        raise InputError(f'"answers" must be a list, not {brief(answers)}')
    entries = []
    for position, answer in enumerate(answers):
        try:
            entries.append(read_entry(answer, graph))
        except InputError as error:
            raise InputError(f"answers[{position}]: {error}") from None
    return Reply(reply_id, None, status, tuple(entries), scaled(data, "complete_below", graph))


def read_status(data: Mapping[str, object]) -> str:
    status = data.get("status")
    if not isinstance(status, str) or status not in STATUSES:
        raise InputError(f'"status" must be one of {", ".join(STATUSES)}, not {brief(status)}')
    return status


def read_entry(answer: object, graph: DataGraph) -> Listed | Flaw:
    """One answer. It is a `Flaw` if it names a node that the graph lacks."""
    if not isinstance(answer, Mapping) or not isinstance(answer.get("edges"), list | tuple):
        raise InputError('an answer must be an object with a list of "edges"')
    height, weight = scaled(answer, "height", graph), scaled(answer, "weight", graph)
    numbers = node_table(graph).numbers
    edges = []
    for edge in answer["edges"]:
        if not isinstance(edge, list | tuple) or len(edge) != 2:
            raise InputError(f"an edge must be a list of two node ids, not {brief(edge)}")
        for end in edge:
            if wire_id(end, "a node id") not in numbers:
                return Flaw("unknown-edge", f"the edge {brief(edge)} names no node {brief(end)}")
        edges.append((numbers[edge[0]], numbers[edge[1]]))
    if (root := answer.get("root")) is None:
        return Listed(edges, None, height, weight)
    if wire_id(root, '"root"') not in numbers:
        return Flaw("not-a-tree", f"its root {brief(root)} is not a node")
    return Listed(edges, numbers[root], height, weight)


def scaled(record: Mapping[str, object], field: str, graph: DataGraph) -> Fraction | None:
    """An optional number, in the graph's scale."""
    if record.get(field) is None:
        return None
    try:
        return Fraction(exact(record[field]) * numbered(graph).scale)
    except InputError as error:
        raise InputError(f'"{field}": {error}') from None
