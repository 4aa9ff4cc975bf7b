"""The journal as one SQLite file."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from enum import StrEnum
from itertools import groupby
import json
from math import inf
from operator import itemgetter
from pathlib import Path
import sqlite3
from typing import NamedTuple, get_args
from uuid import uuid4
import zlib

from mashumaro.codecs.basic import decode as from_json, encode as to_json

from ..model.reading import Reading
from ..model.statements import SourceChanged, Statement
from . import blocks

_APPLICATION_ID = 0x42_48_4A_31  # "BHJ1"
_FORMAT = 1
# Pages are small, since SQLite writes each changed page whole, to two files.
_SCHEMA = f"""
PRAGMA page_size = 1024;
PRAGMA auto_vacuum = FULL;
BEGIN;
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {_FORMAT};
CREATE TABLE revision (token TEXT NOT NULL);
INSERT INTO revision VALUES (hex(randomblob(16)));
CREATE TABLE origins (
    id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, name TEXT NOT NULL,
    counts INTEGER NOT NULL
);
CREATE TABLE blocks (
    period INTEGER NOT NULL, origin INTEGER NOT NULL, first REAL NOT NULL,
    last REAL NOT NULL, records BLOB NOT NULL, UNIQUE (period, origin)
);
CREATE TABLE statements (
    id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, fields TEXT NOT NULL
);
COMMIT;
"""
_STATEMENTS = {kind.__name__: kind for kind in get_args(Statement.__value__)}
# Records are read a month at a time, so that no reader keeps a writer waiting.
_PERIODS_AT_ONCE = 120
_LAST_PERIOD = 10**9
_DAMAGE = (sqlite3.DatabaseError, zlib.error, LookupError, TypeError, ValueError)


class JournalError(Exception):
    """The journal cannot be read or written."""

    def __init__(self, cause: str, *, damaged: bool) -> None:
        """Say why. It is not `damaged` by a full disk or another passing fault."""
        super().__init__(cause)
        self.damaged = damaged


class NewerJournalError(JournalError):
    """The journal comes from a later release and must be left alone."""


class OriginKind(StrEnum):
    """Where records came from."""

    LIVE = "live"
    RECORDER = "recorder"
    IMPORT = "import"


class Origin(NamedTuple):
    """One run of the live source, one back-fill, or one import."""

    id: int
    kind: OriginKind
    name: str
    counts: bool
    """If not, its records are kept but left out."""
    first: float | None
    last: float | None


class Journal:
    """Each call is one transaction on a connection of its own, so any thread may call.

    Between calls the file is complete, so a backup may copy it. Every method blocks,
    and may raise JournalError.
    """

    def __init__(self, path: Path) -> None:
        """Open the file, or make it."""
        self.path = path
        with self._transaction(creates=True) as db:
            if not db.execute("SELECT 1 FROM sqlite_schema").fetchone():
                db.executescript(_SCHEMA)
            if db.execute("PRAGMA application_id").fetchone() != (_APPLICATION_ID,):
                raise JournalError("it is not a battery's journal", damaged=True)
            if db.execute("PRAGMA user_version").fetchone()[0] > _FORMAT:
                raise NewerJournalError("it is from a later release", damaged=False)

    def revision(self) -> str:
        """Return a token that changes when the past does, but not with `append`."""
        with self._transaction() as db:
            return str(db.execute("SELECT token FROM revision").fetchone()[0])

    def origins(self) -> list[Origin]:
        """Return the origins, in the order in which they were added."""
        with self._transaction() as db:
            rows = db.execute(
                "SELECT id, kind, name, counts, min(first), max(last) FROM origins"
                " LEFT JOIN blocks ON origin = id GROUP BY id ORDER BY id"
            )
            return [
                Origin(key, OriginKind(kind), name, bool(counts), first, last)
                for key, kind, name, counts, first, last in rows
            ]

    def add_origin(self, kind: OriginKind, name: str = "") -> int:
        """Return a new origin. Unless live, it counts only after `set_counted`."""
        with self._transaction() as db:
            row = (kind.value, name.encode(errors="replace").decode(), kind == "live")
            added = db.execute("INSERT INTO origins VALUES (NULL, ?, ?, ?)", row)
            return added.lastrowid or 0

    def set_counted(self, origin: int, *, counts: bool = True) -> None:
        """Let an origin count, or set it aside."""
        with self._transaction(revises=True) as db:
            db.execute("UPDATE origins SET counts = ? WHERE id = ?", (counts, origin))

    def remove_origin(self, origin: int) -> None:
        """Delete an origin with its records."""
        counted = any(each.id == origin and each.counts for each in self.origins())
        with self._transaction(revises=counted) as db:
            db.execute("DELETE FROM blocks WHERE origin = ?", (origin,))
            db.execute("DELETE FROM origins WHERE id = ?", (origin,))

    def repeats(self, origin: int) -> bool:
        """Return whether another origin that counts has the very same records."""
        with self._transaction() as db:
            twin = db.execute(
                "SELECT 1 FROM blocks AS new JOIN blocks AS old USING (period, records)"
                " JOIN origins ON id = old.origin AND counts AND id != :origin"
                " WHERE new.origin = :origin GROUP BY id HAVING count(*) ="
                " (SELECT count(*) FROM blocks WHERE origin = :origin)",
                {"origin": origin},
            )
            return twin.fetchone() is not None

    def append(self, origin: int, records: Iterable[Reading]) -> None:
        """Add records, in order of time, that follow those which the origin has."""
        with self._transaction() as db:
            for period, group in groupby(records, lambda r: r.time // blocks.BLOCK_S):
                key = (int(period), origin)
                old = db.execute(
                    "SELECT records FROM blocks WHERE period = ? AND origin = ?", key
                ).fetchone()
                block = [*(blocks.decode(old[0]) if old else ()), *group]
                db.execute(
                    "INSERT INTO blocks VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE"
                    " SET last = excluded.last, records = excluded.records",
                    (*key, block[0].time, block[-1].time, blocks.encode(block)),
                )

    def records(
        self, after: float = -inf, before: float = inf, origin: int | None = None
    ) -> Iterator[list[Reading]]:
        """Yield the records that count, or one origin's, in batches by time."""
        fixes = [s for s in self.statements().values() if isinstance(s, SourceChanged)]
        period = int(max(0.0, after) // blocks.BLOCK_S)
        while period * blocks.BLOCK_S < before:
            with self._transaction() as db:
                (period,) = db.execute(
                    "SELECT ifnull(min(period), ?) FROM blocks WHERE period >= ?",
                    (_LAST_PERIOD, period),
                ).fetchone()
                if period == _LAST_PERIOD:
                    return
                rows = db.execute(
                    "SELECT period, kind, records FROM blocks"
                    " JOIN origins ON id = origin"
                    " WHERE period >= ?1 AND period < ?1 + ?2"
                    " AND ifnull(id = ?3, counts) ORDER BY period",
                    (period, _PERIODS_AT_ONCE, origin),
                )
                batch = [
                    record
                    for _, group in groupby(rows, itemgetter(0))
                    for record in blocks.join(
                        [_corrected(kind, data, fixes) for _, kind, data in group]
                    )
                    if after < record.time < before
                ]
            period += _PERIODS_AT_ONCE
            if batch:
                yield batch

    def statements(self) -> dict[int, Statement]:
        """Return the statements by their ids, oldest first."""
        with self._transaction() as db:
            found = [
                (key, from_json(json.loads(fields), _STATEMENTS[kind]))
                for key, kind, fields in db.execute("SELECT * FROM statements")
            ]
        return dict(sorted(found, key=lambda pair: (pair[1].time, pair[0])))

    def state(self, *statements: Statement, withdraw: Iterable[int] = ()) -> None:
        """Add statements and withdraw others, all or none."""
        rows = [(type(s).__name__, json.dumps(to_json(s, type(s)))) for s in statements]
        with self._transaction(revises=True) as db:
            for key in withdraw:
                db.execute("DELETE FROM statements WHERE id = ?", (key,))
            db.executemany("INSERT INTO statements VALUES (NULL, ?, ?)", rows)

    @contextmanager
    def _transaction(
        self, *, revises: bool = False, creates: bool = False
    ) -> Iterator[sqlite3.Connection]:
        # Only `creates` may make the file, or a late reader would revive a deleted one.
        uri = f"{self.path.absolute().as_uri()}?mode={'rwc' if creates else 'rw'}"
        try:
            with closing(sqlite3.connect(uri, timeout=60, uri=True)) as db, db:
                yield db
                if revises:
                    db.execute("UPDATE revision SET token = ?", (uuid4().hex,))
        except sqlite3.OperationalError as err:
            gone = not (creates or self.path.exists())
            damaged = gone or err.sqlite_errorcode == sqlite3.SQLITE_ERROR
            raise JournalError(str(err), damaged=damaged) from err
        except _DAMAGE as err:
            raise JournalError(str(err), damaged=True) from err


def _corrected(kind: str, data: bytes, fixes: Sequence[SourceChanged]) -> list[Reading]:
    """Return a block's records. A fix of the source leaves imported files alone."""
    records = blocks.decode(data)
    for fix in () if kind == OriginKind.IMPORT else fixes:
        if fix.factors and fix.since <= records[-1].time and records[0].time < fix.time:
            records = [
                r.scaled(fix.factors) if fix.since <= r.time < fix.time else r
                for r in records
            ]
    return records
