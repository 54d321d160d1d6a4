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
        f"Topical queries, top {TOP}": _topical(runs),
        f"Hard queries, top {TOP}": _hard(runs),
        "One query on the same island in each graph": _island(runs),
    }


def misses(runs: Sequence[GraphRun]) -> Iterator[str]:
    """The targets missed. Unrelated words may stop at the memory budget, but not pass the limit."""
    for run in runs:
        if max(run.peak_bytes, *(search.peak_bytes for search in run.searches)) > MEMORY_LIMIT:
            yield f"{run.size.nodes:,} nodes took more than {MEMORY_LIMIT / 1e9:g} GB"
        for search in run.searches:
            name = f"'{' '.join(search.query.words)}' on {run.size.nodes:,} nodes"
            if search.status != "limit" and search.query.workload != "unrelated":
                yield f"{name} ended with the status {search.status}"
            if search.verdict not in (None, "pass"):
                yield f"{name} has the verdict {search.verdict}"


def _searches(run: GraphRun, *workloads: str) -> list[Search]:
    return [search for search in run.searches if search.query.workload in workloads]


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


def _topical(runs: Sequence[GraphRun]) -> str:
    header = ["Nodes", "Answered", "Median paths", "Median s", "Longest s", "Peak, GB", "Verified"]
    rows = []
    for run in runs:
        searches = _searches(run, "topical")
        verdicts = [search.verdict for search in searches if search.verdict]
        rows.append(
            (
                f"{run.size.nodes:,}",
                f"{sum(search.status == 'limit' for search in searches)} of {len(searches)}",
                f"{median(search.paths for search in searches):,.0f}",
                f"{median(search.seconds for search in searches):.2f}",
                f"{max(search.seconds for search in searches):.2f}",
                f"{max(search.peak_bytes for search in searches) / 1e9:.2f}",
                f"{verdicts.count('pass')} pass" if verdicts else "not run",
            )
        )
    return markdown_table(header, rows)


def _hard(runs: Sequence[GraphRun]) -> str:
    rows = [
        (
            f"{len(search.query.words)} {search.query.workload}",
            f"{run.size.nodes:,}",
            "cut off" if search.status == "budget" else "answered",
            f"{search.paths:,}",
            f"{search.seconds:.1f}",
            f"{search.peak_bytes / 1e9:.2f}",
            search.verdict or "not run",
        )
        for run in runs
        for workload in ("frequent", "unrelated")
        for search in sorted(_searches(run, workload), key=lambda search: len(search.query.words))
    ]
    return markdown_table(["Words", "Nodes", "Outcome", "Paths", "s", "Peak, GB", "Verified"], rows)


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
            paths, label = [s.paths for s in run.searches], f"{run.size.nodes:,} nodes"
            time.loglog(paths, [s.seconds for s in run.searches], ".", label=label)
            megabytes = [each.peak_bytes / 1e6 for each in run.allocations]
            memory.loglog([each.paths for each in run.allocations], megabytes, ".")
        time.set(title="Time of a query", xlabel="paths constructed", ylabel="CPU seconds")
        memory.set(title="Memory of a query", xlabel="paths constructed", ylabel="allocated MB")
        time.legend()
