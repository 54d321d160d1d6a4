"""Run as `python -m benchmarks.replication`."""

import warnings

import click

import gtf_ref
from benchmarks import output
from benchmarks.common import mondial_file, mondial_queries
from benchmarks.queries import generated_queries
from benchmarks.replication import plots
from benchmarks.replication.measuring import Replication, replicate
from benchmarks.replication.tables import tables


def measure() -> Replication:
    with warnings.catch_warnings(action="ignore", category=gtf_ref.DataWarning):
        graph = gtf_ref.load(mondial_file())
        references = gtf_ref.load(mondial_file(), forward_only=True)
    return replicate(references, generated_queries(graph, per_size=4), mondial_queries())


@click.command()
@output.docs_option
@output.reuse_option
def main(docs: bool, reuse: bool) -> None:
    """Repeat the paper's experiments on Mondial: the effect of freezing, and Table 3."""
    machine, replication = output.measured("replication", measure, reuse)
    output.publish("replication", machine, tables(replication))
    plots.speed_up(replication, output.plot_file("freezing", docs))
    plots.causes(replication, output.plot_file("causes", docs))
    plots.table_3(replication, output.plot_file("misses", docs))


if __name__ == "__main__":
    main()
