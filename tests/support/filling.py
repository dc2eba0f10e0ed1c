"""A row in every table, made from the metadata, so that tests of the whole database meet each new table."""

import itertools
from datetime import UTC, datetime

from sqlalchemy import JSON, Enum, select

from grader.all_models import METADATA
from grader.storage.database import writing
from grader.storage.rows import UtcTime, new_id

TABLES = METADATA.sorted_tables
_numbers = itertools.count(1000)


def fill(session, words, **given):
    """Each row refers to the others. Its texts hold `words(table's name)`, and `given` names rows to use as they are.

    Gives the ids by table.
    """
    ids = dict(given)
    with writing(session):
        for table in TABLES:
            if table.name not in ids:
                ids[table.name] = new_id()
                values = {column.name: _value(column, ids, words(table.name)) for column in table.columns}
                session.execute(table.insert().values(values | {"id": ids[table.name]}))
    return ids


def _value(column, ids, word):
    if column.foreign_keys:
        return ids[next(iter(column.foreign_keys)).column.table.name]
    if isinstance(column.type, Enum):
        return column.type.enums[-1]
    if isinstance(column.type, UtcTime):
        return datetime(2031, 3, 30, 1, 30, 59, 123456, UTC)
    text = f"{word} é'\"\\%:x {next(_numbers)}"
    if isinstance(column.type, JSON):
        return {"z": text, "a": [None, 0.1, 2**60]}
    return {str: text, int: next(_numbers), float: 1 / 3, bool: True, bytes: b"\0\xff" + word.encode()}[
        column.type.python_type
    ]


def contents(database):
    """Every row as text, by table and id."""
    with database.engine.connect() as connection:
        return {table.name: {row.id: repr(row) for row in connection.execute(select(table))} for table in TABLES}
