"""Exhaustive enumeration equals a filter over all edge subsets, written here with networkx."""

from itertools import combinations

import networkx as nx
from hypothesis import assume, given, settings

from gtf_invariants import Tree, all_answers
from gtf_invariants.definitions import as_answer
from gtf_ref.testing import cases
from tests.support import measured, numbered_case


def answer_by_networkx(graph, keywords, edges):
    tree = nx.DiGraph(edges)
    if not nx.is_arborescence(tree):
        return None
    (root,) = (node for node in tree if tree.in_degree(node) == 0)
    if {v for v in tree if tree.out_degree(v) == 0} != set(keywords) or tree.out_degree(root) < 2:
        return None

    def weigh(part):
        nodes = sum(graph.node_weights[node] for node in part)
        return nodes + sum(graph.edge_weight(*edge) for edge in part.edges)

    height = max(weigh(tree.subgraph(nx.shortest_path(tree, root, k))) for k in keywords)
    return Tree(root, edges, height, weigh(tree))


@settings(max_examples=120)
@given(cases(max_nodes=4, max_keywords=3))
def test_exhaustive_enumeration_equals_a_filter_over_edge_subsets(case):
    graph, keywords = numbered_case(case)
    edges = [(u, v) for v in range(len(graph.node_weights)) for u, _ in graph.parents(v)]
    assume(len(edges) <= 9)
    expected = []
    for subset in (s for size in range(1, len(edges) + 1) for s in combinations(edges, size)):
        answer = answer_by_networkx(graph, keywords, subset)
        assert isinstance(as_answer(graph, keywords, subset), Tree) == (answer is not None)
        expected += [answer] if answer else []
    assert measured(all_answers(graph, keywords)) == measured(expected)
