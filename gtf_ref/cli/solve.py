"""`gtf solve`."""

import sys

import click

from gtf_ref.cli.query_options import algorithm_options, budget_options
from gtf_ref.readers.case import Case
from gtf_ref.result import SearchResult
from gtf_ref.searching import AlgorithmName, CheckLevel, search
from gtf_ref.solving import input_lines, solve_line


@click.command("solve")
@algorithm_options
@budget_options
def command(
    check: CheckLevel,
    algorithm: AlgorithmName,
    literal: bool,
    timeout: float,
    max_work: int | None,
    max_memory: int,
) -> None:
    """Read one case a line from stdin, and write one reply a line.

    A bad case gets an error reply, and the next is read. Budgets apply to each case.
    """

    def search_case(case: Case) -> SearchResult:
        return search(
            case.graph,
            case.query,
            limit=case.limit,
            check=check,
            timeout=timeout,
            max_work=max_work,
            max_memory=max_memory,
            algorithm=algorithm,
            literal=literal,
        )

    for line in input_lines(sys.stdin.buffer):
        if line.strip():
            sys.stdout.write(solve_line(line, search_case) + "\n")
            sys.stdout.flush()
