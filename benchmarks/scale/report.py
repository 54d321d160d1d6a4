"""The tables and plots of the scale benchmark."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

from benchmarks.common import TOP, markdown_table
from benchmarks.output import panels
from benchmarks.scale.measuring import MEMORY_LIMIT, GraphRun, Search


def tables(runs: Sequence[GraphRun]) -> dict[str, str]:
    return {
        "Building synthetic graphs": _building(runs),
        f"Queries, top {TOP}": _summary(runs),
        "Queries that GTF did not finish itself": _handed_over(runs),
        "One query on the same island in each graph": _island(runs),
    }


def misses(runs: Sequence[GraphRun]) -> Iterator[str]:
    """The targets missed."""
    for run in runs:
        if max(run.peak_bytes, *(search.peak_bytes for search in run.searches)) > MEMORY_LIMIT:
            yield f"{run.size.nodes:,} nodes took more than {MEMORY_LIMIT / 1e9:g} GB"
        for search in run.searches:
            name = f"'{' '.join(search.query.words)}' on {run.size.nodes:,} nodes"
            if search.status != "limit":
                yield f"{name} ended with the status {search.status}"
            if search.verdict not in (None, "pass"):
                yield f"{name} has the verdict {search.verdict}"


def _searches(run: GraphRun, workload: str) -> list[Search]:
    return [search for search in run.searches if search.query.workload == workload]


def _building(runs: Sequence[GraphRun]) -> str:
    header = ["Nodes", "Edges", "Generate and add, s", "Build, s", "µs per node", "Peak, GB"]
    rows = [
        (
            f"{run.size.nodes:,}",
            f"{run.size.edges:,}",
            f"{run.feeding_seconds:.1f}",
            f"{run.building_seconds:.1f}",
            f"{1e6 * (run.feeding_seconds + run.building_seconds) / run.size.nodes:.1f}",
            f"{run.peak_bytes / 1e9:.2f}",
        )
        for run in runs
    ]
    return markdown_table(header, rows)


def _summary(runs: Sequence[GraphRun]) -> str:
    header = ["Words", "Nodes", "Answered", "Median paths", "Median s", "Longest s", "Peak, GB"]
    rows = [
        (workload, f"{run.size.nodes:,}", *_figures(searches))
        for workload in ("topical", "walk", "frequent", "unrelated")
        for run in runs
        if (searches := _searches(run, workload))
    ]
    return markdown_table([*header, "Verified"], rows)


def _figures(searches: Sequence[Search]) -> tuple[str, ...]:
    """A search that was cut off counts at what it had spent."""
    verdicts = [search.verdict for search in searches if search.verdict]
    return (
        f"{sum(search.status == 'limit' for search in searches)} of {len(searches)}",
        f"{median(search.paths for search in searches):,.0f}",
        f"{median(search.seconds for search in searches):.1f}",
        f"{max(search.seconds for search in searches):.1f}",
        f"{max(search.peak_bytes for search in searches) / 1e9:.2f}",
        f"{verdicts.count('pass')} pass" if verdicts else "not run",
    )


def _handed_over(runs: Sequence[GraphRun]) -> str:
    rows = [
        (
            f"{len(search.query.words)}, {search.query.workload}",
            f"{run.size.nodes:,}",
            f"{search.paths:,}",
            "cut off" if search.status == "budget" else "answered",
            f"{search.seconds:.0f}",
            f"{search.peak_bytes / 1e9:.2f}",
        )
        for run in runs
        for search in run.searches
        if search.handed_over
    ]
    return markdown_table(["Words", "Nodes", "GTF's paths", "Outcome", "s", "Peak, GB"], rows)


def _island(runs: Sequence[GraphRun]) -> str:
    rows = []
    for run in runs:
        best = min(_searches(run, "island"), key=lambda search: search.seconds)
        [allocation] = (each for each in run.allocations if each.query == best.query)
        megabytes = f"{allocation.peak_bytes / 1e6:.1f}"
        rows.append((f"{run.size.nodes:,}", f"{best.paths:,}", f"{best.seconds:.2f}", megabytes))
    return markdown_table(["Nodes", "Paths", "s", "Allocated, MB"], rows)


def plot(runs: Sequence[GraphRun], file: Path) -> None:
    with panels(file, 3) as (building, time, memory):
        nodes = [run.size.nodes for run in runs]
        seconds = [run.feeding_seconds + run.building_seconds for run in runs]
        building.loglog(nodes, seconds, "ko", label="measured")
        building.loglog(nodes, [seconds[0] * n / nodes[0] for n in nodes], "k:", label="linear")
        building.set(title="Building a synthetic graph", xlabel="nodes", ylabel="CPU seconds")
        building.legend()
        for run in runs:
            by_gtf = [search for search in run.searches if not search.handed_over]
            paths, label = [s.paths for s in by_gtf], f"{run.size.nodes:,} nodes"
            time.loglog(paths, [s.seconds for s in by_gtf], ".", label=label)
            megabytes = [each.peak_bytes / 1e6 for each in run.allocations]
            memory.loglog([each.paths for each in run.allocations], megabytes, ".")
        time.set(title="Time of a query", xlabel="paths constructed", ylabel="CPU seconds")
        memory.set(title="Memory of a query", xlabel="paths constructed", ylabel="allocated MB")
        time.legend()
