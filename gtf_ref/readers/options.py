"""What a user can say about how to read a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from gtf_ref.builder import LinkWeights
from gtf_ref.readers.files import FilePath

Format = Literal[
    "sqlite", "xml", "turtle", "ntriples", "n3", "rdfxml", "graphml", "gexf", "gml", "json", "csv"
]


@dataclass(frozen=True)
class ReadOptions:
    """The keyword arguments of `load`."""

    format: Format | None = None
    encoding: str | None = None
    link_weights: LinkWeights = "log"
    backward_edges: bool = True
    directed: bool | None = None
    weight: str | None = None
    node_table: FilePath | None = None
    shared: Sequence[str] = ()
    links: Mapping[str, str] = field(default_factory=dict)
