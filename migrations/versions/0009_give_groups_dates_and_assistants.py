"""Give groups dates and assistants"""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.add_column("assignments", sa.Column("group_dates", sa.JSON(), server_default="{}", nullable=False))
    op.add_column("groups", sa.Column("lms_id", sa.String(), nullable=True))
    op.add_column("members", sa.Column("lms_group_id", sa.String(), nullable=True))
    op.add_column("members", sa.Column("assisted_group_ids", sa.JSON(), server_default="[]", nullable=False))
    op.add_column("members", sa.Column("may_assist", sa.Boolean(), server_default=sa.false(), nullable=False))
