"""Any bytes give a graph or an input error. Sampled, mostly as damaged copies of good files."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gtf_ref import InputError
from gtf_ref.readers.formats import READERS
from tests.readers.samples import SAMPLES
from tests.readers.views import load

PIECES = [
    *(bytes([byte]) for byte in b"<>&\"'[]{},;:.\\#-0\n\r\t\0\xff "),
    *(b"null", b"true", b"[]", b"{}", b"1e999", b"NaN", b"\\ud800", b"&#0;", b"9" * 5000),
]
EXAMPLES = [pytest.param(40), pytest.param(500, marks=pytest.mark.slow)]


@st.composite
def damaged(draw, original, keep_length=False):
    data = bytearray(original)
    places = [place for place, byte in enumerate(original) if byte]
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.sampled_from(places))
        piece = draw(st.sampled_from(PIECES) | st.binary(max_size=3))
        data[start : start + (len(piece) if keep_length else draw(st.integers(0, 12)))] = piece
    return bytes(data)


def check(path, content, **options):
    path.write_bytes(content)
    try:
        graph = load(path, **options)
    except InputError as error:
        assert str(error).startswith(f"{path}: ")
        assert "\n" not in str(error) and "\x1b" not in str(error)
    else:
        assert all(count <= graph.node_count for count in graph.word_counts().values())


@settings(max_examples=150)
@given(st.binary(max_size=60), st.sampled_from([None, *READERS]))
def test_random_bytes(tmp_path, content, format):
    check(tmp_path / "data", content, format=format)


@pytest.mark.parametrize("examples", EXAMPLES)
@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_text(tmp_path, name, examples):
    @settings(max_examples=examples)
    @given(damaged(SAMPLES[name].encode()))
    def run(content):
        check(tmp_path / name, content)

    run()


@pytest.mark.parametrize("examples", EXAMPLES)
def test_damaged_databases(tmp_path, examples):
    script = Path(__file__).parents[2] / "examples" / "demo.sql"
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript("PRAGMA page_size = 512;" + script.read_text("utf-8"))
        original = database.serialize()

    @settings(max_examples=examples)
    @given(damaged(original, keep_length=True))
    def run(content):
        check(tmp_path / "data.db", content)

    run()
