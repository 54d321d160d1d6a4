"""Checks a trace, and gathers its events by iteration."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from time import monotonic
from typing import cast

from gtf_invariants.definitions import Tree
from gtf_invariants.events import Mark, Observer, Path
from gtf_ref import exact_json
from gtf_ref.budget import Budget
from gtf_ref.graph import DataGraph
from gtf_ref.query import Query, keyword_nodes
from gtf_ref.readers.case import Case
from gtf_ref.readers.trace import TracePlayer
from gtf_ref.trace_verification import verify_trace
from gtf_ref.tracing import write_trace
from gtf_ref.verification import DEFAULT_TOLERANCE, Report, exact_tolerance
from gtf_ref.wire import Json

MAX_EVENTS = 2_000
_SECONDS = 20


class TooLarge(Exception):
    """The run cannot be drawn. The message says which limit it passes."""


@dataclass
class Iteration:
    """One pass through lines 11 to 37. A trace may list its events in any order."""

    path: Path
    freezes: bool = False
    visits: bool = False
    finds_root: bool = False
    discards: bool = False
    in_answer: list[tuple[int, int]] = field(default_factory=list)
    unfrozen: list[Path] = field(default_factory=list)
    answers: list[Tree] = field(default_factory=list)
    constructed: list[Path] = field(default_factory=list)
    is_finished: bool = False


class Recording(Observer):
    """The events of a trace up to its first fault. Equal paths are the same object."""

    def __init__(self, case: Case, report: Report) -> None:
        self.case, self.report = case, report
        self.keywords = keyword_nodes(case.graph, case.query)
        self.seeds: list[Path] = []
        self.iterations: list[Iteration] = []
        self.status: str | None = None

    def constructed(self, path: Path) -> None:
        (self.iterations[-1].constructed if self.iterations else self.seeds).append(path)

    def exposed(self, path: Path) -> None:
        self._finish_iteration()
        self.iterations.append(Iteration(path))

    def frozen(self, path: Path) -> None:
        self.iterations[-1].freezes = True

    def marked(self, node: int, keyword: int, mark: Mark) -> None:
        if mark is Mark.VISITED:
            self.iterations[-1].visits = True
        else:
            self.iterations[-1].in_answer.append((node, keyword))

    def unfrozen(self, path: Path) -> None:
        self.iterations[-1].unfrozen.append(path)

    def discarded(self, path: Path) -> None:
        self.iterations[-1].discards = True

    def discovered(self, root: int) -> None:
        self.iterations[-1].finds_root = True

    def answered(self, answer: Tree) -> None:
        self.iterations[-1].answers.append(answer)

    def emptied(self) -> None:
        self._finish_iteration()

    def _finish_iteration(self) -> None:
        if self.iterations:
            self.iterations[-1].is_finished = True


def trace_lines(graph: DataGraph, query: Query, limit: int | None) -> list[str]:
    """The trace of a run, which is given up as soon as it is too long to show."""
    events: list[Json] = []

    def keep(event: Json) -> None:
        events.append(event)
        _check_length(events)

    # `record` runs the monitors.
    budget = Budget(_SECONDS)
    write_trace(graph, query, keep, limit=limit, check="none", budget=budget)
    return [exact_json.dumps(event) for event in events]


def record(lines: Iterable[str], case: Case | None = None) -> Recording:
    """Read a trace, of the case given or else of its own. Raises `InputError` or `TooLarge`."""
    head = _head(lines)
    deadline = monotonic() + _SECONDS
    report = verify_trace(head, case, timeout=_SECONDS)
    if monotonic() >= deadline:
        raise TooLarge(f"checking it takes more than {_SECONDS} seconds")
    if report.faults and report.faults[0].line is not None:
        head = head[: report.faults[0].line - 1]
    # What is left has just been verified, so each line is an event.
    start, *events = (_event(line) for line in head if line.strip())
    _check_length([start, *events])
    recording = Recording(case or Case.from_json(start["case"]), report)
    player = TracePlayer(recording.case, recording, exact_tolerance(DEFAULT_TOLERANCE))
    for event in events:
        player.play(event)
    recording.status = player.status
    return recording


def _head(lines: Iterable[str]) -> list[str]:
    """The lines up to the first event that is one too many."""
    head, events = [], 0
    for line in lines:
        head.append(line)
        events += bool(line.strip())
        if events > MAX_EVENTS:
            break
    return head


def _event(line: str) -> Mapping[str, object]:
    return cast(Mapping[str, object], exact_json.loads(line.strip()))


def _check_length(events: Sequence[object]) -> None:
    if len(events) > MAX_EVENTS:
        raise TooLarge(f"it has more than {MAX_EVENTS:,} events")
