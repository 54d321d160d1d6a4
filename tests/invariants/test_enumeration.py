"""The enumerators that serve the judge and the hand-over, against simpler computations."""

import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gtf_invariants import Tree, all_answers
from gtf_invariants.distances import Distances
from gtf_invariants.enumeration import Enumeration
from gtf_invariants.enumeration.disjoint_paths import disjoint_paths
from gtf_invariants.enumeration.forks import forking_nodes
from gtf_invariants.enumeration.ranked import RankedSearch
from gtf_invariants.enumeration.unranked import unranked_answers
from gtf_invariants.exhaustive import backward_graph
from gtf_ref.testing import cases
from tests.graphs import clique
from tests.support import make_case, measured, numbered_case


def trees(items):
    return [item for item in items if isinstance(item, Tree)]


def returned(generator):
    while True:
        try:
            next(generator)
        except StopIteration as stop:
            return stop.value


@settings(max_examples=300)
@given(cases(), st.integers(0, 60))
def test_each_enumerator_equals_exhaustive_enumeration(case, cut):
    graph, keywords = numbered_case(case)
    expected = all_answers(graph, keywords)
    assert measured(trees(unranked_answers(graph, keywords))) == measured(expected)
    for up_to in (None, expected[cut % len(expected)].height if expected else cut):
        low = [tree for tree in expected if up_to is None or tree.height <= up_to]
        for search in (
            RankedSearch(graph, keywords, up_to, cut),
            Enumeration(graph, keywords, up_to),
        ):
            found = []
            for item in search.answers_and_steps():
                found += trees([item])
                assert all(tree.height >= search.complete_below for tree in low[len(found) :])
            assert measured(found) == measured(low)
            assert [tree.height for tree in found] == [tree.height for tree in low]


@given(cases())
def test_the_unranked_enumerator_finishes_what_the_ranked_one_began(case):
    graph, keywords = numbered_case(case)
    expected = all_answers(graph, keywords)
    ranked = RankedSearch(graph, keywords, None, 0).answers_and_steps()
    enumeration = Enumeration(graph, keywords)

    def stalling_halfway():
        yield from trees(ranked)[: len(expected) // 2]
        while True:
            yield 1000

    enumeration._ranked.answers_and_steps = stalling_halfway
    found = trees(enumeration.answers_and_steps())
    assert measured(found) == measured(expected)
    assert [tree.height for tree in found] == [tree.height for tree in expected]


@pytest.mark.parametrize("size", [10, 20, 40])
def test_the_delay_of_the_unranked_enumerator_is_polynomial(size):
    graph, keywords = numbered_case(make_case([*clique(size), (0, "a"), (1, "b")], "ab"))
    delay = answers = 0
    for item in unranked_answers(graph, keywords):
        delay, answers = (0, answers + 1) if isinstance(item, Tree) else (delay + item, answers)
        assert delay < 2 * size**3
        if answers == 50:
            break
    assert answers == 50


@given(cases(), st.integers(0, 40))
def test_paused_distances_equal_those_of_networkx(case, pause):
    graph, keywords = numbered_case(case)
    k = keywords[0]
    lengths = nx.single_source_dijkstra_path_length(backward_graph(graph, keywords), k)
    expected = {node: length + graph.node_weights[k] for node, length in lengths.items()}
    distances = Distances(graph, [k])
    assert set(distances.settle(pause)) == {node for node, d in expected.items() if d <= pause}
    assert distances.is_finished == (distances.settled == expected)
    next(distances.settle(None), None)
    list(distances.settle(None))
    assert distances.is_finished
    assert distances.settled == expected


@pytest.mark.parametrize("seed", range(60))
def test_forks_and_flows_agree_with_networkx(seed):
    graph = nx.gnm_random_graph(25, random.Random(seed).randint(30, 60), seed, directed=True)
    keywords = [0, 1, 2]
    graph.remove_edges_from(list(graph.out_edges(keywords)))
    graph.add_edges_from((k, "sink") for k in keywords)
    towards = nx.bfs_edges(graph, "sink", reverse=True)
    first_child = {node: child for child, node in towards}
    children = {
        v: [] if v in keywords else [c, *(u for u in graph[v] if u in first_child and u != c)]
        for v, c in first_child.items()
    }
    ordinary = [v for v in children if v not in keywords]
    expected = [v for v in ordinary if nx.node_connectivity(graph, v, "sink") >= 2]
    assert returned(forking_nodes(children, keywords)) == expected
    for v in ordinary:
        paths = returned(disjoint_paths(children, [v, v], keywords, {v}, ()))
        assert (paths is not None) == (v in expected)
        if paths:
            assert set(paths[0]) & set(paths[1]) == {v}
            assert all(nx.is_path(graph, path) and path[-1] in keywords for path in paths)
