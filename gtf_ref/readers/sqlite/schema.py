"""The tables that hold the user's rows."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from gtf_ref.graph.builder import GraphBuilder
from gtf_ref.readers.sqlite.database import Database, quoted

Affinity = Literal["numeric", "text", "none"]

# The columns of the tables in which the full-text and R-tree modules keep their indexes. The
# name alone does not tell: `docs_content` may be the user's table that `docs` indexes.
_SHADOW_COLUMNS = {
    "config": "k v",
    "content": r"(id|docid)( c\d.*)+",
    "data": "id block",
    "docsize": "docid size|id sz( origin)?",
    "idx": "segid term pgno",
    "node": "nodeno data",
    "parent": "nodeno parentnode",
    "rowid": r"rowid nodeno( a\d+)*",
    "segdir": "level idx start_block leaves_end_block end_block root",
    "segments": "blockid block",
    "stat": "id value",
}
_FULL_TEXT_STATISTICS = re.compile(r"\busing\W+fts[34]\b", re.IGNORECASE)
_STRICT = re.compile(r"\)[^)]*\bstrict\b[^)]*\Z", re.IGNORECASE)
_COMPUTED_ON_READING = 2


@dataclass(frozen=True, eq=False)
class Table:
    """`rowid` is a name of the row id that no column hides, if the table has row ids.

    `key_collations` are those of the primary key's index, which may differ from its columns' own.
    """

    name: str
    columns: tuple[str, ...]
    affinities: Mapping[str, Affinity]
    primary_key: tuple[str, ...]
    key_collations: Mapping[str, str]
    rowid: str | None

    @property
    def sql(self) -> str:
        """Its name, which a temporary table of the caller's cannot hide."""
        return f"main.{quoted(self.name)}"

    def spelled(self, names: Iterable[str]) -> tuple[str, ...]:
        """Those of the named columns that exist, as the table spells them."""
        spelling = {folded(column): column for column in self.columns}
        return tuple(spelling[name] for name in map(folded, names) if name in spelling)


def folded(name: str) -> bytes:
    """SQLite ignores the case of ASCII letters only."""
    return name.encode(errors="replace").lower()


def read_tables(database: Database, builder: GraphBuilder) -> list[Table]:
    """The tables, in the order of their creation."""
    entries = database.rows(
        "SELECT +name, +type, +rootpage, coalesce(sql, '') FROM main.sqlite_master"
        " WHERE type IN ('table', 'view') AND lower(substr(name, 1, 7)) != 'sqlite_' ORDER BY rowid"
    ).fetchall()
    virtual = {name: sql for name, kind, page, sql in entries if kind == "table" and not page}
    tables = []
    for name, kind, _, sql in entries:
        if kind == "view" or name in virtual:
            builder.skip("view" if kind == "view" else "virtual table", "skipped", name)
        elif not (table := _table(database, name, sql, builder)).columns:
            builder.skip("table", "whose names are not in UTF-8 skipped", name)
        elif not _is_shadow(table, virtual):
            tables.append(table)
    for _, schema, _ in database.rows("PRAGMA database_list").fetchall():
        names = f"SELECT +name FROM {quoted(schema)}.sqlite_master WHERE type = 'table'"
        for (name,) in database.rows(names) if schema != "main" else ():
            builder.skip("table", "outside the main database skipped", f"{schema}.{name}")
    return tables


def _is_shadow(table: Table, virtual: Mapping[str, str]) -> bool:
    owner, _, suffix = table.name.rpartition("_")
    if owner not in virtual or suffix not in _SHADOW_COLUMNS:
        return False
    if suffix == "stat" and not _FULL_TEXT_STATISTICS.search(virtual[owner]):
        return False
    if suffix == "content" and re.search(r"(?i)[(,]\s*content\s*=", virtual[owner]):
        return False
    return bool(re.fullmatch(_SHADOW_COLUMNS[suffix], " ".join(table.columns), re.DOTALL))


def _table(database: Database, name: str, sql: str, builder: GraphBuilder) -> Table:
    described = database.pragma("table_xinfo", name).fetchall()
    collations = _key_collations(database, name)
    source = f"main.{quoted(name)} AS t"
    taken = {folded(column) for _, column, *_ in described}
    rowid = next((n for n in ("rowid", "_rowid_", "oid") if folded(n) not in taken), None)
    if not database.can_run(f"SELECT +t.{rowid} FROM {source} LIMIT 0"):
        rowid = None
        for collation in collations.values():
            database.stand_in_for(collation)
    affinities: dict[str, Affinity] = {}
    is_strict = bool(_STRICT.search(sql))
    for _, column, declared, *_, hidden in described:
        is_computed = hidden == _COMPUTED_ON_READING
        probe = f"SELECT count(t.{quoted(column)}) AS n FROM {source} LIMIT {int(is_computed)}"
        if (column.isascii() and not is_computed) or database.can_run(probe):
            affinities[column] = _affinity(declared.upper(), is_strict)
        else:
            fate = "that only its own program can compute" if is_computed else "not named in UTF-8"
            builder.skip("column", f"{fate} skipped", f"{name}({column})")
    ranked = sorted((position, column) for _, column, _, _, _, position, _ in described)
    primary_key = tuple(column for position, column in ranked if position)
    return Table(name, tuple(affinities), affinities, primary_key, collations, rowid)


def _key_collations(database: Database, table: str) -> dict[str, str]:
    indexes = database.pragma("index_list", table).fetchall()
    return {
        column: collation
        for _, index, _, origin, *_ in indexes
        if origin == "pk"
        for _, _, column, _, collation, is_key in database.pragma("index_xinfo", index)
        if is_key
    }


def _affinity(declared: str, is_strict: bool) -> Affinity:
    """By "Datatypes In SQLite", section 3.1. Integers and reals compare alike."""
    if "INT" in declared:
        return "numeric"
    if re.search("CHAR|CLOB|TEXT", declared):
        return "text"
    is_untyped = "BLOB" in declared or not declared or (is_strict and declared == "ANY")
    return "none" if is_untyped else "numeric"
