"""Add hints and the formula sheet"""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("assignments", sa.Column("hints_offered", sa.Boolean(), server_default=sa.false(), nullable=False))
    op.add_column("assignments", sa.Column("hint_cost", sa.Double(), server_default="0", nullable=False))
    op.add_column("assignments", sa.Column("formula_sheet", sa.Boolean(), server_default=sa.true(), nullable=False))
    op.add_column("submissions", sa.Column("hint_costs", sa.JSON(), server_default="{}", nullable=False))
    op.add_column("variants", sa.Column("taken_hints", sa.JSON(), server_default="{}", nullable=False))
