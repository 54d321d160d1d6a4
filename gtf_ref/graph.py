"""The data graph as users see it: their own ids, text and weights over the numbered graph."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Protocol

from gtf_ref.adjacency import Adjacency
from gtf_ref.text import brief, printable
from gtf_ref.words import Keyword


class NodeTable:
    """Ids and descriptions by node number. The nodes of words come after all others."""

    def __init__(self) -> None:
        self._ids: list[Hashable] = []
        self._kinds: list[str] = []
        self._labels: list[str] = []
        self.ids: Sequence[Hashable] = self._ids
        self.kinds: Sequence[str] = self._kinds
        self.labels: Sequence[str] = self._labels
        self.numbers: dict[Hashable, int] = {}
        self.words: list[str] = []
        self.word_numbers: dict[str, int] = {}
        self._prefixes: dict[str, str] = {}

    def add(self, node_id: Hashable, kind: str, label: str) -> int:
        number = self.numbers[node_id] = len(self.ids)
        self._ids.append(node_id)
        self._kinds.append(kind)
        self._labels.append(label)
        return number

    def set_label(self, number: int, label: str) -> None:
        self._labels[number] = label

    def finish(self) -> None:
        """Turn the columns into tuples, which the garbage collector stops walking.

        A full collection during a search would otherwise cost as much as the graph is large.
        """
        self.ids, self.kinds, self.labels = tuple(self.ids), tuple(self.kinds), tuple(self.labels)
        del self._ids, self._kinds, self._labels

    def add_word(self, word: str) -> None:
        self.word_numbers[word] = len(self.ids) + len(self.words)
        self.words.append(word)

    def id_of(self, number: int) -> Hashable:
        if number < len(self.ids):
            return self.ids[number]
        return Keyword(self.words[number - len(self.ids)])

    def number_of(self, node_id: Hashable) -> int | None:
        if isinstance(node_id, Keyword) and node_id.word in self.word_numbers:
            return self.word_numbers[node_id.word]
        return self.numbers.get(node_id)

    def unused_prefix(self, wanted: str) -> str:
        """`wanted`, after as many underscores as it takes for no id to begin with the result."""
        if wanted not in self._prefixes:
            prefix = wanted
            while any(isinstance(each, str) and each.startswith(prefix) for each in self.ids):
                prefix = "_" + prefix
            self._prefixes[wanted] = prefix
        return self._prefixes[wanted]

    def show(self, number: int) -> str:
        """A node's name in messages. Text that could pass for a number is quoted."""
        node_id = self.id_of(number)
        if isinstance(node_id, Keyword):
            return f'"{node_id.word}"'
        if isinstance(node_id, str) and node_id[:1].isalpha() and len(node_id) <= 80:
            return printable(node_id)
        return brief(node_id)


class NetworkxGraph(Protocol):
    """Any of networkx's four graph classes."""

    def is_directed(self) -> bool: ...

    @property
    def nodes(self) -> Iterable[object]: ...

    @property
    def adj(self) -> Iterable[object]: ...


class DataGraph:
    """A weighted directed graph whose nodes may hold words. It never changes once built.

    Get one from `gtf_ref.load` or `DataGraph.from_networkx`.
    """

    def __init__(
        self, nodes: NodeTable, adjacency: Adjacency, has_child: bytearray, skipped: Sequence[str]
    ) -> None:
        nodes.finish()
        adjacency.finish(list(nodes.numbers.values()))  # They were added in order, from 0.
        self._nodes = nodes
        self._adjacency = adjacency
        self._has_child = has_child
        self._skipped = tuple(skipped)

    @staticmethod
    def from_networkx(
        graph: NetworkxGraph,
        *,
        weight: str | None = "weight",
        node_weight: str | None = "weight",
        text: str | Sequence[str] | None = None,
        ids_as_text: bool | None = None,
    ) -> "DataGraph":
        """Copy a networkx graph. An undirected edge goes both ways.

        `weight` and `node_weight` name the attributes that hold weights; None, or a missing
        attribute, means 1. `text` names the attributes that hold words, by default "text",
        "label", "name" and "title". `ids_as_text` adds each node's id to its words; by default
        that happens only in an undirected graph without text. A directed graph without text is
        in the paper's own model: a query names its nodes.

        >>> import networkx as nx
        >>> DataGraph.from_networkx(nx.path_graph(["ann", "bob", "cy"])).edge_count
        4
        """
        from gtf_ref.readers.networkx_graph import read_networkx

        return read_networkx(graph, weight, node_weight, text, ids_as_text)

    @property
    def node_count(self) -> int:
        """The number of nodes, not counting those that stand for words."""
        return len(self._nodes.ids)

    @property
    def edge_count(self) -> int:
        """The number of directed edges, not counting those to words."""
        return self._adjacency.edges_into(0, self.node_count)

    @property
    def skipped(self) -> tuple[str, ...]:
        """One sentence for each kind of input that was left out of the graph."""
        return self._skipped

    def word_counts(self) -> Mapping[str, int]:
        """Each word, with the number of nodes that hold it."""
        edges_into = self._adjacency.edges_into
        return {word: edges_into(v, v + 1) for word, v in self._nodes.word_numbers.items()}

    def kind(self, node: Hashable) -> str:
        """The table or element that a node came from; empty if it has none."""
        return "" if isinstance(node, Keyword) else self._nodes.kinds[self._nodes.numbers[node]]

    def label(self, node: Hashable) -> str:
        """The text that a node is shown with; empty if it has none."""
        if isinstance(node, Keyword):
            return node.word
        return self._nodes.labels[self._nodes.numbers[node]]

    def __repr__(self) -> str:
        return f"<DataGraph: {self.node_count} nodes, {self.edge_count} edges>"


def numbered(graph: DataGraph) -> Adjacency:
    """The graph that the algorithm and the specification work on."""
    return graph._adjacency


def node_table(graph: DataGraph) -> NodeTable:
    return graph._nodes


def has_child(graph: DataGraph, node: int) -> bool:
    return node < graph.node_count and bool(graph._has_child[node])
