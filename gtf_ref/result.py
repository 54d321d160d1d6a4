"""The lazy result of a search, and what is known about it."""

from collections.abc import Generator, Iterator, Sequence
from fractions import Fraction
from typing import Literal

from gtf_invariants.definitions import Tree
from gtf_ref.answers import Answer, to_answer
from gtf_ref.budget import Budget, OutOfBudget
from gtf_ref.graph import DataGraph, numbered
from gtf_ref.selection import EXTRA_ANSWERS_FOR_WEIGHT_RANK
from gtf_ref.supervisor import Supervisor

Status = Literal["running", "complete", "limit", "max_height", "budget", "error"]


class SearchResult(Iterator[Answer]):
    """An iterator over answers, which does the search as it is read. `gtf_ref.search` makes it."""

    def __init__(
        self,
        graph: DataGraph,
        trees: Generator[Tree, None, None],
        run: Supervisor,
        budget: Budget,
        limit: int | None,
        by_weight: bool,
    ) -> None:
        self._graph, self._trees, self._run, self._budget = graph, trees, run, budget
        self._limit, self._by_weight = limit, by_weight
        self._found: list[Tree] = []
        self._handed_out: list[Answer] = []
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
        unread = self._found[len(self._handed_out) :]
        return (*self._handed_out, *(to_answer(self._graph, tree) for tree in unread))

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
        """Whether GTF stalled or ran out of memory, and the enumeration took over."""
        return self._run.handed_over

    def __next__(self) -> Answer:
        position = len(self._handed_out)
        if position == len(self._found) and self._status == "running":
            with self._budget.running():
                self._advance()
        if position == len(self._found):
            raise StopIteration
        self._handed_out.append(to_answer(self._graph, self._found[position]))
        return self._handed_out[position]

    def _advance(self) -> None:
        """Find the next answer, or all of them if they must be sorted."""
        try:
            self._status = self._find_lightest() if self._by_weight else self._find_next()
        except OutOfBudget as error:
            self._status, self._stop_reason = "budget", str(error)
        except KeyboardInterrupt:
            self._status, self._stop_reason = "budget", "it was interrupted"
            raise
        except BaseException:
            self._status = "error"
            raise
        finally:
            if self._status != "running":
                # Frees the paths, however long the result is kept. Being a call, it also takes
                # a Ctrl-C that came meanwhile, which would otherwise skip the stopwatch's exit.
                self._trees.close()

    def _find_next(self) -> Status:
        if (tree := next(self._trees, None)) is None:
            return self._ending()
        self._found.append(tree)
        return "limit" if len(self._found) == self._limit else "running"

    def _find_lightest(self) -> Status:
        wanted = None if self._limit is None else self._limit + EXTRA_ANSWERS_FOR_WEIGHT_RANK
        try:
            while len(self._found) != wanted and (tree := next(self._trees, None)) is not None:
                self._found.append(tree)
        finally:
            self._found.sort(key=lambda tree: tree.weight)
            if self._limit is not None and self._found[self._limit :]:
                self._lowest_dropped = min(tree.height for tree in self._found[self._limit :])
                del self._found[self._limit :]
        return self._ending() if self._lowest_dropped is None else "limit"

    def _ending(self) -> Status:
        return "complete" if self._run.is_complete else "max_height"


# These two are functions so that they stay out of the public class.


def run_to_end(result: SearchResult) -> None:
    """Do the rest of a search at once, and leave its answers unread."""
    with result._budget.running():
        while result._status == "running":
            result._advance()


def found_trees(result: SearchResult) -> Sequence[Tree]:
    """The answers found so far, in the numbered graph."""
    return result._found
