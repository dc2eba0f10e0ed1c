"""Add hints and the formula sheet"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    with op.batch_alter_table("assignments") as batch_op:
        batch_op.add_column(sa.Column("hints_offered", sa.Boolean(), server_default=sa.false(), nullable=False))
        batch_op.add_column(sa.Column("hint_cost", sa.Double(), server_default="0", nullable=False))
        batch_op.add_column(sa.Column("formula_sheet", sa.Boolean(), server_default=sa.true(), nullable=False))

    with op.batch_alter_table("submissions") as batch_op:
        batch_op.add_column(sa.Column("hint_costs", sa.JSON(), server_default="{}", nullable=False))

    with op.batch_alter_table("variants") as batch_op:
        batch_op.add_column(sa.Column("taken_hints", sa.JSON(), server_default="{}", nullable=False))
