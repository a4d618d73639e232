"""The last run that left a year up to date, which tells whole results from part-replaced ones."""

from collections.abc import Collection
from typing import Any

import sqlalchemy as sa

from star_assets.warehouse.tables.state import asset_versions, finished_runs

_RUN_OF_ASSET = sa.select(asset_versions.c.run_id).filter_by(
    year=sa.bindparam("year"), asset=sa.bindparam("key")
)


def stored_by(connection: sa.Connection, year: int, key: str) -> str | None:
    """The run that last stored the asset."""
    return connection.scalar(_RUN_OF_ASSET, {"year": year, "key": key})


def mark_finished(
    connection: sa.Connection, year: int, run_id: str, description: dict[str, Any]
) -> None:
    versions = {row.asset: row.data_version for row in _filled_assets(connection, year)}
    connection.execute(finished_runs.delete().filter_by(year=year))
    connection.execute(
        finished_runs.insert().values(
            year=year, run_id=run_id, data_versions=versions, description=description
        )
    )


def runs_since_finished(connection: sa.Connection, year: int) -> list[str]:
    """Those whose rows differ from the last finished run's, oldest first."""
    then = connection.scalar(sa.select(finished_runs.c.data_versions).filter_by(year=year)) or {}
    query = sa.select(*asset_versions.c["asset", "data_version", "run_id"]).filter_by(year=year)
    rows = connection.execute(query.order_by(asset_versions.c.materialized_at))
    changed = (row for row in rows if then.get(row.asset, row.data_version) != row.data_version)
    return list(dict.fromkeys(row.run_id for row in changed))


def describe_if_whole(
    connection: sa.Connection, year: int, tables: Collection[sa.Table]
) -> dict[str, Any] | None:
    """The finished run's description, unless a later run has replaced rows of these tables."""
    finished = connection.execute(sa.select(finished_runs).filter_by(year=year)).one_or_none()
    if finished is None:
        return None
    names, then = {table.name for table in tables}, finished.data_versions
    now = {row.asset: row for row in _filled_assets(connection, year)}
    is_whole = then.keys() <= now.keys() and all(
        then.get(key) == row.data_version for key, row in now.items() if row.table_name in names
    )
    return finished.description if is_whole else None


def _filled_assets(connection: sa.Connection, year: int) -> sa.CursorResult:
    query = sa.select(*asset_versions.c["asset", "table_name", "data_version"]).filter_by(year=year)
    return connection.execute(query.where(asset_versions.c.row_count > 0))
