"""The rows that the database deletes along with one row."""

from collections.abc import Iterator

from sqlalchemy import ColumnElement, Table, delete, or_, select
from sqlalchemy.orm import Session

from grader.storage.models import Job
from grader.storage.rows import Row


def deleted_with(model: type[Row], row_id: str) -> Iterator[tuple[Table, ColumnElement[bool]]]:
    """Yield each table that loses rows with this one, its own included, and the condition that picks them."""
    first = Row.metadata.tables[model.__tablename__]
    found = {first: first.c.id == row_id}
    for table in Row.metadata.sorted_tables:
        links = [
            key.parent.in_(select(key.column).where(found[key.column.table]))
            for key in table.foreign_keys
            if key.ondelete == "CASCADE" and key.column.table in found
        ]
        if links:
            found[table] = or_(*links)
    yield from found.items()


def delete_with_jobs(session: Session, model: type[Row], row_id: str) -> None:
    """Delete a row, and the jobs of all the rows that go with it, which no foreign key ties to their subjects."""
    for table, picked in deleted_with(model, row_id):
        session.execute(delete(Job).where(Job.subject_id.in_(select(table.c.id).where(picked))))
    session.execute(delete(model).filter_by(id=row_id))
