import os
import subprocess
import sys

import pytest

from gtf_ref import InputError
from tests.readers.views import edges, holders, load

PREFIX = "@prefix : <http://example.org/> .\n"
A, B = "http://example.org/a", "http://example.org/b"


def test_literals_labels_classes_and_local_names_are_text(read):
    graph = read(
        "a.ttl",
        PREFIX + ':a a :City ; :label "Wien"@de, "Vienna"@en ; :on <http://x.org/BlueD%C3%BCna/> .',
    )
    river = "http://x.org/BlueD%C3%BCna/"
    assert edges(graph) == {(A, river): 1, (river, A): 1}
    assert holders(graph, "wien") == holders(graph, "city") == {A}
    assert holders(graph, "blueduna") == holders(graph, "duna") == {river}
    assert holders(graph, "example") == set()
    assert (graph.kind(A), graph.label(A), graph.label(river)) == ("City", "Vienna", "BlueDüna")


def test_a_repeated_triple_counts_once(read):
    graph = read("a.ttl", PREFIX + ":a :p :b . :a :p :b . [] :p :b .")
    assert edges(graph) == {(A, B): 1, ("_:1", B): 1, (B, A): 1.58, (B, "_:1"): 1.58}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"l\'eau", "l'eau"),
        (r"K\u00F6ln \"am\" C:\\new", 'Köln "am" C:\\new'),
        (r"\uD83D\uDE00 \uD83D", "😀 \ufffd"),
    ],
)
def test_escapes_in_ntriples(read, written, meant):
    assert read("a.nt", f'<{A}> <http://example.org/name> "{written}" .').label(A) == meant


def test_n3_rules_are_not_facts(read):
    graph = read("a.n3", PREFIX + ":a :p :b . { :b :q :c } => { :c :r :a } .")
    assert set(edges(graph)) == {(A, B), (B, A)}
    assert graph.skipped == ("3 triples outside plain RDF skipped: q; r; implies",)


def test_an_ill_typed_literal_is_text_and_logs_nothing(read, caplog):
    graph = read("a.ttl", PREFIX + ':a :p "soon"^^<http://www.w3.org/2001/XMLSchema#date> .')
    assert (holders(graph, "soon"), caplog.text) == ({A}, "")


@pytest.mark.parametrize("name", ["a.ttl", "a.n3", "a.nt"])
def test_a_fault_names_its_line(read, name):
    with pytest.raises(InputError, match="line 3: not valid"):
        read(name, f'<{A}> <{A}> <{B}> .\n\n<{A}> <{A}> nope:x .\n<{A}> <{A}> "x" .\n')


def test_only_very_deep_nesting_is_refused(read):
    assert (
        read("a.ttl", PREFIX + ":a :p " + "[ :p " * 100 + "1" + "]" * 100 + ".").node_count == 101
    )
    with pytest.raises(InputError, match="nested too deeply"):
        read("a.ttl", PREFIX + ":a :p " + "[ :p " * 5000)


def test_ids_do_not_depend_on_the_hash_seed_or_the_folder(write):
    text = PREFIX + "<#a> :p [ :n 'x' ], [ :n 'y' ], :b, :c, :d ."
    outputs = {
        subprocess.check_output(
            [sys.executable, "-m", "gtf_ref", "export", write(f"{seed}/a.n3", text), "x", "y"],
            env=os.environ | {"PYTHONHASHSEED": seed},
        )
        for seed in "12"
    }
    assert len(outputs) == 1


@pytest.mark.slow
def test_mondial(real_data):
    graph = load(real_data / "mondial" / "mondial-europe.n3")
    assert (graph.node_count, graph.edge_count, graph.skipped) == (12_648, 47_276, ())
    assert ("River", "Rhein") in {(graph.kind(n), graph.label(n)) for n in holders(graph, "rhein")}
