"""Answers by increasing height, by best-first branch and bound over partial trees.

A tree grows from its root by one branch for each keyword. The choices of a branch are partitioned
as in Yen's algorithm, so each tree arises once. Every set of trees waits on a heap under a lower
bound on its heights, and a finished tree's bound is its height.
"""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto
from functools import partial
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from gtf_invariants.definitions import Edge, Graph, Tree, answer_of
from gtf_invariants.enumeration.bottlenecks import Bottlenecks
from gtf_invariants.enumeration.branches import Branch, BranchFinder
from gtf_invariants.enumeration.region import Region


class RankedSearch:
    """Searches in rounds under a rising ceiling, so it reads only the graph near the keywords."""

    def __init__(
        self, graph: Graph, keywords: Sequence[int], up_to: int | None, first_ceiling: int | None
    ) -> None:
        self._region = Region(graph, keywords)
        self._up_to = up_to
        self._first_ceiling = first_ceiling
        self.complete_below = 0

    def answers_and_steps(self) -> Iterator[Tree | int]:
        done_up_to = -1
        for ceiling in self._ceilings():
            yield from self._region.grow(ceiling)
            this_round = _Round(self._region, ceiling)
            for item in this_round.answers_and_steps():
                self.complete_below = max(self.complete_below, this_round.bound)
                if not isinstance(item, Tree) or item.height > done_up_to:
                    yield item
            if ceiling is not None:
                done_up_to, self.complete_below = ceiling, ceiling + 1

    def _ceilings(self) -> Iterator[int | None]:
        ceiling, region = self._first_ceiling, self._region
        while ceiling is not None and (self._up_to is None or ceiling < self._up_to):
            yield ceiling
            if region.is_whole and ceiling >= 2 * max(region.nearest.values()):
                break
            ceiling += 1 + ceiling // 4
        yield self._up_to


class _Side(Enum):
    """Where a keyword must hang, relative to the root's child on the first branch."""

    UNDER_FIRST_CHILD = auto()
    NOT_UNDER_FIRST_CHILD = auto()
    ANYWHERE = auto()


class _PartialTree(NamedTuple):
    depths: dict[int, int]
    edges: tuple[Edge, ...]
    under_first_child: frozenset[int]
    unreached: dict[int, _Side]

    def starts(self, keyword: int) -> dict[int, int]:
        """The nodes at which the branch to `keyword` may start, with their depths."""
        side = self.unreached[keyword]
        if side is _Side.ANYWHERE:
            return self.depths
        under = side is _Side.UNDER_FIRST_CHILD
        return {v: d for v, d in self.depths.items() if (v in self.under_first_child) == under}

    def plus(self, branch: Branch) -> "_PartialTree":
        added = {step.target: step.depth for step in branch}
        under = self.under_first_child
        if not self.edges or branch[0].source in under:
            under = under.union(added)
        edges = self.edges + tuple((step.source, step.target) for step in branch)
        unreached = {k: side for k, side in self.unreached.items() if k not in added}
        return _PartialTree(self.depths | added, edges, under, unreached)


class _Round:
    """All answers up to one ceiling."""

    def __init__(self, region: Region, ceiling: int | None) -> None:
        self._region = region
        self._ceiling = ceiling
        self._finder = BranchFinder(region, ceiling)
        self._agenda: list[tuple[int, int, Callable[[], Tree | None]]] = []
        # Among equal bounds the newest task goes first, which finishes a tree before starting one.
        self._newest_first = count(0, -1)
        self.bound = 0

    def answers_and_steps(self) -> Iterator[Tree | int]:
        roots = sorted((height, root) for root, height in self._region.best_heights().items())
        yield 1 + len(self._region.nearest) // 4
        if not roots:
            return
        bottlenecks = Bottlenecks(self._region)
        yield from bottlenecks.prepare()
        for best_height, root in roots:
            yield from self._work(up_to=best_height)
            self.bound = best_height
            least_height = yield from bottlenecks.least_height(root)
            if least_height is not None:
                depths = {root: self._region.graph.node_weights[root]}
                unreached = dict.fromkeys(self._region.keywords, _Side.ANYWHERE)
                seed = _PartialTree(depths, (), frozenset(), unreached)
                self._plan(least_height, partial(self._grow, seed))
            yield 4
        yield from self._work(up_to=self._ceiling)

    def _work(self, up_to: int | None) -> Iterator[Tree | int]:
        while self._agenda and (up_to is None or self._agenda[0][0] <= up_to):
            self.bound, _, task = heappop(self._agenda)
            steps_before = self._finder.steps
            answer = task()
            yield 10 + self._finder.steps - steps_before
            if answer is not None:
                yield answer

    def _plan(self, bound: int, task: Callable[[], Tree | None]) -> None:
        heappush(self._agenda, (max(bound, self.bound), next(self._newest_first), task))

    def _grow(self, tree: _PartialTree) -> Tree | None:
        """Go on with the keyword that is hardest to reach, so that dead ends show early."""
        if not tree.unreached:
            return answer_of(self._region.graph, self._region.keywords, tree.edges)
        used = set(tree.depths)
        branches = []
        for keyword in tree.unreached:
            branch = self._finder.lightest(tree.starts(keyword), keyword, used, ())
            if branch is None:
                return None
            branches.append(branch)
        hardest = max(branches, key=lambda branch: branch[-1].depth)
        self._plan(hardest[-1].depth, partial(self._take, tree, hardest, 0, frozenset()))
        return None

    def _take(
        self, tree: _PartialTree, branch: Branch, fixed: int, banned: frozenset[Edge]
    ) -> None:
        """Add the lightest branch that has its first `fixed` steps, and plan for all the others."""
        keyword = branch[-1].target
        for position in range(fixed, len(branch)):
            source, target, _ = branch[position]
            if position == 0 or len(self._finder.options(source, keyword)) > 1:
                ban = (banned if position == fixed else frozenset()) | {(source, target)}
                self._plan(0, partial(self._deviate, tree, branch, position, ban))
        grown = tree.plus(branch)
        for variant in [grown] if tree.edges else _with_second_child(grown):
            self._plan(0, partial(self._grow, variant))

    def _deviate(
        self, tree: _PartialTree, branch: Branch, fixed: int, banned: frozenset[Edge]
    ) -> None:
        keyword, prefix = branch[-1].target, branch[:fixed]
        starts = {prefix[-1].target: prefix[-1].depth} if prefix else tree.starts(keyword)
        used = {*tree.depths, *(step.target for step in prefix)}
        rest = self._finder.lightest(starts, keyword, used, banned)
        if rest is not None:
            self._plan(rest[-1].depth, partial(self._take, tree, prefix + rest, fixed, banned))


def _with_second_child(tree: _PartialTree) -> Iterator[_PartialTree]:
    """Split a one-branch tree by the first keyword that is not under the root's first child."""
    earlier: dict[int, _Side] = {}
    for keyword in tree.unreached:
        sides = tree.unreached | earlier | {keyword: _Side.NOT_UNDER_FIRST_CHILD}
        yield tree._replace(unreached=sides)
        earlier[keyword] = _Side.UNDER_FIRST_CHILD
