import json

import pytest


@pytest.fixture
def atlas(tmp_path):
    path = tmp_path / "atlas.xml"
    path.write_text('<r><city idref="x">Ulm</city><city>New Ulm</city></r>')
    return path


def test_sizes_keywords_and_what_was_skipped(run_gtf, atlas):
    result = run_gtf("info", atlas, "--top", 2)
    assert result.exit_code == 0
    assert result.stdout == (
        "nodes: 3\nedges: 4\nkeywords: 5\n\n"
        "commonest kinds of node:\n  2  city\n  1  r\n\n"
        "commonest keywords, by the nodes that hold them:\n  2  city\n  2  ulm\n\n"
        "skipped:\n  1 dangling reference skipped: x\n"
    )
    assert result.stderr == f"gtf: warning: {atlas}: 1 dangling reference skipped: x\n"


def test_a_case_shows_its_query_as_text(run_gtf, tmp_path):
    case = {"nodes": [{"id": "\x1b[31m"}, {"id": 2}], "edges": [], "query": ["\x1b[31m", 2]}
    (path := tmp_path / "case.json").write_text(json.dumps(case))
    assert "query: \\x1b[31m 2\n\nskipped: nothing\n" in run_gtf("info", path).stdout


@pytest.mark.parametrize(
    ("flags", "sizes"),
    [
        (["--forward-only"], "nodes: 3\nedges: 2\n"),
        (["--shared", "city", "--input-format", "xml"], "nodes: 3\nedges: 4\nkeywords: 5\n"),
        (["--link", "city=city"], "nodes: 1\n"),
    ],
)
def test_flags_for_xml(run_gtf, atlas, flags, sizes):
    assert run_gtf("info", atlas, *flags).stdout.startswith(sizes)


def test_flags_for_edge_lists_reach_search(run_gtf, tmp_path):
    (edges := tmp_path / "e.txt").write_bytes("who,whom,km\nя,2,2.5".encode("cp1251"))
    (nodes := tmp_path / "n.txt").write_bytes("id,name\nя,Ann\n2,Bo".encode("cp1251"))
    flags = ["--columns", "who,whom", "--weight", "km", "--encoding", "cp1251", "--directed"]
    flags += ["--node-table", nodes, "--format", "json"]
    for extra, height in ([], 6.5), (["--unit-weights"], 5):
        reply = json.loads(run_gtf("search", edges, "ann", "bo", *flags, *extra).stdout)
        assert [(each["root"], each["height"]) for each in reply["answers"]] == [("я", height)]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--link", "crossref"], "not two names with '=' between them"),
        (["--undirected"], "atlas.xml: the option directed does not apply to XML"),
        (["--input-format", "json"], "atlas.xml: line 1, column 1: not valid JSON"),
    ],
)
def test_bad_flags(run_gtf, atlas, flags, message):
    result = run_gtf("info", atlas, *flags)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
