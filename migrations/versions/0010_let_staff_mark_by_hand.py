"""Let staff mark a question, or a problem on paper, by hand"""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column("variants", sa.Column("teacher_marks", sa.JSON(), server_default="{}", nullable=False))
    op.add_column("grades", sa.Column("absent", sa.Boolean(), server_default=sa.false(), nullable=False))
    op.add_column("grades", sa.Column("paper_scores", sa.JSON(), server_default="{}", nullable=False))
