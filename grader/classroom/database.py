"""Connections and transactions, alike on SQLite and PostgreSQL.

A session only reads until it enters `writing`, which is kept short: on SQLite it holds the one write lock.
The statements that every answer runs are built once, as constants: building one costs more than running it.
"""

from __future__ import annotations

import selectors
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from typing import Any

from sqlalchemy import Connection, CursorResult, Engine, Executable, Select, create_engine, event, select
from sqlalchemy.exc import DBAPIError, DisconnectionError
from sqlalchemy.orm import Session

from grader.classroom.among import Among
from grader.classroom.events import Listener
from grader.classroom.settings import Settings
from grader.classroom.tables import Row
from grader.messages import GraderError, Message

Doorbell = Callable[[str, str | None], None]  # Hears a job's kind and line.
_POSTGRESQL = {"connect_timeout": 5, "keepalives_idle": 30, "keepalives_interval": 5, "keepalives_count": 3}
_Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)  # Windows has no poll.


class Database:
    """`listeners` hear events inside their transaction; `doorbell` hears of each new job once it is committed."""

    def __init__(self, settings: Settings, listeners: Sequence[Listener] = ()) -> None:
        self.settings = settings
        self.engine = self._bind = _engine(settings)
        if self.engine.dialect.name == "postgresql":  # Only sessions do without transactions.
            self.engine = self._bind.execution_options(isolation_level="READ COMMITTED")
        self.listeners = listeners
        self.doorbell: Doorbell | None = None

    def session(self) -> Session:
        info = {"settings": self.settings, "listeners": self.listeners, "doorbell": self.doorbell}
        return Session(self._bind, expire_on_commit=False, info=info)


def run(session: Session, statement: Executable, /, **values: Any) -> CursorResult[*tuple[Any, ...]]:
    """Past the ORM, which costs more than a small statement does. Nothing is flushed, and no object is updated."""
    return session.connection().execute(statement, values)


def read_once(session: Session, query: Select[Any], **values: str) -> Sequence[Any]:
    """For a listener, which would ask the same for every event of a batch."""
    known, key = remembered(session), (query, *values.values())
    if key not in known:
        known[key] = session.scalars(query, values).all()
    return known[key]


def remembered(session: Session) -> dict[object, Any]:
    """For what need not be read twice. It is emptied whenever a transaction begins or ends, or takes a lock."""
    return session.info.setdefault("remembered", {})


@event.listens_for(Session, "after_commit")
@event.listens_for(Session, "after_rollback")
def _forget(session: Session) -> None:
    session.info.pop("remembered", None)


@contextmanager
def writing(session: Session) -> Iterator[None]:
    """One write transaction. Inside another, it joins that one."""
    if "new_jobs" in session.info:
        yield
        session.flush()  # As after a commit, new rows have their ids.
        return
    new_jobs = session.info["new_jobs"] = []
    try:
        _begin_writing(session)
        yield
        session.commit()
    except BaseException:
        session.rollback()
        raise
    finally:
        del session.info["new_jobs"]
    if doorbell := session.info["doorbell"]:
        for kind, line in dict.fromkeys(new_jobs):
            doorbell(kind, line)


def one_statement(session: Session) -> AbstractContextManager[None]:
    """Like `writing`, for a single statement, which on PostgreSQL is a transaction by itself."""
    return writing(session) if _is_sqlite(session) else nullcontext()


def lock(session: Session, *rows: Row) -> None:
    """Hold `rows`, all of one table, until the transaction ends. What was read before this may be stale."""
    session.execute(_locking(rows[0].__tablename__), {"ids": [row.id for row in rows]})
    _forget(session)


def cause_of(error: DBAPIError) -> str:
    """The driver's first line. Later ones may quote a row."""
    return str(error.orig).partition("\n")[0]


def _is_sqlite(session: Session) -> bool:
    return session.get_bind().dialect.name == "sqlite"


def _begin_writing(session: Session) -> None:
    if _is_sqlite(session):
        session.commit()  # It cannot safely turn a reader into a writer.
        session.connection(execution_options={"writer": True})
    else:
        session.connection().exec_driver_sql("BEGIN")
        _forget(session)


@cache
def _locking(table: str) -> Select[str]:
    id = Row.metadata.tables[table].c.id
    return select(id).where(Among(id, "ids")).order_by(id).with_for_update(key_share=True)


def _engine(settings: Settings) -> Engine:
    url = settings.database_url or _default_url(settings)
    # Parameters are hidden so that no answer or secret reaches a log through an exception.
    options: dict[str, Any] = {"pool_size": 10, "hide_parameters": True}
    if url.startswith("sqlite"):
        # The driver keeps each statement with its last values, and inserts of many rows are all different.
        engine = create_engine(url, connect_args={"timeout": 30}, use_insertmanyvalues=False, **options)
        event.listen(engine, "connect", _set_up_sqlite)
        event.listen(engine, "begin", _begin_sqlite)
        return engine
    try:
        # On PostgreSQL a transaction gives a reader nothing, and its rollback makes the driver forget every plan.
        engine = create_engine(url, isolation_level="AUTOCOMMIT", connect_args=_POSTGRESQL, **options)
    except ImportError:
        raise GraderError(Message("service.no_driver")) from None
    except ValueError:
        example = "postgresql://user@host:5432/"
        raise GraderError(Message("service.bad_setting", name="GRADER_DATABASE_URL", example=example)) from None
    event.listen(engine, "connect", _set_up_postgresql)
    event.listen(engine, "checkout", _refuse_closed)
    return engine


def _set_up_postgresql(connection: Any, _: object) -> None:
    """A plan is kept for many uses, and a table that was empty when it was made fills in an examination's first minute.

    A scan that cannot be avoided then seems so costly that it would be compiled, so that is turned off too.
    """
    connection.execute("SET enable_seqscan = off; SET jit = off")
    connection.commit()


def _refuse_closed(connection: Any, *_: object) -> None:
    """A server speaks to an idle connection only to close it. Listening for that costs less than a ping."""
    with _Selector() as selector:
        selector.register(connection.fileno(), selectors.EVENT_READ)
        if selector.select(0):
            raise DisconnectionError


def _default_url(settings: Settings) -> str:
    try:
        settings.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise GraderError(Message("service.bad_data_dir", path=str(settings.data_dir), cause=error.strerror)) from None
    return f"sqlite:///{settings.data_dir.resolve() / 'grader.sqlite3'}"


def _set_up_sqlite(connection: Any, _: object) -> None:
    connection.isolation_level = None  # The driver's own BEGIN comes too late, and loses updates.
    connection.execute("PRAGMA journal_mode=WAL")
    connection.execute("PRAGMA foreign_keys=ON")


def _begin_sqlite(connection: Connection) -> None:
    connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writer") else "BEGIN")
