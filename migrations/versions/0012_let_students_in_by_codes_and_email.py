"""Let students in by codes and email"""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.create_table(
        "distinct_pairs",
        sa.Column("id", sa.String(length=24), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("first_id", sa.String(length=24), nullable=False),
        sa.Column("second_id", sa.String(length=24), nullable=False),
        sa.ForeignKeyConstraint(
            ["first_id"], ["members.id"], name=op.f("fk_distinct_pairs_first_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["second_id"], ["members.id"], name=op.f("fk_distinct_pairs_second_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_distinct_pairs")),
        sa.UniqueConstraint("first_id", "second_id", name=op.f("uq_distinct_pairs_first_id_second_id")),
    )
    op.create_index(op.f("ix_distinct_pairs_second_id"), "distinct_pairs", ["second_id"])

    op.create_table(
        "emails",
        sa.Column("id", sa.String(length=24), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column(
            "kind",
            sa.Enum("invitation", "reset", "own_link", name="emailkind", native_enum=False, length=20),
            nullable=False,
        ),
        sa.Column("address", sa.String(), nullable=False),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column("course_id", sa.String(length=24), nullable=True),
        sa.Column("member_id", sa.String(length=24), nullable=True),
        sa.Column(
            "status",
            sa.Enum("pending", "sent", "failed", name="emailstatus", native_enum=False, length=20),
            nullable=False,
        ),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("tried_at", sa.DateTime(), nullable=True),
        sa.Column("fault", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name=op.f("fk_emails_course_id"), ondelete="CASCADE"),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"], name=op.f("fk_emails_member_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_emails")),
        sa.UniqueConstraint("member_id", name=op.f("uq_emails_member_id")),
    )
    op.create_index(op.f("ix_emails_course_id"), "emails", ["course_id"])

    op.create_table(
        "merges",
        sa.Column("id", sa.String(length=24), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("member_id", sa.String(length=24), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("set_aside", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"], name=op.f("fk_merges_member_id"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_merges")),
    )
    op.create_index(op.f("ix_merges_member_id"), "merges", ["member_id"])

    op.add_column("credentials", sa.Column("code_digest", sa.String(), nullable=True))
    op.create_index(op.f("ix_credentials_code_digest"), "credentials", ["code_digest"], unique=True)
    op.add_column("members", sa.Column("listed_email", sa.String(), nullable=True))
    # Who gave an address was not recorded. If the account is unused and has one course, that course's teacher did.
    op.execute(
        "UPDATE members SET listed_email = "
        "(SELECT email FROM users WHERE users.id = members.user_id AND password_hash IS NULL) "
        "WHERE user_id IN (SELECT user_id FROM members GROUP BY user_id HAVING count(*) = 1)"
    )
