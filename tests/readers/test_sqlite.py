import gzip
import shutil
import sqlite3
from contextlib import closing

import pytest

import gtf_ref
from gtf_ref import DataWarning, InputError
from tests.readers.views import edges, everything, holders, load

ATLAS = """
CREATE TABLE country (code TEXT PRIMARY KEY, area REAL, name TEXT);
CREATE TABLE city (id INTEGER PRIMARY KEY, name TEXT, country REFERENCES country);
INSERT INTO country VALUES ('FR', 5.5, 'France');
INSERT INTO city VALUES (1, 'Paris', 'FR'), (2, 'Nîmes', 'FR'), (7, 'Atlantis', NULL);
"""


@pytest.fixture
def database(tmp_path):
    def create(script, name="data.sqlite"):
        with closing(sqlite3.connect(tmp_path / name)) as connection:
            connection.create_collation("custom", lambda a, b: (a > b) - (a < b))
            connection.executescript(f"PRAGMA synchronous = OFF; {script}")
        return tmp_path / name

    return create


def links(path):
    return set(edges(load(path, forward_only=True)))


def test_rows_are_nodes_and_keys_are_edges(database):
    graph = load(database(ATLAS))
    assert (graph.node_count, graph.skipped) == (4, ())
    assert edges(graph) == {
        ("city:1", "country:1"): 1,
        ("city:2", "country:1"): 1,
        ("country:1", "city:1"): 1.58,
        ("country:1", "city:2"): 1.58,
    }
    assert holders(graph, "city") == {"city:1", "city:2", "city:7"}
    assert holders(graph, "nimes") == {"city:2"}
    assert holders(graph, "fr") == {"country:1"}
    assert holders(graph, "7") == {"city:7"}
    assert holders(graph, "5") == set()
    assert (graph.kind("country:1"), graph.label("country:1")) == ("country", "France, FR")


def test_unit_weights_and_forward_only(database):
    path = database(ATLAS)
    assert list(edges(load(path, unit_weights=True)).values()) == [1] * 4
    assert links(path) == {("city:1", "country:1"), ("city:2", "country:1")}


def test_dangling_values_stay_and_give_one_warning(database):
    path = database(ATLAS + "INSERT INTO city VALUES (8, 'Ur', 'XX'), (9, 'Uruk', 'XX');")
    with pytest.warns(DataWarning, match=r"2 dangling references skipped: city\(country\)") as seen:
        graph = gtf_ref.load(path)
    assert len(seen) == 1
    assert holders(graph, "xx") == {"city:8", "city:9"}


def test_composite_keys_odd_names_and_no_row_ids(database):
    path = database("""
        CREATE TABLE "a ""b" ("x y", z, PRIMARY KEY (z, "x y")) WITHOUT ROWID;
        CREATE TABLE "select" (p, q, FOREIGN KEY (P, Q) REFERENCES "A ""B");
        CREATE TABLE named (p, q, FOREIGN KEY (p, q) REFERENCES "a ""b" ("X Y", Z));
        INSERT INTO "a ""b" VALUES ('m', 2), ('n', 1), (x'00ff', 3);
        INSERT INTO "select" VALUES (1, 'n'), (1, NULL), (3, x'00ff');
        INSERT INTO named VALUES ('m', 2);""")
    assert links(path) == {("select:1", 'a "b:1'), ("select:3", 'a "b:3'), ("named:1", 'a "b:2')}
    assert load(path).skipped == ()


@pytest.mark.parametrize("parent", ["INTEGER", "TEXT", "TEXT COLLATE NOCASE", "BLOB", "REAL"])
@pytest.mark.parametrize("child", ["INTEGER", "TEXT COLLATE NOCASE", "BLOB"])
def test_keys_match_as_in_sqlites_own_check(database, parent, child):
    path = database(f"""
        CREATE TABLE p (x {parent} UNIQUE);
        CREATE TABLE c (y {child} REFERENCES p (x));
        INSERT INTO p VALUES (1), ('02'), ('a');
        INSERT INTO c VALUES (1), ('1'), (2), ('02'), ('a'), ('A'), (1.0);""")
    with closing(sqlite3.connect(path)) as connection:
        dangling = {row[1] for row in connection.execute("PRAGMA foreign_key_check")}
    assert {u for u, _ in links(path)} == {f"c:{n}" for n in range(1, 8) if n not in dangling}


def test_a_value_in_a_cycle_of_columns_is_found_at_the_shortest_key(database):
    graph = load(
        database("""
        CREATE TABLE country (code PRIMARY KEY, capital,
            FOREIGN KEY (capital, code) REFERENCES city);
        CREATE TABLE city (name, country REFERENCES country, PRIMARY KEY (name, country));
        CREATE TABLE a (id PRIMARY KEY REFERENCES b);
        CREATE TABLE b (id PRIMARY KEY REFERENCES a);
        INSERT INTO country VALUES ('FR', 'Paris');
        INSERT INTO city VALUES ('Paris', 'FR');
        INSERT INTO a VALUES ('twin');
        INSERT INTO b VALUES ('twin');""")
    )
    assert holders(graph, "fr") == {"country:1"}
    assert holders(graph, "paris") == {"city:1"}
    assert holders(graph, "twin") == {"a:1", "b:1"}


