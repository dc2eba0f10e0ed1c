"""Brings a database's tables up to date."""

from collections.abc import Iterator
from contextlib import contextmanager

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from alembic.util import CommandError
from sqlalchemy import Connection, Engine, text
from sqlalchemy.exc import DatabaseError

from grader.messages import GraderError, Message
from grader.shipped import shipped


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(shipped("migrations")).replace("%", "%%"))
    return config


def upgrade(engine: Engine) -> None:
    with _alone(engine) as connection:
        _migrate(connection)


def prepare(engine: Engine) -> None:
    """Set up an empty database and upgrade a SQLite one. A shared one is upgraded only when its operator says so."""
    with _alone(engine) as connection:
        current = MigrationContext.configure(connection).get_current_revision()
        if current is None or engine.dialect.name == "sqlite":
            _migrate(connection)
        elif current != ScriptDirectory.from_config(alembic_config(connection)).get_current_head():
            raise GraderError(Message("service.needs_upgrade"))


def _migrate(connection: Connection) -> None:
    try:
        command.upgrade(alembic_config(connection), "head")
    except CommandError as error:
        raise GraderError(Message("service.unknown_schema", cause=str(error))) from None


@contextmanager
def _alone(engine: Engine) -> Iterator[Connection]:
    """Processes that start together take turns."""
    try:
        with engine.execution_options(writer=True).begin() as connection:
            if engine.dialect.name == "postgresql":
                connection.execute(text("SELECT pg_advisory_xact_lock(hashtext('grader.schema'))"))
            yield connection
    except DatabaseError as error:
        raise GraderError(Message("service.no_database", cause=str(error.orig).partition("\n")[0])) from None
