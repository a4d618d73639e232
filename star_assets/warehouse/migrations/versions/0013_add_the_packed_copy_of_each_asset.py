"""Add the packed copy of each asset"""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.create_table(
        "packed_rows",
        sa.Column("year", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("asset", sa.Text(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("year", "asset", name=op.f("pk_packed_rows")),
        comment="A copy of each asset's rows in Arrow's format, which is quicker to read.",
    )
