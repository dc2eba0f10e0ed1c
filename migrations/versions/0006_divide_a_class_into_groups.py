"""Divide a class into groups"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "groups",
        sa.Column("id", sa.String(length=24), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("course_id", sa.String(length=24), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name=op.f("fk_groups_course_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_groups")),
        sa.UniqueConstraint("course_id", "name", name=op.f("uq_groups_course_id_name")),
    )
    # SQLite takes a new foreign key only in the column's own definition, which Alembic does not write.
    op.execute(
        "ALTER TABLE members ADD COLUMN group_id VARCHAR(24) "
        "CONSTRAINT fk_members_group_id REFERENCES groups (id) ON DELETE SET NULL"
    )
    op.create_index(op.f("ix_members_group_id"), "members", ["group_id"])
