"""Feeds the events of a run to monitors, trusting nothing but the nodes that the events name."""

from collections.abc import Iterable, Sequence
from typing import NoReturn

from gtf_invariants.definitions import Graph, Spend, Tree, show_path, spend_freely
from gtf_invariants.events import Mark, Observer, Path, broadcast, listeners, nodes_of
from gtf_invariants.monitors.run import InvariantViolation, Monitor, Run, Walk

PATHS_ARE_REAL = "Section 2 (a path follows edges to a keyword and weighs its nodes and edges)"


class Checker(Observer):
    """The observer that runs a set of monitors."""

    def __init__(
        self,
        graph: Graph,
        keywords: Sequence[int],
        monitors: Iterable[type[Monitor]],
        spend: Spend = spend_freely,
    ) -> None:
        self.run = Run(graph, keywords, spend)
        started = [monitor(self.run) for monitor in monitors]
        self._monitors = broadcast(started)
        listening = listeners(started)
        self._on_exposed = listening.get("exposed", [])
        self._on_marked = listening.get("marked", [])
        self._walk_of: dict[Path, Walk] = {}
        # Most paths are constructed and never exposed, so unheard events must cost nothing.
        for event in ("constructed", "frozen", "unfrozen", "discarded", "answered", "completed"):
            if event not in listening:
                setattr(self, event, getattr(Observer(), event))

    def constructed(self, path: Path) -> None:
        self._monitors.constructed(self._walk(path))

    def exposed(self, path: Path) -> None:
        run = self.run
        run.iteration += 1
        run.current = walk = self._walk(path)
        for listener in self._on_exposed:
            listener(walk)

    def frozen(self, path: Path) -> None:
        self._monitors.frozen(self._walk(path))

    def marked(self, node: int, keyword: int, mark: Mark) -> None:
        if keyword not in self.run.marks:
            self._fail(f"{self.run.graph.show_node(keyword)} is not a keyword of the query")
        for listener in self._on_marked:
            listener(node, keyword, mark)
        self.run.marks[keyword][node] = mark

    def unfrozen(self, path: Path) -> None:
        self._monitors.unfrozen(self._walk(path))

    def discarded(self, path: Path) -> None:
        self._monitors.discarded(self._walk(path))

    def discovered(self, root: int) -> None:
        self._monitors.discovered(root)
        self.run.discovered_in[root] = self.run.iteration
        self.run.k_roots.pop(root, None)

    def answered(self, answer: Tree) -> None:
        self._monitors.answered(answer)

    def emptied(self) -> None:
        self.run.iteration += 1
        self._monitors.emptied()

    def stopped(self, complete_below: int) -> None:
        self._monitors.stopped(complete_below)

    def completed(self) -> None:
        self._monitors.completed()

    def _walk(self, path: Path) -> Walk:
        unseen = []
        suffix: Path | None = path
        while suffix is not None and suffix not in self._walk_of:
            unseen.append(suffix)
            suffix = suffix.predecessor
        walk = None if suffix is None else self._walk_of[suffix]
        for suffix in reversed(unseen):
            walk = self._walk_of[suffix] = self._extend(walk, suffix)
        return self._walk_of[path]

    def _extend(self, rest: Walk | None, path: Path) -> Walk:
        run, first = self.run, path.first
        weight = run.graph.node_weights[first]
        if rest is not None:
            edge_weight = run.graph.edge_weight(first, rest.first)
            if edge_weight is None:
                self._fail(f"<{show_path(run.graph, nodes_of(path))}> starts with no edge")
            weight += edge_weight + rest.weight
        elif first not in run.marks:
            self._fail(f"a path ends at {run.graph.show_node(first)}, which is not a keyword")
        if weight != path.weight:
            self._fail(f"{run.show(path)} really weighs {run.graph.show_weight(weight)}")
        return run.walks.setdefault((first, rest), Walk(first, rest, weight))

    def _fail(self, detail: str) -> NoReturn:
        raise InvariantViolation(PATHS_ARE_REAL, self.run.iteration, detail)
