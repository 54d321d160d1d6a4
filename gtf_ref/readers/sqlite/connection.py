"""Opens a database without changing it, or leaving any file beside it."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from gtf_ref.errors import InputError
from gtf_ref.readers.files import Source

_WAL_FLAG_OFFSET, _WAL_FLAG = 19, b"\x02"
_SECONDS_TO_WAIT_FOR_A_LOCK = 2


@contextmanager
def connect(source: Source) -> Iterator[sqlite3.Connection]:
    """A connection that sees one committed state of the database."""
    with (
        _location(source) as uri,
        closing(sqlite3.connect(uri, timeout=_SECONDS_TO_WAIT_FOR_A_LOCK, uri=True)) as database,
    ):
        database.execute("PRAGMA trusted_schema = OFF")
        database.execute("BEGIN")
        yield database


@contextmanager
def _location(source: Source) -> Iterator[str]:
    if not source.is_plain_file:
        with TemporaryDirectory() as folder:
            copy = Path(folder, "copy")
            copy.write_bytes(source.content())
            yield copy.as_uri()
        return
    path = source.path.resolve()
    # Even a read-only connection writes beside a database that has a write-ahead log, and
    # cannot undo the transaction that a journal says was cut short.
    logs = [suffix for suffix in ("-wal", "-journal") if _size(Path(f"{path}{suffix}"))]
    if logs:
        with TemporaryDirectory() as folder:
            copy = Path(folder, "copy")
            with _unchanged(path):
                for suffix in ("", *logs):
                    shutil.copyfile(f"{path}{suffix}", f"{copy}{suffix}")
            yield copy.as_uri()
    elif source.head.startswith(_WAL_FLAG, _WAL_FLAG_OFFSET):
        with _unchanged(path):
            yield f"{path.as_uri()}?immutable=1"
    else:
        yield f"{path.as_uri()}?mode=ro"


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


@contextmanager
def _unchanged(path: Path) -> Iterator[None]:
    """Stand in for a lock. Writers may append to the log, but not rewrite the database."""
    before = path.stat()
    yield
    after = path.stat()
    if (before.st_mtime_ns, before.st_size) != (after.st_mtime_ns, after.st_size):
        raise InputError("the database changed while it was read; try again")
