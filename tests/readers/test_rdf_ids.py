"""The ids of RDF's nodes are those that rdflib gave in version 0.1, whichever parser reads them."""

from importlib.util import find_spec

import pytest
from pyoxigraph import RdfFormat

from gtf_ref.readers.rdf import n3, turtle
from tests.readers.rdf_texts import Writer
from tests.readers.views import edges, everything
from tests.support import require

PREFIX = "@prefix : <e:> .\n"
HERE = "file:///data#"


def links(graph):
    """Load with `forward_only`, so that an edge is a triple."""
    return " ".join(sorted(f"{source}>{target}" for source, target in edges(graph)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (":a [ :p :q ] :b .", "_:1>e:q e:a>e:b"),
        (":a :p!:q :b .", "e:a>e:b e:p>_:1"),
        (":a^:p^:q :r :b .", "_:1>e:a _:2>_:1 _:2>e:b"),
        (":a { :x :y :z } [ :p :b ] .", "_:1>e:b e:a>_:1"),
        (":a .5 :b ; => :d ; ?p :c .", "e:a>e:b e:a>e:c e:a>e:d"),
        (":a <= :b . :c <p> :d .", "e:b>e:a e:c>e:d"),
        (":a is :p of [ :q :b ], [ :q :c ] .", "_:1>e:a _:1>e:b _:2>e:a _:2>e:c"),
        (":a :p [ = :b, :c ; :q :d ] .", "e:a>e:b e:b>e:b e:b>e:c e:b>e:d"),
        ("@prefix _: <u:> . _:a _:b _:c .", "u:a>u:c"),
        ("@PREFIX: <u:> . :a :p!:q :b .", "u:a>u:b u:p>_:1"),
        ("@prefix p:q :r . p:a :p _: .", "e:ra>_:1"),
        ("_:a:p _:b.:c = _:a .", "_:1>_:2 e:c>_:1"),
        ("@prefix id.x: <u:> . [ id.x:p :b ] = :c .", "_:1>e:b _:1>e:c"),
        ("@keywords forSome. forSome b. a p b, c .", "e:a>_:1 e:a>e:c"),
        ("@forSome :b . <e:b> :p :a .", "_:1>e:a"),
        ("{ @forAll :a . @forSome :b . :a :p :b } => {} . :a :p :b .", "e:a>e:b"),
        ("{ _:x :p [] } => { _:x :q () } . _:x :p [] .", "_:1>_:2"),
        ("{ ?x :p { ?y :p 1 } } => {} . :a :p <#x>, <#y> .", f"e:a>{HERE}y"),
        ("<my_app:1> :p <_:b>, <12:30> .", "my_app:1>12:30 my_app:1>_:b"),
    ],
)
def test_n3_gives_the_links_of_version_0_1(read, text, expected):
    assert links(read("a.n3", PREFIX + text, forward_only=True)) == expected


def test_an_undeclared_empty_prefix_follows_the_base(read):
    graph = read("a.n3", ":a :p :b . @base <http://h/d> . :a :p :b .", forward_only=True)
    assert links(graph) == f"{HERE}a>{HERE}b http://h/d#a>http://h/d#b"


# Version 0.1 gave another id for each of these, in Turtle or in RDF/XML.
@pytest.mark.parametrize(
    ("base", "written", "expected"),
    [
        ("http://h/a/b", "c/../d", "http://h/a/d"),
        ("http://h/a/b", "?q", "http://h/a/b?q"),
        ("http://h/a/b", "c//d", "http://h/a/c//d"),
        ("http://h/a/b", "#c:d", "http://h/a/b#c:d"),
        ("http://h/a#", "#c", "http://h/a#c"),
        ("http://h/a?b/c", "d", "http://h/d"),
        ("urn:a:b", "#c", "urn:a:b#c"),
        ("http://h/a", "http://h/b?", "http://h/b?"),
        ("file:///a", "file:/b", "file:/b"),
    ],
)
def test_every_parser_resolves_by_rfc_3986(read, base, written, expected):
    text = f"@base <{base}> . <{written}> <x:p> 1 ."
    rdf = 'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
    xml = f'<r:RDF {rdf} xml:base="{base}"><r:Bag r:about="{written}" xml:base=""/></r:RDF>'
    for name, content in [("a.ttl", text), ("a.n3", text + "{} => {} ."), ("a.rdf", xml)]:
        assert list(read(name, content)) == [expected]


def test_both_parsers_give_one_graph_of_any_turtle(read, monkeypatch):
    for seed in range(150):
        text, graphs = Writer(seed, n3=False).document() + ":a :p 1 .", []
        for parser in (RdfFormat.TURTLE, n3.N3Parser):
            monkeypatch.setitem(turtle._PARSERS, "turtle", [parser])
            graphs.append(read("a.ttl", text))
        assert list(graphs[0]) == list(graphs[1]), text
        assert everything(graphs[0]) == everything(graphs[1]), text


def triples_by_rdflib(text):
    """Its plain triples in its order, one on a line."""
    from rdflib import RDF, BNode, Graph, Literal, URIRef
    from rdflib.store import Store

    numbers, lines = {}, []

    def spelled(term):
        number = numbers.setdefault(term, len(numbers))
        return {URIRef: f"<{term}>", BNode: f"_:b{number}", Literal: "0"}.get(type(term))

    class Recorder(Store):
        context_aware = formula_aware = graph_aware = True

        def add_graph(self, graph):
            pass

        def add(self, triple, context, quoted=False):
            subject, _, value = map(spelled, triple)
            predicate = "a" if triple[1] == RDF.type else f"<x:{numbers[triple[1]]}>"
            if not quoted and subject not in (None, "0") and value:
                lines.append(f"{subject} {predicate} {value} .\n")

    Graph(Recorder()).parse(data=text + "\n", format="n3", publicID="file:///data")
    return "".join(lines)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("is_n3", [False, True])
def test_random_texts_give_the_graph_of_rdflib(read, is_n3):
    require(find_spec("rdflib"), "rdflib is not installed")
    for seed in range(1000):
        text = Writer(seed, n3=is_n3).document() + "<x:a> <x:p> 1 ."
        ours, theirs = read("a.n3", text), read("b.nt", triples_by_rdflib(text))
        assert (list(ours), edges(ours)) == (list(theirs), edges(theirs)), text
