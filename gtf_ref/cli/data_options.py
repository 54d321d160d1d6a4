"""The DATA argument, and the options that say how to read it."""

from collections.abc import Callable
from functools import wraps
from typing import NamedTuple

import click

from gtf_ref.cli.output import warn
from gtf_ref.graph import DataGraph
from gtf_ref.readers import read_file
from gtf_ref.readers.case import Case
from gtf_ref.readers.options import ReadOptions


class Data(NamedTuple):
    """A file that has been read. `case` is set if the file brings its own query."""

    path: str
    graph: DataGraph
    case: Case | None


def data_argument(command: Callable[..., None]) -> Callable[..., None]:
    """Add DATA and the reading options to a command, which receives them as `data: Data`."""

    @click.argument("path", metavar="DATA")
    @wraps(command)
    def read_and_call(path: str, **options: object) -> None:
        content = read_file(path, ReadOptions())
        case, graph = (content, content.graph) if isinstance(content, Case) else (None, content)
        for sentence in graph.skipped:
            warn(f"warning: {path}: {sentence}")
        command(data=Data(path, graph, case), **options)

    return read_and_call
