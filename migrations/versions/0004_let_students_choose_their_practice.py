"""Let students practise on topics of their choice

Columns are added in place. A batch would rebuild the table on SQLite, which deletes every row that refers to it.
"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("courses", sa.Column("own_practice", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("assignments", sa.Column("is_own_practice", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.create_index(
        "ix_assignments_one_own_practice",
        "assignments",
        ["course_id"],
        unique=True,
        sqlite_where=sa.text("is_own_practice"),
        postgresql_where=sa.text("is_own_practice"),
    )
    op.create_table(
        "practice_requests",
        sa.Column("id", sa.String(length=24), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("variant_id", sa.String(length=24), nullable=False),
        sa.Column("topic", sa.String(), nullable=False),
        sa.Column("level", sa.Integer(), nullable=False),
        sa.Column("nonce", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(
            ["variant_id"], ["variants.id"], name=op.f("fk_practice_requests_variant_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_practice_requests")),
        sa.UniqueConstraint("variant_id", name=op.f("uq_practice_requests_variant_id")),
    )
