"""Archive a course"""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("courses", sa.Column("archived_at", sa.DateTime(), nullable=True))
    op.add_column("courses", sa.Column("exported_at", sa.DateTime(), nullable=True))
