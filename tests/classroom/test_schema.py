from datetime import UTC, datetime, timedelta, timezone

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import text

from grader.all_models import METADATA
from grader.messages import GraderError
from grader.storage import schema
from tests.support.school import on_both_databases

pytestmark = on_both_databases


def test_migrations_build_exactly_the_models(database):
    with database.engine.connect() as connection:
        differences = compare_metadata(MigrationContext.configure(connection), METADATA)
        if connection.dialect.name == "sqlite":
            # SQLAlchemy misses the action of a foreign key that was added with its column, so SQLite is asked itself.
            differences = [each for each in differences if each[0] not in ("add_fk", "remove_fk")]
            for name, table in METADATA.tables.items():
                built = connection.exec_driver_sql(f"PRAGMA foreign_key_list({name})").mappings()
                assert {(key["from"], key["table"], key["on_delete"]) for key in built} == {
                    (key.parent.name, key.column.table.name, key.ondelete or "NO ACTION") for key in table.foreign_keys
                }
        assert differences == []


def test_a_database_from_another_version_is_refused(database):
    with database.engine.begin() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = 'future'"))
    with pytest.raises(GraderError, match="version of grader"):
        schema.prepare(database.engine)


def test_a_time_keeps_its_instant(school):
    assignment = school.assign(opens_at=datetime(2030, 6, 1, 9, tzinfo=timezone(timedelta(hours=2))))
    school.reread()
    assert assignment.opens_at == datetime(2030, 6, 1, 7, tzinfo=UTC)
