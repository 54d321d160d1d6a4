"""Run as `python -m benchmarks.scale`."""

from functools import partial

import click

from benchmarks import output
from benchmarks.scale import report
from benchmarks.scale.isolation import in_child
from benchmarks.scale.measuring import GraphRun, measure_graph
from benchmarks.scale.synthetic import FULL_DBLP, PARTIAL_DBLP, Size

SMALL_SIZES = (Size(80_000, 224_000), Size(230_000, 644_000), PARTIAL_DBLP)
LARGE_SIZES = (Size(2_200_000, 6_160_000), FULL_DBLP)


def measure(size: Size) -> GraphRun:
    in_table_1 = size in (PARTIAL_DBLP, FULL_DBLP)
    return measure_graph(
        size, per_size=4 if in_table_1 else 1, hard=in_table_1, judged=size == PARTIAL_DBLP
    )


@click.command()
@click.option("--full", is_flag=True, help="Go on to 7.5M nodes, which takes 10 GB.")
@output.docs_option
@output.reuse_option
def main(full: bool, docs: bool, reuse: bool) -> None:
    """Build and search synthetic graphs shaped like DBLP. Exits with 1 if a target is missed."""
    runs = []
    for size in SMALL_SIZES + (LARGE_SIZES if full else ()):
        in_own_process = partial(in_child, partial(measure, size))
        machine, run = output.measured(f"scale-{size.nodes}", in_own_process, reuse)
        runs.append(run)
    output.publish("scale", machine, report.tables(runs))
    report.plot(runs, output.plot_file("scale", docs))
    if misses := list(report.misses(runs)):
        raise click.ClickException("; ".join(misses))


if __name__ == "__main__":
    main()
