"""The lazy result of a search, and what is known about it."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from gtf_invariants.definitions import Tree
from gtf_ref.answers import Answer, to_answer
from gtf_ref.budget import Budget, OutOfBudget
from gtf_ref.graph import DataGraph, numbered
from gtf_ref.selection import EXTRA_ANSWERS_FOR_WEIGHT_RANK
from gtf_ref.supervisor import Supervisor

Status = Literal["running", "complete", "limit", "max_height", "budget"]


class SearchResult(Iterator[Answer]):
    """An iterator over answers, which does the search as it is read. `gtf_ref.search` makes it."""

    def __init__(
        self,
        graph: DataGraph,
        trees: Iterator[Tree],
        run: Supervisor,
        budget: Budget,
        limit: int | None,
        by_weight: bool,
    ) -> None:
        self._graph, self._trees, self._run, self._budget = graph, trees, run, budget
        self._limit, self._by_weight = limit, by_weight
        self._answers: list[Answer] = []
        self._read = 0
        self._status: Status = "limit" if limit == 0 else "running"
        self._stop_reason: str | None = None
        self._lowest_dropped: int | None = None

    @property
    def status(self) -> Status:
        """Why the search ended, or "running" until it has."""
        return self._status

    @property
    def answers(self) -> tuple[Answer, ...]:
        """The answers found so far. They are kept when a budget or Ctrl-C ends the search."""
        return tuple(self._answers)

    @property
    def complete_below(self) -> Fraction | None:
        """A height below which no answer is missing from `answers`; None if none is at all."""
        if self._status == "complete":
            return None
        height = self._run.complete_below if self._lowest_dropped is None else self._lowest_dropped
        return numbered(self._graph).unscaled(height)

    @property
    def stop_reason(self) -> str | None:
        """Which budget ran out, if the status is "budget"."""
        return self._stop_reason

    @property
    def paths_constructed(self) -> int:
        return self._run.paths_constructed

    @property
    def handed_over(self) -> bool:
        """Whether GTF stalled and the enumeration finished the search."""
        return self._run.handed_over

    def __next__(self) -> Answer:
        if self._read == len(self._answers) and self._status == "running":
            if self._by_weight:
                self._find_lightest()
            elif (tree := self._next_tree()) is not None:
                self._answers.append(to_answer(self._graph, tree))
                if len(self._answers) == self._limit:
                    self._status = "limit"
            if self._status != "running":
                self._trees = iter(())  # Frees the paths, however long the result is kept.
        if self._read == len(self._answers):
            raise StopIteration
        self._read += 1
        return self._answers[self._read - 1]

    def _next_tree(self) -> Tree | None:
        try:
            with self._budget.running():
                tree = next(self._trees, None)
        except OutOfBudget as error:
            self._status, self._stop_reason = "budget", str(error)
            return None
        except BaseException as error:
            # The search cannot resume, and must not look finished to a caller who reads on.
            cause = "it was interrupted" if isinstance(error, KeyboardInterrupt) else repr(error)
            self._status, self._stop_reason = "budget", cause
            raise
        if tree is None:
            self._status = "complete" if self._run.is_complete else "max_height"
        return tree

    def _find_lightest(self) -> None:
        wanted = None if self._limit is None else self._limit + EXTRA_ANSWERS_FOR_WEIGHT_RANK
        trees: list[Tree] = []
        try:
            while len(trees) != wanted and (tree := self._next_tree()) is not None:
                trees.append(tree)
        finally:
            trees.sort(key=lambda tree: tree.weight)
            kept = trees[: self._limit]
            self._answers = [to_answer(self._graph, tree) for tree in kept]
            if dropped := trees[len(kept) :]:
                self._lowest_dropped = min(tree.height for tree in dropped)
                if self._status != "budget":
                    self._status = "limit"
