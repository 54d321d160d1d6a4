"""Faults that graph tools are known for, each from a file to its answers under full checks."""

import json
from fractions import Fraction

import gtf_ref


def answers(graph, query):
    result = gtf_ref.search(graph, query, limit=None, check="full")
    found = list(result)
    assert result.status == "complete"
    return found


def heights(graph, query):
    return [answer.height for answer in answers(graph, query)]


def test_an_isolated_node_beside_connected_keywords(read):
    text = '{"nodes": ["a", "b", "alone"], "links": [{"source": "a", "target": "b"}]}'
    graph = read("g.json", text)
    assert heights(graph, "a b") == [5, 5]
    assert heights(graph, "a alone") == []


def test_zero_weight_ties_across_a_diamond(read):
    graph = read("e.csv", "top,left,0\ntop,right,0\nleft,end,0\nright,end,0", directed=True)
    found = answers(graph, "top end")
    assert [answer.height for answer in found] == [5, 5]
    assert {v for answer in found for u, v in answer.edges if u == "top"} >= {"left", "right"}


def test_parallel_edges_of_1_and_999(read):
    for text in ("a,b,1\na,b,999", "a,b,999\na,b,1"):
        assert heights(read("e.csv", text, directed=True), "a b") == [5]


def test_the_ids_1_and_quoted_1_tied_in_the_queue(read):
    links = [{"source": middle, "target": end} for middle in (1, "1") for end in "ab"]
    text = json.dumps({"directed": True, "nodes": [1, "1", "a", "b"], "links": links})
    found = answers(read("g.json", text), "a b")
    assert {(answer.root, answer.height) for answer in found} == {(1, 5), ("1", 5)}


def test_a_route_of_two_decimals_ties_with_their_sum(read, write):
    nodes = write("n.csv", "id,weight\na,1\nvia,0\nb,1")
    graph = read("e.csv", "a,via,0.1\nvia,b,0.2\na,b,0.3", directed=True, node_table=nodes)
    assert heights(graph, "a b") == [Fraction(43, 10)] * 2


def test_one_node_that_holds_every_keyword(read):
    (answer,) = answers(read("e.csv", "from,to\nnew york city,albany"), "new york city")
    assert (answer.root, answer.height, len(answer.edges)) == ("new york city", 3, 3)


def test_a_keyword_of_two_distant_nodes_does_not_bridge_them(read):
    graph = read("e.csv", "from,to\nann,north bank\nsouth bank,bo")
    assert heights(graph, "ann bo") == heights(graph, "ann bank bo") == []
    assert heights(graph, "ann bank") == [5, 5]
