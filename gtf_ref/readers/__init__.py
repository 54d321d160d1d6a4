"""Reads a file of any supported format into a data graph."""

from gtf_ref import exact_json
from gtf_ref.graph import DataGraph
from gtf_ref.readers.case import Case
from gtf_ref.readers.files import FilePath, blaming, read_text


def load_case(path: FilePath) -> Case:
    """Read a case file, with its query."""
    with blaming(path):
        return Case.from_json(exact_json.loads(read_text(path)))


def load(path: FilePath) -> DataGraph:
    """Read a data graph."""
    return load_case(path).graph
