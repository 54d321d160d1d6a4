"""The SQL that reads rows, and matches them by foreign keys."""

from gtf_ref.readers.sqlite.schema import ForeignKey, Table, quoted


def identities_query(table: Table) -> str:
    return _scan(table, _identity(table, "c"))


def values_query(table: Table) -> str:
    """Every column but for BLOBs, with the rows in the order of `identities_query`."""
    names = map(quoted, table.columns)
    return _scan(table, [f"CASE WHEN typeof({name}) != 'blob' THEN {name} END" for name in names])


def join_query(key: ForeignKey) -> str:
    """The identity of each referring row, then that of the row it names, or NULLs."""
    targets = [f"p.{quoted(column)}" for column in key.parent_columns]
    return _join(key, quoted(key.parent.name), _identity(key.parent, "p"), targets)


def exact_join_query(key: ForeignKey) -> str:
    """As `join_query`, without the collations and indexes that only another program can use."""
    identity = _identity(key.parent, "p")
    selected = identity + [f"p.{quoted(column)} COLLATE BINARY" for column in key.parent_columns]
    named = ", ".join(f"{expression} AS v{i}" for i, expression in enumerate(selected))
    # The limit keeps SQLite from merging the subquery into the join.
    parent = f"(SELECT {named} FROM {quoted(key.parent.name)} AS p NOT INDEXED LIMIT -1)"
    names = [f"p.v{i}" for i in range(len(selected))]
    return _join(key, parent, names[: len(identity)], names[len(identity) :])


def _join(key: ForeignKey, parent: str, parent_identity: list[str], targets: list[str]) -> str:
    # The plus strips the child's affinity, so values compare as they do in SQLite's own check.
    values = [f"+c.{quoted(column)}" for column in key.columns]
    matches = " AND ".join(f"{p} = {c}" for p, c in zip(targets, values, strict=True))
    return (
        f"SELECT {', '.join(_identity(key.child, 'c') + parent_identity)}"
        f" FROM {quoted(key.child.name)} AS c NOT INDEXED LEFT JOIN {parent} AS p ON {matches}"
        f" WHERE {' AND '.join(f'{value} IS NOT NULL' for value in values)}"
    )


def _scan(table: Table, expressions: list[str]) -> str:
    order = table.rowid or ", ".join(map(quoted, table.primary_key))
    return f"SELECT {', '.join(expressions)} FROM {quoted(table.name)} AS c ORDER BY {order}"


def _identity(table: Table, alias: str) -> list[str]:
    """Expressions that tell a table's rows apart, even by text that cannot be decoded."""
    if table.rowid:
        return [f"{alias}.{table.rowid}"]
    columns = (f"{alias}.{quoted(column)}" for column in table.primary_key)
    return [f"CASE typeof({c}) WHEN 'text' THEN hex({c}) ELSE {c} END" for c in columns]
