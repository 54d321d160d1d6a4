"""Runs all the experiments on one data set."""

import gc
from collections.abc import Mapping
from dataclasses import dataclass

from benchmarks.output import progress
from benchmarks.replication import causes
from benchmarks.replication.causes import Census, Queries
from benchmarks.replication.misses import MissCounter, Misses
from benchmarks.replication.racing import TOPS, Race, race
from benchmarks.replication.weights import WEIGHT_FUNCTIONS, weighted
from gtf_ref import DataGraph

DEFAULT_WEIGHTS = "log"
_QUERIES_TO_VARY = 8


@dataclass(frozen=True)
class Series:
    """One set of queries under one weight function."""

    weights: str
    queries: str
    races: list[Race]
    misses: list[Misses]

    def at(self, top: int) -> list[Race]:
        return [each for each in self.races if each.top == top]


@dataclass(frozen=True)
class Replication:
    """All that was measured. The experiments on causes use the default weights and the top 100."""

    series: list[Series]
    word_counts: Mapping[str, int]
    one_more_word: dict[int, list[Race]]
    one_word_farther: dict[int, list[Race]]
    censuses: list[tuple[Race, Census]]


def replicate(references: DataGraph, generated: Queries, published: Queries) -> Replication:
    """Run both sets of queries on a graph that has forward edges alone."""
    series = [
        _series(weighted(references, function), weights, name, queries)
        for weights, function in WEIGHT_FUNCTIONS.items()
        for name, queries in (("generated", generated), ("published", published))
    ]
    progress("what decides the speed-up")
    graph = weighted(references, WEIGHT_FUNCTIONS[DEFAULT_WEIGHTS])
    pairs = [query for query in published if len(query) == 2]
    varied = pairs[:: max(1, len(pairs) // _QUERIES_TO_VARY)][:_QUERIES_TO_VARY]
    races = [r for each in series if each.weights == DEFAULT_WEIGHTS for r in each.at(TOPS[0])]
    return Replication(
        series,
        graph.word_counts(),
        causes.with_one_more_word(graph, varied),
        causes.with_one_word_farther(graph, varied),
        [(r, causes.census_of(graph, r)) for r in races if not r.gtf.cut_off],
    )


def _series(graph: DataGraph, weights: str, name: str, queries: Queries) -> Series:
    progress(f"{len(queries)} {name} queries with {weights} weights")
    series, counter = Series(weights, name, [], []), MissCounter(graph)
    gc.freeze()  # Otherwise the searches would pay for collections that walk networkx's graph.
    for query in queries:
        races, answers = race(graph, query)
        series.races.extend(races)
        series.misses.extend(counter.count(answers, TOPS))
    gc.unfreeze()
    return series
