"""Run an examination day"""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    op.add_column("assignments", sa.Column("access_code", sa.String(), nullable=True))
    op.add_column("sittings", sa.Column("handed_in_at", sa.DateTime(), nullable=True))
    op.add_column("sittings", sa.Column("was_handed_back", sa.Boolean(), server_default=sa.false(), nullable=False))
    op.add_column("sittings", sa.Column("more_time_keys", sa.JSON(), server_default="[]", nullable=False))
    op.add_column("printouts", sa.Column("two_sided", sa.Boolean(), server_default=sa.false(), nullable=False))
    # SQLite takes a new foreign key only in the column's own definition, which Alembic does not write.
    op.execute(
        "ALTER TABLE printouts ADD COLUMN group_id VARCHAR(24) "
        "CONSTRAINT fk_printouts_group_id REFERENCES groups (id) ON DELETE CASCADE"
    )
    op.create_index(op.f("ix_printouts_group_id"), "printouts", ["group_id"])
