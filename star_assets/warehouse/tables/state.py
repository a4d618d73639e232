"""Tables that belong to no asset: what was imported and chosen, and what was materialised."""

import sqlalchemy as sa

from star_assets.warehouse.tables.base import metadata

releases = sa.Table(
    "releases",
    metadata,
    sa.Column("id", sa.Integer, primary_key=True),
    sa.Column("import_number", sa.Integer, nullable=False),
    sa.Column("year", sa.Integer, nullable=False),
    sa.Column("kind", sa.Text, nullable=False),
    sa.Column("sha256", sa.Text, nullable=False),
    sa.Column("sheet", sa.Text),
    sa.Column("file_name", sa.Text, nullable=False),
    sa.Column("is_synthetic", sa.Boolean, nullable=False),
    sa.Column("imported_at", sa.DateTime(timezone=True), nullable=False),
    comment="Every table ever imported. A year uses the latest import of each kind.",
)

year_settings = sa.Table(
    "year_settings",
    metadata,
    sa.Column("year", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("computed_stages", sa.Text, nullable=False),
    # Null unless the user chose one.
    sa.Column("seed", sa.BigInteger),
    comment="The stages that a year computes instead of taking CMS's, and the resampling seed.",
)

asset_versions = sa.Table(
    "asset_versions",
    metadata,
    sa.Column("year", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("asset", sa.Text, primary_key=True),
    sa.Column("table_name", sa.Text, nullable=False),
    sa.Column("row_count", sa.Integer, nullable=False),
    sa.Column("data_version", sa.Text, nullable=False),
    sa.Column("code_version", sa.Text, nullable=False),
    sa.Column("rules_version", sa.Text, nullable=False),
    sa.Column("input_versions", sa.JSON, nullable=False),
    sa.Column("run_id", sa.Text, nullable=False),
    sa.Column("materialized_at", sa.DateTime(timezone=True), nullable=False),
    comment="The hash of each asset's stored rows and of all that they were computed from.",
)

packed_rows = sa.Table(
    "packed_rows",
    metadata,
    sa.Column("year", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("asset", sa.Text, primary_key=True),
    sa.Column("content", sa.LargeBinary, nullable=False),
    comment="A copy of each asset's rows in Arrow's format, which is quicker to read.",
)

finished_runs = sa.Table(
    "finished_runs",
    metadata,
    sa.Column("year", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("run_id", sa.Text, nullable=False),
    sa.Column("data_versions", sa.JSON, nullable=False),
    sa.Column("description", sa.JSON, nullable=False),
    comment="The last run that left each year up to date: every asset's hash, and the inputs.",
)
