"""Reads a file of any supported format into a data graph."""

import warnings

from gtf_ref import exact_json
from gtf_ref.builder import GraphBuilder, LinkScheme, Progress
from gtf_ref.errors import DataWarning
from gtf_ref.graph import DataGraph
from gtf_ref.readers.case import Case
from gtf_ref.readers.files import FilePath, Source, blaming, read_text
from gtf_ref.readers.options import ReadOptions


def load_case(path: FilePath) -> Case:
    """Read a case file, with its query."""
    with blaming(path):
        return Case.from_json(exact_json.loads(read_text(path)))


def read_file(
    path: FilePath, options: ReadOptions, progress: Progress | None = None
) -> DataGraph | Case:
    with blaming(path):
        source = Source(path)
        if not source.head.startswith(b"SQLite format 3\0"):
            return Case.from_json(exact_json.loads(source.text()))
        from gtf_ref.readers.sqlite import read

        builder = GraphBuilder(LinkScheme(options.link_weights, options.backward_edges), progress)
        read(source, options, builder)
        return builder.build()


def load(path: FilePath) -> DataGraph:
    """Read a data graph."""
    content = read_file(path, ReadOptions())
    graph = content.graph if isinstance(content, Case) else content
    for sentence in graph.skipped:
        warnings.warn(f"{path}: {sentence}", DataWarning, stacklevel=2)
    return graph
