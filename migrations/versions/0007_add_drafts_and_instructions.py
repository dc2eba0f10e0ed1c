"""Add drafts, instructions and the view as a student"""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("assignments", sa.Column("instructions", sa.String(), server_default="", nullable=False))
    op.add_column("assignments", sa.Column("is_draft", sa.Boolean(), server_default=sa.false(), nullable=False))
    op.add_column("members", sa.Column("student_view_of", sa.String(), nullable=True))