def test_rows_without_text_show_their_keys(database):
    graph = load(
        database(
            ATLAS
            + """
        CREATE TABLE visit (country REFERENCES country, days);
        CREATE TABLE twin (a REFERENCES city, b REFERENCES city);
        INSERT INTO visit VALUES ('FR', 2.5);
        INSERT INTO twin VALUES (1, 2);"""
        )
    )
    assert (graph.label("visit:1"), graph.label("twin:1")) == ("FR", "a 1, b 2")


def test_unusual_columns(database):
    graph = load(
        database("""
        CREATE TABLE t (RowId, picture, loud AS (rowid || 'x'), old);
        INSERT INTO t (rowid, picture, old) VALUES
            ('same', CAST('hidden' AS BLOB), CAST(x'4bf66c6e' AS TEXT)), ('same', NULL, NULL);""")
    )
    assert holders(graph, "same") == holders(graph, "samex") == {"t:1", "t:2"}
    assert holders(graph, "hidden") == set()
    assert holders(graph, "koln") == {"t:1"}
    assert graph.skipped == ("1 value not in UTF-8 read as Windows-1252: 'Köln'",)


def test_what_holds_no_rows_of_its_own_is_reported(database):
    graph = load(
        database("""
        CREATE TABLE t (id INTEGER PRIMARY KEY AUTOINCREMENT,
            a REFERENCES gone, b REFERENCES t(no));
        CREATE VIEW v AS SELECT * FROM t;
        CREATE VIRTUAL TABLE f USING fts5(body);
        INSERT INTO t VALUES (1, 'kept', 1);
        INSERT INTO f VALUES ('indexed');
        ANALYZE;""")
    )
    assert (graph.node_count, holders(graph, "kept")) == (1, {"t:1"})
    assert graph.skipped == (
        "1 view skipped: v",
        "1 virtual table skipped: f",
        "2 foreign keys to a missing table or column skipped: t(b) to t; t(a) to gone",
    )


@pytest.mark.parametrize("unique", ["", "UNIQUE"])
def test_a_collation_of_another_program(database, unique):
    path = database(f"""
        CREATE TABLE p (x TEXT COLLATE custom {unique});
        CREATE TABLE c (y TEXT COLLATE custom {unique} REFERENCES p (x));
        INSERT INTO p VALUES ('b'), ('a');
        INSERT INTO c VALUES ('a');""")
    assert links(path) == {("c:1", "p:2")}
    assert "unknown collation" in load(path).skipped[0]


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("mode", ["DELETE", "WAL", "PERSIST"])
def test_nothing_is_written(database, tmp_path, mode):
    path = database(f"PRAGMA journal_mode = {mode}; {ATLAS}", name="ä #1?mode=rw%20.db")
    before = files_in(tmp_path), tmp_path.stat().st_mtime_ns
    assert load(path).node_count == 4
    assert (files_in(tmp_path), tmp_path.stat().st_mtime_ns) == before


def test_a_log_gives_what_is_committed_and_no_more(database, tmp_path):
    path = database(f"PRAGMA journal_mode = WAL; {ATLAS}")
    with closing(sqlite3.connect(path)) as writer:
        writer.execute("INSERT INTO city VALUES (3, 'Lyon', 'FR')")
        writer.commit()
        writer.execute("INSERT INTO city VALUES (4, 'Lille', 'FR')")
        before = files_in(tmp_path)
        graph = load(path)
        assert files_in(tmp_path) == before
    assert (holders(graph, "lyon"), holders(graph, "lille")) == ({"city:3"}, set())


def test_a_transaction_that_was_cut_short_is_undone(database, tmp_path):
    path = database(ATLAS)
    with closing(sqlite3.connect(path)) as writer:
        writer.execute("PRAGMA cache_size = 1")
        writer.executemany("INSERT INTO city (name) VALUES (?)", [("x" * 500,)] * 500)
        for suffix in ("", "-journal"):
            shutil.copy(f"{path}{suffix}", tmp_path / f"crashed{suffix}")
    assert load(tmp_path / "crashed").node_count == 4
    assert (tmp_path / "crashed-journal").exists()


def test_gzip_and_utf16(database, read):
    plain = database(ATLAS)
    wide = database(f"PRAGMA encoding = 'UTF-16'; {ATLAS}", "wide.db")
    assert everything(read("x.gz", gzip.compress(wide.read_bytes()))) == everything(load(plain))


def test_broken_files(database, read):
    with pytest.raises(InputError, match=r"cut\.db: the database cannot be read: .*malformed"):
        read("cut.db", database(ATLAS).read_bytes()[:5000])
    with pytest.raises(InputError, match=r"text\.db: .*not a database"):
        read("text.db", "Dear reader, " * 20)


def test_mondial(real_data):
    graph = load(real_data / "mondial" / "mondial.sqlite")
    assert (graph.node_count, graph.edge_count) == (21_291, 86_154)
    assert [sentence.split(":")[0] for sentence in graph.skipped] == [
        "5 dangling references skipped"
    ]
    assert {graph.label(node) for node in holders(graph, "cdn")} == {"Canada, CDN"}


def test_chinook(real_data):
    graph = load(real_data / "chinook" / "chinook.sqlite")
    assert (graph.node_count, graph.skipped) == (15_607, ())
    assert graph.label("Artist:1") == "AC/DC"
